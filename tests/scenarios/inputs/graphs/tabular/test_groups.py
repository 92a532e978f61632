import pandas as pd
import pytest

from scenarios.inputs import InputError, ReadOptions, load_graph
from tests.scenarios.inputs.samples import expected, shape

EXAMS = expected([("Art 1", "Math"), ("Math", "Law"), ("Art 1", "Law"), ("Law", "Bio")], ["Zoo"])
ROWS = [(7, "Art 1"), (8, "Law"), (7, "Math"), (7, "Law"), (8, "Bio"), (9, "Zoo"), (7, "Law")]


@pytest.mark.parametrize(
    "text",
    [
        "Art 1,Math,Law\nLaw,Bio\nZoo\nBio,Law",
        "Zoo\nArt 1\nMath\nLaw\nArt 1\tMath\tLaw\nLaw\tBio",
        '"Art 1" Math Law \n\n# a remark\nLaw Bio Law\nZoo',
    ],
)
def test_the_items_on_a_line_conflict(file, text):
    for loaded in (
        load_graph(file(text), ReadOptions(format="groups")),
        load_graph(file(text, "exams.stu")),
    ):
        assert (shape(loaded.graph), loaded.format, loaded.notices) == (EXAMS, "groups", ())


@pytest.mark.parametrize(
    ("extra", "way", "options"),
    [
        ({}, {"index": False}, {}),
        ({}, {}, {"conflicts_by": "student"}),
        ({}, {"index_label": False, "sep": " "}, {}),
        ({}, {"index": False, "header": False}, {"conflicts_by": "1"}),
        ({}, {"index": False}, {"conflicts_by": "1"}),
        ({"Grade": "A"}, {"sep": ";"}, {}),
        ({"Exam": "oral"}, {}, {"columns": "Course"}),
        ({"Exam": "oral"}, {}, {"columns": "Student,Course"}),
    ],
)
def test_a_row_per_student_and_course(file, extra, way, options):
    text = pd.DataFrame(ROWS, columns=["Student", "Course"]).assign(**extra).to_csv(**way)
    options = ReadOptions(**{"conflicts_by": "Student", **options})
    assert shape(load_graph(file(text), options).graph) == EXAMS


def test_a_column_per_choice_in_a_workbook(tmp_path):
    rows = [("a", "Art 1", "Math", "Law"), ("b", "Law", "Bio", ""), ("c", "Zoo", "", "")]
    pd.DataFrame(rows, columns=["Name", "Exam 1", "Exam 2", "Exam 3"]).to_excel(tmp_path / "e.xlsx")
    assert shape(load_graph(tmp_path / "e.xlsx", ReadOptions(conflicts_by="Name")).graph) == EXAMS


@pytest.mark.parametrize(
    "text",
    [
        "Student,Art 1,Math,Law,Bio,Zoo\na,x,x,x,,\nb,,,x,x,\nc,,,,,x",
        "Student,Art 1,Math,Law,Bio,Zoo\na,1,1,1,0,0\nb,0,0,1,1,0",
        'Student,Courses\na,"Art 1, Math, Law"\nb,Law;Bio\nc,Zoo',
        ",Student,Courses\n0,a,Art 1;Math;Law\n1,b,Law;Bio\n2,c,Zoo",
        "Student,Course\na,\"['Art 1', 'Math', 'Law']\"\nb,['Law' 'Bio']\nc,['Zoo']",
        "Student,Course 1,Course 2\na,Art 1,Math,Law\nb,Law,Bio\nc,Zoo",
    ],
)
def test_ticks_and_packed_cells(file, text):
    assert shape(load_graph(file(text), ReadOptions(conflicts_by="Student")).graph) == EXAMS


@pytest.mark.parametrize(
    ("text", "by"),
    [
        ("Student,Exams\na,1 2\nb,2 3\nc,4", "Student"),
        ("Student,Exam 1,Exam 2\na,1,2.0\nb,2,3.0\nc,4,", "Student"),
        ("Student,Exam.1,Exam.2\na,1,2\nb,2,3\nc,4,NA", "Student"),
        (",0,1\n0,1,2.0\n1,2,3.0\n2,4,", None),
    ],
)
def test_numbered_items(file, text, by):
    graph = load_graph(file(text, "exams.stu"), ReadOptions(conflicts_by=by)).graph
    assert shape(graph) == expected([(1, 2), (2, 3)], [4])


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("Student,Course\na,Art;Law\nb,Bio", "'Art;Law' counts as one label"),
        ("Student,Course\na,Art\nb,Bio", "nothing conflicts"),
        ("Student,ID,Mark\na,7,1\na,8,2", "took the nodes from 'Mark'"),
    ],
)
def test_doubts(file, text, notice):
    assert notice in load_graph(file(text), ReadOptions(conflicts_by="Student")).notices[0]


def test_the_sheet_with_the_column_is_read(tmp_path):
    with pd.ExcelWriter(tmp_path / "e.xlsx") as book:
        pd.DataFrame([["Term", "Spring"]]).to_excel(book, sheet_name="Cover")
        pd.DataFrame(ROWS, columns=["Student", "Course"]).to_excel(book, sheet_name="Enrolment")
    graph = load_graph(tmp_path / "e.xlsx", ReadOptions(conflicts_by="Student")).graph
    assert shape(graph) == EXAMS


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Name,Course\na,b", {"conflicts_by": "Student"}, "one of 'Name, Course'"),
        ("Student,Room,Day\na,b,c", {"conflicts_by": "Student"}, "--columns"),
        ("Student,Course\na,b\n,c", {"conflicts_by": "Student"}, "line 3: .* merged"),
        (
            "Student Course\na Fine Art\nb Law",
            {"conflicts_by": "Student"},
            "line 2: .* has 3 cells",
        ),
        ("Ann: Art, Law\nBo: Law, Bio", {"format": "groups"}, "before a colon"),
        ('[["Art", "Law"], ["Law"]]', {"format": "groups"}, "is JSON"),
        ("p edge 2 1\ne 1 2", {"conflicts_by": "Student"}, "needs a table"),
        ("Student,Course\na,b", {"format": "groups"}, "--conflicts-by"),
        (" ".join(map(str, range(10_001))), {"format": "groups"}, "50,000,000 edges"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refuses(file, text, options, message):
    with pytest.raises(InputError, match=message):
        load_graph(file(text), ReadOptions(**options))
