"""Runs centrally: checkers. They see the whole graph, and import no algorithm."""

from algorithms.problems._catalog import PROBLEMS, Problem, judge, require_problem, with_labels
from algorithms.problems._own_checker import Checker
from algorithms.problems._solution import Judgment
from algorithms.problems._view import GraphView, view_of

__all__ = [
    "PROBLEMS",
    "Checker",
    "GraphView",
    "Judgment",
    "Problem",
    "judge",
    "require_problem",
    "view_of",
    "with_labels",
]
