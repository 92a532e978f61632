"""Distributed coloring algorithms as node programs, with their schedules and checkers.

The coroutines that they are built from are in `algorithms.blocks`.
"""

from algorithms._catalog import CATALOG
from algorithms._checkers import Verdict, verify
from algorithms._color import CheckFailed, ColoringResult, color
from algorithms._entry import BadInput
from algorithms._plan import Schedule, plan

__all__ = [
    "CATALOG",
    "BadInput",
    "CheckFailed",
    "ColoringResult",
    "Schedule",
    "Verdict",
    "color",
    "plan",
    "verify",
]
