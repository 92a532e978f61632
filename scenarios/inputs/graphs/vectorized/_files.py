"""Trying a file the vectorized way: whole, or as one of a team's shares."""

import io
import os
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import BinaryIO

from actors import Team
from scenarios.inputs._errors import InputError
from scenarios.inputs._loaded_graph import LoadedGraph
from scenarios.inputs._options import ReadOptions, limit
from scenarios.inputs.graphs._detection import detect_format, refuse_unsupported
from scenarios.inputs.graphs.vectorized import _body
from scenarios.inputs.graphs.vectorized._body import UniformFile
from scenarios.inputs.graphs.vectorized._edge_lists import read_edge_list
from scenarios.inputs.graphs.vectorized._lines import NotUniform
from scenarios.inputs.graphs.vectorized._numbered import read_dimacs, read_matrix_market
from scenarios.inputs.text._source import Source

_READERS: dict[str, Callable[[UniformFile, str], LoadedGraph]] = {
    "edge-list": read_edge_list,
    "csv": read_edge_list,
    "dimacs": read_dimacs,
    "mtx": read_matrix_market,
}


def read_vectorized(path: str, source: Source) -> LoadedGraph | None:
    """Return None if the careful reader is needed."""
    if source.data.count(b"\n") > limit(source.options, "edges"):
        return None  # it refuses that sooner, and in less memory
    stream = io.BytesIO(source.data)
    return _read(_start(path, source.options, stream), stream, Team())


def may_be_shared(path: str, options: ReadOptions) -> bool:
    """Whether the head of a file gives any hope for `read_share`."""
    with ExitStack() as stack:
        stream = _opened(path, options, stack)
        return stream is not None and _start(path, options, stream) is not None


def read_share(path: str, options: ReadOptions, team: Team) -> LoadedGraph | None:
    """Return this rank's part of a graph, in `arrays`; or None on all ranks."""
    with ExitStack() as stack:
        stream = _opened(path, options, stack)
        start = None if stream is None else _start(path, options, stream)
        if not all(team.everyone(start is not None)) or stream is None:
            return None
        return _read(start, stream, team)


def _opened(path: str, options: ReadOptions, stack: ExitStack) -> BinaryIO | None:
    with suppress(OSError, ValueError):
        if (
            path != "-"
            and os.path.isfile(path)
            and os.path.getsize(path) <= limit(options, "bytes")
        ):
            return stack.enter_context(open(path, "rb"))
    return None


def _start(path: str, options: ReadOptions, stream: BinaryIO) -> tuple[Source, str] | None:
    """Return the head of the file and its format, if that is one of ours."""
    more = (options.weight, options.conflicts_by, options.columns, options.encoding, options.range)
    if options.directed or any(it is not None for it in more):
        return None
    data = stream.read(_body.HEAD_BYTES)
    if stream.read(1):
        data = data[: data.rfind(b"\n") + 1]
    if max(map(len, data.split(b"\n"))) > _body.LONGEST_LINE:
        return None
    with suppress(InputError, RecursionError):
        head = Source(path, options, None, data)
        refuse_unsupported(head)
        name = options.format or detect_format(head)
        if name in _READERS and not head.is_workbook and head.text:
            return head, name
    return None


def _read(start: tuple[Source, str] | None, stream: BinaryIO, team: Team) -> LoadedGraph | None:
    if start is None:
        return None
    head, name = start
    try:
        loaded = _READERS[name](UniformFile(head, stream, team), name)
    except (NotUniform, InputError):
        return None
    assert loaded.arrays is not None
    head.check("nodes", len(loaded.arrays))
    return loaded
