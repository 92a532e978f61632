"""Scenarios: reading them, running them, and summing up what came of it."""

from typing import TYPE_CHECKING

from _roundwise_names import require_ours
from scenarios._lazy import lazy_exports

require_ours("algorithms", "actors")

if TYPE_CHECKING:
    from scenarios.runs._api import (
        check_schedule_independence,
        color,
        plan,
        run,
        run_async,
        run_synchronized,
        verify,
    )
    from scenarios.runs._run import Run
    from scenarios.runs._scenario import Scenario
    from scenarios.runs._scenario_files import load_scenario
else:
    __getattr__ = lazy_exports(
        __name__,
        {
            "_api": "check_schedule_independence color plan run run_async run_synchronized verify",
            "_run": "Run",
            "_scenario": "Scenario",
            "_scenario_files": "load_scenario",
        },
    )

__all__ = [
    "Run",
    "Scenario",
    "check_schedule_independence",
    "color",
    "load_scenario",
    "plan",
    "run",
    "run_async",
    "run_synchronized",
    "verify",
]
