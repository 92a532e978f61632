"""The seam for logs, progress bars and checks."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

from actors._results import Figures, RoundFigures


class Observer:
    """Watches a run without affecting it. Override what you need; the rest costs nothing.

    Nodes are named by ID. One node's events come in order, but different nodes' events within a
    round come in any order. An exception from an observer stops the run and reaches its caller.
    """

    def started(self, ids: Mapping[Hashable, int]) -> None:
        """The run begins, with these IDs for the graph's labels."""

    def event(self, now: int, node: int, phase: str, event: str, fields: dict[str, Any]) -> None:
        """A node logged a line. Copy what you keep: the node may go on to change the values."""

    def message(
        self,
        round: int,
        sender: int,
        receiver: int,
        phase: str,
        value: Any,
        bits: int,
        fault: str | None,
    ) -> None:
        """A message was sent. `fault` is "loss" or "cut" if it did not arrive."""

    def round_closed(self, figures: RoundFigures) -> None:
        """A round is over. Rounds that were jumped over are not reported."""

    def finished(self, figures: Figures) -> None:
        """The run is over, whether it completed, failed or was cancelled."""


def listener(observers: Sequence[Observer], method: str) -> Callable[..., None] | None:
    """Return one function that calls `method` of all who override it, or None if nobody does."""
    calls: list[Callable[..., None]] = [
        call
        for call in (getattr(observer, method) for observer in observers)
        if getattr(call, "__func__", None) is not getattr(Observer, method)
    ]
    if len(calls) < 2:
        return calls[0] if calls else None

    def call_all(*arguments: Any) -> None:
        for call in calls:
            call(*arguments)

    return call_all
