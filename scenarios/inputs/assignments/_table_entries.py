"""The entries of lists and colorings in tables."""

import re
from dataclasses import dataclass
from itertools import chain

from scenarios.inputs._errors import counted, quoted
from scenarios.inputs._labels import is_number
from scenarios.inputs.assignments._colors import GROUPED_DIGITS
from scenarios.inputs.assignments._keys import Entry, Keys
from scenarios.inputs.tables._cells import unguard
from scenarios.inputs.tables._headings import (
    color_columns,
    coloring_columns,
    coordinate_columns,
    counts_up,
    end_columns,
    forbids,
    is_attribute,
    is_header,
    node_column,
    plain,
    share_a_stem,
    twin_columns,
)
from scenarios.inputs.tables._pieces import printed_items
from scenarios.inputs.tables._reading import Reading
from scenarios.inputs.tables._row_names import one_cell_longer, written_by_r
from scenarios.inputs.tables._rows import Row, Table
from scenarios.inputs.tables._values import number_format
from scenarios.inputs.text._source import Source

_NAME_AND_COLON = re.compile(r"(.*?)\s*(?::|=|->)\s*(.*)", re.DOTALL)
_INDEX = re.compile(r"Unnamed: \d+(?:\.\d+)?")  # an index that pandas read and wrote again
_TICK = re.compile(r"[01](?:\.0)?|[x✓✔-]|true|false|yes|no", re.IGNORECASE)
_PACKED_NUMBERS = re.compile(r"\W*+\d++(?:[\s,;|]++\d++)++\W*+")
_MOST_HEADINGS = 1000


@dataclass(frozen=True)
class TableEntries:
    entries: list[Entry]
    edges: bool
    color_headings: list[str]
    reading: Reading
    #: The columns, as the reading names them.
    columns: str
    delimiter: str | None


def table_entries(source: Source, table: Table, keys: Keys, edges: bool | None) -> TableEntries:
    """`edges` says whether rows are about edges unless the header does; None leaves it to them."""
    shared: dict[str, str] = {}  # long lists mostly share their colors
    written = [(line, _shared(cells, shared)) for line, cells in table.rows()]
    rows = [(line, _unguarded(cells)) for line, cells in written]
    indexed = _has_index_heading(table)
    start = 1 if indexed else _find_start(rows, keys)
    if start == 0:
        rows = [(line, _split_at_colon(cells, keys)) for line, cells in rows]
        written = [(line, _split_at_colon(cells, keys)) for line, cells in written]
    line, header = rows[start - 1] if start else (0, [])
    if start > 1:
        source.notice(f"skipped {counted(start - 1, 'line')} above the table as a title")
    if start and not (indexed or is_header(header) or _is_headed(header)):
        source.notice(f"{quoted(header[0])} is no node, so this line was read as a header", line)
    rows, single = rows[start:], edges is None
    if len(header) > 1 and _has_row_names(source, table, header, rows, keys, single):
        header = ["", *header]
    if len(header) < 2:
        header = []
    header = ["" if _INDEX.fullmatch(heading) else heading for heading in header]
    if is_header(header):
        edges = end_columns(header) is not None
    elif edges is None:
        ends = _end_columns(header, rows, keys)
        past_index = header[:1] != [""] or all(header[i:] and header[i] for i in ends)
        edges = past_index and node_column(header) is None and _are_about_edges(rows, keys, ends)
    if edges:
        names: tuple[int, ...] = _end_columns(header, rows, keys)
    else:
        names = (_name_column(header, rows, keys, single),)
    colors = _color_columns(source, header, names, line, single)
    if heading := next((header[i] for i in colors if forbids(header[i])), None):
        raise source.error(
            f"the column {quoted(heading)} seems to hold forbidden colors; list the colors that "
            "are allowed, under the heading 'colors'",
            line,
        )
    columns = colors or [max(len(header), max(names) + 1)]
    runs_on = columns[-1] >= len(header) - 1  # a list may run on past the last heading
    reading = Reading(
        source,
        table.with_rows(written),
        start,
        header,
        [names, columns],
        runs_on=runs_on,
        verbatim=names,
    )
    entries = []
    for line, cells in reading.rows():
        found = [cells[i] for i in columns] + cells[columns[-1] + 1 :] * runs_on
        key = tuple(_unguarded([cells[i] for i in names]))
        entries.append(Entry(key, _unguarded(list(filter(None, found))), line))
    if len(colors) > 2 and _are_ticks(entries):
        raise source.error(
            "seems to tick the colors that head its columns; write the colors themselves in the "
            "rows, as in 'a,1,2'"
        )
    what = f"of {reading.name(*names)} in {reading.name(*columns)}" + " and on" * (not header)
    return TableEntries(entries, edges, [header[i] for i in colors], reading, what, table.delimiter)


def in_one_format(source: Source, entries: list[Entry]) -> list[Entry]:
    """Where decimal commas occur among the colors, respell all numbers as Python does."""
    colors = {color for entry in entries for color in entry.colors}
    if not any("," in it and is_number(it) and not GROUPED_DIGITS.fullmatch(it) for it in colors):
        return entries
    respelled = number_format(source, colors, ",")
    return [entry._replace(colors=list(map(respelled, entry.colors))) for entry in entries]


def _shared(cells: list[str], shared: dict[str, str]) -> list[str]:
    cells[:] = map(shared.setdefault, cells, cells)
    return cells


def _unguarded(cells: list[str]) -> list[str]:
    return list(map(unguard, cells)) if "'" in "".join(cells) else cells


def _is_headed(cells: list[str]) -> bool:
    return node_column(cells) is not None or bool(color_columns(cells))


def _are_ticks(entries: list[Entry]) -> bool:
    """Only marks, or only 0 and 1, and a row repeats one, as no list would."""
    only_marks = all(_TICK.fullmatch(cell) for entry in entries for cell in entry.colors)
    return only_marks and any(len(set(entry.colors)) < len(entry.colors) for entry in entries)


def _has_index_heading(table: Table) -> bool:
    """Whether the first row starts with the empty cell that pandas and R put over their index."""
    rows = [cells for _, cells in table.head]
    return len(rows) > 1 and not rows[0][0] and all(cells[0] for cells in rows[1:])


def _has_row_names(
    source: Source, table: Table, header: list[str], rows: list[Row], keys: Keys, single: bool
) -> bool:
    """Whether the header is one cell short. If not, a list runs on past its last heading."""
    top = rows[:200]
    if not header[0] or not one_cell_longer(header, top):
        return False
    named = end_columns(header) or twin_columns(header) or (node_column(header),)
    columns = [i for i in named if i is not None]
    colors_first = not columns and color_columns(header)[:1] == [0]
    if colors_first or written_by_r(source, table, top[0]):
        return True

    def known(shift: int) -> bool:
        keys.require_graph()
        names = ([c[i + shift] for i in columns if c[i + shift :]] for _, c in top)
        return all(len(it) == len(columns) and keys.knows(it) for it in names)

    stemmed = share_a_stem(header)
    if not columns and (stemmed or (single and len(header) == 2)):
        return True
    columns = columns or [0]
    if stemmed and not known(1):
        return True
    packed = all(re.search(r"[\s,;\]]", cells[-1]) for _, cells in top)
    return known(1) and (single or packed or not known(0))


def _find_start(rows: list[Row], keys: Keys) -> int:
    """The index of the first row after the title and the header."""
    top = [cells for _, cells in rows[:20]]
    for index, cells in enumerate(top):
        if is_header(cells) and (color_columns(cells) or not keys.knows(cells[:1])):
            return index + 1
        if keys.knows(_split_at_colon(cells, keys)[:1]):
            break
        if _heads_colors(cells, top[index + 1 :], keys):
            return index + 1
    if top[1:] and top[0][0] == "0" and counts_up(top[0]) and _heads_columns(top, len(rows), keys):
        return 1
    for index, cells in enumerate(top):
        if any(keys.knows([cell]) for cell in _split_at_colon(cells, keys)[:2]):
            numbered_colors = node_column(cells[:1]) == 0 and not keys.knows(cells[:1])
            return index + numbered_colors
        colors_below = {cell for row in top[index + 1 :] for cell in row[1:] if cell}
        numbers = any(is_number(cell) or _PACKED_NUMBERS.fullmatch(cell) for cell in cells)
        has_colors = numbers or colors_below.intersection(cells[1:])
        if node_column(cells) is None and has_colors and len(cells) > 1:
            return index  # a row of data, about a node that the graph lacks
    return 1 if top and node_column(top[0]) is not None else 0


def _heads_colors(cells: list[str], below: list[list[str]], keys: Keys) -> bool:
    """Whether `Station,Channel` is a header. Above `b,slot2`, `a,slot1` is not."""
    if not 1 < len(cells) < _MOST_HEADINGS or any(keys.knows([cell]) for cell in cells):
        return False
    alike = any(color_columns(row[:_MOST_HEADINGS]) for row in below if row != cells)
    return bool(color_columns(cells[1:])) and not alike


def _heads_columns(top: list[list[str]], count: int, keys: Keys) -> bool:
    """Whether a first row of 0, 1… is pandas' default header, as it cannot be about node 0."""
    first, *below = top
    starts = [row[0] for row in below]
    if starts[0] == "0" and counts_up(starts) and all(len(row) == len(first) + 1 for row in below):
        return len(first) > 1
    if not keys.knows(["0"]) and not any(map(is_number, starts)):
        return True
    once = len(set(starts)) == len(starts) and count == len(keys.require_graph()) + 1
    return once and len(first) > 1 and all(keys.knows([start]) for start in starts)


def _split_at_colon(cells: list[str], keys: Keys) -> list[str]:
    """`a: 1` and `a = 1` as a name and a color."""
    if len(cells) > 1 and cells[1] in (":", "=", "->"):
        return [cells[0], *cells[2:]]
    if not keys.knows(cells[:1]):
        parts = _NAME_AND_COLON.fullmatch(cells[0][:1000])
        if parts and keys.knows([parts[1]]):
            return [parts[1], cells[0][parts.start(2) :], *cells[1:]]
    return cells


def _end_columns(header: list[str], rows: list[Row], keys: Keys) -> tuple[int, int]:
    """The columns that are headed as ends, else the first two after an index that are edges."""
    if ends := end_columns(header):
        return ends
    index = next((i for i, heading in enumerate(header) if heading), 0)
    offset = index if len(header) > index + 2 else 0
    likely = (twin_columns(header), (offset, offset + 1))
    return next((it for it in likely if it and _are_about_edges(rows, keys, it)), (0, 1))


def _are_about_edges(rows: list[Row], keys: Keys, ends: tuple[int, int]) -> bool:
    filled = [c for _, c in rows if len(list(filter(None, c))) > max(2, *ends) and c[max(ends) :]]
    return bool(filled) and all(keys.knows([cells[i] for i in ends]) for cells in filled[:20])


def _name_column(header: list[str], rows: list[Row], keys: Keys, single: bool) -> int:
    """`single` says that a row has one color."""
    top = [cells for _, cells in rows[:200]]

    def known(column: int) -> list[str]:
        return [c[column] for c in top if c[column:] and keys.knows([c[column]])]

    named = node_column(header)
    if named is not None and plain(header[named]) == "node":
        return named
    colors = color_columns(header)
    taken = {*colors, *chain(*coordinate_columns(header))}
    others = [i for i, heading in enumerate(header) if heading and i not in taken]
    if len(others) > 1 or "" in header:
        keys.require_graph()
    if named is not None and known(named):
        return named
    best = max(others, key=lambda column: len(set(known(column))), default=0)
    if header[:1] == [""] and len(known(0)) == len(top):  # the index may hold the nodes
        all_colors = not colors and share_a_stem(header[1:]) and (not single or len(header) == 2)
        packed = all(len(cells) > 2 and printed_items(cells[-1]) is not None for cells in top)
        if (all_colors and not packed) or len(known(best)) < len(top):
            return 0
    return 0 if header[:1] == [""] and len(header) == 2 else best


def _color_columns(
    source: Source, header: list[str], names: tuple[int, ...], line: int, single: bool
) -> list[int]:
    if named := color_columns(header):
        # Beside each other, `Channel` is a coloring and `Allowed channels` are lists.
        fitting = [i for i in named if (i in coloring_columns(header)) == single] or named
        named = [i for i in fitting if not single or share_a_stem([header[fitting[0]], header[i]])]
        blank = [i for i, heading in enumerate(header) if i > named[0] and not heading]
        return sorted(named + blank)
    others = [i for i, heading in enumerate(header) if heading and i not in names]
    if len(others) > 1:
        others = [i for i in others if not is_attribute(header[i])]
        stems = {plain(header[i]).rstrip("0123456789") for i in others}
        # Headings such as 2412 and 2437 are colors themselves, above a grid of ticks.
        ticks = stems == {""} and header[others[0]] not in ("0", "1")
        if len(stems) != 1 or ticks:
            raise source.error(
                f"cannot tell which of the columns {quoted(', '.join(header))} hold colors; "
                "head them 'color', or color1, color2 and so on",
                line,
            )
    return others
