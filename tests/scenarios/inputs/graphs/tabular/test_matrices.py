"""Matrices as pandas, numpy, R and spreadsheets write them, and what only looks like one."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from scenarios.inputs import InputError, ReadOptions, load_graph
from tests.scenarios.inputs.samples import expected, shape

PATH = [(0, 1), (1, 2)]
NAMED = [("a", "b"), ("b", "c")]
CELLS = {
    "bits": lambda a: (a > 0).astype(int),
    "floats": lambda a: (a > 0).astype(float),
    "weights": lambda a: a / 4,
    "truths": lambda a: a > 0,
    "upper": lambda a: np.triu(a > 0).astype(int),
    "lower marks": lambda a: np.where(np.tril(a), "x", ""),
}


def sample(n):
    """A graph with weights, whose last node is isolated."""
    graph = nx.gnp_random_graph(n - 1, 3 / n, seed=n)
    graph.add_edges_from([(0, 1), (1, 2)])
    graph.add_node(n - 1)
    nx.set_edge_attributes(graph, {(u, v): 1 + (u + v) % 5 for u, v in graph.edges}, "weight")
    return graph


@pytest.mark.parametrize("n", [4, 7, pytest.param(64, marks=pytest.mark.slow)])
@pytest.mark.parametrize("cells", CELLS)
@pytest.mark.parametrize("named", [False, True])
def test_what_pandas_writes(file, n, cells, named):
    graph = sample(n)
    if named:
        graph = nx.relabel_nodes(graph, "Exam {}".format)
    frame = pd.DataFrame(CELLS[cells](nx.to_numpy_array(graph)), list(graph), list(graph))
    ways = [{}, {"index_label": "id"}, {"index_label": False}, {"index": False}, {"header": False}]
    ways += [{"sep": ";", "decimal": ","}, {"sep": "\t"}]
    if not named:
        ways.append({"header": False, "index": False})
    for way in ways:
        loaded = load_graph(file(frame.to_csv(**way)))
        assert (shape(loaded.graph), loaded.format) == (shape(graph), "matrix"), way


@pytest.mark.parametrize("cells", ["bits", "weights", "lower marks"])
def test_workbooks(tmp_path, cells):
    graph, path = sample(6), tmp_path / "m.xlsx"
    frame = pd.DataFrame(CELLS[cells](nx.to_numpy_array(graph)))
    for way in [{}, {"index": False}, {"startrow": 2, "startcol": 1}]:
        frame.to_excel(path, **way)
        assert shape(load_graph(path).graph) == shape(graph), way


def test_numpy(tmp_path):
    np.savetxt(tmp_path / "m", nx.to_numpy_array(sample(100)), header="conflicts")
    assert shape(load_graph(tmp_path / "m").graph) == shape(sample(100))


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("0 1 0\n1 0 1\n0 1 0", PATH),
        ("3\n0 1 0\n1 0 1\n0 1 0", PATH),
        ("0\n1 0\n0 1 0", PATH),
        ("0 4 0\n0 5\n0", PATH),
        (",x,\n,,x\n,,", PATH),
        ("False,True,False\nTrue,False,True\nFalse,True,False", PATH),
        ("0.0 1.0\n1.0 0.0", PATH[:1]),
        (",0,1\n0,0,3\n1,3,0", PATH[:1]),
        ("Conflicts\n\n,a,b,c\na,-,x,\nb,x,-,x\nc,,x,-", NAMED),
        (",c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1", NAMED),
        ("a b c\na 0 1 0\nb 0 1\nc 0", NAMED),
        (",b,c\na,2,0\nb,0,1", NAMED),
        (",a,b,c,Total\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nTotal,1,2,1,4", NAMED),
        ('"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0', [(1, 2), (2, 3)]),
        ('"","a.1","b.1"\n"a 1",0,1\n"b 1",1,0', [("a 1", "b 1")]),
        (",P,Q\ns,1,1\nt,0,1", [("s", "P"), ("s", "Q"), ("t", "Q")]),
        ("Student,P,Q\ns,x,\nt,,x", [("s", "P"), ("t", "Q")]),
        (",0,1,2\n0,1,1,0\n1,0,0,1", [("L0", "R0"), ("L0", "R1"), ("L1", "R2")]),
        ("1 1 0 0\n0 0 1 1", [(0, 2), (0, 3), (1, 4), (1, 5)]),
    ],
)
def test_reads(file, text, edges):
    assert shape(load_graph(file(text)).graph) == expected(edges)


@pytest.mark.parametrize(
    "text",
    [
        "0 1 1\n1 2 1\n2 0 1",
        "0 1 5\n2 0 3\n1 2 0",
        "u,v,w\n0,1,2\n1,2,3\n2,0,4",
        ",0,1,2\n0,0,1,7\n1,1,2,7\n2,2,0,7",
        "0,1\n0,2\n1,2",
    ],
)
def test_a_short_edge_list_is_no_matrix(file, text):
    assert shape(load_graph(file(text)).graph) == expected([*PATH, (2, 0)])


def test_where_both_fit_it_says_so_and_an_option_settles_it(file):
    path = file("1 2 3\n2 3 4\n3 4 5")
    assert "--format matrix" in load_graph(path).notices[0]
    assert list(load_graph(path).graph) == [1, 2, 3, 4]
    assert list(load_graph(path, ReadOptions(format="matrix")).graph) == [0, 1, 2]
    path = file("0 1 2\n1 0 3\n2 3 0")
    assert "--columns 1,2" in load_graph(path).notices[0]
    assert len(load_graph(path, ReadOptions(columns="1,2")).graph) == 4


def test_a_symmetric_matrix_gets_no_notice(file):
    assert load_graph(file(",a,b\na,0,1\nb,1,0")).notices == ()


def test_a_cut_off_matrix_is_refused(file):
    text = pd.DataFrame(nx.to_numpy_array(sample(12)) > 0).to_csv(index=False, header=False)
    with pytest.raises(InputError, match="cut off"):
        load_graph(file("\n".join(text.split()[:9])))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (",a,b,c\na,0,1,0\nb,1,0,maybe\nc,0,1,0", {}, "the cell 'maybe'"),
        ("0 0 3 0 1\n0 0 0 2 0\n4 0 0 0 7", {}, "--format matrix"),
        ("0,1,1,0\n1,0,1,0\n1,1", {}, "do not fit"),
        ("1 2 3\n4 5", {"format": "matrix"}, "is no matrix"),
        ("0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0", {"format": "adjacency-list"}, "--format matrix"),
    ],
)
def test_refuses(file, text, options, message):
    with pytest.raises(InputError, match=message):
        load_graph(file(text), ReadOptions(**options))


def test_weights_and_direction(file):
    path = file(";a;b;c\na;0;2,5;0\nb;4;0;1\nc;0;0;0")
    assert load_graph(path).weight_names == ("weight",)
    graph = load_graph(path, ReadOptions(weight="weight", directed=True)).graph
    assert list(graph.edges(data="weight")) == [("a", "b", 2.5), ("b", "a", 2.5), ("b", "c", 1)]
    graph = load_graph(file(",a,b\na,0,1\nb,1,0"), ReadOptions(directed=True)).graph
    assert list(graph.edges) == [("a", "b"), ("b", "a")]
