"""What one tiny run costs `check`, beside a call of `run`; and what a second core gains."""

import time
from collections.abc import Callable
from itertools import product
from statistics import median
from typing import Any

import networkx as nx

import roundwise
from roundwise import Node
from scenarios.ready.floodset import floodset

_RUNS, _TRIALS = 6_000, 3
_BUDGETS = 14_000, 70_000  # the default and five times that, given so that no clock cuts them short


async def local_maxima(node: Node) -> bool:
    node.broadcast(node.id)
    return all(node.id > it for it in (await node.round()).values())


async def all_but_local_maxima(node: Node) -> bool:
    return not await local_maxima(node)


def _milliseconds(work: Callable[[], int]) -> float:
    """The least CPU time of several trials, for each of the runs that `work` reports."""
    times = []
    for _ in range(_TRIALS):
        began = time.process_time()
        runs = work()
        times.append((time.process_time() - began) / runs * 1000)
    return min(times)


def _cost_of_a_run() -> None:
    graphs = nx.graph_atlas_g()[1:53] * 5  # those of up to five nodes

    def one_by_one() -> int:
        return len([roundwise.run(graph, all_but_local_maxima) for graph in graphs])

    def search(runs: int | None, max_nodes: int | None) -> Callable[[], int]:
        options: dict[str, Any] = {"runs": runs, "max_nodes": max_nodes, "workers": 1}
        return lambda: roundwise.check(all_but_local_maxima, "vertex-cover", **options).tried

    rows = {
        "run, up to 5 nodes, not judged": _milliseconds(one_by_one),
        "check, up to 5 nodes": _milliseconds(search(_RUNS, 5)),
        "check, by default: up to 64 nodes": _milliseconds(search(None, None)),
    }
    print(f"{'One round, and its vertex cover':<36}{'ms a run':>9}{'Ratio':>7}")
    for title, each in rows.items():
        print(f"{title:<36}{each:>9.3f}{each / next(iter(rows.values())):>7.2f}")


def _seconds(workers: int, runs: int, options: dict[str, Any]) -> float:
    began = time.monotonic()
    roundwise.check(**options, runs=runs, workers=workers)
    return time.monotonic() - began


def _second_core() -> None:
    """By the wall clock, the helper's start included: medians of turns in which both are timed."""
    searches: dict[str, dict[str, Any]] = {
        "vertex cover": {"program": all_but_local_maxima, "problem": "vertex-cover"},
        "FloodSet, two crashes": {
            "program": floodset,
            "problem": "consensus",
            "family": "complete",
            "crashes": 2,
        },
    }
    print(f"{'Search':<24}{'Runs':>7}{'One core':>9}{'Two':>8}{'Gain':>7}")
    for (title, options), runs in product(searches.items(), _BUDGETS):
        turns = [[_seconds(it, runs, options) for it in (1, 2)] for _ in range(_TRIALS)]
        one, two = map(median, zip(*turns, strict=True))
        gain = median(alone / helped for alone, helped in turns)
        print(f"{title:<24}{runs:>7,}{one:>7.1f} s{two:>6.1f} s{gain:>6.2f}×")


def main() -> None:
    _cost_of_a_run()
    print()
    _second_core()
