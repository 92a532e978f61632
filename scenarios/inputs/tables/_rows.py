"""Rows of trimmed cells, from delimited text or a workbook."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import TypeAlias

from scenarios.inputs.tables._delimiters import (
    SAMPLE,
    SPACES,
    brackets_bind,
    detect_delimiter,
    given_delimiter,
    hide_bracketed,
    show_bracketed,
)
from scenarios.inputs.tables._headings import is_header
from scenarios.inputs.tables._workbooks import workbook_rows
from scenarios.inputs.text._source import Source

Row: TypeAlias = tuple[int, list[str]]  # the line number and the cells

_COMMENT = re.compile(r"[#%]+(?:\s|$)")
_COMMENTS_KEPT = 1000
_RULE = re.compile(r"(?:[ :+]*+--++){2,}+[ :+]*+")
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)
_WORD = re.compile(r'"((?:[^"\\]|""|\\"(?=\S)|\\)*+)"(?!\S)|(\S+)')
_END = "\0"  # never in decoded text; a quoted cell that swallows it was left open
_LONGEST_CELL = 2**31 - 1


class _Trimmed(list[str]):
    """A row that was written with empty cells at its end."""

    width: int


def written_width(cells: list[str]) -> int:
    return cells.width if isinstance(cells, _Trimmed) else len(cells)


def without_remark(cells: list[str]) -> list[str]:
    """A row up to its trailing comment or networkx attribute dictionary."""
    remarks = (i for i in range(2, len(cells)) if cells[i].startswith(("#", "%", "{")))
    return cells if (end := next(remarks, None)) is None else cells[:end]


@dataclass(frozen=True)
class Table:
    """The first rows, to look at, and all of them, to go through. No row is blank."""

    head: list[Row]
    delimiter: str | None  # None in a workbook
    _read: Callable[[], Iterable[Row]]
    comments: dict[int, list[str]] = field(default_factory=dict)  # those passed so far, by line
    margin: int = 0  # a workbook's empty columns on the left

    @classmethod
    def of(cls, rows: list[Row], margin: int = 0) -> "Table":
        return cls(rows[:SAMPLE], None, lambda: rows, margin=margin)

    def with_rows(self, rows: list[Row]) -> "Table":
        return replace(self, head=rows[:SAMPLE], _read=lambda: rows)

    @property
    def is_short(self) -> bool:
        """Whether `head` is the whole table."""
        return len(self.head) < SAMPLE

    def rows(self, start: int = 0) -> Iterator[Row]:
        return islice(self.head if self.is_short else self._read(), start, None)


def read_table(
    source: Source, *, ragged: bool = False, is_label: Callable[[str], bool] | None = None
) -> Table:
    """`ragged` expects rows of one cell too.

    `is_label` comes with a table about a graph that is known. No row that starts with one of its
    labels is a comment.
    """
    if source.is_workbook:
        rows, margin = workbook_rows(source, beside_graph=is_label is not None)
        return Table.of(rows, margin=margin)
    hint = _EXCEL_HINT.match(source.text)
    delimiter = given_delimiter(source) or (hint[1] if hint else detect_delimiter(source, ragged))
    bound = brackets_bind(source, delimiter)
    comments: dict[int, list[str]] = {}

    def skips(line: int, cells: list[str]) -> bool:
        if is_label and is_label(cells[0]):
            return False
        if len(comments) < _COMMENTS_KEPT:
            comments[line] = list(map(show_bracketed, cells))
        return True

    def read() -> Iterator[Row]:
        lines = chain([""], islice(source.lines(), 1, None)) if hint else source.lines()
        if bound:
            lines = map(hide_bracketed, lines)
        if delimiter == SPACES:
            rows = _spaced(lines, skips)
        else:
            rows = _delimited(source, lines, delimiter, skips)
        rows = chain((it for it in islice(rows, SAMPLE) if not _is_rule(it[1], delimiter)), rows)
        return map(_shown, rows) if bound else rows

    return Table(list(islice(read(), SAMPLE)), delimiter, read, comments)


def _is_rule(cells: list[str], delimiter: str) -> bool:
    """Whether the row only underlines a header, as in Markdown or SQL. Fewer dashes mark gaps."""
    text = " ".join(cells)
    return (delimiter == "|" or "----" in text) and _RULE.fullmatch(text) is not None


def _shown(row: Row) -> Row:
    row[1][:] = map(show_bracketed, row[1])
    return row


def _spaced(lines: Iterable[str], skips: Callable[[int, list[str]], bool]) -> Iterator[Row]:
    for number, line in enumerate(lines, 1):
        cells = line.split()
        if cells and not (cells[0][0] in "#%" and skips(number, cells)):
            if '"' in line:
                cells = [
                    bare or text.replace('""', '"').replace('\\"', '"')  # as pandas and R escape
                    for text, bare in _WORD.findall(line)
                ]
            yield number, cells


def _delimited(
    source: Source, lines: Iterable[str], delimiter: str, skips: Callable[[int, list[str]], bool]
) -> Iterator[Row]:
    next_line, opening = 1, ""

    def fed() -> Iterator[str]:
        nonlocal opening
        for number, line in enumerate(lines, 1):
            if number == next_line:
                opening = line
            yield line + "\n"
        yield _END

    reader = csv.reader(fed(), delimiter=delimiter, skipinitialspace=True)
    try:
        for raw in reader if len(source.text) < csv.field_size_limit() else _unlimited(reader):
            line, next_line = next_line, reader.line_num + 1
            if raw and raw[-1][-1:] == _END:
                if raw != [_END]:
                    raise source.error("a quote opens here and never closes; close it", line)
                return
            cells = list(map(str.strip, raw))
            if cells and not cells[-1]:
                cells = _Trimmed(cells)
                cells.width = len(raw)
            while cells and not cells[-1]:
                cells.pop()
            if cells and not (
                cells[0][:1] in ("#", "%")
                and not opening.lstrip().startswith('"')
                and _is_comment(cells, len(raw))
                and skips(line, cells)
            ):
                yield line, cells
    except csv.Error as error:
        raise source.error(f"{error}; look for a quote that is not closed", next_line) from None


def _unlimited(reader: Iterator[list[str]]) -> Iterator[list[str]]:
    """The limit on a cell's length is the whole process's, so it is lifted for a row at a time."""
    while True:
        usual = csv.field_size_limit(_LONGEST_CELL)
        try:
            row = next(reader, None)
        finally:
            csv.field_size_limit(usual)
        if row is None:
            return
        yield row


def _is_comment(cells: list[str], width: int) -> bool:
    """In a delimited row, `#python` is a label and `# source,target` is still the header."""
    return width == 1 or (_COMMENT.match(cells[0]) is not None and not is_header(cells))
