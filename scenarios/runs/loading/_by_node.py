"""What a scenario gives each node: lists, fixed colors and inputs, from files or from dicts."""

import json
import os
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from scenarios.folders import Folder
from scenarios.folders._exact import ExactInputs, exact_copy
from scenarios.folders._layout import is_folder
from scenarios.folders._values import to_json
from scenarios.inputs import InputError, ReadOptions, read_coloring, read_lists, read_text
from scenarios.inputs._errors import counted
from scenarios.inputs._labels import integer_or_text

if TYPE_CHECKING:
    import networkx as nx


class ByNode:
    """Resolves keys to the graph's labels, or with `edges` to pairs of them. Collects notices."""

    def __init__(self, graph: "nx.Graph[Any]", options: ReadOptions, edges: bool = False) -> None:
        self._graph, self._options, self._edges = graph, options, edges
        self._by_text: dict[str, Hashable] = {}
        self.notices: list[str] = []

    def label(self, given: Any) -> Any:
        if given in self._graph:
            return given
        if not self._by_text:
            self._by_text.update((str(node), node) for node in self._graph)
        if str(given) not in self._by_text:
            raise InputError(f"the graph has no node {given!r}")
        return self._by_text[str(given)]

    def _key(self, given: Any, what: str) -> Any:
        if not self._edges:
            return self.label(given)
        ends = given.split(",") if isinstance(given, str) else given
        if not (isinstance(ends, list | tuple) and len(ends) == 2):
            raise InputError(f'{what} for edges have keys such as "u,v", not {given!r}')
        return tuple(map(self.label, ends))

    def lists(self, given: Any) -> dict[Any, Any] | None:
        if given is None:
            return None
        if isinstance(given, str | os.PathLike):
            graph, options = self._graph, self._options
            return read_lists(given, graph, options, edges=self._edges, notices=self.notices)
        entries = list(given.items())  # alive, so that id() tells a list that nodes share
        copies: dict[int, Any] = {}
        for key, colors in entries:
            if id(colors) not in copies:
                copies[id(colors)] = _list(key, colors)
        return {self._key(key, "lists"): copies[id(colors)] for key, colors in entries}

    def fixed(self, given: Any) -> dict[Any, Any] | None:
        if given is None:
            return None
        if isinstance(given, str | os.PathLike):
            if not is_folder(Path(given)):
                found = read_coloring(given, self._graph, self._options, notices=self.notices)
                if found.colors and found.edges != self._edges:
                    has, needs = ("edges", "nodes") if found.edges else ("nodes", "edges")
                    raise InputError(f"{given} fixes the colors of {has}, not of {needs}")
                self.notices += minus_one(given, found.colors.values())
                return found.colors
            if (saved := Folder(given).coloring()) is None:
                raise InputError(f"{given} holds no coloring")
            given = saved
        return self.colors(given)

    def colors(self, given: Mapping[Any, Any]) -> dict[Any, Any]:
        colors = {self._key(key, "colors"): _color(key, it) for key, it in given.items()}
        for edge in colors if self._edges else ():
            if not self._graph.has_edge(*edge):
                raise InputError(f"the graph has no edge {edge!r}")
        return colors

    def inputs(self, given: Any) -> dict[Any, Any] | None:
        """The program gets what a repeat would read back, and may change it without harm."""
        if given is None:
            return None
        given = read_inputs(given, self._options, self.notices)
        exact = isinstance(given, ExactInputs)
        copies: dict[Any, Any] = ExactInputs() if exact else {}
        for node, value in given.items():
            copy = exact_copy(value) if exact else json.loads(to_json(value))
            if not survives(value, copy):
                raise InputError(
                    f"the input of node {node!r} would not survive being saved as JSON; use"
                    " numbers, strings, lists, and dicts with string keys"
                )
            copies[self.label(node)] = copy
        return copies


class ByNumber(ByNode):
    """For a graph of integers that ranks have yet to read. They say whether it has the nodes."""

    def __init__(self, options: ReadOptions) -> None:
        unread: Any = None
        super().__init__(unread, options)

    def label(self, given: Any) -> Any:
        return integer_or_text(str(given))


def read_inputs(given: object, options: ReadOptions, notices: list[str]) -> Mapping[Any, Any]:
    """Return the inputs by label, from a JSON file or a mapping."""
    if isinstance(given, str | os.PathLike):
        try:
            given = json.loads(read_text(given, options, notices=notices))
        except (json.JSONDecodeError, RecursionError) as error:
            raise InputError(f"{given}: not JSON ({error})") from None
    if not isinstance(given, Mapping):
        raise InputError('inputs give each node a value, as in {"label": value}')
    return given


def survives(value: Any, copy: Any) -> bool:
    try:
        return bool(copy == value)
    except ValueError:  # an array
        return False


def minus_one(source: object, colors: Iterable[Any]) -> list[str]:
    """Return the notice, if any, for a color that may stand for none."""
    if not (count := sum(color == -1 for color in colors)):
        return []
    return [
        f"{source}: -1 is taken as a color like any other ({counted(count, 'time')}); if it stands"
        " for no color, leave those entries empty"
    ]


def _list(key: Any, colors: Any) -> Any:
    """What is no list stays as it is, for the algorithm to refuse."""
    if isinstance(colors, range | str | bytes) or not hasattr(colors, "__iter__"):
        return colors
    return [_color(key, it) for it in (colors.tolist() if hasattr(colors, "tolist") else colors)]


def _color(key: Any, color: Any) -> Any:
    if not isinstance(color, str):
        return color
    if not color:
        raise InputError(f"{key!r} is given a color with an empty name")
    return integer_or_text(color)  # as in files: coloring.csv could not tell "7" from 7
