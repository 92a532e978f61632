"""Lists and colorings as pandas writes a table to JSON, in any of its layouts."""

import json
import re
from typing import Any

from scenarios.inputs.assignments._keys import Keys
from scenarios.inputs.graphs.documents._frames import (
    Frame,
    cell_text,
    is_cell,
    of_layout,
    of_records,
)
from scenarios.inputs.tables._cells import guard
from scenarios.inputs.tables._headings import (
    color_columns,
    counts_up,
    end_columns,
    node_column,
    plain,
    twin_columns,
)
from scenarios.inputs.tables._rows import Table

_THING = re.compile(r"station|exam|course")


def json_table(body: Any, keys: Keys) -> Table | None:
    """The table as pandas would write it to CSV, if the document is one."""
    frame = _of_array(body) if isinstance(body, list) else _of_object(body, keys)
    if frame is None or not frame.rows or not frame.columns:
        return None
    cells = [frame.columns, *([*map(_text, row)] for row in frame.rows)]
    if frame.index is not None:
        index = ["", *map(guard, frame.index)]
        cells = [[name, *row] for name, row in zip(index, cells, strict=True)]
    return Table.of([(0, row) for row in cells])


def _text(cell: Any) -> str:
    return guard(cell_text(cell)) if is_cell(cell) else json.dumps(cell, ensure_ascii=False)


def _of_array(items: list[Any]) -> Frame | None:
    """Records whose fields do not say by themselves what they hold."""
    frame = of_records(items)
    if frame is None or frame.is_bare or len(frame.columns) + (frame.index is not None) < 2:
        return None
    return None if _headed(frame.columns) and color_columns(frame.columns) else frame


def _of_object(body: dict[str, Any], keys: Keys) -> Frame | None:
    if not keys.knows(["data"]) and (frame := of_layout(body)):
        return frame
    lines, known = list(body.values()), [keys.knows([name]) for name in body]
    nested = of_records(lines, None)
    if nested and counts_up(list(body)):  # orient="index"
        return nested if _names_nodes(nested, keys, by_heading=all(known)) else None
    colors = [plain(name) for name in body if color_columns([name])]
    if any(known) or not colors:
        return None
    wraps = colors[0] in ("colors", "colours", "lists")  # as in {"colors": [...], "order": [...]}
    if nested:  # orient="columns"
        frame = Frame(nested.columns, list(body), nested.rows).turned()
    elif all(isinstance(line, list) and len(line) == len(lines[0]) for line in lines):
        frame = Frame([], list(body), lines).turned()
    else:
        return None
    only_colors = nested and len(body) == 1 and not wraps
    return frame if only_colors or _names_nodes(frame, keys, by_heading=wraps) else None


def _headed(fields: list[str]) -> tuple[int, ...]:
    """The fields whose names say that they hold a node, or an edge's ends."""
    node = node_column(fields)
    return end_columns(fields) or ((twin_columns(fields) or ()) if node is None else (node,))


def _names_nodes(frame: Frame, keys: Keys, *, by_heading: bool) -> bool:
    """Whether a column beside the colors holds nodes.

    Where the document has another reading, only `by_heading` is evidence enough.
    """
    colors = color_columns(frame.columns)
    if not colors or keys.knows([frame.columns[colors[0]]]):
        return False
    keys.require_graph()
    things = [i for i, name in enumerate(frame.columns) if _THING.fullmatch(plain(name))]
    columns = [*_headed(frame.columns), *things] if by_heading else range(len(frame.columns))
    return any(
        i not in colors and all(keys.knows([cell_text(row[i])]) for row in frame.rows)
        for i in columns
    )
