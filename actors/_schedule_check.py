"""A check that users can run on their own programs."""

import time
from collections.abc import Hashable
from copy import deepcopy
from typing import TYPE_CHECKING, Any

from actors._arguments._options import check_integer
from actors._errors import RunError, ScheduleDependence, TimeLimitExceeded
from actors._node import Program
from actors._observers import Observer
from actors._preview import preview
from actors._results import Result
from actors._run import run

if TYPE_CHECKING:
    import networkx as nx

_CLOCK_NOISE = 10  # a run may take so many times as long as another for no reason of its own


class _Transcript(Observer):
    def __init__(self) -> None:
        self.messages: list[tuple[int, int, int, str]] = []

    def message(self, round: int, sender: int, receiver: int, *details: Any) -> None:
        self.messages.append((round, sender, receiver, repr(details[1])))


def check_schedule_independence(
    graph: "nx.Graph[Any]", program: Program, *, schedules: int = 20, **options: Any
) -> Result:
    """Run a program under several random schedules, and return the result that they all gave.

    Nodes start, resume and get their frames in a different order each time, on a virtual clock.
    Outputs are compared by value. `options` are those of `run`; each run gets a copy of the
    inputs.

    >>> import networkx as nx
    >>> tickets = []
    >>> async def take_a_ticket(node):
    ...     tickets.append(node.id)  # shared by all nodes, which the model forbids
    ...     return len(tickets) % node.n
    >>> check_schedule_independence(nx.path_graph(9), take_a_ticket)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    actors._errors.ScheduleDependence: node ... returned ... under delay_seed=0 and ...

    Raises:
        ScheduleDependence: A message, an output or a figure differed between two schedules.
        RunError: The first run failed; or a later one hit a `time_limit` that the first came near.
    """
    check_integer("schedules", schedules, 2)
    if str(options.get("model")).lower() == "async":
        raise ValueError(
            "without rounds, results may depend on the delays; search the schedules with"
            " check(model='async')"
        )
    watching = options.pop("observers", ())

    def attempt(delay_seed: int) -> tuple[Result, _Transcript]:
        transcript = _Transcript()
        chosen = {"jitter": 1.0, "virtual_time": True, **options, "delay_seed": delay_seed}
        chosen |= {"inputs": deepcopy(options.get("inputs")), "observers": [transcript, *watching]}
        return run(graph, program, **chosen), transcript

    began = time.monotonic()
    first, expected = attempt(0)
    plausible = _CLOCK_NOISE * (time.monotonic() - began)
    first_outputs = deepcopy(list(first.outputs.values()))  # later runs may change shared objects
    for seed in range(1, schedules):
        try:
            result, transcript = attempt(seed)
        except RunError as error:
            if isinstance(error, TimeLimitExceeded) and options["time_limit"] < plausible:
                raise
            raise _dependence("the run", "succeeded", f"failed ({error})", seed) from error
        labels = {id: label for label, id in first.ids.items()}
        if differing := set(expected.messages) ^ set(transcript.messages):
            edge = round, sender, receiver = min(differing)[:3]
            sent = [
                next((it[3] for it in each.messages if it[:3] == edge), "nothing")
                for each in (expected, transcript)
            ]
            who = f"in round {round}, node {labels[sender]!r} sent node {labels[receiver]!r}"
            raise _dependence(who, sent[0][:60], sent[1][:60], seed, labels[sender], round)
        for (label, output), before in zip(result.outputs.items(), first_outputs, strict=True):
            if _comparable(output) != _comparable(before):
                who = f"node {label!r} returned"
                raise _dependence(who, preview(before), preview(output), seed, label)
        for name in ("rounds", "phases", "counts"):
            if getattr(result, name) != getattr(first, name):
                values = [preview(getattr(it, name)) for it in (first, result)]
                raise _dependence(f"{name} came to", values[0], values[1], seed)
    return first


def _comparable(value: Any) -> Any:
    """Return a stand-in for which ``==`` compares content: also for arrays, NaN and instances of
    classes that define no equality."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: _comparable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_comparable, value))
    if isinstance(value, float):
        return repr(value)
    has_equality = any("__eq__" in vars(kind) for kind in type(value).__mro__[:-1])
    if not has_equality and not (value is None or callable(value)):
        return type(value).__qualname__, _comparable(value.__getstate__())
    return value


def _dependence(
    what: str, one: str, other: str, seed: int, node: Hashable = None, round: int | None = None
) -> ScheduleDependence:
    error = ScheduleDependence(
        f"{what} {one} under delay_seed=0 and {other} under delay_seed={seed}. Do nodes share a"
        " global or a mutable object, read the clock, or draw from `random` and not `node.random`?",
        round=round,
    )
    error.node = node
    return error
