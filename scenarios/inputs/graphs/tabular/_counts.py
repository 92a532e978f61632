"""A first line or two that count the nodes and edges, where the rest of the file bears that out."""

from dataclasses import dataclass
from itertools import pairwise

from scenarios.inputs._builder import Builder
from scenarios.inputs._errors import counted, quoted
from scenarios.inputs.tables._rows import Row, Table
from scenarios.inputs.text._source import Source

_MOST_ISOLATED = 50  # for each node with an edge; beyond that, a large number is just a label


@dataclass(frozen=True)
class Counts:
    lines: int
    nodes: int | None


def _natural(cell: str) -> int | None:
    return int(cell) if cell.isascii() and cell.isdigit() and len(cell) < 19 else None


def leading_numbers(head: list[Row]) -> tuple[int, list[int]]:
    """How many of the first rows could be counts, and their numbers."""
    rows = [cells for _, cells in head]
    lines = 2 if [len(cells) for cells in rows[:2]] == [1, 1] else 1
    cells = [cell for row in rows[:lines] for cell in row]
    if (
        len(cells) == 3 and cells[0] == cells[1] and 2 * (_natural(cells[2]) or 0) >= len(rows) - 1
    ):  # rows, columns and entries
        cells = cells[1:]
    elif len(cells) == 3 and rows[1:]:  # and a budget, or a start node
        cells = cells[:2]
    numbers = [number for cell in cells if (number := _natural(cell)) is not None]
    if len(numbers) != len(cells) or len(numbers) not in (1, 2):
        return 0, []
    largest = max((_natural(cell) or 0 for row in rows[lines:] for cell in row[:2]), default=0)
    return (lines, numbers) if len(rows[0]) == 1 or largest <= max(numbers) else (0, [])


def find_counts(source: Source, table: Table) -> Counts | None:
    """Counts that the file bears out. A line that could be counts or an edge gets a notice."""
    lines, numbers = leading_numbers(table.head)
    if not lines or source.options.header is False:
        return None
    line, first = table.head[0]
    labels: set[str] = set()
    rows = forward = 0
    repeated = False
    for _, cells in table.rows(lines):
        labels.update(cells[:2])
        rows += 1
        forward += cells[:1] < cells[1:2]
        repeated = repeated or sorted(cells[:2]) == sorted(first[:2])
    naturals = [_natural(label) for label in labels]
    least = len(labels)
    if labels and None not in naturals:
        least = max(filter(None, naturals), default=0) + (0 in naturals)
    edge_counts = {rows, forward} if rows == 2 * forward else {rows}  # or each edge both ways
    if len(first) == 1:
        return _on_own_lines(source, numbers, least, edge_counts) if rows or lines > 1 else None
    nodes, edges = numbers
    said = f"read {quoted(' '.join(first))} as an edge; pass --header if it is the counts of"
    if edges not in edge_counts or nodes < least or not rows:
        strange = edges > nodes > 2 and nodes - least in (0, 1) and str(edges) not in labels
        swapped = nodes == rows > 2 and edges == least
        if source.options.header is None and (strange or swapped):
            source.notice(f"{said} nodes and edges, which the {rows:,} rows do not bear out", line)
        return None
    sure = source.options.header or len(first) != len(table.head[1][1]) or None in naturals
    odd = (repeated and nodes == len(labels)) or nodes == edges or not labels.issuperset(first[:2])
    near = nodes <= _MOST_ISOLATED * len(labels)
    if not sure and not (odd and near and (edges == rows or nodes == least) and _stands_out(table)):
        if edges == rows:
            source.notice(f"{said} nodes and edges, or --no-header if not", line)
        return None
    source.notice(
        f"read {quoted(' '.join(first))} as the counts of nodes and edges; pass --no-header if it "
        "is an edge",
        line,
    )
    return Counts(1, nodes)


def _stands_out(table: Table) -> bool:
    """A path written from its far end starts like counts, and goes on in the same way."""
    rows = [cells[:2] for _, cells in table.head]
    pairs = [(int(u), int(v)) for u, v in rows] if all(len(row) == 2 for row in rows) else []
    return not pairs or not all(a[0] > b[0] > b[1] and a[0] > a[1] for a, b in pairwise(pairs))


def _on_own_lines(source: Source, numbers: list[int], least: int, edges: set[int]) -> Counts | None:
    if len(numbers) == 1:
        if numbers[0] in edges and numbers[0] != least:
            source.notice("read its first line as the count of edges")
            return Counts(1, None)
        nodes, fits = numbers[0], True
    else:
        nodes, stated = numbers if numbers[1] in edges or numbers[0] not in edges else numbers[::-1]
        fits = stated in edges
        if not fits and nodes >= least:
            raise source.error(
                f"starts with the counts of {counted(nodes, 'node')} and {counted(stated, 'edge')} "
                f"but has {max(edges):,}; get it again if it is cut off, or correct the counts"
            )
    if not fits or nodes < least:
        return None
    source.notice(f"starts with a count of {counted(nodes, 'node')}")
    return Counts(len(numbers), nodes)


def add_isolated(source: Source, builder: Builder, nodes: int) -> None:
    """Add the counted nodes that no edge names."""
    missing = nodes - builder.node_count
    if missing <= 0:
        return
    source.check("nodes", nodes)
    if not all(str(_natural(label)) == label for label in builder.positions):
        source.notice(f"counts {counted(missing, 'node')} that it does not name; left them out")
        return
    first = int("0" not in builder.positions)
    for number in range(first, first + nodes):
        builder.node(str(number))
    source.notice(f"kept {counted(missing, 'isolated node')}, counting from {first}")
