"""The colors that each node or edge may take."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Any

from scenarios.inputs._errors import quoted
from scenarios.inputs._graph_size import Graph
from scenarios.inputs._labels import Color
from scenarios.inputs._options import DEFAULTS, ReadOptions
from scenarios.inputs.assignments._colors import GROUPED_DIGITS, Spellings
from scenarios.inputs.assignments._json_entries import is_json, json_body, json_entries
from scenarios.inputs.assignments._json_tables import json_table
from scenarios.inputs.assignments._keys import (
    Entry,
    Keys,
    describe,
    key_text,
)
from scenarios.inputs.assignments._palette import range_in
from scenarios.inputs.assignments._table_entries import TableEntries, in_one_format, table_entries
from scenarios.inputs.tables._headings import is_plural
from scenarios.inputs.tables._pieces import printed_items
from scenarios.inputs.tables._rows import read_table
from scenarios.inputs.text._source import Source, StrPath

_NUMBER = r"-?\d+(?:\.\d*|(?:[-–]|\.\.)\d+)?"  # or a range
_NUMBERS = re.compile(rf"{_NUMBER}(?:\s+{_NUMBER})+")
_FRACTIONS = re.compile(r"\d+,\d+(?: +\d+(?:,\d+)?)*")  # 87,5 88,1
_TIMES = re.compile("slot|time|period|hour|year|week", re.IGNORECASE)


class LoadedLists(dict[Any, list[Color]]):
    """Lists by label. If they came from a table, `reading` says in one line how it was read."""

    reading: str | None = None


def read_lists(
    path: StrPath,
    graph: Graph | None,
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
    found = table and table_entries(source, table, keys, edges)
    if found:
        entries = in_one_format(source, _from_table(found, source))
    else:
        entries = list(json_entries(source, keys, body, edges))
    entries = _with_ranges(source, entries, found.color_headings if found else [])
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
    if found:
        shown = (
            f"{key_text(k, edges)}: {', '.join(map(str, it[:30]))}" for k, it in loaded.items()
        )
        found.reading.say(f"lists {found.columns}", shown)
    loaded.reading = source.reading
    return loaded


def _from_table(table: TableEntries, source: Source) -> list[Entry]:
    entries = table.entries
    if all("".join(entry.colors).isalnum() for entry in entries):
        return entries
    cell_per_key = len({e.names for e in entries}) == len(entries) and all(
        len(entry.colors) <= 1 for entry in entries
    )
    plural = any(map(is_plural, table.color_headings))
    marked = any(re.search("[,;|]", text) for entry in entries for text in entry.colors)
    at_spaces = cell_per_key and plural and not marked
    packed = [(e.line, text) for e in entries for text in e.colors if re.search(r"[,\s]", text)]
    if packed and all(GROUPED_DIGITS.fullmatch(text) for _, text in packed):
        if not cell_per_key:
            return entries  # each cell is one color, such as 2,412
        line, text = packed[0]
        source.notice(f"read {quoted(text)} as several colors; write one number without gaps", line)
    if any(" " in it for _, it in packed) and all(_FRACTIONS.fullmatch(it) for _, it in packed):
        return [e._replace(colors=" ".join(e.colors).split()) for e in entries]
    fractions = [re.fullmatch(r"-?([\d.]{1,18}),(\d{1,18})", text) for _, text in packed]
    if packed and all(fractions):
        # As a list, 87,5 would descend. And a list in one cell is not continued in another.
        ascend = all(it and (len(it[1]), it[1]) < (len(it[2]), it[2]) for it in fractions)
        if not cell_per_key or not (plural or ascend):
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
    cells = [re.sub(r"(?<!\S)(\d+) (?:[-–]|to) (?=\d+(?!\S))", r"\1-", cell) for cell in cells]
    split = (cell.split() if at_spaces or _NUMBERS.fullmatch(cell) else [cell] for cell in cells)
    return [color for colors in split for color in colors if color]


def _with_ranges(source: Source, entries: list[Entry], headings: list[str]) -> list[Entry]:
    """`1-4` is four colors among numbers. Among names, and as hours of the day, it is a name."""
    colors = dict.fromkeys(color for entry in entries for color in entry.colors)
    ranges = {color: found for color in colors if (found := range_in(color))}
    if not ranges:
        return entries
    example, others = quoted(next(iter(ranges))), [it for it in colors if it not in ranges]
    spans = ([ranges[it] for it in entry.colors if it in ranges] for entry in entries)
    touch = any(a[-1] == b[0] for own in spans for a, b in pairwise(own))
    ordered = sorted(ranges.values(), key=lambda it: it.start)
    overlap = any(b.start < a[-1] for a, b in pairwise(ordered))
    times = touch or (any(map(_TIMES.search, headings)) and not overlap)
    if not all(it.isdecimal() for it in others) or (times and not others):
        source.notice(f"read {example} as the name of one color; list the numbers if it is a range")
        return entries
    source.check("edges", sum(len(ranges.get(it, "1")) for e in entries for it in e.colors))
    texts = {color: list(map(str, numbers)) for color, numbers in ranges.items()}
    return [e._replace(colors=[c for it in e.colors for c in texts.get(it, [it])]) for e in entries]
