"""Runs a scenario, and keeps its folder true however the run ends."""

import sqlite3
import time
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict, fields
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path
from typing import Any

import actors
import algorithms
from actors import Figures, Observer, Result, RunError
from algorithms import CheckFailed, ColoringResult
from scenarios.inputs import InputError, write_coloring
from scenarios.runs import _folder
from scenarios.runs._graph_size import graph_size
from scenarios.runs._materials import Materials, gather
from scenarios.runs._reader import Run
from scenarios.runs._scenario import Scenario
from scenarios.runs._trace import TraceWriter
from scenarios.runs._values import plain, plain_number, to_json

#: With trace="auto", messages are kept on graphs of at most so many edges.
SMALL_GRAPH = 2_000

#: The fields of a scenario that go to `actors.run`, and into run.json, as they are.
PLAIN_OPTIONS = (
    "bit_limit", "seed", "jitter", "virtual_time", "max_rounds", "time_limit", "workers",
)  # fmt: skip

_OTHER_OPTIONS = ("graph", "algorithm", "lists", "compact", "model", "delay_seed")
_LAST_ROUND = 10**4000  # JSON readers refuse much longer numbers
_ITEMS_RECORDED = 1_000


def version() -> str:
    try:
        return metadata.version("roundwise")
    except metadata.PackageNotFoundError:
        return "unknown"


def execute(
    scenario: Scenario, out: Path | None, overwrite: bool, observers: Sequence[Observer]
) -> Run:
    if scenario.trace not in ("auto", "none", "events", "messages"):
        raise InputError(f"trace is auto, none, events or messages, not {scenario.trace!r}")
    if out is not None:
        _folder.check_target(out, overwrite)
    materials = gather(scenario)
    recorder = _Recorder(scenario, materials, out, overwrite)
    try:
        try:
            result = _run(scenario, materials, [recorder, *observers])
        except sqlite3.Error as error:
            raise _cannot_write(recorder.folder, error) from None
        return Run(recorder.complete(result))
    except BaseException as error:
        if recorder.folder is not None:
            recorder.abandon(error)
            vars(error)["folder"] = recorder.folder
            error.add_note(f"The run folder is {recorder.folder}")
        elif isinstance(error, ValueError | TypeError) and not isinstance(error, InputError):
            raise InputError(str(error)) from None
        raise


def _run(
    scenario: Scenario, materials: Materials, observers: list[Observer]
) -> Result | ColoringResult:
    options = {name: getattr(scenario, name) for name in PLAIN_OPTIONS}
    options |= {"ids": materials.ids, "faults": materials.faults, "observers": observers}
    if scenario.max_rounds is None:
        options["max_rounds"] = _LAST_ROUND
    if scenario.model is not None:
        options["model"] = scenario.model
    if materials.program:
        return actors.run(
            materials.graph, materials.program.run, inputs=materials.inputs, **options
        )
    assert materials.algorithm
    for name in scenario.parameters.keys() & {*options, *_OTHER_OPTIONS}:
        raise InputError(f"{name} is no parameter of an algorithm; it is an option of its own")
    return algorithms.color(
        materials.graph,
        materials.algorithm,
        lists=materials.lists,
        compact=scenario.compact,
        **scenario.parameters,
        **options,
    )


class _Recorder(Observer):
    """Makes the folder only once the run starts, so that refused input leaves none."""

    def __init__(
        self, scenario: Scenario, materials: Materials, out: Path | None, overwrite: bool
    ) -> None:
        self._materials = materials
        self._out, self._overwrite = out, overwrite
        self.folder: Path | None = None
        self._record = _first_record(scenario, materials)
        self._began = time.monotonic()
        self._trace = trace = TraceWriter()
        # Only the hooks that are set get called, so what is not kept costs nothing.
        hooks: dict[str, dict[str, Any]] = {
            "none": {},
            "events": {"event": trace.event},
            "messages": {"event": trace.event_among_messages, "message": trace.message},
        }
        vars(self).update(hooks[self._record["trace"]], round_closed=trace.round_closed)

    @contextmanager
    def _writing(self) -> Iterator[Path]:
        assert self.folder
        try:
            yield self.folder
        except (OSError, sqlite3.Error, InputError) as error:
            raise _cannot_write(self.folder, error) from None

    def started(self, ids: Mapping[Hashable, int]) -> None:
        materials = self._materials
        title = f"{Path(materials.source).name}-{self._record['figures']['algorithm']}"
        self.folder = _folder.create(self._out, self._overwrite, title)
        with self._writing() as folder:
            _folder.write_record(folder, self._record, final=False)
            materials.save(folder, ids)
            named = {materials.names[label]: id for label, id in ids.items()}
            self._trace.open(folder / _folder.TRACE, named)

    def finished(self, figures: Figures) -> None:
        counted = {it.name: getattr(figures, it.name) for it in fields(Figures)}
        self._record["figures"] |= counted | {"phases": list(map(asdict, figures.phases))}

    def complete(self, result: Result | ColoringResult) -> Path:
        with self._writing() as folder:
            self._save_result(folder, result)
            self._trace.close()
            if isinstance(result, ColoringResult) and not result.verified:
                self._conclude("failed", f"the coloring is not valid: {result.verdict}")
            else:
                self._conclude("done", None)
        return folder

    def abandon(self, error: BaseException) -> None:
        """Save what can be saved. `error` is what the user must hear of, so nothing is raised."""
        with suppress(RunError), self._writing():
            self._trace.close()
        with suppress(RunError), self._writing() as folder:
            if isinstance(error, CheckFailed):
                self._save_result(folder, error.result)
        with suppress(RunError), self._writing():
            if isinstance(error, KeyboardInterrupt):
                self._conclude("interrupted", None)
            else:
                self._conclude("failed", str(error) or type(error).__name__)

    def _conclude(self, status: str, error: str | None) -> None:
        assert self.folder
        seconds = round(time.monotonic() - self._began, 3)
        self._record |= {"status": status, "error": error and error[:4000], "seconds": seconds}
        _folder.write_record(self.folder, self._record, final=True)

    def _save_result(self, folder: Path, result: Result | ColoringResult) -> None:
        materials, figures = self._materials, self._record["figures"]
        name = materials.names
        figures["crashed"] = [name[label] for label in result.crashed]
        if isinstance(result, Result):
            outputs = {str(name[label]): output for label, output in result.outputs.items()}
            (folder / _folder.OUTPUTS).write_text(to_json(outputs) + "\n", encoding="utf-8")
            return
        colors: dict[Any, Any]
        if materials.colors_edges:
            id_of = result.ids.__getitem__
            edges = {tuple(sorted(edge, key=id_of)): edge for edge in materials.graph.edges}
            colors = {
                (name[u], name[v]): result.coloring.get(edges[u, v])
                for u, v in sorted(edges, key=lambda edge: tuple(map(id_of, edge)))
            }
        else:
            colors = {name[label]: result.coloring.get(label) for label in result.ids}
        write_coloring(folder / _folder.COLORING, colors, edges=materials.colors_edges)
        figures |= _coloring_figures(result, materials)


def _cannot_write(folder: Path | None, error: Exception) -> RunError:
    return RunError(
        f"cannot write to {folder}: {getattr(error, 'strerror', None) or error}. Free some space,"
        " choose another --out, or keep less with --trace"
    )


def _first_record(scenario: Scenario, materials: Materials) -> dict[str, Any]:
    graph, program, name = materials.graph, materials.program, materials.names
    size = graph_size(graph)
    entry = algorithms.CATALOG.get(materials.algorithm or "")
    model = str(scenario.model or (entry.model if entry else "congest")).lower()
    faults = materials.faults
    settings = {
        "graph": materials.source,
        "algorithm": materials.algorithm,
        "parameters": plain(scenario.parameters),
        "compact": scenario.compact,
        "program": program and program.name,
        "program_origin": program and program.origin,
        "lists": materials.lists is not None,
        "inputs": materials.inputs is not None,
        "trace": scenario.trace,
        "model": model,
        "ids": scenario.ids if isinstance(scenario.ids, str) else "given",
        **{option: plain(getattr(scenario, option)) for option in PLAIN_OPTIONS},
        "faults": {
            "loss": faults.loss,
            "cuts": [[name[u], name[v], round] for (u, v), round in faults.cuts.items()],
            "crashes": [[name[node], round] for node, round in faults.crashes.items()],
        },
    }
    automatic = "messages" if size["edges"] <= SMALL_GRAPH else "events"
    return {
        "format_version": _folder.FORMAT_VERSION,
        "roundwise_version": version(),
        "started": datetime.now(UTC).isoformat(timespec="seconds"),
        "seconds": None,
        "status": "unfinished",
        "error": None,
        "trace": automatic if scenario.trace == "auto" else scenario.trace,
        "settings": settings,
        "figures": {
            "algorithm": program.name if program else materials.algorithm,
            "model": model,
            **size,
        },
    }


def _coloring_figures(result: ColoringResult, materials: Materials) -> dict[str, Any]:
    name, verdict = materials.names, result.verdict

    def named(item: Any) -> Any:
        return [name[end] for end in item] if materials.colors_edges else name[item]

    findings = {}
    for kind in ("conflicts", "uncolored", "outside_list", "left_out"):
        items = getattr(verdict, kind)
        first = items[:_ITEMS_RECORDED]
        listed = [list(map(named, it)) if kind == "conflicts" else named(it) for it in first]
        findings[kind] = {"count": len(items), "first": listed}
    return {
        "parameters": {key: plain_number(value) for key, value in result.parameters.items()},
        "computed_parameters": list(result.computed),
        "colors": result.colors,
        "color_space": result.color_space,
        "colors_edges": materials.colors_edges,
        "round_bound": result.round_bound,
        "recursion_edges": list(result.recursion_edges),
        "verified": result.verified,
        "verdict": findings | {"problems": list(verdict.problems)},
    }
