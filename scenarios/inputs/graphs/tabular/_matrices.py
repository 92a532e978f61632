"""Adjacency and two-mode matrices: from the cells of a table, or of JSON, to nodes and edges."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np

from scenarios.inputs._builder import Builder
from scenarios.inputs._errors import quoted
from scenarios.inputs._labels import is_number
from scenarios.inputs._weights import UNNAMED
from scenarios.inputs.graphs.tabular._grid import Grid, value_of
from scenarios.inputs.graphs.tabular._matrix_evidence import (
    Matrix,
    Names,
    judge,
    same_nodes,
)
from scenarios.inputs.graphs.tabular._matrix_labels import Sheet, find_matrix
from scenarios.inputs.graphs.tabular._other_shapes import refuse_node_table
from scenarios.inputs.tables._delimiters import SPACES
from scenarios.inputs.tables._headings import counts_up, end_columns, plain
from scenarios.inputs.tables._reading import Reading, say
from scenarios.inputs.tables._rows import Row, Table, read_table
from scenarios.inputs.tables._sizes import refuse_endless_rows
from scenarios.inputs.tables._values import GAPS, number_format
from scenarios.inputs.tables._workbook_parts import CELL_BYTES, refuse_uncomputed
from scenarios.inputs.text._source import Source

_WIDE = 40  # the first rows of a wider table do not show whether it is square
_TOTALS = {"total", "totals", "sum", "all", "grandtotal"}


def read_matrix(source: Source, builder: Builder) -> None:
    refuse_endless_rows(source)
    table = read_table(source)
    refuse_node_table(source, table)
    matrix = matrix_in(source, table)
    if matrix is None:
        refuse_uncomputed(source, (cell for _, cells in table.head for cell in cells))
        raise source.error(
            "is no matrix, for its rows differ in length or its labels repeat; give each node one "
            "row and one column, or name another --format"
        )
    add_matrix(source, builder, matrix, table)


def read_matrix_cells(
    source: Source,
    builder: Builder,
    rows: Sequence[Sequence[str]],
    row_names: Names | None = None,
    column_names: Names | None = None,
    *,
    sure: bool = False,
) -> bool:
    """Read rows whose labels are known, if they are a matrix. Returns whether they are."""
    sure = sure or source.options.format == "matrix"
    if not rows or (_wants_edges(source) and not sure):
        return False
    width = len(rows[0] if column_names is None else column_names)
    if any(len(row) != width for row in rows) or len(row_names or rows) != len(rows):
        if sure:
            raise source.error("the matrix's rows or labels differ in length; complete them")
        return False
    if not sure and width < 4 < len(rows) and any(value_of(row[0]) not in (0, 1) for row in rows):
        return False
    matrix = Matrix(Grid(rows, width), row_names, column_names)
    fit = "matrix" if sure else judge(matrix)
    return fit is not None and add_matrix(source, builder, replace(matrix, fit=fit))


def _wants_edges(source: Source) -> bool:
    options = source.options
    return options.format != "matrix" and (options.format == "edge-list" or bool(options.columns))


def matrix_in(source: Source, table: Table) -> Matrix | None:
    """The matrix that the table may be. A long edge list is ruled out by its first rows."""
    if not table.head or _wants_edges(source):
        return None
    forced = source.options.format == "matrix"

    def find(rows: list[Row]) -> Matrix | None:
        spaced = table.delimiter == SPACES
        frame = _frame(source, table, rows)
        return find_matrix(Sheet(rows, forced, source.options.header, spaced, frame))

    if table.is_short:
        return find(table.head)
    width = max(len(cells) for _, cells in table.head)
    likely = forced or find(table.head) is not None
    if not likely and (width < _WIDE or end_columns(table.head[0][1])):
        return None
    rows: list[Row] = []
    pool: dict[str, str] = {}
    entries = 0
    for line, cells in table.rows():
        rows.append((line, list(map(pool.setdefault, cells, cells))))
        width = max(width, len(cells))
        if not likely and len(rows) > width + _WIDE:
            return None
        entries += sum(count for cell, count in Counter(cells).items() if value_of(cell))
        source.check("edges", entries)
        source.check("bytes", CELL_BYTES * width * len(rows))
    return find(rows)


def _frame(source: Source, table: Table, rows: list[Row]) -> tuple[int, int] | None:
    """Where empty cells can be placed: from A1 in a workbook, and by the delimiters in text."""
    if table.delimiter is None:
        margin, size = table.margin, 0
    else:
        lines = zip(source.lines(), range(rows[-1][0]), strict=False)
        widths = {line.count(table.delimiter) + 1 for line, _ in lines}
        if table.delimiter == SPACES or len(widths) > 1:
            return None
        margin, size = 0, widths.pop()
    side = size or max(rows[-1][0], *(margin + len(cells) for _, cells in rows))
    return (margin, size) if side <= _WIDE * max(len(rows), _WIDE) else None


def add_matrix(
    source: Source, builder: Builder, matrix: Matrix, table: Table | None = None
) -> bool:
    """Add its nodes and edges and return True, unless it is more likely a list of edges."""
    grid = matrix.grid
    size = f"{grid.height:,} × {grid.width:,}"
    if matrix.fit == "rather edges":
        source.notice(f"read as a row per edge; if it is a {size} matrix, pass --format matrix")
        return False
    if matrix.fit == "either":
        raise source.error(
            f"looks like a {size} matrix; pass --format matrix if it is one, or --columns 1,2 if "
            "it has a row per edge"
        )
    refuse_uncomputed(
        source, chain(grid.invalid_cells, matrix.row_names or (), matrix.column_names or ())
    )
    if grid.invalid_cells:
        raise source.error(
            f"is read as a matrix, but has the cell {quoted(grid.invalid_cells[0])}; write a "
            "number, an x or nothing, or name another --format"
        )
    if grid.cut_off and source.options.format != "matrix":
        raise source.error(
            f"looks like a symmetric matrix that is cut off at {size}; get it again, or pass "
            "--format matrix to read it as it is"
        )
    if table is not None:
        _check_rows(source, table, matrix)
    if matrix.fit == "rather a matrix":
        source.notice(f"read as a {size} matrix; if it has a row per edge, pass --columns 1,2")
    matrix = _without_totals(source, matrix)
    side, top = _nodes(source, matrix)
    _add_entries(source, builder, matrix.grid, side, top, table.delimiter if table else None)
    say(source, f"edges from row to column of a {size} matrix", builder.first_edges())
    return True


def _check_rows(source: Source, table: Table, matrix: Matrix) -> None:
    """A row may end early in a triangle, and where only the edges are written."""
    grid, side, top = matrix.grid, set(matrix.row_names or ()), set(matrix.column_names or ())
    if gaps := sorted(GAPS & (side ^ top) - {"NA"}):
        raise source.error(f"a row or column of the matrix is called {quoted(gaps[0])}; name it")
    lengths = [len(cells) for _, cells in table.rows()]
    start = max(0, len(lengths) - grid.height)
    triangle = {b - a for a, b in pairwise(lengths[start:])} in ({1}, {-1})
    if not triangle and any("0" in row or "0.0" in row for row in grid.rows):
        columns = range(grid.width + (matrix.row_names is not None))
        for _ in Reading(source, table, start, [], [columns], verbatim=columns).rows():
            pass


def _without_totals(source: Source, matrix: Matrix) -> Matrix:
    side, top, grid = matrix.row_names, matrix.column_names, matrix.grid
    if grid.binary or side is None or top is None:
        return matrix
    height, width = (len(names) - (plain(names[-1]) in _TOTALS) for names in (side, top))
    if (height, width) == (grid.height, grid.width):
        return matrix
    source.notice("left out the totals at the matrix's end; rename them if they are nodes")
    grid = Grid([row[:width] for row in grid.rows[:height]], width)
    return replace(matrix, grid=grid, row_names=side[:height], column_names=top[:width])


def _nodes(source: Source, matrix: Matrix) -> tuple[Names, Names]:
    """The node of each row, and of each column."""
    grid, side, top = matrix.grid, matrix.row_names, matrix.column_names
    if side is not None and top is not None:
        if same_nodes(side, top):
            return side, top if set(side) == set(top) else side
        numbered = [counts_up([plain(it).lstrip("vx") for it in names]) for names in (side, top)]
        undirected = grid.zero_diagonal and grid.symmetric and grid.width > 3
        undirected = undirected and bool(grid.codes.any())
        if undirected or (
            grid.zero_diagonal and grid.mirrored and any(map(counts_up, (side, top)))
        ):
            source.notice("took each row and the column in the same place for one node")
            return (top, top) if numbered[0] else (side, side)
        if not set(side).isdisjoint(top) and (matrix.corner.strip() or not all(numbered)):
            source.notice("rows and columns differ; one label on both sides is one node")
            return side, top
    elif grid.square and (names := side or top) is not None:
        if grid.zero_diagonal or grid.mirrored or all(map(is_number, names)) or side is None:
            return names, names
    elif grid.square:
        return [*map(str, range(grid.width))], [*map(str, range(grid.width))]
    how = "read as a two-mode matrix, with a node for each row and another for each column"
    if side is None and top is None:
        source.notice(f"{how}; the columns are numbered after the rows")
        numbers = [*map(str, range(grid.height + grid.width))]
        return numbers[: grid.height], numbers[grid.height :]
    side = side or [*map(str, range(grid.height))]
    top = top or [*map(str, range(grid.width))]
    if set(side).isdisjoint(top):
        source.notice(how)
        return side, top
    source.notice(f"{how}, called L… and R…")
    return ["L" + name for name in side], ["R" + name for name in top]


def _add_entries(
    source: Source, builder: Builder, grid: Grid, side: Names, top: Names, delimiter: str | None
) -> None:
    source.check("edges", int(np.count_nonzero(grid.codes)))
    if len(set(side)) < len(side) or len(set(top)) < len(top):
        raise source.error("two rows or two columns of the matrix share a label; rename one")
    row_nodes, column_nodes = list(map(builder.node, side)), list(map(builder.node, top))
    halved = row_nodes == column_nodes and grid.symmetric
    builder.two_way(halved or set(side).isdisjoint(top))
    if source.options.directed and row_nodes == column_nodes and grid.triangular and not halved:
        source.notice("fills one triangle, so its edges point only from row to column")
    weighted = builder.weights.wanted is not None or not grid.binary
    weighted = weighted and builder.weights.offer([UNNAMED]) is not None
    weight = number_format(source, grid.spellings if weighted else (), delimiter)
    for i, u in enumerate(row_nodes):
        start = i if halved else 0
        for j in (np.flatnonzero(grid.codes[i, start:]) + start).tolist():
            builder.edge(u, column_nodes[j])
            if weighted:
                builder.weigh(weight(grid.spellings[grid.codes[i, j]]))
    if "-1" in grid.spellings and len(grid.spellings) > 2:
        source.notice("every cell but 0 is an edge, -1 too; write 0 where there is none")
