"""Algorithms side by side, on several graphs and seeds."""

from scenarios.comparing._compare import compare

__all__ = ["compare"]
