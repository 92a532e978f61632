"""What a table said about its nodes beyond the graph, kept for the workbook that we export."""

from typing import NamedTuple, TypeAlias


class Points(NamedTuple):
    header: list[str]
    #: The column of the names.
    names: int
    #: By the label as text.
    rows: dict[str, list[str | int | float]]


class Enrolments(NamedTuple):
    #: The headings for an item, and for a number of groups.
    item: str
    group: str
    labels: list[str]
    #: Each different group, as indices into `labels`, and how often it occurs.
    groups: list[tuple[frozenset[int], int]]


NodeTable: TypeAlias = Points | Enrolments
