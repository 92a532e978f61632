"""A coloring alone, as a workbook or as JSON. Labels stay text, and both read back exactly."""

import io
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from scenarios.inputs._errors import InputError, quoted
from scenarios.inputs.tables._cells import EMPTY, guard, unguard
from scenarios.inputs.tables._workbooks import EXPORTED_SHEETS
from scenarios.inputs.text._source import StrPath
from scenarios.inputs.writing._csv import open_output

_MOST_ROWS, _LONGEST_TEXT, _LARGEST_NUMBER = 2**20, 2**15 - 1, 10**15  # what Excel holds


def write_json(path: StrPath, colors: Mapping[Any, object], *, edges: bool) -> None:
    """An object from label to color, or a record for each edge."""
    document: object = {str(node): color for node, color in colors.items()}
    if edges:
        document = [
            {"source": str(u), "target": str(v), "color": c} for (u, v), c in colors.items()
        ]
    with open_output(path) as stream:
        json.dump(document, stream, indent=1, ensure_ascii=False, default=str)
        stream.write("\n")


def write_workbook(path: StrPath, colors: Mapping[Any, object], *, edges: bool) -> None:
    """A sheet in the graph's order, and one by color in which each color's first row counts it."""
    if len(colors) >= _MOST_ROWS:
        raise InputError(f"{path}: a sheet holds {_MOST_ROWS:,} rows; export as .csv instead")
    names = ["source", "target"] if edges else ["node"]
    rows: list[list[object]] = [[*names, "color"]]
    members: dict[object, list[list[str]]] = {}
    for key, color in colors.items():
        labels = [_text(path, str(label)) for label in (key if edges else [key])]
        rows.append([*labels, _color(path, color)])
        members.setdefault(color, []).append(labels)
    by_color: list[list[object]] = [["color", *names, "count"]]
    for color in sorted(members, key=_order):
        for i, labels in enumerate(members[color]):
            by_color.append([_color(path, color), *labels, None if i else len(members[color])])
    content = _workbook(zip(EXPORTED_SHEETS, (rows, by_color), strict=True))
    with open_output(path) as stream:
        stream.buffer.write(content)


def _order(color: object) -> tuple[int, int, str]:
    return (0, color, "") if isinstance(color, int) else (1 + (color is None), 0, str(color))


def _color(path: StrPath, color: object) -> object:
    fits = color is None or (isinstance(color, int) and abs(color) < _LARGEST_NUMBER)
    return color if fits else _text(path, str(color))


def _text(path: StrPath, text: str) -> str:
    """A text cell is never a formula, so only what it could not hold is guarded as in CSV."""
    survives = text.isprintable() and text == text.strip() and unguard(text) == text
    cell = (text if survives else guard(text)) or EMPTY
    cell = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", cell)  # or it would spell a character
    if len(cell) > _LONGEST_TEXT or "\ufffe" in cell or "\uffff" in cell:
        raise InputError(f"{path}: a cell cannot hold {quoted(text)}; export as .csv instead")
    return cell


def _workbook(sheets: Iterable[tuple[str, Sequence[Sequence[object]]]]) -> bytes:
    import openpyxl  # slow to import, and rarely needed
    from openpyxl.cell import WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)

    def text_cell(sheet: Any, text: str) -> Any:
        cell = WriteOnlyCell(sheet, text)
        cell.data_type, cell.number_format = "s", "@"
        return cell

    for title, rows in sheets:
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for letter, column in zip("ABCD", zip(*rows[:1000], strict=True), strict=False):
            widest = max(len(str(value)) for value in column)
            sheet.column_dimensions[letter].width = min(60, max(10, widest + 2))
        for row in rows:
            sheet.append([text_cell(sheet, it) if isinstance(it, str) else it for it in row])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
