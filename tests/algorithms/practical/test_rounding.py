"""`rounding` and `rounding-quick` as wholes. The lemmas are in test_rounding_lemmas.py."""

import random
from statistics import geometric_mean, median

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from actors import Faults, NodeFailed, run
from algorithms import color, plan
from algorithms.blocks import ColorList, rounding, rounding_plan
from scenarios import load_graph
from tests.algorithms.instances import assert_proper, degree_plus_one_lists, graphs, seeds
from tests.algorithms.practical.dimacs import dimacs_graphs

BOTH = ["rounding", "rounding-quick"]

#: q, the bound, and for both algorithms the rounds, colors and sum of colors, by a central model.
EXPECTED = {
    "myciel7": (89, 9_321, (35, 16, 2573), (9, 9, 534)),
    "anna": (89, 8_604, (31, 17, 564), (17, 11, 228)),
    "homer": (89, 11_472, (42, 34, 2061), (19, 13, 794)),
    "games120": (53, 2_580, (28, 13, 606), (15, 9, 385)),
    "le450_5a": (71, 6_880, (70, 28, 6492), (13, 13, 1975)),
    "le450_25c": (97, 12_496, (162, 70, 21664), (23, 34, 6542)),
    "school1": (113, 17_040, (215, 84, 24454), (17, 40, 6094)),
    "inithx.i.1": (113, 20_448, (102, 81, 21979), (37, 54, 9997)),
    "DSJC125.5": (89, 8_604, (119, 41, 4192), (15, 25, 1393)),
    "DSJC500.5": (113, 18_176, (279, 142, 66544), (17, 88, 20249)),
    "DSJC1000.1": (89, 12_906, (186, 68, 52542), (15, 33, 14189)),
    "queen:n=8": (59, 3_580, (49, 17, 713), (17, 13, 302)),
    "path:n=2000": (17, 723, (10, 3, 1428), (71, 3, 1415)),
    "complete:n=128": (89, 8_604, (164, 128, 8128), (57, 128, 8128)),
}
LARGE = {"le450_5a", "path:n=2000", "le450_25c", "school1", "inithx.i.1", "DSJC500.5", "DSJC1000.1"}
LARGE |= {"DSJC125.5", "homer", "complete:n=128"}


@pytest.mark.parametrize(
    "name", [pytest.param(it, marks=[pytest.mark.slow] * (it in LARGE)) for it in EXPECTED]
)
def test_the_figures_of_the_central_model(name, request):
    source = name if ":" in name else request.getfixturevalue("shared_graphs") / f"{name}.col"
    graph = load_graph(source).graph
    q, bound, *figures = EXPECTED[name]
    results = [color(graph, algorithm) for algorithm in BOTH]
    assert [(it.rounds, it.colors, sum(it.coloring.values())) for it in results] == figures
    assert all(it.active_rounds == it.rounds and it.max_message_bits <= 72 for it in results)
    n, colors = len(graph), results[0].color_space
    assert rounding_plan(n, colors - 1, n, colors).levels[0].classes.q == q
    assert [it.round_bound for it in results] == [bound, bound + 17 + 4 * n.bit_length()]


@pytest.mark.parametrize(
    ("n", "degree", "expected"),
    [(1000, 16, (3, 59, 0, 18, 6_444)), (10**6, 1024, (6, 233, 1, 37, 103_933))],
)
def test_the_plan(n, degree, expected):
    it = rounding_plan(n, degree, n, degree + 1)
    classes = it.levels[0].classes
    assert (len(it.levels), classes.q, len(classes.chain), it.passes, it.rounds) == expected


@pytest.mark.parametrize(("rival", "k"), [("kuhn-wattenhofer", 15), ("additive-group", 18),
                                          ("sublinear", 24)])  # fmt: skip
def test_from_which_degree_on_the_bound_wins(rival, k):
    for i in range(1, 40):
        assert (plan("rounding", 4**i, 2**i).rounds < plan(rival, 4**i, 2**i).rounds) == (i >= k)


@given(graphs(20), seeds, st.sampled_from([None, 0, 1]), st.sampled_from([1, 2, 8]))
def test_degree_plus_one_lists_and_sparse_ids(graph, rng, trials, window):
    lists, bits = degree_plus_one_lists(graph, rng), rng.choice([6, 20, 62])
    ids = dict(zip(graph, rng.sample(range(2**bits), len(graph)), strict=True))
    result = color(graph, "rounding-quick", lists=lists, ids=ids, trials=trials, window=window)
    assert_proper(graph, result.coloring, lists)
    assert result.rounds <= result.round_bound
    if trials == 0:
        plain = color(graph, "rounding", lists=lists, ids=ids)
        assert (plain.coloring, plain.rounds) == (result.coloring, result.rounds)


def test_huge_ids_take_two_linial_steps_and_a_chain():
    it = rounding_plan(125, 75, 2**63, 76)
    assert (it.base.rounds, it.levels[0].classes.chain) == (2, (149,))
    assert it.phases[0] == ("linial", 3)  # and an exchange of the base colors


def test_the_sizes_of_long_lists_fit_the_bit_limit():
    result = color(nx.star_graph(4095), "rounding")
    assert (result.max_message_bits, result.bit_limit) == (72, 96)


@pytest.mark.parametrize("algorithm", BOTH)
@pytest.mark.parametrize("faults", [Faults(loss=0.2), Faults(crashes={3: 1, 5: 4})], ids="lc")
def test_a_run_with_faults_ends_on_schedule_with_a_verdict(algorithm, faults):
    graph = nx.complete_graph(9)
    for compact in (False, True):
        result = color(graph, algorithm, faults=faults, compact=compact)
        assert result.rounds <= result.round_bound
        assert result.verified == (len(set(result.coloring.values())) == len(graph))


def test_the_block_runs_on_a_subgraph_at_any_time_and_is_followed_by_more():
    graph = nx.gnp_random_graph(30, 0.5, seed=1)
    shared = rounding_plan(30, 29, 30, 30)

    async def program(node):
        await node.sleep_until(3)
        mates = [u for u in node.neighbors if u % 2 == node.id % 2]
        own = await rounding(node, mates, ColorList(range(len(mates) + 1)), shared)
        await node.sleep_until(3 + shared.rounds)
        return node.id % 2, own

    assert_proper(graph, run(graph, program).outputs)


def test_the_block_refuses_a_short_list():
    shared = rounding_plan(2, 1, 2, 2)
    with pytest.raises(NodeFailed, match="too few"):
        run(nx.path_graph(2), lambda node: rounding(node, node.neighbors, ColorList([0]), shared))


@pytest.mark.slow
def test_on_all_dimacs_files(shared_graphs):
    graphs = dimacs_graphs(shared_graphs)
    quick = [color(graph, "rounding-quick") for graph in graphs]
    greedy = [len(set(nx.greedy_color(graph).values())) for graph in graphs]
    assert median(it.rounds for it in quick) == 15 and max(it.rounds for it in quick) == 39
    assert geometric_mean(it.colors / k for it, k in zip(quick, greedy, strict=True)) < 1.05
    assert median(color(graph, "rounding").rounds for graph in graphs) <= 43
    rng = random.Random(0)
    for graph in graphs:
        ids = {v: rng.getrandbits(64) for v in graph}
        assert color(graph, "rounding-quick", ids=ids).rounds <= 60
