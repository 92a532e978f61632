"""A scenario: everything that decides a run."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from pathlib import Path
from types import NoneType
from typing import TYPE_CHECKING, Any

from actors import Faults, Observer
from scenarios.inputs import InputError, LoadedGraph, ReadOptions
from scenarios.runs._programs import Program
from scenarios.runs._reader import Run

if TYPE_CHECKING:
    import networkx as nx

StrPath = str | os.PathLike[str]


@dataclass(frozen=True)
class Scenario:
    """A graph, and what to run on it: an algorithm of the catalog, or a program of your own.

    Nodes may be named by their labels or by the text of their labels. docs/scenarios.md describes
    each field; those from `model` on are the options of `actors.run`.
    """

    #: A file, a generator such as "regular:n=100,d=4", or a networkx graph.
    graph: "StrPath | nx.Graph[Any] | LoadedGraph"
    #: "kuhn" if neither this nor `program` is given.
    algorithm: str | None = None
    _: KW_ONLY
    parameters: Mapping[str, Any] = field(default_factory=dict)
    lists: Mapping[Any, Any] | StrPath | None = None
    compact: bool = False
    #: A coroutine function, or "FILE.py:FUNCTION".
    program: Program | str | None = None
    #: The program's inputs by node, or a JSON file of them.
    inputs: Mapping[Any, Any] | StrPath | None = None
    read: ReadOptions = field(default_factory=ReadOptions)
    #: What trace.db keeps: "none", "events" or "messages"; "auto" keeps messages on small graphs.
    trace: str = "auto"
    model: str | None = None
    bit_limit: int | None = None
    seed: int = 0
    #: "natural", "shuffled", "labels" (integer labels are the IDs), or a mapping.
    ids: str | Mapping[Any, int] = "natural"
    jitter: float = 0.0
    virtual_time: bool = False
    faults: Faults = field(default_factory=Faults)
    max_rounds: int | None = None
    time_limit: float | None = None
    workers: int = 1

    def __post_init__(self) -> None:
        source = (Mapping, str, os.PathLike, NoneType)
        expected: dict[str, tuple[Any, str]] = {
            "algorithm": ((str, NoneType), "a name"),
            "parameters": (Mapping, "a dict"),
            "lists": (source, "a dict by node, or a file"),
            "inputs": (source, "a dict by node, or a file"),
            "read": (ReadOptions, "a ReadOptions"),
            "seed": (int, "an int"),
            "faults": (Faults, "an actors.Faults"),
        }
        for name, (kinds, wanted) in expected.items():
            if not isinstance(value := getattr(self, name), kinds):
                raise InputError(f"{name} must be {wanted}, not a {type(value).__name__}")

    def run(
        self,
        out: StrPath | None = None,
        *,
        overwrite: bool = False,
        observers: Sequence[Observer] = (),
    ) -> Run:
        """Run it, write the run folder `out` (by default a new one under runs/), and open that.

        Bad input raises `InputError` before any folder is made. If the run itself fails or is
        interrupted, the folder is completed first and the exception has it as `folder`.
        """
        from scenarios.runs._execute import execute  # it imports this module

        return execute(self, None if out is None else Path(out), overwrite, observers)
