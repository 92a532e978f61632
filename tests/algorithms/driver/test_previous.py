"""Keeping an earlier coloring."""

from math import nan
from random import Random
from unittest.mock import Mock

import networkx as nx
import pytest
from hypothesis import given

from algorithms import CATALOG, BadInput, CheckFailed, color
from algorithms.practical._previous import Previous
from algorithms.practical._search import _Searcher
from tests.algorithms.instances import graphs, seeds
from tests.algorithms.practical.test_search import Wire
from tests.algorithms.watching import Logs

PATH = nx.path_graph("abc")


def greedy_keepers(graph, claims, ids):
    clashes = nx.Graph((u, v) for u, v in graph.edges if claims.get(u, "u") == claims.get(v, "v"))
    clashes.add_nodes_from(claims)
    keepers = set()
    for v in sorted(claims, key=lambda v: (len(clashes[v]), -ids[v])):
        if keepers.isdisjoint(clashes[v]):
            keepers.add(v)
    return keepers


@given(graphs(most=10), seeds)
def test_the_keepers_are_the_greedy_independent_set(graph, rng):
    distance = rng.choice([1, 1, 2])
    near = nx.power(graph, distance)
    lists = {v: rng.sample(range(len(near[v]) + 2), len(near[v]) + 1) for v in graph}
    previous = {v: rng.randrange(3) for v in graph if rng.random() < 0.9}
    fixed = {v: lists[v][0] for v in list(graph)[: rng.randrange(2)]}
    logs = Logs()
    options = {"lists": lists, "fixed": fixed, "distance": distance, "observers": [logs]}
    result = color(graph, "rounding-quick", previous=previous, ids="shuffled", **options)
    claims = {
        v: it
        for v, it in previous.items()
        if it in lists[v] and v not in fixed and all(fixed.get(u) != it for u in near[v])
    }
    keepers = greedy_keepers(near, claims, result.ids)
    assert {it["node"] for it in logs.of("color") if "kept" in it} == {
        result.ids[v] for v in keepers
    }
    changes = result.changes
    assert changes.changed == {v: c for v, c in previous.items() if result.coloring[v] != c}
    assert changes.changed_to == {v: result.coloring[v] for v in changes.changed}
    assert keepers.isdisjoint(changes.changed)
    assert changes.kept + len(changes.changed) + len(changes.new) == len(graph)


@pytest.mark.parametrize(
    "algorithm", [it.name for it in CATALOG.values() if it.takes_degree_plus_one]
)
def test_a_newcomer_changes_nobody(algorithm):
    graph = nx.petersen_graph()
    before = color(graph, algorithm, ids="shuffled").coloring
    graph.add_edges_from([(10, 0), (10, 2)])
    changes = color(graph, algorithm, previous=before).changes
    assert (changes.kept, changes.changed) == (len(before), {}) and changes.new


def test_an_unchanged_graph_takes_one_round():
    assert color(PATH, previous={"a": 0, "b": 1, "c": 0}).rounds == 1


def test_the_result_says_who_changed_came_and_went():
    result = color(PATH, colors=[1, 6, 11], previous={"a": 3, "b": 6, "c": nan, "z": 1})
    assert dict(result.notes)["Previous"] == (
        "1 of 2 nodes kept their color; 1 changed ('a' from 3 to 1); 1 new ('c'); 1 gone ('z')"
    )


def test_without_a_palette_only_a_budget_forbids_a_color():
    previous = {"a": "red", "b": 7, "c": 1}
    assert color(PATH, previous=previous, compact=True).coloring == previous
    assert color(PATH, previous=previous, max_colors=8, steps=5).changes.changed == {"a": "red"}
    fewest = color(PATH, previous=previous, fewest=True, steps=5)
    assert fewest.coloring == {"a": 1, "b": 0, "c": 1}


def test_the_logs_name_a_color_that_left_the_list():
    logs = Logs()
    color(PATH, colors=[1, 6, 11], previous={"a": "old", "b": 6, "c": 6}, observers=[logs])
    gave_up = [
        (it["node"], it["color"], it["reason"], it["neighbors"]) for it in logs.of("give-up")
    ]
    assert gave_up == [(0, "old", "list", []), (1, 6, "clash", [2])]


def test_an_impossible_newcomer_leaves_the_old_plan_as_it_was():
    previous = {0: 1, 1: 6, 2: 11}
    with pytest.raises(CheckFailed, match="impossible") as caught:
        color(nx.complete_graph(4), colors=[1, 6, 11], previous=previous)
    assert caught.value.result.coloring == previous


def test_a_long_chain_of_clashes_ends_on_time_and_proper():
    logs, path = Logs(), nx.path_graph(60)
    result = color(path, "rounding-quick", previous=dict.fromkeys(path, 0), observers=[logs])
    assert result.round_bound == color(path, "rounding-quick").round_bound + 4 + 2 * 6
    assert "time" in {it["reason"] for it in logs.of("give-up")}


def test_a_search_starts_from_heavy_keepers_and_displaces_the_light():
    graph, wire = nx.Graph([("a", "b"), ("b", "c"), ("c", "d")]), Wire()
    options = {"colors": [0, 1], "previous": {"d": 0}, "steps": 9, "observers": [wire]}
    result = color(graph, "kuhn", **options)
    assert result.coloring == {"a": 1, "b": 0, "c": 1, "d": 0} and result.search.last_change
    assert wire.sent[min(wire.sent)][3] == {2: (0, 20)}


@pytest.mark.parametrize("held", [{}, {1: 0, 2: 1, 3: 2}], ids=["free", "equally dear"])
def test_a_search_prefers_the_previous_color_among_the_cheapest(held):
    for seed in range(9):
        node = Mock(input=Previous(range(3), 1, True), now=0, random=Random(seed))
        searcher = _Searcher(node, steps=1)
        searcher._held |= held
        node.now = 1
        assert searcher._propose() == 1


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"previous": {"x": 1}}, "names no node of this graph; it has 'x'"),
        ({"previous": [0, 1, 0]}, "maps labels"),
        ({"previous": {"a": 1.5}}, "integers or names"),
        ({"previous": {"a": 1}, "algorithm": "delta"}, "degree\\+1 lists, not delta"),
        ({"previous": {"a": 1}, "algorithm": "edge"}, "names no edge"),
    ],
)
def test_a_previous_coloring_that_does_not_fit_is_refused(options, said):
    with pytest.raises(BadInput, match=said):
        color(PATH, **options)
