"""The colors that each node or edge may take."""

from __future__ import annotations

import re
from typing import Any

import networkx as nx

from ._json_entries import is_json, json_body, json_entries
from ._keys import Entry, Keys, describe, notice_lookalikes, typed_color
from ._labels import Color
from ._options import DEFAULTS, ReadOptions
from ._source import Source, StrPath
from ._table_entries import table_entries
from ._tables import read_table

_INTEGERS = re.compile(r"-?\d+(?:\s+-?\d+)+")


def read_lists(
    path: StrPath,
    graph: nx.Graph[Any],
    options: ReadOptions = DEFAULTS,
    *,
    edges: bool = False,
    notices: list[str] | None = None,
) -> dict[Any, list[Color]]:
    """Read lists from JSON or a table, keyed by the graph's labels, or by pairs of them.

    Each list keeps the file's order, without repeats. Whether every node has a list, and one
    that is long enough, is for the algorithm to say.
    """
    source = Source(path, options, notices)
    keys = Keys(source, graph)
    in_json = is_json(source)
    if in_json:
        entries = list(json_entries(source, keys, json_body(source, keys), edges))
    else:
        entries = _from_table(source, keys, edges)
    lists: dict[Any, dict[Color, None]] = {}
    for entry in entries:
        if len(entry.names) != 1 + edges:
            kind = "edge" if edges else "node"
            raise source.error(
                f"has a list for {describe(entry)}; give one for each {kind}",
                entry.line,
            )
        key = keys.key(entry)
        colors = dict.fromkeys(typed_color(source, text, entry.line) for text in entry.colors)
        known = lists.setdefault(key, colors)
        if in_json and len(colors) > 1 and known.keys() != colors.keys():
            raise source.error(f"{describe(entry)} has two different lists; keep one")
        known.update(colors)
    notice_lookalikes(source, (color for colors in lists.values() for color in colors))
    return {key: list(colors) for key, colors in lists.items()}


def _from_table(source: Source, keys: Keys, edges: bool) -> list[Entry]:
    table = table_entries(source, read_table(source), keys, edges or None)
    if table.edges and not edges and not table.color_headings:
        table = table_entries(source, read_table(source), keys, False)
    entries = table.entries
    cell_per_key = len({e.names for e in entries}) == len(entries) and all(
        len(entry.colors) <= 1 for entry in entries
    )
    plural = any(heading.lower().endswith(("s", "list")) for heading in table.color_headings)
    marked = any(re.search("[,;|]", text) for entry in entries for text in entry.colors)
    at_spaces = cell_per_key and plural and not marked
    return [e._replace(colors=_unpack(e.colors, cell_per_key, at_spaces)) for e in entries]


def _unpack(cells: list[str], cell_per_key: bool, at_spaces: bool) -> list[str]:
    """Split cells that hold a whole list: `1 2 3`, `red;green` or `[1, 2]`."""
    if cells and cells[0][:1] + cells[-1][-1:] in ("[]", "{}"):
        parts = re.split(r"[,;]", ",".join(cells)[1:-1])
        cells = [part.strip().strip("'\"") for part in parts]
    elif cell_per_key or all(re.fullmatch(r"[-\d\s,;|]+", cell) for cell in cells):
        cells = [part.strip() for cell in cells for part in re.split(r"[,;|]", cell)]
    split = (cell.split() if at_spaces or _INTEGERS.fullmatch(cell) else [cell] for cell in cells)
    return [color for colors in split for color in colors if color]
