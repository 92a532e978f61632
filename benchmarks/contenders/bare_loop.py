"""No tasks and no checks: one encoding per sender, and one decoding per receiver."""

import networkx as nx
from msgpack import Packer, unpackb

from benchmarks.contenders import MODULUS, ROUNDS


def compute(graph: nx.Graph, per_edge: bool) -> dict[int, int]:
    pack = Packer().pack
    neighbors = {v: sorted(graph[v]) for v in sorted(graph)}
    values = {v: v for v in neighbors}
    for _ in range(ROUNDS):
        inboxes: dict[int, list[bytes]] = {v: [] for v in neighbors}
        for v, value in values.items():
            if per_edge:
                for u in neighbors[v]:
                    inboxes[u].append(pack(value + u))
            else:
                frame = pack(value)
                for u in neighbors[v]:
                    inboxes[u].append(frame)
        values = {v: (values[v] + sum(map(unpackb, inboxes[v]))) % MODULUS for v in values}
    return values
