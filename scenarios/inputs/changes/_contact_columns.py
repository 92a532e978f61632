"""Which columns of a table of contacts hold the two nodes and the time.

Headings decide, or else `--columns`. Without either, a published layout is accepted only if the
cells bear it out, and no other one.
"""

import re
from collections.abc import Sequence
from datetime import UTC, datetime
from decimal import Decimal
from typing import NamedTuple

from scenarios.inputs._errors import quoted
from scenarios.inputs.tables._headings import (
    end_columns,
    is_attribute,
    named_column,
    plain,
    twin_columns,
    without_unit,
)
from scenarios.inputs.tables._rows import Table
from scenarios.inputs.text._source import Source

REMEDY = "give --columns U,V,TIME or U,V,START,END"

_MOMENT = "t|ts|time|timestamp|datetime|date|step|timestep|round"
_START = "t?(?:start|begin|onset|first)(?:s|time|timestamp|seen)?"
_END = "t?(?:end|stop|finish|terminus|last|until)(?:s|time|timestamp|seen)?"
_NUMBER = re.compile(r"[-+]?(?:\d{1,20}(?:\.\d{0,20})?|\.\d{1,20})(?:[eE][-+]?\d{1,2})?")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class Layout(NamedTuple):
    nodes: tuple[int, int]
    time: int
    #: At most one of these: the column of the end, of the duration, or of "up" and "down".
    end: int | None = None
    duration: int | None = None
    switch: int | None = None


def as_time(cell: str) -> Decimal | None:
    """A number, or an ISO date and time as seconds. Decimals keep 0.3 / 0.1 at 3.

    >>> as_time("20.5"), as_time("1970-01-01 00:01"), as_time("noon")
    (Decimal('20.5'), Decimal('60.0'), None)
    """
    if _NUMBER.fullmatch(cell):
        return Decimal(cell)
    try:
        moment = datetime.fromisoformat(cell)
    except ValueError:
        return None
    return Decimal(str((moment.replace(tzinfo=moment.tzinfo or UTC) - _EPOCH).total_seconds()))


def find_layout(source: Source, table: Table) -> tuple[int, list[str], Layout]:
    """Return the index of the first row of data, the header if there is one, and the layout."""
    head = [cells for _, cells in table.head]
    if source.options.columns is not None:
        start, layout = _as_given(source, head)
    else:
        named = map(_by_headings, head) if source.options.header is not False else ()
        start, found = next(((i, it) for i, it in enumerate(named, 1) if it), (0, None))
        start = start or int(bool(source.options.header))
        layout = found or _by_cells(source, [cells for _, cells in table.rows(start)])
    if layout.end is None and layout.duration is None:
        layout = layout._replace(switch=_switch(head[start:], layout))
    return start, head[start - 1] if start else [], layout


def _as_given(source: Source, head: list[list[str]]) -> tuple[int, Layout]:
    words = (source.options.columns or "").split(",")
    wanted = {plain(word) for word in words if not word.strip().isdecimal()}
    index = next((i for i, row in enumerate(head) if wanted <= set(map(plain, row))), 0)
    columns = [named_column(source, head[index], word) for word in words]
    if len(set(columns)) < len(columns) or len(columns) not in (3, 4):
        raise source.error(f"with --contacts, {REMEDY}, all different")
    u, v, time, *end = columns
    headed = source.options.header
    if headed is None:
        headed = bool(wanted) or not any(map(str.isdigit, "".join(head[0][time:][:1])))
    return index + headed, Layout((u, v), time, *end)


def _by_headings(cells: list[str]) -> Layout | None:
    names = [plain(without_unit(cell)[0]) for cell in cells]

    def find(pattern: str) -> int | None:
        return next((i for i, name in enumerate(names) if re.fullmatch(pattern, name)), None)

    # Start and end may be the nodes, too, if something else is the time.
    for time, end in (
        (find(_START), find(_END)),
        (find(_MOMENT), find(_END)),
        (find(_MOMENT), None),
    ):
        duration = find("duration") if end is None else None
        others = ["" if i in (time, end, duration) else cell for i, cell in enumerate(cells)]
        rest = [i for i, cell in enumerate(others) if cell]
        nodes = end_columns(others) or twin_columns(others)
        if not nodes and len(rest) == 2 and not any(is_attribute(cells[i]) for i in rest):
            nodes = rest[0], rest[1]
        if time is not None and nodes:
            return Layout(nodes, time, end, duration)
    return None


def _switch(rows: Sequence[list[str]], layout: Layout) -> int | None:
    for column in range(min(map(len, rows), default=0)):
        words = {row[column].lower() for row in rows}
        if column not in layout.nodes and words <= {"up", "down"}:
            return column
    return None


def _by_cells(source: Source, rows: list[list[str]]) -> Layout:
    width = min(map(len, rows), default=0)
    if width == 5 and all(row[1].upper() == "CONN" for row in rows):
        return Layout((2, 3), 0)
    layouts = [Layout((1, 2), 0), Layout((0, 1), 2, 3 if width > 3 else None)] if width > 2 else []
    fitting = [layout for layout in layouts if _fits(rows, layout)]
    if len(fitting) != 1:
        example = f", as in {quoted(' '.join(rows[0]))}" if rows else ""
        raise source.error(f"cannot tell the two nodes from the time{example}; {REMEDY}")
    return fitting[0]


def _fits(rows: list[list[str]], layout: Layout) -> bool:
    """Times must be times. Nodes that are numbers must be much more like each other than like the
    times."""
    one, other, times = ({row[i] for row in rows} for i in (*layout.nodes, layout.time))
    if any(as_time(cell) is None for cell in times):
        return False
    if layout.end is not None:
        spans = [(as_time(row[layout.time]), as_time(row[layout.end])) for row in rows]
        if not all(start is not None and end is not None and start <= end for start, end in spans):
            return False
        if 2 * len(times) < len({end for _, end in spans}):  # a weight, and then the time
            return False
    if all(any(as_time(cell) is None for cell in labels) for labels in (one, other)):
        return True
    return _likeness(one, other) > 2 * max(_likeness(times, one), _likeness(times, other))


def _likeness(one: set[str], other: set[str]) -> float:
    return len(one & other) / len(one | other)
