"""The content of run.json."""

import traceback
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, fields
from datetime import UTC, datetime
from typing import Any

import algorithms
from actors import Figures, Result, RunError
from algorithms import ColoringResult
from algorithms.problems import Judgment
from scenarios._options import OPTIONS, PER_NODE, Options
from scenarios.folders import _layout
from scenarios.folders._loaded import LoadedScenario, UserFunction
from scenarios.folders._values import plain, plain_number

#: With trace="auto", messages and shown state are kept on graphs of at most so many edges, and
#: twice as many nodes.
SMALL_GRAPH = 2_000
#: The same for messages, where a search or two hops multiply them.
_SMALL_BUSY_GRAPH = 300

_ITEMS_RECORDED = 1_000


def first_record(loaded: LoadedScenario) -> dict[str, Any]:
    settings = _settings(loaded)
    trace, state = _kept(loaded.options, loaded.size)
    return {
        "format_version": _layout.FORMAT_VERSION,
        "roundwise_version": _layout.version(),
        "started": datetime.now(UTC).isoformat(timespec="seconds"),
        "seconds": None,
        "status": "unfinished",
        "error": None,
        "trace": trace,
        "state": state,
        "settings": settings,
        "figures": {
            "algorithm": settings["program"] or settings["algorithm"],
            "model": settings["model"],
            **loaded.size,
            **reading_figures(loaded.readings),
            **({"check": settings["check"]} if settings["check"] else {}),
        },
    }


def reading_figures(readings: Mapping[str, str | None]) -> dict[str, str]:
    """The graph's reading has the key "reading", and any other one such as "lists_reading"."""
    return {
        "reading" if table == "graph" else f"{table}_reading": line
        for table, line in readings.items()
        if line
    }


def _settings(loaded: LoadedScenario) -> dict[str, Any]:
    """Each option's value; for those that have a file in the folder, whether they were given."""
    options, program = loaded.options, loaded.program
    entry = algorithms.CATALOG.get(options.algorithm or "")
    usual = "local" if options.distance == 2 else entry.model if entry else "congest"
    own = loaded.check if isinstance(loaded.check, UserFunction) else None
    apart = {
        "graph": loaded.source,
        "program": program and program.name,
        "program_origin": program and program.origin,
        "check": own.name if own else loaded.check,
        "checker": own and {"file": loaded.checker_file, "origin": own.origin},
        "model": (options.model or usual).lower(),
        "ids": options.ids if isinstance(options.ids, str) else "given",
        "faults": options.faults.relabeled(loaded.name).to_table(),
        **{name: getattr(options, name) is not None for name in PER_NODE},
    }
    rest = (name for name in OPTIONS if name not in (*apart, "read"))
    return apart | {name: plain(getattr(options, name)) for name in rest}


def _kept(options: Options, size: dict[str, int]) -> tuple[str, bool]:
    """Return what the trace keeps, and whether shown state is among it."""
    if options.trace != "auto":
        return options.trace, options.trace != "none"
    searches = options.max_colors is not None or options.short_lists or options.fewest
    busy = options.algorithm and (searches or options.distance == 2)
    messages = size["edges"] <= (_SMALL_BUSY_GRAPH if busy else SMALL_GRAPH)
    state = size["edges"] <= SMALL_GRAPH and size["nodes"] <= 2 * SMALL_GRAPH
    return "messages" if messages else "events", state


def _listed(items: Sequence[Any], named: Callable[[Any], Any]) -> dict[str, Any]:
    return {"count": len(items), "first": list(map(named, items[:_ITEMS_RECORDED]))}


def judgment_figures(judgment: Judgment, loaded: LoadedScenario) -> dict[str, Any]:
    name = loaded.name
    verdict = {
        "problems": list(judgment.problems),
        "nodes": _listed(judgment.nodes, name),
        "edges": _listed(judgment.edges, lambda edge: list(map(name, edge))),
    }
    return {"verified": judgment.ok, "verdict": verdict}


def failure(error: BaseException, loaded: LoadedScenario) -> dict[str, Any]:
    """Return what is known of the place of a failure."""
    known: dict[str, Any] = {"kind": type(error).__name__}
    if isinstance(error, RunError):
        for key in ("node", "receiver"):
            known[key] = loaded.name(getattr(error, key, None))
        known |= {key: plain(getattr(error, key, None)) for key in ("round", "bits", "value")}
        if error.__cause__:
            known["traceback"] = "".join(traceback.format_exception(error.__cause__))[-20_000:]
    return {key: value for key, value in known.items() if value is not None}


def counted_figures(figures: Figures) -> dict[str, Any]:
    """Return what the emulator counted, without the outputs of a result."""
    return asdict(Figures(**{it.name: getattr(figures, it.name) for it in fields(Figures)}))


def result_figures(result: Result | ColoringResult, loaded: LoadedScenario) -> dict[str, Any]:
    figures = counted_figures(result) | {"crashed": list(map(loaded.name, result.crashed))}
    return figures if isinstance(result, Result) else figures | _coloring_figures(result, loaded)


def _coloring_figures(result: ColoringResult, loaded: LoadedScenario) -> dict[str, Any]:
    named, verdict = loaded.named, result.verdict
    findings = {"conflicts": _listed(verdict.conflicts, lambda pair: list(map(named, pair)))}
    for kind in ("uncolored", "outside_list", "left_out"):
        findings[kind] = _listed(getattr(verdict, kind), named)
    # These are left out where they do not apply.
    further = {
        "tight_bound": result.tight_bound,
        "distance": result.distance == 2 and 2,
        "fixed": result.fixed,
        "search": result.search and asdict(result.search),
        "clique": list(map(named, result.clique)),
        "attempts": list(map(asdict, result.attempts)),
        "stopped": result.stopped,
        "notes": dict(result.notes),
    }
    return {
        "parameters": {key: plain_number(value) for key, value in result.parameters.items()},
        "computed_parameters": list(result.computed),
        "colors": result.colors,
        "color_space": result.color_space,
        "colors_edges": loaded.colors_edges,
        "round_bound": result.round_bound,
        "recursion_edges": list(result.recursion_edges),
        "verified": result.verified,
        "verdict": findings | {"problems": list(verdict.problems)},
        **{key: value for key, value in further.items() if value},
    }
