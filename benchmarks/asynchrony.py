"""The asynchronous model beside SimPy, and what the synchronizer's links carry."""

import os
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from statistics import mean, median
from typing import Any

import networkx as nx
import simpy
from msgpack import Packer, unpackb

import actors
import roundwise
from actors import AsyncNode, Faults

_NODES, _DEGREE, _HOPS, _TRIALS = 2_000, 8, 10, 3


async def _rally(node: AsyncNode) -> None:
    """Every message is answered, until it has crossed its link `_HOPS` times."""
    node.answer(None)
    node.broadcast(_HOPS - 1)
    while True:
        sender, left = await node.receive()
        if left:
            node.send(sender, left - 1)


def _in_roundwise(graph: nx.Graph, max_delay: int) -> int:
    return actors.run(graph, _rally, model="async", max_delay=max_delay).messages


def _in_simpy(graph: nx.Graph, max_delay: int) -> int:
    """A process and a store for each node. A delay is a timeout with a callback, which is faster
    than the usual process for each message."""
    world, pack, draw = simpy.Environment(), Packer().pack, Random(0).random
    stores = {v: simpy.Store(world) for v in graph}
    received = 0

    def send(sender: int, receiver: int, value: int) -> None:
        flight = world.timeout(1 + int(draw() * max_delay), (sender, pack(value)))
        flight.callbacks.append(lambda event: stores[receiver].put(event.value))

    def process(v: int) -> Iterator[Any]:
        nonlocal received
        for u in graph[v]:
            send(v, u, _HOPS - 1)
        while True:
            sender, frame = yield stores[v].get()
            received += 1
            if left := unpackb(frame):
                send(v, sender, left - 1)

    for v in graph:
        world.process(process(v))
    world.run()
    return received


def _seconds(compute: Callable[[nx.Graph, int], int], graph: nx.Graph, max_delay: int) -> float:
    began = time.process_time()
    messages = compute(graph, max_delay)
    seconds = time.process_time() - began
    assert messages == len(graph) * _DEGREE * _HOPS
    return seconds


def speed() -> None:
    """CPU time for 160,000 messages, and for ten times as many on ten times the nodes."""
    small, large = (nx.random_regular_graph(_DEGREE, n, seed=0) for n in (_NODES, 10 * _NODES))
    print(f"{'Delays':<10}{'Roundwise':>11}{'SimPy':>9}{'Ratio':>7}{'10× the size':>14}")
    for max_delay in (8, 128):
        trials = [
            (_seconds(_in_roundwise, small, max_delay), _seconds(_in_simpy, small, max_delay))
            for _ in range(_TRIALS)
        ]
        ours, theirs = map(median, zip(*trials, strict=True))
        growth = _seconds(_in_roundwise, large, max_delay) / ours
        print(
            f"{f'1..{max_delay}':<10}{ours:>9.2f} s{theirs:>7.2f} s{ours / theirs:>7.2f}"
            f"{growth:>13.1f}×"
        )


_PROGRAMS: dict[str, dict[str, Any]] = {
    "rounding-quick": {"algorithm": "rounding-quick"},
    "tight kuhn": {"schedule": "tight"},
    "kuhn": {},
}
#: A single lost frame that never comes up turns acknowledgements on, without any loss.
_LINKS: dict[str, Callable[[Any], Faults]] = {
    "reliable": lambda edge: Faults(),
    "0% loss": lambda edge: Faults(drops=[(*edge, 10**9)]),
    "10%": lambda edge: Faults(loss=0.1),
    "50%": lambda edge: Faults(loss=0.5),
}


def frames() -> None:
    """Cells are frames ÷ messages, bits ÷ the program's bits, and time: means of three schedules.
    Cogentco, of the Internet Topology Zoo, is read from the folder in ROUNDWISE_GRAPHS."""
    sources = ["karate", "queen:n=8"]
    if folder := os.environ.get("ROUNDWISE_GRAPHS"):
        sources += map(str, sorted(Path(folder).rglob("Cogentco.*"))[:1])
    print(f"{'Graph':<11}{'Program':<16}{'Rounds':>10}{''.join(f'{it:>14}' for it in _LINKS)}")
    for source in sources:
        graph = roundwise.load_graph(source).graph
        for name, options in _PROGRAMS.items():
            barrier = roundwise.color(graph, **options)
            color = partial(roundwise.color, graph, synchronizer=True, max_delay=100, **options)
            cells = []
            for faults in _LINKS.values():
                links = faults(next(iter(graph.edges)))
                runs = [color(faults=links, seed=seed) for seed in range(3)]
                assert all(run.coloring == barrier.coloring for run in runs)
                networks = [run.network for run in runs]
                cells.append(
                    f"{mean(it.messages for it in networks) / barrier.messages:.1f}"
                    f"/{mean(it.bits for it in networks) / barrier.bits:.0f}"
                    f"/{mean(it.time for it in networks):.0f}"
                )
            row = f"{Path(source).stem:<11}{name:<16}{barrier.rounds:>10,}"
            print(row + "".join(f"{cell:>14}" for cell in cells), flush=True)
