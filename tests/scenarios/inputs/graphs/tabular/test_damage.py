"""Random graphs in each layout, with one row or cell damaged as people do.

The result must be the same graph, the graph that the damaged file plainly states, or a refusal.
"""

import csv
import io
from itertools import combinations
from random import Random
from typing import NamedTuple

import networkx as nx
import pytest

from scenarios.inputs import InputError, ReadOptions, load_graph

NAMES = ["Rome", "Oslo", "Bern", "Riga", "New York", "Lima", "Kyiv", "Doha", "Baku", "Suva"]
LABELS = [NAMES, [f"n{i}" for i in range(10)], [str(i) for i in range(11, 21)]]
GAPS = ["", "-", "n/a", "NULL"]


class Layout(NamedTuple):
    header: list[str]
    rows: list[list[str]]
    #: The columns in which a cell may name several nodes.
    lists: list[int]
    options: dict
    #: From rows whose cells are lists of values, to the nodes and the edges.
    meaning: object


def edge_table(rng, graph):
    details = {
        "weight": lambda: str(rng.randint(1, 30)),
        "km": lambda: str(rng.randint(1, 99) + 0.5),
        "type": lambda: rng.choice(["road", "rail"]),
    }
    extra = rng.sample(list(details), rng.randint(0, 2))
    rows = [[u, v, *(details[it]() for it in extra)] for u, v in graph.edges]

    def meaning(rows):
        nodes = [node for row in rows for node in row[0] + row[1]]
        return nodes, [(u, v) for row in rows for u in row[0] for v in row[1]]

    return Layout(rng.choice([["from", "to", *extra], []]), rows, [1], {}, meaning)


def neighbor_lists(rng, graph):
    def meaning(rows):
        rows = [[node for cell in row for node in cell] for row in rows]
        return [it for row in rows for it in row], [(row[0], v) for row in rows for v in row[1:]]

    return Layout([], [[u, *graph[u]] for u in graph], [1], {"format": "adjacency-list"}, meaning)


def enrolments(rng, graph):
    students = {f"s{i}": edge for i, edge in enumerate(graph.edges)}
    header = rng.choice([["Student", "Course"], ["Student", "Course 1", "Course 2"]])
    rows = [[name, *edge] for name, edge in students.items()]
    if len(header) == 2:
        rows = [[name, course] for name, edge in students.items() for course in edge]

    def meaning(rows):
        groups = {}
        for names, *cells in rows:
            for name in names:
                groups.setdefault(name, []).extend(it for cell in cells for it in cell)
        nodes = [it for group in groups.values() for it in group]
        return nodes, [pair for group in groups.values() for pair in combinations(group, 2)]

    return Layout(header, rows, [1], {"conflicts_by": "Student"}, meaning)


def matrix(rng, graph):
    nodes = list(graph)
    rows = [[u, *(str(int(graph.has_edge(u, v))) for v in nodes)] for u in nodes]

    def meaning(rows):
        cells = ((row[0], v, it) for row in rows for v, it in zip(nodes, row[1:], strict=True))
        return nodes, [(u, v) for names, v, it in cells for u in names if it == ["1"]]

    return Layout(["", *nodes], rows, [], {}, meaning)


def points(rng, graph):
    rows = [[u, str(rng.randint(0, 40) + 0.5), str(rng.randint(0, 40)), "6"] for u in graph]

    def meaning(rows):
        places = {u: complex(float(*x), float(*y)) for (u,), x, y, _ in rows}
        return places, [
            (u, v) for u, v in combinations(places, 2) if abs(places[u] - places[v]) <= 15
        ]

    return Layout(["AP", "x", "y", "Channel"], rows, [], {"range": 15}, meaning)


def damage(rng, layout, labels):
    """Returns its name, the rows as written, and the rows of values that they plainly state."""
    written = [list(row) for row in layout.rows]
    stated = [[[cell] for cell in row] for row in written]
    index = rng.randrange(len(written))
    row, column = written[index], rng.randrange(len(written[index]))
    ragged = layout.options.get("format") or "Course 2" in layout.header
    kind = rng.choice(["gap", "lost cell", "stray cell", "two values", "mistyped", "repeat"])
    if kind == "gap":
        row[column], stated[index][column] = rng.choice(GAPS), []
    elif kind == "lost cell" and not (ragged and column == 0):
        del row[column]
        stated[index][column] = []
    elif kind == "stray cell" and not ragged:
        row.insert(column + 1, rng.choice(["Jr", "5"]))
    elif kind == "two values" and layout.lists and row[1:]:
        known = [it for other in written if other is not row for it in other if it in labels]
        stated[index][1] = [rng.choice(known), rng.choice(known)]
        row[1] = rng.choice([";", "|", ",", "; "]).join(stated[index][1])
    elif kind == "mistyped" and column and not (ragged and column == 1):
        row[column - 1 : column + 1] = [row[column - 1] + rng.choice(";|") + row[column]]
    elif kind == "repeat" and layout.header:
        written.insert(index, layout.header)
    return kind, written, stated


def graph_of(layout, rows):
    try:
        nodes, edges = layout.meaning(rows)
    except (TypeError, ValueError):  # it states no graph
        return None
    return set(nodes), {frozenset(edge) for edge in edges if edge[0] != edge[1]}


def read(path, layout, rows, delimiter):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows([layout.header, *rows])
    path.write_text(stream.getvalue())
    graph = load_graph(path, ReadOptions(**layout.options)).graph
    return set(map(str, graph)), {frozenset(map(str, edge)) for edge in graph.edges}


@pytest.mark.parametrize("count", [40, pytest.param(600, marks=pytest.mark.slow)])
@pytest.mark.parametrize("write", [edge_table, neighbor_lists, enrolments, matrix, points])
def test_one_damaged_row_or_cell(tmp_path, write, count):
    path, refused, wrong = tmp_path / "table.csv", 0, []
    for seed in range(count):
        rng = Random(seed)
        labels = rng.choice(LABELS)
        graph = nx.gnm_random_graph(rng.randint(6, 10), rng.randint(10, 15), seed)
        layout = write(rng, nx.relabel_nodes(graph, labels.__getitem__))
        delimiter = rng.choice(",;\t")
        whole = graph_of(layout, [[[cell] for cell in row] for row in layout.rows])
        assert read(path, layout, layout.rows, delimiter) == whole, seed
        kind, written, stated = damage(rng, layout, labels)
        try:
            if read(path, layout, written, delimiter) not in (whole, graph_of(layout, stated)):
                wrong.append((seed, kind, path.read_text()))
        except InputError:
            refused += 1
    assert not wrong
    assert refused < 0.7 * count
