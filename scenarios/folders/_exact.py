"""Moved to `_typed_json`."""

from scenarios.folders._typed_json import ExactInputs as ExactInputs
