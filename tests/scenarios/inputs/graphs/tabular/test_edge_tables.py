import openpyxl
import pytest

from scenarios.inputs import InputError, ReadOptions, load_graph
from tests.scenarios.inputs.samples import expected, shape

CITIES = [("Zoë", "New York"), ("New York", "007")]
PATH = [(1, 2), (2, 3)]


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("Zoë,New York\nNew York,007", CITIES),
        ("Zoë\tNew York\nNew York\t007", CITIES),
        ('Zoë "New York"\n"New York" 007', CITIES),
        ("Zoë;New York;1,5\nNew York;007;2,5", CITIES),
        (' SOURCE , Target \n\n Zoë , "New York" \n,\nNew York,007,,', CITIES),
        ("Flights, 2024\n\nweight;to;id;from\n1;New York;0;Zoë\n2;007;1;New York", CITIES),
        ("sep=|\nsrc|dst\nZoë|New York\nNew York|007", CITIES),
        ("# source,target\nZoë,New York\n# a remark\nNew York,007", CITIES),
        ("from,to\nZoë,New York\nfrom,to\nNew York,007", CITIES),
        ("Exam A,Exam B\nZoë,New York\nNew York,007", CITIES),
        ("id,person,friend\n0,Zoë,New York\n1,New York,007", CITIES),
        ("person,friend,weight,remarks\nZoë,New York,1,x\nNew York,007,2,y", CITIES),
        ("u v\n1 2\n2 3", PATH),
        ("My little graph\n1 2\n2 3", PATH),
        ("Roads\nsource target\n1 2\n2 3", PATH),
        ("1\t2\n2 3 # bridge", PATH),
        ("1 2 {'weight': 1, 'kind': 'x'}\n2 3 {}", PATH),
        ("node1,node2\n1,2\n2,3", PATH),
        ("1 -> 2\n2 -> 3", PATH),
        ("node1,node2\nnode3,node4", [("node1", "node2"), ("node3", "node4")]),
        ("a b\nu v", [("a", "b"), ("u", "v")]),
        ("start end\nstart a", [("start", "end"), ("start", "a")]),
        ("source,target\n#x,#y", [("#x", "#y")]),
        ('"Doe, J",b\nb,c', [("Doe, J", "b"), ("b", "c")]),
    ],
)
def test_reads(file, text, edges):
    assert shape(load_graph(file(text)).graph) == expected(edges)


@pytest.mark.parametrize(
    ("text", "options", "edges"),
    [
        ("x,y,z\n9,1,2\n9,2,3", {"columns": "Y, z"}, PATH),
        ("x,y,z\n9,1,2\n9,2,3", {"columns": "2,3"}, PATH),
        ("9 1 2\n9 2 3", {"columns": "2,3"}, PATH),
        ("3 2\n1 2\n2 3", {"header": True}, PATH),
        ("from,to\n1,2", {"header": False}, [("from", "to"), ("1", "2")]),
        ("1:2\n2:3", {"delimiter": ":"}, PATH),
        ("a,1 b,2", {"delimiter": "space"}, [("a,1", "b,2")]),
        ("2: 1 3", {"format": "adjacency-list"}, PATH),
    ],
)
def test_options(file, text, options, edges):
    assert shape(load_graph(file(text), ReadOptions(**options)).graph) == expected(edges)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n3\n4 5", "line 2: '3' has 1 cell where rows need 2"),
        ("a,b\n,c\n", "line 2"),
        ('a,b\nb,c,"open\nc,d', "line 2: a quote"),
        ("Paris Rome\nNew York Boston", "line 2: .*quote labels"),
        ("1 2 3 4\n2 3 4\n3 4", "--format adjacency-list"),
        ("x,y,z\n1,2,3", "--columns"),
        ("source,weight\na,1\nb,2", "second column is 'weight'"),
    ],
)
def test_refuses(file, text, message):
    with pytest.raises(InputError, match=message):
        load_graph(file(text))


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("person,friend\nAnn,Bob", "--header if it is a header"),
        ("4 2\n1 2\n2 3", "counts of nodes and edges"),
        ("u v\n1 2", "--no-header"),
        ("1 2 7\n2 3 8", "--columns"),
        ("Bob Ann\nBOB Eve", "'Bob' and 'BOB' count as different nodes"),
        ("Zoë a\nZoe\u0308 b", "count as different nodes"),
        ("1 2\n2.0 3", "'2' and '2.0'"),
        ("from,to\na,#N/A", "took '#N/A' for an empty cell"),
        ("1 2\n2 x\n3 4", "integers except 'x'"),
        ("#a #b\nc #a", "put such labels in quotes"),
        ("0,1\na,b\nb,c", "--no-header"),
        ("Title here\na b\nb c", "--header"),
    ],
)
def test_a_guess_is_announced(file, text, notice):
    assert any(notice in found for found in load_graph(file(text)).notices)


@pytest.mark.parametrize("text", ["1 2\n2 3", "a b\nb c", "Source,Target,Weight\na,b,1"])
def test_a_clean_file_gets_no_notice(file, text):
    assert load_graph(file(text)).notices == ()


def test_workbook_with_a_cover_sheet_a_title_and_a_margin(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["About this file"])
    sheet = book.create_sheet("Edges")
    for row in [["Roads"], [], ["Weight", "Target", "Source"], [0.5, 2.0, 1], [], [1, " 3", 2]]:
        sheet.append([None, *row])
    book.save(tmp_path / "roads.xlsx")
    loaded = load_graph(tmp_path / "roads.xlsx")
    assert shape(loaded.graph) == expected(PATH)
    assert "only 'Edges' was read" in loaded.notices[0]
