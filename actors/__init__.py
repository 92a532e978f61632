"""Synchronous distributed algorithms, run as one trio task per vertex under a barrier."""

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
from actors._faults import Faults
from actors._ids import assign_ids
from actors._node import Node
from actors._observers import Observer
from actors._ranks import join_ranks
from actors._results import Figures, PhaseFigures, Result, RoundFigures
from actors._run import run, run_async
from actors._schedule_check import check_schedule_independence

__all__ = [
    "Deadlock",
    "Faults",
    "Figures",
    "MessageTooLarge",
    "ModelViolation",
    "Node",
    "NodeFailed",
    "Observer",
    "PhaseFigures",
    "Result",
    "RoundFigures",
    "RoundLimitExceeded",
    "RunError",
    "ScheduleDependence",
    "TimeLimitExceeded",
    "assign_ids",
    "check_schedule_independence",
    "join_ranks",
    "run",
    "run_async",
]
