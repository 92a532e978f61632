"""Synchronous distributed algorithms, run as one trio task per vertex under a barrier."""

from actors._errors import (
    Deadlock,
    MessageTooLarge,
    ModelViolation,
    NodeFailed,
    RoundLimitExceeded,
    RunError,
    TimeLimitExceeded,
)
from actors._faults import Faults
from actors._ids import assign_ids
from actors._node import Node
from actors._observers import Observer
from actors._results import Figures, PhaseFigures, Result, RoundFigures
from actors._run import run, run_async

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
    "TimeLimitExceeded",
    "assign_ids",
    "run",
    "run_async",
]
