"""A reading explains each row and cell, or is refused; and it says how it read the table."""

import io
import pickle

import networkx as nx
import numpy as np
import pytest

from scenarios.inputs import InputError, ReadOptions, load_graph, read_coloring, read_lists
from tests.scenarios.inputs.samples import shape, weighed

STUDENT, LISTS = {"conflicts_by": "Student"}, {"format": "adjacency-list"}
PAIR = nx.path_graph("ab")


def graph(words):
    """From "a-b c" to an edge and a node alone."""
    items = [word.replace("_", " ").split("-") for word in words.split()]
    return {it for item in items for it in item}, {frozenset(it) for it in items if it[1:]}


@pytest.mark.parametrize(
    ("text", "options", "right"),
    [
        # Gaps
        ("from,to\na,b\nc,\nd,n/a", {}, "a-b c d"),
        ("from,to\na,b\nc,nil\nd,∅\ne,NaT", {}, "a-b c d e"),
        ("from,to\na,b\nc,[]\nd,{}\ne,set()\nf,()", {}, "a-b c d e f"),
        ("from,to\n{},{a}\n{},{b}", {}, "{}-{a} {}-{b}"),
        ("id,parent\n1,NULL\n2,1\n3,1", {}, "1-2 1-3"),
        ("parent,child\n,r\nr,a", {}, "r-a"),
        ("from,to\nNA,ZA\nBW,NA", {}, "NA-ZA NA-BW"),
        ("from,to\nall,none\nnone,some", {}, "all-none none-some"),
        ("a,b,c,-\nb,a,-,-\nc,a,-,-", LISTS, "a-b a-c"),
        ("Student,C1,C2\n1,Art,-\n2,Law,-\n3,Bio,TBD\n4,Zoo,TBD", STUDENT, "Art Law Bio Zoo"),
        ("Student,Course\n1,Art\n1,Law\n2,Law\n3,", STUDENT, "Art-Law"),
        # Several values in a cell
        ("from,to\na,b;c\nb,c", {}, "a-b a-c b-c"),
        ('from,to\n1,"[2, 3]"\n2,[3]\n4,[]', {}, "1-2 1-3 2-3 4"),
        ('state,neighbors\na,"b,c"\nd,', {}, "a-b a-c d"),
        ("id,name,neighbors\n1,Ann,2 3\n2,Bo,1", {}, "1-2 1-3"),
        ("state,borders\nNew York,Ohio\nOhio,New York; Iowa", {}, "New_York-Ohio Ohio-Iowa"),
        ('state,next\na,"b,c"\nb,"a,c"', LISTS, "a-b a-c b-c"),
        ("0: 1, 2\n1: 2, 3", {}, "0-1 0-2 1-2 1-3"),
        ("a:b,c\nb:a", {}, "a-b a-c"),
        ("0 1,2\n1 0,2\n2 0,1", LISTS, "0-1 0-2 1-2"),
        ("Course,Student\nArt,s1;s3\nLaw,s1;s2\nBio,s4", STUDENT, "Art-Law Bio"),
        (
            'Course,Students\nArt,"Doe, J; Roe, K"\nLaw,"Doe, J"\nBio,"Doe, K"\nZoo,',
            {"conflicts_by": "Students"},
            "Art-Law Bio Zoo",
        ),
        ("Student,Dept,Course\n1,CS,7\n1,MA,7", {**STUDENT, "columns": "Dept+Course"}, "CS_7-MA_7"),
        # Labels that only look like several
        ('Student,Course\n1,"0,0"\n1,"0,1"\n2,"1,0"', STUDENT, "0,0-0,1 1,0"),
        ("Student,Course\n1,h://a/b\n1,h://b/a", STUDENT, "h://a/b-h://b/a"),
        ("Student,Course\n1,Art Law\n1,Art\n2,Art Law\n2,Law", STUDENT, "Art_Law-Art Art_Law-Law"),
        ('Student,Course\n"Doe, J",Art\n"Doe, J",Law\n"Doe, K",Bio', STUDENT, "Art-Law Bio"),
        ('from,to\n"a, b",a\na,b\nb,"a, b"', {}, "a,_b-a a-b b-a,_b"),
        ('from,to\n"0,1","1,1"\n"1,0","0,0"', {}, "0,1-1,1 1,0-0,0"),
        ("from,to\nsp|1|A,sp|2|B\nsp|3|C,sp|4|D", {}, "sp|1|A-sp|2|B sp|3|C-sp|4|D"),
        # Rows of another width, where one reading alone fits
        ("from,to,weight\na,b,1\nb,c\nc,d,2", {}, "a-b b-c c-d"),
        ("from,to,weight\na,b,1,1700\nb,c,2,1701", {}, "a-b b-c"),
        ("from,to,weight\n1,2,7,1700\n2,3,9,1701\n3,4,8,1702", {}, "1-2 2-3 3-4"),
        ("1 2\n2 3 5", {"columns": "1,2"}, "1-2 2-3"),
        ("1 2 1\n3 4\n4 5 1", {}, "1-2 3-4 4-5"),
        # Layouts
        ("4 4 0\n1 2\n1 3\n2 3\n3 4", {}, "1-2 1-3 2-3 3-4"),
        ("from  to\n----  --\nRome  Oslo\nRome  Bern", {}, "Rome-Oslo Rome-Bern"),
        ("from,to\n1,2.0\n2,3.0\n5,", {}, "1-2 2-3 5"),
        ("Node A,Node B\n1,2\nNode A,Node B\n2,3", {}, "1-2 2-3"),
        ("4 5 2\n1 2 9\n2 3 9\n3 1 9\n1 2 8\n2 3 8", {}, "1-2 2-3 1-3 4"),
        ("0 1 1 2\n1 0 2 1", {}, "0-1 1-2"),
        ("0.0,1.0,2.0e+00,0.0\n1.0,2.0,3.0,3.0", {}, "0-1 1-2 2-3 0-3"),
        ("[[0, 1, 1, 2], [1, 0, 2, 1]]", {}, "0-1 1-2"),
    ],
)
def test_reads(file, text, options, right):
    found = load_graph(file(text), ReadOptions(**options)).graph
    assert shape(nx.relabel_nodes(found, str)) == graph(right)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (
            "Course,Student\nArt,s1\n,s3\nLaw,s1",
            STUDENT,
            "line 3: .* 's3' has no value in `Course`",
        ),
        ('Student,Course\ns1,Art\n"""",Law', STUDENT, "line 3: .* no value in `Student`"),
        ("Student,C1,C2,C3\n1,7,8,0\n2,9,0,0", STUDENT, "line 3: '0' seems to mark a gap"),
        ("Student,Course\n1,Art\n1,Law\nTotal,2", STUDENT, "line 4: .* totals"),
        ("Student,Course\n1,7,8\n2,8,9", STUDENT, "line 2: .* 3 cells where the header has 2"),
        ("Student,Dept,Course\n1,CS,7\n1,MA,7", STUDENT, r"--columns Dept\+Course"),
        ("Student,Course\na,Art/Law\nb,Law\nc,Art", STUDENT, "line 2: 'Art/Law' may be one"),
        ("from,to,weight\na,b,1\nc,,2", {}, "line 3: .* no value in `to`"),
        ("Student,Course\n1,Art\n1,Law\n2,Law,Math", STUDENT, "line 4: .* 3 cells"),
        ("node,n1,n2\na,b,c\nb,c,\nc,d,", {}, "'node' holds nodes too"),
        ("Student,Course\n1,Art/Law\n2,Law/Math\n3,Math/Art", STUDENT, "may be one label"),
        ("from,to,km\na,b,1\nb,c,2\nEnd", {"weight": "km"}, "line 4: 'End' has 1 cell"),
        ("1,2;\n2,3;\n3,4;", {}, "no row has two ends"),
        ("from,to\na,b\n\nname,color\na,red", {}, "line 4: .* another table"),
        ("from,to,from,to\na,b,c,d", {}, "`from` twice"),
        ("from,to\na,#REF!", {}, "line 2: '#REF!' is a formula's error"),
        (
            "from,to,type,w\np,q,road,1\np-r,road,2\np,s,road,3",
            {},
            "line 3: .* 3 cells .* --columns",
        ),
        ("from,to\nParis,Rome\nWashington, DC,Rome", {"columns": "from,to"}, "line 3: .* 3 cells"),
        ("from,to,km\na,b,12,5\nb,c,87,5", {"weight": "km"}, "line 2: .* 4 cells"),
        (
            "from,to,weight\n1,2,3,70\n2,3,1,71\n3,4,2,72\n4,1,2,73",
            {},
            "--columns 2,3 .* --columns 1,2",
        ),
        ("0: 1, 2\n1: 2, 3\n2: 3, 0", {"format": "edge-list"}, "line 1: has a colon"),
        (",a,b,c\na,0,1,1\nb,1,0\nc,1,0,0", {"format": "matrix"}, "line 3: .* 3 cells"),
        ("from;to;km\na;b;1,5\nb;c;2.5\nc;d;1.250", {"weight": "km"}, "'1.250' may be two numbers"),
        *(
            ("AP,X [m],Y [m]\na,0,1\nb,1,0", {"format": it}, "coordinates .* --range")
            for it in (None, "matrix", "edge-list", "adjacency-list", "groups")
        ),
        ("name,latitude,longitude\na,52,13", {}, "coordinates"),
        ("[Exams:2]\n120, 1, 3\n120, 1, 2", {"format": "groups"}, "ITC-2007"),
        ("Name: Toy\nCourses: 4\nRooms: 3", {}, r"\.ctt"),
        ("<NUMBER OF ZONES> 24\n1 2", {}, "TNTP"),
    ],
)
def test_refuses(file, text, options, message):
    with pytest.raises(InputError, match=message):
        load_graph(file(text), ReadOptions(**options))


@pytest.mark.parametrize(
    ("save", "name"),
    [(np.save, "numpy"), (np.savez, "numpy"), (lambda to, it: pickle.dump(it, to), "pickle")],
)
def test_binary_files_are_refused_by_name(file, save, name):
    save(stream := io.BytesIO(), np.eye(3))
    with pytest.raises(InputError, match=name):
        load_graph(file(stream.getvalue()))


@pytest.mark.parametrize(
    ("text", "options", "weights"),
    [
        ("from;to;weight\n1;2;1.250\n1;3;12,5", {}, [1250, 12.5]),
        ("from;to;weight\n1;2;1.250\n1;3;980", {}, [1250, 980]),
        ("from;to;weight\n1;2;1.250,5\n1;3;1,250", {}, [1250.5, 1.25]),
        ('from,to,weight\n1,2,"1,250"\n1,3,12.5', {}, [1250, 12.5]),
        ("from,to,weight\n1,2,1.250\n1,3,980", {}, [1.25, 980]),
        (";1;2;3\n1;0;1.250;12,5\n2;1.250;0;0\n3;12,5;0;0", {}, [1250, 12.5]),
        ("1\t2,7\t3,9\n2\t1,7\n3\t1,9", LISTS, [7, 9]),
        ("1 2,7 3,9\n2 1,7\n3 1,9", LISTS, [7, 9]),
        ("1: 2(7), 3(9.5)\n2: 1(7)\n3:", LISTS, [7, 9.5]),
    ],
)
def test_weights(file, text, options, weights):
    found = load_graph(file(text), ReadOptions(weight="weight", **options)).graph
    assert weighed(found) == dict(zip([(1, 2), (1, 3)], weights, strict=True))


@pytest.mark.parametrize(
    ("header", "arc"),
    [("head,relation,tail", "pq"), ("subject,predicate,object", "pq"), ("head,note,tail", "qp")],
)
def test_a_triple_points_from_head_to_tail_and_an_arc_the_other_way(file, header, arc):
    found = load_graph(file(f"{header}\np,likes,q"), ReadOptions(directed=True)).graph
    assert list(found.edges) == [tuple(arc)]


@pytest.mark.parametrize(
    ("text", "colors"),
    [
        ("node,channels\na,1-3 9-10 13", [1, 2, 3, 9, 10, 13]),
        ('node,channels\na,"1 to 3, 6"', [1, 2, 3, 6]),
        ('{"a": "1-3"}', [1, 2, 3]),
        ("node,slots\na,9-11 11-13", ["9-11", "11-13"]),
        ("a,1-3,Mon", ["1-3", "Mon"]),
        ("node;frequency\na;87,5\na;1.250", ["87.5", 1250]),
        ("node;frequency\na;87,5", ["87.5"]),
        ("node;frequencies\na;87,5 88,1", ["87.5", "88.1"]),
        ("node;channels\na;1,6", [1, 6]),
        ("node,c1,c2\na,1,n/a", [1]),
        ("node,allowed,forbidden\na,1 2,3", [1, 2]),
    ],
)
def test_lists(file, text, colors):
    assert read_lists(file(text), PAIR) == {"a": colors}


@pytest.mark.parametrize("read", [read_lists, read_coloring])
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("node,forbidden\na,1", "'forbidden' seems to hold forbidden"),
        ("node,Not allowed\na,1", "forbidden"),
        ('[{"node": "a", "excluded": 1}]', "forbidden"),
        ("node,room,color\na,12,1\nb,3", "line 3: 'b,3' has 2 cells"),
    ],
)
def test_refused_lists_and_colorings(file, read, text, message):
    with pytest.raises(InputError, match=message):
        read(file(text), PAIR)


@pytest.mark.parametrize(
    ("text", "options", "reading"),
    [
        (
            "km,from,to\n9,Rome,Oslo\n8,Rome,Bern",
            {},
            "edges from `from` to `to`: Rome–Oslo, Rome–Bern; left out `km`",
        ),
        ("1 2\n2 3\n3 4\n4 5\n", {}, "edges from column 1 to column 2: 1–2, 2–3, 3–4, …"),
        (",a,b\na,0,1\nb,1,0", {}, "edges from row to column of a 2 × 2 matrix: a–b"),
        ("a b c", LISTS, "a node and its neighbors in each row: a–b, a–c"),
        (
            "Student,Course\n1,Art\n1,\x1b",
            STUDENT,
            r"edges between the items in `Course` that share `Student`: Art–\x1b",
        ),
        ("p edge 2 1\ne 1 2", {}, None),
    ],
)
def test_the_reading_of_a_graph(file, text, options, reading):
    assert load_graph(file(text), ReadOptions(**options)).reading == reading


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("1 2\n2 3\n3 1\n4 -1", "took -1 for a node"),
        ("1: 2 3 -1\n2: 1 -1\n3: 1 -1", "took -1 for a node"),
        ("from,to,connected\na,b,1\nb,c,0", "whatever it says under 'connected'"),
    ],
)
def test_a_cell_that_may_deny_its_edge_gets_a_notice(file, text, notice):
    assert notice in " ".join(load_graph(file(text)).notices)


def test_the_reading_of_lists_and_colorings(file):
    path = file("AP,x,y,Channel\na,0,0,6\nb,1,1,")
    assert (
        read_coloring(path, PAIR).reading == "colors of `AP` in `Channel`: a: 6; left out `x`, `y`"
    )
    assert (
        read_lists(file("a,1,2\nb,3"), PAIR).reading
        == "lists of column 1 in column 2 and on: a: 1, 2; b: 3"
    )
