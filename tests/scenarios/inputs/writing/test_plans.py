"""Exports keep the input's words, say who changed, and read back."""

import json

import networkx as nx
import openpyxl
import pytest

from scenarios.inputs import ReadOptions, export_graph, load_graph, read_coloring

RANGE = ReadOptions(range=5)


def sheets(path):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}


def test_a_table_of_points_keeps_its_columns(file, tmp_path):
    text = "Room,AP,x,y,Channel,Tag\nHall,a,0,0.5,1,007\nHall,b,3,4,,=1\nHall,c,9,9,,12"
    loaded, path = load_graph(file(text), RANGE), tmp_path / "plan.xlsx"
    colors = {"a": 1, "b": 6, "c": 1}
    export_graph(path, loaded.graph, colors, previous={"a": 1, "b": 1, "z": 6}, table=loaded.table)
    header = ("Room", "AP", "x", "y", "Channel", "Tag")
    assert sheets(path)["Coloring"] == [
        (*header, "Previous Channel", "Changed"),
        ("Hall", "a", 0, 0.5, 1, "007", 1, None),
        ("Hall", "b", 3, 4, 6, "=1", 1, "yes"),
        ("Hall", "c", 9, 9, 1, 12, None, "new"),
    ]
    assert sheets(path)["By color"][:2] == [("Channel", "AP", "count"), (1, "a", 2)]
    assert read_coloring(path, loaded.graph, RANGE).colors == colors
    again = load_graph(path, RANGE)
    assert (list(again.graph.edges), again.notices) == ([("a", "b")], ())
    export_graph(path, nx.empty_graph("cba"), colors, table=again.table)
    assert [row[1] for row in sheets(path)["Coloring"]] == ["AP", "a", "b", "c"]
    assert sheets(path)["Coloring"][0] == header


def test_points_without_names_or_colors_get_both(file, tmp_path):
    loaded, path = load_graph(file("x,y\n2,1\n1,2"), RANGE), tmp_path / "plan.xlsx"
    export_graph(path, loaded.graph, {1: 2, 2: 1}, table=loaded.table)
    assert sheets(path)["Coloring"] == [("node", "x", "y", "color"), ("1", 2, 1, 2), ("2", 1, 2, 1)]
    assert read_coloring(path, loaded.graph).colors == {1: 2, 2: 1}


def test_enrolments_get_a_timetable_with_the_students_of_each_slot(file, tmp_path):
    text = "Student,Courses\n1,Art;Law\n2,Art;Law\n3,Law;Math\n4,Math"
    loaded, path = load_graph(file(text), ReadOptions(conflicts_by="Student")), tmp_path / "t.xlsx"
    colors = {"Art": "Mon", "Law": "Tue", "Math": "Mon"}
    export_graph(path, loaded.graph, colors, table=loaded.table)
    assert sheets(path)["Coloring"][0] == ("node", "color")
    assert sheets(path)["Timetable"] == [
        ("Slot", "Courses", "Students", "Students in the slot"),
        ("Mon", "Art", 2, 4),
        ("Mon", "Math", 2, None),
        ("Tue", "Law", 3, 3),
    ]
    for options in (ReadOptions(conflicts_by="Student"), ReadOptions(sheet="Timetable")):
        assert read_coloring(path, loaded.graph, options).colors == colors


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "json", "graphml", "gexf", "dot"])
@pytest.mark.parametrize("edges", [False, True])
def test_every_export_says_who_changed_and_reads_back(tmp_path, suffix, edges):
    graph, path = nx.path_graph(["a", 'b "&', "coloring", "7"]), tmp_path / f"plan.{suffix}"
    colors = dict(zip(graph.edges if edges else graph, [1, "Mon am", -2, 1], strict=False))
    previous = {**colors, next(iter(colors)): 4321}
    export_graph(path, graph, colors, edges=edges, previous=previous)
    loaded = read_coloring(path, graph)
    assert (loaded.colors, loaded.edges) == (colors, edges)
    text = json.dumps(sheets(path)) if suffix == "xlsx" else path.read_text()
    assert text.count("4321") == 1
