"""Thousands of runs must neither flood the terminal nor stop to wait for a person."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from typing import Any, TextIO


class Breakpoints:
    """Stands in for the debugger, and only notes that it was called for."""

    reached = False

    def __call__(self, *arguments: Any, **keywords: Any) -> None:
        self.reached = True


@contextmanager
def unattended(breakpoints: Breakpoints, output: TextIO | None = None) -> Iterator[None]:
    """Send what is printed to `output`, or nowhere; skip breakpoints; give `input()` nothing."""
    before = sys.stdin, sys.breakpointhook
    with open(os.devnull, "w", errors="replace") as nowhere, redirect_stdout(output or nowhere):
        sys.stdin, sys.breakpointhook = io.StringIO(), breakpoints
        try:
            yield
        finally:
            sys.stdin, sys.breakpointhook = before
