"""The former name of `_events`."""

from algorithms.primitives._events import TAKES_COLOR, mark_all, says, took_color

__all__ = ["TAKES_COLOR", "mark_all", "says", "took_color"]
