"""How an option is declared: as one field of a dataclass.

The field's name, annotation and default, and what `option` adds, give the option its flag, its key
in scenario files, its type check and its place in run.json. --help reads this, so nothing heavy is
imported.
"""

from dataclasses import MISSING, field, fields
from types import UnionType
from typing import Any, ForwardRef, Literal, NamedTuple, TypeVar, Union, get_args, get_origin

T = TypeVar("T")

#: Who takes an option's value. "run" is `actors.run`, for algorithms and programs alike, and
#: "color" is `algorithms.color`; both get it under its own name. "program" stands for the code
#: around a user's program, "script" for that which folds all changes of the network into one
#: `Script`, and None for the scenario itself.
Destination = Literal["run", "color", "program", "script"] | None


class Option(NamedTuple):
    name: str
    default: Any
    #: The classes in its annotation.
    types: tuple[Any, ...]
    #: What --help calls the value; None for a switch.
    metavar: str | None
    #: None if it has no flag of its own.
    help: str | None
    #: The heading under which --help lists it.
    group: str | None
    to: Destination

    @property
    def flag(self) -> str:
        return f"--{self.name.replace('_', '-')}"


def option(
    default: T, metavar: str | None, help: str, group: str | None = None, to: Destination = None
) -> T:
    """Return a dataclass field that is also a flag of the command line."""
    metadata = {"metavar": metavar, "help": help, "group": group, "to": to}
    return field(default=default, metadata=metadata)


def declared(record: Any) -> dict[str, Option]:
    """Return the options of a dataclass, by name."""
    plain = dict.fromkeys(("metavar", "help", "group", "to"))
    return {
        entry.name: Option(
            entry.name,
            None if entry.default is MISSING else entry.default,
            _classes(entry.type),
            **{**plain, **entry.metadata},
        )
        for entry in fields(record)
    }


def _classes(annotation: Any) -> tuple[type, ...]:
    """A name in quotes is too heavy to import here, and stands for any object."""
    if get_origin(annotation) in (Union, UnionType):
        return tuple(kind for member in get_args(annotation) for kind in _classes(member))
    return (
        object
        if isinstance(annotation, str | ForwardRef)
        else get_origin(annotation) or annotation,
    )
