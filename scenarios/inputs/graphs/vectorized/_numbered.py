"""DIMACS and Matrix Market: a line that numbers the nodes from 1, and then a line per edge."""

import re
from collections.abc import Iterator

import numpy as np

from actors import ArrayGraph
from scenarios.inputs._builder import Builder, check_edge_count
from scenarios.inputs._loaded_graph import Entries, LoadedGraph, loaded_from_arrays
from scenarios.inputs._weights import as_weight
from scenarios.inputs.graphs._dimacs import check_count, read_problem
from scenarios.inputs.graphs._matrix_market import read_sizes
from scenarios.inputs.graphs.vectorized._body import UniformFile
from scenarios.inputs.graphs.vectorized._lines import NotUniform, Pairs, Shape

_ZERO = re.compile(rb"(?<!\S)[-+]?[0.]+(?:[eE]\S*)?\s")


def read_dimacs(file: UniformFile, name: str) -> LoadedGraph:
    head, builder = file.head, Builder(file.head)
    line, words = _next(head.words(comment="cC#%"))
    if words[0].lower() != "p" or words[1:2] == [] or words[1].lower() == "ocr":
        raise NotUniform
    declared = read_problem(head, builder, words, line)
    body = file.body(line + 1, Shape(b" ", 2, b"cC#%", b"e "))
    n = builder.node_count
    _require_within(file, body.pairs, n, n)
    check_count(head, body.entries, declared)
    return _loaded(file, name, n, body.pairs, ())


def read_matrix_market(file: UniformFile, name: str) -> LoadedGraph:
    head, builder = file.head, Builder(file.head)
    lines = head.words(comment="%#")
    traits, rows, columns, shift, entries = read_sizes(head, builder, lines)
    line, words = _next(lines)
    if not entries or "complex" in traits or len(words) not in (2, 3):
        raise NotUniform
    varied: list[str] = []

    def look(values: bytes) -> None:
        if _ZERO.search(values):  # the careful reader counts those
            raise NotUniform
        if not varied:
            texts = map(bytes.decode, dict.fromkeys(values.split()))
            varied.extend([it for it in texts if as_weight(it) not in (None, 1)][:1])

    body = file.body(line, Shape(b" ", len(words), b"%#"), look)
    _require_within(file, body.pairs, rows, columns)
    check_edge_count(head, entries[0], body.entries)
    for theirs in file.team.everyone(varied):
        builder.unnamed("".join(theirs))
    body.pairs[:, 1] += shift
    return _loaded(file, name, shift + columns, body.pairs, builder.weights.left_out())


def _next(lines: Iterator[tuple[int, list[str]]]) -> tuple[int, list[str]]:
    if (found := next(lines, None)) is None:
        raise NotUniform
    return found


def _require_within(file: UniformFile, pairs: Pairs, rows: int, columns: int) -> None:
    within = pairs.min(initial=1) >= 1 and bool((pairs <= (rows, columns)).all())
    if not all(file.team.everyone(bool(within))):
        raise NotUniform


def _loaded(
    file: UniformFile, name: str, n: int, pairs: Pairs, weight_names: tuple[str, ...]
) -> LoadedGraph:
    team = file.team
    own = np.arange(1 + n * team.rank // team.size, 1 + n * (team.rank + 1) // team.size)
    graph, dropped = ArrayGraph.from_pairs(pairs, own, team)
    entries = Entries(range(1, n + 1), pairs.ravel(), by_index=False)
    return loaded_from_arrays(file.head, name, graph, dropped, entries, weight_names)
