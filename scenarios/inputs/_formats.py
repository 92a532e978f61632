"""The graph formats, and how a file's format is recognized."""

import os
import re
from collections.abc import Callable, Mapping
from types import MappingProxyType

from ._builder import Builder, LoadedGraph
from ._dimacs import read_dimacs
from ._edge_tables import read_edge_table
from ._generators import generate, is_generator, refuse_unknown_generator
from ._options import DEFAULTS, ReadOptions
from ._source import Source, StrPath

_READERS: dict[str, Callable[[Source, Builder], None]] = {
    "dimacs": read_dimacs,
    "edge-list": read_edge_table,
}
FORMATS: Mapping[str, str] = MappingProxyType(
    {"dimacs": "DIMACS text", "edge-list": "two nodes on each line"}
)


def load_graph(source: StrPath, options: ReadOptions = DEFAULTS, *, seed: int = 0) -> LoadedGraph:
    """Read a file, standard input ("-") or a generator such as "regular:n=1000,d=16"."""
    text = os.fspath(source)
    if is_generator(text):
        return generate(text, options, seed)
    refuse_unknown_generator(text)
    opened = Source(text, options, None)
    name = "dimacs" if re.search(r"(?m)^p +[a-z]+ +\d", opened.text) else "edge-list"
    builder = Builder(opened)
    _READERS[name](opened, builder)
    return builder.finish(name)
