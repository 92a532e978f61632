"""A table of timed contacts, as mobility traces are published: its first graph, and a script.

Round 1 begins with the earliest contact. A link is there in every round that one of its contacts
touches. The links of the last round stay, so that a run has a graph to come to rest on.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

import networkx as nx

from algorithms.dynamic import Script
from scenarios.inputs._errors import counted, quoted
from scenarios.inputs._labels import typed_labels
from scenarios.inputs._loaded_graph import LoadedGraph
from scenarios.inputs._options import ReadOptions
from scenarios.inputs.changes._contact_columns import REMEDY, Layout, as_time, find_layout
from scenarios.inputs.tables._reading import Reading
from scenarios.inputs.tables._rows import Row, read_table
from scenarios.inputs.tables._spelling import notice_slips
from scenarios.inputs.text._source import Source, StrPath

_MOST_ROUNDS = 10**7


class _Contact(NamedTuple):
    u: str
    v: str
    start: Decimal
    #: The moment at which it was last seen, or in a table of switches at which it went down.
    end: Decimal


def read_contacts(path: StrPath, options: ReadOptions, length: float) -> tuple[LoadedGraph, Script]:
    """A round lasts for `length`, in the table's unit of time; for dates, in seconds."""
    source = Source(path, options, None)
    source.refuse_empty()
    if options.weight is not None or options.directed or options.range is not None:
        raise source.error("a table of contacts has no weights, directions or range")
    table = read_table(source)
    start, header, layout = find_layout(source, table)
    times = [it for it in (layout.time, layout.end, layout.duration) if it is not None]
    used = [layout.nodes, times, *([(layout.switch,)] if layout.switch is not None else [])]
    reading = Reading(source, table, start, header, used, remedy=REMEDY)
    contacts = list(_contacts(source, reading, layout))
    texts = list(dict.fromkeys(text for contact in contacts for text in contact[:2]))
    source.check("nodes", len(texts))
    notice_slips(source, texts, "node")
    source.check("edges", len(contacts))
    if loops := sum(contact.u == contact.v for contact in contacts):
        source.notice(f"dropped {counted(loops, 'contact')} of a node with itself")
    if not (contacts := [contact for contact in contacts if contact.u != contact.v]):
        raise source.error("has no contacts")

    spans = _in_rounds(contacts, Decimal(str(length)), layout.switch is not None)
    rounds = max(last for own in spans.values() for _, last in own)
    if rounds > _MOST_ROUNDS * options.limit_factor:
        raise source.error(f"lasts for {rounds:,} rounds of {length:g}; give --contacts more time")
    labels = dict(zip(texts, typed_labels(texts), strict=True))
    graph: nx.Graph[Any] = nx.empty_graph(labels.values())
    trace = defaultdict[int, tuple[list[Any], list[Any]]](lambda: ([], []))
    for (u, v), own in spans.items():
        link = labels[u], labels[v]
        for first, last in _joined(own):
            if first == 1:
                graph.add_edge(*link)
            else:
                trace[first][0].append(link)
            if last < rounds:
                trace[last + 1][1].append(link)
    u, v = map(reading.name, layout.nodes)
    what = (
        f"{counted(rounds, 'round')} of contacts of {u} with {v}, timed by {reading.name(*times)}"
    )
    reading.say(what, (f"{it.u}–{it.v}" for it in contacts))
    found = LoadedGraph(graph, "contacts", notices=tuple(source.notices), reading=source.reading)
    return found, Script(trace=dict(sorted(trace.items())))


def _contacts(source: Source, reading: Reading, layout: Layout) -> Iterator[_Contact]:
    respelled = reading.numbers(layout.time)

    def time(row: Row, column: int) -> Decimal:
        cell = reading.need(row, column)
        if (value := as_time(respelled(cell))) is None:
            problem = f"{reading.name(column)} is {quoted(cell)}; write a number or an ISO date"
            raise source.error(f"{problem}, or {REMEDY}", row[0])
        return value

    switches = []
    for row in reading.rows():
        u, v = sorted(reading.need(row, column) for column in layout.nodes)
        start = end = time(row, layout.time)
        if layout.end is not None:
            end = time(row, layout.end)
        elif layout.duration is not None:
            end += time(row, layout.duration)
        if end < start:
            raise source.error(f"a contact ends before it starts; mend it, or {REMEDY}", row[0])
        if layout.switch is None:
            yield _Contact(u, v, start, end)
        elif (word := reading.need(row, layout.switch).lower()) in ("up", "down"):
            switches.append((start, row[0], u, v, word))
        else:
            raise source.error(f"{quoted(word)} is neither up nor down", row[0])
    yield from _between_switches(source, sorted(switches))


def _between_switches(
    source: Source, switches: list[tuple[Decimal, int, str, str, str]]
) -> Iterator[_Contact]:
    """Both ends may report a switch. A link that never goes down lasts beyond the last switch."""
    since: dict[tuple[str, str], Decimal] = {}
    ever = set()
    for time, line, u, v, word in switches:
        if word == "up":
            since.setdefault((u, v), time)
            ever.add((u, v))
        elif (u, v) in since:
            yield _Contact(u, v, since.pop((u, v)), time)
        elif (u, v) not in ever:
            raise source.error(f"the link {u} -- {v} goes down, but was never up; add that", line)
    for (u, v), start in since.items():
        yield _Contact(u, v, start, switches[-1][0] + Decimal("1e-9"))


def _in_rounds(
    contacts: list[_Contact], length: Decimal, gone_at_end: bool
) -> dict[tuple[str, str], list[tuple[int, int]]]:
    """Return, for each link, the first and the last round of its contacts."""
    origin = min(contact.start for contact in contacts)
    spans = defaultdict(list)
    for u, v, start, end in contacts:
        first, lasted = math.floor((start - origin) / length) + 1, (end - origin) / length
        last = math.ceil(lasted) if gone_at_end else math.floor(lasted) + 1
        spans[u, v].append((first, max(first, last)))
    return spans


def _joined(spans: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """
    >>> _joined([(5, 6), (1, 3), (2, 2), (4, 4), (8, 8)])
    [(1, 6), (8, 8)]
    """
    joined: list[tuple[int, int]] = []
    for first, last in sorted(spans):
        if joined and first <= joined[-1][1] + 1:
            first, before = joined.pop()
            last = max(last, before)
        joined.append((first, last))
    return joined
