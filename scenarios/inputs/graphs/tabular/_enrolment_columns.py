"""Which column of a table holds the key of `--conflicts-by`, and which hold the items."""

import re
from itertools import pairwise

from scenarios.inputs._errors import quoted
from scenarios.inputs._labels import is_number
from scenarios.inputs.graphs.tabular._grid import value_of
from scenarios.inputs.tables._headings import (
    event_columns,
    find_column,
    is_attribute,
    named_column,
    participant_column,
    plain,
    share_a_stem,
)
from scenarios.inputs.tables._row_names import one_cell_longer, written_by_r
from scenarios.inputs.tables._rows import Table
from scenarios.inputs.text._source import Source

_TWO_PARTS = re.compile(r"(?:dept|department|subject|prefix) (?:course\w*|n[or]|number|code)")


def looks_like_headings(table: Table) -> bool:
    first, *below = [cells for _, cells in table.head] or [[]]
    if not below or any(map(is_number, first)) or any(set(first) & set(row) for row in below):
        return False
    numeric = any(all(row[i:] and is_number(row[i]) for row in below) for i in range(len(first)))
    return numeric or bool(event_columns(first)) or (len(first) > 1 and share_a_stem(first))


def refuse_parts(
    source: Source, table: Table, start: int, header: list[str], key: int, columns: list[int]
) -> None:
    """Columns that share no value, in a table with several rows for a key, name one item."""
    rows = [cells for _, cells in table.head[start:] if len(cells) > max(key, *columns)]
    values = [{cells[i] for cells in rows} - {""} for i in columns]
    apart = len(set().union(*values)) == sum(map(len, values))
    kinds = {all(map(is_number, it)) for it in values}
    if apart and (len(kinds) > 1 or len({cells[key] for cells in rows}) < len(rows)):
        names = [header[i] if header[i:] else str(i + 1) for i in columns]
        raise source.error(
            f"the columns {quoted(', '.join(names))} share no item; pass --columns "
            f"{'+'.join(names)} if together they name one, or head them alike: Course 1, Course 2"
        )


def joined_columns(source: Source, header: list[str]) -> list[int]:
    given = source.options.columns or ""
    if "+" not in given or given in header:
        return []
    return [named_column(source, header, it) for it in given.split("+")]


def are_ticks(table: Table, start: int, columns: list[int]) -> bool:
    """Whether the items are the headings, above marks or 0 and 1."""
    if not start or len(columns) < 2 or max(columns) >= len(table.head[start - 1][1]):
        return False
    cells = {row[i] for _, row in table.head[start:] for i in columns if row[i:]}
    return all(value_of(cell) in (0, 1) for cell in cells)


def find_key(source: Source, table: Table, by: str) -> tuple[int, list[str], int]:
    """The first row of data, the header if there is one, and the column that `by` means."""
    rows = [cells for _, cells in table.head] or [[]]
    widest = max(rows, key=len)
    if by.isdecimal() and 0 < source.natural(by, "--conflicts-by", None) <= len(widest):
        headed = source.options.header
        if headed is None:
            headed = participant_column(rows[0]) is not None or looks_like_headings(table)
            how = "a header; --no-header" if headed else "data; --header"
            source.notice(f"read {quoted(' '.join(rows[0]))} as {how} says otherwise")
        return int(headed), rows[0] if headed else [], int(by) - 1
    for index, cells in enumerate(rows):
        if len(cells) > 1 and (key := find_column(cells, by)) is not None:
            below = [row for row in table.head[index + 1 :] if row[1] != cells]
            if one_cell_longer(cells, below) and all(row[0].isdecimal() for _, row in below):
                keys = {cell for _, row in below for cell in row[key + 1 : key + 2]}
                if len(keys) < len(below) or written_by_r(source, table, below[0]):
                    return index + 1, ["", *cells], key + 1  # row names have no heading
            return index + 1, cells, key
    raise source.error(
        f"no header has the column {quoted(by)}; give --conflicts-by one of "
        f"{quoted(', '.join(widest))}, or a column's number"
    )


def item_columns(
    source: Source, table: Table, start: int, header: list[str], key: int
) -> list[int]:
    if source.options.columns is not None:
        named = [named_column(source, header, it) for it in source.options.columns.split(",")]
        if set(named) == {key}:
            raise source.error("--columns names only the column of --conflicts-by; name the items'")
        return [i for i in named if i != key]
    if not header:
        return [*range(key), key + 1]
    others = [i for i, heading in enumerate(header) if i != key and not is_attribute(heading)]
    headed = [i for i, it in enumerate(header) if i != key and it and not it.startswith("Unnamed")]
    if len(header) == 2 or len(headed) == 1:
        return headed or [1 - key]
    stemmed = len(others) > 1 and share_a_stem([header[i] for i in others])
    if stemmed or are_ticks(table, start, others):
        return others
    events = [i for i in event_columns(header) if i != key] or others
    for i, j in pairwise(others):  # CS 101 is not MA 101
        parts = _TWO_PARTS.fullmatch(f"{plain(header[i])} {plain(header[j])}")
        if parts and all(row[j].isdigit() for _, row in table.head[start:] if row[j:]):
            return [i, j]
    if len(events) == 1:
        source.notice(f"took the nodes from {quoted(header[events[0]])}; --columns names another")
        return events
    raise source.error(
        f"cannot tell which of the columns {quoted(', '.join(header))} holds the items that "
        "conflict; name it with --columns"
    )
