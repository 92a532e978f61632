from itertools import product
from math import inf, nan
from random import Random

import networkx as nx
import numpy as np
import pytest

from algorithms import verify
from algorithms.problems import PROBLEMS, judge, require_problem, with_labels

SMALL = [it for it in nx.graph_atlas_g()[:19] if len(it)]  # all graphs of up to four nodes


def judged(problem, graph, outputs, **options):
    ids = {v: i for i, v in enumerate(graph)}
    return judge(problem, graph, dict(zip(graph, outputs, strict=False)), ids=ids, **options)


def choices(graph):
    return product(*([None, *graph[v]] for v in graph))


def chosen_edges(outputs):
    return [(v, u) for v, u in enumerate(outputs) if u is not None]


def test_sets_against_networkx():
    for graph in SMALL:
        for flags in product([False, True], repeat=len(graph)):
            inside = {v for v in graph if flags[v]}
            independent = not graph.subgraph(inside).edges
            assert judged("mis", graph, flags).ok == (
                independent and nx.is_dominating_set(graph, inside)
            )
            covers = not graph.subgraph(set(graph) - inside).edges
            assert judged("vertex-cover", graph, flags).ok == covers
            one_each = all(len(it & inside) == 1 for it in nx.connected_components(graph))
            assert judged("leader", graph, flags).ok == one_each


def test_matchings_and_trees_against_networkx():
    draw = Random(0)
    for graph in map(nx.Graph, SMALL):
        nx.set_edge_attributes(graph, {edge: draw.randint(1, 2) for edge in graph.edges}, "w")
        least = nx.minimum_spanning_tree(graph, "w")
        for outputs in choices(graph):
            edges = chosen_edges(outputs)
            mutual = all(outputs[u] == v for v, u in edges)
            maximal = mutual and nx.is_maximal_matching(
                graph, {it for it in edges if it[0] < it[1]}
            )
            assert judged("matching", graph, outputs).ok == maximal
            forest = nx.MultiGraph(edges)
            spans = len(edges) == len(least.edges) and (not edges or nx.is_forest(forest))
            assert judged("spanning-tree", graph, outputs).ok == spans
            lightest = spans and sum(graph.edges[it]["w"] for it in edges) == least.size("w")
            assert judged("mst", graph, outputs, weight="w").ok == lightest


@pytest.mark.parametrize(
    ("problem", "outputs", "nodes", "edges"),
    [
        ("coloring", [(1, 2), "x", np.int8(0)], "", []),
        ("coloring", [1, True, 2], "ab", ["ab"]),
        ("coloring", [nan, (nan,), np.float32("nan")], "abc", []),
        ("coloring", [None, [1], np.zeros(2)], "abc", []),
        ("coloring", [0, 1], "c", []),
        ("mis", [np.True_, np.False_, True], "", []),
        ("mis", [1, 0, None], "abc", []),
        ("mis", [True, False, False], "c", []),
        ("vertex-cover", [False, False, True], "ab", ["ab"]),
        ("matching", [np.uint64(1), 0, None], "", []),
        ("matching", [True, 0, None], "a", []),
        ("matching", [1.0, False, 10**5000], "abc", []),
        ("matching", [2, None, 2], "ac", []),
        ("matching", [1, 2, 1], "ab", ["ab"]),
        ("leader", [2, 2, 2], "", []),
        ("leader", [2, 2, 1], "bc", ["bc"]),
        ("leader", [3, 3, 3], "abc", []),
        ("leader", [1, True, 1], "ac", []),
        ("spanning-tree", [[1], {0, 2}, (1,)], "", []),
        ("spanning-tree", [[1], [0], [1]], "cb", ["bc"]),
        ("spanning-tree", [[1], [0], []], "bc", ["bc"]),
        ("spanning-tree", [[1], [0, 2], 1], "c", []),
        ("spanning-tree", [1, 0, 1], "ba", ["ba"]),
    ],
    ids=lambda it: it if isinstance(it, str) else "",
)
def test_the_guilty_are_named_by_label(problem, outputs, nodes, edges):
    judgment = judged(problem, nx.path_graph("abc"), outputs)
    assert (judgment.nodes, judgment.edges) == (tuple(nodes), tuple(map(tuple, edges)))
    assert judgment.ok == (not nodes)
    assert not nodes or repr(nodes[0]) in str(judgment)


def test_a_crashed_node_is_not_taken_for_an_unmatched_one():
    assert judged("matching", nx.path_graph(3), [1, 0, None], crashed=[2]).nodes == (2,)


def test_a_leader_must_be_in_the_component():
    assert judged("leader", nx.empty_graph(2), [0, 1])
    assert judged("leader", nx.empty_graph(2), [1, 1]).nodes == (0,)


def test_ports_name_neighbors():
    graph, ports = nx.path_graph("abc"), {"a": ["b"], "b": ["c", "a"], "c": ["b"]}
    assert judged("matching", graph, [0, 1, None], ports=ports)
    assert not judged("matching", graph, [0, 0, None], ports=ports)
    assert not judged("matching", graph, [-1, -1, None], ports=ports)
    assert not judged("leader", graph, [0, 0, 0], ports=ports)
    assert with_labels({"a": 0, "b": [1, 0], "c": 1}, {}, ports) == {"a": "b", "b": ["a", "c"]}


def test_directions_loops_and_parallel_edges_are_read_as_the_emulator_reads_them():
    graph = nx.MultiDiGraph()
    graph.add_weighted_edges_from([(0, 1, 5), (1, 0, 2), (2, 1, 1), (2, 2, 0)])
    assert judged("mis", graph, [True, False, True])
    assert judged("mis", graph, [False, True, True]).edges == ((1, 2),)
    options = {"inputs": {0: True}, "weight": "weight"}
    assert judged("distances", graph, [0, 2, 3], **options)
    assert judged("distances", graph, [0, 2, None], directed=True, **options)


def test_distances():
    graph = nx.Graph([(0, 1, {"w": 0.1}), (1, 2, {"w": 0.2}), (3, 4, {"w": 1})])
    options = {"inputs": {0: "source", 3: 0}, "weight": "w"}
    assert judged("distances", graph, [0, 0.1, 0.3, None, inf], **options)
    for wrong in ([0, 0.1, 0.3000001, 7, None], [0, 0.1, nan, "inf", None], [0, 0.1, None, 0, inf]):
        assert judged("distances", graph, wrong, **options).nodes == (2, 3)
    assert judged("distances", graph, [0, 1, 0, None, None], inputs={0: True, 2: True})
    assert not judged("distances", graph, [False, True, 2, None, None], inputs={0: True})
    far = nx.Graph([(0, 1, {"w": 2**60})])
    assert not judged("distances", far, [0, 2**60 + 1], **options | {"inputs": {0: 1}})
    graph.edges[1, 2]["w"] = -1
    assert "negative" in str(judged("distances", graph, [0, 0.1, -0.9, None, None], **options))


def test_only_a_shortest_path_through_a_float_has_slack():
    graph = nx.Graph()
    graph.add_weighted_edges_from([(0, 1, 2**53), (0, 2, 0.5), (2, 1, 2.0**60), (3, 4, 1)])
    options = {"inputs": {0: True}, "weight": "weight"}
    assert judged("distances", graph, [0, 2**53, 0.5, None, None], **options)
    for wrong in (2**53 + 4, 2.0**53 + 4):
        assert judged("distances", graph, [0, wrong, 0.5, None, None], **options).nodes == (1,)
    tie = nx.Graph()
    tie.add_weighted_edges_from([(0, 1, 1), (0, 2, 0.3), (2, 1, 0.7), (1, 3, 1)])
    assert judged("distances", tie, [0, 1 - 2**-53, 0.3, 2 - 2**-52], **options)


def test_the_number_of_colors_and_of_faults():
    assert judged("coloring", nx.path_graph(3), "aba", max_colors=2)
    assert "3 colors" in str(judged("coloring", nx.path_graph(3), "abc", max_colors=2))
    judgment = judged("coloring", nx.complete_graph(5), [0] * 5)
    assert (len(judgment.edges), judgment.problems[-1]) == (10, "and 5 more faults")


@pytest.mark.parametrize("problem", PROBLEMS)
def test_no_nodes_are_no_fault_and_nonsense_is_one(problem):
    assert judged(problem, nx.Graph(), [], inputs={})
    assert judged(problem, nx.path_graph(2), [{}, {}], inputs={}).nodes == (0, 1)


def asserting(graph, outputs):
    assert outputs[0] == 7, "not seven"


def lazy(graph, outputs):
    yield True


@pytest.mark.parametrize(
    ("checker", "said", "undecided"),
    [
        (lambda graph, outputs: False, "returned False", False),
        (lambda graph, outputs: "ok", "ok", False),
        (lambda graph, outputs: outputs["x"], "raised KeyError: 'x'", False),
        (lambda graph, outputs: exit(0), "raised SystemExit", False),
        (lambda graph, outputs: verify(graph, outputs), "1 conflict", False),
        (asserting, "not seven", False),
        (lambda graph, outputs: None, "returned None", True),
        (lambda graph, outputs: "", "returned ''", True),
        (lambda graph, outputs: [False], "returned [False]", True),
        (lambda graph, outputs: 1, "returned 1", True),
        (lazy, "no answer", True),
    ],
)
def test_only_true_from_an_own_checker_verifies(checker, said, undecided):
    judgment = judged(checker, nx.path_graph(2), [0, 0])
    assert not judgment and said in str(judgment) and judgment.undecided == undecided


def test_an_own_checker_gets_copies_and_what_it_asks_for():
    def meddling(graph, outputs, inputs, ids):
        graph.clear()
        outputs["a"].clear()
        return np.bool_(ids == {"a": 0} and inputs == {"a": 5})

    graph, output = nx.empty_graph("a"), [1]
    assert judged(meddling, graph, [output], inputs={"a": 5})
    assert (len(graph), output) == (1, [1])
    assert not judged(lambda graph, outputs: True, graph, [None], crashed=["a"])
    assert judged(lambda graph, outputs, crashed: True, graph, [None], crashed=["a"])


@pytest.mark.parametrize(
    ("problem", "options", "said"),
    [
        ("colouring", {}, "did you mean coloring"),
        ("mis", {"max_colors": 3}, "goes with"),
        ("coloring", {"max_colors": 0}, "at least 1"),
        ("distances", {"has_inputs": False}, "no inputs"),
        (lambda outputs: True, {}, "must take"),
    ],
)
def test_what_cannot_be_judged_is_refused(problem, options, said):
    with pytest.raises(ValueError, match=said):
        require_problem(problem, **options)
