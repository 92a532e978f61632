"""Tables that are no edge lists, though their first two columns could be read as one."""

import re

from scenarios.inputs._errors import quoted
from scenarios.inputs._labels import is_number
from scenarios.inputs._weights import number_in
from scenarios.inputs.tables._delimiters import SAMPLE, SPACES
from scenarios.inputs.tables._edge_columns import Layout
from scenarios.inputs.tables._headings import (
    color_columns,
    coordinate_columns,
    end_columns,
    is_attribute,
    node_column,
    plain,
    twin_columns,
)
from scenarios.inputs.tables._rows import Table, without_remark
from scenarios.inputs.text._source import Source

OTHERS = "--format adjacency-list if each row lists a node's neighbors, or --format groups"
_UNEVEN_MATRIX = "looks like a matrix whose rows do not fit; complete it, try --format matrix"
REMEDIES = f"pass --columns 1,2 to ignore the rest, {OTHERS}"


def refuse_node_table(source: Source, table: Table) -> None:
    """Headings that say that each row is about one node, whichever format was asked for."""
    if source.options.columns is not None or source.options.header is False:
        return
    rows = [cells for _, cells in table.head]
    for index, (line, first) in enumerate(table.head[:10]):
        axes, below = max(coordinate_columns(first), key=len), rows[index + 1 :]
        headed = not any(first[i] in cells for cells in below for i in axes) and below
        numeric = any(is_number(cells[i]) for cells in below for i in axes if cells[i:])
        matrix = len(below) == len(first) > 2 and all(
            c[i:][:1] == ["0"] for i, c in enumerate(below)
        )
        if headed and numeric and not (matrix or end_columns(first) or twin_columns(first)):
            raise source.error(
                f"has the coordinates {quoted(', '.join(first[i] for i in axes))}, so it describes "
                "nodes; pass --range R to join those within R, or name two ends with --columns",
                line,
            )
    first, *below = rows or [[]]
    if _settled(source) or source.options.header or len(first) != 2 or node_column(first) != 0:
        return
    about_nodes = color_columns(first) or plain(first[1]) in ("label", "name")
    if about_nodes and not any(set(first) & set(cells) for cells in below):
        raise source.error(
            f"has the columns {quoted(', '.join(first))}, so it describes nodes and not edges; "
            "name the graph's file, or pass --columns 1,2",
            table.head[0][0],
        )


def _settled(source: Source) -> bool:
    return source.options.columns is not None or source.options.format == "edge-list"


def refuse_other_shapes(source: Source, table: Table, layout: Layout) -> None:
    """Where no heading and no option vouches for the cells after the first two."""
    head = table.head[layout.start :]
    if not head or source.options.columns is not None or layout.shifted:
        return
    rows = [without_remark(cells) for _, cells in head]
    corner, *top = table.head[0][1]
    named = {row[0] for row in rows}.intersection(top)
    if not corner and 2 * len(named) > max(len(top), len(rows), 6):
        raise source.error(f"{_UNEVEN_MATRIX}, or pass --columns 1,2 if it has a row per edge")
    if layout == Layout(layout.start):
        _refuse_headless(source, table, layout.start, rows)
    elif layout.header is None:  # an arrow stands between the ends
        rows = [[row[0], *row[2:]] for row in rows]
    else:
        _refuse_further_ends(source, layout.header, layout.columns, rows)
        return
    if _settled(source) or any(len(row) < 2 for row in rows):
        return  # the reader names a row that is too short
    spaced = table.delimiter == SPACES
    if _has_further_nodes(rows) or (spaced and _has_split_labels(rows)):
        line, cells = next(row for row in head if len(row[1]) > 2)
        raise source.error(
            f"{quoted(' '.join(cells))} has more than two columns of labels; quote labels that "
            f"contain spaces, name the ends as in --columns 1,3, or {REMEDIES}",
            line,
        )


def _refuse_further_ends(
    source: Source, header: list[str], ends: tuple[int, int], rows: list[list[str]]
) -> None:
    """What a column that is left out may say against the edges."""
    labels = {row[i] for row in rows for i in ends if row[i:]}
    for i in (i for i in range(len(header)) if i not in ends):
        cells, heading = {row[i] for row in rows if row[i:]} - {""}, quoted(header[i])
        named = plain(header[i]) == "node" or not any(map(is_number, cells))
        if named and not i and 2 * len(cells & labels) > len(cells) and not end_columns(header):
            raise source.error(f"the column {heading} holds nodes too; {REMEDIES}")
        if {cell.lower() for cell in cells} in ({"yes", "no"}, {"true", "false"}, {"0", "1"}):
            source.notice(f"every row is an edge, whatever it says under {heading}")


def names_before_colons(rows: list[list[str]]) -> bool:
    """Whether the rows are like `Ann: Art, Law`, and no other cell has a colon."""
    named = all(re.search(r":(?:\s|$)", row[0]) or row[1:2] == [":"] for row in rows)
    return named and not any(":" in cell[1:] for row in rows for cell in row[1:])


def _refuse_headless(source: Source, table: Table, start: int, rows: list[list[str]]) -> None:
    line, first = table.head[start][0], rows[0]
    if names_before_colons(rows):
        raise source.error(f"has a colon after each first label; pass {OTHERS}", line)
    if any(len(row) < 2 for row in rows):
        return
    measures = len(rows) > 1 and all(is_number(row[1]) for row in rows[1:])
    if measures and is_attribute(first[1]) and source.options.header is None:
        raise source.error(
            f"the second column is {quoted(first[1])}, not a node; add the other end of each "
            "edge, or pass --header or --no-header to read it as one",
            line,
        )
    if _settled(source):
        return
    if shape := _numeric_shape(rows):
        raise source.error(f"{shape}, or pass --columns 1,2 if it has a row per edge")
    if may_list_neighbors(rows) and _lists_neighbors(table, start):
        raise source.error(f"every cell is a node; {REMEDIES}", line)


def _numeric_shape(rows: list[list[str]]) -> str | None:
    """What a block of numbers is more likely to be, and the remedy."""
    width = min(map(len, rows))
    values = [number_in(cell) for row in rows[1:] for cell in row[1:100]]
    if len(rows) < 3:
        return None
    bits = all(number_in(cell) in (0, 1) for row in rows for cell in row[:100])
    loops = sum(len(row) > 3 and row[0] == row[1] for row in rows)
    zeros = width > 4 and 2 * values.count(0) > len(values) and None not in values
    zeros = zeros and 3 * sum(number_in(row[1]) == 0 for row in rows) > len(rows)
    if (bits and len(rows[0]) > 2) or 2 * loops > len(rows) or zeros:
        return _UNEVEN_MATRIX
    fractions = sum((number_in(row[1]) or 0) % 1 != 0 for row in rows)
    ends = {cell for row in rows for cell in row[:2]}
    if 2 * fractions > len(rows) and len(ends) == 2 * len(rows) and len(rows) < SAMPLE:
        return "its second column looks like measurements, not nodes; add each edge's other end"
    return None


def _has_further_nodes(rows: list[list[str]]) -> bool:
    """Whether the words after the first two are mostly nodes of other rows."""
    ends = {cell for row in rows for cell in row[:2]}
    third = {row[2] for row in rows if row[2:] and row[2] and not is_number(row[2])}
    return bool(third) and 2 * len(third & ends) >= len(third)


def _has_split_labels(rows: list[list[str]]) -> bool:
    """`Ann Lee Bob Ray` read as Ann and Lee gives edges that never meet."""
    if not all(len(row) > 2 and not is_number(row[0]) and not is_number(row[2]) for row in rows):
        return False
    if all(len(row) > 3 and is_number(row[1]) and is_number(row[3]) for row in rows):
        return True
    pairs = {(row[0], row[1]) for row in rows}
    apart = len({word for pair in pairs for word in pair}) == 2 * len(pairs)
    wordy = all(len(row) > 3 and not is_number(row[3]) for row in rows)
    capitals = all(word[:1].isupper() and word[1:].islower() for row in rows for word in row[:4])
    return (capitals and wordy) or (
        apart and wordy + (len(pairs) < len(rows)) + (len(rows) > 2) > 1
    )


def may_list_neighbors(rows: list[list[str]]) -> bool:
    """Whether there are further cells, and each row starts with another node."""
    return max(map(len, rows)) > 2 and len({row[0] for row in rows}) == len(rows) > 2


def _lists_neighbors(table: Table, start: int) -> bool:
    """Whether the rows list each other, as those of a regular graph do in even columns."""
    lists: dict[str, list[str]] = {}
    for _, cells in table.rows(start):
        if cells[0] in lists or len(set(cells)) < len(cells):
            return False
        lists[cells[0]] = cells[1:]
    arcs = {(u, v) for u, others in lists.items() for v in others}
    if any(v not in lists for _, v in arcs):
        return False
    if all(lists[u][:1] == [v] or lists[v][:1] == [u] for u, v in arcs):
        return False  # both readings agree
    nearest = len(lists) > 5 and min(map(len, lists.values())) > 2
    return nearest or all((v, u) in arcs for u, v in arcs)
