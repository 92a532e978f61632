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
        low, high = min([*powers, 0] if bars else powers), max(powers)
        if high - low < 0.5:
            low, high = (
                (low, low + 0.5) if bars else ((low + high) / 2 - 0.25, (low + high) / 2 + 0.25)
            )
        margin = (high - low) * (0.12 if bars else 0.05)
        self._low, self._high = low - margin, high + margin
        zeros, failures = any(it is not None and it <= 0 for it in given), None in given
        self._start, self._end = _LANE * zeros, 1 - _LANE * failures
        self.ticks = self._decimal_ticks(bars) if base == 10 else []
        if base == 10 and not bars and high - low < 0.7 and 0.5 < high < 5:
            self.ticks = self._even_ticks()
        self.ticks = self.ticks or self._power_ticks(0 if bars else math.ceil(self._low))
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

    def _power_ticks(self, low: int) -> list[Tick]:
        high = math.floor(self._high)
        step = _round_step(high - low)
        return [
            Tick(self._place_power(power), str(self._base), str(power).replace("-", "−"))
            for power in range(low, high + 1)
            if power % step == 0
        ]

    def _even_ticks(self) -> list[Tick]:
        """Return ticks at whole numbers in equal steps, for a range too narrow for powers."""
        least, most = math.ceil(10**self._low), math.floor(10**self._high)
        step = _round_step(most - least)
        marked = range(least + -least % step, most + 1, step)
        return [Tick(self.place(value), f"{value:,}") for value in marked]

    def _decimal_ticks(self, from_one: bool) -> list[Tick]:
        """Return ticks in plain digits, or none if the range is better told in powers."""
        span = self._high - self._low
        if span > 5.5 or (span > 1.5 and (self._high > 5 or self._low < -4)) or self._high > 300:
            return []
        leading = (1, 2, 3, 5, 7) if span < 1 else (1, 2, 5) if span < 2.2 else (1,)
        powers = range(0 if from_one else math.floor(self._low), math.ceil(self._high) + 1)
        return [
            Tick(self.place(it * 10.0**power), *_short(it, power))
            for power in powers
            for it in leading
            if self._low <= power + math.log10(it) <= self._high
        ]


def _short(digit: int, power: int) -> tuple[str, str]:
    """Return the text and the exponent of digit × 10^power."""
    if -4 <= power <= 4:
        return f"{digit * 10.0**power:,g}", ""
    return "10" if digit == 1 else f"{digit}·10", str(power).replace("-", "−")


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
