"""The ways in which a run can fail."""

from collections.abc import Hashable
from pathlib import Path


class RunError(Exception):
    """A run stopped before all its nodes had halted.

    `node` is the label of the node at fault and `node_id` its ID, where there is one. `round` is
    the round that was being prepared: one more than that node's `now`. `folder` is the run
    folder that keeps the logs up to the failure, if the run wrote one.
    """

    folder: Path | None = None

    def __init__(self, message: str, node_id: int | None = None, round: int | None = None) -> None:
        super().__init__(message)
        self.node_id = node_id
        self.node: Hashable = None
        self.round = round


class NodeFailed(RunError):
    """A node's program raised the exception in `__cause__`, which keeps its traceback."""


class ModelViolation(RunError):
    """A node's program broke a rule of the model or of the `Node` interface."""


class MessageTooLarge(ModelViolation):
    """A CONGEST message had `bits` bits, more than `bit_limit`."""

    bits: int
    bit_limit: int
    #: The label of the node that it was for, and the message as short text.
    receiver: Hashable
    value: str
    _receiver_id: int | None = None


class Deadlock(RunError):
    """Every live node waits for mail, and none is on its way."""


class RoundLimitExceeded(RunError):
    """The run needed more than `max_rounds` rounds."""


class TimeLimitExceeded(RunError):
    """The run took longer than `time_limit` seconds."""


class ScheduleDependence(RunError):
    """Two runs that differed only in their delays had different results."""
