"""Budgets, short lists, fixed colors and two hops, alone and together."""

import tracemalloc
from itertools import product

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from actors import Faults, Observer
from algorithms import CATALOG, BadInput, CheckFailed, color
from algorithms.driver._bounds import large_clique
from scenarios import load_graph
from tests.algorithms.instances import (
    SMALL_GRAPHS,
    assert_proper,
    degree_plus_one_lists,
    graphs,
    seeds,
)
from tests.algorithms.watching import Logs

QUICK = "rounding-quick"
OF_NODES = [name for name, it in CATALOG.items() if not (it.colors_edges or it.is_rule)]
WITH_LISTS = [name for name in OF_NODES if CATALOG[name].takes_degree_plus_one]
PETERSEN, PATH = nx.petersen_graph(), nx.path_graph("abc")


def palette(graph, size):
    return dict.fromkeys(graph, range(size))


@pytest.mark.parametrize("algorithm", [it for it in OF_NODES if CATALOG[it].proper])
def test_a_budget_after_every_proper_algorithm(algorithm):
    graph = SMALL_GRAPHS["karate"]
    result = color(graph, algorithm, max_colors=5, steps=200)
    assert_proper(graph, result.coloring, palette(graph, 5))
    assert (result.color_space, result.rounds) == (5, result.round_bound)


@pytest.mark.parametrize("algorithm", WITH_LISTS)
@settings(max_examples=6)
@given(graphs(most=14), seeds, st.booleans(), st.booleans())
def test_fixed_nodes_with_every_algorithm_for_lists(algorithm, graph, rng, listed, compact):
    lists = degree_plus_one_lists(graph, rng) if listed else None
    some = color(graph, "random-trials", lists=lists).coloring
    fixed = {v: some[v] for v in graph if rng.random() < 0.3} | {0: "its own"}
    given = lists and {v: own for v, own in lists.items() if v not in fixed}
    result = color(graph, algorithm, lists=given, fixed=fixed, compact=compact)
    assert_proper(graph, result.coloring, lists and lists | {0: ["its own"]})
    assert fixed.items() <= result.coloring.items()


def test_fixed_nodes_speak_once_and_halt():
    logs = Logs()
    result = color(PATH, QUICK, fixed={"b": 0, "c": None}, observers=[logs])
    assert (result.coloring, result.fixed) == ({"a": 1, "b": 0, "c": 1}, 1)
    assert (result.rounds, result.messages) == (1, 2)
    assert {it["node"]: it["now"] for it in logs.of("halt")} == {0: 1, 1: 0, 2: 1}


def test_a_fixed_neighbor_needs_room_only_for_a_color_that_it_takes():
    assert color(PATH, lists={"b": [1]}, fixed={"a": 7, "c": 7}).coloring["b"] == 1
    assert color(PATH, lists={"b": [1, 7]}, fixed={"a": 7, "c": 7}).coloring["b"] == 1
    with pytest.raises(BadInput, match=r"'b' has a list of 1 .* needs 2"):
        color(PATH, lists={"b": [7]}, fixed={"a": 7, "c": 8})


def test_edges_can_be_fixed_and_held_to_a_budget():
    graph, fixed = nx.complete_graph(6), {(1, 0): 4, (2, 3): 4}
    plain = color(graph, "edge", fixed=fixed).coloring
    best = color(graph, "edge", fixed=fixed, fewest=True, steps=300)
    for coloring in (plain, best.coloring):
        assert_proper(nx.line_graph(graph), coloring)
        assert coloring[0, 1] == coloring[2, 3] == 4
    assert (best.colors, best.stopped, len(best.clique)) == (5, "clique", 5)
    lists = dict.fromkeys(nx.cycle_graph(6).edges, ("x", "y"))
    assert color(nx.cycle_graph(6), "edge", lists=lists, short_lists=True).colors == 2


@pytest.mark.parametrize("algorithm", OF_NODES)
def test_two_hops_give_the_coloring_of_the_square(algorithm):
    graph = nx.random_geometric_graph(22, 0.25, seed=3)
    graph.add_edges_from(nx.path_graph(22).edges)
    direct, result = color(nx.power(graph, 2), algorithm), color(graph, algorithm, distance=2)
    assert (result.coloring, result.parameters) == (direct.coloring, direct.parameters)
    assert 2 * direct.rounds <= result.rounds <= 2 * direct.rounds + 2
    assert (result.bit_limit, result.distance) == (None, 2)


@pytest.mark.parametrize("name", ["empty", "single", "isolated", "edge", "disconnected"])
def test_degenerate_graphs(name):
    graph = SMALL_GRAPHS[name]
    for distance, lists in product((1, 2), (None, palette(graph, 9))):
        result = color(graph, QUICK, fewest=True, steps=20, distance=distance, lists=lists)
        assert_proper(nx.power(graph, distance), result.coloring)


def everything(algorithm=QUICK, **options):
    graph = nx.grid_2d_graph(4, 4)
    lists = {v: [f"ch{i}" for i in range(9) if i != sum(v)] for v in graph if v != (0, 0)}
    both = {"lists": lists, "fixed": {(0, 0): "ch8"}, "max_colors": 7, "compact": True}
    result = color(graph, algorithm, distance=2, steps=60, **both, **options)
    return graph, lists | {(0, 0): ["ch8"]}, result


@pytest.mark.parametrize("algorithm", WITH_LISTS)
def test_all_of_them_combine(algorithm):
    graph, lists, result = everything(algorithm, ids="random")
    assert_proper(nx.power(graph, 2), result.coloring, lists)
    assert set(result.coloring.values()) <= {"ch8", *(f"ch{i}" for i in range(6))}
    assert [title for title, _ in result.notes] == ["Distance", "Fixed", "Search"]


def test_delays_change_nothing():
    assert everything()[2] == everything(jitter=0.01, virtual_time=True)[2]


@pytest.mark.slow
def test_workers_change_nothing():
    pytest.importorskip("mpi4py")
    assert everything(fewest=True)[2] == everything(fewest=True, workers=2)[2]


@pytest.mark.parametrize("algorithm", [QUICK, "kuhn", "random-trials"])
@pytest.mark.parametrize("faults", [Faults(loss=0.2), Faults(crashes={(1, 1): 3})], ids=str)
def test_faults_end_in_a_true_verdict(algorithm, faults):
    graph, _, result = everything(algorithm, faults=faults)
    plain = color(graph, algorithm, distance=2, faults=faults)
    for it in (result, plain):
        pairs = nx.power(graph, 2).subgraph(it.coloring).edges
        assert bool(it.verdict.conflicts) == any(it.coloring[u] == it.coloring[v] for u, v in pairs)
        assert set(it.verdict.uncolored) == set(graph) - set(it.coloring)
        assert not it.verdict.problems


def test_nodes_that_are_left_are_named():
    with pytest.raises(CheckFailed, match=r"left 1 node uncolored: \d\. That does not") as caught:
        color(nx.cycle_graph(5), QUICK, max_colors=2, steps=30)
    assert len(caught.value.result.coloring) == 4
    with pytest.raises(CheckFailed, match=r"3 colors cannot do.*4: 0, 1, 2, 3") as caught:
        color(nx.lollipop_graph(4, 3), QUICK, max_colors=3)
    assert caught.value.result.search.steps == 100
    with pytest.raises(CheckFailed, match="uncolored: 'b'"):
        color(PATH, lists={"a": [1], "b": [], "c": [1]}, short_lists=True, steps=5)


class Runs(Observer):
    def __init__(self):
        self.seen = []

    def finished(self, figures):
        self.seen.append(figures.messages)


class Onlooker(Runs):
    def trying(self, max_colors):
        self.seen.append(f"trying {max_colors}")


def test_fewest_keeps_the_best_run_and_shows_only_that():
    graph, runs, onlooker = load_graph("queen:n=5").graph, Runs(), Onlooker()
    result = color(graph, QUICK, fewest=True, observers=[runs])
    direct = color(graph, QUICK, max_colors=result.search.max_colors)
    assert (result.colors, result.stopped, runs.seen) == (5, "clique", [direct.messages])
    assert (result.coloring, result.bits) == (direct.coloring, direct.bits)

    result = color(nx.mycielski_graph(4), QUICK, fewest=True, steps=40, observers=[onlooker])
    assert [(it.max_colors, it.verified, it.kept) for it in result.attempts] == [
        (None, True, True),
        (3, False, False),
    ]
    assert onlooker.seen[::2] == ["trying None", "trying 3"]
    assert "run 1 alone" in dict(result.notes)["Fewest"]
    assert color(PATH, fewest=True, fixed={"a": 0, "c": 1}, steps=9).stopped == "failed"
    assert color(nx.empty_graph(2), fewest=True, fixed={0: 5}).stopped == "fixed"
    limited = color(graph, QUICK, fewest=True, max_rounds=100)
    assert (limited.stopped, limited.coloring) == ("limit", color(graph, QUICK).coloring)


@given(graphs(most=14))
def test_the_clique_is_one_and_nearly_the_largest(graph):
    clique = large_clique(graph)
    assert graph.subgraph(clique).size() == len(clique) * (len(clique) - 1) // 2
    assert len(clique) >= max(map(len, nx.find_cliques(graph))) - 1


def test_logs_have_the_users_colors():
    logs, quiet = Logs(), Logs()
    quiet.wants_state = False
    lists = {v: ("red", "green", "blue")[: 3 if v < 9 else 1] for v in PETERSEN}
    result = color(PETERSEN, "kuhn", lists=lists, short_lists=True, observers=[logs, quiet])
    assert {it["node"]: it["output"] for it in logs.of("halt")} == result.coloring
    assert {it["node"]: it["color"] for it in logs.of("show") if "color" in it} == result.coloring
    assert "spare 1" in {it["color"] for it in logs.of("color")}
    assert quiet.of("halt") and not quiet.of("show")


def test_long_ranges_stay_ranges():
    tracemalloc.start()
    for shared in (range(3 * 10**6), range(5, 10**15)):
        result = color(PATH, lists=dict.fromkeys(PATH, shared), fixed={"b": 9}, observers=[Logs()])
        assert result.color_space == len(shared)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5e6


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"max_colors": 0}, "max_colors must be a whole number"),
        ({"max_colors": True}, "max_colors must be a whole number"),
        ({"max_colors": 2, "steps": -1}, "steps must be"),
        ({"steps": 5}, "add --max-colors"),
        ({"short_lists": True}, "needs lists"),
        ({"lists": palette(PATH, 2)}, "needs 3 there. --short-lists"),
        ({"lists": palette(PATH, 2), "distance": 2}, "'a' .* needs 3 there at distance 2"),
        ({"lists": palette(PATH, 10**30)}, "more than 2\\^62"),
        ({"distance": 3}, "1 or 2"),
        ({"distance": 2, "algorithm": "edge"}, "colors the edges"),
        ({"max_colors": 2, "algorithm": "defective"}, "proper coloring"),
        ({"fixed": {"a": 1}, "algorithm": "linial"}, "degree\\+1 lists, not linial"),
        ({"fixed": {"a": 1, "b": 1}}, "neighbors: 'a' and 'b' \\(both 1\\)"),
        ({"fixed": {"a": 1, "c": 1}, "distance": 2}, "two hops: 'a' and 'c'"),
        ({"fixed": {("a", "b"): 1, ("c", "b"): 1}, "algorithm": "edge"}, "share an end"),
        ({"fixed": {("a", "b"): 1, ("b", "a"): 2}, "algorithm": "edge"}, "two different"),
        ({"fixed": {"z": 1}}, "'z', which is no node"),
        ({"fixed": {"a": 1.5}}, "integers or names"),
        ({"fixed": ["a"]}, "maps labels"),
        ({"fixed": {"a": 2}, "max_colors": 2}, "node 'a' has 2"),
        ({"fixed": {"a": "red"}, "fewest": True}, "node 'a' has 'red'"),
        ({"fixed": {"a": 9}, "lists": palette(PATH, 3)}, "outside its list"),
        ({"fixed": {"a": 0, "b": 1}, "lists": palette(PATH, 3), "max_colors": 1}, "2 different"),
        ({"ids": "ports"}, "nodes have none"),
        ({"weight": "length"}, "no weights"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(BadInput, match=message):
        color(PATH, **arguments)


def test_arboricity_names_the_bound_that_it_computed():
    wheel = nx.wheel_graph(8)
    with pytest.raises(BadInput, match=r"needs 9 there.*arboricity=3.*-p arboricity="):
        color(wheel, "arboricity", lists=palette(wheel, 6))
    assert color(wheel, "arboricity", lists=palette(wheel, 6), arboricity=2).verified


def test_a_huge_square_is_refused():
    with pytest.raises(BadInput, match="within two hops"):
        color(nx.star_graph(5000), distance=2)
