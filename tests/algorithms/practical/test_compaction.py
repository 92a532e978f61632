from statistics import geometric_mean

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms import CATALOG, BadInput, color
from algorithms.practical import _compaction
from tests.algorithms.instances import (
    assert_proper,
    degree_plus_one_lists,
    graphs,
    seeds,
)
from tests.algorithms.practical.dimacs import dimacs_graphs

COMPACTABLE = [name for name, it in CATALOG.items() if it.can_compact]


def sweep_by_class(graph, coloring):
    new = {}
    for v in sorted(graph, key=coloring.get, reverse=True):
        new[v] = min(set(range(len(graph))) - {new.get(u) for u in graph[v]})
    return new


@given(graphs(20), st.sampled_from(COMPACTABLE))
def test_compaction_equals_sweeps_by_class_and_adds_no_color(graph, algorithm):
    if algorithm == "delta":
        graph = nx.disjoint_union(graph, nx.star_graph(len(graph)))  # no component is K_(Δ+1)
    plain, compacted = color(graph, algorithm), color(graph, algorithm, compact=True)
    expected = plain.coloring
    for _ in range(_compaction.SWEEPS):
        expected = sweep_by_class(graph, expected)
    assert compacted.coloring == expected and compacted.colors <= plain.colors
    assert [
        (it.name, it.rounds, it.bits) for it in compacted.phases if it.name != "compaction"
    ] == [(it.name, it.rounds, it.bits) for it in plain.phases]
    assert compacted.rounds - plain.rounds == sum(
        it.rounds for it in compacted.phases if it.name == "compaction"
    )


@given(graphs(), seeds, st.sampled_from(["kuhn-quick", "recursive-list"]))
def test_compaction_stays_in_the_lists_and_among_the_colors_in_use(graph, rng, algorithm):
    lists = degree_plus_one_lists(graph, rng)
    if algorithm == "recursive-list":
        lists = {v: colors[:2] for v, colors in lists.items()}
    plain = color(graph, algorithm, lists=lists).coloring
    compacted = color(graph, algorithm, lists=lists, compact=True).coloring
    assert_proper(graph.subgraph(plain), compacted, lists)
    assert set(compacted.values()) <= set(plain.values())


def test_compaction_lowers_the_count_with_unequal_lists():
    graph = nx.gnp_random_graph(80, 0.2, seed=1)
    lists = {v: [c for c in range(60) if c != v] for v in graph}
    plain, compacted = (
        color(graph, "random-trials", lists=lists, compact=c) for c in (False, True)
    )
    assert 2 * compacted.colors < plain.colors


@pytest.mark.parametrize("algorithm", ["defective", "edge"])
def test_compaction_needs_a_proper_vertex_coloring(algorithm):
    with pytest.raises(BadInput, match="proper coloring of the nodes"):
        color(nx.path_graph(3), algorithm, compact=True)


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", ["kuhn", "kuhn-quick"])
def test_compaction_matches_largest_first_on_the_dimacs_files(shared_graphs, algorithm):
    ratios = [
        color(graph, algorithm, compact=True).colors / len(set(nx.greedy_color(graph).values()))
        for graph in dimacs_graphs(shared_graphs)
    ]
    assert geometric_mean(ratios) <= 1
