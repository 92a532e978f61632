"""Keyword arguments for a user's program."""

import ast
import inspect
import json
import math
from collections.abc import Mapping
from contextlib import suppress
from difflib import get_close_matches
from functools import partial
from typing import Any

from algorithms.dynamic import is_rule
from scenarios.inputs import InputError


def read_value(text: str) -> Any:
    """Read a value of the command line: as JSON, as a Python literal, or else as the text.

    >>> [read_value(it) for it in ("5", ".5", "true", "None", "[1, 2]", "Ann", "007", "'5'")]
    [5, 0.5, True, None, [1, 2], 'Ann', '007', '5']
    """
    if text.lower().lstrip("+-") in ("inf", "infinity"):
        return -math.inf if text.startswith("-") else math.inf
    for read in (json.loads, ast.literal_eval) if "#" not in text else (json.loads,):
        with suppress(ValueError, TypeError, SyntaxError, MemoryError, RecursionError):
            if not isinstance(value := read(text), complex) and value is not Ellipsis:
                return value
    return text


def with_keywords(program: Any, parameters: Mapping[str, Any]) -> Any:
    """Bind the parameters to a coroutine function, or make a rule of a class with them. Refuse
    names that the program lacks, and the lack of one that it needs."""
    of_class = is_rule(program) and isinstance(program, type)
    try:
        taken = list(inspect.signature(program, follow_wrapped=False).parameters.values())
    except (TypeError, ValueError):  # a rule that is made already, or what `run` will refuse
        taken = []
    if not of_class:
        taken = taken[1:]  # the node
    title = getattr(program, "__name__", "the program")
    named = {it.name: it for it in taken if it.kind in (it.POSITIONAL_OR_KEYWORD, it.KEYWORD_ONLY)}
    takes_any = any(it.kind is it.VAR_KEYWORD for it in taken)
    if not takes_any and (unknown := [name for name in parameters if name not in named]):
        close = get_close_matches(str(unknown[0]).lower(), named, n=1)
        hint = f"did you mean {close[0]}?" if close else f"it has {', '.join(named) or 'none'}"
        raise InputError(f"{title} has no parameter {unknown[0]!r}; {hint}")
    for name, parameter in named.items():
        if parameter.default is parameter.empty and name not in parameters:
            raise InputError(f"{title} needs the parameter {name}; give it, as in -p {name}=5")
    if of_class:
        return program(**parameters)
    return partial(program, **parameters) if parameters else program
