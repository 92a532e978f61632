"""Scenarios, and the run folders that they leave."""

from typing import TYPE_CHECKING

from scenarios._lazy import lazy_exports

if TYPE_CHECKING:
    from scenarios.runs._reader import Run
    from scenarios.runs._scenario import Scenario
    from scenarios.runs._scenario_files import load_scenario
else:
    __getattr__ = lazy_exports(
        __name__, {"_reader": "Run", "_scenario": "Scenario", "_scenario_files": "load_scenario"}
    )

__all__ = ["Run", "Scenario", "load_scenario"]
