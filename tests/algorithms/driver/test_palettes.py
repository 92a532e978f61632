"""One palette for all nodes, and the plain proofs that a search is hopeless."""

from itertools import combinations, product

import networkx as nx
import pytest
from hypothesis import given

from algorithms import BadInput, CheckFailed, color, verify
from tests.algorithms.instances import graphs, seeds
from tests.algorithms.practical.test_search import outcome

PATH, CHANNELS = nx.path_graph("abc"), [1, 6, 11]
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri"]


def test_the_search_runs_only_below_degree_plus_one():
    assert color(PATH, colors=CHANNELS).search is None
    assert color(PATH, colors=CHANNELS, distance=2).search is None
    result = color(nx.cycle_graph(6), "rounding-quick", colors=[6, 1], steps=50)
    assert result.search and set(result.coloring.values()) == {1, 6}
    assert color(nx.path_graph(5), colors=CHANNELS, distance=2, steps=50).search


def test_a_budget_takes_the_first_colors_in_the_users_order():
    ring = nx.cycle_graph(5)
    for options in ({"fewest": True}, {"max_colors": 3}):
        result = color(ring, "rounding-quick", colors=DAYS, steps=20, **options)
        assert set(result.coloring.values()) == {"Mon", "Tue", "Wed"}
    assert color(PATH, colors=range(10**15, 0, -2)).coloring["a"] == 10**15


def test_the_notes_show_the_palette():
    for colors, shown in (([1, 2, 3, 4], "1 to 4"), ([2, 1, 3, 4, 1], "2, 1, 3, 4")):
        assert dict(color(PATH, colors=colors).notes)["Palette"] == shown


def test_lists_narrow_the_palette():
    lists = {"a": [11, 99], "b": range(6, 10**12)}
    result = color(PATH, colors=CHANNELS, lists=lists, fixed={"c": 1}, steps=20)
    assert result.coloring == {"a": 11, "b": 6, "c": 1}
    assert verify(PATH, result.coloring, colors=CHANNELS, lists=lists)
    wrong = verify(PATH, {"a": 99, "b": 1, "c": 7}, colors=CHANNELS, lists=lists, fixed={"c": 7})
    assert wrong.outside_list == ("a", "b", "c")


def test_edges_take_a_palette():
    assert set(color(PATH, "edge", colors=DAYS).coloring.values()) == {"Mon", "Tue"}


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"colors": "1,6,11"}, "a list of integers or names"),
        ({"colors": 3}, "a list of integers or names"),
        ({"colors": []}, "no color"),
        ({"colors": [1.5]}, "the palette has the color 1.5"),
        ({"colors": CHANNELS, "fixed": {"a": "6"}}, "fixed to '6', outside the palette"),
        ({"colors": CHANNELS, "lists": {"a": ["6"]}}, "'a' has no color of the palette"),
        ({"colors": CHANNELS, "algorithm": "linial"}, "takes no palette"),
        ({"colors": [1], "algorithm": "arboricity"}, "With rounding-quick"),
    ],
)
def test_a_palette_that_does_not_fit_is_refused(options, said):
    with pytest.raises(BadInput, match=said):
        color(PATH, **options)


def test_a_clique_that_is_too_large_is_named_and_the_search_cut_short():
    graph = nx.lollipop_graph(5, 3)
    with pytest.raises(
        CheckFailed, match="impossible: the 5 nodes 0, 1, 2, 3, 4 must all"
    ) as caught:
        color(graph, "rounding-quick", colors=CHANNELS)
    result = caught.value.result
    assert result.search.steps == 100 and result.clique == (0, 1, 2, 3, 4)
    assert result.impossible.colors == (1, 6, 11) and "Impossible" in dict(result.notes)


@pytest.mark.parametrize("options", [{"colors": [0, 1]}, {"max_colors": 2}], ids=str)
def test_a_node_whose_fixed_neighbors_hold_all_its_colors_is_named(options):
    said = r"'b' can take no color, as its fixed neighbors hold .* \('a' has 0, 'c' has 1\)"
    with pytest.raises(CheckFailed, match=said):
        color(PATH, fixed={"a": 0, "c": 1}, **options)


def test_obstacles_among_edges_at_two_hops_and_within_a_budget():
    star = nx.star_graph(3)
    assert outcome(star, "edge", colors=[1, 2]).impossible.items == ((0, 1), (0, 2), (0, 3))
    assert outcome(star, colors=CHANNELS, distance=2, fewest=True).impossible.items == (0, 1, 2, 3)
    found = outcome(nx.complete_graph(3), colors=DAYS, max_colors=2, fixed={0: "Fri"}).impossible
    assert found.colors == ("Mon", "Fri")


def test_an_obstacle_leaves_out_a_member_that_has_other_colors():
    lists = {0: [1], 1: [1], 2: [2, 3]}
    found = outcome(nx.complete_graph(3), lists=lists, short_lists=True).impossible
    assert (found.items, found.colors) == ((0, 1), (1,))


@given(graphs(most=6), seeds)
def test_an_obstacle_is_a_proof(graph, rng):
    lists = {v: rng.sample(range(4), rng.randint(1, 3)) for v in graph}
    fixed = {v: lists[v][0] for v in list(graph)[:1]}
    found = outcome(graph, "rounding-quick", lists=lists, fixed=fixed, short_lists=True, steps=0)
    if obstacle := found.impossible:
        assert all(graph.has_edge(*it) for it in combinations(obstacle.items, 2))
        assert len(obstacle.colors) < len(obstacle.items)
        for colors in product(*lists.values()):
            assert not verify(graph, dict(zip(lists, colors, strict=True)), fixed=fixed)


def test_an_odd_ring_is_not_called_impossible():
    with pytest.raises(CheckFailed, match="does not prove it impossible"):
        color(nx.cycle_graph(5), colors=[1, 6], steps=5)
