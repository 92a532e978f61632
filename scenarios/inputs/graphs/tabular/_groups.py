"""Conflicts from groups: the items on a line, or those that share a value of one column."""

import re
from collections import Counter

from scenarios.inputs._builder import Builder
from scenarios.inputs._errors import quoted
from scenarios.inputs._node_tables import Enrolments
from scenarios.inputs.graphs.tabular._enrolment_columns import looks_like_headings
from scenarios.inputs.graphs.tabular._enrolments import Groups, by_column
from scenarios.inputs.graphs.tabular._other_shapes import names_before_colons, refuse_node_table
from scenarios.inputs.tables._headings import counts_up, participant_column
from scenarios.inputs.tables._reading import Reading
from scenarios.inputs.tables._rows import Table, read_table
from scenarios.inputs.tables._sizes import refuse_endless_rows, refuse_too_many_rows
from scenarios.inputs.tables._spelling import notice_slips
from scenarios.inputs.text._source import Source

_WHOLE = re.compile(r"(?:0|[1-9][0-9]*+)(?:\.0)?")


def read_groups(source: Source, builder: Builder) -> None:
    refuse_endless_rows(source)
    by = source.options.conflicts_by
    table = read_table(source, ragged=by is None)
    refuse_too_many_rows(source, table)
    rows = [cells for _, cells in table.head]
    if rows[1:] and names_before_colons(rows) and not (by and all(it[0][-1] == ":" for it in rows)):
        raise source.error(
            "seems to name each group before a colon; give the name a cell of its own, and pass "
            "--conflicts-by 1"
        )
    found = _on_lines(source, table) if by is None else by_column(source, table, by.strip())
    texts, counts = _distinct(source, found)
    nodes = list(map(builder.node, _labels(source, texts)))
    groups = [frozenset(map(nodes.__getitem__, group)) for group in counts]
    _notice_doubts(source, builder, groups)
    sizes = list(zip(groups, counts.values(), strict=True))
    builder.table = Enrolments(found.item, found.group, list(builder.positions), sizes)
    memberships: list[list[frozenset[int]]] = [[] for _ in builder.positions]
    for group in groups:
        for item in group:
            memberships[item].append(group)
    builder.two_way(True)
    for u, own in enumerate(memberships):
        for v in sorted(frozenset[int]().union(*own)):
            if u < v:
                builder.edge(u, v)
    found.reading.say(found.what, builder.first_edges())


def _distinct(source: Source, found: Groups) -> tuple[list[str], Counter[frozenset[int]]]:
    """The items, and how often each group occurs, by their positions."""
    positions = {item: i for i, item in enumerate(dict.fromkeys(found.declared))}
    groups: Counter[frozenset[int]] = Counter()
    pairs = 0
    for items in found.members:
        group = frozenset(positions.setdefault(item, len(positions)) for item in items)
        groups[group] += 1
        if groups[group] == 1:
            pairs += len(group) * (len(group) - 1) // 2
            source.check("edges", pairs)
            source.check("nodes", len(positions))
    return list(positions), groups


def _labels(source: Source, texts: list[str]) -> list[str]:
    """In a column of integers with gaps, pandas writes 101 as 101.0."""
    odd = next((text for text in texts if text.endswith(".0")), None)
    if odd is None or not all(map(_WHOLE.fullmatch, texts)):
        return texts
    source.notice(f"read {quoted(odd)} as {odd[:-2]}, since all items are whole numbers")
    return [text.removesuffix(".0") for text in texts]


def _notice_doubts(source: Source, builder: Builder, groups: list[frozenset[int]]) -> None:
    notice_slips(source, builder.positions, "node")
    if not builder.node_count:
        source.notice("has no items, so the graph has no nodes")
    elif all(len(group) < 2 for group in groups):
        source.notice("no group has two items, so nothing conflicts")


def _has_index(table: Table) -> bool:
    first, *below = [cells for _, cells in table.head] or [[]]
    return bool(below) and not first[0] and counts_up([cells[0] for cells in below])


def _on_lines(source: Source, table: Table) -> Groups:
    refuse_node_table(source, table)
    header = source.options.header
    line, first = table.head[0] if table.head else (0, [])
    owner = participant_column(first)
    if header is None and owner is not None and len(first) > 1:
        raise source.error(
            f"looks like a table with the column {quoted(first[owner])}; pass --conflicts-by with "
            "that heading in place of --format, or --no-header if this line is a group",
            line,
        )
    indexed = header is None and _has_index(table)
    counts = Counter(cell for _, cells in table.head for cell in cells)
    lone = [counts[cells[0]] == 1 for _, cells in table.head]
    starts = {cells[0] for _, cells in table.head}
    pairs = all(len(cells) == 2 and cells[1] not in starts for _, cells in table.head)
    if indexed:
        source.notice("took the first row and column for pandas' or R's numbering")
    elif len(lone) > 3 and (all(lone) or pairs) and max(counts.values()) > 1:
        source.notice(
            "no line's first item occurs among the others; if it only names the group, pass "
            "--conflicts-by 1"
        )
    elif header is None and looks_like_headings(table):
        source.notice(f"read {quoted(' '.join(first))} as a group; --header skips it", line)
    reading = Reading(source, table, bool(header) or indexed, [], [[indexed]], runs_on=True)
    items = reading.pieces(indexed)
    members = [
        [it for cell in cells[indexed:] for it in items[cell]] for _, cells in reading.rows()
    ]
    reading.notice_comments(counts)
    words = ("Exam", "Students") if source.suffix == ".stu" else ("Item", "Groups")
    return Groups(members, reading, "edges between the items of each row", *words)
