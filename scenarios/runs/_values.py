"""Any Python value as JSON, for logs and outputs."""

import json
import math
from collections.abc import Mapping
from fractions import Fraction
from numbers import Integral
from typing import Any

import orjson

_FAST = orjson.OPT_PASSTHROUGH_DATACLASS | orjson.OPT_PASSTHROUGH_DATETIME
_DEEPEST = 200


def to_json(value: Any) -> str:
    """Encode a value. What JSON has no form for becomes text; integers of any size stay exact."""
    try:
        encoded = orjson.dumps(value, option=_FAST)
        if b"null" not in encoded or value is None:  # orjson writes NaN and infinity as null
            return encoded.decode()
    except TypeError:
        pass
    return json.dumps(plain(value), separators=(",", ":"))


def plain(value: Any, inside: tuple[int, ...] = ()) -> Any:
    """Return a copy made of JSON's types only."""
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, float) and math.isfinite(value):
        return float(value)
    if id(value) in inside or len(inside) > _DEEPEST:
        return "..."
    inside = (*inside, id(value))
    if isinstance(value, Mapping):
        return {str(key): plain(item, inside) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item, inside) for item in value]
    if isinstance(value, set | frozenset):
        items = [plain(item, inside) for item in value]
        return sorted(items, key=lambda it: (0, it) if type(it) is int else (1, repr(it)))
    return str(value)


def plain_number(value: Any) -> Any:
    """Return a fraction as the number that reads the same, or else as text such as "1/3"."""
    if not isinstance(value, Fraction):
        return value
    if value.denominator == 1:
        return int(value)
    return float(value) if Fraction(str(float(value))) == value else str(value)


def valid_text(text: str) -> str:
    """Spell out lone surrogates, which UTF-8 cannot hold."""
    return text.encode(errors="backslashreplace").decode()
