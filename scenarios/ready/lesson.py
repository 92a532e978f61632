"""Theorem 1.1 on a graph that is small enough to watch. `roundwise lesson` runs this file.

Four cliques of six nodes form a ring. Every edge has a direction, and every node has the shortest
list that the theorem accepts for its out-degree. Shorten the lists in a copy of this file, and see
how far you can go before a node is left without a color.
"""

from cmath import rect
from fractions import Fraction
from math import floor, pi
from typing import Any

import networkx as nx

from roundwise import Node, Scenario
from roundwise.blocks import ColorList, recursive_list, recursive_list_plan

COLORS, R, EPS = 16, 2, Fraction(1, 4)
CLIQUES, SIZE = 4, 6
#: For each place in a clique, the places that it points to. Place 0 also points to the next clique.
ARROWS = ((1, 2), (2, 3, 4), (3, 4, 5), (4, 5, 0), (5, 0), (0, 1))


async def recursion(node: Node) -> int | None:
    # The base coloring is given. On so few nodes Linial's would be the IDs, and then no two nodes
    # would ever choose at once.
    base, out = node.input["base"], node.input["out"]
    colors = ColorList(node.input["list"], COLORS)
    plan = recursive_list_plan(node.n, node.max_degree, SIZE, COLORS, R, EPS)
    node.phase("recursion")

    # For the page: which theorem to tell, and an idle round in which it shows the bare problem.
    node.log("recursive-list", color_space=COLORS, r=R, eps=str(EPS))
    node.show(out_degree=len(out), list=colors.strip())
    for neighbor in out:
        node.mark(neighbor, "out")
    await node.round()

    color = await recursive_list(node, node.neighbors, colors, base, plan, out_degree=len(out))
    if color is not None:
        node.log("color", color=color)
    return color


def list_coloring(graph: "nx.Graph[int]", outputs: dict[int, Any], inputs: dict[int, Any]) -> bool:
    from_lists = all(outputs[v] in inputs[v]["list"] for v in graph)
    return from_lists and all(outputs[u] != outputs[v] for u, v in graph.edges)


def ring_of_cliques() -> Scenario:
    graph: nx.Graph[int] = nx.Graph(name="a ring of cliques")
    inputs: dict[int, dict[str, Any]] = {}
    for node in range(CLIQUES * SIZE):
        clique, place = divmod(node, SIZE)
        angle = 2 * pi * (clique + 0.5) / CLIQUES
        point = rect(2.1, angle) + rect(1, angle + 2 * pi * (place + 2) / SIZE)
        graph.add_node(node, pos=(1.4 * point.real, point.imag))
        out = [clique * SIZE + other for other in ARROWS[place]]
        if place == 0:
            out.append((clique + 1) % CLIQUES * SIZE + 2)
        length = floor((2 + EPS) ** R * len(out)) + 1
        colors = sorted((3 * node + step) % COLORS for step in range(length))
        inputs[node] = {"base": place, "out": out, "list": colors}
    graph.add_edges_from((node, other) for node in inputs for other in inputs[node]["out"])
    return Scenario(graph, program=recursion, inputs=inputs, check=list_coloring)


scenario = ring_of_cliques()

if __name__ == "__main__":
    print(scenario.run().summary())
