"""The seam for logs, progress bars and checks."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

from actors._results import Figures, RoundFigures


class Observer:
    """Watches a run without affecting it. Override what you need; the rest costs nothing.

    Nodes are named by ID. One node's events come in order, but different nodes' events within a
    round come in any order. An exception from an observer stops the run and reaches its caller.
    """

    #: Whether `event` also gets what nodes `show` and `mark`.
    wants_state = True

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

    def arrival(
        self,
        round: int,
        sender: int,
        receiver: int,
        phase: str,
        value: Any,
        bits: int,
        fault: str | None,
        sent: int,
    ) -> None:
        """Under ``model="async"``, this is called in place of `message` if it is overridden.

        `sent` is the tick of sending, and `round` that of arrival, also if the message was lost.
        A `fault` of "duplicate" marks a further copy, which does arrive.
        """

    def round_closed(self, figures: RoundFigures) -> None:
        """A round is over. Rounds that were jumped over are not reported."""

    def finished(self, figures: Figures) -> None:
        """The run is over, whether it completed, failed or was cancelled."""


def listener(observers: Sequence[Observer], method: str) -> Callable[..., None] | None:
    """Return one function that calls `method` of all who override it, or None if nobody does."""
    return _joined([call for it in observers if (call := _overridden(it, method))])


def arrival_listener(observers: Sequence[Observer]) -> Callable[..., None] | None:
    """Like `listener`, for `arrival`. Who has only `message` gets that, without the last value."""

    def call_of(observer: Observer) -> Callable[..., None] | None:
        arrival = _overridden(observer, "arrival") if hasattr(observer, "arrival") else None
        message = _overridden(observer, "message")
        return arrival or (message and (lambda *arguments: message(*arguments[:-1])))

    return _joined([call for call in map(call_of, observers) if call])


class StateObserver(Observer):
    """Takes what nodes show and mark apart from their other events."""

    state: Callable[..., None] | None


def state_listener(observers: Sequence[Observer]) -> Callable[..., None] | None:
    """Like `listener`, for the events of `show` and `mark`."""
    calls = [
        it.state if isinstance(it, StateObserver) else _overridden(it, "event")
        for it in observers
        if getattr(it, "wants_state", True)  # an observer need not inherit from ours
    ]
    return _joined([call for call in calls if call])


def _overridden(observer: Observer, method: str) -> Callable[..., None] | None:
    call: Callable[..., None] = getattr(observer, method)
    return None if getattr(call, "__func__", None) is getattr(Observer, method) else call


def _joined(calls: list[Callable[..., None]]) -> Callable[..., None] | None:
    if len(calls) < 2:
        return calls[0] if calls else None

    def call_all(*arguments: Any) -> None:
        for call in calls:
            call(*arguments)

    return call_all
