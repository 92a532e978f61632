"""What a table that was read as edges might have meant instead."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from actors import ArrayGraph, Team
from scenarios.inputs._builder import Builder
from scenarios.inputs._errors import counted, quoted
from scenarios.inputs._labels import integer_or_text, is_number
from scenarios.inputs.graphs.tabular._other_shapes import REMEDIES
from scenarios.inputs.tables._delimiters import SPACES
from scenarios.inputs.tables._edge_columns import Layout
from scenarios.inputs.tables._headings import (
    counts_up,
    end_columns,
    participant_column,
    twin_columns,
)
from scenarios.inputs.tables._rows import Row, Table, without_remark
from scenarios.inputs.tables._spelling import notice_minus_one, notice_slips
from scenarios.inputs.text._source import Source

KONECT_START = re.compile(r"\s*%\s*(sym|asym|bip)\b.*(?:\n%\s*(\d{1,18})\s)?", re.I)
_SNAP_COUNTS = re.compile(r"^#\s*Nodes:\s*(\d{1,18})\s+Edges:\s*(\d{1,18})", re.I | re.M)
_QUICK_LOOK = 10_000  # rows, among which the two columns nearly always share a label


class Tally(NamedTuple):
    """What the notices need to know of all the rows, which the ranks of `team` may share."""

    #: This rank's rows, and the first of all: as indices into `names`, or without those as labels.
    pairs: NDArray[np.int64]
    first: list[int]
    entry_count: int
    node_count: int
    names: Mapping[str, int]
    team: Team

    @classmethod
    def of(cls, builder: Builder) -> "Tally":
        pairs, names = np.array(builder.ends, np.int64).reshape(-1, 2), builder.positions
        return cls(pairs, builder.ends[:2], len(pairs), len(names), names, Team())

    def total(self, flags: NDArray[np.bool_]) -> int:
        return sum(self.team.all_gather(int(np.count_nonzero(flags))))

    def has(self, text: str) -> bool:
        label = integer_or_text(text)
        if self.names or isinstance(label, str) or abs(label) >= 2**63:
            return text in self.names
        return self.total(self.pairs == label) > 0

    def left_if_apart(self) -> int | None:
        """The number of labels in the first column, if the second has none of them."""
        if self.total(np.isin(*self.pairs[:_QUICK_LOOK].T)):
            return None
        left, right = (len(ArrayGraph.from_pairs((), it, self.team)[0]) for it in self.pairs.T)
        return left if left + right == self.node_count else None


def notice_further_columns(
    source: Source, table: Table, layout: Layout, samples: list[Row]
) -> None:
    """Without a header, cells after the ends may be weights, but also further neighbors."""
    rows = {len(cells): (line, cells) for line, row in samples if (cells := without_remark(row))}
    if layout.header is not None or max(rows, default=0) <= 2 or layout.columns != (0, 1):
        return
    (line, cells), said = rows[max(rows)], "read columns 1 and 2 as the edges"
    if len(rows) > 2:
        raise source.error(f"its rows have {min(rows)} to {max(rows)} cells; {REMEDIES}", line)
    expected = source.suffix in (".edges", ".edgelist") or source.options.weight is not None
    starts = [row[0] for _, row in table.head[layout.start :]]
    if len(starts) > 1 and counts_up(starts) and not expected and cells[2].isdigit():
        source.notice(f"{said}; pass --columns 2,3 if the first only numbers the rows")
    elif not expected or not all(map(is_number, cells[2:])):
        source.notice(f"{said}; --columns names others")


def notice_doubts(
    source: Source, tally: Tally, table: Table, layout: Layout, widths: set[int]
) -> None:
    options = source.options
    guessed = options.columns is None and layout == Layout(layout.start)
    if guessed and options.header is None and tally.entry_count > 1:
        _notice_doubtful_first_row(source, tally, table.head[layout.start])
    preamble = source.text[:4000] if table.delimiter else ""
    _check_declared_counts(source, tally, preamble)
    if not KONECT_START.match(preamble):
        _notice_comments(source, tally, table, widths)
        _notice_two_kinds(source, tally, layout, widths)
    _notice_odd_labels(source, tally, table)


def _notice_doubtful_first_row(source: Source, tally: Tally, row: Row) -> None:
    line, cells = row
    numbered_columns = cells[0] == "0" and counts_up(cells)
    if numbered_columns and len(cells) > 2 and source.suffix in (".csv", ".tsv", ".xlsx"):
        doubtful = True
    else:
        alone = numbered_columns or not any(map(is_number, cells))
        doubtful = alone and all(tally.total(tally.pairs == end) == 1 for end in tally.first)
    if doubtful:
        source.notice(
            f"read {quoted(' '.join(cells))} as an edge; pass --header if it is a header, or "
            "--no-header if not",
            line,
        )


def _notice_comments(source: Source, tally: Tally, table: Table, widths: set[int]) -> None:
    """Comments as wide as the rows, if they name a node or have no gap after their sign."""
    numbered, found = is_number(next(iter(tally.names), "0")), []
    for line, cells in table.comments.items():
        apart = not cells[0].strip("#%")
        ends = cells[apart:]
        if len(ends) < 2 or (len(ends) not in widths and tally.node_count):
            continue
        names = [ends[0].lstrip("#% "), *ends[1:]]
        if end_columns(names) or (twin_columns(names) and not tally.has(ends[1])):
            continue
        fit = [(numbered and is_number(name)) or tally.has(name) for name in names[:2]]
        if all(fit) or (not apart and (any(fit) or not numbered)):
            found.append((line, cells))
    if found:
        line, cells = found[0]
        others = f" and {counted(len(found) - 1, 'more line')}" if found[1:] else ""
        source.notice(
            f"skipped {quoted((table.delimiter or '').join(cells))}{others} as a comment; if a "
            "label starts with # or %, put it in double quotes",
            line,
        )


def _notice_two_kinds(source: Source, tally: Tally, layout: Layout, widths: set[int]) -> None:
    """Students beside their courses make a graph that two colors do for."""
    header = layout.header or []
    enrolment = participant_column(header) is not None
    narrow = widths == {max(layout.columns) + 1} and max(layout.columns) <= 1 + layout.shifted
    if not (narrow or enrolment or header[:1] == [""]) or tally.entry_count < 2:
        return
    if (left := tally.left_if_apart()) is None:
        return
    is_star = left in (1, tally.node_count - 1)
    if not header and (is_star or tally.node_count == 2 * tally.entry_count):
        return
    column = participant_column(header) or 0 if enrolment else layout.columns[0]
    name = header[column] if header and header[column].isidentifier() else column + 1
    source.notice(
        "its two columns share no label, so two colors will do; if the items of one column "
        f"conflict when they share a value of the other, pass --conflicts-by {name}"
    )


def _notice_odd_labels(source: Source, tally: Tally, table: Table) -> None:
    notice_minus_one(source, tally.has)
    names = [text for text in tally.names if isinstance(integer_or_text(text), str)]
    if not names:
        return
    notice_slips(source, tally.names, "node")
    if len(names) <= 2 < tally.node_count - len(names) and not any(map(is_number, names)):
        source.notice(f"all nodes are integers except {' and '.join(map(quoted, names))}")
    if table.delimiter == SPACES and table.comments and any(name[0] in "#%" for name in names):
        source.notice("lines that start with # or % are comments; put such labels in quotes")


def _check_declared_counts(source: Source, tally: Tally, preamble: str) -> None:
    """SNAP and KONECT state counts in comments, too loosely for a shortfall to be an error."""
    nodes = edges = 0
    if snap := _SNAP_COUNTS.search(preamble):
        nodes, edges = int(snap[1]), int(snap[2])
    elif (konect := KONECT_START.match(preamble)) and konect[2]:
        edges = int(konect[2])
    for noun, declared, found in (
        ("edges", edges, tally.entry_count),
        ("nodes", nodes, tally.node_count),
    ):
        if found < declared:
            source.notice(f"declares {declared:,} {noun} but lists {found:,}; it may be cut off")
            return
