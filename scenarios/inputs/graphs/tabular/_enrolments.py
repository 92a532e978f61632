"""Groups from a table: the items in the rows that share a value of one column."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from scenarios.inputs._errors import quoted
from scenarios.inputs.graphs.tabular._enrolment_columns import (
    are_ticks,
    find_key,
    item_columns,
    joined_columns,
    refuse_parts,
)
from scenarios.inputs.graphs.tabular._grid import value_of
from scenarios.inputs.tables._headings import (
    is_plural,
    participant_column,
    share_a_stem,
)
from scenarios.inputs.tables._reading import Reading
from scenarios.inputs.tables._rows import Row, Table
from scenarios.inputs.tables._spelling import notice_slips
from scenarios.inputs.text._source import Source


class Groups(NamedTuple):
    members: list[list[str]]
    reading: Reading
    what: str  # as the reading says it
    #: The words for an item, and for several groups.
    item: str
    group: str
    #: Items that are nodes even if no group has them.
    declared: Sequence[str] = ()


def by_column(source: Source, table: Table, by: str) -> Groups:
    start, header, key = find_key(source, table, by)
    joined = joined_columns(source, header)
    columns = joined or item_columns(source, table, start, header, key)
    ticked = not joined and are_ticks(table, start, columns)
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
        refuse_parts(source, table, start, header, key, columns)
    notice_slips(source, groups, "group")
    items_in = "the headings" if ticked else reading.name(*columns)
    what = f"edges between the items in {items_in} that share {reading.name(key)}"
    item = " ".join(headings) if joined else "".join(headings[:1]).rstrip("0123456789 ._")
    several = "Students" if participant_column(header) == key else "Groups"
    item = item if item and not ticked else "Item"
    return Groups([*groups.values()], reading, what, item, several, declared)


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
