"""Where the data of an edge table starts, and which two columns hold the ends."""

import re
from dataclasses import dataclass, replace

from scenarios.inputs._errors import counted, quoted
from scenarios.inputs._labels import is_number
from scenarios.inputs.tables._delimiters import SPACES
from scenarios.inputs.tables._headings import (
    CYPHER_COLUMN,
    counts_up,
    end_columns,
    event_columns,
    is_attribute,
    participant_column,
    plain,
    share_a_stem,
    twin_columns,
)
from scenarios.inputs.tables._row_names import ends_follow_row_names, one_cell_longer, written_by_r
from scenarios.inputs.tables._rows import Table, written_width
from scenarios.inputs.tables._values import GAPS
from scenarios.inputs.text._source import Source

_ARROWS = ("--", "->", "<->", "-", "→")


@dataclass(frozen=True)
class Layout:
    start: int  # the index of the first row of data
    columns: tuple[int, int] = (0, 1)
    header: list[str] | None = None
    shifted: bool = False  # the first column names the rows, and has no heading in the file
    literal: bool = False  # the user gave the columns by their numbers


def find_layout(source: Source, table: Table) -> Layout:
    rows = [cells for _, cells in table.head]
    wanted = _wanted_columns(source)
    if wanted and not all(word.isdecimal() for word in wanted):
        layout = _past_row_names(source, table, _by_names(source, rows, wanted))
    else:
        layout = Layout(0) if source.options.header is False else _detect(source, table, rows)
        if wanted:
            first, second = (source.natural(word, "a column", None) - 1 for word in wanted)
            layout = Layout(layout.start, (first, second), layout.header, literal=True)
        else:
            layout = _past_row_names(source, table, layout)
    titles = layout.start - (layout.header is not None)
    if titles:
        source.notice(f"skipped {counted(titles, 'line')} above the table as a title")
    return layout


def _past_row_names(source: Source, table: Table, layout: Layout) -> Layout:
    below = table.head[layout.start :]
    rows = [cells for _, cells in below if cells != layout.header]
    first, second = layout.columns
    if layout.header is None:
        if source.options.header is not None or not _are_numbered_edges(rows):
            return layout
        source.notice("read column 1 as row numbers; pass --columns 1,2 if they are nodes")
        return Layout(layout.start, (1, 2), None, shifted=True)
    if not one_cell_longer(layout.header, below) or len(set(map(written_width, rows))) > 1:
        return layout
    shifted = written_by_r(source, table, below[0])
    if not shifted:
        found = ends_follow_row_names(rows, layout.columns)
        stated, moved = (f"--columns {first + i},{second + i}" for i in (1, 2))
        if found is None:
            raise source.error(
                f"{quoted(' '.join(rows[0]))} has a cell more than the header; pass {moved} if the "
                f"first column only numbers the rows, or else {stated}",
                below[0][0],
            )
        if shifted := found:
            source.notice(
                f"its header is one cell short, so took the first column for row names; pass "
                f"{stated} if not"
            )
    if not shifted:
        return layout
    return replace(
        layout, columns=(first + 1, second + 1), header=["", *layout.header], shifted=True
    )


def _are_numbered_edges(rows: list[list[str]]) -> bool:
    """Whether an index stands before two columns of names, which are alike and so not kinds."""
    if not counts_up([row[0] for row in rows]):
        return False
    if not all(len(row) > 2 and not is_number(row[1]) and not is_number(row[2]) for row in rows):
        return False
    second, third = ({row[i] for row in rows} for i in (1, 2))
    if any(cell.startswith(("{", "#")) for cell in third) or second & set(_ARROWS):
        return False
    alike = not second.isdisjoint(third) or share_a_stem([*second, *third])
    return alike or len(rows) in (len(second), len(third))


def _wanted_columns(source: Source) -> list[str]:
    given = source.options.columns
    if given is None:
        return []
    words = [word.strip() for word in given.split(",")]
    if len(words) != 2 or words[0] == words[1] or not all(word.strip("0") for word in words):
        raise source.error(
            f"--columns is {quoted(given)}; give two different headings or numbers from 1, "
            "such as from,to or 2,3"
        )
    return words


def _by_names(source: Source, rows: list[list[str]], wanted: list[str]) -> Layout:
    for index, cells in enumerate(rows):
        for normal in (str, plain):
            names, (first, second) = list(map(normal, cells)), map(normal, wanted)
            if first != second and first in names and second in names:
                return Layout(index + 1, (names.index(first), names.index(second)), cells)
    raise source.error(
        f"no header has the columns {quoted(wanted[0])} and {quoted(wanted[1])}; give --columns "
        "two of its headings, or two numbers"
    )


def _detect(source: Source, table: Table, rows: list[list[str]]) -> Layout:
    forced = source.options.header
    for index, cells in enumerate(rows):
        columns = end_columns(cells)
        if columns and (forced or not _is_data(rows, index, columns)):
            return Layout(index + 1, columns, cells)
    if rows and not forced and all(len(row) > 2 and row[1] in _ARROWS for row in rows):
        return Layout(0, (0, 2))
    start = _skip_titles(rows)
    if start == len(rows):
        return Layout(0)
    first, below = rows[start], [row for row in rows[start + 1 :] if row != rows[start]]
    indexed = not first[0] and len(first) > 2 and all(row[0] for row in below)
    twins = twin_columns(first)
    if numbered := _numbered_columns(first, below):
        twins = numbered
    elif twins and not (forced or indexed or _is_twin_header(first, below, twins)):
        twins = None
    enrolment = participant_column(first) is not None and bool(event_columns(first))
    if not (forced or twins or indexed or enrolment or _heads_numbers(first, below)):
        return Layout(start)
    if source.options.columns is not None:
        return Layout(start + 1, header=first)
    line = table.head[start][0]
    if table.delimiter == SPACES and below and all(len(row) == 2 for row in below):
        first, twins = first[:2], (0, 1)
    columns = twins or _unclaimed_columns(source, first, line)
    if not forced:
        names = " and ".join(quoted(first[i]) for i in columns)
        source.notice(
            f"read as a header, with the edges under {names}; --no-header or --columns says "
            "otherwise",
            line,
        )
    return Layout(start + 1, columns, first)


def _numbered_columns(first: list[str], below: list[list[str]]) -> tuple[int, int] | None:
    """The ends under pandas' default headings 0, 1…, where those cannot be an edge."""
    index = int(not is_number(first[0]) and is_attribute(first[0]))
    if len(first) < index + 2 or first[index] != "0" or not counts_up(first[index:]) or not below:
        return None
    if index:
        return (1, 2) if not first[0] or counts_up([row[0] for row in below]) else None
    if all(len(row) == len(first) + 1 for row in below):
        numbers = [row[0] for row in below]
        return (0, 1) if numbers[0] == "0" and counts_up(numbers) else None
    ends = {cell for row in below for cell in row[:2]}
    return None if any(end.lstrip("-").isdigit() for end in ends) else (0, 1)


def _is_data(rows: list[list[str]], index: int, columns: tuple[int, int]) -> bool:
    """Whether a row such as `start end` is an edge: its words are nodes in other rows."""
    names = {rows[index][i] for i in columns}
    others = (row for row in rows if row != rows[index] and len(row) > max(columns))
    return any(row[i] in names for row in others for i in columns)


def _skip_titles(rows: list[list[str]]) -> int:
    """A title is a line of words that is too narrow for an edge, or that precedes a header."""
    start = 0
    while start < len(rows) and not any(map(is_number, rows[start])):
        header_follows = start + 1 < len(rows) and (
            len(rows[start]) != len(rows[start + 1])
            and _heads_numbers(rows[start + 1], rows[start + 2 :])
        )
        label = any(share_a_stem([rows[start][0], it]) for row in rows[start + 1 :] for it in row)
        if (len(rows[start]) > 1 or label) and not header_follows:
            break
        start += 1
    return start


def _is_twin_header(first: list[str], below: list[list[str]], twins: tuple[int, int]) -> bool:
    """`node1 node2` is a header unless the rows below have labels of the same make."""
    if len(heading := first[twins[0]]) == 1:  # u and v, which are labels among other letters
        cells = [row[i] for row in below for i in twins if i < len(row)]
        return bool(cells) and not any(
            len(it) == 1 and it.islower() == heading.islower() and it.isalpha() for it in cells
        )
    if CYPHER_COLUMN.fullmatch(heading):  # or else a domain name, like the labels below
        return bool(below) and not all("." in row[i] for row in below for i in twins if row[i:])
    stem = re.compile(re.escape(plain(first[twins[0]])[:-1]) + r"(\d+|\w)")
    ends = [plain(row[i]) for row in below for i in twins if i < len(row)]
    numbered = any(re.fullmatch(r"\D+\d+", end) for end in ends) and len(plain(first[twins[0]])) < 4
    numbered = numbered and first[twins[0]] not in ("V1", "X1")  # R's default headings
    return bool(ends) and not numbered and not any(map(stem.fullmatch, ends))


def _heads_numbers(first: list[str], below: list[list[str]]) -> bool:
    """Whether `first` is all words, above numbers in both ends or in a further column."""
    if not below or any(map(is_number, first)):
        return False
    columns = (
        {it for row in below for it in row[i : i + 1]} - GAPS - {""} for i in range(len(first))
    )
    numeric = [bool(cells) and all(map(is_number, cells)) for cells in columns]
    return numeric[:2] == [True, True] or any(
        is_numeric and (i > 1 or (len(first) > 2 and is_attribute(first[i])))
        for i, is_numeric in enumerate(numeric)
    )


def _unclaimed_columns(source: Source, header: list[str], line: int) -> tuple[int, int]:
    free = [i for i, heading in enumerate(header) if not is_attribute(heading)]
    if len(header) <= 2:
        return 0, 1
    if len(header) == 3 and not header[0] and not is_attribute(header[2]):
        return 1, 2
    if twins := twin_columns(header):
        return twins
    if len(free) == 2:
        return free[0], free[1]
    other = "--format matrix" if participant_column(header) is None else "--conflicts-by"
    raise source.error(
        f"cannot tell which two of the columns {quoted(', '.join(header))} hold the ends of an "
        f"edge; name them with --columns, or pass {other} if its rows are not edges",
        line,
    )
