"""Options that several commands share, and their translation into settings."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from scenarios._declaration import Destination, declared
from scenarios._declaration import Option as Declaration
from scenarios._fault_flags import FAULT_FLAGS
from scenarios._options import OPTIONS
from scenarios.inputs._errors import InputError
from scenarios.inputs._options import ReadOptions

if TYPE_CHECKING:
    from scenarios.inputs import LoadedGraph
    from scenarios.runs import Scenario

Graph = Annotated[
    str,
    Argument(metavar="GRAPH", help="A file, - for standard input, or a generator (see `list`)."),
]
RunFolder = Annotated[Path, Argument(metavar="RUN", help="A run folder, such as runs/latest.")]
Json = Annotated[bool, Option("--json", help="Print JSON.", rich_help_panel="Output")]
Parameters = Annotated[
    list[str] | None,
    Option("--parameter", "-p", metavar="KEY=VALUE", help="A parameter; `list` names them."),
]
Algorithms = Annotated[
    list[str] | None,
    Option("--algorithm", "-a", metavar="NAME", help="May be repeated, or list several: A,B."),
]

#: Flags by name, as the annotations of a command's parameters.
Group = Mapping[str, Any]


def _option(
    kind: Any, metavar: str | None, help: str, *names: str, heading: str | None = None
) -> Any:
    flag = Option(*names, metavar=metavar, help=help, show_default=False, rich_help_panel=heading)
    return Annotated[kind | None, flag]


def _flags(declarations: Iterable[Declaration]) -> Group:
    return {it.name: _flag(it) for it in declarations if it.help}


def _flag(option: Declaration) -> Any:
    # Without any of these it is a sequence of texts, and the flag may be repeated.
    kind = next((kind for kind in (str, bool, int, float) if kind in option.types), list[str])
    spelling = option.flag
    if kind is bool and option.name == "header":  # the one switch for which False is an answer
        spelling += "/--no-header"
    return _option(kind, option.metavar, option.help or "", spelling, heading=option.group)


def named(*names: str) -> Group:
    """Return the flags of some options of a scenario."""
    return _flags(OPTIONS[name] for name in names)


def _going_to(destination: Destination) -> Group:
    return _flags(it for it in OPTIONS.values() if it.to == destination and it.name != "seed")


SEED = named("seed")
EMULATOR = _going_to("run")
ASSIGNMENT = _going_to("color")
PROGRAM = _going_to("program")
CHANGES = _going_to("script")
SYNCHRONIZER = named("synchronizer")
COLORING = named("compact")
LINKS = named("weight", "directed")
CHECK = named("check")
KEPT = named("export", "trace")
READING = _flags(declared(ReadOptions).values())
FAULTS: Group = {name: _option(*flag, heading="Faults") for name, flag in FAULT_FLAGS.items()}
OUTPUT: Group = {
    "out": _option(
        Path, "DIR", "The folder to write. [default: a new one under runs/]", heading="Output"
    ),
    "overwrite": _option(
        bool, None, "Replace earlier results at that place.", "--overwrite", heading="Output"
    ),
}


def with_options(*groups: Group) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Give a command these options. They reach its `**flags`, as None where they are not given."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        signature = inspect.signature(command)
        shared = {name: kind for group in groups for name, kind in group.items()}
        added = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind)
            for name, kind in shared.items()
        ]
        own = list(signature.parameters.values())[:-1]
        command.__signature__ = signature.replace(parameters=own + added)  # type: ignore[attr-defined]
        command.__annotations__ |= shared
        return command

    return decorate


def given(flags: Mapping[str, Any], *groups: Group) -> dict[str, Any]:
    """Return the options of these groups that were given."""
    return {name: flags[name] for group in groups for name in group if flags[name] is not None}


def take_given_ranks() -> int:
    """Under mpiexec, go on as rank 0 alone and have the other ranks run shards."""
    from actors import join_ranks

    try:
        return join_ranks()
    except ValueError as error:
        raise InputError(str(error)) from None


def read_options(flags: Mapping[str, Any], base: ReadOptions | None = None) -> ReadOptions:
    links = {name: flags[name] for name in LINKS if flags.get(name) is not None}
    return replace(base or ReadOptions(), **given(flags, READING), **links)


def read_graph(source: str, flags: Mapping[str, Any]) -> "LoadedGraph":
    from scenarios._terminal import notice
    from scenarios.inputs import load_graph

    loaded = load_graph(source, read_options(flags), seed=flags["seed"] or 0)
    for text in loaded.notices:
        notice(text)
    return loaded


def parse_algorithms(given: list[str] | None) -> list[str]:
    names = (name.strip().lower() for text in given or () for name in text.split(","))
    return list(dict.fromkeys(filter(None, names)))


def parse_parameters(pairs: list[str] | None) -> dict[str, str]:
    """Read -p for an algorithm of the catalog, which knows the types of its parameters."""
    return {key.lower(): value for key, value in _split(pairs)}


def parse_keywords(pairs: list[str] | None) -> dict[str, Any]:
    """Read -p for a user's program."""
    from scenarios.runs._keywords import read_value

    return {key: read_value(value) for key, value in _split(pairs)}


def _split(pairs: list[str] | None) -> Iterator[tuple[str, str]]:
    for pair in pairs or ():
        key, equals, value = pair.partition("=")
        if not equals:
            raise InputError(f"-p takes KEY=VALUE, as in -p r=3, not {pair!r}")
        yield key.strip(), value.strip()


def with_flags(scenario: "Scenario", flags: Mapping[str, Any]) -> "Scenario":
    """Let the flags that were given override a scenario."""
    try:
        faults = scenario.faults.with_flags(dict.fromkeys(FAULTS) | dict(flags))
    except ValueError as error:
        raise InputError(str(error)) from None
    given = {name: flags[name] for name in OPTIONS if flags.get(name) not in (None, [])}
    # These drop what went with the value that they replace.
    dropped: dict[str, Any] = {}
    if given.get("distance") == 2:
        dropped |= {"model": None, "bit_limit": None}
    if given.get("model", "").lower() == "local":
        dropped["bit_limit"] = None
    if scenario.program is not None and given.get("check") not in (None, "coloring"):
        dropped["max_colors"] = None
    read = read_options(flags, scenario.read)
    return replace(scenario, **dropped | given, read=read, faults=faults)
