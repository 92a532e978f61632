"""All files of sentences."""

from scenarios.report.narration import (
    _assignments,
    _corollaries,
    _frame,
    _introductions,
    _practical,
    _previous,
    _recursion,
    _stabilizing,
)

TOPICS = (
    _assignments.TOPIC,
    _introductions.TOPIC,
    _corollaries.TOPIC,
    _frame.TOPIC,
    _recursion.TOPIC,
    _practical.TOPIC,
    _previous.TOPIC,
    _stabilizing.TOPIC,
)
