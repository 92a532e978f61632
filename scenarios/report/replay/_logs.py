"""The logs of the drawn nodes, within a budget.

Logs are taken whole, round by round, until the budget is spent. From that round on they are read
again without the messages, then with only the events that change the drawing, and at last without
the shown state. So the page can say exactly what it lacks, and a long run still shows its nodes
taking their colors.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter
from typing import Any

from scenarios.folders import Folder
from scenarios.report._text import clipped, label_key, value_text
from scenarios.report.replay._state import DRAWN_EVENTS, STATE_EVENTS, fields, state_text

Record = dict[str, Any]

#: For each of the four readings, on up to _NODES_PER_BUDGET nodes. A line counts as its text and
#: _OVERHEAD.
BUDGETS = (2_600_000, 900_000, 500_000, 500_000)
LONGEST_VALUE = 200

#: What a message's record may say of its journey. The last three occur in asynchronous runs.
JOURNEY = ("dropped", "sent", "arrives", "duplicate")

_OVERHEAD = 24
_PER_PEER = 10
_NODES_PER_BUDGET = 5_000


@dataclass
class Line:
    """An event, or all of a node's equal messages in one round and direction."""

    record: Record
    text: str
    #: Empty for an event.
    peers: list[str] = field(default_factory=list)
    #: In words: what a message is, or why the node did this.
    words: str | None = None


@dataclass
class Logs:
    lines: list[Line] = field(default_factory=list)
    #: For each reading that ran out of budget, the first round that it left out.
    cuts: list[int] = field(default_factory=list)
    #: The events that the second reading looks for.
    events: set[str] = field(default_factory=lambda: {*DRAWN_EVENTS, *STATE_EVENTS})


def read_logs(run: Folder, nodes: Sequence[Any]) -> Logs:
    logs = Logs()
    start = None
    readings = (None, logs.events, DRAWN_EVENTS + STATE_EVENTS, DRAWN_EVENTS)
    for budget, events in zip(BUDGETS, readings, strict=True):
        records = run.log(*nodes, rounds=(start, None), events=events)
        start = _take(records, budget * (1 + len(nodes) // _NODES_PER_BUDGET), logs)
        if start is None:
            break
        logs.cuts.append(start)
    return logs


def _take(records: Iterator[Record], budget: int, logs: Logs) -> int | None:
    """Add whole rounds to the logs; return the first that does not fit, if there is one."""
    known: set[str] = set()  # a page holds each text once
    for round, of_round in groupby(records, itemgetter("round")):
        lines: list[Line] = []
        for line, cost in _lines(of_round, known):
            budget -= cost
            if line:
                lines.append(line)
                if not line.peers and line.record["event"] not in ("send", "receive"):
                    logs.events.add(line.record["event"])
            if budget < 0:
                return int(round)
        logs.lines += lines
    return None


def _lines(records: Iterable[Record], known: set[str]) -> Iterator[tuple[Line | None, int]]:
    """Yield for each record its line, or None if it joined an earlier one, and what it costs."""
    bundles: dict[tuple[Any, ...], Line] = {}
    for record in records:
        peer = _peer(record)
        if peer is None:
            line = Line(record, _fields(record))
        else:
            value = value_text(record["value"])
            key = (value, *map(record.get, ("node", "event", "phase", *JOURNEY)))
            if key in bundles:
                bundles[key].peers.append(peer)
                yield None, _PER_PEER
                continue
            line = bundles[key] = Line(record, _bounded(value), [peer])
        yield line, _OVERHEAD + (0 if line.text in known else len(line.text.encode()))
        known.add(line.text)


def _peer(record: Record) -> str | None:
    """Return the other end of a message; None for an event, even one that is named "send"."""
    end = {"send": "to", "receive": "from"}.get(record["event"])
    if end in record and "value" in record and type(record.get("bits")) is int:
        return label_key(record[end])
    return None


def _fields(record: Record) -> str:
    named = (f"{name}={state_text(it)}" for name, it in fields(record))
    return _bounded("  ".join(_bounded(it) for it in named), 5 * LONGEST_VALUE)


def _bounded(text: str, length: int = LONGEST_VALUE) -> str:
    shown = clipped(text, length)
    return shown if len(text) <= length else f"{shown} ({len(text):,} characters)"
