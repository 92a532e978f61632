"""A comparison's plots, for its page and as files of their own.

A marker is the median over the seeds, and its whisker reaches from the least to the most.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from markupsafe import Markup

from scenarios.report._axes import Axis, LogAxis, NameAxis
from scenarios.report._comparison_cells import GREEDY, TITLES, Cell, Row, by_graph, figures_in
from scenarios.report._plot import YARDSTICK, Pen, Plot, Point, pen
from scenarios.report._text import Number, clipped, number

_WIDTH = 540
_LINE = 14  # the height of one algorithm within a graph's row
_NOTED = 300  # among smaller counts a difference of one is a result, and must not look like none


class _Mark(NamedTuple):
    """A cell's median; or, with None, the sign that one of its seeds failed."""

    cell: Cell
    value: Number | None

    @property
    def tip(self) -> str:
        cell = self.cell
        failed = f"{len(cell.failures)} of {len(cell.rows)} failed"
        what = failed if self.value is None else number(self.value)
        return f"{cell.algorithm} on {cell.graph}: {what}"


@dataclass(frozen=True)
class Panel:
    """The plot of one figure."""

    figure: str
    graphs: Sequence[Sequence[Cell]]
    pens: Mapping[str, Pen]
    #: The parameter along the x axis; None for a row for each graph.
    sweep: str | None
    #: In a grid, the values of the other parameters, as in "d=4".
    fixed: tuple[str, ...]

    @property
    def title(self) -> str:
        return ", ".join((TITLES[self.figure], *self.fixed))

    def svg(self, standalone: bool = False) -> Markup:
        """A plot that stands alone has its own heading and legend."""
        return self._lines(self.sweep, standalone) if self.sweep else self._dots(standalone)

    def _marks(self, cells: Sequence[Cell]) -> list[_Mark]:
        marks = [_Mark(cell, cell.median(self.figure)) for cell in cells]
        marks = [mark for mark in marks if mark.value is not None]
        return marks + [_Mark(cell, None) for cell in cells if cell.failures]

    def _figure_axis(self) -> LogAxis:
        cells = [cell for cells in self.graphs for cell in cells]
        values: list[Any] = [value for cell in cells for value in cell.values(self.figure)]
        failed = any(cell.failures for cell in cells)
        return LogAxis(TITLES[self.figure].lower(), values + [None] * failed)

    def _plot(self, across: Axis, up: Axis, height: int, standalone: bool) -> Plot:
        present = {mark.cell.algorithm for cells in self.graphs for mark in self._marks(cells)}
        legend = [(name, pen) for name, pen in self.pens.items() if standalone and name in present]
        height += 30 * standalone
        return Plot(
            self.title, across, up, width=_WIDTH, height=height, heading=standalone, legend=legend
        )

    def _lines(self, sweep: str, standalone: bool) -> Markup:
        graphs = sorted(self.graphs, key=lambda cells: cells[0].x)
        across = LogAxis(sweep, (cells[0].x for cells in graphs))
        across.mark([cells[0].x for cells in graphs])
        up = self._figure_axis()
        plot = self._plot(across, up, 300, standalone)
        lines: dict[str, list[Point | None]] = {name: [] for name in self.pens}
        for cell in (cell for cells in graphs for cell in cells):
            median = cell.median(self.figure)
            place = None if median is None else (across.place(cell.x), up.place(median))
            lines[cell.algorithm].append(place)
        plot.lines([(points, self.pens[name]) for name, points in lines.items()])
        for cells in graphs:
            marks = self._marks(cells)
            for group in plot.crowds([up.place(mark.value) for mark in marks]):
                self._side_by_side(plot, [marks[i] for i in group], across.place(cells[0].x), up)
        return plot.svg()

    def _side_by_side(self, plot: Plot, marks: Sequence[_Mark], middle: float, up: LogAxis) -> None:
        """Draw marks that would cover each other. The lowest is on the left."""
        for mark, x in zip(marks, plot.beside(middle, len(marks)), strict=True):
            pen = self.pens[mark.cell.algorithm]
            if mark.value is not None and (spread := mark.cell.spread(self.figure)):
                plot.whisker((x, up.place(spread[0])), (x, up.place(spread[1])), pen)
            plot.marker(x, up.place(mark.value), pen, mark.tip, failed=mark.value is None)
        values: list[Any] = sorted({mark.value for mark in marks if mark.value is not None})
        if len(values) > 1 and isinstance(values[0], int) and values[-1] < _NOTED:
            plot.note(middle, up.place(values[-1]), " < ".join(map(number, values)))

    def _dots(self, standalone: bool) -> Markup:
        upward, pens = self.graphs[::-1], self.pens
        across = self._figure_axis()
        up = NameAxis("", [_short_name(cells[0].graph) for cells in upward])
        height = 62 + max(len(upward) * (12 + _LINE * len(pens)), 90)
        plot = self._plot(across, up, height, standalone)
        # Each algorithm has its own height within a graph's row, so that equal figures stay apart.
        step = up.slot / (len(pens) + 1)
        shift = {name: step * ((len(pens) - 1) / 2 - i) for i, name in enumerate(pens)}
        for index, cells in enumerate(upward):
            if index % 2:
                plot.band(index * up.slot, (index + 1) * up.slot)
            for mark in self._marks(cells):
                cell, value = mark
                pen, y = pens[cell.algorithm], up.place(index) + shift[cell.algorithm]
                if value is not None:
                    low, high = map(across.place, cell.spread(self.figure) or (value, value))
                    if low < high:
                        plot.whisker((low, y), (high, y), pen)
                    plot.label(low, high, y, number(value))
                plot.marker(across.place(value), y, pen, mark.tip, failed=value is None)
        return plot.svg()


def pens_for(rows: Sequence[Row]) -> dict[str, Pen]:
    names = sorted(dict.fromkeys(row["algorithm"] for row in rows), key=GREEDY.__eq__)
    return {name: YARDSTICK if name == GREEDY else pen(i) for i, name in enumerate(names)}


def panels(rows: Sequence[Row], swept: Sequence[str]) -> list[Panel]:
    """Return a panel for each figure, and for each value of the sweeps after the first."""
    slices: dict[tuple[str, ...], list[Row]] = {}
    for row in rows:
        fixed = tuple(f"{key}={row.get(f'sweep_{key}')}" for key in swept[1:])
        slices.setdefault(fixed, []).append(row)
    grouped = {fixed: by_graph(own) for fixed, own in slices.items()}
    sweep = swept[0] if swept and all(map(_have_places, grouped.values())) else None
    pens = pens_for(rows)
    return [
        Panel(figure, graphs, pens, sweep, fixed)
        for figure in figures_in(rows)
        if figure != "max_message_bits"
        for fixed, graphs in grouped.items()
    ]


def plot_files(rows: Sequence[Row], swept: Sequence[str]) -> dict[str, str]:
    """Return each plot as an SVG document, by a name for its file."""
    files = {}
    for panel in panels(rows, swept):
        name = re.sub(r"[^\w=.+-]", "_", "-".join((panel.figure, *panel.fixed)))
        files[f"{name}.svg"] = f"{panel.svg(standalone=True)}\n"
    return files


def _have_places(graphs: Sequence[Sequence[Cell]]) -> bool:
    """Whether each graph has a place of its own on a logarithmic x axis."""
    xs = {cells[0].x for cells in graphs}
    return len(xs) == len(graphs) and all(isinstance(x, Number) and x >= 0 for x in xs)


def _short_name(graph: str) -> str:
    """Keep both ends, since graphs differ as often in the end of a name as in its start."""
    name = graph if ":" in graph else Path(graph).name
    return clipped(name if len(name) <= 20 else f"{name[:9]}…{name[-10:]}", 20)
