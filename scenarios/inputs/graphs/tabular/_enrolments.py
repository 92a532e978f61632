"""Groups from a table: the items in the rows that share a value of one column."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from scenarios.inputs._errors import quoted
from scenarios.inputs._labels import is_number
from scenarios.inputs.graphs.tabular._grid import value_of
from scenarios.inputs.tables._headings import (
    event_columns,
    find_column,
    is_attribute,
    is_plural,
    named_column,
    participant_column,
    plain,
    share_a_stem,
)
from scenarios.inputs.tables._reading import Reading
from scenarios.inputs.tables._row_names import one_cell_longer, written_by_r
from scenarios.inputs.tables._rows import Row, Table
from scenarios.inputs.tables._spelling import notice_slips
from scenarios.inputs.text._source import Source

_TWO_PARTS = re.compile(r"(?:dept|department|subject|prefix) (?:course\w*|n[or]|number|code)")


class Groups(NamedTuple):
    members: list[list[str]]
    reading: Reading
    what: str  # as the reading says it
    #: The words for an item, and for several groups.
    item: str
    group: str
    #: Items that are nodes even if no group has them.
    declared: Sequence[str] = ()


def looks_like_headings(table: Table) -> bool:
    first, *below = [cells for _, cells in table.head] or [[]]
    if not below or any(map(is_number, first)) or any(set(first) & set(row) for row in below):
        return False
    numeric = any(all(row[i:] and is_number(row[i]) for row in below) for i in range(len(first)))
    return numeric or bool(event_columns(first)) or (len(first) > 1 and share_a_stem(first))


def by_column(source: Source, table: Table, by: str) -> Groups:
    start, header, key = _find_key(source, table, by)
    joined = _joined_columns(source, header)
    columns = joined or _item_columns(source, table, start, header, key)
    ticked = not joined and _are_ticks(table, start, columns)
    headings = [header[i] for i in columns if header[i:]]
    packed = len(headings) == 1 and is_plural(headings[0])
    runs_on = packed or (len(headings) > 1 and not ticked and not joined)
    runs_on = runs_on and len(header) - 1 in columns
    runs_on = runs_on or not (header or source.options.columns)
    reading = Reading(
        source, table, start, header, [[key], columns], runs_on=runs_on, verbatim=columns * ticked
    )
    # Under a plural heading, rows that repeat their other cell still have one value each.
    listed = bool(header[key:]) and is_plural(header[key]) and _all_differ(reading, columns[0])
    keys = reading.pieces(key, announced=listed)
    values = reading.pieces(columns[0], announced=packed and _all_differ(reading, key))
    groups: dict[str, list[str]] = {}
    empty: list[Row] = []
    declared = headings * ticked
    for row in reading.rows():
        cells = row[1]
        if ticked:
            items = [header[i] for i in columns if _is_ticked(source, row, i)]
        elif joined:
            items = [" ".join(reading.need(row, i) for i in joined)]
        else:
            found = [cells[i] for i in columns] + cells[max(key, *columns) + 1 :] * runs_on
            items = [item for cell in found for item in values[cell]]
            if found[-2:] in (["0", "0"], ["-1", "-1"]):
                raise source.error(f"{quoted(found[-1])} seems to mark a gap; remove it", row[0])
        if not items:
            empty.append(row)
        elif listed and not cells[key]:
            declared += items
        else:
            for name in keys[reading.need(row, key)]:
                groups.setdefault(name, []).extend(items)
    if len(columns) == 1 and not packed:
        _refuse_merged(reading, empty, key, columns[0], groups)
    elif len(headings) > 1 and not (ticked or joined or share_a_stem(headings)):
        _refuse_parts(source, table, start, header, key, columns)
    notice_slips(source, groups, "group")
    items_in = "the headings" if ticked else reading.name(*columns)
    what = f"edges between the items in {items_in} that share {reading.name(key)}"
    item = " ".join(headings) if joined else "".join(headings[:1]).rstrip("0123456789 ._")
    group = header[key] if header[key:] and header[key] else "Group"
    several = (
        group if is_plural(group) else "Students" if participant_column([group]) == 0 else "Groups"
    )
    words = item if item and not ticked else "Item", several
    return Groups([*groups.values()], reading, what, *words, declared)


def _all_differ(reading: Reading, column: int) -> bool:
    return all(count == 1 for count in reading.cells(column).values())


def _is_ticked(source: Source, row: Row, column: int) -> bool:
    line, cells = row
    if (value := value_of(cells[column])) is None:
        raise source.error(f"{quoted(cells[column])} is no tick; write x, 1 or nothing", line)
    return value != 0


def _refuse_merged(
    reading: Reading, empty: list[Row], key: int, column: int, groups: Collection[str]
) -> None:
    """A row without an item is somebody who takes nothing, unless it is what merged cells leave
    in CSV: its key has other rows, or no item is written twice."""
    merged = bool(empty) and _all_differ(reading, column)
    for row in empty:
        if row[1][key] and (merged or row[1][key] in groups):
            reading.need(row, column)


def _refuse_parts(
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


def _joined_columns(source: Source, header: list[str]) -> list[int]:
    given = source.options.columns or ""
    if "+" not in given or given in header:
        return []
    return [named_column(source, header, it) for it in given.split("+")]


def _are_ticks(table: Table, start: int, columns: list[int]) -> bool:
    """Whether the items are the headings, above marks or 0 and 1."""
    if not start or len(columns) < 2 or max(columns) >= len(table.head[start - 1][1]):
        return False
    cells = {row[i] for _, row in table.head[start:] for i in columns if row[i:]}
    return all(value_of(cell) in (0, 1) for cell in cells)


def _find_key(source: Source, table: Table, by: str) -> tuple[int, list[str], int]:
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


def _item_columns(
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
    if stemmed or _are_ticks(table, start, others):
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
