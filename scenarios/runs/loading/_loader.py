"""Reading a scenario's files, and resolving its labels."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from algorithms.dynamic import is_rule
from algorithms.problems import require_problem, view_of
from scenarios._options import OPTIONS, Options
from scenarios._terminal import notice
from scenarios.folders._loaded import LoadedScenario, UserFunction
from scenarios.folders._typed_json import ExactInputs, exact_copy
from scenarios.inputs import InputError, LoadedGraph
from scenarios.inputs._graph_size import graph_size
from scenarios.runs.loading._by_node import ByNode, read_inputs, survives
from scenarios.runs.loading._changes import load_changes, refuse_changes
from scenarios.runs.loading._graphs import held_form, weights_left_out
from scenarios.runs.loading._programs import UserFiles, input_function, is_function


class Loader:
    """Loads all but the graph at once, since the ranks of a job may read that by themselves."""

    def __init__(self, options: Options) -> None:
        weight = options.read.weight if options.weight is None else options.weight
        links: dict[str, Any] = {
            "weight": weight,
            "directed": bool(options.directed or options.read.directed),
        }
        options = replace(options, read=replace(options.read, **links), **links)
        _refuse_mixture(options)
        if options.ports is not None and options.ids == "natural":
            options = replace(options, ids="ports")
        self._files = UserFiles()
        program = None if options.program is None else self._files.program(options.program)
        if program and is_rule(program.run) and isinstance(program.run.check, str):
            options = replace(options, check=options.check or program.run.check)
        if program and options.max_colors is not None and options.check is None:
            raise InputError(
                "--max-colors bounds the colors that are checked; add --check coloring"
            )
        if program is None:
            options = replace(options, algorithm=options.algorithm or "kuhn")
        if check := self._files.check(options.check):
            problem = check if isinstance(check, str) else check.run
            require_check(problem, options.max_colors, options.inputs is not None)
        delays = None
        if is_function(options.delays):
            delays = self._files.function(options.delays, "a function for delays")
            options = replace(options, delays=delays.run)
        source = os.fspath(options.graph) if isinstance(options.graph, str | os.PathLike) else ""
        self.planned = LoadedScenario(options, program, check, delays, source)
        if not self.planned.follows_rule:
            refuse_changes(vars(options))
        #: To be shown with those of the graph, once it is certain how that is read.
        self.more_notices: list[str] = []
        self._table_notices: list[str] = []

    def load(self) -> LoadedScenario:
        """Read the graph and all that is given per node. Notices go to standard error."""
        options = self.planned.options
        source, found, script = load_changes(
            vars(options), options.graph, options.read, options.seed
        )
        graph = view_of(held_form(found))
        graph.use_natural_keys()  # so that ranks and a repeat name each edge alike
        loaded = self._with_tables(graph, found)
        self.remarks(found.notices, found.weight_names)
        return replace(
            loaded,
            options=replace(loaded.options, script=script),
            source=source,
            view=graph,
            size=graph_size(graph),
            positions=found.positions,
            table=found.table,
            readings={"graph": found.reading, **loaded.readings},
        )

    def for_ranks(self) -> LoadedScenario:
        """Read all but the graph."""
        return self._with_tables(None, None)

    def remarks(self, of_graph: Iterable[str], weight_names: tuple[str, ...]) -> None:
        """Show the notices of reading."""
        planned, texts = self.planned, [*of_graph, *self._table_notices]
        if planned.program:
            texts += weights_left_out(weight_names)
        texts += _unsaved(planned)
        for text in dict.fromkeys(texts + self.more_notices):
            notice(text)

    def _with_tables(self, graph: Any, found: LoadedGraph | None) -> LoadedScenario:
        options = self.planned.options
        by_node = ByNode(
            graph,
            options.read,
            self.planned.colors_edges,
            self._table_notices,
            found,
        )
        ids = options.ids
        if is_function(options.inputs):
            make = input_function(options.inputs, self._files)
            inputs: Any = ExactInputs(make(graph.to_networkx(), options.seed))
        else:
            inputs = self._inputs
        options = replace(
            options,
            **by_node.for_color(vars(options)),
            inputs=by_node.inputs(inputs),
            ports=by_node.ports(options.ports),
            delays=by_node.delays(options.delays),
            ids=ids if isinstance(ids, str) else {by_node.label(v): id for v, id in ids.items()},
            faults=options.faults.relabeled(by_node.label),
        )
        return replace(self.planned, options=options, readings=by_node.readings)

    @cached_property
    def _inputs(self) -> Mapping[Any, Any] | None:
        """Read once, since they may come from a pipe."""
        options = self.planned.options
        given = options.inputs
        return None if given is None else read_inputs(given, options.read, self._table_notices)


def require_check(problem: Any, max_colors: int | None, has_inputs: bool) -> None:
    try:
        require_problem(problem, max_colors=max_colors, has_inputs=has_inputs)
    except ValueError as error:
        raise InputError(str(error)) from None


def _refuse_mixture(options: Options) -> None:
    """Refuse an algorithm's options for a program, and a program's for an algorithm."""
    foreign = options.values_for("program" if options.program is None else "color")
    given = [name for name, value in foreign.items() if value not in (None, OPTIONS[name].default)]
    if options.program is None:
        if "inputs" in given:
            raise InputError("inputs are for a program of your own; an algorithm takes lists")
        if given:
            raise InputError(
                f"{given[0]} is for a program of your own; the coloring algorithms know no weights"
                " or directions, and are always checked"
            )
    elif given := ["algorithm"] * bool(options.algorithm) + [k for k in given if k != "max_colors"]:
        raise InputError(
            f"a program of your own takes inputs and parameters, and no {' or '.join(given)}"
        )


def _unsaved(planned: LoadedScenario) -> list[str]:
    reasons = [
        f"{function.name} is no top-level function of a file"
        for function in (planned.program, planned.check, planned.delays)
        if isinstance(function, UserFunction) and function.source is None
    ]
    reasons += [
        f"the parameter {name} is no plain value"
        for name, value in planned.options.parameters.items()
        if planned.program and not survives(value, exact_copy(value))
    ]
    return [f"{reason}, so no repeat is saved" for reason in reasons]
