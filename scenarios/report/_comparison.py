"""The page that sets algorithms side by side."""

from collections.abc import Sequence
from pathlib import Path
from statistics import median_low
from typing import Any

from scenarios.report._comparison_cells import GREEDY, TITLES, Cell, Row, by_graph, figures_in
from scenarios.report._comparison_plots import panels, pens_for
from scenarios.report._page import render, write_page


def write_comparison(
    path: Path,
    rows: Sequence[Row],
    sweep: str | Sequence[str] | None = None,
    *,
    unfinished: int = 0,
) -> None:
    """Write a page with a table and plots of the rows that `compare` returned.

    Args:
        sweep: The name of the parameter whose values are the rows' `x`. The plots then have lines
            over x; otherwise, or if x does not tell the graphs apart, a row for each graph. For a
            grid, give all its parameters: each value of the further ones gets plots of its own.
        unfinished: The number of runs that an interrupt has left out.

    Raises:
        InputError: The page cannot be written.
    """
    graphs = by_graph(rows)
    drawn = panels(rows, [sweep] if isinstance(sweep, str) else sweep or ())
    page = render(
        "comparison.html",
        sweep=drawn[0].sweep if drawn else None,
        runs=len(rows),
        unfinished=unfinished,
        pens=pens_for(rows),
        plots={panel.title: panel.svg() for panel in drawn},
        several_seeds=any(cell.rows[1:] for cells in graphs for cell in cells),
        columns={figure: TITLES[figure] for figure in figures_in(rows)},
        tables=list(map(_table, graphs)),
        failed=[cell for cells in graphs for cell in cells if cell.failures],
    )
    write_page(Path(path), page)


def _table(cells: Sequence[Cell]) -> dict[str, Any]:
    table: dict[str, Any] = {"graph": cells[0].graph, "cells": cells, "least": {}}
    for size in ("nodes", "edges", "max_degree"):
        known = [row[size] for cell in cells for row in cell.rows if row.get(size) is not None]
        table[size] = median_low(known) if known else None
    for figure in TITLES:
        medians = (cell.median(figure) for cell in cells if cell.algorithm != GREEDY)
        values = {median for median in medians if median is not None}
        table["least"][figure] = min(values) if len(values) > 1 else None
    return table
