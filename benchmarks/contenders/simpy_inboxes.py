"""A SimPy process per node, with plain lists as inboxes and a timeout as the barrier."""

from collections.abc import Iterator

import networkx as nx
import simpy
from msgpack import Packer, unpackb

from benchmarks.contenders import MODULUS, ROUNDS


def compute(graph: nx.Graph, per_edge: bool) -> dict[int, int]:
    pack, world = Packer().pack, simpy.Environment()
    inboxes = [{v: [] for v in graph} for _ in range(2)]  # for even and for odd rounds
    values = {}

    def process(v: int, neighbors: list[int]) -> Iterator[simpy.Event]:
        value = v
        for round in range(ROUNDS):
            boxes = inboxes[round % 2]
            frame = pack(value)
            for u in neighbors:
                boxes[u].append(pack(value + u) if per_edge else frame)
            yield world.timeout(1)
            value = (value + sum(map(unpackb, boxes[v]))) % MODULUS
            boxes[v] = []
        values[v] = value

    for v in graph:
        world.process(process(v, sorted(graph[v])))
    world.run()
    return values
