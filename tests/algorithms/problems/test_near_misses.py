"""Outputs that are nearly right, and right ones that look odd."""

from math import inf, ulp

import networkx as nx
import pytest

from algorithms import CATALOG, verify
from algorithms.problems._promises import ColoredGraph
from tests.algorithms.problems.test_problems import judged

PATH = nx.path_graph(3)
FROM_0 = {"inputs": {0: True}, "weight": "weight"}


def weighted(edges, kind=nx.Graph):
    graph = kind()
    graph.add_weighted_edges_from(edges)
    return graph


def test_a_distance_may_be_off_by_its_own_rounding_only():
    graph = weighted([(0, 1, 1e-12), (0, 2, 1e9)])
    for error in (1, -1):
        assert judged("distances", graph, [0, 1e-12, 1e9 + error * ulp(1e9)], **FROM_0)
        assert not judged("distances", graph, [0, 1e-12 + error * 1e-20, 1e9], **FROM_0)


def test_a_distance_whose_terms_cancel_may_be_off_by_their_rounding():
    graph = weighted([(0, 1, 0.1), (1, 2, 1e6), (2, 3, -1e6)], nx.DiGraph)
    assert judged("distances", graph, [0, 0.1, 1e6 + 0.1, 0.1], directed=True, **FROM_0)


def test_minus_infinity_does_not_mean_unreachable():
    assert not judged("distances", nx.empty_graph(2), [0, -inf], **FROM_0)


@pytest.mark.parametrize("weights", [(2, 5), (5, 2)])
def test_parallel_edges_weigh_the_least_in_any_order(weights):
    graph = weighted([(0, 1, it) for it in weights], nx.MultiGraph)
    assert judged("distances", graph, [0, 2], **FROM_0)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_a_loop_makes_no_node_its_own_partner(kind):
    graph = kind([(0, 0)])
    assert judged("matching", graph, [None]) and not judged("matching", graph, [0])


def test_a_tree_lists_neighbors_only():
    assert not judged("spanning-tree", PATH, [[1, 2], [0, 2], [0, 1]])


def test_ports_cannot_name_a_leader_even_where_they_would_agree():
    graph, ports = nx.path_graph(2), {0: [1], 1: [0]}
    assert "not True or False" in str(judged("leader", graph, [0, 0], ports=ports))


@pytest.mark.parametrize(
    "demand", [{"max_colors": 2}, {"fixed": {0: 5}}, {"lists": dict.fromkeys(PATH, (0, 1))}]
)
def test_any_fault_in_an_own_checkers_verdict_counts(demand):
    assert not judged(lambda graph, outputs: verify(graph, outputs, **demand), PATH, [0, 1, 2])


def test_a_palette_holds_integers_only():
    case = ColoredGraph(PATH, {0: 0, 1: 0.5, 2: True}, None, {}, {}, 3)
    assert CATALOG["kuhn"].check(case).outside_list == (1, 2)
