"""A coloring as a table: in CSV, in JSON, or as a workbook for people. All read back exactly."""

import io
import json
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from scenarios.inputs._errors import InputError, quoted
from scenarios.inputs._node_tables import Enrolments, NodeTable, Points
from scenarios.inputs.tables._cells import EMPTY, guard, unguard
from scenarios.inputs.tables._headings import coloring_columns, plain
from scenarios.inputs.tables._workbooks import EXPORTED_SHEETS
from scenarios.inputs.text._source import StrPath
from scenarios.inputs.writing._csv import open_output, write_rows

Rows = list[list[object]]

_MOST_ROWS, _LONGEST_TEXT, _LARGEST_NUMBER = 2**20, 2**15 - 1, 10**15  # what Excel holds


class Plan(NamedTuple):
    """The color of every node, or of every edge, in the graph's order."""

    colors: Mapping[Any, object]
    edges: bool
    previous: Mapping[Any, object] | None
    table: NodeTable | None

    def names(self, key: Any) -> list[str]:
        return list(map(str, key)) if self.edges else [str(key)]

    def change(self, key: Any) -> list[object]:
        """The cells under "previous" and "changed", if there was an earlier coloring."""
        if self.previous is None:
            return []
        old = self.previous[key]
        return [old, "new" if old is None else None if old == self.colors[key] else "yes"]

    def rows(self) -> Rows:
        """The header, and a row for each node or edge."""
        header: list[object] = ["source", "target", "color"] if self.edges else ["node", "color"]
        header += ["previous", "changed"] * (self.previous is not None)
        return [header, *([*self.names(k), it, *self.change(k)] for k, it in self.colors.items())]


def write_csv(path: StrPath, plan: Plan) -> None:
    header, *rows = plan.rows()
    write_rows(path, map(str, header), rows)


def write_json(path: StrPath, plan: Plan) -> None:
    """An object from label to color; or records, where there is more to say."""
    header, *rows = plan.rows()
    document: object = [dict(zip(header, row, strict=True)) for row in rows]
    if len(header) == 2:
        document = {row[0]: row[1] for row in rows}
    with open_output(path) as stream:
        json.dump(document, stream, indent=1, ensure_ascii=False, default=str)
        stream.write("\n")


def write_workbook(path: StrPath, plan: Plan) -> None:
    """A sheet in the graph's order, one by color, and for enrolments a timetable."""
    if len(plan.colors) >= _MOST_ROWS:
        raise InputError(f"{path}: a sheet holds {_MOST_ROWS:,} rows; export as .csv instead")
    members: dict[object, list[Any]] = {
        it: [] for it in sorted({*plan.colors.values()}, key=_order)
    }
    for key, color in plan.colors.items():
        members[color].append(key)
    rows = plan.rows()
    words = ["color", *rows[0][: 1 + plan.edges]]
    if isinstance(plan.table, Points):
        rows, words = _with_points(plan, plan.table)
    by_color: Rows = [[*words, "count"]]
    for color, keys in members.items():
        by_color += ([color, *plan.names(k), None if i else len(keys)] for i, k in enumerate(keys))
    sheets = dict(zip(EXPORTED_SHEETS, (rows, by_color), strict=True))
    if isinstance(plan.table, Enrolments):
        sheets["Timetable"] = _timetable(plan, plan.table, members)
    content = _workbook(path, sheets)
    with open_output(path) as stream:
        stream.buffer.write(content)


def _with_points(plan: Plan, points: Points) -> tuple[Rows, list[object]]:
    """The table that was read, with the colors filled in; and its words for color and node."""
    header = list(points.header)
    color = next(iter(coloring_columns(header)), len(header))
    header += ["color"] * (color == len(header))
    changes = [f"Previous {header[color]}", "Changed"]
    # A table that we exported says what changed last time, which no longer holds.
    stale = list(map(plain, header[-2:])) == list(map(plain, changes))
    header = header[:-2] if stale else header
    rows: Rows = [[*header, *changes * (plan.previous is not None)]]
    places = {name: place for place, name in enumerate(points.rows)}
    for node, value in sorted(plan.colors.items(), key=lambda it: places.get(str(it[0]), 0)):
        cells: list[object] = [None if it == "" else it for it in points.rows.get(str(node), [])]
        cells = (cells + [None] * len(header))[: len(header)]
        cells[points.names], cells[color] = str(node), value
        rows.append(cells + plan.change(node))
    rows[0] = [heading or None for heading in rows[0]]
    return rows, [header[color], header[points.names] or "node"]


def _timetable(plan: Plan, table: Enrolments, members: Mapping[object, list[Any]]) -> Rows:
    """Each slot's items with their numbers of students, and the slot's own in its first row."""
    slots = {str(node): color for node, color in plan.colors.items()}
    in_item: Counter[str] = Counter()
    in_slot: Counter[object] = Counter()
    for group, count in table.groups:
        labels = [table.labels[i] for i in group]
        in_item.update(dict.fromkeys(labels, count))
        in_slot.update(dict.fromkeys(map(slots.get, labels), count))
    changes = ["Previous slot", "Changed"] * (plan.previous is not None)
    rows: Rows = [["Slot", table.item, table.group, f"{table.group} in the slot", *changes]]
    for slot, nodes in members.items():
        for i, node in enumerate(nodes):
            total = None if i else in_slot[slot]
            rows.append([slot, str(node), in_item[str(node)], total, *plan.change(node)])
    return rows


def _order(color: object) -> tuple[int, int, str]:
    return (0, color, "") if isinstance(color, int) else (1 + (color is None), 0, str(color))


def _text(path: StrPath, text: str) -> str:
    """A text cell is never a formula, so only what it could not hold is guarded as in CSV."""
    survives = text.isprintable() and text == text.strip() and unguard(text) == text
    cell = (text if survives else guard(text)) or EMPTY
    cell = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", cell)  # or it would spell a character
    if len(cell) > _LONGEST_TEXT or "\ufffe" in cell or "\uffff" in cell:
        raise InputError(f"{path}: a cell cannot hold {quoted(text)}; export as .csv instead")
    return cell


def _workbook(path: StrPath, sheets: Mapping[str, Sequence[Sequence[object]]]) -> bytes:
    import openpyxl  # slow to import, and rarely needed
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    def held(value: object) -> object:
        small = isinstance(value, int | float) and abs(value) < _LARGEST_NUMBER
        return value if small or value is None else _text(path, str(value))

    def text_cell(sheet: Any, text: str) -> Any:
        cell = WriteOnlyCell(sheet, text)
        cell.data_type, cell.number_format = "s", "@"
        return cell

    contents = {title: [list(map(held, row)) for row in rows] for title, rows in sheets.items()}
    book = openpyxl.Workbook(write_only=True)
    for title, rows in contents.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for number, column in enumerate(zip(*rows[:1000], strict=True), 1):
            widest = max(len(str(value)) for value in column)
            sheet.column_dimensions[get_column_letter(number)].width = min(60, max(10, widest + 2))
        for row in rows:
            sheet.append([text_cell(sheet, it) if isinstance(it, str) else it for it in row])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
