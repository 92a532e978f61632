"""Why nodes without IDs cannot break symmetry: Angluin's argument by a covering graph.

`BASE` is a triangle with a tail. `COVER` has two copies of each node, a hexagon with two tails,
and every copy has its original's ports, leading to copies of the same neighbors. So a copy gets
the same mail as its original in every round, and returns the same. An algorithm that finds one
leader in the base therefore finds two in the cover, unless it draws random numbers or knows n.
"""

from typing import Any
from zlib import crc32

import networkx as nx

from roundwise import Node, Scenario, run

#: Each node's neighbors, in the order of its ports.
Ports = dict[str, Any]

BASE: Ports = {"a": ["b", "c", "d"], "b": ["c", "a"], "c": ["a", "b"], "d": ["a"]}
COVER: Ports = {
    "a1": ["b1", "c2", "d1"], "b1": ["c1", "a1"], "c1": ["a2", "b1"], "d1": ["a1"],
    "a2": ["b2", "c1", "d2"], "b2": ["c2", "a2"], "c2": ["a1", "b2"], "d2": ["a2"],
}  # fmt: skip


async def least_view_leads(node: Node, hops: int = 4) -> bool:
    """Sum up all that can be learned within so many hops. The node with the least sum leads."""
    view = node.degree
    for _ in range(hops):
        for port in node.neighbors:
            node.send(port, (port, view))
        view = crc32(repr((view, await node.round())).encode())
        node.show(view=f"{view:08x}", says="view")
    least = view
    for _ in range(hops):
        node.broadcast(least)
        least = min([least, *(await node.round()).values()])
    return view == least


def copies_agree(graph: object, outputs: dict[str, bool]) -> bool:
    return all(outputs[f"{label}1"] == outputs[f"{label}2"] for label in BASE)


scenario = Scenario(
    nx.from_dict_of_lists(COVER), program=least_view_leads, ports=COVER, check=copies_agree
)

if __name__ == "__main__":
    print(scenario.run().summary())
    for name, ports in (("base", BASE), ("cover", COVER)):
        outputs = run(nx.from_dict_of_lists(ports), least_view_leads, ports=ports).outputs
        print(f"Leaders in the {name}:", *(label for label, leads in outputs.items() if leads))
