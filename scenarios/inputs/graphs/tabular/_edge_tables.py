"""A row per edge: edge lists, CSV, TSV and xlsx."""

from scenarios.inputs._builder import Builder
from scenarios.inputs._errors import counted
from scenarios.inputs._labels import is_number
from scenarios.inputs.graphs.tabular._adjacency import heads_neighbors, read_adjacency_list
from scenarios.inputs.graphs.tabular._counts import add_isolated, find_counts
from scenarios.inputs.graphs.tabular._edge_index import read_edge_index
from scenarios.inputs.graphs.tabular._edge_notices import (
    KONECT_START,
    Tally,
    notice_doubts,
    notice_further_columns,
)
from scenarios.inputs.graphs.tabular._edge_weights import attributes_in, type_column, weight_column
from scenarios.inputs.graphs.tabular._matrices import add_matrix, matrix_in
from scenarios.inputs.graphs.tabular._other_shapes import (
    OTHERS,
    refuse_node_table,
    refuse_other_shapes,
)
from scenarios.inputs.tables._edge_columns import Layout, find_layout
from scenarios.inputs.tables._headings import (
    is_attribute,
    neighbor_columns,
)
from scenarios.inputs.tables._reading import Reading
from scenarios.inputs.tables._rows import Row, Table, read_table, without_remark
from scenarios.inputs.tables._sizes import refuse_endless_rows, refuse_too_many_rows
from scenarios.inputs.tables._spelling import loose
from scenarios.inputs.text._source import Source


def read_edge_table(source: Source, builder: Builder) -> str | None:
    """Returns the name of the format, if the table turned out to have another."""
    refuse_endless_rows(source)
    table = read_table(source)
    if not table.head:
        source.notice("has no edges and no nodes")
    refuse_too_many_rows(source, table)
    refuse_node_table(source, table)
    if read_edge_index(source, builder, [cells for _, cells in table.head[:4]]):
        return None
    if source.options.columns is None and heads_neighbors(table):
        read_adjacency_list(source, builder)
        return "adjacency-list"
    matrix = matrix_in(source, table)
    if matrix is not None and add_matrix(source, builder, matrix, table):
        return "matrix"
    numbered_ends = source.options.columns in (None, "1,2")
    counts = find_counts(source, table) if numbered_ends else None
    layout = Layout(counts.lines) if counts else find_layout(source, table)
    refuse_other_shapes(source, table, layout)
    _read_rows(source, builder, _with_integers(table, layout), layout)
    if counts and counts.nodes:
        add_isolated(source, builder, counts.nodes)
    return None


def _with_integers(table: Table, layout: Layout) -> Table:
    """In a column of integers with a gap, pandas writes 2 as 2.0."""
    rows = [cells for _, cells in table.head[layout.start :]]
    whole = [{row[i].endswith(".0") for row in rows if row[i:] and row[i]} for i in layout.columns]
    if whole not in ([{True}, {False}], [{False}, {True}]):
        return table
    if not all(
        loose(row[i]).isdigit() for row in rows for i in layout.columns if row[i:] and row[i]
    ):
        return table
    table = table.with_rows(list(table.rows()))
    for _, cells in table.rows(layout.start):
        cells[:] = (loose(it) if i in layout.columns else it for i, it in enumerate(cells))
    return table


def edge_reading(source: Source, table: Table, layout: Layout, weights: list[int]) -> Reading:
    first, second = layout.columns
    remedy = f"pass --columns {first + 1},{second + 1} to take these cells as they stand, {OTHERS}"
    used = [layout.columns, weights]
    header = layout.header or []
    return Reading(source, table, layout.start, header, used, remedy=remedy, literal=layout.literal)


def _read_rows(source: Source, builder: Builder, table: Table, layout: Layout) -> None:
    konect = KONECT_START.match(source.text[:4000]) if table.delimiter else None
    left, right = "LR" if konect and konect[1].lower() == "bip" else ("", "")
    if left:
        source.notice("numbers its two sides apart, so their nodes are called L1… and R1…")
    builder.two_way(konect is not None and konect[1].lower() != "asym")
    weights, kind = weight_column(source, builder, table, layout), type_column(source, layout)
    reading = edge_reading(source, table, layout, weights)
    weight = reading.numbers(weights[0]) if weights else str
    first, second = layout.columns
    labels = reading.pieces(first, announced=second in neighbor_columns(layout.header or []))
    node, edge, weighted = builder.node, builder.edge, builder.weights.wanted is not None
    widths: dict[int, Row] = {}
    lone: list[Row] = []
    for row in reading.rows():
        line, cells = row
        tails, heads = labels[cells[first]], labels[cells[second]]
        if not (tails and heads):
            _refuse_lost_end(reading, layout, row, is_first=not builder.node_count)
            for label in (*(left + u for u in tails), *(right + v for v in heads)):
                node(label)
            lone.append(row)
            continue
        if kind is not None:
            builder.two_way("".join(cells[kind : kind + 1]).lower() in ("undirected", "mutual"))
        for u in tails:
            for v in heads:
                edge(node(left + u), node(right + v))
                if weights:
                    builder.weigh(weight(cells[weights[0]]), line)
                elif weighted and cells[-1].startswith("{"):
                    builder.attributes(attributes_in(cells[-1]), line)
                elif weighted:
                    builder.weigh(None, line)
        if len(cells) not in widths:
            widths[len(cells)] = row
    if lone and not builder.entry_count and source.options.columns is None and not layout.header:
        raise source.error("no row has two ends; set --delimiter, or --columns 1,2 if it is so")
    if lone:
        source.notice(f"read {counted(len(lone), 'row')} with one end as a node alone", lone[0][0])
    what = f"edges from {reading.name(first)} to {reading.name(second)}"
    what += f", weighted by {reading.name(*weights)}" if weights else ""
    reading.say(what, builder.first_edges())
    if source.options.columns is None:
        notice_further_columns(source, table, layout, list(widths.values()))
    notice_doubts(source, Tally.of(builder), table, layout, set(widths))


def _refuse_lost_end(reading: Reading, layout: Layout, row: Row, is_first: bool) -> None:
    """A row with one end declares a node. But a gap on the left may continue the value above it,
    and a row with a weight is an edge."""
    cells, header, last = row[1], layout.header, max(layout.columns)
    if not is_first or not cells[last]:
        reading.need(row, min(layout.columns))
    further = enumerate(without_remark(cells)[last + 1 :], last + 1)
    if any(is_number(it) and is_attribute("".join((header or [])[i : i + 1])) for i, it in further):
        for column in layout.columns:
            reading.need(row, column)
