"""The ways to take labels from the first row and column of a matrix, the surest first."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from scenarios.inputs._labels import is_number
from scenarios.inputs.graphs.tabular._grid import Grid, value_of
from scenarios.inputs.graphs.tabular._matrix_evidence import Matrix, Names, judge, same_nodes
from scenarios.inputs.tables._headings import (
    counts_up,
    end_columns,
    twin_columns,
)
from scenarios.inputs.tables._rows import Row


@dataclass(frozen=True)
class Sheet:
    """Rows to judge, with what their file and the user say."""

    rows: Sequence[Row]
    forced: bool
    header: bool | None = None
    spaced: bool = False  # so a cell cannot be empty
    frame: tuple[int, int] | None = None  # columns cut from the left, and the least size


def find_matrix(sheet: Sheet) -> Matrix | None:
    """The first way to read the rows on evidence; if forced, else the first that is possible."""
    for forced in (False, True)[: 1 + sheet.forced]:
        for rows in _without_titles(sheet.rows):
            part = replace(sheet, rows=rows, frame=sheet.frame if rows is sheet.rows else None)
            for matrix in _labelings(part):
                if fit := judge(matrix) or ("matrix" if forced and _possible(matrix) else None):
                    return replace(matrix, fit="matrix" if sheet.forced else fit)
    return None


def _without_titles(rows: Sequence[Row]) -> Iterator[Sequence[Row]]:
    """The rows, and what is left without each short line of words, or of the size, on top."""
    yield rows
    width = max(len(cells) for _, cells in rows)
    for start, (_, cells) in enumerate(rows[: min(5, len(rows) - 2)], 1):
        is_size = cells[0] == str(len(rows) - start) == str(width) and len(cells) < min(3, width)
        headings = end_columns(cells) or twin_columns(cells) or len(cells) >= width
        if not is_size and (headings or any(map(is_number, cells))):
            return
        yield rows[start:]


def _labelings(sheet: Sheet) -> Iterator[Matrix]:
    (line, first), below = sheet.rows[0], sheet.rows[1:]
    side = [cells[0] for _, cells in below]
    width = max((len(cells) for _, cells in below), default=0)
    if below and sheet.header is not False:
        tops = [(first[0], first[1:]), ("", first)] if _are_names(side) else []
        tops = [(corner, top) for corner, top in tops if _are_names(top) and width <= len(top) + 1]
        body = [cells[1:] for _, cells in below]
        for corner, top in tops:
            whole = top is not first or width == len(top) + 1 or len(top) > 2
            if whole and same_nodes(side, top) and (grid := _aligned(body, len(top), sheet.spaced)):
                yield Matrix(grid, side, top, corner=corner or " " * (top is first))
        if _are_names(first) and width <= len(first):
            for grid in _placed(below, line, len(first), sheet.spaced):
                yield Matrix(grid, None, first)
        for corner, top in tops:
            short = top is first
            fits = not is_number(corner) and (not short or width == len(top) + 1)
            if fits and (grid := _aligned(body, len(top), sheet.spaced)):
                yield Matrix(grid, side, top, corner=corner or " " * short)
    if sheet.header:
        return
    side, width = [first[0], *side], max(width, len(first))
    if _are_names(side) and (counts_up(side) or not any(map(is_number, side))):
        body = [cells[1:] for _, cells in sheet.rows]
        full = all(len(row) == width - 1 for row in body)
        size = width - 1 if full else max(width - 1, len(side))
        if (len(side) > 2 or not counts_up(side)) and (grid := _aligned(body, size, sheet.spaced)):
            yield Matrix(grid, side)
    yield from map(Matrix, _bare(sheet, width))


def _are_names(cells: Names) -> bool:
    truths = all(cell.casefold() in ("true", "false") for cell in cells)
    return not truths and all(cells) and len(set(cells)) == len(cells)


def _aligned(rows: list[list[str]], width: int, spaced: bool) -> Grid | None:
    """Rows that get shorter one by one are an upper triangle, pushed to the left."""
    lengths = [len(row) for row in rows]
    grid = Grid(rows, width)
    upper = lengths in ([*range(width, 0, -1)], [*range(width - 1, -1, -1)])
    if upper and width > 1 and all(map(all, rows)) and (spaced or not grid.symmetric):
        return Grid([[""] * (width - len(row)) + row for row in rows], width)
    lower = lengths in ([*range(width)], [*range(1, width + 1)])
    return None if spaced and min(lengths) < width and not lower else grid


def _placed(rows: Sequence[Row], above: int, size: int, spaced: bool) -> Iterator[Grid]:
    """Rows without labels. Where empty cells mean no edge, a node's whole row may be empty."""
    cells = [row for _, row in rows]
    full = all(len(row) == size and all(row) for row in cells)
    if not (full or spaced) and len(rows) < size and rows[-1][0] - above <= size:
        by_line = dict(rows)
        grid = Grid([by_line.get(above + 1 + i, []) for i in range(size)], size)
        if grid.mirrored:
            yield grid
    if aligned := _aligned(cells, size, spaced):
        yield aligned


def _bare(sheet: Sheet, width: int) -> Iterator[Grid]:
    cells = [row for _, row in sheet.rows]
    lengths, steps = [len(row) for row in cells], [*range(1, len(cells) + 1)]
    if all(map(all, cells)) and min(lengths) == width:
        yield Grid(cells, width)
    elif all(map(all, cells)) and lengths in (steps, steps[::-1]) and sheet.frame is None:
        lower = lengths == steps
        if any(value_of(row[-1 if lower else 0]) != 0 for row in cells):  # so no diagonal
            cells = [[], *cells] if lower else [*cells, []]
        grid = _aligned(cells, len(cells), spaced=True)
        if grid and (sheet.forced or (width > 2 and (grid.binary or len(cells) == width))):
            yield grid
    elif sheet.frame is not None and not _is_indexed(cells):
        margin, size = sheet.frame
        rows = [(line, [""] * margin + row) for line, row in sheet.rows]
        width = max(size, margin + width)
        for grid in _placed(rows, 0, width if size else max(width, rows[-1][0]), spaced=False):
            marks = grid.binary and not any(cell == "0" for row in cells for cell in row)
            if sheet.forced or (grid.zero_diagonal and grid.mirrored) or marks:
                yield grid


def _is_indexed(rows: list[list[str]]) -> bool:
    """Whether the rows and columns bear pandas' default labels."""
    return rows[0][:3] == ["", "0", "1"] and counts_up([row[0] for row in rows[1:]])


def _possible(matrix: Matrix) -> bool:
    """Numbers alone are labels only on evidence, or under an empty corner."""
    grid, side, top = matrix.grid, matrix.row_names, matrix.column_names
    if top is not None and side is not None:
        data = all(map(is_number, side)) or grid.height + 1 == grid.width
        return not (matrix.corner and data and all(map(is_number, top)))
    if top is not None and all(value_of(cell) is not None for cell in top):
        return counts_up(top) and grid.height != grid.width - 1 and not grid.invalid_cells
    if side is not None and counts_up(side):
        return grid.square
    return not grid.invalid_cells or top is None
