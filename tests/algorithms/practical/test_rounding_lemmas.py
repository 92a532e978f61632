"""The lemmas under `rounding`, checked on the logs of real runs.

With the planned q ties are so rare that a missing tie term goes unnoticed. So q is forced here.
"""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from actors import run
from algorithms.blocks import ColorList, Queues, rounding, rounding_plan
from algorithms.practical import _rounding_level
from algorithms.practical._weighted_classes import classes_plan, weighted_classes
from scenarios import load_graph
from tests.algorithms.instances import (
    assert_proper,
    degree_plus_one_lists,
    graphs,
    max_degree,
    seeds,
)
from tests.algorithms.watching import Logs


class Level(NamedTuple):
    parts: int
    #: Φ before and after; its share on the edges between unforced nodes, and on the ties (Θ).
    before: Fraction
    after: Fraction
    unforced: Fraction
    ties: Fraction

    @property
    def keeps_lemma_3(self):
        return self.after <= (1 + Fraction(1, 2**21)) * self.before + (self.parts - 1) * self.ties


def run_passes(graph, q=None, lists=None):
    """Return the result, the plan, and for each pass its number of nodes and its levels."""
    lists = lists or dict.fromkeys(graph, range(max_degree(graph) + 1))
    space = max(map(max, lists.values())) + 1
    plan = rounding_plan(len(graph), max_degree(graph), max(graph) + 1, space)
    if q:
        classes = classes_plan(plan.base.colors, q)
        levels = tuple(replace(level, classes=classes) for level in plan.levels)
        plan = replace(plan, levels=levels, passes=len(graph))
    logs = Logs()
    result = run(graph, lambda node: rounding(node, node.neighbors, ColorList(node.input), plan),
                 inputs=lists, ids={v: v for v in graph}, observers=[logs])  # fmt: skip
    assert_proper(graph, result.outputs, lists)
    choices, current = {}, {}
    for line in logs.lines:
        if line["event"] == "pass":
            current[line["node"]] = choices.setdefault(line["number"], {})[line["node"]] = []
        elif line["event"] in ("forced", "rounded"):
            current[line["node"]].append(line)
    passes = [(len(it), list(levels_of(graph, it, plan, space))) for it in choices.values()]
    return result, plan, passes


def levels_of(graph, choices, plan, space):
    edges = list(graph.subgraph(choices).edges)
    for index, level in enumerate(plan.levels):
        lines = {v: choices[v][index] for edge in edges for v in edge}
        before = {v: sum(it["colors_in_part"]) for v, it in lines.items()}
        after = {v: it["colors_in_part"][it["part"]] for v, it in lines.items()}
        unforced = [(u, v) for u, v in edges if "class" in lines[u] and "class" in lines[v]]
        ties = [(u, v) for u, v in unforced if lines[u]["class"] == lines[v]["class"]]
        kept = [(u, v) for u, v in edges if lines[u]["part"] == lines[v]["part"]]
        assert all(it.get("class", 0) < level.classes.q for it in lines.values())
        yield Level(
            min(4, -(-space // level.width)),
            potential(edges, before),
            potential(kept, after),
            potential(unforced, before),
            potential(ties, before),
        )
        edges = kept


def potential(edges, sizes):
    return sum(Fraction(1, max(sizes[u], sizes[v])) for u, v in edges)


def check_lemmas(plan, passes):
    for nodes, levels in passes:
        assert levels[0].before < Fraction(nodes, 2)
        for level in levels:
            share = plan.levels[0].classes.tie_share
            assert level.ties <= share * level.unforced * (1 + Fraction(1, 2**22))
            assert level.keeps_lemma_3


@given(graphs(20), seeds, st.sampled_from([3, 5, 7, 11]), st.sampled_from([1, 77, 10**9]))
def test_lemmas_1_to_3_with_a_small_q(graph, rng, q, stride):
    graph = nx.relabel_nodes(graph, {v: v * stride for v in graph})
    _, plan, passes = run_passes(graph, q, degree_plus_one_lists(graph, rng))
    check_lemmas(plan, passes)


@pytest.mark.slow
def test_three_classes_on_a_large_clique():
    result, plan, passes = run_passes(nx.complete_graph(128), q=3)
    check_lemmas(plan, passes)
    assert [nodes for nodes, _ in passes] == [128, 76, 33, 6] and result.rounds == 123


def test_three_classes_on_a_random_graph(shared_graphs):
    graph = nx.convert_node_labels_to_integers(load_graph(shared_graphs / "DSJC125.5.col").graph)
    result, plan, passes = run_passes(graph, q=3)
    check_lemmas(plan, passes)
    assert [nodes for nodes, _ in passes] == [125, 33]
    assert (result.rounds, sum(result.outputs.values())) == (52, 3583)


def test_lemma_3_fails_without_the_tie_term(monkeypatch):
    costs = _rounding_level._costs
    monkeypatch.setattr(_rounding_level, "_costs", lambda *it: costs(*it[:3], [], *it[4:]))
    _, _, passes = run_passes(nx.complete_graph(32), q=3)
    assert not all(level.keeps_lemma_3 for _, levels in passes for level in levels)


def test_the_potential_with_the_planned_q():
    graph = nx.convert_node_labels_to_integers(load_graph("queen:n=8").graph)
    _, _, [(_, levels)] = run_passes(graph)
    potentials = [levels[0].before, *(level.after for level in levels)]
    assert potentials == [Fraction(118347, 4004), Fraction(1513, 60), 12, 0]


@given(graphs(20), seeds)
def test_a_planned_pass_leaves_fewer_than_seven_tenths(graph, rng):
    _, _, passes = run_passes(graph, lists=degree_plus_one_lists(graph, rng))
    for (nodes, levels), (left, _) in zip(passes, [*passes[1:], (0, [])], strict=False):
        assert left <= levels[-1].after <= Fraction(7, 5) * levels[0].before < 0.7 * nodes


@pytest.mark.parametrize(("q", "stride"), [(23, 23), (23, 23**2), (29, 29**3), (31, 1)])
def test_lemma_2_on_base_colors_that_all_start_in_one_class(q, stride):
    graph = nx.complete_graph(q)
    bases = {v: v * stride for v in graph}
    plan = classes_plan(q * stride, q)

    async def program(node):
        weights = {u: 2 ** max(u, node.id) for u in node.neighbors}
        owned = {u for u in node.neighbors if u < node.id}
        queues = Queues(node, node.neighbors, plan.rounds)
        return await weighted_classes(node, queues, weights, owned, bases, plan)

    outputs = run(graph, program).outputs
    own = {v: it for v, (it, _) in outputs.items()}
    assert all(heard == {u: own[u] for u in graph[v]} for v, (_, heard) in outputs.items())
    tied = sum(2 ** max(u, v) for u, v in graph.edges if own[u] == own[v])
    assert tied <= plan.tie_share * sum(2 ** max(edge) for edge in graph.edges)
    assert plan.tie_share < Fraction(1, 4) and max(own.values()) < q


@pytest.mark.parametrize(("weight", "own"), [(10, 0), (11, 1)])
def test_a_node_accepts_a_clash_of_at_most_a_qth_of_its_weight(weight, own):
    """The center tries class 0 first, which node 1 holds. Its own edge to node 3 counts twice, so
    B = weight + 20 + 2·10, and 5·weight ≤ B holds up to 10."""
    bases, weights = {0: 5, 1: 0, 2: 3, 3: 4}, {1: weight, 2: 20, 3: 10}

    def program(node):
        edges = weights if node.id == 0 else {0: weights[node.id]}
        owned = {0: {3}, 3: set()}.get(node.id, {0})
        queues = Queues(node, node.neighbors)
        return weighted_classes(node, queues, edges, owned, bases, classes_plan(25, 5))

    assert run(nx.star_graph(3), program).outputs[0][0] == own


def test_neighbors_on_one_line_never_clash():
    """They would in every trial. The chain has paid for their edge."""
    graph, plan = nx.complete_graph(7), classes_plan(25, 5)

    def program(node):
        queues, weights = Queues(node, node.neighbors), dict.fromkeys(node.neighbors, 1)
        return weighted_classes(node, queues, weights, range(node.id), [7] * 7, plan)

    assert {own for own, _ in run(graph, program).outputs.values()} == {7 % 5}


def test_an_edge_weighs_its_term_in_the_potential_and_the_longer_list_owns_it(monkeypatch):
    graph, first = nx.Graph([(1, 0), (1, 2), (1, 3), (2, 3)]), {}

    def watched(node, queues, weights, owned, *more):
        first[node.id] = weights, owned
        return weighted_classes(node, queues, weights, owned, *more)

    monkeypatch.setattr(_rounding_level, "weighted_classes", watched)
    _, plan, _ = run_passes(graph)
    scale = plan.levels[0].scale
    assert [first[v][1] for v in range(4)] == [set(), {0, 2, 3}, set(), {2}]
    assert first[2][0] == {1: scale // 4, 3: scale // 3 + 1}


def test_a_tie_costs_nothing_in_a_part_where_the_other_end_has_no_color():
    assert _rounding_level._costs([1, 2, 3, 0], [], [], [[4, 0, 1, 1]], 12) == {0: 3, 1: 0, 2: 4}
