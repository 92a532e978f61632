"""Inputs that are made for each graph, by a user's function or as a problem needs them."""

import inspect
from collections.abc import Callable, Mapping
from random import Random
from typing import Any, NamedTuple

import networkx as nx

from scenarios.runs.loading._programs import UserFiles, input_function

#: A function of (graph) or of (graph, random).
Inputs = Callable[..., Mapping[Any, Any]]


class InputMaker(NamedTuple):
    """Gives the inputs by node, for a graph and a seed. It raises only `InputError`."""

    make: Callable[["nx.Graph[Any]", int], dict[Any, Any]]
    #: Whether the seed matters.
    is_drawn: bool = True

    def __call__(self, graph: "nx.Graph[Any]", seed: int) -> dict[Any, Any]:
        return self.make(graph, seed)


def given_inputs(given: Inputs | str, files: UserFiles) -> InputMaker:
    """Return the inputs that the user names: "bits", or a function."""
    if given == "bits":
        return BITS
    make = input_function(given, files)
    function = files.function(given, "a function for inputs").run
    return InputMaker(make, is_drawn=len(inspect.signature(function).parameters) > 1)


def usual_inputs(problem: object) -> InputMaker | None:
    """Return the inputs that a shipped problem gets if the user names none."""
    return _USUAL.get(problem) if isinstance(problem, str) else None


def _source(graph: "nx.Graph[Any]", seed: int) -> dict[Any, bool]:
    return {list(graph)[seed % len(graph)]: True}


def _roots(graph: "nx.Graph[Any]", seed: int) -> dict[Any, bool]:
    components = nx.connected_components(graph.to_undirected(as_view=True))
    return {sorted(members)[seed % len(members)]: True for members in components}


def _bits(graph: "nx.Graph[Any]", seed: int) -> dict[Any, int]:
    """Half of the time one node stands against all others, which is agreement's hardest case."""
    random = Random(f"bits/{seed}")
    if random.random() < 0.5:
        return {v: random.getrandbits(1) for v in graph}
    usual = random.getrandbits(1)
    return dict.fromkeys(graph, usual) | {random.choice(list(graph)): 1 - usual}


#: Each node gets 0 or 1. The search knows that any bits will do, so it lists and shrinks them.
BITS = InputMaker(_bits)

_USUAL = {"distances": InputMaker(_source), "spanning-tree": InputMaker(_roots), "consensus": BITS}
