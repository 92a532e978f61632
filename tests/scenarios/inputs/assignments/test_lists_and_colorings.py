import networkx as nx
import pytest

from actors import ArrayGraph
from scenarios.inputs import InputError, ReadOptions, load_graph, read_coloring, read_lists
from scenarios.inputs.assignments._keys import NeedsGraph
from scenarios.inputs.text._json import read_json

NUMBERED = nx.path_graph([2, 1, 3])
NAMED = nx.path_graph(["Zoë", "New York", "a,b"])


@pytest.mark.parametrize(
    "text",
    [
        '{"1": [2412, 2437], "2": ["2412"], "3": []}',
        '{"lists": {"1": [2412, 2437.0, 2412], "2": 2412, "3": null}}',
        '[{"node": 1, "colors": [2412, 2437]}, [2, [2412]], [3, []]]',
        "1,2412,2437\n2,2412\n3",
        "1 2412 2437\n2 2412\n3",
        "1: 2412, 2437\n2: 2412\n3:",
        "node,color\n1,2412\n2,2412\n1,2437\n3,",
        "Plan 7\n\nChannel;Note;Node\n2412;x;1\n2437;y;1\n2412;;2\n;;3",
        "node,colors\n1,2412 2437\n2,2412\n3,",
        "node,colors\n1,2412,2437\n2,2412\n3,",
        'node,colors\n1,"[2412, 2437]"\n2,[2412]\n3,[]',
        "id\tc1\tc2\n1.0\t2412\t2437\n2.0\t2412\t\n3.0\t\t",
        "router,choices\n1,2412;2437\n2,2412\n3,",
    ],
)
def test_lists(file, text):
    assert read_lists(file(text), NUMBERED) == {1: [2412, 2437], 2: [2412], 3: []}


@pytest.mark.parametrize(
    ("text", "colors"),
    [
        ("node,color\nZoë,light blue", ["light blue"]),
        ("node,colors\nZoë,red green", ["red", "green"]),
        ("node,colors\nZoe\u0308,red; light blue", ["red", "light blue"]),
        (f"Zoë,-1,007,{10**30}", [-1, "007", 10**30]),
        (f'{{"Zoë": [-1, "007", {10**30}]}}', [-1, "007", 10**30]),
        ('node,color\nZoë,"2,412"\nZoë,"2,437"', ["2,412", "2,437"]),
    ],
)
def test_colors_are_integers_or_names(file, text, colors):
    assert read_lists(file(text.encode("utf-16")), NAMED) == {"Zoë": colors}


@pytest.mark.parametrize(
    "text",
    [
        '{"New York,a,b": [1, 2]}',
        '{"New York a,b": [1, 2]}',
        """{"('New York', 'a,b')": [1, 2]}""",
        '{"New York": {"a,b": [1, 2]}}',
        '[["New York", "a,b", [1, 2]]]',
        '[{"source": "New York", "target": "a,b", "colors": [1, 2]}]',
        'source,target,color\nNew York,"a,b",1\n"a,b",New York,2',
        "New York;a,b;1;2",
    ],
)
def test_edge_lists(file, text):
    assert read_lists(file(text), NAMED, edges=True) == {("New York", "a,b"): [1, 2]}


@pytest.mark.parametrize(
    ("text", "edges", "message"),
    [
        ('{"1": [0], "1": [1]}', False, "'1' appears twice"),
        ('{"1": [0], " 1": [1]}', False, "two different lists"),
        ('{"9": [0]}', False, "no node '9'"),
        ("9,0\n1,0", False, "line 1: the graph has no node '9'"),
        ("x,red\n1,red", False, "line 1: the graph has no node 'x'"),
        ('{"1": [true]}', False, "a color of '1'"),
        ('{"1": [0],\n}', False, "line [12]: not valid JSON"),  # 3.13 points at the comma
        ("node,color\n1,#REF!", False, "line 2: '#REF!' is a formula's error"),
        ("node,x,y\n1,2,3", False, "head them 'color'"),
        ("source,target,color\n1,2,0", False, "one for each node"),
        ("node,color\n1,2\n1,3", True, "one for each edge"),
        ("2,3,0", True, "no edge '2' - '3'"),
        ('{"1": [0]}', True, "names no edge"),
        ("", False, "is empty"),
        ("node,2412,2437\n1,1,0", False, "head them 'color'"),
    ],
)
def test_refused_lists(file, text, edges, message):
    with pytest.raises(InputError, match=message):
        read_lists(file(text), NUMBERED, edges=edges)


@pytest.mark.parametrize(
    "text",
    [
        "node,color\n1,5\n2,6\n3,7",
        ",Colour,Vertex\n0,5,1\n1,6,2\n2,7,3",
        "3 7\n2 6\n1 5",
        "1: 5\n2: 6\n3: 7",
        "1=5\n2=6\n3=7",
        "c by some solver\ns col 3\nl 1 5\nl 2 6\nl 3 7",
        "5\n6\n7",
        "color\n5\n6\n7",
        "5 6 7",
        "[5, 6, 7]",
        '{"1": 5, "2": "6", "3": 7}',
        '{"colors": 3, "coloring": {"1": 5, "2": 6, "3": 7}}',
    ],
)
def test_colorings(file, text):
    loaded = read_coloring(file(text), NUMBERED)
    assert (loaded.colors, loaded.edges) == ({1: 5, 2: 6, 3: 7}, False)


@pytest.mark.parametrize("text", ["1 2 5\n1 3 6", '{"1-2": 5, "1-3": 6}', "[[1,2,5], [1,3,6]]"])
def test_edge_colorings(file, text):
    loaded = read_coloring(file(text), NUMBERED)
    assert (loaded.colors, loaded.edges) == ({(1, 2): 5, (1, 3): 6}, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,0\n1,1", "line 2: node '1' has more than one color"),
        ("source,target,color\n1,2,0\n2,1,1", "line 3: edge .* more than one color"),
        ("0\n1", "2 colors for 3 nodes"),
        ("0 1\n1 0\n2 1", "no node '0'"),
        ('{"1": "NaN"}', "no color"),
        ('{"1": 0, "1,2": 0}', "both nodes and edges"),
    ],
)
def test_refused_colorings(file, text, message):
    with pytest.raises(InputError, match=message):
        read_coloring(file(text), NUMBERED)


@pytest.mark.parametrize(
    ("read", "text", "notice"),
    [
        (read_coloring, "1,red\n2,Red", "'red' and 'Red' count as different colors"),
        (read_coloring, "1,2.5", "kept as names"),
        (read_coloring, "0\n1\n0", "ascending order"),
        (read_lists, 'node,color\n1,"2,412"', "as several colors"),
    ],
)
def test_a_doubt_is_announced(file, read, text, notice):
    notices = []
    read(file(text), NUMBERED, notices=notices)
    assert len(notices) == 1
    assert notice in notices[0]


@pytest.mark.parametrize("graph", [ArrayGraph.from_pairs(list(NUMBERED.edges))[0], None])
def test_a_graph_in_arrays_or_none_at_all(file, graph):
    for text in ("1,5,6\n2,7", "Station,Channels\n1,5 6\n2,7", '{"1": [5, 6], "2": [7]}'):
        assert read_lists(file(text), graph) == {1: [5, 6], 2: [7]}
    assert read_coloring(file("1 5\n3 6"), graph).colors == {1: 5, 3: 6}
    assert read_coloring(file("source,target,color\n3,1,5"), graph).colors == {(3, 1): 5}
    with pytest.raises(InputError if graph else NeedsGraph):
        read_lists(file("2,3,0"), graph, edges=True)


@pytest.mark.parametrize("text", ["5\n6\n7", ",Mast,color\n0,1,5\n1,2,6\n2,3,7", "1 2 5\n1 3 6"])
def test_what_only_the_graph_can_settle_is_not_guessed(file, text):
    with pytest.raises(NeedsGraph):
        read_coloring(file(text), None)


@pytest.mark.parametrize(
    "text",
    ["9,4\n1,5\n2,", "AP,x,y,Channel\n9,1,2,4\n1,2,3,5\n2,3,1,", '{"9": 4, "1": 5, "2": null}'],
)
def test_nodes_may_have_come_or_gone(file, text):
    gone = []
    assert read_coloring(file(text), NUMBERED, gone=gone).colors == {1: 5, 2: None}
    assert gone == ["9"]
    with pytest.raises(InputError, match="no node '9'"):
        read_coloring(file("9,4\n8,5"), NUMBERED, gone=gone)


def test_json_inputs_keep_their_floats_and_may_not_repeat_a_key(file):
    assert repr(read_json(file('{"a": [1.0, 0.5]}'), ReadOptions())) == "{'a': [1.0, 0.5]}"
    with pytest.raises(InputError, match="'Art' appears twice"):
        read_json(file('{"Art": 1, "Art": 2}'), ReadOptions())


def test_colors_alone_follow_the_order_of_the_graphs_file(file):
    loaded = load_graph(file("z y\ny a", "graph"))
    found = read_coloring(file("0\n1\n2"), loaded.arrays, order=loaded.labels)
    assert found.colors == {"z": 0, "y": 1, "a": 2} and loaded.arrays is not None
