"""Whether a run can take its graph in arrays, and whether ranks can share it."""

from collections.abc import Mapping
from typing import Any

from actors import Faults
from algorithms import CATALOG
from algorithms.problems import PROBLEMS
from scenarios.folders._loaded import colors_edges

_BY_NETWORKX = (
    "lists", "fixed", "inputs", "check", "schedules", "weight", "directed", "faults", "max_colors",
    "short_lists", "steps", "fewest",
)  # fmt: skip


def needs_networkx(algorithm: str | None, options: Mapping[str, Any]) -> str | None:
    """Name what keeps a run from taking its graph in arrays, if anything does."""
    return _simulation(algorithm, options) or _other_need(algorithm, options)


def needs_whole_graph(algorithm: str | None, options: Mapping[str, Any]) -> str | None:
    """Name what keeps ranks from each holding a part of the graph, if anything does."""
    if options.get("faults") and (simulation := _simulation(algorithm, options)):
        return f"{simulation} under faults"  # its conflicts are listed in the order of networkx
    served = ["inputs", "faults"]
    if options.get("check") in [name for name, it in PROBLEMS.items() if it.is_local]:
        served += ["check", "max_colors"]
    return _other_need(algorithm, {**options, **dict.fromkeys(served)})


def _simulation(algorithm: str | None, options: Mapping[str, Any]) -> str | None:
    if colors_edges(algorithm):
        return "a coloring of the edges"
    return None if options.get("distance", 1) == 1 else "the option distance"


def _other_need(algorithm: str | None, options: Mapping[str, Any]) -> str | None:
    entry = CATALOG.get(algorithm or "")
    for name in entry.bounds if entry else ():
        if options.get(name) is None:
            return f"computing a bound on {name}"
    for name in _BY_NETWORKX:
        if options.get(name) not in (None, Faults()) and options[name] is not False:
            return f"the option {name}"
    return None if isinstance(options.get("ids", ""), str) else "a table of IDs"
