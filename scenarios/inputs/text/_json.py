"""JSON without its silent losses: repeated keys, and numbers that change when read."""

import json
import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from scenarios.inputs._errors import InputError, quoted
from scenarios.inputs._options import ReadOptions
from scenarios.inputs.text._source import Source, StrPath

JSON_START = re.compile(r'\s*(?:\{\s*["}]|\[\s*(?:[\[\]{"]|-?\d+\s*[,\]]|null))')
_FILLED = re.compile(r"\S")
_NOT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]+', re.DOTALL)


def read_json(path: StrPath, options: ReadOptions, notices: list[str] | None = None) -> Any:
    """The values that `json.load` gives, unless an object repeats a key."""
    return parse_json(Source(path, options, notices), floats=True)


def parse_json(source: Source, *, lines: bool = False, floats: bool = False) -> Any:
    """Without `floats`, fractions come back as written, and whole numbers such as 3.0 as integers.

    With `lines`, several values in a row, as in JSON Lines, are an array.
    """

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members: dict[str, Any] = {}
        for key, value in pairs:
            if key in members:
                raise source.error(f"the key {quoted(key)} appears twice; keep one")
            members[key] = value
        return members

    brackets = _NOT_BRACKETS.sub("", source.text)
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in brackets)
    source.check("levels of nesting", max(depths, default=0))
    try:
        decoder = json.JSONDecoder(
            object_pairs_hook=unique, parse_float=float if floats else _fraction
        )
        values = list(_values(decoder, source.text)) if lines else [decoder.decode(source.text)]
        return values if len(values) > 1 else values[0]
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise source.error(
            f"not valid JSON at column {error.colno} ({error.msg}); correct it there", error.lineno
        ) from None
    except (ValueError, RecursionError):
        raise source.error("has a number or a nesting too large to read; simplify it") from None


def _values(decoder: json.JSONDecoder, text: str) -> Iterator[Any]:
    due = _FILLED.search(text) or re.match("", text)
    while due:
        value, end = decoder.raw_decode(text, due.start())
        yield value
        due = _FILLED.search(text, end)


def _fraction(text: str) -> int | str:
    whole = re.fullmatch(r"(-?\d+)\.0+", text)
    return int(whole[1]) if whole else text


def scalar_text(source: Source, value: object, what: str) -> str:
    """A JSON string or number as text."""
    if isinstance(value, bool) or not isinstance(value, int | str):
        raise source.error(f"{what} is {quoted(json.dumps(value))}; write a number or a name")
    return str(value)


def label_text(source: Source, value: object) -> str:
    """A node's label. networkx writes tuples, the nodes of its grids, as arrays."""
    if isinstance(value, list) and value and all(isinstance(v, int | str) for v in value):
        return str(tuple(value))
    return scalar_text(source, value, "a node")
