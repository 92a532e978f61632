import copy
import random
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from actors import Faults, MessageTooLarge
from algorithms import CATALOG, BadInput, CheckFailed, color
from algorithms.driver import _catalog
from scenarios import load_graph
from tests.algorithms.instances import (
    SMALL_GRAPHS,
    assert_proper,
    degree_plus_one_lists,
    graphs,
    max_degree,
    seeds,
)


@pytest.mark.parametrize("name", SMALL_GRAPHS)
@pytest.mark.parametrize("algorithm", CATALOG)
def test_every_algorithm_on_small_graphs(algorithm, name):
    graph, entry = SMALL_GRAPHS[name], CATALOG[algorithm]
    result = color(graph, algorithm)
    assert result.verified
    assert result.round_bound is None or result.rounds <= result.round_bound
    assert result.bit_limit == {"congest": 96, "local": None}[entry.model]
    assert sum(phase.rounds for phase in result.phases) == result.rounds
    if entry.proper and not entry.colors_edges:
        assert_proper(graph, result.coloring)
    if entry.palette == "Δ+1":
        assert set(result.coloring.values()) <= set(range(max_degree(graph) + 1))


@given(graphs(), seeds, st.sampled_from([None, 1, 2, 4, 9]), st.sampled_from([None, 1, 3]))
def test_kuhn_colors_from_degree_plus_one_lists(graph, rng, classes, r):
    lists = degree_plus_one_lists(graph, rng)
    result = color(graph, lists=lists, classes=classes, r=r)
    assert_proper(graph, result.coloring, lists)
    assert result.rounds <= result.round_bound


def test_classes_give_the_recursion_work():
    graph = nx.gnp_random_graph(80, 0.6, seed=1)
    assert color(graph).recursion_edges == (0, 0)
    first, second = color(graph, classes=4).recursion_edges
    assert first > second > 0
    assert color(graph, "recursive-list").recursion_edges[0] == graph.number_of_edges()


def test_short_lists_give_a_partial_coloring_that_names_who_was_left_out():
    graph = nx.complete_graph(6)
    lists = {v: ["red", "blue"] for v in graph} | {5: list(range(100))}
    result = color(graph, "recursive-list", lists=lists, r=2)
    assert result.verified and 5 in result.coloring
    assert len(result.coloring) == 3
    assert set(result.verdict.left_out) == set(graph) - set(result.coloring)


def test_the_largest_ids_and_colors_fit_the_default_limit():
    graph = nx.petersen_graph()
    lists = {v: [-5, 10**30, "x", 10**30 + v + 1] for v in graph}
    result = color(graph, lists=lists, ids={v: 2**64 - 1 - v for v in graph})
    assert_proper(graph, result.coloring, lists)
    assert (result.max_message_bits, result.bit_limit) == (72, 96)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_any_networkx_graph_is_read_as_simple_and_left_alone(kind):
    labels = [1, "1", (0, "a"), frozenset({2}), 2.5, b"x"]
    edges = [(u, v) for u in labels for v in labels[: labels.index(u) + 1]]
    graph = kind(edges + edges[:4])
    before = copy.deepcopy(graph)
    assert sorted(color(graph).coloring.values()) == list(range(6))
    assert nx.utils.graphs_equal(graph, before)


def test_the_order_of_the_file_does_not_matter():
    edges = [(f"n{u}", f"n{v}") for u, v in nx.gnp_random_graph(30, 0.3, seed=1).edges]
    backward = nx.Graph((v, u) for u, v in reversed(edges))
    assert color(nx.Graph(edges), classes=4) == color(backward, classes=4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"algorithm": "khun"}, "did you mean kuhn"),
        ({"clases": 4}, "did you mean classes"),
        ({"r": 0}, "whole number from 1 to 64"),
        ({"r": "1.5"}, "whole number"),
        ({"r": "1e999999999"}, "whole number"),
        ({"eps": "nan"}, "eps"),
        ({"eps": 2}, "eps"),
        ({"algorithm": "recursive-list", "r": 64}, "2\\^62 is the most"),
        ({"algorithm": "linial", "lists": {0: [1], 1: [2]}}, "takes no lists"),
        ({"lists": {0: [0], 1: [0]}}, "node 0 has a list of 1 distinct color, but kuhn needs 2"),
        ({"lists": {0: [0, 1], 1: [0, 0]}}, "node 1 has a list of 1"),
        ({"lists": {0: [0, 1]}}, "node 1 has no list"),
        ({"lists": {}}, "node 0 has no list"),
        ({"lists": {0: [], 1: []}}, "list of 0"),
        ({"lists": {0: [0, 1], 1: [0, 1], 2: []}}, "2, which is no node"),
        ({"lists": {0: "ab", 1: [0, 1]}}, "in place of a list"),
        ({"lists": {0: [0.5, 1], 1: [0, 1]}}, "integers or names"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(BadInput, match=message):
        color(nx.path_graph(2), **arguments)


def test_the_bit_limit_applies_to_the_shipped_algorithms():
    with pytest.raises(MessageTooLarge):
        color(nx.cycle_graph(300), bit_limit=8)


def test_a_wrong_coloring_is_never_returned(monkeypatch):
    async def all_alike(node):
        return 0

    kuhn = CATALOG["kuhn"]
    broken = replace(kuhn, setup=lambda known: replace(kuhn.setup(known), program=all_alike))
    monkeypatch.setattr(_catalog, "CATALOG", {"kuhn": broken})
    with pytest.raises(CheckFailed, match="1 conflict") as caught:
        color(nx.path_graph(2))
    assert not caught.value.result.verified


@pytest.mark.slow
def test_kuhn_on_every_dimacs_file(shared_graphs):
    files = sorted(shared_graphs.glob("*.col"))
    assert files
    for file in files:
        graph = load_graph(file).graph
        plain = color(graph)
        assert_proper(graph, plain.coloring, dict.fromkeys(graph, range(max_degree(graph) + 1)))
        lists = degree_plus_one_lists(graph, random.Random(0))
        listed = color(graph, lists=lists)
        assert_proper(graph, listed.coloring, lists)
        for result in (plain, listed):
            assert result.rounds <= result.round_bound
            assert result.max_message_bits <= result.bit_limit == 96


@pytest.mark.parametrize(
    "options", [{}, {"distance": 2}, {"colors": [1, 6, 11], "previous": {0: 1, 1: 1}, "steps": 9}]
)
def test_the_synchronizer_hides_lossy_links(options):
    graph, links = nx.wheel_graph(5), {"faults": Faults(loss=0.2, duplicate=0.1), "max_delay": 3}
    result = color(graph, "rounding-quick", synchronizer=True, **links, **options)
    assert result.network.lost
    assert replace(result, network=None) == color(graph, "rounding-quick", **options)


def test_asynchrony_needs_the_synchronizer():
    with pytest.raises(BadInput, match="--synchronizer"):
        color(nx.path_graph(2), model="async")
