"""Reading a run folder's graph, result and logs."""

import json
import os
import sqlite3
import time
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import TYPE_CHECKING, Any

from scenarios.folders import _layout
from scenarios.folders._files import Files
from scenarios.folders._results import read_saved_coloring
from scenarios.folders._values import valid_text
from scenarios.folders.trace._database import restored
from scenarios.folders.trace._log import (
    LogRecord,
    format_record,
    newest_round,
    read_log,
    rows_after,
)
from scenarios.inputs import InputError, safe_file_name

if TYPE_CHECKING:
    import networkx as nx

    from algorithms.problems import Problem

_POLL_SECONDS = 0.2
_QUIET_SECONDS = 2.0  # after so long without news, `follow` shows the round that is still open


class Folder(Files):
    """The files of one run. `scenarios.Run` adds the ways of showing them."""

    def graph(self) -> "nx.Graph[Any]":
        """Return the graph. Nodes come in the order of their attribute `id`; some have `pos`."""
        import networkx as nx

        return self._fill(nx.Graph(), self.read_json(_layout.GRAPH))

    def network(self) -> "nx.Graph[Any]":
        """Return `graph`, but as a `DiGraph` if the run was a directed one."""
        import networkx as nx

        saved = self.read_json(_layout.GRAPH)
        return self._fill(nx.DiGraph() if "directed" in saved else nx.Graph(), saved)

    def _fill(self, graph: "nx.Graph[Any]", saved: Any) -> "nx.Graph[Any]":
        try:
            pairs = zip(saved["nodes"], saved["ids"], strict=True)
            graph.add_nodes_from((label, {"id": id}) for label, id in pairs)
            for label, (x, y) in zip(saved["nodes"], saved.get("positions", ()), strict=False):
                graph.nodes[label]["pos"] = (x, y)
            graph.add_edges_from((u, v) for u, v in saved["edges"])
            for (u, v), weight in zip(saved["edges"], saved.get("weights", ()), strict=False):
                graph[u][v]["weight"] = min(weight, graph[u][v].get("weight", weight))
            if len(graph) != len(saved["nodes"]):
                raise ValueError("its edges and nodes do not match")
        except (LookupError, TypeError, ValueError) as error:
            raise self._damaged(_layout.GRAPH, error) from None
        return graph

    def ids(self) -> dict[Any, int]:
        """Return each label's ID, in ascending order of ID."""
        saved = self.read_json(_layout.GRAPH)
        try:
            return dict(zip(saved["nodes"], saved["ids"], strict=True))
        except (LookupError, TypeError, ValueError) as error:
            raise self._damaged(_layout.GRAPH, error) from None

    def coloring(self) -> dict[Any, Any] | None:
        """Return the color, or None, of each node or edge; None if the run has no coloring."""
        if "colors_edges" not in self.record["figures"]:
            return None
        labels = self.ids()
        try:
            return read_saved_coloring(self.folder / _layout.COLORING, labels)
        except OSError as error:
            raise self._damaged(_layout.COLORING, error.strerror) from None
        except ValueError as error:
            raise self._damaged(_layout.COLORING, error) from None

    def outputs(self) -> dict[str, Any] | None:
        """Return what a program's nodes returned, by the text of their labels, if it finished."""
        finished = self.status == "done" or "verified" in self.record["figures"]
        if not finished or not self.record["settings"].get("program"):
            return None
        outputs = self.read_json(_layout.OUTPUTS)
        if not isinstance(outputs, dict):
            raise self._damaged(_layout.OUTPUTS, "it is no object")
        return outputs

    @property
    def problem(self) -> "Problem | None":
        """The problem that the program was checked for, unless its checker was the user's own."""
        settings = self.record["settings"]
        if not settings.get("check") or settings.get("checker"):
            return None
        from algorithms.problems import PROBLEMS

        return PROBLEMS.get(settings["check"])

    def ports(self) -> dict[str, list[Any]] | None:
        """For a finished run with ids "ports": each node's neighbors, in the order of its ports."""
        ports: dict[str, list[Any]] | None = self.read_json(_layout.PORTS, None)
        return ports

    def named_outputs(self) -> dict[str, Any] | None:
        """Like `outputs`, but with labels where the checked problem's outputs name nodes."""
        outputs = self.outputs()
        return outputs and outputs | self._named(outputs)

    def _named(self, outputs: dict[str, Any] | None) -> dict[str, Any]:
        if not (outputs and self.problem and self.problem.names_nodes):
            return {}
        from algorithms.problems import with_labels

        return with_labels(outputs, self.ids(), self.ports())

    def renamed(self) -> tuple[Any, int] | None:
        """Return some label that is not its node's ID, with that ID; None if there is none."""
        with self._trace() as db:
            found = db.execute(
                "SELECT label, id FROM nodes WHERE id IS NOT label LIMIT 1"
            ).fetchone()
        return (found[0], restored(found[1])) if found else None

    def line_format(self) -> Callable[[LogRecord], str]:
        """Return what makes a record a line for people. An output that names nodes gets `names`."""
        named = self._named(self.outputs()) if self.problem else {}

        def line(record: LogRecord) -> str:
            if named and record["event"] == "halt" and str(record["node"]) in named:
                record = record | {"names": named[str(record["node"])]}
            return format_record(record, "time" if self.figures["model"] == "async" else "round")

        return line

    def log(
        self,
        *nodes: object,
        rounds: tuple[int | None, int | None] = (None, None),
        phase: str | None = None,
        events: Iterable[str] | None = None,
        by_node: bool = False,
    ) -> Iterator[LogRecord]:
        """Yield log records, which have `round`, `node`, `phase`, `event` and the event's fields.

        Args:
            nodes: The labels of the nodes to show; all if none is given.
            rounds: The first and the last round to show.
            phase: A phase, or the part of its name before a colon, such as "stage 1".
            events: The events to show. Messages are the events "send" and "receive".
            by_node: Sort by node and then by round, and not the other way around.
        """
        with self._trace() as db:
            ids = self._ids(db, nodes) if nodes else None
            yield from read_log(db, ids, rounds, phase, _names(events), by_node)

    def follow(
        self,
        *nodes: object,
        rounds: tuple[int | None, int | None] = (None, None),
        phase: str | None = None,
        events: Iterable[str] | None = None,
    ) -> Iterator[LogRecord]:
        """Like `log`, but wait for new records until the run has ended or was killed."""
        self.folder = self.folder.resolve()  # runs/latest may move on
        names, ids = _names(events), None
        rows = dict.fromkeys(("messages", "events"), range(1))
        news = time.monotonic()
        while True:
            running = self.running
            with self._trace() as db:
                db.execute("BEGIN")  # all queries see one state
                if (newest := newest_round(db)) is not None:
                    ids = ids or (self._ids(db, nodes) if nodes else None)
                    is_open = running and time.monotonic() < news + _QUIET_SECONDS
                    before = newest if is_open else None
                    rows = {it: rows_after(db, it, read, before) for it, read in rows.items()}
                    yield from read_log(db, ids, rounds, phase, names, False, rows)
                    if any(rows.values()):
                        news = time.monotonic()
                    if is_open and rounds[1] is not None and restored(newest) > rounds[1]:
                        return
            if not running:
                self.record = self._read_record()
                return
            time.sleep(_POLL_SECONDS)

    def export_logs(self, folder: str | os.PathLike[str], *nodes: object, **filters: Any) -> int:
        """Write one text file per node into a new or empty folder; return their number."""
        target = Path(folder)
        written, line = 0, self.line_format()
        try:
            if target.exists() and any(target.iterdir()):
                raise InputError(f"{target} is not empty; export into a new folder")
            for node, log in groupby(self.log(*nodes, by_node=True, **filters), itemgetter("node")):
                target.mkdir(parents=True, exist_ok=True)
                path = target / f"{safe_file_name(str(node))}.log"
                with path.open("w", encoding="utf-8") as file:
                    file.writelines(line(record) + "\n" for record in log)
                written += 1
        except OSError as error:
            raise InputError(f"cannot write into {target} ({error.strerror})") from None
        return written

    def traffic(self) -> Iterator[dict[str, Any]]:
        """Yield each active round's `round`, `phase`, `messages`, `bits` and `sizes`, which gives
        the number of messages of each size in bits."""
        with self._trace() as db:
            for round, phase, messages, bits, sizes in db.execute("SELECT * FROM rounds"):
                figures = {"round": restored(round), "phase": phase, "messages": messages}
                yield figures | {"bits": bits, "sizes": dict(json.loads(sizes))}

    def _ids(self, db: sqlite3.Connection, labels: Iterable[object]) -> list[int]:
        texts = [valid_text(str(label)) for label in labels]
        wanted = "CAST(label AS TEXT) IN (SELECT value FROM json_each(?))"
        query = f"SELECT label, id FROM nodes WHERE {wanted}"
        found = {str(label): restored(id) for label, id in db.execute(query, (json.dumps(texts),))}
        for text in texts:
            if text not in found:
                some = ", ".join(str(it) for (it,) in db.execute("SELECT label FROM nodes LIMIT 5"))
                raise InputError(f"this run has no node {text!r}; its labels begin {some}")
        return list(found.values())


def _names(events: Iterable[str] | None) -> list[str] | None:
    return [events] if isinstance(events, str) else None if events is None else list(events)
