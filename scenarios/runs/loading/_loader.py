"""Reading a scenario's files, and resolving its labels."""

import os
from collections.abc import Mapping
from dataclasses import fields, replace
from functools import cached_property
from typing import Any

from actors import Faults
from algorithms.problems import require_problem
from scenarios._settings import COLOR_SETTINGS, PROGRAM_SETTINGS, SETTINGS
from scenarios._terminal import notice
from scenarios.folders._exact import exact_copy
from scenarios.folders._loaded import LoadedScenario, UserFunction
from scenarios.inputs import InputError
from scenarios.runs._fields import ScenarioFields
from scenarios.runs._performing import on_graph
from scenarios.runs.loading._by_node import ByNode, ByNumber, read_inputs, survives
from scenarios.runs.loading._graphs import read_graph, weights_left_out
from scenarios.runs.loading._needs import needs_networkx, needs_whole_graph
from scenarios.runs.loading._programs import UserFiles

_OF_ALGORITHMS = {"algorithm", "lists", "fixed", *COLOR_SETTINGS} - {"max_colors"}
_OF_PROGRAMS = {"check", *PROGRAM_SETTINGS}


class Loader:
    """Loads all but the graph at once, since the ranks of a job may read that by themselves."""

    def __init__(self, scenario: ScenarioFields) -> None:
        weight = scenario.read.weight if scenario.weight is None else scenario.weight
        directed = bool(scenario.directed or scenario.read.directed)
        self.read = replace(scenario.read, weight=weight, directed=directed)
        self.scenario = scenario = replace(scenario, weight=weight, directed=directed)
        self.more_notices: list[str] = []
        self._input_notices: list[str] = []
        _refuse_mixture(scenario)
        files = UserFiles()
        program = None if scenario.program is None else files.program(scenario.program)
        check = files.check(scenario.check)
        if check:
            problem = check if isinstance(check, str) else check.run
            require_check(problem, scenario.max_colors, scenario.inputs is not None)
        settings = {
            name: getattr(scenario, name) for name in (*SETTINGS, "parameters", "trace", "model")
        }
        settings["ids"] = scenario.ids if isinstance(scenario.ids, str) else "given"
        self.planned = LoadedScenario(
            source=os.fspath(it) if isinstance(it := scenario.graph, str | os.PathLike) else "",
            graph=None,
            size={},
            positions=None,
            algorithm=None if program else scenario.algorithm or "kuhn",
            program=program,
            check=check,
            lists=None,
            fixed=None,
            inputs=None,
            ids=scenario.ids,
            faults=Faults(),
            settings=settings,
        )

    @property
    def _given(self) -> dict[str, Any]:
        given = {it.name: getattr(self.scenario, it.name) for it in fields(self.scenario)}
        return {**self.scenario.parameters, **given}

    def needs_whole_graph(self) -> str | None:
        return needs_whole_graph(self.planned.algorithm, self._given)

    @cached_property
    def _inputs(self) -> Mapping[Any, Any] | None:
        """Read once, since they may come from a pipe."""
        given = self.scenario.inputs
        return None if given is None else read_inputs(given, self.read, self._input_notices)

    def remarks(self, weight_names: tuple[str, ...]) -> list[str]:
        """The notices that concern a program."""
        planned = self.planned
        if not planned.program:
            return []
        unsaved = _unsaved(planned.program, planned.check, self.scenario.parameters)
        return self._input_notices + weights_left_out(weight_names) + unsaved

    def load(self) -> LoadedScenario:
        """Read the graph and all that is given by node. Notices go to standard error."""
        scenario = self.scenario
        source, found = read_graph(scenario.graph, self.read, scenario.seed)
        planned = replace(self.planned, source=source, positions=found.positions)
        notices = list(found.notices)
        if found.arrays is not None and not needs_networkx(planned.algorithm, self._given):
            loaded = on_graph(planned, found.arrays)
        else:
            by_node = ByNode(found.graph, self.read, planned.colors_edges)
            loaded = self._with_labels(on_graph(planned, found.graph), by_node)
            notices += by_node.notices
        for text in (*notices, *self.remarks(found.weight_names), *self.more_notices):
            notice(text)
        return loaded

    def for_ranks(self) -> LoadedScenario:
        """Read all but the graph."""
        return self._with_labels(self.planned, ByNumber(self.read))

    def _with_labels(self, loaded: LoadedScenario, by_node: ByNode) -> LoadedScenario:
        scenario = self.scenario
        label, ids, faults = by_node.label, scenario.ids, scenario.faults
        return replace(
            loaded,
            lists=by_node.lists(scenario.lists),
            fixed=by_node.fixed(scenario.fixed),
            inputs=by_node.inputs(self._inputs),
            ids={label(v): id for v, id in ids.items()} if isinstance(ids, Mapping) else loaded.ids,
            faults=Faults(
                faults.loss,
                {(label(u), label(v)): round for (u, v), round in faults.cuts.items()},
                {label(node): round for node, round in faults.crashes.items()},
            ),
        )


def require_check(problem: Any, max_colors: int | None, has_inputs: bool) -> None:
    try:
        require_problem(problem, max_colors=max_colors, has_inputs=has_inputs)
    except ValueError as error:
        raise InputError(str(error)) from None


def _refuse_mixture(scenario: ScenarioFields) -> None:
    foreign = _OF_PROGRAMS if scenario.program is None else _OF_ALGORITHMS
    given = [
        it.name
        for it in fields(scenario)
        if it.name in foreign and getattr(scenario, it.name) not in (None, it.default)
    ]
    if scenario.program is None:
        if scenario.inputs is not None:
            raise InputError("inputs are for a program of your own; an algorithm takes lists")
        if given:
            raise InputError(
                f"{given[0]} is for a program of your own; the coloring algorithms know no weights"
                " or directions, and are always checked"
            )
    elif given:
        raise InputError(
            f"a program of your own takes inputs and parameters, and no {' or '.join(given)}"
        )
    elif scenario.max_colors is not None and scenario.check is None:
        raise InputError("--max-colors bounds the colors that are checked; add --check coloring")


def _unsaved(
    program: UserFunction, check: str | UserFunction | None, parameters: Mapping[str, Any]
) -> list[str]:
    reasons = [
        f"{it.name} is no top-level function of a file"
        for it in (program, check)
        if isinstance(it, UserFunction) and it.source is None
    ]
    reasons += [
        f"the parameter {name} is no plain value"
        for name, value in parameters.items()
        if not survives(value, exact_copy(value))
    ]
    return [f"{reason}, so no repeat is saved" for reason in reasons]
