"""What a user can settle about reading, and the limits on what is read."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from scenarios.inputs._errors import InputError

Quantity: TypeAlias = Literal["nodes", "edges", "bytes", "levels of nesting"]

LIMITS: dict[Quantity, int] = {
    "nodes": 10_000_000,
    "edges": 50_000_000,
    "bytes": 2**30,
    "levels of nesting": 100,
}


@dataclass(frozen=True)
class ReadOptions:
    """Answers to what a file leaves open. None means: work it out from the file.

    `weight` names the column or attribute that holds the edges' weights, and `directed` keeps
    their direction. With `conflicts_by`, the items that share a value of that column conflict.
    `sheet` names a workbook's sheet.
    Only `encoding`, `delimiter`, `sheet` and `limit_factor` apply to lists and colorings.
    """

    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    columns: str | None = None
    header: bool | None = None
    limit_factor: int = 1
    weight: str | None = None
    directed: bool | None = None
    conflicts_by: str | None = None
    sheet: str | None = None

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
