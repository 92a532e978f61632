"""The rules of judging that docs/checking.md states."""

import math

import networkx as nx
import numpy as np
import pytest

from algorithms.problems import PROBLEMS, Judgment, judge
from scenarios import check
from scenarios.runs import Run

EDGE = nx.path_graph(2)
IDS = {0: 0, 1: 1}


@pytest.mark.parametrize(
    ("problem", "right", "wrong"),
    [
        ("mis", (True, False), (1, False)),
        ("mis", (np.True_, np.False_), (np.int64(1), False)),
        ("vertex-cover", (False, True), (0, True)),
        ("matching", (1, 0), (True, 0)),
        ("matching", (np.int64(1), 0), (1.0, 0)),
        ("leader", (1, 1), (1.0, 1.0)),
        ("leader", (False, True), (True, True)),
        ("coloring", (1, "1"), (1, 1.0)),
        ("coloring", ((0,), 0), (None, 0)),
        ("coloring", (math.inf, 0), (math.nan, 0)),
        ("consensus", (5, 5), (None, None)),
        ("consensus", (6, 6), (7, 7)),
        ("spanning-tree", (None, 0), ([1], [])),
        ("spanning-tree", ((1,), {0}), (None, None)),
    ],
)
def test_types_are_strict(problem, right, wrong):
    def is_right(outputs):
        return judge(problem, EDGE, dict(enumerate(outputs)), ids=IDS, inputs={0: 5, 1: 6}).ok

    assert is_right(right) and not is_right(wrong)


@pytest.mark.parametrize("far", [None, math.inf])
def test_directions_matter_to_distances_alone(far):
    arc, options = nx.DiGraph([(1, 0)]), {"ids": IDS, "inputs": {0: True}}
    assert judge("distances", arc, {0: 0, 1: far}, directed=True, **options)
    assert not judge("distances", arc, {0: 0, 1: far}, **options)
    assert judge("spanning-tree", arc, {0: 1, 1: None}, directed=True, **options)


def test_weights_count_only_if_they_are_asked_for():
    graph, options = nx.Graph([(0, 1, {"km": 7})]), {"ids": IDS, "inputs": {0: True}}
    assert judge("distances", graph, {0: 0, 1: 1}, **options)
    assert judge("distances", graph, {0: 0, 1: 7}, weight="km", **options)
    assert "in hops" in PROBLEMS["distances"].promise_under(None, None)


def test_a_checker_sees_the_survivors_unless_it_asks_for_the_crashed():
    seen = []

    def plain(graph, outputs):
        seen.append((list(graph), outputs))
        return True

    def aware(graph, outputs, crashed):
        seen.append((list(graph), outputs, list(crashed)))
        return True

    run = {"graph": EDGE, "outputs": {0: None, 1: "x"}, "ids": IDS, "crashed": [0]}
    assert not judge(plain, **run)
    assert judge(plain, survivors=True, **run) and judge(aware, survivors=True, **run)
    assert seen == [([1], {1: "x"}), ([0, 1], {0: None, 1: "x"}, [0])]


async def greet(node):
    node.broadcast(None)
    await node.round()


def one_message(graph, outputs, figures, ports):
    assert ports is None and all("weight" in data for *_, data in graph.edges(data=True))
    return figures.messages <= 1 or Judgment("too many", nodes=[1], edges=[(0, 1)])


def test_a_checker_holds_figures_to_a_bound_and_names_the_guilty(tmp_path, brief):
    with pytest.raises(AssertionError, match="too many") as caught:
        check(greet, one_message, weight="km", min_nodes=2, ids="shuffled", out=tmp_path / "run")
    verdict = Run(caught.value.findings.folder).figures["verdict"]
    assert (verdict["nodes"]["first"], verdict["edges"]["first"]) == ([1], [[0, 1]])


def test_one_node_always_survives():
    def somebody_is_left(graph, outputs, crashed):
        return len(crashed) < len(graph)

    assert check(greet, somebody_is_left, crashes=9, max_nodes=2, runs=200).exhausted == 2
