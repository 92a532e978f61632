"""The chart of wrong nodes by round, for a run on a changing network."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from scenarios.report._axes import CountAxis, LogAxis
from scenarios.report._plot import ALARM, Plot
from scenarios.report._text import amount
from scenarios.report._timeline import Timeline

_MOST_BARS = 300


def wrong_chart(counts: Sequence[tuple[int, int]], last: int, timeline: Timeline) -> dict[str, Any]:
    """Return the chart, and its bars once more for the strip above the slider, in steps.

    Each of `counts` is a round and the number of wrong nodes from then on, up to round `last`.
    """
    last = max(last, 1, *(round for round, _ in counts[-1:]))
    length = -(-last // _MOST_BARS)
    peaks = [0] * -(-last // length)
    right = last
    for (start, count), (end, _) in pairwise([*counts, (last + 1, 0)]):
        start = max(start, 1)
        if count and start < end:
            right -= end - start
            for bar in range((start - 1) // length, (end - 2) // length + 1):
                peaks[bar] = max(peaks[bar], count)
    up = LogAxis("wrong nodes", filter(None, peaks), bars=True)
    plot = Plot("Wrong nodes after each round", CountAxis("round", last), up, width=960, height=240)
    strip = []
    for bar, peak in enumerate(peaks):
        first, final = bar * length + 1, min((bar + 1) * length, last)
        if peak:
            tip = f"round {first:,}{f' to {final:,}' * (final > first)}: {amount(peak, 'node')}"
            plot.bar((first - 1) / last, final / last, up.place(peak), ALARM, tip)
            left, end = timeline.step_of(first), timeline.step_of(final)
            strip.append((left - 0.5, end - left + 1, up.place(peak), ALARM))
    return {"svg": plot.svg(), "strip": strip, "rounds_per_bar": length, "right": right, "of": last}
