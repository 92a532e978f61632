"""Drawing a chart as SVG that needs no style sheet. All places are shares of the axes."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

from markupsafe import Markup

from scenarios.inputs import printable
from scenarios.report._axes import Axis, Tick
from scenarios.report._text import clipped

INK, MUTED, GRID, ALARM = "#1c2433", "#5a6478", "#e5e8ef", "#c81e3a"

_HUES = (
    "#3563e9", "#e8790c", "#129a74", "#b0409f", "#1ba3c9", "#b99400", "#7a55d6", "#d94f5c",
    "#5d8a1e", "#8a5a3c", "#23407a",
)  # fmt: skip
_SHAPES = (
    "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "m-3.6-3.6h7.2v7.2h-7.2z",
    "m0-5l4.8 8.4h-9.6z",
    "m0-5l5 5l-5 5l-5-5z",
    "m0 5l4.8-8.4h-9.6z",
)
_CROSS = "m-4-4l8 8m0-8l-8 8"
_LETTER = 7.2  # about the width of a letter
_MARKER, _DASH = 10, 7  # their lengths

Point = tuple[float, float]


class Pen(NamedTuple):
    """How a series looks. Shapes differ as well as hues, for print and for color-blind readers."""

    color: str
    shape: str
    dashes: str = "none"


YARDSTICK = Pen(MUTED, "m-1.5-5h3v3.5h3.5v3h-3.5v3.5h-3v-3.5h-3.5v-3h3.5z", "5 4")


def pen(index: int) -> Pen:
    return Pen(_HUES[index % len(_HUES)], _SHAPES[index % len(_SHAPES)])


class Plot:
    def __init__(
        self,
        title: str,
        x: Axis,
        y: Axis,
        *,
        width: int = 480,
        height: int = 280,
        heading: bool = False,
        legend: Sequence[tuple[str, Pen]] = (),
    ) -> None:
        widest = max((len(it.text) + len(it.exponent) for it in y.ticks), default=0)
        self._left = 14 + _LETTER * widest + (20 if y.title else 8)
        self._right = width - 22
        self._top, self._bottom = 44 if heading else 14, height - 48
        self._svg = Element("svg", {"xmlns": "http://www.w3.org/2000/svg", "role": "img"})
        self._svg.set("aria-label", printable(title))
        self._svg.set("font-family", "system-ui, Helvetica, Arial, sans-serif")
        self._svg.set("font-size", "13")
        self._add("rect", width="100%", height="100%", fill="#fff")
        if heading:
            self._text(width / 2, 26, title, fill=INK, font_size=16, font_weight=600)
        self._frame(x, y)
        height += self._legend(legend, height)
        self._svg.attrib |= {"viewBox": f"0 0 {width} {height}"}
        self._svg.attrib |= {"width": str(width), "height": str(height)}

    def bar(self, left: float, right: float, top: float, color: str, tip: str) -> None:
        x, y = self._x(left), self._y(top)
        size = {"width": self._x(right) - x, "height": self._bottom - y}
        self._add("rect", tip, x=x, y=y, fill=color, **size)

    def band(self, low: float, high: float) -> None:
        size = {"width": self._right - self._left, "height": self._y(low) - self._y(high)}
        self._add("rect", x=self._left, y=self._y(high), fill=INK, opacity="0.04", **size)

    def line(self, points: Sequence[Point], pen: Pen) -> None:
        path = " ".join(f"{self._x(x):.1f},{self._y(y):.1f}" for x, y in points)
        style = {"stroke_width": 2, "stroke_dasharray": pen.dashes, "stroke_linejoin": "round"}
        self._add("polyline", points=path, fill="none", stroke=pen.color, **style)

    def lines(self, series: Sequence[tuple[Sequence[Point | None], Pen]]) -> None:
        """Draw lines, in which None is a gap. Those with an equal stretch take turns, in dashes."""
        stretches: dict[tuple[Point, Point], list[Pen]] = {}
        for points, style in series:
            for a, b in pairwise(points):
                if a and b:
                    stretches.setdefault((a, b), []).append(style)
        for ends, styles in stretches.items():
            for turn, style in enumerate(styles):
                dashes = f"0 {turn * _DASH} {_DASH} {(len(styles) - turn - 1) * _DASH}"
                self.line(ends, style._replace(dashes=dashes) if styles[1:] else style)

    def crowds(self, heights: Sequence[float]) -> list[list[int]]:
        """Group the indexes of markers that would cover each other at one x, the lowest first."""
        groups: list[list[int]] = []
        for index in sorted(range(len(heights)), key=heights.__getitem__):
            if groups and self._y(heights[groups[-1][0]]) - self._y(heights[index]) < _MARKER:
                groups[-1].append(index)
            else:
                groups.append([index])
        return groups

    def beside(self, middle: float, count: int) -> list[float]:
        """Return the x of so many markers that stand side by side."""
        step = _MARKER / (self._right - self._left)
        return [middle + (index - (count - 1) / 2) * step for index in range(count)]

    def whisker(self, start: Point, end: Point, pen: Pen) -> None:
        """Draw an upright or a level range, with a cap at each end."""
        a, b = (f"{self._x(x):.1f} {self._y(y):.1f}" for x, y in (start, end))
        cap = "m-3.5 0h7" if start[0] == end[0] else "m0-3.5v7"
        self._add("path", d=f"M{a}L{b}M{a}{cap}M{b}{cap}", stroke=pen.color, stroke_width=1.2)

    def label(self, low: float, high: float, y: float, text: str) -> None:
        """Write beside a level range, on the side that has more room."""
        x, anchor = (self._x(high) + 8, "start") if low + high < 1 else (self._x(low) - 8, "end")
        self._text(x, self._y(y) + 4, text, anchor, font_size=11)

    def note(self, x: float, y: float, text: str) -> None:
        """Write above a marker, legibly over lines, and within the picture."""
        half = 0.4 * _LETTER * len(text)
        at = min(max(self._x(x), self._left + half), self._right + 20 - half)
        self._text(at, self._y(y) - 9, text, font_size=11, stroke="#fff", stroke_width=3)
        self._text(at, self._y(y) - 9, text, font_size=11, fill=INK)

    def marker(self, x: float, y: float, pen: Pen, tip: str, *, failed: bool = False) -> None:
        start = f"M{self._x(x):.1f} {self._y(y):.1f}"
        if failed:
            self._add("path", tip, d=start + _CROSS, stroke=pen.color, stroke_width=2.2)
        else:
            self._add("path", tip, d=start + pen.shape, fill=pen.color)

    def caption(self, x: float, y: float, text: str) -> None:
        """Write just above a point."""
        self._text(self._x(x), self._y(y) - 5, text, fill=INK, font_size=12)

    def limit(self, x: float, text: str) -> None:
        self.line([(x, 0), (x, 1)], Pen(ALARM, "", "5 4"))
        self._text(self._x(x) - 7, self._top + 12, text, "end", fill=ALARM, font_weight=600)

    def svg(self) -> Markup:
        return Markup(tostring(self._svg, encoding="unicode"))

    def _frame(self, x: Axis, y: Axis) -> None:
        for tick in y.ticks:
            at = self._y(tick.place)
            self._add("path", d=f"M{self._left:.1f} {at:.1f}H{self._right}", stroke=GRID)
            self._tick(self._left - 8, at + 4, tick, "end")
        for tick in x.ticks:
            at = self._x(tick.place)
            self._add("path", d=f"M{at:.1f} {self._top}V{self._bottom + 4}", stroke=GRID)
            self._tick(at, self._bottom + 20, tick, "middle")
        self._add("path", d=f"M{self._left:.1f} {self._bottom}H{self._right}", stroke=MUTED)
        self._text(self._x(0.5), self._bottom + 41, x.title)
        self._text(-self._y(0.5), 16, y.title, transform="rotate(-90)")

    def _legend(self, entries: Sequence[tuple[str, Pen]], top: int) -> int:
        """Draw the entries in lines from `top` down; return the height that they take."""
        x, y = self._left, top + 12
        for name, style in entries:
            text = clipped(name, 60)
            width = 36 + _LETTER * len(text)
            if x > self._left and x + width > self._right + 20:
                x, y = self._left, y + 20
            self._add("path", d=f"M{x + 5:.1f} {y - 4}{style.shape}", fill=style.color)
            self._text(x + 16, y, text, "start", fill=INK)
            x += width
        return y + 12 - top if entries else 0

    def _tick(self, x: float, y: float, tick: Tick, anchor: str) -> None:
        text = self._text(x, y, tick.text, anchor)
        if tick.exponent:
            SubElement(text, "tspan", {"dy": "-5", "font-size": "10"}).text = tick.exponent

    def _text(
        self, x: float, y: float, text: str, anchor: str = "middle", **style: object
    ) -> Element:
        element = self._add("text", x=x, y=y, text_anchor=anchor, **{"fill": MUTED, **style})
        element.text = printable(text)
        return element

    def _add(self, tag: str, tip: str = "", /, **attributes: object) -> Element:
        element = SubElement(self._svg, tag)
        for name, value in attributes.items():
            text = f"{value:.2f}" if isinstance(value, float) else str(value)
            element.set(name.replace("_", "-"), text)
        if tip:
            SubElement(element, "title").text = printable(tip)
        return element

    def _x(self, share: float) -> float:
        return self._left + share * (self._right - self._left)

    def _y(self, share: float) -> float:
        return self._bottom - share * (self._bottom - self._top)
