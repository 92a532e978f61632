"""A scenario with its files read and its labels resolved: all that a run folder keeps of it."""

from collections.abc import Awaitable, Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Any

from actors import ArrayGraph, Faults, Node
from algorithms import CATALOG
from scenarios.folders import _layout
from scenarios.folders._values import valid_text

if TYPE_CHECKING:
    import networkx as nx

Program = Callable[[Node], Awaitable[Any]]


@dataclass(frozen=True)
class UserFunction:
    run: Callable[..., Any]
    name: str
    #: The text of the file that defines it under `name`, if there is one, and that file's folder.
    source: bytes | None
    origin: str | None


class Unsaved(str):
    """In a repeat, stands for a checker that the folder lacks, and says so."""


@dataclass(frozen=True)
class LoadedScenario:
    #: Where the graph came from, for people.
    source: str
    #: A `DiGraph` if the run is directed. Weights are in the attribute "weight". None before it
    #: is read, and at the head of ranks that hold it.
    graph: "nx.Graph[Any] | ArrayGraph | None"
    size: dict[str, int]
    positions: Mapping[Any, Any] | None
    algorithm: str | None
    program: UserFunction | None
    #: A problem's name, or the user's own checker.
    check: str | UserFunction | None
    lists: Mapping[Any, Any] | None
    fixed: Mapping[Any, Any] | None
    inputs: Mapping[Any, Any] | None
    ids: str | Mapping[Any, int]
    faults: Faults
    #: The plain settings, and `parameters`, `trace`, `model` and the rule for `ids`, as given.
    settings: Mapping[str, Any]

    @property
    def network(self) -> "nx.Graph[Any]":
        """The graph, for the options that have it read into networkx."""
        assert self.graph is not None and not isinstance(self.graph, ArrayGraph)
        return self.graph

    @property
    def colors_edges(self) -> bool:
        return colors_edges(self.algorithm)

    @property
    def weighted(self) -> bool:
        return self.settings["weight"] is not None

    @property
    def checker_file(self) -> str:
        """The folder's file for the user's checker: the program's, if they came from one."""
        homes = {
            (it.source, it.origin) for it in (self.program, self.check) if type(it) is UserFunction
        }
        return _layout.PROGRAM if len(homes) == 1 else _layout.CHECKER

    def by_name(self, ids: Mapping[Hashable, int]) -> Mapping[Any, int]:
        names = self.names
        return ids if isinstance(names, _AsTheyAre) else {names[v]: id for v, id in ids.items()}

    @cached_property
    def names(self) -> dict[Hashable, int | str]:
        """Each label as files hold it: an integer or a string, with a text that no other has."""
        if self.graph is None or isinstance(self.graph, ArrayGraph):
            return _AsTheyAre()  # they came from a file
        names: dict[Hashable, int | str] = {}
        texts: set[str] = set()
        for label in self.graph:
            name = _name(label)
            while str(name) in texts:
                name = f"{name}'"
            texts.add(str(name))
            names[label] = name
        return names


class _AsTheyAre(dict[Hashable, int | str]):
    def __missing__(self, label: Any) -> Any:
        return label

    def get(self, label: Any, default: Any = None) -> Any:
        return label


def _name(label: Any) -> int | str:
    whole = type(label) is int or (isinstance(label, Integral) and not isinstance(label, bool))
    return int(label) if whole and abs(int(label)) < 2**63 else valid_text(str(label))


def colors_edges(algorithm: str | None) -> bool:
    return algorithm is not None and algorithm in CATALOG and CATALOG[algorithm].colors_edges
