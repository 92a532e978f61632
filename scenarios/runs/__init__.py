"""Scenarios, and the run folders that they leave."""

from scenarios.runs._folder import FolderError
from scenarios.runs._reader import Run
from scenarios.runs._scenario import Scenario
from scenarios.runs._scenario_files import load_scenario

__all__ = ["FolderError", "Run", "Scenario", "load_scenario"]
