"""The claims of the proofs about the coloring, each by itself.

The exhaustive tests step the shipped rule on stand-ins for nodes, through every draw.
"""

import math
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from random import Random
from types import SimpleNamespace

import networkx as nx
import pytest

from actors import Faults
from algorithms.dynamic import Script, run_rule
from algorithms.practical._stabilizing import Stabilizing, rank, rank_field


def stand_ins(graph):
    """Lists are 0..degree."""
    top = max(len(graph[v]) for v in graph)
    return [
        SimpleNamespace(
            id=v,
            input=range(len(graph[v]) + 1),
            neighbors=tuple(graph[v]),
            max_degree=top,
            id_bound=len(graph),
            log=lambda *_, **__: None,
            count=lambda *_: None,
        )
        for v in sorted(graph)
    ]


def outcomes(nodes, states, rule=Stabilizing()):  # noqa: B008
    """For each node, its next state under each of its equally likely draws."""
    told = [rule.tell(node, state) for node, state in zip(nodes, states, strict=True)]
    found = []
    for node, state in zip(nodes, states, strict=True):
        heard, options, choices = {u: told[u] for u in node.neighbors}, [], [1]
        while len(options) < choices[-1]:
            node.random = SimpleNamespace(randrange=lambda k: choices.append(k) or len(options))  # noqa: B023
            options.append(rule.step(node, state, heard))
        found.append(options)
    return found


def labeled_graphs(n):
    pairs = list(combinations(range(n), 2))
    for chosen in product((False, True), repeat=len(pairs)):
        graph = nx.empty_graph(n)
        graph.add_edges_from(pair for pair, it in zip(pairs, chosen, strict=True) if it)
        yield graph


def unsafe(graph, colors):
    return {v for v in graph if colors[v] is None or any(colors[u] == colors[v] for u in graph[v])}


def worst_time_from_all_starts(graph):
    """Assert containment, the chance of a pick and the bound 2f. With x = 0 the ranks are the IDs,
    so the labeled graphs cover every order of (rank, ID)."""
    nodes = stand_ins(graph)

    @cache
    def worst(colors):
        options = outcomes(nodes, [(color, 0, False) for color in colors])
        options = [[state[0] for state in it] for it in options]
        wrong = unsafe(graph, colors)
        for v in graph:
            if v not in wrong:
                assert options[v] == [colors[v]]
            elif colors[v] is None:
                assert set(options[v]) <= set(nodes[v].input) - {colors[u] for u in graph[v]}
                unshared = sum(
                    math.prod(1 - Fraction(options[u].count(c), len(options[u])) for u in graph[v])
                    for c in options[v]
                )
                assert unshared / len(options[v]) >= Fraction(1, 4)
            elif options[v] != [None]:  # it does not yield, and so becomes safe
                assert options[v] == [colors[v]]
                assert not any(colors[v] in options[u] for u in graph[v])
        rounds = 1 + max(map(worst, product(*options))) if wrong else 0
        assert rounds <= 2 * len(wrong)
        return rounds

    return max(map(worst, product(*([None, *node.input] for node in nodes))))


@pytest.mark.parametrize("n", [2, 3, pytest.param(4, marks=pytest.mark.slow)])
def test_yield_and_pick_on_all_small_graphs_from_all_starts_under_all_draws(n):
    assert max(map(worst_time_from_all_starts, labeled_graphs(n))) == 2 * n - 1


def settling_time(graph, nodes, states):
    """The rounds until all stand, with proper ranks."""
    rule = Stabilizing()
    for rounds in range(8):
        told = [rule.tell(node, state) for node, state in zip(nodes, states, strict=True)]
        clashes = [(u, v) for u, v in graph.edges if told[u][1] == told[v][1]]
        if rounds:
            assert all(told[u][2] or told[v][2] for u, v in clashes)
        if not clashes and not any(it[2] for it in told):
            return rounds
        after = [
            rule.step(node, state, {u: told[u] for u in node.neighbors})
            for node, state in zip(nodes, states, strict=True)
        ]
        if rounds:
            assert all(old[2] or not new[2] for old, new in zip(states, after, strict=True))
        states = after
    return math.inf


@pytest.mark.parametrize("every", [11, pytest.param(1, marks=pytest.mark.slow)])
def test_ranks_settle_within_q_rounds_from_all_starts_of_three_nodes(every):
    assert rank_field(2, 3) == (7, 1)
    graphs = [
        nx.complete_graph(3),
        *(nx.star_graph(it) for it in ([0, 1, 2], [1, 0, 2], [2, 0, 1])),
    ]
    for graph in graphs:
        nodes = stand_ins(graph)
        for node in nodes:
            node.input = range(3)
        starts = list(product(product(range(7), (False, True)), repeat=3))[::every]
        times = [
            settling_time(graph, nodes, [(v, *it) for v, it in enumerate(start)])
            for start in starts
        ]
        assert 2 < max(times) <= 7


@pytest.mark.parametrize(("degree", "id_bound"), [(0, 1), (1, 2), (1, 40), (2, 50), (3, 2**40)])
def test_the_field_is_the_least_that_the_proof_allows(degree, id_bound):
    def serves(q, k):
        prime = q > 1 and all(q % d for d in range(2, q))
        return prime and q > (2 * k + 1) * degree and q > k + 1 and q**k >= id_bound

    q, k = rank_field(degree, id_bound)
    assert serves(q, k) and not any(serves(p, j) for p in range(q) for j in range(1, 45))


def test_two_nodes_meet_at_most_k_times_and_pass_a_rank_at_most_k_plus_one_times():
    q, k = rank_field(1, 40)
    assert (q, k) == (7, 2)
    curves = [[rank(id, x, 1, 40) for x in range(q)] for id in range(40)]
    assert all(curve.count(it) <= k + 1 for curve in curves for it in range(q))
    for (one, other), d in product(combinations(curves, 2), range(q)):
        assert sum(one[(x + d) % q] == other[x] for x in range(q)) <= k


@pytest.mark.parametrize("pick", ["random", "lowest"])
@pytest.mark.parametrize("seed", range(5))
def test_any_state_with_any_lists_and_ids_is_mended_within_3q(pick, seed):
    random, graph = Random(seed), nx.gnp_random_graph(25, 0.2, seed)
    lists = {v: sorted(random.sample(range(20), len(graph[v]) + 1)) for v in graph}
    ids = dict(zip(graph, random.sample(range(2**40), 25), strict=True))
    script = Script().corrupt("all", at=1).corrupt("all", at=40, state=(0, 0, False))
    result = run_rule(graph, Stabilizing(pick), script=script, inputs=lists, ids=ids, seed=seed)
    q, _ = rank_field(result.history.timeline.max_degree, max(ids.values()) + 1)
    assert result.verdict.ok and result.history.at_rest and result.max_message_bits <= 48
    assert all(0 < it.rounds <= min(3 * q, 2 * 25) for it in result.history.recoveries)
    assert not unsafe(graph, result.outputs) and all(result.outputs[v] in lists[v] for v in graph)


def test_the_ranks_save_the_lowest_pick_on_a_path():
    script = Script().corrupt("all", at=1, state=(0, 0, False))
    result = run_rule(nx.path_graph(300), Stabilizing("lowest"), script=script)
    assert result.history.right_since <= 3 * rank_field(2, 300)[0] == 51


def test_single_changes_are_contained():
    graph = nx.random_geometric_graph(40, 0.25, seed=1)
    colors = nx.greedy_color(graph)
    starts = {v: (color, 0, False) for v, color in colors.items()}

    def recovery(script):
        history = run_rule(graph, Stabilizing, script=script, starts=starts).history
        assert history.recoveries[0].changed == 0
        return history.recoveries[1]

    clashing = [(u, v) for u, v in nx.non_edges(graph) if colors[u] == colors[v]]
    for u, v in clashing[::20]:
        it = recovery(Script().link(u, v, at=3))
        assert (it.rounds, it.changed, it.distance) == (2, 1, 0)
    newcomer = Script().join("new", at=3)
    for v in range(10):
        newcomer.link("new", v, at=3)
        it = recovery(Script().corrupt(v, at=3))
        assert it.distance <= 1 and it.changed <= 1 + len(graph[v])
    assert (recovery(newcomer).rounds, recovery(newcomer).changed) == (1, 0)


def test_it_comes_to_rest_when_half_the_messages_are_lost():
    graph = nx.random_regular_graph(4, 30, seed=0)
    script = Script().corrupt("all", at=30)
    result = run_rule(graph, Stabilizing, script=script, faults=Faults(loss=0.5))
    assert result.history.at_rest and not unsafe(graph, result.outputs)
    assert result.lost_messages > 0.4 * result.messages
