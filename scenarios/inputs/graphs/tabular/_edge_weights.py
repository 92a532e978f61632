"""An edge table's weights and directions: in columns, or in networkx's dictionaries."""

import re

from scenarios.inputs._builder import Builder
from scenarios.inputs._weights import UNNAMED, as_weight
from scenarios.inputs.tables._edge_columns import Layout
from scenarios.inputs.tables._headings import find_column, plain
from scenarios.inputs.tables._rows import Table
from scenarios.inputs.text._source import Source

_MEMBER = re.compile(
    r"""(['"])(.{0,200}?)\1\s*:\s*(?:np\.\w+\()?('[^']*'|"[^"]*"|[^,(){}\[\]]*)""", re.DOTALL
)
_NOT_WEIGHTS = re.compile(r"|unnamed\d*|index|(?:edge|row|osm)?id|key")


def attributes_in(cell: str) -> dict[str, str]:
    """The plain values in `{'weight': 3, 'kind': 'road'}`. Nothing is evaluated."""
    return {name: value.strip("'\" ") for _, name, value in _MEMBER.findall(cell)}


def weight_column(source: Source, builder: Builder, table: Table, layout: Layout) -> list[int]:
    """Offer what could be weights. Returns the column of the wanted ones, if there is one."""
    rows = [cells for _, cells in table.head[layout.start :] if cells != layout.header]
    header, wanted = layout.header or [], builder.weights.wanted
    after = max(layout.columns) + 1
    if not header and any(cells[-1].startswith("{") for cells in rows if cells[after:]):
        for cells in rows:
            builder.weights.pick(attributes_in(cells[-1]))
        return []
    width = max(map(len, [header, *rows]))
    names = {
        i: header[i] if i < len(header) else UNNAMED if i == max(after, len(header)) else str(i + 1)
        for i in range(width)
        if i not in layout.columns and (i < len(header) or i >= after)
    }
    builder.weights.offer(
        [
            name
            for i, name in names.items()
            if not _NOT_WEIGHTS.fullmatch(plain(name))
            and any(as_weight(cells[i]) is not None for cells in rows if cells[i:])
        ]
    )
    if wanted is None:
        return []
    found = find_column(list(names.values()), wanted)
    if found is not None:
        column = list(names)[found]
    elif wanted.isdecimal() and source.natural(wanted, "--weight", None) - 1 in names:
        column = int(wanted) - 1
    elif not header and width == after + 1 and not wanted.isdecimal():
        column = after  # the only candidate has no name, so any will do
    else:
        return []
    builder.weights.offer([names[column] if builder.weights.wants(names[column]) else wanted])
    return [column]


def type_column(source: Source, layout: Layout) -> int | None:
    """Gephi says in a column of its own which edges are undirected."""
    if not source.options.directed or layout.header is None:
        return None
    return find_column(layout.header, "type")
