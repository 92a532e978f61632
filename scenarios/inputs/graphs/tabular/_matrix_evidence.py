"""Whether a grid of cells with its labels is a matrix, or rather a table of edges.

What makes a matrix is labels that repeat along both sides, or cells that no edge list would have:
only 0 and 1, marks, an empty diagonal, symmetry.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from scenarios.inputs._labels import is_number
from scenarios.inputs.graphs.tabular._grid import Grid, value_of
from scenarios.inputs.tables._headings import (
    counts_up,
    end_columns,
    is_attribute,
    participant_column,
    plain,
    share_a_stem,
    twin_columns,
)

Names = Sequence[str]
Fit = Literal["matrix", "rather a matrix", "either", "rather edges"]


@dataclass(frozen=True)
class Matrix:
    grid: Grid
    row_names: Names | None = None
    column_names: Names | None = None
    fit: Fit = "matrix"
    corner: str = ""  # a space if the header is one cell short


def same_nodes(side: Names, top: Names) -> bool:
    """Whether both name the same nodes, in any order, or in order as R respells headings."""
    if len(side) != len(top):
        return False
    return set(side) == set(top) or all(
        plain(heading) in (name, "x" + name, "v" + name) or _whole(heading) == _whole(label)
        for label, heading in zip(side, top, strict=True)
        for name in [plain(label)]
    )


def _whole(name: str) -> str:
    return re.sub(r"\.0$", "", name)


def judge(matrix: Matrix) -> Fit | None:
    grid, side, top = matrix.grid, matrix.row_names, matrix.column_names
    if side is not None and top is not None and same_nodes(side, top):
        return _judge_named(matrix, side)
    if grid.invalid_cells or grid.width < 2 or grid.height < 2:
        return None
    if len(grid.words & {"x", "y", "t"}) > 1 or (grid.words and grid.codes.size < 5 and not top):
        return None  # letters for labels
    strong = grid.zero_diagonal and grid.mirrored
    if top is not None:
        headings = [matrix.corner, *top] if matrix.corner.strip() else top
        twins = twin_columns(headings)
        if end_columns(headings) or (twins and len(headings[twins[0]]) == 1 and not strong):
            return None
        if (any(map(is_attribute, top)) or participant_column(top) == 0) and not strong:
            return None
        if twins and twins[0] == 0 and headings is not top:
            return None
        if side is None and any(map(is_number, top)) and not counts_up(top):
            sure = strong and grid.width > (2 if grid.symmetric else 3)
            return "rather a matrix" if sure else None
    if side is not None and top is not None:
        return _judge_two_sided(matrix, side, top)
    if grid.square:
        worded = any(not is_number(name) for name in side or top or ())
        if side is not None and not strong and not (grid.binary and grid.width > 2):
            return "rather a matrix" if grid.zero_diagonal and grid.width > 3 else None
        return _judge_square(grid, worded)
    bare = side is None and top is None
    if grid.binary and grid.width > 2 and not (bare and grid.codes.size == 6 and not grid.words):
        return "rather a matrix"
    if grid.binary and bare and grid.width == 2:
        return "rather edges"
    ends = [row[:2] for row in grid.rows]
    blank = sum(all(value_of(cell) == 0 for cell in pair) for pair in ends)
    if bare and grid.width > 3 and (grid.cut_off or (grid.sparse and 8 * blank > grid.height)):
        return "either"
    return "either" if side is not None and grid.width > 3 and grid.sparse and blank else None


def _judge_named(matrix: Matrix, names: Names) -> Fit | None:
    """Both sides name the same nodes. If they only count, it may be chance, or an index."""
    grid = matrix.grid
    strong = grid.zero_diagonal and grid.mirrored
    if len(names) == 1:
        return "matrix" if strong and not matrix.corner and all(grid.rows) else None
    if not all(map(is_number, names)):
        return (
            "matrix"
            if grid.mostly_values and not (grid.invalid_cells and len(names) == 2)
            else None
        )
    if is_number(matrix.corner):
        return "rather a matrix" if strong and grid.width > 3 and not grid.invalid_cells else None
    if grid.invalid_cells:
        return None
    stated = matrix.corner.strip() or not (matrix.corner or counts_up(names))
    if strong or stated or grid.width > 3 or grid.words:
        return "matrix"
    return _judge_square(grid, worded=False)


def _judge_square(grid: Grid, worded: bool) -> Fit | None:
    size, strong = grid.width, grid.zero_diagonal and grid.mirrored
    if size == 2:
        plain_integers = all(cell.isdigit() for row in grid.rows for cell in row)
        if strong and (worded or not plain_integers or not grid.codes.any()):
            return "rather a matrix"
        return "rather edges" if strong or grid.binary else None
    if strong or grid.binary:
        return "rather a matrix" if size == 3 and grid.fits_edges else "matrix"
    if grid.zero_diagonal or grid.mirrored:
        edges = size < 5 and grid.fits_edges and not (worded and grid.zero_diagonal)
        return "rather edges" if edges else "rather a matrix"
    return "either" if size > 4 and not worded and not grid.fits_edges else None


def _judge_two_sided(matrix: Matrix, side: Names, top: Names) -> Fit | None:
    """The sides differ. The other reading is a table of edges with an index column."""
    grid = matrix.grid
    indexed = all(map(is_number, side))
    if counts_up(top) and indexed and grid.width == 2:
        return "matrix" if grid.words else None
    if matrix.corner.strip() and any(map(is_number, top)):  # so it may be a row of data
        numbered = all(map(is_number, top)) and set(top) != {"0", "1"}
        return "matrix" if grid.binary and numbered else None
    alike = (
        grid.width > 2 and share_a_stem(top) and (not indexed or top[0] not in ("0", "V1", "X1"))
    )
    if grid.binary or alike or (participant_column([matrix.corner]) == 0 and grid.sparse):
        return "matrix"
    if not matrix.corner.strip() and not indexed:
        return "matrix" if not matrix.corner or grid.sparse or grid.width > 3 else None
    if grid.square and grid.zero_diagonal and (grid.mirrored or grid.width > 3):
        return "matrix"
    wide = grid.width > (3 if indexed else 2)
    return "matrix" if wide and grid.sparse and not (indexed and matrix.corner.strip()) else None
