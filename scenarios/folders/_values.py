"""Any Python value as JSON, for logs and outputs."""

import json
import math
from collections import deque
from collections.abc import ItemsView, KeysView, Mapping, ValuesView
from enum import Enum
from fractions import Fraction
from numbers import Integral
from typing import Any

import orjson

# orjson is only a faster way to what `plain` gives, so it leaves alone what it would do otherwise.
_FAST = (
    orjson.OPT_PASSTHROUGH_DATACLASS
    | orjson.OPT_PASSTHROUGH_DATETIME
    | orjson.OPT_PASSTHROUGH_SUBCLASS
)
_DEEPEST = 256  # no less than orjson takes


def to_json(value: Any) -> str:
    """Encode a value. What JSON has no form for becomes text."""
    try:
        encoded = orjson.dumps(value, None, _FAST).decode()
        # It writes NaN and infinity as null.
        if "null" not in encoded or orjson.loads(encoded) == value:
            return encoded
    except (TypeError, orjson.JSONDecodeError):
        pass
    return json.dumps(plain(value), separators=(",", ":"))


def plain(value: Any, inside: tuple[int, ...] = ()) -> Any:
    """Return a copy made of JSON's types only."""
    if isinstance(value, Enum):
        return plain(value.value, inside)
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, Integral):  # Python reads and writes at most 4,300 decimal digits
        return int(value) if int(value).bit_length() <= 14_000 else hex(value)
    if isinstance(value, float) and math.isfinite(value):
        return float(value)
    if id(value) in inside or len(inside) > _DEEPEST:
        return "..."
    inside = (*inside, id(value))
    if hasattr(type(value), "tolist"):  # arrays, and numpy's numbers
        return plain(value.tolist(), inside)
    if isinstance(value, Mapping):
        copy: dict[str, Any] = {}
        for key, item in value.items():
            name = _text(key)
            while name in copy:  # as for 1 and "1"
                name += "'"
            copy[name] = plain(item, inside)
        return copy
    if isinstance(value, list | tuple | deque | KeysView | ValuesView | ItemsView):
        return [plain(item, inside) for item in value]
    if isinstance(value, set | frozenset):
        items = [plain(item, inside) for item in value]
        return sorted(items, key=lambda it: (0, it) if type(it) is int else (1, repr(it)))
    return _text(value)


def _text(value: Any) -> str:
    try:
        return str(value)
    except Exception as error:
        return f"<{type(value).__name__}, whose text raised {type(error).__name__}>"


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
