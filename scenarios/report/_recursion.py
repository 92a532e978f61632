"""What each level of the recursion did to the color space and to the nodes' slack."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from markupsafe import Markup

from scenarios.folders import Folder
from scenarios.folders._streaming import tally
from scenarios.report._axes import LogAxis, NameAxis
from scenarios.report._plot import Plot, pen
from scenarios.report._text import Number, number

_MOST_LEVELS = 400  # no color space is halved more often; beyond it the events are not ours
_EVENTS = ("level", "reduced")
_FIELDS = ("level", "color_space", "list_size", "out_degree")


@dataclass
class _Side:
    """The nodes that entered a level, or that left it, over all calls of the recursion."""

    color_space: int = 0
    #: By list size and out-degree.
    tally: Counter[tuple[int, int]] = field(default_factory=Counter)

    @property
    def nodes(self) -> int:
        return self.tally.total()

    @property
    def sinks(self) -> int:
        return sum(count for (_, out_degree), count in self.tally.items() if not out_degree)

    def ratio(self, quantile: float) -> Fraction | None:
        """Return a quantile of list size over out-degree, among nodes with an out-neighbor."""
        ratios = sorted((Fraction(*pair), count) for pair, count in self.tally.items() if pair[1])
        below = quantile * (self.nodes - self.sinks - 1)
        for ratio, count in ratios:
            below -= count
            if below < 0:
                return ratio
        return None


_Level = tuple[int, tuple[_Side, _Side]]


def recursion_charts(run: Folder) -> dict[str, Any] | None:
    """Return the levels and two charts of them; None if no node logged one."""
    found: dict[int, tuple[_Side, _Side]] = {}
    for event, fields, count in tally(run, _EVENTS):
        values = [it for name in _FIELDS if type(it := fields.get(name)) is int and it >= 0]
        if len(values) < len(_FIELDS) or values[0] > _MOST_LEVELS:
            continue  # a user's program may have an event "level" of its own
        level, color_space, list_size, out_degree = values
        if level not in found:
            found[level] = _Side(), _Side()
        side = found[level][event == "reduced"]
        side.color_space = max(side.color_space, color_space)
        side.tally[list_size, out_degree] += count
    if not found:
        return None
    levels = sorted(found.items())
    return {
        "levels": levels,
        "color_space": _chart("color space", levels, lambda side: side.color_space or None),
        "ratio": _chart("list size ÷ out-degree", levels, lambda side: side.ratio(0.5)),
    }


def _chart(title: str, levels: Sequence[_Level], read: Callable[[_Side], Number | None]) -> Markup:
    values = [[read(side) for side in sides] for _, sides in levels]
    across = NameAxis("level", [str(level) for level, _ in levels], most=12)
    up = LogAxis(title, (it for pair in values for it in pair if it is not None), bars=True)
    legend = [("on entering", pen(0)), ("on leaving", pen(1))]
    plot = Plot(f"{title} by level", across, up, height=250, legend=legend)
    width = min(across.slot * 0.38, 0.14)
    for index, pair in enumerate(values):
        for side, (value, (name, style)) in enumerate(zip(pair, legend, strict=True)):
            left = across.place(index) + (side - 1) * width
            top, text = (0.0, "–") if value is None else (up.place(value), number(value))
            plot.bar(left + width * 0.04, left + width * 0.96, top, style.color, f"{name}: {text}")
            if len(text) <= width * 60:
                plot.caption(left + width / 2, top, text)
    return plot.svg()
