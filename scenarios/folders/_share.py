"""A rank's side of a run folder: it logs and saves its own nodes. The head keeps run.json.

A rank logs into a database of its own. Now and then all begin a new one, and the head appends the
finished ones to trace.db, page by page in SQLite, so the folder is that of a run in one process.
"""

import time
from collections.abc import Hashable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from actors import ArrayGraph, Figures, Observer, Result, RoundFigures
from algorithms import ColoringResult
from scenarios.folders import _layout
from scenarios.folders._in_turn import write_graph
from scenarios.folders._layout import writing
from scenarios.folders._loaded import LoadedScenario
from scenarios.folders._saving import save_result
from scenarios.folders.trace._writer import TraceWriter

_SECONDS_PER_PART = 0.5


class Begin(NamedTuple):
    """Asks the head for the folder."""


class PartsReady(NamedTuple):
    """Tells the head that all ranks have finished their parts of this number."""

    number: int


class WriteFailed(ValueError):
    """A rank cannot write. It is no `RunError`, which all ranks would raise at the same step."""


class ShareWriter(Observer):
    def __init__(self, graph: ArrayGraph, trace: str, state: bool) -> None:
        self._graph, self._team = graph, graph.team
        self.wants_state = state
        self._folder = Path()
        self._trace = TraceWriter(WriteFailed)
        self._parts, self._part_began = 0, 0.0
        self._messages: list[Any] = []
        self._told_stopped = 0
        self._with_messages = trace == "messages"
        vars(self).update(self._trace.hooks(trace))
        if self._with_messages:  # they wait for the end of the round
            vars(self)["message"] = lambda *message: self._messages.append(message)

    def started(self, ids: Mapping[Hashable, int]) -> None:
        self._folder = self._team.ask(Begin())
        with writing(self._folder, WriteFailed) as folder:
            self._next_part()
            self._trace.name_nodes(
                ids, max(self._team.everyone(max(ids.values(), default=0))) >= 2**63
            )
            self._next_part()
            write_graph(folder / _layout.GRAPH, self._graph, ids)

    def round_closed(self, figures: RoundFigures) -> None:
        self._team.tell(figures)
        if self._with_messages:  # whether a receiver has halted is known on its own rank
            stopped = self._trace.stopped
            news = self._team.everyone(list(stopped)[self._told_stopped :])
            stopped.update((id, None) for theirs in news for id in theirs)
            self._told_stopped = len(stopped)
            for message in self._messages:
                self._trace.message(*message)
            self._messages.clear()
        if "event" in vars(self):
            late = time.monotonic() > self._part_began + _SECONDS_PER_PART
            if any(self._team.everyone(late)):
                with writing(self._folder, WriteFailed):
                    self._next_part()

    def _next_part(self) -> None:
        self._trace.open_part(self._folder / _layout.trace_part(self._parts, self._team.rank))
        if self._parts:
            self._team.everyone(None)
            self._team.tell(PartsReady(self._parts - 1))
        self._parts += 1
        self._part_began = time.monotonic()

    def finished(self, figures: Figures) -> None:
        self._team.tell(figures)

    def save(self, loaded: LoadedScenario, result: Result | ColoringResult) -> None:
        with writing(self._folder, WriteFailed) as folder:
            self._next_part()  # the head appends the rest of the logs meanwhile
            save_result(folder, loaded, result)

    def close(self) -> None:
        """Leave the last part for the head. No other rank is waited for: this may be a failure."""
        with suppress(WriteFailed), writing(self._folder, WriteFailed):
            self._trace.close()
