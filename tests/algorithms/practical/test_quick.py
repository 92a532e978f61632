import networkx as nx
import pytest
from hypothesis import given

from algorithms import color
from tests.algorithms.instances import (
    assert_proper,
    degree_plus_one_lists,
    graphs,
    seeds,
)
from tests.algorithms.practical.dimacs import dimacs_graphs
from tests.algorithms.watching import Logs


@given(graphs(), seeds)
def test_degree_plus_one_lists(graph, rng):
    lists = degree_plus_one_lists(graph, rng)
    assert_proper(graph, color(graph, "kuhn-quick", lists=lists).coloring, lists)


@pytest.mark.parametrize("passes", [0, 1, 2])
def test_the_guaranteed_schedule_takes_over(passes):
    graph = nx.complete_graph(70)
    lists = {v: range(v % 2, 70 + v % 2) for v in graph}
    result = color(graph, "kuhn-quick", lists=lists, passes=passes)
    assert_proper(graph, result.coloring, lists)
    assert result.phases[-1].name == "stage 1: recursion"
    assert result.round_bound == 3 * passes + color(graph, lists=lists).round_bound


@pytest.mark.parametrize("order", ["sorted", "reversed", "shuffled"])
@pytest.mark.parametrize(
    "graph",
    [nx.complete_graph(64), pytest.param(nx.path_graph(3000), marks=pytest.mark.slow)],
    ids=str,
)
def test_ids_in_plain_orders_do_not_slow_it(graph, order):
    ids = {"sorted": "natural", "reversed": {v: len(graph) - 1 - v for v in graph}}
    result = color(graph, "kuhn-quick", ids=ids.get(order, order))
    assert result.rounds <= 24
    assert len(result.recursion_edges) == 2 and all(result.recursion_edges)


@pytest.mark.slow
def test_quick_takes_at_most_60_rounds_on_every_dimacs_file(shared_graphs):
    assert max(color(graph, "kuhn-quick").rounds for graph in dimacs_graphs(shared_graphs)) <= 60


def test_ids_chosen_against_the_hash_defeat_the_passes():
    ids = [0, 5, 7, 31, 171, 472, 1798, 6193, 14400, 20330, 102269, 139585, 258129, 811594,
           9017090, 31320923, 78073113, 294497243, 383218881]  # fmt: skip
    path, ids = nx.path_graph(19), dict(enumerate(ids))
    assert color(path, "kuhn-quick").rounds == 6
    slow = color(path, "kuhn-quick", ids=ids)
    assert slow.rounds == 765 and slow.phases[-1].name == "stage 1: recursion"
    assert color(path, "rounding", ids=ids).rounds <= 20


@pytest.mark.parametrize("logged", [False, True])
def test_the_released_figures_stand_with_and_without_a_log(logged):
    graph = nx.karate_club_graph()
    result = color(graph, "kuhn-quick", r=3, observers=[Logs()] * logged)
    assert (result.rounds, result.bits, result.recursion_edges) == (7, 3024, (78, 27, 12))
    assert sum(v * own for v, own in result.coloring.items()) == 1749
