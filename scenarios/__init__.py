"""What a person touches: the command line, input files, scenarios, run folders and reports."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from scenarios.inputs import InputError, ReadOptions, load_graph
    from scenarios.runs import Run, Scenario, load_scenario

__all__ = ["InputError", "ReadOptions", "Run", "Scenario", "load_graph", "load_scenario"]


def __getattr__(name: str) -> Any:
    # Imported on demand, so that `roundwise --help` does not wait for networkx and trio.
    if name not in __all__:
        raise AttributeError(f"module 'scenarios' has no attribute {name!r}")
    home = "runs" if name in ("Run", "Scenario", "load_scenario") else "inputs"
    return getattr(import_module(f"scenarios.{home}"), name)
