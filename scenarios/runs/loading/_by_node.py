"""What a scenario gives each node: lists, fixed colors and inputs, from files or from dicts."""

import json
import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from algorithms.problems import view_of
from scenarios.folders import Folder
from scenarios.folders._layout import is_folder
from scenarios.folders._typed_json import ExactInputs, exact_copy
from scenarios.folders._values import to_json
from scenarios.inputs import InputError, LoadedGraph, ReadOptions, read_coloring, read_lists
from scenarios.inputs._errors import counted
from scenarios.inputs._labels import integer_or_text
from scenarios.inputs.assignments._palette import parse_palette
from scenarios.inputs.text._json import read_json


class ByNode:
    """Resolves keys to the graph's labels, or with `edges` to pairs of them.

    The graph may have any form. None stands for an edge list of integers that ranks have yet to
    read; they say later whether it has the nodes.
    """

    def __init__(
        self,
        graph: Any,
        options: ReadOptions,
        edges: bool = False,
        notices: list[str] | None = None,
        found: LoadedGraph | None = None,
    ) -> None:
        #: What the graph was read from. Colors without labels follow the order of its nodes.
        self._found = found
        self._graph, self._options, self._edges = graph, options, edges
        self.notices = [] if notices is None else notices
        #: How each table was read, by its option.
        self.readings: dict[str, str | None] = {}

    @cached_property
    def _labels(self) -> set[Hashable]:
        return set(self._graph)

    @cached_property
    def _by_text(self) -> dict[str, Hashable]:
        return {str(node): node for node in self._graph}

    def label(self, given: Any) -> Any:
        label = self._label_if_any(given)
        if self._graph is not None and label not in self._labels:
            raise InputError(f"the graph has no node {given!r}")
        return label

    def _label_if_any(self, given: Any) -> Any:
        if self._graph is None:
            return integer_or_text(str(given))
        return given if given in self._labels else self._by_text.get(str(given), given)

    def for_color(self, options: Mapping[str, Any]) -> dict[str, Any]:
        """Read those of the options that give colors."""
        read: dict[str, Any]
        read = {name: self.coloring(options.get(name), name) for name in ("fixed", "previous")}
        read |= {
            "lists": self.lists(options.get("lists")),
            "colors": _palette(options.get("colors")),
        }
        return {name: value for name, value in read.items() if value is not None}

    def _key(self, given: Any, what: str, label: Callable[[Any], Any]) -> Any:
        if not self._edges:
            return label(given)
        ends = given.split(",") if isinstance(given, str) else given
        if not (isinstance(ends, list | tuple) and len(ends) == 2):
            raise InputError(f'{what} for edges have keys such as "u,v", not {given!r}')
        return tuple(map(label, ends))

    def lists(self, given: Any) -> dict[Any, Any] | None:
        if given is None:
            return None
        if isinstance(given, str | os.PathLike):
            graph, options = self._graph, self._options
            found = read_lists(given, graph, options, edges=self._edges, notices=self.notices)
            self.readings["lists"] = found.reading
            return found
        entries = list(given.items())  # alive, so that id() tells a list that nodes share
        copies: dict[int, Any] = {}
        for key, colors in entries:
            if id(colors) not in copies:
                copies[id(colors)] = _list(key, colors)
        return {self._key(key, "lists", self.label): copies[id(colors)] for key, colors in entries}

    def coloring(self, given: Any, option: str) -> dict[Any, Any] | None:
        """Read a dict, a file or a run folder. Only a previous coloring may have other nodes."""
        gone: list[Any] | None = [] if option == "previous" else None
        if given is None:
            return None
        if isinstance(given, str | os.PathLike) and not is_folder(Path(given)):
            found = read_coloring(
                given,
                self._graph,
                self._options,
                notices=self.notices,
                gone=gone,
                order=self._found.labels if self._found else None,
            )
            if found.colors and found.edges != self._edges:
                has, needs = ("edges", "nodes") if found.edges else ("nodes", "edges")
                raise InputError(f"{given} has the colors of {has}, not of {needs}")
            self.notices += minus_one(given, found.colors.values())
            self.readings[option] = found.reading
            ends = (name.split("–", 1) if self._edges else [name] for name in gone or ())
            labels = (tuple(map(integer_or_text, names)) for names in ends)
            keys = (key if self._edges else key[0] for key in labels)
            return found.colors | dict.fromkeys(keys)
        if isinstance(given, str | os.PathLike):
            if (saved := Folder(given).coloring()) is None:
                raise InputError(f"{given} holds no coloring")
            given = saved
        label = self.label if gone is None else self._label_if_any
        colors = {self._key(key, "colors", label): _color(key, it) for key, it in given.items()}
        edges = self._edges and self._graph is not None and gone is None
        if edges and (strangers := view_of(self._graph).match(colors, edges)[1]):
            raise InputError(f"the graph has no edge {strangers[0]!r}")
        return colors

    def ports(self, given: Any) -> dict[Any, Any] | None:
        if given is None:
            return None
        if isinstance(given, str | os.PathLike):
            given = read_json(given, self._options, self.notices)
        rows = given.values() if isinstance(given, Mapping) else [None]
        if not all(isinstance(row, list | tuple) for row in rows):
            raise InputError('ports list each node\'s neighbors, as in {"a": ["b", "c"]}')
        return {self.label(v): list(map(self.label, around)) for v, around in given.items()}

    def delays(self, given: Any) -> Any:
        if given is None or callable(given):
            return given
        if isinstance(given, str | os.PathLike):
            given = read_json(given, self._options, self.notices)
        try:
            rows = (
                [(*key, it) for key, it in given.items()] if isinstance(given, Mapping) else given
            )
            table = {(u, v, number): ticks for u, v, number, ticks in rows}
        except (TypeError, ValueError):
            raise InputError("delays are rows of [sender, receiver, number, ticks]") from None
        return {(self.label(u), self.label(v), k): ticks for (u, v, k), ticks in table.items()}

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


def read_inputs(given: object, options: ReadOptions, notices: list[str]) -> Mapping[Any, Any]:
    """Return the inputs by label, from a JSON file or a mapping."""
    if isinstance(given, str | os.PathLike):
        given = read_json(given, options, notices)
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


def _palette(given: Any) -> list[Any] | None:
    if given is None:
        return None
    return parse_palette(given) if isinstance(given, str) else list(_list("the palette", given))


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
