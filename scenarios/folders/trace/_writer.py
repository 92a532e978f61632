"""The layout of trace.db, and streaming writes to it."""

import math
import sqlite3
import threading
from collections.abc import Callable, Iterable, Mapping
from itertools import chain
from pathlib import Path
from typing import Any

from trio.lowlevel import enable_ki_protection

from actors import Observer, RoundFigures
from scenarios.folders._layout import cannot_write
from scenarios.folders._values import to_json, valid_text
from scenarios.folders.trace._database import Database, Part, stored

# Columns without a type hold an integer, or the text that `stored` makes of a larger one.
# Only the asynchronous model has the column `sent`. There, `round` is the tick of arrival.
_SCHEMA = """
CREATE TABLE nodes (id PRIMARY KEY, label) WITHOUT ROWID;
CREATE TABLE events (round, node, phase TEXT, event TEXT, fields TEXT);
CREATE TABLE messages (
    round, sender, receiver, phase TEXT, value TEXT, bits INTEGER, dropped TEXT{sent}
);
CREATE TABLE rounds (round, phase TEXT, messages INTEGER, bits INTEGER, sizes TEXT);
"""
_INDEXES = (
    "CREATE INDEX IF NOT EXISTS events_by_node ON events (node)",
    "CREATE INDEX IF NOT EXISTS messages_by_sender ON messages (sender)",
    "CREATE INDEX IF NOT EXISTS messages_by_receiver ON messages (receiver)",
)
#: For each table, its number of columns, and how many of the leading ones hold a round or an ID.
_COLUMNS = {"nodes": (2, 1), "events": (5, 2), "messages": (7, 3), "rounds": (5, 1)}

_BATCH = 10_000  # rows held in memory
_ROWS_PER_STATEMENT = 500
_IDLE_SECONDS = 0.5

#: Rows, one after the other, as SQLite takes them. A tuple for each would cost a tenth more.
Cells = list[Any]


class TraceWriter:
    """Buffers rows and commits them in batches, so a killed run keeps all but its last second."""

    _database: Database | Part

    def __init__(self, failure: type[Exception]) -> None:
        """An error in writing is raised as a `failure`."""
        self._failure, self._folder = failure, Path()
        self._events: Cells = []
        self._messages: Cells = []
        self._rounds: Cells = []
        #: The nodes that have halted or crashed, in that order; kept only beside messages.
        self.stopped: dict[int, None] = {}
        self._wide_ids = False
        #: Whether messages have a time of sending. Set it before opening.
        self.timed = False
        self._lock = threading.Lock()
        self._flushed = False
        self._error: Exception | None = None
        self._closing = threading.Event()
        self._idler = threading.Thread(target=self._flush_when_idle, name="trace", daemon=True)

    @property
    def _schema(self) -> str:
        return _SCHEMA.format(sent=", sent" * self.timed)

    def open(self, folder: Path) -> None:
        self._folder = folder
        self._database = Database(folder, self._schema)
        self._idler.start()

    def open_part(self, path: Path) -> None:
        """On a rank: finish the part that is open, if any, and go on in a new one."""
        if self._idler.ident is None:
            self._folder = path.parent
            self._database = Part(path, self._schema)
            self._idler.start()
            return
        self.flush()
        with self._lock:
            self._database.close()
            self._database = Part(path, self._schema)

    def take_parts(self, up_to: float = math.inf) -> None:
        """At the head: append what the ranks have finished."""
        assert isinstance(self._database, Database)
        with self._lock:
            self._database.take_parts(("nodes", "events", "messages"), up_to)

    def name_nodes(self, ids: Mapping[Any, int], wide_elsewhere: bool = False) -> None:
        self._wide_ids = wide_elsewhere or max(ids.values(), default=0) >= 2**63
        with self._lock:
            self._write({"nodes": list(chain.from_iterable(zip(ids.values(), ids, strict=True)))})

    def event(self, now: int, node: int, phase: str, event: str, fields: dict[str, Any]) -> None:
        events = self._events
        events += (now, node, phase, str(event), to_json(fields) if fields else "{}")
        if len(events) >= 5 * _BATCH:
            self.flush()

    def event_among_messages(
        self, now: int, node: int, phase: str, event: str, fields: dict[str, Any]
    ) -> None:
        """`event`, for traces with messages: those to a node that has stopped are marked."""
        if event in ("halt", "crash") and fields.keys() <= {"output"}:
            self.stopped[node] = None
        self.event(now, node, phase, event, fields)

    def message(
        self,
        round: int,
        sender: int,
        receiver: int,
        phase: str,
        value: Any,
        bits: int,
        fault: str | None,
        *sent: int,
    ) -> None:
        halted = receiver in self.stopped
        if halted and fault == "duplicate":  # nobody sent this copy, and nobody reads it
            return
        dropped = fault or ("halted" if halted else None)
        self._messages += (round, sender, receiver, phase, to_json(value), bits, dropped)
        if sent:
            self._messages.append(stored(*sent))
        if len(self._messages) >= 7 * _BATCH:
            self.flush()

    def round_closed(self, figures: RoundFigures) -> None:
        if sizes := figures.sizes:
            bits = sum(size * count for size, count in sizes.items())
            pairs = to_json(list(sizes.items()))
            self._rounds += (figures.round, figures.phase, sum(sizes.values()), bits, pairs)
        if len(self._rounds) >= 5 * _BATCH or self._error:
            self.flush()

    @enable_ki_protection  # an interrupt just after the commit would have the rows written again
    def flush(self) -> None:
        with self._lock:
            if self._error:
                raise self._error
            self._flushed = True
            buffers = {"events": self._events, "messages": self._messages, "rounds": self._rounds}
            batches = {table: buffer[:] for table, buffer in buffers.items()}
            if any(batches.values()):
                self._write(batches)
            for table, buffer in buffers.items():
                del buffer[: len(batches[table])]

    def _write(self, batches: Mapping[str, Cells]) -> None:
        def insert(db: sqlite3.Connection) -> None:
            for table, cells in batches.items():
                self._insert(db, table, cells)

        try:
            self._database.change(insert)
        except (sqlite3.Error, OSError) as error:
            self._error = self._failure(cannot_write(self._folder, error))
            raise self._error from None

    def _insert(self, db: sqlite3.Connection, table: str, cells: Cells) -> None:
        columns, wide = _COLUMNS[table]
        columns += self.timed and table == "messages"
        if len(cells) < columns * _BATCH:
            # Task order is to leave no mark on a small trace. In a large one it decides where the
            # batches end, whatever their order, and readers sort what they select.
            rows: Iterable[Any] = zip(*[iter(cells)] * columns, strict=True)
            cells = list(chain.from_iterable(sorted(rows, key=lambda row: row[:2])))
        if self._wide_ids or max(cells[::columns], default=0) >= 2**63:
            cells = [stored(it) if i % columns < wide else it for i, it in enumerate(cells)]
        step = columns * _ROWS_PER_STATEMENT
        for start in range(0, len(cells), step):
            values = cells[start : start + step]
            slots = ",".join([f"({','.join('?' * columns)})"] * (len(values) // columns))
            try:
                db.execute(f"INSERT INTO {table} VALUES {slots}", values)
            except UnicodeEncodeError:  # a lone surrogate in the name of an event or a phase
                values = [valid_text(it) if type(it) is str else it for it in values]
                db.execute(f"INSERT INTO {table} VALUES {slots}", values)

    def _flush_when_idle(self) -> None:
        while not self._closing.wait(_IDLE_SECONDS):
            if not self._flushed:
                try:
                    self.flush()
                except Exception:
                    return  # `_error` stops the run at its next round
            self._flushed = False

    def close(self) -> None:
        """Write the rest. If that fails, the file keeps the batches that were committed."""
        if self._idler.ident is None or self._closing.is_set():
            return
        self._closing.set()
        self._idler.join()
        try:
            self.flush()
            if isinstance(self._database, Database):
                self.take_parts()
                self._database.index(_INDEXES)
        finally:
            self._database.close()

    def leave(self) -> None:
        """Call this after `close`, once run.json is final."""
        if self._closing.is_set() and isinstance(self._database, Database):
            self._database.leave()


class Tracing(Observer):
    """An observer that logs into a trace."""

    _trace: TraceWriter

    def keep(self, record: Mapping[str, Any], message: Callable[..., None]) -> None:
        """Take up the hooks for what run.json says is kept. A run calls only the hooks that an
        observer has, so what is not kept costs nothing."""
        hooks: Any = self
        self.wants_state, self._trace.timed = (
            record["state"],
            record["settings"]["model"] == "async",
        )
        if record["trace"] == "messages":
            hooks.event = self._trace.event_among_messages
            setattr(self, "arrival" if self._trace.timed else "message", message)
        elif record["trace"] == "events":
            hooks.event = self._trace.event
