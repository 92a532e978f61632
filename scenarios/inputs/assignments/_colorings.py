"""Colorings, our own and other tools'."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from scenarios.inputs._errors import counted, quoted
from scenarios.inputs._graph_size import Graph
from scenarios.inputs._labels import Color, is_number
from scenarios.inputs._options import DEFAULTS, ReadOptions
from scenarios.inputs.assignments._colors import Spellings
from scenarios.inputs.assignments._drawings import drawn_entries
from scenarios.inputs.assignments._json_entries import is_json, json_body, json_entries
from scenarios.inputs.assignments._json_tables import json_table
from scenarios.inputs.assignments._keys import Entry, Keys, describe, key_text
from scenarios.inputs.assignments._table_entries import TableEntries, in_one_format, table_entries
from scenarios.inputs.tables._headings import color_columns
from scenarios.inputs.tables._reading import say
from scenarios.inputs.tables._rows import read_table
from scenarios.inputs.tables._values import GAPS
from scenarios.inputs.text._json import scalar_text
from scenarios.inputs.text._source import Source, StrPath

_SOLUTION_START = re.compile(
    r"(?:\s*+[c#%](?!\S).*+)*+\s*+(?:s[ \t]+col[ \t]+\d|l[ \t]+\d+[ \t]+\d)", re.IGNORECASE
)


@dataclass(frozen=True)
class LoadedColoring:
    """Colors by label, or by pair of labels if `edges`. None stands for uncolored."""

    colors: dict[Any, Color | None]
    edges: bool
    #: How a table was read, in one line.
    reading: str | None = field(default=None, compare=False)


def read_coloring(
    path: StrPath,
    graph: Graph | None,
    options: ReadOptions = DEFAULTS,
    *,
    notices: list[str] | None = None,
    gone: list[str] | None = None,
    order: Sequence[Any] | None = None,
) -> LoadedColoring:
    """Read a coloring of the graph's nodes or edges. What the file omits is left out.

    Nodes and edges that the graph lacks are refused, unless `gone` is there to collect their
    names. Without a graph the labels are integers, and the caller checks that they exist.
    Colors alone go to integer labels in ascending order, and to others in `order`, by default the
    graph's own.
    """
    source = Source(path, options, notices)
    source.refuse_empty()
    keys = Keys(source, graph)
    read = _read_entries(source, keys, list(order or graph or ()))
    found = read if isinstance(read, TableEntries) else None
    entries = read if isinstance(read, list) else read.entries
    if found and found.delimiter not in (",", None):  # what we wrote reads back as it is
        entries = in_one_format(source, entries)
    edges = found.edges if found else bool(entries) and len(entries[0].names) == 2
    if gone is not None and graph is not None and any(keys.knows(it.names) for it in entries):
        gone += dict.fromkeys("–".join(it.names) for it in entries if not keys.knows(it.names))
        entries = [it for it in entries if keys.knows(it.names)]
    spellings = Spellings(source, entries)
    colors: dict[Any, Color | None] = {}
    for entry in entries:
        if len(entry.names) != 1 + edges:
            raise source.error("colors both nodes and edges; keep one kind", entry.line)
        key = keys.key(entry)
        color = spellings[entry.colors[0]] if entry.colors else None
        if len(entry.colors) > 1 or colors.setdefault(key, color) != color:
            raise source.error(
                f"{describe(entry)} has more than one color; keep one, or head its column 'color'",
                entry.line,
            )
    if found:
        shown = (f"{key_text(key, edges)}: {it}" for key, it in colors.items() if it is not None)
        found.reading.say(f"colors {found.columns}", shown)
    return LoadedColoring(colors, edges, source.reading)


def _read_entries(source: Source, keys: Keys, order: list[Any]) -> list[Entry] | TableEntries:
    if is_json(source):
        body = json_body(source, keys)
        if isinstance(body, list) and body and not isinstance(body[0], list | dict):
            texts = ["" if c is None else scalar_text(source, c, "a color") for c in body]
            return _in_node_order(source, keys, order, texts)
        if table := json_table(body, keys):
            return table_entries(source, table, keys, None)
        return list(json_entries(source, keys, body, None))
    if drawn := drawn_entries(source):
        return drawn
    if _is_dimacs_solution(source, keys):
        return _read_dimacs_solution(source)
    table = read_table(source, is_label=keys.is_label)
    rows = [cells for _, cells in table.head]
    if rows and all(len(cells) == 1 and not re.search("[:=]", cells[0]) for cells in rows):
        texts = [cell for _, cells in table.rows() for cell in cells]
        # The headings that pandas and R make up.
        default = texts[0] in ("0", "x", "V1") and len(texts) == len(keys.require_graph()) + 1
        if default:
            source.notice(f"read {quoted(texts[0])} as a header", table.head[0][0])
        headed = default or bool(color_columns(rows[0]))
        return _in_node_order(source, keys, order, texts[headed:])
    one_line = len(rows) == 1 and len(rows[0]) > 2 and all(map(is_number, rows[0]))
    if one_line and len(rows[0]) == len(keys.require_graph()):
        return _in_node_order(source, keys, order, rows[0])
    return table_entries(source, table, keys, None)


def _in_node_order(source: Source, keys: Keys, labels: list[Any], colors: list[str]) -> list[Entry]:
    keys.require_graph()
    if len(colors) != len(labels):
        raise source.error(
            f"has {counted(len(colors), 'color')} for {counted(len(labels), 'node')}; give one "
            "for each node, or write 'node,color' rows"
        )
    numbered = all(isinstance(label, int) for label in labels)
    order = "in ascending order" if numbered else "in the order of the graph's file"
    source.notice(f"names no nodes, so its colors were given to the nodes {order}")
    pairs = zip(sorted(labels) if numbered else labels, colors, strict=True)
    entries = [
        Entry((str(it),), [] if not color or color in GAPS else [color]) for it, color in pairs
    ]
    say(source, f"colors {order}", (f"{it.names[0]}: {''.join(it.colors)}" for it in entries))
    return entries


def _is_dimacs_solution(source: Source, keys: Keys) -> bool:
    if source.is_workbook or keys.knows(["l"]):
        return False
    return _SOLUTION_START.match(source.text) is not None


def _read_dimacs_solution(source: Source) -> list[Entry]:
    entries = []
    for line, words in source.words(comment="cCsSbB#%"):
        if words[0].lower() != "l" or len(words) != 3:
            raise source.error(f"cannot read {quoted(' '.join(words))}; write 'l NODE COLOR'", line)
        entries.append(Entry((words[1],), [words[2]], line))
    return entries
