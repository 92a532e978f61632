"""What Theorem 1.3 and Corollaries 1.4 to 1.6 must all do."""

import pickle
import random
from fractions import Fraction

import networkx as nx
import pytest

from actors import Faults
from algorithms import CATALOG, BadInput, color, plan
from algorithms.primitives._setup import Knowledge
from algorithms.problems._promises import ColoredGraph
from scenarios import load_graph
from tests.algorithms.instances import assert_proper, max_degree
from tests.algorithms.watching import Logs

ON_NODES = ["arboricity", "neighborhood-independence", "delta"]
each_algorithm = pytest.mark.parametrize("algorithm", [*ON_NODES, "edge"])

GRAPH = nx.disjoint_union(nx.barabasi_albert_graph(16, 3, seed=1), nx.path_graph(2))


def check(graph, algorithm, **options):
    """Color the graph, and judge the result without the product's checkers."""
    delta = max_degree(graph)
    cliques = (it for it in nx.connected_components(graph) if len(it) == delta + 1 > 3)
    if algorithm == "delta" and any(nx.density(graph.subgraph(it)) == 1 for it in cliques):
        with pytest.raises(BadInput, match="complete graph"):
            color(graph, algorithm, **options)
        return None
    result = color(graph, algorithm, **options)
    palette = {
        "arboricity": 3 * result.parameters.get("arboricity", 0),
        "neighborhood-independence": delta + 1,
        "delta": max(3, delta),
        "edge": 2 * delta - 1,
    }[algorithm]
    assert set(result.coloring.values()) <= set(range(palette))
    if algorithm == "edge":
        at_ends = {(end, it) for edge, it in result.coloring.items() for end in edge}
        assert set(result.coloring) == set(graph.edges) and len(at_ends) == 2 * graph.size()
    else:
        assert_proper(graph, result.coloring)
    assert result.verified and result.rounds <= result.round_bound
    assert CATALOG[algorithm].model == "local" or result.max_message_bits <= 96
    return result


@each_algorithm
@pytest.mark.parametrize("step", [pytest.param(1, marks=pytest.mark.slow), 40])
def test_the_atlas(algorithm, step):
    for graph in nx.graph_atlas_g()[::step]:
        check(graph, algorithm)


@pytest.mark.slow
@each_algorithm
def test_every_dimacs_file(algorithm, shared_graphs):
    files = sorted(it for it in shared_graphs.iterdir() if {".col", ".clq"} & set(it.suffixes))
    assert files
    for file in files:
        graph = load_graph(file).graph
        if algorithm != "edge" or graph.size() <= 10_000:
            check(graph, algorithm)


@each_algorithm
def test_the_phases_of_a_run_are_those_of_its_schedule(algorithm):
    result = check(GRAPH, algorithm, classes=2)
    schedule = plan(algorithm, len(GRAPH), max_degree(GRAPH), **result.parameters)
    assert schedule.rounds == result.round_bound
    planned = [phase for phase in schedule.phases if phase[1]]
    *complete, last = [(phase.name, phase.rounds) for phase in result.phases]
    assert complete == planned[: len(complete)]
    assert last[0] == planned[len(complete)][0] and last[1] <= planned[len(complete)][1]


@each_algorithm
def test_astronomical_plans(algorithm):
    best = plan(algorithm, nodes=2**200, max_degree=2**100, best_r=True)
    assert 2**50 < best.rounds <= plan(algorithm, nodes=2**200, max_degree=2**100).rounds


@each_algorithm
def test_the_largest_ids(algorithm):
    rng = random.Random(0)
    ids = {v: rng.getrandbits(64) for v in GRAPH} | {0: 2**64 - 1, 1: 0}
    assert check(GRAPH, algorithm, ids=ids).ids == ids


@each_algorithm
def test_delays_and_the_order_of_the_file_change_nothing(algorithm):
    graph = nx.relabel_nodes(GRAPH, "n{}".format)
    backward = nx.Graph()
    backward.add_nodes_from(graph)
    backward.add_edges_from(reversed(list(graph.edges)))
    logs, delayed_logs = Logs(), Logs()
    result = color(graph, algorithm, classes=2, observers=[logs])
    delayed = color(
        backward, algorithm, classes=2, observers=[delayed_logs], jitter=1, virtual_time=True
    )
    assert (result, logs.by_node()) == (delayed, delayed_logs.by_node())


@each_algorithm
def test_programs_can_be_pickled(algorithm):
    entry = CATALOG[algorithm]
    program = entry.setup(Knowledge(100, 5, 100), **dict.fromkeys(entry.bounds, 2)).program
    copy = pickle.loads(pickle.dumps(program))
    assert (copy.func, copy.keywords) == (program.func, program.keywords)


@pytest.mark.parametrize("algorithm", ON_NODES)
def test_compaction_follows(algorithm):
    for graph in (GRAPH, nx.petersen_graph()):
        assert check(graph, algorithm, compact=True).colors <= color(graph, algorithm).colors


@each_algorithm
def test_faults_end_in_a_verdict(algorithm):
    cases = [Faults(loss=0.02), Faults(loss=0.4), Faults(loss=1), Faults(crashes={0: 2, 5: 60})]
    results = [color(GRAPH, algorithm, classes=2, faults=faults) for faults in cases]
    assert all(result.rounds <= result.round_bound for result in results)
    assert not results[2].verified and not results[3].verified


def test_each_checker_holds_to_its_own_palette():
    def outside(algorithm, graph, coloring, **parameters):
        verdict = CATALOG[algorithm].check(ColoredGraph(graph, coloring, None, parameters, {}, 99))
        assert not verdict.conflicts and not verdict.uncolored
        return verdict.outside_list

    edge, star = nx.path_graph(2), nx.star_graph(4)
    assert outside("arboricity", edge, {0: 6, 1: 7}, arboricity=3, eps=Fraction(1, 3)) == (1,)
    assert outside("arboricity", edge, {0: 6, 1: 7}, arboricity=3, eps=Fraction(1, 9)) == (1,)
    assert outside("neighborhood-independence", edge, {0: 1, 1: 2}, theta=1) == (1,)
    assert outside("delta", edge, {0: 2, 1: 3}) == (1,)
    assert outside("delta", star, {v: v for v in star}) == (4,)
    assert outside("edge", star, {(0, v): v + 3 for v in range(1, 5)}) == ((0, 4),)
