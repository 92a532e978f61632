"""The coloring that mends itself: its speed on a moving network, and its figures of recovery beside
coloring anew. The rows on le450_25c need the folder ROUNDWISE_GRAPHS."""

import os
import time
from collections.abc import Iterator, Mapping
from pathlib import Path
from random import Random
from statistics import mean, median
from typing import Any

import networkx as nx

import actors
from algorithms import color
from algorithms.dynamic import Script, Timeline, run_rule
from algorithms.practical._stabilizing import Stabilizing
from algorithms.problems import GraphView, judge
from scenarios.inputs import ReadOptions, load_graph
from scenarios.runs.loading._changes import load_changes

_ANEW = "rounding-quick"


def _moving(graph: str, rounds: int, speed: float) -> tuple["nx.Graph[Any]", Script]:
    _, found, script = load_changes({"waypoints": rounds, "speed": speed}, graph, ReadOptions(), 0)
    assert script
    return found.graph, script


def speed(nodes: int = 1000, rounds: int = 1000, repeats: int = 3) -> None:
    """CPU time of moving, running and judging, over that of bare broadcasts of an integer on a
    fixed graph of the same mean degree. The two take turns."""

    async def broadcast(node: actors.Node) -> None:
        for _ in range(rounds):
            node.broadcast(node.id)
            await node.round()

    for share in (0.01, 0.02, 0.05):
        ours, bare = [], []
        for _ in range(repeats):
            start = time.process_time()
            graph, script = _moving(f"unit-disk:n={nodes},d=10", rounds, share)
            result = color(graph, "stabilizing", script=script)
            ours.append(time.process_time() - start)
            degree = result.messages / result.rounds / nodes
            fixed = load_graph(f"unit-disk:n={nodes},d={degree:.2f}").graph
            start = time.process_time()
            actors.run(fixed, broadcast)
            bare.append(time.process_time() - start)
        come = [link for up, _ in script.trace.values() for link in up]
        ever = len({*come, *graph.edges}) / (nodes * (nodes - 1) / 2)
        ratios = sorted(a / b for a, b in zip(ours, bare, strict=True))
        print(
            f"  speed {share:.0%}: mean degree {degree:.1f}, {len(come) / rounds:.0f} new links a"
            f" round, {ever:.0%} of all pairs ever; {median(ours):.1f} s against"
            f" {median(bare):.1f} s: {median(ratios):.2f}x ({ratios[0]:.2f} to {ratios[-1]:.2f})",
            flush=True,
        )


def _row(case: str, figure: str, *cells: str) -> None:
    print(f"  {case:26}{figure:19}", *(f"{it:>12}" for it in cells), flush=True)


def _differing(one: Mapping[Any, Any], other: Mapping[Any, Any]) -> int:
    return sum(one[v] != other[v] for v in one)


def _after(graph: Any, colors: Mapping[Any, int], script: Script, seed: int) -> tuple[int, int]:
    """The rounds that one event takes to mend, and the nodes that end with another color."""
    starts = {v: (it, 0, False) for v, it in colors.items()}
    result = run_rule(graph, Stabilizing, script=script, starts=starts, seed=seed)
    assert result.verdict
    return result.history.recoveries[-1].rounds or 0, _differing(colors, result.outputs)


def _means(pairs: list[tuple[float, float]]) -> str:
    return "/".join(f"{mean(it):.1f}" for it in zip(*pairs, strict=True))


def _clashing_link(name: str, graph: Any) -> None:
    random, first = Random(0), color(graph, _ANEW).coloring
    clashing = [(u, v) for u, v in nx.non_edges(graph) if first[u] == first[v]]
    links = random.sample(sorted(map(sorted, clashing)), 40)
    ours = [_after(graph, first, Script().link(u, v, at=2), 0) for u, v in links]
    runs = [color(nx.compose(graph, nx.Graph([link])), _ANEW) for link in links[:10]]
    anew = [(it.rounds, _differing(first, it.coloring)) for it in runs]
    _row(f"{name}, clashing link", "rounds/recolored", _means(ours), "", _means(anew))


def _one_corrupted(graph: Any) -> None:
    """It gets the color of a neighbor."""
    first = color(graph, _ANEW).coloring
    stolen = {v: (first[Random(v).choice(sorted(graph[v]))], 0, False) for v in list(graph)[::5]}
    ours = [
        _after(graph, first, Script().corrupt(v, at=2, state=it), v) for v, it in stolen.items()
    ]
    _row("Disk, one corrupted", "rounds/recolored", _means(ours))


def _all_corrupted(case: str, graph: Any, script: Script) -> None:
    cells = []
    for pick in ("random", "lowest"):
        runs = [color(graph, "stabilizing", script=script, pick=pick, seed=s) for s in range(5)]
        cells.append(
            _means([(it.history.right_since or 0, it.colors) for it in runs if it.history])
        )
    anew = color(graph, _ANEW)
    _row(case, "rounds/colors", *cells, _means([(anew.rounds, anew.colors)]))


class _Colorings(actors.Observer):
    """The coloring after each round. Labels are IDs."""

    wants_state = False

    def __init__(self) -> None:
        self.now: dict[int, int | None] = {}
        self.by_round: list[dict[int, int | None]] = []

    def event(self, now: int, node: int, phase: str, event: str, fields: dict[str, Any]) -> None:
        if event == "output":
            self.now[node] = fields["output"]

    def round_closed(self, figures: actors.RoundFigures) -> None:
        self.by_round.append(dict(self.now))  # the nodes have yet to take this round's step


def _back_to_back(timeline: Timeline, rounds: int) -> Iterator[Mapping[Any, Any]]:
    """The coloring after each round from 0, if each run colors the graph on which it began."""
    round, held = 0, color(GraphView(timeline.links_in(0)), _ANEW).coloring
    while round <= rounds:
        run = color(GraphView(timeline.links_in(round)), _ANEW)
        yield from [held] * run.rounds
        round, held = round + run.rounds, run.coloring


def _waypoints(share: float, rounds: int = 300, warm_up: int = 20) -> None:
    graph, script = _moving("unit-disk:n=200,d=10", rounds, share)
    timeline, traces = Timeline(graph, script), []
    for pick in ("random", "lowest"):
        seen = _Colorings()
        color(graph, "stabilizing", script=script, pick=pick, observers=[seen])
        traces.append([*seen.by_round, seen.now])
    traces.append(list(_back_to_back(timeline, rounds)))
    views = {t: GraphView(timeline.links_in(t)) for t in range(warm_up, rounds + 1)}
    ids, quality, churn = {v: v for v in graph}, [], []
    for trace in traces:
        unsafe = mean(len(judge("coloring", views[t], trace[t], ids=ids).nodes) for t in views)
        colors = mean(len(set(trace[t].values()) - {None}) for t in views)
        new = (sum(trace[t][v] not in (None, trace[t - 1][v]) for v in graph) for t in views)
        quality.append(f"{100 * unsafe / len(graph):.1f}/{colors:.0f}")
        churn.append(f"{mean(new):.1f}")
    degree = mean(2 * view.edge_count / len(view) for view in views.values())
    _row(f"Waypoints {share:.0%}, degree {degree:.0f}", "% unsafe/colors", *quality)
    _row("", "recolorings/round", *churn)


def recovery() -> None:
    disk = load_graph("unit-disk:n=500,d=11.5").graph
    all_zero = Script().corrupt("all", at=1, state=(0, 0, False))
    _row("", "", "pick=random", "pick=lowest", "anew")
    _clashing_link("Disk", disk)
    _one_corrupted(disk)
    _all_corrupted("Disk, all corrupted", disk, Script().corrupt("all", at=1))
    _all_corrupted("Path of 1,000, all 0", nx.path_graph(1000), all_zero)
    if found := list(Path(os.environ.get("ROUNDWISE_GRAPHS", "")).glob("le450_25c.col*")):
        dense = load_graph(found[0]).graph
        _clashing_link("le450_25c", dense)
        _all_corrupted("le450_25c, all 0", dense, all_zero)
    _waypoints(0.01)
    _waypoints(0.05)
