"""The graph formats: their readers, and loading a graph with the right one."""

import gc
import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from types import MappingProxyType

from scenarios.inputs._builder import Builder
from scenarios.inputs._errors import InputError, quoted
from scenarios.inputs._loaded_graph import LoadedGraph
from scenarios.inputs._options import DEFAULTS, ReadOptions
from scenarios.inputs.graphs._detection import SUFFIXES, detect_format, is_json, refuse_unsupported
from scenarios.inputs.graphs._dimacs import read_dimacs, read_dimacs_binary
from scenarios.inputs.graphs._dot import read_dot
from scenarios.inputs.graphs._gml import read_gml
from scenarios.inputs.graphs._graph6 import read_graph6
from scenarios.inputs.graphs._matrix_market import read_matrix_market
from scenarios.inputs.graphs._metis import read_metis
from scenarios.inputs.graphs._pajek import read_pajek
from scenarios.inputs.graphs._xml import read_xml
from scenarios.inputs.graphs.documents._shapes import read_json
from scenarios.inputs.graphs.tabular._adjacency import read_adjacency_list
from scenarios.inputs.graphs.tabular._edge_tables import read_edge_table
from scenarios.inputs.graphs.tabular._groups import read_groups
from scenarios.inputs.graphs.tabular._matrices import read_matrix
from scenarios.inputs.graphs.tabular._neighbor_lists import (
    read_lgl,
    read_multiline,
    read_sif,
)
from scenarios.inputs.graphs.tabular._points import read_points
from scenarios.inputs.graphs.vectorized._files import read_vectorized
from scenarios.inputs.tables._reading import say
from scenarios.inputs.text._source import Source, StrPath

# A reader may return the name of the format that the file turned out to have.
_TABLE: dict[str, tuple[Callable[[Source, Builder], str | None], str]] = {
    "dimacs": (read_dimacs, "DIMACS text: 'p edge N M', then 'e U V' lines"),
    "dimacs-binary": (read_dimacs_binary, "DIMACS bitmap (.col.b)"),
    "edge-list": (read_edge_table, "two nodes on each line, as SNAP and KONECT write them"),
    "csv": (read_edge_table, "CSV or TSV with a row per edge, with or without a header"),
    "xlsx": (read_edge_table, "Excel workbook with a row per edge"),
    "adjacency-list": (read_adjacency_list, "a node and its neighbors on each line"),
    "multiline": (read_multiline, "networkx's multiline adjacency list"),
    "sif": (read_sif, "Cytoscape: a node, a relation and neighbors on each line"),
    "lgl": (read_lgl, "Large Graph Layout: '# node', then a neighbor on each line"),
    "matrix": (read_matrix, "adjacency or two-mode matrix in text, xlsx or JSON"),
    "groups": (read_groups, "all items on a line conflict, as the exams of one student do"),
    "mtx": (read_matrix_market, "Matrix Market"),
    "metis": (read_metis, "METIS and Chaco: line i lists the neighbors of node i"),
    "gml": (read_gml, "Graph Modeling Language"),
    "graphml": (read_xml, "GraphML"),
    "gexf": (read_xml, "Gephi's exchange format"),
    "pajek": (read_pajek, "Pajek network or project"),
    "dot": (read_dot, "Graphviz"),
    "graph6": (read_graph6, "nauty's dense format"),
    "sparse6": (read_graph6, "nauty's sparse format"),
    "digraph6": (read_graph6, "nauty's directed format"),
    "json": (read_json, "node-link JSON, edges, neighbors by node, a matrix, or a pandas table"),
}
_ALIASES = {suffix[1:]: name for suffix, name in SUFFIXES.items()} | {
    "snap": "edge-list",
    "konect": "edge-list",
    "txt": "edge-list",
    "matrix-market": "mtx",
    "node-link": "json",
    "adjacency-matrix": "matrix",
    "multiline-adjlist": "multiline",
}

FORMATS: Mapping[str, str] = MappingProxyType({name: text for name, (_, text) in _TABLE.items()})


def load_graph(source: StrPath, options: ReadOptions = DEFAULTS, *, seed: int = 0) -> LoadedGraph:
    """Read a file, standard input ("-") or a generator as a simple undirected graph.

    `seed` serves generators that name none. Raises `InputError` for anything unusable.

    >>> load_graph("grid:rows=2,cols=3").graph.number_of_edges()
    7
    """
    text = os.fspath(source)
    if not os.path.isfile(text):
        from scenarios.inputs.generators import _catalog  # it needs networkx, and a file does not

        if _catalog.is_generator(text):
            if options.range is not None:
                raise InputError(f"{text}: is a generator, but --range needs a table of points")
            return _catalog.generate(text, options, seed)
        _catalog.refuse_unknown_generator(text)
    options = with_named_format(options)
    try:
        opened = Source(text, options, None)
        return read_vectorized(text, opened) or read_carefully(opened)
    except RecursionError:  # only where the nesting limit was raised
        problem = "is nested more deeply than Python can follow; flatten it"
    except MemoryError:
        problem = "does not fit in memory; use a smaller graph or a larger machine"
    gc.collect()  # a parser's cycles hold what it had read, and reporting needs memory too
    raise InputError(f"{text}: {problem}")


def read_carefully(source: Source) -> LoadedGraph:
    refuse_unsupported(source)
    name = source.options.format or detect_format(source)
    if source.options.range is not None:
        if name not in ("edge-list", "csv", "xlsx") or source.options.conflicts_by is not None:
            raise source.error("--range needs a table of points, and no --conflicts-by")
        read_points(source, builder := Builder(source))
        return builder.finish("points")
    if source.options.conflicts_by is not None:
        if name not in ("edge-list", "csv", "xlsx", "groups"):
            raise source.error(f"is read as {name}, but --conflicts-by needs a table; leave it out")
        name = "groups"
    if name == "groups" and is_json(source):
        raise source.error("is JSON, but groups need a table; write the items of each on a line")
    if name in ("matrix", "adjacency-list", "edge-list") and is_json(source):
        name = "json"
    read, _ = _TABLE[name]
    builder = Builder(source)
    name = read(source, builder) or name
    if name in ("multiline", "sif", "lgl"):
        say(source, "nodes and their neighbors", builder.first_edges())
    return builder.finish(name)


def with_named_format(options: ReadOptions) -> ReadOptions:
    """Put the format's own name in place of an alias."""
    if not (given := options.format):
        return options
    name = given.strip(". ").lower().replace("_", "-")
    name = _ALIASES.get(name, name)
    if name not in _TABLE:
        raise InputError(f"--format is {quoted(given)}; choose from {', '.join(_TABLE)}")
    return replace(options, format=name)
