"""A user's program with its parameters and its checker, ready to be run many times."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import networkx as nx

import actors
from algorithms.dynamic import is_rule
from algorithms.problems import Checker, Judgment, judge
from scenarios.folders._loaded import Program, UserFunction
from scenarios.inputs import InputError
from scenarios.runs._keywords import with_keywords
from scenarios.runs.loading._loader import require_check


@dataclass(frozen=True)
class Subject:
    name: str
    program: Program
    problem: str | Checker | None
    max_colors: int | None
    #: Whether crashed nodes are excused, and only the others judged.
    survivors: bool = False

    @classmethod
    def of(
        cls,
        program: UserFunction,
        parameters: Mapping[str, Any],
        check: str | UserFunction | None,
        max_colors: int | None,
        has_inputs: bool,
    ) -> Self:
        if not (callable(program.run) or is_rule(program.run)):
            raise InputError(f"a program is an `async def`, not {program.run!r:.60}")
        problem = check.run if isinstance(check, UserFunction) else check
        bound = with_keywords(program.run, parameters)
        if problem is None and is_rule(bound):
            problem = bound.check
        if problem is not None:
            require_check(problem, max_colors, has_inputs)
        elif max_colors is not None:
            raise InputError("max_colors bounds the colors that are checked; check for coloring")
        return cls(program.name, bound, problem, max_colors)

    @property
    def problem_name(self) -> str:
        return str(getattr(self.problem, "__name__", self.problem))

    def judge(
        self,
        graph: "nx.Graph[Any]",
        result: actors.Result,
        inputs: Mapping[Any, Any] | None,
        weighted: bool,
    ) -> Judgment | None:
        if self.problem is None:
            return None
        return judge(
            self.problem,
            graph,
            result.outputs,
            ids=result.ids,
            ports=result.ports,
            inputs=inputs,
            crashed=result.crashed,
            weight="weight" if weighted else None,
            directed=graph.is_directed(),
            max_colors=self.max_colors,
            figures=result,
            survivors=self.survivors,
        )


def require_count(least: int, **values: object) -> None:
    for name, value in values.items():
        if value is not None and (type(value) is not int or value < least):
            raise InputError(f"{name} must be an integer of at least {least}, not {value!r}")


def require_options(options: Mapping[str, Any]) -> None:
    """A wrong option would fail every run alike, so it is tried once on a graph without nodes."""

    async def idle(_: actors.Node) -> None:
        pass

    try:
        actors.run(nx.Graph(), idle, **options)
    except (ValueError, TypeError) as error:
        raise InputError(str(error)) from None
