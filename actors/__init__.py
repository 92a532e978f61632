"""Synchronous distributed algorithms, run as one trio task per vertex under a barrier."""

from typing import TYPE_CHECKING

from _roundwise_names import require_ours

require_ours("transport")

from actors._arguments._ids import assign_ids
from actors._arrays._team import Team
from actors._async._node import AsyncNode
from actors._errors import (
    Deadlock,
    MessageTooLarge,
    ModelViolation,
    NodeFailed,
    RoundLimitExceeded,
    RunError,
    ScheduleDependence,
    TimeLimitExceeded,
)
from actors._faults._faults import Faults
from actors._node import Node
from actors._observers import Observer
from actors._results import Figures, NetworkFigures, PhaseFigures, Result, RoundFigures
from actors._run import run, run_async
from actors._schedule_check import check_schedule_independence
from actors._workers._pool import join_ranks, on_ranks

if TYPE_CHECKING:
    from actors._arrays._graph import ArrayGraph
else:

    def __getattr__(name: str) -> object:
        if name != "ArrayGraph":
            raise AttributeError(f"module 'actors' has no attribute {name!r}")
        from actors._arrays._graph import ArrayGraph  # it needs numpy, which small runs do without

        return ArrayGraph


__all__ = [
    "ArrayGraph",
    "AsyncNode",
    "Deadlock",
    "Faults",
    "Figures",
    "MessageTooLarge",
    "ModelViolation",
    "NetworkFigures",
    "Node",
    "NodeFailed",
    "Observer",
    "PhaseFigures",
    "Result",
    "RoundFigures",
    "RoundLimitExceeded",
    "RunError",
    "ScheduleDependence",
    "Team",
    "TimeLimitExceeded",
    "assign_ids",
    "check_schedule_independence",
    "join_ranks",
    "on_ranks",
    "run",
    "run_async",
]
