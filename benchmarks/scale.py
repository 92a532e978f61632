"""`kuhn` on large graphs, on hubs, with logs, and on two workers. Each trial is a new process."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import networkx as nx

from algorithms import color
from scenarios import Scenario, load_graph


class Trial(NamedTuple):
    cpu: float
    wall: float
    #: The process's peak memory, and that less what it held before it read the graph.
    megabytes: float
    added: float
    edges: int
    digest: int


def peak_megabytes() -> float:
    """Linux only. Unlike ru_maxrss, this does not begin at the parent process's peak."""
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1000


def measure(source: str, task: Callable[[nx.Graph], dict[Any, Any]]) -> Trial:
    before = peak_megabytes()
    graph = load_graph(source).graph
    cpu, wall = time.process_time(), time.perf_counter()
    coloring = task(graph)
    cpu, wall, peak = time.process_time() - cpu, time.perf_counter() - wall, peak_megabytes()
    return Trial(
        cpu, wall, peak, peak - before, graph.number_of_edges(), hash((*coloring.items(),))
    )


def kuhn(graph: nx.Graph) -> dict[Any, Any]:
    return color(graph).coloring


def kuhn_on_two_workers(graph: nx.Graph) -> dict[Any, Any]:
    return color(graph, workers=2).coloring


def interleaved(repeats: int, *cases: tuple[str, Callable[..., Any]]) -> list[Trial]:
    """Return the medians of each case."""
    trials: list[list[Trial]] = [[] for _ in cases]
    for _ in range(repeats):
        for case, results in zip(cases, trials, strict=True):
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                results.append(pool.submit(measure, *case).result())
    return [Trial(*map(median, zip(*results, strict=True))) for results in trials]


def command(*arguments: object) -> tuple[float, float, float]:
    """Run `roundwise`; return its CPU seconds, wall seconds and peak megabytes."""
    began = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "scenarios", *map(str, arguments)], stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"roundwise {arguments} failed")
    return usage.ru_utime + usage.ru_stime, time.perf_counter() - began, usage.ru_maxrss / 1000


def large() -> None:
    """A million edges, against sequential greedy and against a tenth of them."""
    big, small = "regular:n=125000,d=16", "regular:n=12500,d=16"
    ours, greedy, tenth, greedy_tenth = interleaved(
        5, (big, kuhn), (big, nx.greedy_color), (small, kuhn), (small, nx.greedy_color)
    )
    print(f"kuhn {ours.cpu:.1f} s, {ours.megabytes:.0f} MB: {ours.cpu / greedy.cpu:.1f} x greedy")
    print(
        f"ten times the edges: {ours.cpu / tenth.cpu:.1f} x the time (greedy:"
        f" {greedy.cpu / greedy_tenth.cpu:.1f} x), {ours.megabytes / tenth.megabytes:.1f} x the"
        f" peak memory, {ours.added / tenth.added:.1f} x that beyond the interpreter"
    )


def million() -> None:
    """The whole command on a million nodes of degree 4, with default logs."""
    with tempfile.TemporaryDirectory() as folder:
        cpu, _, megabytes = command("color", "regular:n=1000000,d=4", "--out", folder)
    print(f"{cpu:.0f} s, {megabytes:.0f} MB")


def hubs() -> None:
    """Time per edge on graphs with hubs. Needs the folder ROUNDWISE_GRAPHS."""
    if "ROUNDWISE_GRAPHS" not in os.environ:
        print("skipped: ROUNDWISE_GRAPHS is not set")
        return
    for name, twin in (("facebook_combined", "n=4039,d=44"), ("as20000102", "n=6474,d=4")):
        file = str(Path(os.environ["ROUNDWISE_GRAPHS"], f"{name}.txt"))
        sources = (file, f"regular:{twin}", "regular:n=12500,d=16")
        own, alike, usual = (
            it.cpu / it.edges for it in interleaved(5, *((s, kuhn) for s in sources))
        )
        print(f"{name}: {own / alike:.2f} x regular:{twin}, {own / usual:.2f} x a 16-regular graph")


def logging() -> None:
    """The cost of the default logs, of reading one node's log, and of starting the command."""
    with tempfile.TemporaryDirectory() as folder:
        run = ("color", "regular:n=20000,d=16", "--out", folder, "--overwrite", "--trace")
        pairs = [(command(*run, "events")[0], command(*run, "none")[0]) for _ in range(9)]
        print(f"event logs: {median(on / off for on, off in pairs) - 1:.0%} more time")
        traced = Scenario("regular:n=20000,d=16", trace="messages").run(folder, overwrite=True)
        rows = traced.figures["messages"]
        seconds = median(command("logs", folder, "--node", 17)[1] for _ in range(5))
        print(f"one node's log among {rows:,} messages and their events: {seconds:.2f} s")
    print(f"--help: {median(command('--help')[1] for _ in range(9)):.2f} s")


def workers() -> None:
    """Two workers against one process, by the wall clock, with their start-up included."""
    for source in ("grid:n=250000", "unit-disk:n=200000,d=10"):
        one, two = interleaved(5, (source, kuhn), (source, kuhn_on_two_workers))
        if one.digest != two.digest:
            raise SystemExit("the colorings differ")
        print(f"{source}: {one.wall:.1f} s and {two.wall:.1f} s: {one.wall / two.wall:.2f} x")
