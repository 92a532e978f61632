"""What a user can settle about reading, and the limits on what is read."""

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from scenarios._declaration import option
from scenarios.inputs._errors import InputError

Quantity: TypeAlias = Literal["nodes", "edges", "bytes", "levels of nesting"]

LIMITS: dict[Quantity, int] = {
    "nodes": 10_000_000,
    "edges": 50_000_000,
    "bytes": 2**30,
    "levels of nesting": 100,
}


_GROUP = "Reading files"


def _flag(metavar: str | None, help: str) -> Any:
    return option(None, metavar, help, _GROUP)


@dataclass(frozen=True)
class ReadOptions:
    """Answers to what a file leaves open. None means: work it out from the file.

    `weight` names the column or attribute that holds the edges' weights, and `directed` keeps
    their direction. With `conflicts_by`, the items that share a value of that column conflict.
    With `range`, the rows are points, and those within that distance are joined: a number for x
    and y, or such as "300m" for latitude and longitude. `sheet` names a workbook's sheet.

    Only `encoding`, `delimiter`, `sheet` and `limit_factor` apply to lists and colorings.
    """

    format: str | None = _flag("NAME", "The graph file's format, if it is not recognized.")
    encoding: str | None = _flag("NAME", "The text encoding of the input files.")
    delimiter: str | None = _flag("CHAR", "What separates the columns of a table.")
    columns: str | None = _flag(
        "A,B", "The columns with an edge's ends, or NAME,X,Y of points; by heading or number."
    )
    header: bool | None = _flag(None, "Whether an edge table has a header row.")
    limit_factor: int = option(1, "N", "Multiply the limits on the size of input by N.", _GROUP)
    weight: str | None = None
    directed: bool | None = None
    conflicts_by: str | None = _flag("COLUMN", "Join the items of rows that agree in this column.")
    sheet: str | None = _flag("NAME", "The sheet of a workbook to read.")
    range: str | float | None = _flag(
        "R", "Join the points within R: a number for x and y, or 300m for latitude and longitude."
    )

    def __post_init__(self) -> None:
        if self.limit_factor < 1:
            raise InputError(f"--limit-factor is {self.limit_factor}; give 1 or more")


DEFAULTS = ReadOptions()


def limit(options: ReadOptions, quantity: Quantity) -> int:
    return LIMITS[quantity] * options.limit_factor


def check_limit(name: str, options: ReadOptions, quantity: Quantity, amount: float) -> None:
    if amount > limit(options, quantity):
        raise InputError(
            f"{name}: over the limit of {limit(options, quantity):,} {quantity}; "
            "if that size is intended, raise the limits with --limit-factor"
        )
