"""What is demanded of the survivors of crashes, and consensus."""

from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

from algorithms.problems import PROBLEMS, Judgment, judge

X = object()  # the output of a node that crashed
T, F = True, False
PATH, RING = nx.path_graph(4), nx.cycle_graph(5)


def judged(problem, graph, outputs, survivors=True, **options):
    crashed = [v for v, it in enumerate(outputs) if it is X]
    outputs = {v: None if it is X else it for v, it in enumerate(outputs)}
    ids = {v: v for v in graph}
    return judge(problem, graph, outputs, ids=ids, crashed=crashed, survivors=survivors, **options)


@pytest.mark.parametrize(
    ("problem", "graph", "right", "wrong", "guilty"),
    [
        ("coloring", PATH, [0, X, 0, 1], [0, X, 1, 1], (2, 3)),
        ("mis", PATH, [F, X, F, T], [F, X, F, F], (3,)),
        ("mis", PATH, [T, X, T, F], [T, X, T, T], (2, 3)),
        ("vertex-cover", PATH, [F, X, F, T], [F, X, F, F], (2, 3)),
        ("matching", PATH, [1, X, 1, None], [1, X, None, None], (2, 3)),
        ("matching", PATH, [None, X, 3, 2], [None, X, 1, 2], (3, 2)),
        ("leader", PATH, [T, X, T, F], [F, X, T, T], (2, 3)),
        ("leader", RING, [F, X, F, F, F], [T, X, T, F, F], (0, 2)),
        ("leader", PATH, [0, X, 1, 1], [0, X, 2, 3], (2, 3)),
        ("distances", RING, [0, X, 2, 2, 1], [0, X, 1, 2, 1], (2,)),
        ("distances", RING, [0, X, 3, 2, 1], [0, X, 4, None, 1], (2, 3)),
        ("distances", PATH, [0, X, None, 9], [0, X, None, 2], (3,)),
        ("spanning-tree", RING, [None, X, 1, 2, 0], [None, X, None, 2, 0], (3, 4)),
        ("spanning-tree", RING, [[4], X, [1, 3], [2], [0]], [[4], X, [3], [2], [0]], (3, 4)),
        ("spanning-tree", PATH, [None, X, 1, 2], [None, X, 3, 2], (3, 2)),
        ("mst", RING, [None, X, 1, 2, 0], [None, X, None, 2, 0], (3, 4)),
    ],
    ids=lambda it: it if isinstance(it, str) else "",
)
def test_each_demand_and_what_a_crash_excuses(problem, graph, right, wrong, guilty):
    assert judged(problem, graph, right, inputs={0: True})
    assert judged(problem, graph, wrong, inputs={0: True}).nodes == guilty
    assert judged(problem, graph, right, survivors=False, inputs={0: True}).nodes[0] == 1


def test_a_surviving_tree_must_still_be_light():
    graph = nx.Graph()
    graph.add_weighted_edges_from([(0, 1, 1), (1, 2, 1), (0, 2, 5), (2, 3, 1)])
    assert judged("mst", graph, [None, 0, 1, X], weight="weight")
    assert judged("mst", graph, [None, 0, 0, X], weight="weight").edges == ((1, 2),)


def test_a_crash_in_another_component_excuses_nothing():
    graph = nx.Graph([(0, 1), (2, 3)])
    assert judged("leader", graph, [F, X, F, F]).nodes == (2, 3)
    assert judged("spanning-tree", graph, [1, X, None, None]).nodes == (2, 3)


def test_every_problem_states_its_demand():
    for problem in PROBLEMS.values():
        assert "surviv" in problem.of_survivors
        assert problem.of_survivors in problem.promise_under(None, None, survivors=True)


@pytest.mark.parametrize(
    ("outputs", "said", "guilty"),
    [
        ([1, 1, 1], "no fault", ()),
        ([X, 0, np.int8(0)], "no fault", ()),
        ([X, X, X], "no fault", ()),
        ([X, 0, 1], "no agreement: node 1 decided 0, but node 2 decided 1", (1, 2)),
        ([2, 2, X], "no validity: node 0 decided 2", (0, 1)),
        ([1, None, 1], "node 1 returned None, which is not a decision", (1,)),
    ],
)
def test_consensus(outputs, said, guilty):
    options = {"survivors": False, "inputs": {0: 0, 1: 1, 2: 1}}
    judgment = judged("consensus", nx.complete_graph(3), outputs, **options)
    assert said in str(judgment) and judgment.nodes == guilty


def test_consensus_is_by_component_and_on_any_value():
    inputs = {0: [1, {"a": 2}], 1: 0, 2: 5, 3: 5}
    graph = nx.Graph([(0, 1), (2, 3)])
    assert judged("consensus", graph, [[1, {"a": 2}], (1, {"a": 2}), 5, 5], inputs=inputs)
    assert judged("consensus", graph, [5, 5, 5, 5], inputs=inputs).nodes == (0, 1)
    with pytest.raises(ValueError, match="no inputs"):
        judged("consensus", graph, [0] * 4)


def test_an_own_checker_sees_the_survivors_unless_it_asks_for_the_crashes():
    def survivors(graph, outputs):
        return f"{list(graph.edges)} {outputs}"

    def everyone(graph, outputs, crashed):
        return f"{len(graph)} {list(crashed)}"

    assert str(judged(survivors, PATH, [7, X, 8, 9])) == "[(2, 3)] {0: 7, 2: 8, 3: 9}"
    assert str(judged(everyone, PATH, [7, X, 8, 9])) == "4 [1]"


def test_an_own_checker_can_hold_a_run_to_a_bound():
    def thrifty(graph, outputs, figures):
        return figures.messages <= len(graph)

    assert judged(thrifty, PATH, [0] * 4, figures=SimpleNamespace(messages=4))
    assert not judged(thrifty, PATH, [0] * 4, figures=SimpleNamespace(messages=5))
    with pytest.raises(ValueError, match="takes figures"):
        judged(thrifty, PATH, [0] * 4)


def test_an_own_checker_can_name_the_guilty():
    def answering(*arguments, **more):
        return judged(lambda graph, outputs: Judgment(*arguments, **more), PATH, [0] * 4)

    assert answering()
    found = answering("odd", nodes={3, 1}, edges=[[2, 3], (3, 2), (0, 1)])
    assert found == Judgment(("odd",), (1, 3), ((0, 1), (2, 3)))
    assert not answering(nodes=[1]) and not answering("")
    strangers = answering("odd", nodes=[7, [1]], edges=[(0, 3), (1,)])
    assert strangers.nodes == strangers.edges == () and "the graph lacks" in str(strangers)
