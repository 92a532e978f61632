"""A log-log plot as a file of its own."""

from collections.abc import Mapping, Sequence

from scenarios.inputs import InputError
from scenarios.report._axes import LogAxis
from scenarios.report._plot import Plot, pen

_MOST_MARKERS = 16  # on one line


def line_plot_svg(
    series: Mapping[str, Sequence[tuple[int, int]]], *, title: str, x_label: str, y_label: str
) -> str:
    """Return an SVG document with one line for each series, and ticks at powers of two.

    Values may have any size. Zeros lie in a lane of their own; negative values raise `InputError`.
    """
    points = [point for line in series.values() for point in line]
    if any(min(point) < 0 for point in points):
        raise InputError("a logarithmic plot cannot show negative values")
    across = LogAxis(x_label, (x for x, _ in points), base=2)
    up = LogAxis(y_label, (y for _, y in points), base=2)
    legend = [(name, pen(index)) for index, name in enumerate(series)]
    plot = Plot(title, across, up, width=720, height=420, heading=True, legend=legend)
    for name, style in legend:
        places = [(across.place(x), up.place(y)) for x, y in sorted(series[name])]
        plot.line(places, style)
        for x, y in places[:: len(places) // (_MOST_MARKERS + 1) + 1]:
            plot.marker(x, y, style, name)
    return f"{plot.svg()}\n"
