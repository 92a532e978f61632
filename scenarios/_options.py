"""Everything that decides a run, as data. `Scenario` adds the running.

To add an option, add a field here and a keyword of that name to its destination. A folder from
before an option existed is repeated with its default. The options for reading files are declared
in the same way, in `ReadOptions`, and the kinds of fault in `Faults`.
"""

import os
from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any, Union

from scenarios._declaration import Destination, declared, option
from scenarios.inputs._errors import InputError
from scenarios.inputs._options import ReadOptions

if TYPE_CHECKING:
    import networkx as nx

    from actors import ArrayGraph, Faults
    from algorithms.dynamic import Rule, Script
    from scenarios.inputs import LoadedGraph

StrPath = str | os.PathLike[str]
Program = Callable[[Any], Awaitable[Any]]
#: A value for some of the nodes, or a file of them. A run folder keeps these in files of their own.
PerNode = Mapping[Any, Any] | StrPath | None

# The headings of --help.
COLORS = "Which colors"
PROGRAM = "Your own program"
NETWORK = "The network"
LINKS = "Asynchronous links"
CHANGES = "Changes, for a rule or -a stabilizing"
RUNNING = "Limits and processes"
OUTPUT = "Output"


def _no_faults() -> "Faults":
    from actors import Faults

    return Faults()


@dataclass(frozen=True)
class Options:
    #: A file, a generator such as "regular:n=100,d=4", or a graph in any form.
    graph: "StrPath | nx.Graph[Any] | ArrayGraph | LoadedGraph"
    #: "kuhn" if neither this nor `program` is given.
    algorithm: str | None = None
    _: KW_ONLY
    #: The algorithm's parameters, or keyword arguments for the program.
    parameters: Mapping[str, Any] = field(default_factory=dict)
    #: A coroutine function, a `Rule`, or "FILE.py:NAME" of either.
    program: Union[Program, str, "Rule", "type[Rule]", None] = None
    read: ReadOptions = field(default_factory=ReadOptions)
    faults: "Faults" = field(default_factory=_no_faults)

    colors: str | Sequence[int | str] | None = option(
        None, "A,B", "One palette for all: numbers, ranges or names, as in 1-13.", COLORS, "color"
    )
    lists: PerNode = option(
        None, "FILE", "The colors that each node may take: JSON or CSV.", COLORS, "color"
    )
    fixed: PerNode = option(
        None, "FILE", "The colors that some nodes keep, in any form of a coloring.", COLORS, "color"
    )
    previous: PerNode = option(
        None, "FILE", "An earlier coloring, of which as much as possible is kept.", COLORS, "color"
    )
    compact: bool = option(False, None, "Add sweeps that use fewer colors.", COLORS, "color")
    #: For a program, the most colors that `check="coloring"` allows.
    max_colors: int | None = option(
        None,
        "K",
        "Use only the colors 0..K-1 (with --lists: their K lowest), by a random search.",
        COLORS,
        "color",
    )
    short_lists: bool = option(
        False, None, "Accept lists below degree+1, by the same search.", COLORS, "color"
    )
    steps: int | None = option(
        None, "N", "The length of that search. [default: 5000]", COLORS, "color"
    )
    fewest: bool = option(
        False, None, "Run again with ever fewer colors, and keep the best run.", COLORS, "color"
    )
    distance: int = option(1, "D", "With 2, nodes within two hops must differ.", COLORS, "color")

    inputs: PerNode | Callable[..., Mapping[Any, Any]] = option(
        None,
        "FILE",
        'Your nodes\' inputs: {"label": value}, or FILE.py:FUNCTION of the graph.',
        PROGRAM,
        "program",
    )
    check: str | Callable[..., Any] | None = option(
        None,
        "PROBLEM",
        "Check the outputs: a problem of `list`, or FILE.py:FUNCTION.",
        PROGRAM,
        "program",
    )
    survivors: bool = option(
        False, None, "Judge only the nodes that did not crash.", PROGRAM, "program"
    )
    weight: str | None = option(
        None, "NAME", "The column or attribute that gives node.weights.", PROGRAM, "program"
    )
    directed: bool = option(
        False, None, "Keep directions, as node.successors and .predecessors.", PROGRAM, "program"
    )
    ports: PerNode = option(
        None, "FILE", 'Number the ports yourself: {"label": [neighbors]}.', PROGRAM, "program"
    )
    schedules: int | None = option(
        None, "N", "Also fail unless N random schedules give the same result.", PROGRAM, "program"
    )

    seed: int = option(0, "N", "Decides generators and all randomness. [default: 0]", None, "run")
    model: str | None = option(
        None, "NAME", "congest, local or async. [default: the algorithm's]", NETWORK, "run"
    )
    bit_limit: int | None = option(
        None, "BITS", "The CONGEST limit. [default: max(96, 8*ceil(log2 n))]", NETWORK, "run"
    )
    ids: str | Mapping[Any, int] = option(
        "natural", "HOW", "natural, shuffled, random, ports (none), or labels.", NETWORK, "run"
    )
    jitter: float = option(
        0.0, "SECONDS", "Delay every frame and node by up to this long.", NETWORK, "run"
    )
    virtual_time: bool = option(False, None, "Let delays pass on a virtual clock.", NETWORK, "run")

    synchronizer: bool = option(
        False, None, "Run the rounds without a barrier, over links that delay and lose.", LINKS
    )
    max_delay: int | None = option(
        None, "TICKS", "Each message takes from 1 to so many ticks. [default: 10]", LINKS, "run"
    )
    fifo: bool = option(False, None, "Let every link keep its messages in order.", LINKS, "run")
    #: By (sender, receiver, number); or rows of those three and the ticks, also in a JSON file.
    delays: Mapping[Any, Any] | Sequence[Any] | StrPath | Callable[..., Any] | None = option(
        None, "FILE.py:F", "A function that chooses each message's delay.", LINKS, "run"
    )
    max_events: int | None = option(
        None, "N", "Fail after so many messages and timeouts. [default: by size]", LINKS, "run"
    )

    link: Sequence[str] = option((), "U,V@ROUND", "A link comes in that round.", CHANGES, "script")
    unlink: Sequence[str] = option((), "U,V@ROUND", "A link goes.", CHANGES, "script")
    join: Sequence[str] = option(
        (), "NODE@ROUND", "A node is absent until then; it may be a new one.", CHANGES, "script"
    )
    leave: Sequence[str] = option((), "NODE@ROUND", "A node leaves.", CHANGES, "script")
    restart: Sequence[str] = option(
        (), "NODE@ROUND", "A node goes back to its start state.", CHANGES, "script"
    )
    corrupt: Sequence[str] = option(
        (), "NODE@ROUND", "A node's state becomes arbitrary; or all@ROUND.", CHANGES, "script"
    )
    script: Union[StrPath, "Script", None] = option(
        None, "FILE", "Events from a script.json, as a run folder holds it.", CHANGES, "script"
    )
    contacts: float | None = option(
        None, "TIME", "GRAPH is a table of timed contacts; a round is so long.", CHANGES, "script"
    )
    waypoints: int | None = option(
        None, "ROUNDS", "Move the points of unit-disk or --range for so long.", CHANGES, "script"
    )
    speed: float | None = option(
        None, "SHARE", "Their step, as a share of the range. [default: 0.02]", CHANGES, "script"
    )

    max_rounds: int | None = option(
        None, "N", "Fail rather than go beyond this round.", RUNNING, "run"
    )
    time_limit: float | None = option(
        None, "SECONDS", "Fail after this long, naming the nodes that lag.", RUNNING, "run"
    )
    workers: int = option(1, "N", "Share the nodes among N processes, over MPI.", RUNNING, "run")

    export: StrPath | None = option(
        None, "FILE", "Also write the coloring: .csv, .xlsx, .json, .graphml, .gexf, .dot.", OUTPUT
    )
    trace: str = option(
        "auto", "WHAT", "Logs to keep: none, events or messages. [default: by size]", OUTPUT
    )

    def __post_init__(self) -> None:
        from actors import Faults

        for name, declaration in OPTIONS.items():
            types = (Faults,) if name == "faults" else declaration.types
            value = getattr(self, name)
            if not isinstance(value, tuple(_ALSO.get(kind, kind) for kind in types)):
                wanted = " or ".join(filter(None, (_SPOKEN.get(kind, "") for kind in types)))
                wanted = wanted or f"a {types[0].__name__}"
                raise InputError(f"{name} must be {wanted}, not a {type(value).__name__}")

    def values_for(self, destination: Destination) -> dict[str, Any]:
        """Return the options of one destination, by name."""
        return {name: getattr(self, name) for name, it in OPTIONS.items() if it.to == destination}


#: numpy's numbers count, and a switch may be anything that is true or false.
_ALSO: dict[type, type] = {int: Integral, float: Real, bool: object}
_SPOKEN: dict[Any, str] = {
    int: "an int",
    float: "a number",
    str: "a string",
    Sequence: "a list",
    Mapping: "a dict",
    os.PathLike: "a file",
    Callable: "a function",
}

OPTIONS = declared(Options)
PER_NODE = [name for name, it in OPTIONS.items() if it.types[:2] == (Mapping, str)]
