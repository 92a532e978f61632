"""A first column of row names, for which R and pandas may write no heading."""

import re
from itertools import islice

from scenarios.inputs._labels import is_number
from scenarios.inputs.tables._headings import counts_up
from scenarios.inputs.tables._rows import Row, Table
from scenarios.inputs.text._source import Source

_QUOTED_NUMBER = re.compile(r'\s*"\d+"[ \t,;]')


def one_cell_longer(header: list[str], rows: list[Row]) -> bool:
    """Whether the rows have one cell more than the header, and each starts with another."""
    longest = max((len(cells) for _, cells in rows), default=0)
    return longest == len(header) + 1 and len({cells[0] for _, cells in rows}) == len(rows)


def written_by_r(source: Source, table: Table, row: Row) -> bool:
    """R quotes its row names, though they are numbers, and no other number."""
    line, cells = row
    if table.delimiter is None:
        return False
    text = next(islice(source.lines(), line - 1, None), "")
    quoted_numbers = sum(f'"{cell}"' in text for cell in set(cells[1:]) - {cells[0]} if cell)
    words = sum(not is_number(cell) for cell in set(cells[1:]) if cell)
    return _QUOTED_NUMBER.match(text) is not None and quoted_numbers == words


def ends_follow_row_names(rows: list[list[str]], columns: tuple[int, int]) -> bool | None:
    """Whether the ends stand one column right of their headings, or else the last column has no
    heading. None if both fit."""
    if any(len(row) < max(columns) + 2 for row in rows):
        return False
    stated, shifted = ([(row[columns[0] + i], row[columns[1] + i]) for row in rows] for i in (0, 1))
    numbered = counts_up([row[0] for row in rows])
    for flaw in (_mixes_kinds, _has_fractions, _has_loops, _disjoint):
        if flaw(stated) != flaw(shifted):
            return flaw(stated)
    if not numbered or len(rows) < 2:
        return False
    # Paths, cycles and trees are the edge lists whose first column counts up.
    steps = {int(v[:18]) - int(u) if v.isdecimal() else 0 for u, v in stated[:-1]}
    return (len(rows) > 10 and len(steps) > 1 and max(steps) > 0) or None


def _mixes_kinds(pairs: list[tuple[str, str]]) -> bool:
    return all(is_number(u) != is_number(v) for u, v in pairs)


def _has_fractions(pairs: list[tuple[str, str]]) -> bool:
    return any(is_number(end) and not end.isdigit() for pair in pairs for end in pair)


def _has_loops(pairs: list[tuple[str, str]]) -> bool:
    return any(u == v for u, v in pairs) or len(set(pairs)) < len(pairs)


def _disjoint(pairs: list[tuple[str, str]]) -> bool:
    return {u for u, _ in pairs}.isdisjoint(v for _, v in pairs)
