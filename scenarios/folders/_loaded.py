"""A scenario with its files read and its labels resolved: all that a run folder keeps of it."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral
from typing import Any

from algorithms import CATALOG
from algorithms.dynamic import is_rule
from algorithms.problems import GraphView
from scenarios._options import Options
from scenarios._options import Program as Program
from scenarios.folders import _layout
from scenarios.folders._values import valid_text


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
    #: Here, what is given per node is a dict by the graph's own labels, never a file, and all
    #: changes of the network are in `script`.
    options: Options
    program: UserFunction | None
    #: A problem's name, or the user's own checker.
    check: str | UserFunction | None
    #: The function that chooses delays, if there is one. `options.delays` is its `run`.
    delays: UserFunction | None = None
    #: Where the graph came from, for people.
    source: str = ""
    #: None before the graph is read, and at the head of ranks that hold it. Weights and directions
    #: are in its networkx graph, under the attribute "weight".
    view: GraphView | None = None
    size: dict[str, int] = field(default_factory=dict)
    positions: Mapping[Any, Any] | None = None
    #: What an export keeps of the graph's own table, if that has a row for each node.
    table: Any = None
    #: How each table was read, in a line: under "graph", or under its option's name.
    readings: Mapping[str, str | None] = field(default_factory=dict)

    @property
    def graph(self) -> GraphView:
        """The view, for code that runs where the graph is."""
        assert self.view is not None
        return self.view

    @property
    def colors_edges(self) -> bool:
        return colors_edges(self.options.algorithm)

    @property
    def follows_rule(self) -> bool:
        entry = CATALOG.get(self.options.algorithm or "")
        return is_rule(self.program.run) if self.program else bool(entry and entry.is_rule)

    @property
    def checker_file(self) -> str:
        """The folder's file for the user's checker: the program's, if they came from one."""
        homes = {
            (it.source, it.origin) for it in (self.program, self.check) if type(it) is UserFunction
        }
        return _layout.PROGRAM if len(homes) == 1 else _layout.CHECKER

    def name(self, label: Any) -> Any:
        """Return a label as files hold it: an integer or a string, whose text no other has."""
        return self._renamed.get(label, label)

    def named(self, key: Any) -> Any:
        """Like `name`, for what gets a color: a node, or an edge, which becomes a list."""
        return list(map(self.name, key)) if self.colors_edges else self.name(key)

    def named_edges(self, edges: Iterable[Any]) -> Iterable[Any]:
        return ((self.name(u), self.name(v)) for u, v in edges) if self._renamed else edges

    def by_name(self, values: Mapping[Any, Any]) -> Mapping[Any, Any]:
        return {self.name(v): it for v, it in values.items()} if self._renamed else values

    @cached_property
    def _renamed(self) -> dict[Hashable, int | str]:
        labels = self.view or ()
        if all(type(label) is int and abs(label) < 2**63 for label in labels):
            return {}
        renamed: dict[Hashable, int | str] = {}
        texts: set[str] = set()
        for label in labels:
            name = _name(label)
            while str(name) in texts:
                name = f"{name}'"
            texts.add(str(name))
            renamed[label] = name
        return renamed


def _name(label: Any) -> int | str:
    whole = isinstance(label, Integral) and not isinstance(label, bool)
    return int(label) if whole and abs(int(label)) < 2**63 else valid_text(str(label))


def colors_edges(algorithm: str | None) -> bool:
    return algorithm is not None and algorithm in CATALOG and CATALOG[algorithm].colors_edges
