"""Axes: where between 0 and 1 a value lies, and which values get a tick."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from scenarios.report._text import Number, number

_MOST_TICKS = 7
_LANE = 0.12  # the share of an axis that is set aside for zeros, and again for failures


class Tick(NamedTuple):
    place: float
    text: str
    exponent: str = ""


class Axis(Protocol):
    title: str
    ticks: list[Tick]


def _logarithm(value: Number, base: int) -> float:
    # Through the ratio, because an integer or a fraction may be beyond the range of a float.
    log = math.log2 if base == 2 else math.log10
    above, below = value.as_integer_ratio()
    return round(log(above) - log(below), 12)


def _round_step(span: int) -> int:
    """Return the least of 1, 2, 5, 10, 20, ... that needs few enough ticks."""
    scale = 1
    while True:
        for step in (scale, 2 * scale, 5 * scale):
            if span <= step * _MOST_TICKS:
                return step
        scale *= 10


class LogAxis:
    """A logarithmic axis. Zeros get a lane below it, and failures (None) a lane above it."""

    def __init__(
        self, title: str, values: Iterable[Number | None], base: int = 10, *, bars: bool = False
    ) -> None:
        """With `bars`, leave room for a bar under the least value and a label over the largest."""
        self.title, self._base = title, base
        given = list(values)
        powers = [_logarithm(it, base) for it in given if it is not None and it > 0] or [0.0]
        low, high = math.floor(min(powers)), math.ceil(max(powers))
        if bars:
            low, high = min(low, 0), max(high, 1)
        step = _round_step(high - low)
        low, high = low // step * step, max(-(-high // step), low // step + 1) * step
        margin = (high - low) * (0.08 if bars else 0.03)
        self._low, self._high = low - margin, high + margin
        zeros, failures = any(it is not None and it <= 0 for it in given), None in given
        self._start, self._end = _LANE * zeros, 1 - _LANE * failures
        self.ticks = [self._tick(power) for power in range(low, high + 1, step)]
        if base == 10 and high - low <= 2:
            between = (m * 10.0**p for p in range(low, high) if -3 <= p < 4 for m in (2, 5))
            self.ticks += [Tick(self.place(it), f"{it:,g}") for it in between]
        self.ticks += [Tick(self.place(0), "0")] * zeros
        self.ticks += [Tick(self.place(None), "failed")] * failures

    def place(self, value: Number | None) -> float:
        if value is None:
            return 1 - _LANE / 4
        return self._place_power(_logarithm(value, self._base)) if value > 0 else _LANE / 4

    def mark(self, values: Sequence[Number]) -> None:
        """Fit the axis to these values and put the ticks there, except where they would crowd."""
        powers = [_logarithm(it, self._base) for it in values if it > 0] or [0.0]
        margin = (max(powers) - min(powers)) * 0.04 or 1
        self._low, self._high = min(powers) - margin, max(powers) + margin
        self.ticks = []
        for value in sorted(values):
            if not self.ticks or self.place(value) - self.ticks[-1].place > 0.1:
                self.ticks.append(Tick(self.place(value), number(value)))

    def _place_power(self, power: float) -> float:
        share = (power - self._low) / (self._high - self._low)
        return self._start + share * (self._end - self._start)

    def _tick(self, power: int) -> Tick:
        if self._base == 10 and -3 <= power <= 4:
            return Tick(self._place_power(power), f"{10.0**power:,g}")
        return Tick(self._place_power(power), str(self._base), str(power).replace("-", "−"))


class CountAxis:
    """Slots for 1, 2, ..., `count`, with ticks at round numbers."""

    def __init__(self, title: str, count: int) -> None:
        self.title = title
        step = _round_step(count)
        marked = sorted({1, *range(step, count + 1, step)})
        self.ticks = [Tick((it - 0.5) / count, f"{it:,}") for it in marked]


class NameAxis:
    """One slot for each name. Names are thinned out evenly if there are more than `most`."""

    def __init__(self, title: str, names: Sequence[str], most: int | None = None) -> None:
        self.title = title
        self.slot = 1 / max(len(names), 1)
        every = math.ceil(len(names) / most) if most else 1
        self.ticks = [
            Tick(self.place(index), name)
            for index, name in enumerate(names)
            if (len(names) - 1 - index) % every == 0
        ]

    def place(self, index: int) -> float:
        return (index + 0.5) * self.slot
