"""Rows from JSON, read as a matrix or as a row per edge."""

from typing import Any

from scenarios.inputs._builder import Builder
from scenarios.inputs._errors import quoted
from scenarios.inputs._labels import is_number
from scenarios.inputs.graphs.documents._frames import Frame, cell_text, is_cell
from scenarios.inputs.graphs.documents._links import read_links
from scenarios.inputs.graphs.tabular._edge_index import read_edge_index
from scenarios.inputs.graphs.tabular._matrices import read_matrix_cells
from scenarios.inputs.tables._headings import counts_up, end_columns
from scenarios.inputs.text._source import Source


def read_frame(frame: Frame, source: Source, builder: Builder) -> None:
    if frame.is_matrix(source, expected=True):
        _read_matrix(frame, source, builder)
    elif frame.is_bare:
        read_rows(frame.rows, source, builder)
    elif frame.names_ends(source):
        read_links(frame.records(), source, builder)
    else:
        raise source.error(
            f"has the columns {quoted(', '.join(frame.columns))}; name the two ends of an edge "
            "with --columns, or pass --format matrix"
        )


def _read_matrix(frame: Frame, source: Source, builder: Builder) -> None:
    names, columns = frame.index, frame.columns
    if len(frame.rows) == len(columns) and (names is None or counts_up(names)):
        names = names if names and set(names) == set(columns) else columns
    cells = [list(map(cell_text, row)) for row in frame.rows]
    if frame.from_lists and names == columns:  # each key's array is its row
        cells = [list(row) for row in zip(*cells, strict=True)]
    if not read_matrix_cells(source, builder, cells, names, columns, sure=True):
        raise source.error("is no matrix of numbers; name the two ends of an edge with --columns")
    symmetric = cells == [list(row) for row in zip(*cells, strict=True)]
    if frame.nested and source.options.directed and not symmetric:
        source.notice(
            "each edge points from the outer key; if pandas wrote this matrix with its default "
            "orient='columns', that reverses them, so write it with orient='split'"
        )


def read_rows(rows: list[list[Any]], source: Source, builder: Builder) -> None:
    widths = set(map(len, rows))
    if _has_header(source, rows):
        headings = list(map(cell_text, rows[0]))
        read_links([dict(zip(headings, row, strict=False)) for row in rows[1:]], source, builder)
    elif len(widths) == 1 and (
        _read_as_index(rows, source, builder) or _read_as_matrix(rows, source, builder)
    ):
        pass
    elif source.options.format == "adjacency-list" or (
        len(widths) > 1 and _lists_by_position(rows)
    ):
        for u in range(len(rows)):
            builder.node(str(u))
        source.notice("read row i as the neighbors of node i, counting from 0")
        read_links([[u, v] for u, row in enumerate(rows) for v in row], source, builder, True)
    else:
        for row in rows if source.options.columns is None else ():
            require_edge(source, row)
        read_links(rows, source, builder)


def _read_as_index(rows: list[list[Any]], source: Source, builder: Builder) -> bool:
    wanted = len(rows) == 2 and source.options.format not in ("matrix", "adjacency-list")
    return wanted and read_edge_index(source, builder, [list(map(cell_text, it)) for it in rows])


def _read_as_matrix(rows: list[list[Any]], source: Source, builder: Builder) -> bool:
    if len(rows) > 4 > len(rows[0]) and source.options.format != "matrix":
        return False
    if source.options.format == "adjacency-list" or not all(
        is_cell(it) for row in rows for it in row
    ):
        return False
    return read_matrix_cells(source, builder, [list(map(cell_text, row)) for row in rows])


def _has_header(source: Source, rows: list[list[Any]]) -> bool:
    if source.options.header is not None or len(rows) < 2:
        return bool(source.options.header and rows)
    first = list(map(cell_text, rows[0]))
    ends = end_columns(first)
    if ends is None or any(first[end] in row for end in ends for row in rows[1:]):
        return False
    source.notice(f"read {quoted(', '.join(first))} as a header; pass --no-header if it is an edge")
    return True


def _lists_by_position(rows: list[list[Any]]) -> bool:
    if not all(type(v) is int and 0 <= v < len(rows) for row in rows for v in row):
        return False
    arcs = {(u, v) for u, row in enumerate(rows) for v in row}
    return all((v, u) in arcs for u, v in arcs)


def require_edge(source: Source, row: list[Any]) -> None:
    """A longer row of like cells could as well be part of a matrix, or a list of neighbors."""
    if len(row) in (2, 3) or (len(row) > 3 and isinstance(row[-1], dict)):
        return
    if len({is_number(cell_text(cell)) for cell in row}) < 2:
        raise source.error(
            f"cannot read the edge {quoted(row)}; write [u, v] or [u, v, weight], or pass "
            "--columns 1,2, --format matrix or --format adjacency-list"
        )
