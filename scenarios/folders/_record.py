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
        "readings": by_table(loaded.readings),
        "figures": {
            "algorithm": settings["program"] or settings["algorithm"],
            "model": settings["model"],
            **loaded.size,
            **({"check": settings["check"]} if settings["check"] else {}),
        },
    }


def by_table(readings: Mapping[str, str | None]) -> dict[str, str]:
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
        "delays": _delays(loaded),
        **{name: getattr(options, name) is not None for name in (*PER_NODE, "script")},
    }
    unsaved = "read", "export", *options.values_for("script")  # graph.json and script.json do
    rest = (name for name in OPTIONS if name not in (*apart, *unsaved))
    return apart | {name: plain(getattr(options, name)) for name in rest}


def _delays(loaded: LoadedScenario) -> str | list[Any] | None:
    if loaded.delays:
        return f"{_layout.DELAYS}:{loaded.delays.name}"
    if not isinstance(table := loaded.options.delays, Mapping):
        return None
    return [[loaded.name(u), loaded.name(v), *plain([k, it])] for (u, v, k), it in table.items()]


def _kept(options: Options, size: dict[str, int]) -> tuple[str, bool]:
    """Return what the trace keeps, and whether shown state is among it."""
    if options.trace != "auto":
        return options.trace, options.trace != "none"
    searches = options.max_colors or options.colors or options.short_lists or options.fewest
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
    figures = {"verified": judgment.ok, "verdict": verdict}
    if loaded.check is None and loaded.program:  # a rule with a checker of its own
        figures["check"] = f"{loaded.program.name}.check"
    return figures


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
    counted = asdict(Figures(**{it.name: getattr(figures, it.name) for it in fields(Figures)}))
    if figures.network is None:
        del counted["network"]
    return counted


def result_figures(result: Result | ColoringResult, loaded: LoadedScenario) -> dict[str, Any]:
    figures = counted_figures(result)
    figures["crashed"] = list(map(loaded.name, result.crashed))
    if isinstance(result, ColoringResult):
        figures |= _coloring_figures(result, loaded)
    if history := getattr(result, "history", None):  # of a rule
        figures |= history.figures() | {"notes": figures.get("notes", {}) | dict(history.notes())}
    return figures


def _changes(changes: Any, named: Callable[[Any], Any]) -> dict[str, Any]:
    """Return the figures of --previous: who changed, from what to what, and who came or went."""
    changed = [(named(key), old, changes.changed_to[key]) for key, old in changes.changed.items()]
    return {
        "changed": _listed(changed, list),
        "new": _listed(changes.new, named),
        "gone": _listed(changes.gone, named),
    }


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
        "impossible": result.impossible and list(map(named, result.impossible.items)),
        "clique": list(map(named, result.clique)),
        "attempts": list(map(asdict, result.attempts)),
        "stopped": result.stopped,
        "notes": dict(result.notes),
        **(_changes(result.changes, named) if result.changes else {}),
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
