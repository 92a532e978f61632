"""Runs centrally: rules on networks that change, judged in every round."""

from algorithms.dynamic._history import History, Recovery
from algorithms.dynamic._run import RuleResult, run_rule
from algorithms.dynamic._script import ALL, Event, Script
from algorithms.dynamic._timeline import Timeline
from algorithms.simulations._rule import KINDS, Rule, RuleNode, is_rule, require_states
from algorithms.simulations._rule_driver import Draw

__all__ = [
    "ALL",
    "KINDS",
    "Draw",
    "Event",
    "History",
    "Recovery",
    "Rule",
    "RuleNode",
    "RuleResult",
    "Script",
    "Timeline",
    "is_rule",
    "require_states",
    "run_rule",
]
