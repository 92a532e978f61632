"""The colors that each node or edge may take."""

from __future__ import annotations

import re
from typing import Any

from scenarios.inputs._errors import quoted
from scenarios.inputs._labels import Color
from scenarios.inputs._options import DEFAULTS, ReadOptions
from scenarios.inputs.assignments._colors import GROUPED_DIGITS, Spellings
from scenarios.inputs.assignments._json_entries import is_json, json_body, json_entries
from scenarios.inputs.assignments._json_tables import json_table
from scenarios.inputs.assignments._keys import (
    AnyGraph,
    Entry,
    Keys,
    describe,
)
from scenarios.inputs.assignments._table_entries import TableEntries, table_entries
from scenarios.inputs.tables._packed import printed_items
from scenarios.inputs.tables._rows import read_table
from scenarios.inputs.text._source import Source, StrPath

_INTEGERS = re.compile(r"-?\d+(?:\.0*)?(?:\s+-?\d+(?:\.0*)?)++")


class LoadedLists(dict[Any, list[Color]]):
    """Lists by label. If they came from a table, `reading` says in one line how it was read."""

    reading: str | None = None


def read_lists(
    path: StrPath,
    graph: AnyGraph | None,
    options: ReadOptions = DEFAULTS,
    *,
    edges: bool = False,
    notices: list[str] | None = None,
) -> LoadedLists:
    """Read lists from JSON or a table, keyed by the graph's labels, or by pairs of them.

    Each list keeps the file's order, without repeats. Whether every node has a list, and one
    that is long enough, is for the algorithm to say. Without a graph the labels are integers,
    and the caller checks that they exist.
    """
    source = Source(path, options, notices)
    source.refuse_empty()
    keys = Keys(source, graph)
    body = json_body(source, keys) if is_json(source) else None
    table = read_table(source, is_label=keys.is_label) if body is None else json_table(body, keys)
    keyed = isinstance(body, dict) and not table
    if table:
        entries = _from_table(table_entries(source, table, keys, edges), source)
    else:
        entries = list(json_entries(source, keys, body, edges))
    del table  # its first rows may be the whole file
    spellings = Spellings(source, entries)
    lists: dict[Any, list[Color]] = {}
    for entry in entries:
        if len(entry.names) != 1 + edges:
            kind = "edge" if edges else "node"
            raise source.error(
                f"has a list for {describe(entry)}; give one for each {kind}",
                entry.line,
            )
        key = keys.key(entry)
        colors = list(map(spellings.__getitem__, entry.colors))
        if (known := lists.setdefault(key, colors)) is not colors:
            if keyed and set(known) != set(colors):
                raise source.error(f"{describe(entry)} has two different lists; keep one")
            known += colors
    loaded = LoadedLists((key, list(dict.fromkeys(colors))) for key, colors in lists.items())
    loaded.reading = source.reading
    return loaded


def _from_table(table: TableEntries, source: Source) -> list[Entry]:
    entries = table.entries
    if all("".join(entry.colors).isalnum() for entry in entries):
        return entries
    cell_per_key = len({e.names for e in entries}) == len(entries) and all(
        len(entry.colors) <= 1 for entry in entries
    )
    plural = any(heading.lower().endswith(("s", "list")) for heading in table.color_headings)
    marked = any(re.search("[,;|]", text) for entry in entries for text in entry.colors)
    at_spaces = cell_per_key and plural and not marked
    packed = [(e.line, text) for e in entries for text in e.colors if re.search(r"[,\s]", text)]
    if packed and all(GROUPED_DIGITS.fullmatch(text) for _, text in packed):
        if not cell_per_key:
            return entries  # each cell is one color, such as 2,412
        line, text = packed[0]
        source.notice(f"read {quoted(text)} as several colors; write one number without gaps", line)
    if packed and not cell_per_key and all(re.fullmatch(r"\d+,0+", text) for _, text in packed):
        return entries
    return [e._replace(colors=_unpack(e.colors, cell_per_key, at_spaces)) for e in entries]


def _unpack(cells: list[str], cell_per_key: bool, at_spaces: bool) -> list[str]:
    """Split cells that hold a whole list: `1 2 3`, `red;green` or `[1, 2]`."""
    if all(map(str.isalnum, cells)):
        return cells
    tuples = cells[0].startswith("(") and not cell_per_key  # one color, such as (2, 5)
    if not tuples and (items := printed_items(",".join(cells))) is not None:
        cells, at_spaces = items, at_spaces and not re.search("['\"]", cells[0])
    elif cell_per_key or all(re.fullmatch(r"[-\d\s,;|.]+", cell) for cell in cells):
        cells = [part.strip() for cell in cells for part in re.split(r"[,;|]", cell)]
    split = (cell.split() if at_spaces or _INTEGERS.fullmatch(cell) else [cell] for cell in cells)
    return [color for colors in split for color in colors if color]
