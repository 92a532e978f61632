"""Charts of a whole run's messages: by round and by size."""

import math
from bisect import bisect_left
from operator import attrgetter
from typing import Any

from scenarios.report._axes import CountAxis, LogAxis, NameAxis
from scenarios.report._plot import Plot, pen
from scenarios.report._text import amount, number
from scenarios.report._timeline import Timeline, span

_MOST_BARS = 200
_EVERY_SIZE_UP_TO = 128  # bits


def traffic_chart(timeline: Timeline) -> dict[str, Any] | None:
    """Return the chart, and its bars once more for the strip above the slider, in steps."""
    if not timeline.rounds:
        return None
    stretches = timeline.stretches(_MOST_BARS)
    peaks = [max(stretch, key=attrgetter("messages")) for stretch in stretches]
    total, length = len(timeline.rounds), len(stretches[0])
    up = LogAxis("messages", (peak.messages for peak in peaks), bars=True)
    plot = Plot(f"Messages in each {timeline.active}", CountAxis(timeline.active, total), up)
    strip = []
    for index, (stretch, peak) in enumerate(zip(stretches, peaks, strict=True)):
        left, width = index * length / total, len(stretch) / total
        gap = width * 0.08 * (len(stretches) <= 80)
        color, top = pen(peak.phase).color, up.place(peak.messages)
        load = f"{amount(peak.messages, 'message')}, {peak.bits:,} bits"
        tip = f"{timeline.noun} {span([peak])}: {load}"
        plot.bar(left + gap, left + width - gap, top, color, tip)
        first, last = (timeline.step_of(it.round) for it in (stretch[0], stretch[-1]))
        strip.append((first - 0.42, last - first + 0.84, top, color))
    busiest = max(peaks, key=attrgetter("messages"))
    return {"svg": plot.svg(), "strip": strip, "rounds_per_bar": length, "busiest": busiest}


def size_chart(timeline: Timeline, limit: int | None) -> dict[str, Any] | None:
    if not timeline.sizes:
        return None
    largest = max(timeline.sizes)
    exact = max(largest, limit or 0) <= _EVERY_SIZE_UP_TO
    if exact:
        bounds = list(range(8, max(largest, limit or 32) + 1, 8))
    else:
        powers = (2**k for k in range(3, math.ceil(math.log2(largest)) + 1))
        bounds = [it for it in powers if not limit or it < limit] + ([limit] if limit else [])
    counts = [0] * len(bounds)
    for size, count in timeline.sizes.items():
        counts[bisect_left(bounds, size)] += count
    names = [number(it) if exact else _up_to(it) for it in bounds]
    across = NameAxis("bits", names, most=50 // (max(map(len, names)) + 1) or 1)
    up = LogAxis("messages", filter(None, counts), bars=True)
    plot = Plot("Messages by size", across, up)
    for index, (name, count) in enumerate(zip(names, counts, strict=True)):
        if count:
            middle, half, top = across.place(index), across.slot * 0.4, up.place(count)
            tip = f"{name} bits: {amount(count, 'message')}"
            plot.bar(middle - half, middle + half, top, pen(0).color, tip)
            if len(number(count)) * len(bounds) <= 56 or count > max(_beside(counts, index)):
                plot.caption(middle, top, number(count))
    if limit:
        plot.limit(1, f"limit: {number(limit)} bits")
    return {"svg": plot.svg(), "largest": largest}


def _beside(counts: list[int], index: int) -> tuple[int, int]:
    padded = [0, *counts, 0]
    return padded[index], padded[index + 2]


def _up_to(bits: int) -> str:
    if bits < 10_000 or bits.bit_count() > 1:
        return f"≤{bits:,}"
    return "≤2" + "".join("⁰¹²³⁴⁵⁶⁷⁸⁹"[int(digit)] for digit in str(bits.bit_length() - 1))
