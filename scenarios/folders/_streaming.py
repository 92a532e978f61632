"""Reading a large run's files a piece at a time, for those who need only a part or a count.

`Folder.graph` makes a Python object of every edge. Here an edge costs two numbers in an array.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

import numpy as np
import orjson

from scenarios.folders import _layout
from scenarios.folders._reader import Folder
from scenarios.folders._results import saved_colors

Places = np.ndarray[Any, np.dtype[np.int32]]

_PIECE = 1 << 16  # bytes
_KEY = re.compile(rb'"(\w+)":')
_LIST = re.compile(rb"\s*\[\s*(\[?)")


class SavedGraph:
    """graph.json. A node is known by its place in `labels`, which come in the order of the IDs."""

    def __init__(self, run: Folder) -> None:
        self._run = run
        try:
            self._text = (run.folder / _layout.GRAPH).read_bytes()
        except OSError as error:
            raise run._damaged(_layout.GRAPH, error.strerror) from None
        keys = list(_keys(self._text))
        ends = [*(key.start() for key in keys[1:]), len(self._text)]
        self._spans = {k[1].decode(): (k.end(), end) for k, end in zip(keys, ends, strict=False)}
        closed = self._text[-20:].rstrip().endswith(b"}")
        if not (closed and {"nodes", "ids", "edges"} <= self._spans.keys()):
            raise run._damaged(_layout.GRAPH, "it is no object with nodes, IDs and edges")
        self.labels = list(self.items("nodes"))
        self.directed = "directed" in self._spans

    def items(self, key: str) -> Iterator[Any]:
        """Yield the items of one of the file's lists, and none if it has no such list."""
        return chain.from_iterable(self._pieces(key, orjson.loads))

    def picked(self, key: str, places: Iterable[int]) -> list[Any]:
        """Return the items at these ascending places, as far as the list reaches."""
        items, found, passed = self.items(key), list[Any](), 0
        for place in places:
            found += islice(items, place - passed, place - passed + 1)
            passed = place + 1
        return found

    def ends(self) -> Places:
        """Return a row for each edge, with the places of its two ends."""
        try:
            pieces = map(_numbering(self.labels), self._pieces("edges", _flattened))
            return np.concatenate([np.empty(0, np.int32), *pieces]).reshape(-1, 2)
        except (LookupError, TypeError, ValueError, OverflowError):
            raise self._run._damaged(_layout.GRAPH, "its edges and nodes do not match") from None

    def _pieces(self, key: str, parse: Callable[[bytes], Any]) -> Iterator[list[Any]]:
        """Cut a list at commas. A cut within a string leaves a piece that does not parse."""
        if key not in self._spans:
            return
        text, (start, end) = self._text, self._spans[key]
        opening, end = _LIST.match(text, start), text.rfind(b"]", start, end)
        if not opening or end < 0:
            raise self._run._damaged(_layout.GRAPH, f"its {key} are no list")
        start, comma, size = opening.start(1), b"]," if opening[1] else b",", _PIECE
        while start < end:
            found = text.find(comma, start + size, end)
            cut = end if found < 0 else found + len(comma) - 1
            try:
                piece = parse(b"[%b]" % text[start:cut])
            except (ValueError, RecursionError):
                if cut == end:
                    raise self._run._damaged(_layout.GRAPH, f"its {key} are no JSON") from None
                size *= 2
            else:
                yield piece
                start, size = cut + 1, _PIECE


def _flattened(pairs: bytes) -> list[Any]:
    if b'"' in pairs:
        return list(chain.from_iterable(orjson.loads(pairs)))
    ends: list[Any] = orjson.loads(b"[%b]" % pairs.translate(None, b"[]"))
    return ends


def _numbering(labels: list[Any]) -> Callable[[list[Any]], Places]:
    """Return a function from labels to their places; a table serves for small natural numbers."""
    if set(map(type, labels)) != {int} or min(labels) < 0 or max(labels) > 4 * len(labels):
        place = dict(zip(labels, range(len(labels)), strict=True))
        return lambda some: np.fromiter(map(place.__getitem__, some), np.int32, len(some))
    table = np.full(max(labels) + 1, -1, np.int32)
    table[labels] = np.arange(len(labels))

    def look_up(some: list[Any]) -> Places:
        places: Places = table[np.fromiter(some, np.uint32, len(some))]
        if (places < 0).any():
            raise KeyError
        return places

    return look_up


def _keys(text: bytes) -> Iterator[re.Match[bytes]]:
    """Find the keys. No string holds one, since its quotes would have backslashes."""
    at = 0
    while (at := text.find(b'":', at + 1)) >= 0:
        if key := _KEY.fullmatch(text, text.rfind(b'"', 0, at), at + 2):
            yield key


def colors(run: Folder) -> Iterator[tuple[list[str], int | str]]:
    """Yield each colored node or edge: its labels as text, and its color."""
    try:
        for labels, color in saved_colors(run.folder / _layout.COLORING):
            if color is not None:
                yield labels, color
    except (OSError, ValueError) as error:
        raise run._damaged(_layout.COLORING, getattr(error, "strerror", error)) from None


def tally(run: Folder, events: Sequence[str]) -> Iterator[tuple[str, dict[str, Any], int]]:
    """Yield each distinct line of these events: the event, its fields, and how often it occurs."""
    wanted = f"event IN ({','.join('?' * len(events))})"
    query = f"SELECT event, fields, count(*) FROM events WHERE {wanted} GROUP BY 1, 2"
    with run._trace() as db:
        for event, fields, count in db.execute(query, events):
            yield event, json.loads(fields), count
