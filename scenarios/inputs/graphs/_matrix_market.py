"""Matrix Market: each stored entry (i, j) is an edge."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from scenarios.inputs._builder import Builder, check_edge_count
from scenarios.inputs._errors import counted, quoted
from scenarios.inputs._weights import number_in
from scenarios.inputs.text._counting import DIGITS, count_lines, count_nonzeros
from scenarios.inputs.text._source import Source

_BANNER = re.compile(r"\s*%+\s*matrixmarket(.*)", re.IGNORECASE)
_PREAMBLE = re.compile(r"(?:\s*+[%#].*+)*+\s*+.*+")  # up to the end of the size line
_ZERO = re.compile(r"(?:[-+]?(?=[0.])0*+[.,]?0*+(?:[eEdD][-+]?[0-9]++)?(?: |\Z))++")
_MIRRORED = {"symmetric", "skew-symmetric", "hermitian"}


class Sizes(NamedTuple):
    #: The words of the banner.
    traits: list[str]
    rows: int
    columns: int
    #: The nodes before that of the first column.
    shift: int
    #: The declared number of entries; none in the array layout.
    entries: list[int]


def read_sizes(source: Source, builder: Builder, lines: Iterator[tuple[int, list[str]]]) -> Sizes:
    """Take the size line from `lines`, and declare the nodes."""
    banner = _BANNER.match(source.text)
    traits = banner[1].lower().split() if banner else []
    line, words = next(lines, (1, []))
    if len(words) != (2 if "array" in traits else 3):
        raise source.error(
            f"the size line is {quoted(' '.join(words))}; write 'ROWS COLUMNS ENTRIES', or name "
            "another --format",
            line,
        )
    rows, columns, *entries = (source.natural(word, "a size", line) for word in words)
    shift = 0 if rows == columns else rows
    builder.number_nodes(shift + columns)
    if shift:
        source.notice(
            f"the matrix is not square, so its columns are the nodes {rows + 1}..{rows + columns}"
        )
    return Sizes(traits, rows, columns, shift, entries)


def read_matrix_market(source: Source, builder: Builder) -> None:
    lines = source.words(comment="%#")
    traits, rows, columns, shift, entries = read_sizes(source, builder, lines)
    builder.two_way(shift > 0 or not _MIRRORED.isdisjoint(traits))
    start = next(_PREAMBLE.finditer(source.text)).end()
    if not entries:
        source.check_edges(lambda text: count_nonzeros(text, start))
        for i, j, value, line in _dense_entries(source, lines, rows, columns, traits):
            builder.edge(i, shift + j)
            builder.unnamed(value, line)
        return
    source.check("edges", entries[0])
    source.check_edges(lambda text: count_lines(text, DIGITS, start))
    width = 4 if "complex" in traits else 3
    zeros = 0
    for line, words in lines:
        i, j = (source.natural(word, "an index", line) for word in [*words, ""][:2])
        if not (1 <= i <= rows and 1 <= j <= columns):
            raise source.error(
                f"entry ({i}, {j}) is outside the {rows} by {columns} matrix; count from 1", line
            )
        builder.edge(i - 1, shift + j - 1)
        value = " ".join(words[2:width])
        builder.unnamed(value, line)
        if value and _ZERO.fullmatch(value) and i != shift + j:
            zeros += 1
    check_edge_count(source, entries[0], builder.entry_count)
    if zeros:
        source.notice(
            f"has {counted(zeros, 'stored zero')}, and every stored entry is an edge; remove them "
            "if they are none"
        )


def _dense_entries(
    source: Source,
    lines: Iterator[tuple[int, list[str]]],
    rows: int,
    columns: int,
    traits: list[str],
) -> Iterator[tuple[int, int, str, int]]:
    """The nonzeros of the array layout, column by column, each with its value and line."""
    triangle, skew = "general" not in traits, "skew-symmetric" in traits
    for j in range(columns):
        for i in range(j + skew if triangle else 0, rows):
            line, words = next(lines, (0, []))
            if not words:
                raise source.error(f"is cut off in column {j + 1}; get it again")
            if len(words) > 1 + ("complex" in traits) or None in map(number_in, words):
                raise source.error(f"cannot read {quoted(' '.join(words))}; write a number", line)
            if any(map(number_in, words)):
                yield i, j, " ".join(words), line
    if surplus := next(lines, None):
        raise source.error("has more values than the matrix; correct the size line", surplus[0])
