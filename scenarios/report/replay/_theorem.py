"""Theorem 1.1 in a run: each node's list against its out-degree, level by level.

The theorem is about a run of `recursive-list`. A program that runs the block of that name on the
whole graph, as the lesson does, says so by logging the event "recursive-list" with its
`color_space`, `r` and `eps`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from scenarios.report._text import label_key
from scenarios.report.replay._logs import Line

ALGORITHM = "recursive-list"


class Standing(NamedTuple):
    colors: int
    out_degree: int


@dataclass(frozen=True)
class Stage:
    """The start of the recursion, or the end of one of its levels."""

    level: int
    round: int
    #: (2+ε) to the number of levels to come. A list must exceed so many colors for each arrow.
    factor: Fraction
    #: By label.
    nodes: dict[str, Standing]

    @cached_property
    def holding(self) -> set[str]:
        """The nodes whose lists are long enough."""
        return {
            label for label, it in self.nodes.items() if it.colors > self.factor * it.out_degree
        }


@dataclass(frozen=True)
class Theorem:
    color_space: int
    r: int
    eps: Fraction
    #: The start, and as many levels as the logs tell of all drawn nodes.
    stages: list[Stage]

    @property
    def factor(self) -> Fraction:
        return (2 + self.eps) ** self.r


def as_told(record: Mapping[str, Any], lines: Sequence[Line]) -> Mapping[str, Any]:
    """Return run.json; for a program that logged the event, as of a run of the algorithm."""
    logged = next((it.record for it in lines if it.record["event"] == ALGORITHM), None)
    if not (logged and record["settings"].get("program") and _parameters(logged, logged)):
        return record
    settings = {"program": None, "algorithm": ALGORITHM, "given_orientation": True}
    figures = {"color_space": logged["color_space"], "parameters": logged}
    return {
        **record,
        "settings": record["settings"] | settings,
        "figures": record["figures"] | figures,
    }


def read_theorem(
    told: Mapping[str, Any], lines: Sequence[Line], labels: Sequence[str]
) -> Theorem | None:
    """Return None unless the run, as `as_told` gives it, is one of the theorem."""
    settings, figures = told["settings"], told["figures"]
    parameters = _parameters(figures, figures.get("parameters") or {})
    if settings.get("algorithm") != ALGORITHM or settings.get("program") or not parameters:
        return None
    color_space, r, eps = parameters
    stages: list[dict[str, Standing]] = [{} for _ in range(r + 1)]
    rounds = [0] * (r + 1)
    for logged in (line.record for line in lines):
        label, event, level = label_key(logged["node"]), logged["event"], logged.get("level")
        if type(level) is not int or not 1 <= level <= r:
            continue
        if event in ("level", "alone") and level == 1:
            stages[0][label] = Standing(logged["list_size"], logged.get("out_degree", 0))
        if event == "reduced":
            stages[level][label] = Standing(logged["list_size"], logged["out_degree"])
            rounds[level] = logged["round"]
        elif event == "alone":  # it takes its lowest color at once
            for later in range(level, r + 1):
                stages[later][label] = Standing(1, 0)
                rounds[later] = max(rounds[later], logged["round"])
    complete = [
        Stage(level, rounds[level], (2 + eps) ** (r - level), nodes)
        for level, nodes in enumerate(stages)
        if labels and len(nodes) == len(labels)
    ]
    return Theorem(color_space, r, eps, complete)


def _parameters(
    figures: Mapping[str, Any], parameters: Mapping[str, Any]
) -> tuple[int, int, Fraction] | None:
    try:
        color_space, r = figures["color_space"], parameters["r"]
        eps = Fraction(str(parameters["eps"]))
    except (KeyError, ValueError, ZeroDivisionError):
        return None
    fits = type(color_space) is type(r) is int and color_space > 0 and 1 <= r <= 64 and 0 < eps <= 1
    return (color_space, r, eps) if fits else None
