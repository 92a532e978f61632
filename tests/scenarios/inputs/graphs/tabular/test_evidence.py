"""Headers, counts, comments and labels that an edge list's first two columns would get wrong."""

import csv

import networkx as nx
import pandas as pd
import pytest

from scenarios.inputs import InputError, ReadOptions, _options, load_graph
from tests.scenarios.inputs.samples import expected, shape

NUMBERS = [(10, 20), (20, 30), (30, 10)]
NAMES = [("Ann Lee", "Ben"), ("Ben", "Cy")]
PATH = [(1, 2), (2, 3)]


@pytest.mark.parametrize("edges", [NUMBERS, NAMES])
@pytest.mark.parametrize(
    "columns", [None, ["from", "to"], ["u", "v"], ["V1", "V2"], [":START_ID(P)", "x:END_ID(P)"]]
)
def test_index_columns(file, edges, columns):
    frame = pd.DataFrame(edges, columns=columns)
    for table in (frame, frame.assign(weight=1.5) if columns else frame):
        for way in [{}, {"index_label": False}, {"sep": "\t"}, {"sep": " "}]:
            assert shape(load_graph(file(table.to_csv(**way))).graph) == expected(edges), way


@pytest.mark.parametrize(
    ("text", "edges", "isolated"),
    [
        ('"from" "to"\n"1" 2 3\n"2" 3 4', [(2, 3), (3, 4)], []),
        ("source,target\n1,2,5\n2,3,7", PATH, []),
        ("osmid,name,u,v,key\n77,Elm St,1,2,0\n78,,2,3,0", PATH, []),
        ("0,Ann Lee,Ben\n1,Ben,Cy", NAMES, []),
        ("0,1\nAnn Lee,Ben\nBen,Cy", NAMES, []),
        ("Zoë 007\n007 x", [("Zoë", "007"), ("007", "x")], []),
        ("5 2\n1 2\n2 3", PATH, [4, 5]),
        ("4 2\n0 1\n1 2", [(0, 1), (1, 2)], [3]),
        ("3 2\n1 2 9\n2 3 9", PATH, []),
        ("4 4 2\n1 2\n2 3", PATH, [4]),
        ("4\n2\n1 2\n2 3", PATH, [4]),
        ("4\n1 2\n2 3", PATH, [4]),
        ("3 2\nAnn Ben\nBen Cy", [("Ann", "Ben"), ("Ben", "Cy")], []),
        ("3 2\n1 2\n1 3", [*PATH, (1, 3)], []),
        ("3 2\n2 1\n1 0", [*PATH, (1, 0)], []),
        ('source,target\n"# of items",b\n"% x",b', [("# of items", "b"), ("% x", "b")], []),
        ("(0, 0),(0, 1),{'w': 1, 'k': 2}", [("(0, 0)", "(0, 1)")], []),
        ("[0, 0] [0, 1]", [("[0, 0]", "[0, 1]")], []),
        ("source,target\n(a,b)", [("(a", "b)")], []),
        (":( :)\n:) B)", [(":(", ":)"), (":)", "B)")], []),
        ("a b red thin", [("a", "b")], []),
        ("z y 1\nz x 1\ny x 1", [("z", "y"), ("z", "x"), ("y", "x")], []),
        ("a b friend\nb c foe", [("a", "b"), ("b", "c")], []),
        ('"say \\"hi\\"" b', [('say "hi"', "b")], []),
    ],
)
def test_reads(file, text, edges, isolated):
    assert shape(load_graph(file(text)).graph) == expected(edges, isolated)


def test_a_cell_may_be_long(file):
    assert load_graph(file(f"u,v,shape\n1,2,{'x' * 200_000}")).graph.size() == 1


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("9 2\n0 1\n1 2", "as the counts of nodes and edges; pass --no-header"),
        ("3 2\n1 2\n1 3", "--header if it is the counts"),
        ("4 9\n0 1\n1 2\n2 3", "do not bear out"),
        ("#red ann\nann bob", "skipped '#red ann' as a comment"),
        ("1 2\n# 2 3\n3 4", "line 2: skipped '# 2 3'"),
        ("from,to\n# of items,b\nb,c", "skipped '# of items,b'"),
        ("from to\n1 5 6\n2 6 7\n3 7 5", "one cell short"),
        ("Student,Course\nAnn,Math\nAnn,Art\nBen,Art", "--conflicts-by Student"),
        ("s1,Math\ns1,Art\ns2,Art", "--conflicts-by 1"),
    ],
)
def test_a_doubt_is_announced(file, text, notice):
    assert any(notice in found for found in load_graph(file(text)).notices)


@pytest.mark.parametrize(
    "text", ["# FromNodeId ToNodeId\n1 2\n2 3", "#source target\na b\nb c", "0 1\n0 2\n0 3"]
)
def test_no_notice(file, text):
    assert load_graph(file(text)).notices == ()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("New York San Jose\nNew York El Paso\nSan Jose El Paso", "--columns"),
        ("Node 1 Node 2\nNode 2 Node 3", "quote labels"),
        ("a,b,c\nb,a,c\nc,a,b", "--format adjacency-list"),
        ("0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 2", "--format adjacency-list"),
        ("source target\nNew York San Jose\nSan Jose El Paso", "quote labels"),
        ("new york san jose\nnew york el paso", "quote labels"),
        ("a -> b c\nb -> c d", "--format adjacency-list"),
        ("node,color\n1,0\n2,1", "describes nodes"),
        ("Id,Label\n1,Ann\n2,Ben", "describes nodes"),
        ("source,1,2,3,All\n0,1,0,0,1\n1,0,1,0,1\n2,0,0,1,1\n5,0,0,0,0", "--format matrix"),
        ("a 0.5\nb 1.5\nc 2.5", "measurements"),
        ("4\n5\n1 2\n2 3", "cut off"),
        ("DL\nNR=3 NC=3\nDATA:\n1 1 0", "UCINET DL"),
        ("dl n = 2\ndata:\n0 1\n1 0", "UCINET DL"),
        ("1 Ann\n2 Ben\n#\n1 2", "Trivial Graph Format"),
    ],
)
def test_refuses(file, text, message):
    with pytest.raises(InputError, match=message):
        load_graph(file(text))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("1 2\n" * 999 + "bad", None),
        ("1 " * 60_000, None),
        ("1 2 3\n" * 999 + ",{}", "adjacency-list"),
    ],
    ids=["rows", "one row", "neighbors"],
)
def test_the_edge_limit_is_applied_before_reading(file, monkeypatch, text, name):
    monkeypatch.setitem(_options.LIMITS, "edges", 500)
    monkeypatch.delattr("scenarios.inputs._builder.Builder.edge")
    with pytest.raises(InputError, match="limit of 500 edges"):
        load_graph(file(text), ReadOptions(format=name))


@pytest.mark.parametrize(
    ("text", "weight", "offered"),
    [
        ("1 2 7\n2 3 2.5", "weight", ("weight",)),
        ("1 2 7\n2 3 2.5", "3", ("weight",)),
        ("1 2 7\n2 3 2.5", "cost", ("weight",)),
        ("1;2;7\n2;3;2,5", "weight", ("weight",)),
        ("id,from,to,lanes,Cost\n0,1,2,1,7\n1,2,3,1,2.5", "cost", ("lanes", "Cost")),
        ("id,from,to,lanes,Cost\n0,1,2,1,7\n1,2,3,1,2.5", "5", ("lanes", "Cost")),
        ('"from" "to" "w"\n"1" 1 2 7\n"2" 2 3 2.5', "w", ("w",)),
        (":START_ID,:END_ID,km:float\n1,2,7\n2,3,2.5", "km", ("km:float",)),
        ("1 2 {'a': 'x, y', 'w': 7}\n2 3 {'w': np.float64(2.5)}", "w", ("w",)),
    ],
)
def test_weights(file, text, weight, offered):
    assert load_graph(file(text)).weight_names == offered
    graph = load_graph(file(text), ReadOptions(weight=weight)).graph
    assert list(graph.edges(data="weight")) == [(1, 2, 7), (2, 3, 2.5)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("from,to,cost\n1,2,3", "--weight 'cost'"),
        ("1 2\n2 3", "no weights"),
        ("1,2,5\n2,3,", "line 2: .* no weight"),
        ("from,to,weight\n1,2,heavy", "'heavy'"),
    ],
)
def test_missing_weights(file, text, message):
    with pytest.raises(InputError, match=message):
        load_graph(file(text), ReadOptions(weight="weight"))


@pytest.mark.parametrize(
    ("text", "arcs"),
    [
        ("to,from\n1,2", {(2, 1)}),
        ("% sym unweighted\n1 2", {(1, 2), (2, 1)}),
        ("Source,Target,Type\n1,2,Undirected\n3,2,Directed", {(1, 2), (2, 1), (3, 2)}),
    ],
)
def test_direction(file, text, arcs):
    graph = load_graph(file(text), ReadOptions(directed=True)).graph
    assert isinstance(graph, nx.DiGraph) and set(graph.edges) == arcs


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ('"from" "to"\n"1" "Lee, A" "b"\n"2" "b" "c; d"', ["Lee, A", "b", "c; d"]),
        ("a.name,type(r),b.name\nAnn,KNOWS,Bo\nBo,KNOWS,Cy", ["Ann", "Bo", "Cy"]),
        ("a.id,b.id\nb.id,c.id", ["a.id", "b.id", "c.id"]),
        ("| from | to |\n|---|:--|\n| a | b |\n| b | c |", ["a", "b", "c"]),
        ("1 pp 2\n2 pp 3", [1, 2, 3]),
    ],
)
def test_paths_from_other_writers(file, text, labels):
    graph = load_graph(file(text)).graph
    assert (list(graph), list(graph.edges)) == (labels, [tuple(labels[:2]), tuple(labels[1:])])


def test_positions_are_no_edges(file):
    with pytest.raises(InputError, match="describes nodes"):
        load_graph(file("id,x,y\n1,0.5,0.3\n2,0.1,0.9"))


def test_a_long_cell_leaves_the_limit_of_other_programs_alone(file):
    usual = csv.field_size_limit()
    assert len(load_graph(file("from,to,note\na,b," + "x" * (usual + 1))).graph) == 2
    assert csv.field_size_limit() == usual
