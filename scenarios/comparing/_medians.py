"""A comparison's table for the terminal: for each graph, the medians and the spread over seeds."""

from collections.abc import Sequence
from typing import Any

from scenarios._terminal import table, wrap
from scenarios.comparing._contenders import Row
from scenarios.report._comparison_cells import TITLES, Cell, by_graph, figures_in

_SHORT = TITLES | {"active_rounds": "Active", "longest_chain": "Chain"}

#: A name, and a value for each column.
Line = tuple[str, list[Any]]


def summarize(rows: Sequence[Row]) -> str:
    figures = [figure for figure in figures_in(rows) if figure != "max_message_bits"]
    return "\n\n".join(_of_graph(cells, figures) for cells in by_graph(rows))


def _of_graph(cells: Sequence[Cell], figures: Sequence[str]) -> str:
    lines = [line for cell in cells for line in _lines(cell, figures)]
    failures = [
        wrap(f"{cell.algorithm}: {len(cell.failures)} of {len(cell.rows)} FAILED")
        for cell in cells
        if cell.failures
    ]
    titles = [_SHORT[figure] for figure in figures]
    return "\n".join([wrap(cells[0].graph), _in_one_piece(titles, lines), *failures])


def _lines(cell: Cell, figures: Sequence[str]) -> list[Line]:
    """Return the medians; and the least and the most, if the seed changed more than the seconds."""
    lines = [(cell.algorithm, [cell.median(figure) for figure in figures])]
    if any(cell.spread(figure) for figure in figures if figure != "seconds"):
        for name, pick in (("  least", min), ("  most", max)):
            lines.append((name, [pick(cell.values(figure), default=None) for figure in figures]))
    return lines


def _in_one_piece(titles: Sequence[str], lines: Sequence[Line]) -> str:
    """Names that would make the table too wide stand above their rows, the longest first."""
    for longest in sorted({0, *(len(name) for name, _ in lines)}, reverse=True):
        beside = [[name if len(name) <= longest else "", *values] for name, values in lines]
        head, *texts = table(["Algorithm" if longest else "", *titles], beside).splitlines()
        if len(texts) == len(lines):
            above = (f"{wrap(name)}\n" * (len(name) > longest) for name, _ in lines)
            return "\n".join([head, *map(str.__add__, above, texts)])
    return table(["Algorithm", *titles], [[name, *values] for name, values in lines])
