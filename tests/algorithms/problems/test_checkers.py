"""Each checker rejects each kind of wrong coloring."""

from fractions import Fraction

import networkx as nx
import pandas as pd

from algorithms import CATALOG, verify
from algorithms.problems._promises import ColoredGraph

PATH = nx.path_graph(3)


def check(algorithm, graph, colors, lists=None, announced=9, **parameters):
    coloring = {v: c for v, c in enumerate(colors) if c is not None}
    ids = {v: v for v in graph}
    return CATALOG[algorithm].check(
        ColoredGraph(graph, coloring, lists, parameters, ids, announced)
    )


def test_verify_names_each_fault():
    assert verify(PATH, {0: "a", 1: "b", 2: "a"}).ok
    assert verify(PATH, {0: 0, 1: 0, 2: 0}).conflicts == ((0, 1), (1, 2))
    assert verify(PATH, {0: 0, 1: None}).uncolored == (1, 2)
    assert verify(PATH, {0: 0, 1: 1, 2: 0}, lists={0: [0], 1: [2]}).outside_list == (1, 2)
    assert "3 colors" in str(verify(PATH, {0: 0, 1: 1, 2: 2}, max_colors=2))
    assert not verify(PATH, {0: 0, 1: 1, 2: 2}, max_colors=2)


def test_verify_ignores_loops_and_directions():
    assert verify(nx.DiGraph([(0, 0), (1, 0)]), {0: 0, 1: 1}).ok
    assert len(verify(nx.MultiDiGraph([(1, 0), (0, 1), (0, 1)]), {0: 0, 1: 0}).conflicts) == 1


def test_verify_edges():
    assert verify(PATH, {(1, 0): 0, (1, 2): 1}, edges=True).ok
    assert verify(PATH, {(1, 0): 0, (1, 2): 0}, edges=True).conflicts == (((0, 1), (1, 2)),)
    assert verify(PATH, {(0, 1): 0}, edges=True).uncolored == ((1, 2),)
    lists = {(1, 0): [0], (2, 1): [0]}
    assert verify(PATH, {(0, 1): 0, (1, 2): 1}, lists=lists, edges=True).outside_list == ((1, 2),)


def test_palettes():
    assert check("kuhn", PATH, [2, 0, 1]).ok
    assert check("kuhn", PATH, [3, 0, -1]).outside_list == (0, 2)
    assert check("linial", PATH, [8, 9, 0]).outside_list == (1,)


def test_defect():
    assert check("defective", nx.cycle_graph(4), [0, 0, 1, 1], defect=Fraction(1, 2)).ok
    assert not check("defective", nx.cycle_graph(4), [0, 0, 0, 1], defect=Fraction(1, 2)).ok
    assert not check("defective", PATH, [0, 0, 1], defect=Fraction(1, 2)).ok


def test_the_promise_of_the_recursion():
    lists = {0: [0], 1: [0, 1, 2], 2: [0, 1, 2, 3]}
    verdict = check("recursive-list", PATH, [0, None, None], lists, r=1, eps=1)
    assert (verdict.left_out, verdict.uncolored, verdict.ok) == ((1,), (2,), False)


def test_an_edge_cannot_have_a_color_for_each_direction():
    path = nx.path_graph(3)
    assert verify(path, {(0, 1): 0, (1, 0): 0, (1, 2): 1}, edges=True)
    verdict = verify(path, {(0, 1): 0, (1, 0): 1, (1, 2): 1}, edges=True)
    assert str(verdict) == "1 edge ((0, 1)) with two colors"


def test_a_gap_in_a_table_is_no_color():
    gaps = {0: float("nan"), 1: float("nan"), 2: pd.NA, 3: 0.0}
    assert verify(nx.path_graph(4), gaps).uncolored == (0, 1, 2)
