"""A rank's side of a run folder: it logs and saves its own nodes. The head keeps run.json.

A rank logs into a database of its own, a *part*. Now and then all ranks begin a new part, and the
head appends the finished ones to trace.db, so the folder is that of a run in one process.
"""

import socket
import time
from collections.abc import Hashable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from actors import Figures, Result, RoundFigures
from algorithms import ColoringResult
from scenarios.folders import _layout
from scenarios.folders._layout import writing
from scenarios.folders._loaded import LoadedScenario
from scenarios.folders._saving import save_graph, save_result
from scenarios.folders.trace._writer import TraceWriter, Tracing

_SECONDS_PER_PART = 0.5


class Begin(NamedTuple):
    """Asks the head to make the folder. It answers with the path and the text of run.json."""


class PartsReady(NamedTuple):
    """Tells the head that all ranks have finished their parts of this number."""

    number: int


class WriteFailed(ValueError):
    """A rank cannot write. It is no `RunError`, which all ranks would raise at the same step."""


class ShardWriter(Tracing):
    def __init__(self, loaded: LoadedScenario, record: Mapping[str, Any]) -> None:
        self._loaded, self._team = loaded, loaded.graph.team
        self._folder = Path()
        self._trace = TraceWriter(WriteFailed)
        self._parts, self._part_began = 0, 0.0
        self._kept = record["trace"]
        self._messages: list[Any] = []
        self._told_stopped = 0
        # Messages wait for the end of the round.
        self.keep(record, lambda *message: self._messages.append(message))

    def started(self, ids: Mapping[Hashable, int]) -> None:
        self._folder, record = self._team.ask(Begin())
        self._require_shared(record)
        with writing(self._folder, WriteFailed) as folder:
            self._next_part()
            largest = max(self._team.all_gather(max(ids.values(), default=0)))
            self._trace.name_nodes(ids, largest >= 2**63)
            self._next_part()
            save_graph(folder, self._loaded, ids)

    def _require_shared(self, record: bytes) -> None:
        """Another folder of the same name, on a host's own disk, must not pass for the head's."""
        seen = False
        with suppress(OSError):
            seen = (self._folder / _layout.RECORD).read_bytes() == record
        blind = set(self._team.all_gather(None if seen else socket.gethostname())) - {None}
        if blind:
            raise WriteFailed(
                f"the host {', '.join(sorted(map(str, blind)))} cannot see the run folder"
                f" {self._folder}; give --out a place that all hosts share"
            )

    def round_closed(self, figures: RoundFigures) -> None:
        self._team.tell(figures)
        if self._kept == "messages":  # only its own rank knows whether a receiver has halted
            stopped = self._trace.stopped
            news = self._team.all_gather(list(stopped)[self._told_stopped :])
            stopped.update((id, None) for theirs in news for id in theirs)
            self._told_stopped = len(stopped)
            for message in self._messages:
                self._trace.message(*message)
            self._messages.clear()
        if self._kept != "none":
            late = time.monotonic() > self._part_began + _SECONDS_PER_PART
            if any(self._team.all_gather(late)):
                with writing(self._folder, WriteFailed):
                    self._next_part()

    def _next_part(self) -> None:
        self._trace.open_part(self._folder / _layout.trace_part(self._parts, self._team.rank))
        if self._parts:
            self._team.all_gather(None)
            self._team.tell(PartsReady(self._parts - 1))
        self._parts += 1
        self._part_began = time.monotonic()

    def finished(self, figures: Figures) -> None:
        self._team.tell(figures)

    def save(self, result: Result | ColoringResult) -> None:
        with writing(self._folder, WriteFailed) as folder:
            self._next_part()  # the head appends the rest of the logs meanwhile
            save_result(folder, self._loaded, result)

    def close(self) -> None:
        """Leave the last part for the head. No other rank is waited for: this may be a failure."""
        with suppress(WriteFailed), writing(self._folder, WriteFailed):
            self._trace.close()
