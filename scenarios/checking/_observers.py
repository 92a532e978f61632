"""What a search watches in each run."""

import time
from collections.abc import Hashable, Mapping
from typing import Any

from actors import Observer, RoundFigures
from scenarios.checking._adversary import Message


class TooLong(Exception):
    """Stops a run that has taken too many steps. Its argument is the round."""


class StepCounter(Observer):
    """Counts the rounds that are not jumped over, since a long sleep is no endless loop."""

    wants_state = False

    def __init__(self) -> None:
        self.limit: int | None = None
        self.steps = 0
        self.last_step = 0.0

    def started(self, ids: Mapping[Hashable, int]) -> None:
        self.steps, self.last_step = 0, time.monotonic()

    def round_closed(self, figures: RoundFigures) -> None:
        self.steps += 1
        self.last_step = time.monotonic()
        if self.steps == self.limit:
            raise TooLong(figures.round)


class MessageLog(Observer):
    """Notes the latest run's messages, among which adversaries look for their next move."""

    wants_state = False

    def __init__(self) -> None:
        self.sent: list[Message] = []

    def started(self, ids: Mapping[Hashable, int]) -> None:
        self.sent = []

    def message(self, round: int, sender: int, receiver: int, *details: Any) -> None:
        *_, fault = details
        if fault != "duplicate":  # a copy that the link made
            self.sent.append(Message(round, sender, receiver))
