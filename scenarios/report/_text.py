"""Numbers and users' values as the pages show them."""

import json
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from scenarios.inputs import printable

Number = int | float | Fraction

_READS_AS_JSON = re.compile(r'[-\d"\[{]|(true|false|null|)$')


def number(value: Number | None, places: int = 2) -> str:
    """Integers and fractions keep every digit before the point; floats keep three or more."""
    if value is None:
        return "–"
    if isinstance(value, float):
        return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    whole, rest = divmod(round(value * 10**places), 10**places)
    return f"{whole:,}" + f".{rest:0{places}d}".rstrip("0").rstrip(".")


def amount(count: int, noun: str) -> str:
    return f"{number(count)} {noun if count == 1 else noun + 's'}"


def some(names: Sequence[str], count: int | None = None, separator: str = ", ") -> str:
    """Return the first few of so many names."""
    shown = names[:8]
    rest = (count or len(names)) - len(shown)
    return separator.join(shown) + f" and {rest:,} more" * (rest > 0)


def some_nodes(labels: Sequence[str], count: int | None = None) -> str:
    return f"node{'s' * (len(labels) > 1)} {some(labels, count)}"


def clipped(text: str, length: int) -> str:
    """Return printable text of bounded length; a cut is marked."""
    return printable(text if len(text) <= length else text[: length - 1] + "…")


def label_key(label: object) -> str:
    """Return the text by which the files of a run folder agree on a node."""
    return str(label).encode(errors="backslashreplace").decode()


def value_text(value: Any) -> str:
    """Return a value as JSON, except that a string has quotes only where it could be misread."""
    if type(value) is int or (isinstance(value, str) and not _READS_AS_JSON.match(value)):
        return str(value)
    return json.dumps(value, ensure_ascii=False)
