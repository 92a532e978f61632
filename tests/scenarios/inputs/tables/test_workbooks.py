"""No row of a workbook is lost, whoever wrote it."""

import io
import zipfile

import networkx as nx
import openpyxl
import pytest

from scenarios.inputs import (
    InputError,
    ReadOptions,
    _options,
    export_graph,
    load_graph,
    read_coloring,
)

EDGES = [["source", "target"], [1, 2]]


def workbook(rows, *replacements):
    book, saved, changed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(saved)
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(changed, "w") as new:
        for name in old.namelist():
            xml = old.read(name).decode().replace("<v></v>", "<v />").replace("<v/>", "<v />")
            for before, after in replacements:
                xml = xml.replace(before, after)
            new.writestr(name, xml)
    return changed.getvalue()


def test_strict_open_xml(file):
    strict = [
        (f"schemas.openxmlformats.org/{part}/2006/", f"purl.oclc.org/ooxml/{part}/")
        for part in ("spreadsheetml", "officeDocument")
    ]
    assert list(load_graph(file(workbook(EDGES, *strict))).graph.edges) == [(1, 2)]


@pytest.mark.parametrize("stored", ["<v />", "", "<v>0</v>"])
@pytest.mark.parametrize("rows", [EDGES, []])
def test_a_formula_without_a_value_is_refused(file, rows, stored):
    with pytest.raises(InputError, match=r"formula in cell A\d has no stored value"):
        load_graph(file(workbook([*rows, ["=B2", "=B2+1"]], ("<v />", stored))))


def test_a_formula_with_a_value_is_read(file):
    content = workbook([*EDGES, [2, "=B2+1"]], ("<v />", "<v>3</v>"))
    assert list(load_graph(file(content)).graph.edges) == [(1, 2), (2, 3)]


def test_formulas_matter_only_where_they_are_used(file):
    path = file(workbook([["source", "target", "color"], [1, 2, "=1+1"]]))
    assert list(load_graph(path).graph.edges) == [(1, 2)]
    with pytest.raises(InputError, match="formula in cell C2"):
        load_graph(path, ReadOptions(weight="color"))
    with pytest.raises(InputError, match="formula in cell C2"):
        read_coloring(path, nx.path_graph([1, 2]))


def test_the_limits_are_applied_before_parsing(file, monkeypatch):
    path = file(workbook(EDGES * 9))
    monkeypatch.setitem(_options.LIMITS, "edges", 9)
    monkeypatch.delattr(openpyxl, "load_workbook")
    with pytest.raises(InputError, match="limit of 9 edges"):
        load_graph(path)


def shared_strings(*texts):
    """A workbook as Excel writes it, with the texts as the second ends of edges from 1."""
    rows = [["source", "target"], *([1, 700 + i] for i in range(len(texts)))]
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    part = f'<Override PartName="/xl/strings.xml" ContentType="{kind}"/>'
    cells = [(f't="n"><v>{700 + i}<', f't="s"><v>{i}<') for i in range(len(texts))]
    content = io.BytesIO(workbook(rows, ("<Default ", part + "<Default "), *cells))
    items = "".join(f"<si><t>{text}</t></si>" for text in texts)
    space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    with zipfile.ZipFile(content, "a") as archive:
        archive.writestr("xl/strings.xml", f'<sst xmlns="{space}">{items}</sst>')
    return content.getvalue()


ESCAPES = {
    "Room_x0041_1": "RoomA1",
    "Room_x005F_x0041_1": "Room_x0041_1",
    "_x005F_x005F_": "_x005F_",
    "ax005F_b": "ax005F_b",
    "_xD83D__xde00_": "😀",
    "end_x000D_": "end",
}


def test_escapes_are_read_as_the_standard_says(file):
    inline = workbook([EDGES[0], *([1, text] for text in ESCAPES)])
    for content in (inline, shared_strings(*ESCAPES)):
        assert list(load_graph(file(content)).graph) == ["1", *ESCAPES.values()]


def test_what_looks_like_an_escape_is_written_escaped(tmp_path):
    graph, path = nx.path_graph([*ESCAPES, "_x0041_x0042_"]), tmp_path / "out.xlsx"
    export_graph(path, graph, colors := {node: node for node in graph})
    assert read_coloring(path, graph).colors == colors
    with zipfile.ZipFile(path) as archive:
        assert any(b">Room_x005F_x0041_1<" in archive.read(it) for it in archive.namelist())


def test_merged_cells_hold_their_value_in_every_row(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Spring"], ["Student", "Course"], ["s1", "Art"], [None, "Law"], ["s2"]]:
        book.active.append(row)
    book.active.append([None, "Math"])
    for cells in ("A1:B1", "A3:A4", "B4:B5", "A5:A6"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "e.xlsx")
    graph = load_graph(tmp_path / "e.xlsx", ReadOptions(conflicts_by="Student")).graph
    assert list(graph.edges) == [("Art", "Law"), ("Law", "Math")]


def test_sheets(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "terms.xlsx"
    for title, rows in {"Autumn": EDGES, "Spring": [*EDGES, [2, 3]]}.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    assert "only 'Autumn' was read; --sheet names another: 'Spring'" in load_graph(path).notices[0]
    spring = load_graph(path, options := ReadOptions(sheet="spring"))
    assert (spring.graph.size(), spring.notices) == (2, ())
    with pytest.raises(InputError, match=r"no sheet 'Fall'; give --sheet .*'Autumn' or 'Spring'"):
        load_graph(path, ReadOptions(sheet="Fall"))
    export_graph(tmp_path / "plan.xlsx", spring.graph, {1: 0})
    assert read_coloring(tmp_path / "plan.xlsx", spring.graph, options).colors[1] == 0
