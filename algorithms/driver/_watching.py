"""The driver's own observers."""

from collections.abc import Callable
from typing import Any

from actors import Observer
from algorithms.driver._lists import Color

_COLOR_FIELDS = ("color", "trial", "taken", "previous", "output")


class _InUserColors(Observer):
    def __init__(self, observer: Observer, name: Callable[[int], Color]) -> None:
        self._event, self._name = observer.event, name
        self.wants_state = getattr(observer, "wants_state", True)
        for method in ("started", "message", "round_closed", "finished"):
            setattr(self, method, getattr(observer, method))

    def event(self, now: int, node: int, phase: str, event: str, fields: dict[str, Any]) -> None:
        names = fields.keys() & _COLOR_FIELDS
        self._event(now, node, phase, event, fields | {it: self._named(fields[it]) for it in names})

    def _named(self, value: Any) -> Any:
        if type(value) is list:
            return list(map(self._named, value))
        if type(value) is dict:  # a node's edges
            return {u: self._named(it) for u, it in value.items()}
        return self._name(value) if type(value) is int else value


def in_user_colors(observer: Observer, name: Callable[[int], Color]) -> Observer:
    """Show an observer the user's colors in place of their positions."""
    listens = getattr(observer.event, "__func__", None) is not Observer.event
    return _InUserColors(observer, name) if listens else observer


class LastChange(Observer):
    """Finds the last time that the search gave or took a color, on the real network's clock."""

    wants_state = False

    def __init__(self) -> None:
        #: Its round and step, if there was one.
        self.changes: list[tuple[int, int]] = []

    def event(self, now: int, node: int, phase: str, event: str, fields: dict[str, Any]) -> None:
        if "step" in fields and event in ("color", "edge-color", "release"):
            self.changes = [(now, fields["step"])]
