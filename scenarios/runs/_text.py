"""Plain text for a terminal."""

import sys
from collections.abc import Sequence
from typing import Any

from scenarios.inputs import printable


def notice(text: str) -> None:
    print(f"notice: {printable(text)}", file=sys.stderr)


def table(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    """Lay out a plain table, with text on the left and numbers, grouped, on the right."""
    numeric = [any(not isinstance(row[i], str) for row in rows) for i in range(len(header))]
    cells = [list(header), *([_cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        "  ".join(
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(row, widths, numeric, strict=True)
        ).rstrip()
        for row in cells
    )


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return printable(value)
    if isinstance(value, float):
        return f"{value:,.3f}"
    return "-" if value is None else f"{value:,}"
