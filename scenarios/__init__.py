"""What a person touches: the command line, input files, scenarios, run folders and reports."""

from typing import TYPE_CHECKING

from _roundwise_names import require_unhidden
from scenarios._lazy import lazy_exports

if TYPE_CHECKING:
    from scenarios.checking import check
    from scenarios.comparing import compare
    from scenarios.inputs import InputError, ReadOptions, load_graph
    from scenarios.runs import Run, Scenario, load_scenario
else:
    __getattr__ = lazy_exports(
        __name__,
        {
            "checking": "check",
            "comparing": "compare",
            "inputs": "InputError ReadOptions load_graph",
            "runs": "Run Scenario load_scenario",
        },
    )

require_unhidden()

__all__ = [
    "InputError",
    "ReadOptions",
    "Run",
    "Scenario",
    "check",
    "compare",
    "load_graph",
    "load_scenario",
]
