"""A trio task per node, an awaited memory channel per directed edge, and an event as barrier."""

import networkx as nx
import trio
from msgpack import Packer, unpackb

from benchmarks.contenders import MODULUS, ROUNDS


def compute(graph: nx.Graph, per_edge: bool) -> dict[int, int]:
    pack, values = Packer().pack, {}

    async def main() -> None:
        channels = {(v, u): trio.open_memory_channel(1) for v in graph for u in graph[v]}
        barriers = [trio.Event() for _ in range(ROUNDS)]
        arrived = [0] * ROUNDS

        async def node(v: int, neighbors: list[int]) -> None:
            value = v
            for round in range(ROUNDS):
                frame = pack(value)
                for u in neighbors:
                    await channels[v, u][0].send(pack(value + u) if per_edge else frame)
                for u in neighbors:
                    value = (value + unpackb(await channels[u, v][1].receive())) % MODULUS
                arrived[round] += 1
                if arrived[round] == len(graph):
                    barriers[round].set()
                await barriers[round].wait()
            values[v] = value

        async with trio.open_nursery() as nursery:
            for v in graph:
                nursery.start_soon(node, v, sorted(graph[v]))

    trio.run(main)
    return values
