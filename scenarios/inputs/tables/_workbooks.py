"""The rows of an xlsx workbook, as text."""

import io
import warnings
from contextlib import closing
from datetime import datetime, time
from typing import Any

from scenarios.inputs._errors import InputError, quoted
from scenarios.inputs.tables._headings import (
    color_columns,
    coordinate_columns,
    find_column,
    is_header,
)
from scenarios.inputs.tables._workbook_parts import (
    CELL_BYTES,
    ROW_BYTES,
    merged_ranges,
    readable_workbook,
    unescaped,
)
from scenarios.inputs.text._source import Source

EXPORTED_SHEETS = ("Coloring", "By color")

_Rows = list[tuple[int, list[str]]]


def workbook_rows(source: Source, *, beside_graph: bool) -> tuple[_Rows, int]:
    """The sheet that was named, else the first with a header we know, else the first with data.

    Returns its rows, and how many empty columns were cut from their left. A file that is read
    `beside_graph` need not have the sheet that was named.
    """
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            rows = _read_workbook(source, beside_graph)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets out whatever its parsers raise on damage
        raise source.error(
            f"is not a readable xlsx workbook ({quoted(error)}); save it again, or as CSV"
        ) from None
    starts = (next(i for i, cell in enumerate(cells) if cell) for _, cells in rows)
    # Numbered columns count from column A.
    margin = min(starts, default=0) if source.options.columns is None else 0
    return [(number, cells[margin:]) for number, cells in rows], margin


def _read_workbook(source: Source, beside_graph: bool) -> _Rows:
    import openpyxl  # slow to import, and rarely needed

    data, wanted = readable_workbook(source), source.options.sheet
    with closing(openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book:
        named = [it for it in book.worksheets if it.title.casefold() == (wanted or "").casefold()]
        if wanted is not None and not named and not beside_graph:
            titles = " or ".join(map(quoted, book.sheetnames))
            raise source.error(f"has no sheet {quoted(wanted)}; give --sheet {titles}")
        chosen = named or [it for it in book.worksheets if it.sheet_state == "visible"]
        sheets = {it.title: rows for it in chosen if (rows := _read_sheet(source, it))}
    if not sheets:
        return []
    ours = tuple(sheets)[:2] == EXPORTED_SHEETS
    title = max(sheets, key=lambda title: ours or _has_header(source, sheets[title], beside_graph))
    if len(sheets) > 1 and not ours:
        others = " or ".join(quoted(it) for it in sheets if it != title)
        source.notice(f"only {quoted(title)} was read; --sheet names another: {others}")
    _fill_merged(source, dict(sheets[title]), merged_ranges(data, title))
    return sheets[title]


def _fill_merged(source: Source, rows: dict[int, list[str]], ranges: list[str]) -> None:
    """A merged cell holds its value in every row and column. A title, alone in its row, does not
    spread sideways."""
    from openpyxl.utils.cell import coordinate_to_tuple

    size = 0
    for corners in ranges:
        (top, left), (bottom, right) = map(coordinate_to_tuple, corners.split(":"))
        first = rows.get(top, [])
        if len(first) < left or not (value := first[left - 1]):
            continue
        width = right - left + 1 if sum(map(bool, first)) > 1 else 1
        source.check("bytes", size := size + CELL_BYTES * right * (bottom - top + 1))
        for cells in filter(None, map(rows.get, range(top, bottom + 1))):
            cells += [""] * (left - 1 - len(cells))
            cells[left - 1 : left - 1 + width] = [value] * width


def _has_header(source: Source, rows: _Rows, beside_graph: bool) -> bool:
    top = [cells for _, cells in rows[:20] if len(cells) > 1]
    if beside_graph:
        return any(map(color_columns, top))
    by = source.options.conflicts_by
    if by and not by.isdecimal():
        return any(find_column(cells, by) is not None for cells in top)
    if source.options.range is not None:
        return any(any(coordinate_columns(cells)) for cells in top)
    return any(map(is_header, top))


def _read_sheet(source: Source, sheet: Any) -> _Rows:
    sheet.reset_dimensions()  # some writers state them wrongly
    rows = []
    size = 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        size += CELL_BYTES * len(values) + ROW_BYTES  # the file leaves out the empty ones
        source.check("bytes", size)
        cells = list(map(_text, values))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append((number, cells))
    return rows


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    elif isinstance(value, datetime) and value.time() == time():
        value = value.date()
    return "" if value is None else unescaped(str(value)).strip()
