"""Labels and colors are kept as written, so what looks like a slip is pointed out instead."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from decimal import Decimal

from scenarios.inputs._errors import quoted
from scenarios.inputs.text._source import Origin

_WHOLE_WITH_POINT = re.compile(r"-?[0-9]{1,18}(?:\.00?|(?:\.[0-9]{1,18})?[eE]\+[0-9]{1,2})")


def loose(text: str) -> str:
    """`text` without what editors and spreadsheets change unasked: spacing, Unicode form, `.0`."""
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    if _WHOLE_WITH_POINT.fullmatch(text) and (number := Decimal(text)) == int(number):
        return str(int(number))
    return text


def notice_slips(source: Origin, texts: Iterable[str], noun: str) -> None:
    """Mention one pair such as Bob and BOB, or 1 and 1.0."""
    seen: dict[str, str] = {}
    for text in texts:
        twin = seen.setdefault(
            loose(text).replace("\u200b", "").casefold().rstrip(".").lstrip("0") or text[:1], text
        )
        if twin != text:
            source.notice(
                f"{quoted(twin)} and {quoted(text)} count as different {noun}s; spell them alike "
                "if they are one"
            )
            return


def notice_minus_one(source: Origin, is_node: Callable[[str], bool]) -> None:
    """Programs write -1 for no node, or to end a list."""
    if is_node("-1") and not is_node("-2"):
        source.notice("took -1 for a node; remove it if it marks a gap")
