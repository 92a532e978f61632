"""The checker on fixed colors, budgets and two hops."""

from math import nan

import networkx as nx
import pytest
from hypothesis import given

from algorithms import Verdict, color, verify
from algorithms.problems._promises import ColoredGraph, check_demands
from tests.algorithms.instances import graphs, seeds

PATH = nx.path_graph("abc")


@given(graphs(most=12), seeds)
def test_two_hops_against_distances(graph, rng):
    coloring = {v: rng.randrange(2 * len(graph)) for v in graph if rng.random() < 0.9}
    near = nx.power(graph, 2).subgraph(coloring)
    clashes = {frozenset(it) for it in near.edges if coloring[it[0]] == coloring[it[1]]}
    found = set(map(frozenset, verify(graph, coloring, distance=2).conflicts))
    assert found <= clashes
    assert set().union(*found) == set().union(*clashes)


def test_a_count_that_leaves_pairs_out_says_so():
    star = nx.star_graph(4)
    colors = dict.fromkeys(star, 1) | {0: 0}
    assert str(verify(star, colors, distance=2)).startswith("at least 3 conflicts (1 -- 2, 1 -- 3")


def test_directions_and_loops_do_not_matter_at_two_hops():
    graph = nx.MultiDiGraph(["ab", "cb", "aa", "bb"])
    [pair] = verify(graph, {"a": 0, "b": 1, "c": 0}, distance=2).conflicts
    assert sorted(pair) == ["a", "c"]


def test_fixed_colors():
    coloring, lists = {"a": 0, "b": 1, "c": 0}, {"a": [0], "c": [0]}
    assert verify(PATH, coloring, lists=lists, fixed={"b": 1, "a": None})
    assert verify(PATH, coloring, fixed={"a": nan}) and color(PATH, fixed={"a": nan}).fixed == 0
    assert verify(PATH, coloring, lists=lists, fixed={"b": nan}).outside_list == ("b",)
    assert verify(PATH, coloring, lists=lists, fixed={"b": None}).outside_list == ("b",)
    assert verify(PATH, coloring, lists=lists | {"b": [5]}, fixed={"b": 1}).outside_list == ("b",)
    verdict = verify(PATH, coloring, fixed={"b": 2})
    assert (verdict.ok, verdict.moved) == (False, ("b",))
    edges = {("a", "b"): 0, ("b", "c"): 1}
    assert verify(PATH, edges, edges=True, fixed={("c", "b"): 0}).moved == (("b", "c"),)


@pytest.mark.parametrize(
    "options", [{"distance": 0}, {"distance": 2, "edges": True}, {"fixed": {"z": 1}}], ids=str
)
def test_demands_that_make_no_sense(options):
    with pytest.raises(ValueError, match=r"distance is|no node"):
        verify(PATH, {}, **options)


def test_a_run_is_held_to_its_budget_and_its_fixed_colors():
    def judged(lists=None, fixed=None, most=None):
        case = ColoredGraph(PATH, {"a": 0, "b": 4}, lists, {}, {}, 5)
        return check_demands(
            case, Verdict(left_out=("c",)), fixed or {}, {}, most, most is not None
        )

    assert judged().ok and judged(fixed={"a": 1}).moved == ("a",)
    assert (judged(most=4).outside_list, judged(most=4).uncolored) == (("b",), ("c",))
    assert judged(lists={}, most=1).problems == ("2 colors are used, more than 1",)


def test_a_long_range_is_not_walked_through():
    lists = dict.fromkeys(PATH, range(2**62))
    assert verify(PATH, {"a": "x", "b": 2.0**61, "c": 0.5}, lists=lists).outside_list == ("a", "c")
