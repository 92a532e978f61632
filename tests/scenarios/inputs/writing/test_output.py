"""What we write is harmless, and reads back exactly."""

import csv
import io
import json
import re
import shutil
import subprocess

import networkx as nx
import openpyxl
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from scenarios.inputs import (
    InputError,
    check_export_path,
    export_graph,
    load_graph,
    printable,
    read_coloring,
    safe_file_name,
    write_coloring,
    write_rows,
)
from scenarios.inputs.tables._values import GAPS
from tests.scenarios.inputs.samples import shape

TRICKY = [
    "node",
    "color",
    "source",
    "target",
    "l",
    "-1",
    "1.0",
    "sep=;",
    "\\u001b",
    "s col 1",
    "%1",
]
awkward = st.text("'\"=+-@#%\\,;:|[{ \t\r\n\0\x1b\u202e\ufeffa1é", max_size=5)
labels = st.lists(awkward | st.text() | st.sampled_from(TRICKY), max_size=6, unique=True)
palette = (
    st.none() | st.integers() | awkward.filter(lambda text: text.strip("-1") and text not in GAPS)
)


@given(labels, st.data(), st.booleans())
def test_our_colorings_read_back_exactly(file, nodes, data, edges):
    graph = nx.path_graph(nodes)
    colors = {key: data.draw(palette) for key in (graph.edges if edges else graph)}
    path = file("", "coloring.csv")
    write_coloring(path, colors, edges=edges)
    loaded = read_coloring(path, graph)
    assert (list(loaded.colors.items()), loaded.edges) == (list(colors.items()), edges)


@given(labels)
@example(["=1+1", " @x", "\t=x", "a;=b", "+1", "-A1"])
def test_no_cell_is_a_formula_or_an_escape(texts):
    stream = io.StringIO()
    write_rows(stream, ["label"], [[text] for text in texts])
    assert not re.search("[\0\x1b\u202e\r\t]", stream.getvalue())
    for delimiter in ",;":
        for row in csv.reader(io.StringIO(stream.getvalue()), delimiter=delimiter):
            assert not any(re.match(r"\s*(?:[=+@]|-(?![\d.]))", cell) for cell in row)


def test_ordinary_cells_stay_plain(file):
    path = file("")
    write_coloring(path, {"Zoë": -1, "'t Zand": None, "a,b": "red"})
    assert path.read_bytes().decode() == 'node,color\nZoë,-1\n\'t Zand,\n"a,b",red\n'


def test_printable():
    assert printable("Zoë 東京\x1b[2J\u202e\n\x9b") == r"Zoë 東京\x1b[2J\u202e\n\x9b"


@given(labels)
@example(["a", "A", "..", "../x", "con", "x" * 999, "x" * 998, "", "é", "e\u0301", "-rf"])
def test_file_names_are_distinct_short_and_flat(texts):
    names = [safe_file_name(text) for text in texts]
    assert len({name.casefold() for name in names}) == len(texts)
    assert all(re.fullmatch(r"(?!con$)\w[\w+-]{0,79}", name, re.ASCII) for name in names)


@pytest.mark.parametrize("suffix", [".graphml", ".gexf", ".dot"])
@given(st.lists(st.text("<>&'\" ;{}é/#a-", min_size=1), min_size=1, max_size=6, unique=True))
def test_exports_read_back(file, suffix, nodes):
    graph, path = nx.path_graph(nodes), file("", "out" + suffix)
    export_graph(path, graph, dict(zip(nodes, nodes, strict=True)))
    assert shape(load_graph(path).graph) == shape(graph)


@pytest.mark.parametrize(("suffix", "read"), [("graphml", nx.read_graphml), ("gexf", nx.read_gexf)])
def test_networkx_finds_the_colors(tmp_path, suffix, read):
    graph, path = nx.path_graph("abc"), tmp_path / f"out.{suffix}"
    export_graph(path, graph, {"a": 0, "b": 2412, "c": None})
    assert nx.get_node_attributes(read(path), "color") == {"a": 0, "b": 2412}
    export_graph(path, graph, {("b", "a"): "red", ("b", "c"): 1}, edges=True)
    assert nx.get_edge_attributes(read(path), "color") == {("a", "b"): "red", ("b", "c"): "1"}


def test_dot_keeps_the_color_and_survives_a_trailing_backslash(tmp_path):
    export_graph(tmp_path / "g.dot", nx.path_graph(["a\\", "b"]), {"b": 7})
    assert '"b" [coloring="7", style=filled, fillcolor="#' in (tmp_path / "g.dot").read_text()
    assert load_graph(tmp_path / "g.dot").graph.size() == 1


@pytest.mark.parametrize(("name", "message"), [("g.png", "graphml"), ("no/g.dot", "no folder")])
def test_export_paths_are_refused_early(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        check_export_path(tmp_path / name)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".json"])
@pytest.mark.parametrize("edges", [False, True])
def test_exported_tables_read_back(tmp_path, suffix, edges):
    nodes = [*TRICKY, "007", "7", "=A1", "'=A1", " x", "", "a\nb", "#N/A", "(a", "b)", "colors"]
    graph, path = nx.path_graph(nodes), tmp_path / f"out{suffix}"
    palette = [0, "red", None, 10**20, "=1", -3]
    colors = {key: palette[i % 6] for i, key in enumerate(graph.edges if edges else graph)}
    export_graph(path, graph, {k: c for k, c in colors.items() if c is not None}, edges=edges)
    notices = []
    loaded = read_coloring(path, graph, notices=notices)
    assert (loaded.colors, loaded.edges, notices) == (colors, edges, [])


def test_the_workbook_keeps_labels_as_text_and_has_a_sheet_by_color(tmp_path):
    export_graph(
        tmp_path / "g.xlsx", nx.path_graph([7, "=A1", "007"]), {7: 10, "=A1": 2, "007": 10}
    )
    first, second = openpyxl.load_workbook(tmp_path / "g.xlsx")
    assert list(first.values) == [("node", "color"), ("7", 10), ("=A1", 2), ("007", 10)]
    assert {cell.data_type for cell in first["A"]} == {"s"}
    assert list(second.values)[1:] == [(2, "=A1", 1), (10, "7", 2), (10, "007", None)]


BACKSLASHED = ["a\\", "a\\\\", "C:\\new", "\\N", 'q\\"', "%1", "%3", "5%", "&amp;", "<b>\\"]


def test_dot_reads_back_with_backslashes(tmp_path):
    graph = nx.path_graph(BACKSLASHED[:-1])
    export_graph(tmp_path / "g.dot", graph, {})
    assert shape(load_graph(tmp_path / "g.dot").graph) == shape(graph)


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_graphviz_draws_the_labels_as_they_are(tmp_path):
    export_graph(tmp_path / "g.dot", nx.path_graph(BACKSLASHED), dict.fromkeys(BACKSLASHED, "\\"))
    drawn = json.loads(subprocess.check_output(["dot", "-Tjson", tmp_path / "g.dot"]))
    texts = [
        step["text"] for node in drawn["objects"] for step in node["_ldraw_"] if "text" in step
    ]
    assert texts == BACKSLASHED
    assert [(it["tail"], it["head"]) for it in drawn["edges"]] == [(i, i + 1) for i in range(9)]
