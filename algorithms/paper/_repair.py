"""Giving the roots a color too, by recoloring a ball around each that has none free.

A stuck root tries the radii 1, 2, …, R. The attempt with radius k takes 3k rounds: a probe goes
out and builds a tree, the nodes' views come back along it, and on success new colors go out. Roots
are more than 2R+1 apart, so no two balls touch and the colors around a ball hold still.

Why R = 2t is enough, if (Δ−1)^t ≥ n. An attempt fails only on a ball whose nodes all have degree Δ
and whose blocks are all cliques or odd cycles. Unless that is K_(Δ+1), every two steps of depth
multiply the number of nodes by at least Δ−1, and the graph is too small for t such pairs of steps.
"""

from dataclasses import dataclass
from typing import Any

from actors import Node
from algorithms.paper._brooks import Solution, color_from_degree_lists
from algorithms.primitives._color_list import ColorList, lowest_free
from algorithms.primitives._events import says, took_color
from algorithms.primitives._setup import Refusal

#: A node's neighbors with their colors. A root's is None.
View = dict[int, int | None]


@dataclass(frozen=True)
class RepairPlan:
    palette: int
    radius: int

    @property
    def rounds(self) -> int:
        """One round to tell colors, and the attempts."""
        return 1 + 3 * self.radius * (self.radius + 1) // 2


def repair_plan(n: int, max_degree: int) -> RepairPlan:
    """Plan the repair for Δ ≥ 3."""
    t = 1
    while (max_degree - 1) ** t < n:
        t += 1
    return RepairPlan(max_degree, 2 * t)


async def repair(
    node: Node, is_root: bool, color: int | None, plan: RepairPlan
) -> int | Refusal | None:
    """Complete a proper Δ-coloring of all nodes but the roots. LOCAL, O(log² n) rounds.

    A root returns once it has a color. The others cannot know that no probe will come, and stay
    for all of `plan.rounds`. The nodes of a K_(Δ+1) refuse.

    >>> import actors, networkx as nx
    >>> plan, before = repair_plan(n=4, max_degree=3), [None, 0, 1, 2]
    >>> program = lambda node: repair(node, node.id == 0, before[node.id], plan)
    >>> actors.run(nx.star_graph(3), program, model="local").outputs
    {0: 1, 1: 0, 2: 0, 3: 0}
    """
    if color is not None:
        says(node, "has color {}")
        node.broadcast(color)
    told = await node.round()
    view = {u: told.get(u) for u in node.neighbors}
    if not is_root:
        return await _serve(node, color, view, plan)
    color = lowest_free(told.values())
    if color == plan.palette:
        node.log("stuck")
        if node.showing:
            node.show(status="stuck")
        return await _lead(node, view, plan)
    took_color(node, color)
    return color


async def _lead(node: Node, view: View, plan: RepairPlan) -> int | Refusal | None:
    for radius in range(1, plan.radius + 1):
        start = node.now
        says(node, "probe")
        node.broadcast(None)
        branches = await _gather(node, start + 2 * radius)
        ball = _merged(node, view, branches)
        if len(ball) == plan.palette + 1 and all(_sees_only(ball, it) for it in ball.values()):
            return _pass_down(node, None, branches, node.id)
        solution = _solve(ball, plan.palette)
        node.log("attempt", radius=radius, ball=len(ball), case=solution and solution.case)
        if solution:
            return _pass_down(node, None, branches, solution.colors)
        await node.sleep_until(start + 3 * radius)
    return None


async def _serve(
    node: Node, color: int | None, view: View, plan: RepairPlan
) -> int | Refusal | None:
    start, end = node.now, node.now + plan.rounds - 1
    radius = 1
    while probes := [sender for _, sender, _ in await node.wait(end)]:
        while start + 3 * radius < node.now:
            start, radius = start + 3 * radius, radius + 1
        depth, parent = node.now - start, probes[0]
        node.log("probed", radius=radius, depth=depth, neighbor=parent)
        if node.showing:
            node.show(status="probed", says="probe")
            node.mark(parent, "parent")
        if depth < radius:
            node.broadcast(None, sorted(view.keys() - probes))
        branches = await _gather(node, start + 2 * radius - depth)
        says(node, "sees")
        node.send(parent, _merged(node, view, branches))
        for _, sender, verdict in await node.sleep_until(start + 2 * radius + depth):
            if sender == parent:
                outcome = _pass_down(node, color, branches, verdict)
                await node.sleep_until(end)
                return outcome
    return color


async def _gather(node: Node, until: int) -> dict[int, dict[int, View]]:
    """Return the views that each child has collected. Stray probes carry None."""
    mail = await node.sleep_until(until)
    return {child: views for _, child, views in mail if views is not None}


def _merged(node: Node, view: View, branches: dict[int, dict[int, View]]) -> dict[int, View]:
    return {node.id: view} | {v: it for views in branches.values() for v, it in views.items()}


def _sees_only(ball: dict[int, View], view: View) -> bool:
    return len(view) == len(ball) - 1 and view.keys() <= ball.keys()


def _solve(ball: dict[int, View], palette: int) -> Solution | None:
    import networkx as nx

    graph: nx.Graph[int] = nx.Graph()
    lists = {}
    for v, view in ball.items():
        graph.add_node(v)
        graph.add_edges_from((v, u) for u in view if u in ball)
        lists[v] = ColorList(range(palette))
        lists[v].strike(c for u, c in view.items() if u not in ball and c is not None)
    return color_from_degree_lists(graph, lists)


def _pass_down(
    node: Node, old: int | None, branches: dict[int, dict[int, View]], verdict: Any
) -> int | Refusal:
    """Act on the root's verdict: the new colors of this subtree, or its ID if it found a clique."""
    if isinstance(verdict, int):
        says(node, "a complete graph around ID {}")
        node.broadcast(verdict, branches)
        node.log("refused", clique=node.max_degree + 1)
        return Refusal(
            f"the nodes {{nodes}} form a complete graph, which needs {node.max_degree + 1} colors,"
            f" and delta has only Δ = {node.max_degree}. Use kuhn, which has Δ+1",
            group=verdict,
        )
    color: int = verdict[node.id]
    if color != old:
        took_color(node, color)
    says(node, "new colors")
    for child, views in branches.items():
        node.send(child, {v: verdict[v] for v in views})
    return color
