"""Reading per-node logs out of trace.db."""

import json
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from scenarios.folders.trace._database import restored, stored
from scenarios.inputs import printable

LogRecord = dict[str, Any]

_FIXED = ("round", "node", "phase", "event")

# Within a round a node's messages leave, then its mail arrives, then it computes. Within a tick
# its mail arrives, then it computes, then its messages leave.
# The last column is the time at the message's other end, which only the asynchronous model has.
_SOURCES = """
SELECT {sent} AS round, sender AS node, 0 AS kind, receiver AS place, phase, 'send' AS event,
       value, bits, dropped, round AS other FROM messages
WHERE dropped IS NOT 'duplicate' AND {messages}
UNION ALL
SELECT round, receiver, 1, sender, phase, 'receive', value, bits, dropped, {sent} FROM messages
WHERE ifnull(dropped, 'duplicate') = 'duplicate' AND {messages}
UNION ALL
SELECT round, node, 2, rowid, phase, event, fields, NULL, NULL, NULL FROM events WHERE {events}
"""


def read_log(
    db: sqlite3.Connection,
    ids: Sequence[int] | None,
    rounds: tuple[int | None, int | None],
    phase: str | None,
    events: Sequence[str] | None,
    by_node: bool,
    rows: Mapping[str, range] | None = None,
) -> Iterator[LogRecord]:
    """Yield the matching records by round and then node, or the other way around.

    `rows` holds `messages` and `events` to ranges of their row numbers.
    """
    conditions, values = ["1"], list[Any]()
    if ids is not None:
        conditions.append(f"node IN ({','.join(repr(stored(id)) for id in ids)})")
    if events is not None:
        conditions.append(f"event IN ({','.join('?' * len(events))})")
        values += events
    for comparison, round in zip((">=", "<="), rounds, strict=True):
        if round is not None:
            conditions.append(f"round {comparison} ?")
            values.append(stored(max(round, -1)))
    if phase is not None:
        conditions.append("(phase = ? OR instr(phase, ?) = 1)")
        values += [phase, phase + ":"]

    @cache
    def label(id: Any) -> Any:
        row = db.execute("SELECT label FROM nodes WHERE id = ?", (id,)).fetchone()
        return id if row is None else row[0]

    def labeled(value: Any) -> Any:
        return label(stored(value)) if type(value) is int and 0 <= value < 2**64 else value

    within = {it: f"rowid >= {r.start} AND rowid < {r.stop}" for it, r in (rows or {}).items()}
    timed = any(column[1] == "sent" for column in db.execute("PRAGMA table_info(messages)"))
    order = "node, round" if by_node else "round, node"
    order += ", (kind + 2) % 3, place" if timed else ", kind, place"
    within = within or {"messages": "1", "events": "1"}
    sources = _SOURCES.format(**within, sent="sent" if timed else "round")
    query = f"SELECT * FROM ({sources}) WHERE {' AND '.join(conditions)} ORDER BY {order}"
    for row in db.execute(query, values):
        round, node, kind, peer, in_phase, event, text, bits, dropped, other = row
        record = {"round": restored(round), "node": label(node), "phase": in_phase, "event": event}
        if kind < 2:
            record |= {"from" if kind else "to": label(peer), "value": json.loads(text)}
            record["bits"] = bits
            if timed:
                record["sent" if kind else "arrives"] = restored(other)
            if dropped:
                record |= {"duplicate": True} if kind else {"dropped": dropped}
        else:
            for name, value in json.loads(text).items():
                if name == "neighbor":
                    value = labeled(value)
                elif name == "neighbors" and isinstance(value, list):
                    value = list(map(labeled, value))
                while name in record:
                    name += "_"
                record[name] = value
        yield record


def rows_after(db: sqlite3.Connection, table: str, read: range, before: Any = None) -> range:
    """Return the numbers of the rows that follow those `read`, up to a stored round."""
    query = f"SELECT rowid FROM {table} WHERE rowid >= ?1 AND (?2 IS NULL OR round < ?2)"
    last = db.execute(f"{query} ORDER BY rowid DESC LIMIT 1", (read.stop, before)).fetchone()
    return range(read.stop, last[0] + 1 if last else read.stop)


def newest_round(db: sqlite3.Connection) -> Any:
    """Return the round, as stored, to which a running run may still add lines."""
    last = "SELECT * FROM (SELECT round FROM {} ORDER BY rowid DESC LIMIT 1)".format
    query = f"SELECT max(round) FROM ({last('messages')} UNION ALL {last('events')})"
    return db.execute(query).fetchone()[0]


def format_record(record: LogRecord, clock: str = "round") -> str:
    """Return a record as one line that is safe to show on a terminal."""
    fields = " ".join(
        f"{name}={json.dumps(value, ensure_ascii=False, separators=(',', ':'))}"
        for name, value in record.items()
        if name not in _FIXED
    )
    line = clock + " {round:>4}  node {node}  [{phase}]  {event}  ".format_map(record)
    return printable((line + fields).rstrip())
