"""Distributed coloring algorithms as node programs, with their schedules and checkers.

The coroutines that they are built from are in `algorithms.blocks`.
"""

from _roundwise_names import require_ours

require_ours("actors")

from algorithms.driver._catalog import CATALOG, share_parameters
from algorithms.driver._color import color, needs_whole_graph
from algorithms.driver._errors import BadInput
from algorithms.driver._parameters import PARAMETERS
from algorithms.driver._plan import Schedule, plan
from algorithms.driver._result import CheckFailed, ColoringResult, Interrupted
from algorithms.problems._coloring import Verdict, verify
from algorithms.simulations.synchronizer import run_synchronized

__all__ = [
    "CATALOG",
    "PARAMETERS",
    "BadInput",
    "CheckFailed",
    "ColoringResult",
    "Interrupted",
    "Schedule",
    "Verdict",
    "color",
    "needs_whole_graph",
    "plan",
    "run_synchronized",
    "share_parameters",
    "verify",
]
