"""Edge lists whose first two columns are integers."""

import re
from dataclasses import replace
from itertools import islice

from actors import ArrayGraph
from scenarios.inputs._builder import Builder
from scenarios.inputs._labels import integer_or_text
from scenarios.inputs._loaded_graph import Entries, LoadedGraph, loaded_from_arrays
from scenarios.inputs.graphs.tabular._adjacency import heads_neighbors
from scenarios.inputs.graphs.tabular._counts import leading_numbers
from scenarios.inputs.graphs.tabular._edge_notices import (
    KONECT_START,
    Tally,
    notice_doubts,
    notice_further_columns,
)
from scenarios.inputs.graphs.tabular._edge_tables import edge_reading
from scenarios.inputs.graphs.tabular._edge_weights import weight_column
from scenarios.inputs.graphs.tabular._matrices import matrix_in
from scenarios.inputs.graphs.tabular._other_shapes import (
    may_list_neighbors,
    refuse_node_table,
    refuse_other_shapes,
)
from scenarios.inputs.graphs.vectorized._body import Body, UniformFile
from scenarios.inputs.graphs.vectorized._lines import NotUniform, Shape
from scenarios.inputs.tables._delimiters import SPACES
from scenarios.inputs.tables._edge_columns import Layout, find_layout
from scenarios.inputs.tables._rows import Table, read_table


def read_edge_list(file: UniformFile, name: str) -> LoadedGraph:
    head, table = file.head, read_table(file.head)
    layout = _layout(file, table)
    line, cells = first = table.head[layout.start]
    if table.delimiter not in tuple(" \t,;|") or len(cells) < 2:
        raise NotUniform
    body = file.body(line, Shape(table.delimiter.encode(), len(cells), b"#%"))
    graph, dropped = ArrayGraph.from_pairs(body.pairs, team=file.team)
    tally = Tally(body.pairs, [*map(int, cells[:2])], body.entries, len(graph), {}, file.team)
    if _may_be_counts(table, tally, graph):
        raise NotUniform
    builder = Builder(head)
    reading = edge_reading(head, table, layout, weight_column(head, builder, table, layout))
    edges = [f"{u}–{v}" for _, (u, v, *_) in islice(reading.rows(), 4)]
    reading.say(f"edges from {reading.name(0)} to {reading.name(1)}", edges)
    notice_further_columns(head, table, layout, [first])
    notice_doubts(head, tally, _with_comments(table, body), layout, {len(cells)})
    entries = Entries((), body.pairs.ravel(), by_index=False)
    return loaded_from_arrays(head, name, graph, dropped, entries, builder.weights.left_out())


def _layout(file: UniformFile, table: Table) -> Layout:
    """Where the careful reader would look at every row to decide, it must."""
    head = file.head
    konect = KONECT_START.match(head.text[:4000])
    if (table.is_short and not file.head_is_all) or (konect and konect[1].lower() == "bip"):
        raise NotUniform
    if len(table.head) < 4 or heads_neighbors(table) or matrix_in(head, table) is not None:
        raise NotUniform
    refuse_node_table(head, table)
    layout = find_layout(head, table)
    refuse_other_shapes(head, table, layout)
    rows = [cells for _, cells in table.head[layout.start :]]
    if not rows or layout.columns != (0, 1) or layout.shifted or layout.header in rows:
        raise NotUniform
    if layout.header is not None and len(layout.header) != len(rows[0]):
        raise NotUniform
    if not file.head_is_all and layout.header is None and _could_list_each_other(rows):
        raise NotUniform
    return layout


def _could_list_each_other(rows: list[list[str]]) -> bool:
    """Rows that list neighbors are all nodes, so a weight such as 0.5 or {} rules that out."""
    further = (cell for row in rows for cell in row[2:])
    return may_list_neighbors(rows) and all(type(integer_or_text(it)) is int for it in further)


def _may_be_counts(table: Table, tally: Tally, graph: ArrayGraph) -> bool:
    """Whether the first row comes anywhere near counting the others, also as METIS does."""
    first, rows = table.head[0][1], tally.entry_count - 1
    if len(first) > 2 and all(it.isdecimal() and len(it) < 19 for it in first[:2]):
        nodes, edges = map(int, first[:2])
        if rows <= nodes <= 2 * tally.node_count and rows <= 2 * edges <= 2 * len(first) * rows:
            return True
    lines, numbers = leading_numbers(table.head)
    if not lines or len(first) == 1:
        return bool(lines)
    (nodes, edges), least = numbers, tally.node_count - 2
    tops_all = nodes <= least + 3 or tally.total(graph.labels > nodes) <= 1
    fits = edges in (rows, rows // 2) or (edges > nodes and tops_all)
    return (nodes >= least and fits) or (nodes == rows and edges >= least)


def _with_comments(table: Table, body: Body) -> Table:
    """Add the comments below the table's head, as far as their cells are beyond doubt."""
    comments, spaced = dict(table.comments), table.delimiter == SPACES
    for line, text in body.comments.items():
        if line not in comments:
            if re.search(r'[][(){}"]', text) or not (spaced or str(table.delimiter) not in text):
                raise NotUniform
            comments[line] = text.split() if spaced else [text.strip()]
    return replace(table, comments=comments)
