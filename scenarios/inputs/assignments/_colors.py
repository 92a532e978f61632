"""From the colors as a file spells them, to integers and names."""

import re
from collections.abc import Iterable
from decimal import Decimal

from scenarios.inputs._errors import quoted
from scenarios.inputs._labels import Color, integer_or_text, is_number
from scenarios.inputs.assignments._keys import Entry
from scenarios.inputs.tables._spelling import notice_slips
from scenarios.inputs.text._source import Origin

GROUPED_DIGITS = re.compile(r"[1-9][0-9]{0,2}(?:[,\s][0-9]{3})+")
_DECIMAL = re.compile(
    r"[-+]?(?:0|[1-9][0-9]{0,99})(?:\.[0-9]{0,99}|,(?:[0-9]{1,2}|0{4,99}))?(?:[eE][-+]?[0-9]{1,3})?"
)
_NO_VALUE = re.compile(r"nan|#?n/a|<na>", re.IGNORECASE)
_MAYBE_NAME = re.compile(r"[0-9]+[eE][0-9]*[1-9][0-9]*")  # such as the class 4E1


class Spellings(dict[str, Color]):
    """The color of each text in the entries. Numbers of equal value are one color."""

    def __init__(self, source: Origin, entries: Iterable[Entry]) -> None:
        self._source = source
        for entry in entries:
            for text in entry.colors:
                if text not in self:
                    self[text] = self._typed(text, entry.line)
        names = [text for text, color in self.items() if isinstance(color, str)]
        self._merge_numbers([name for name in names if _DECIMAL.fullmatch(name)])
        if names:
            self._notice_odd_ones()

    def _typed(self, text: str, line: int | None) -> Color:
        if isinstance(color := integer_or_text(text), int):
            return color
        error = self._source.error
        if not text.isascii() and re.search("[\ud800-\udfff]", text):
            raise error(f"the color {quoted(text)} is not valid Unicode; rename it", line)
        if _NO_VALUE.fullmatch(text):
            raise error(f"{quoted(text)} is no color; write one, or leave it empty", line)
        return text

    def _merge_numbers(self, texts: list[str]) -> None:
        """Whole numbers become integers. Others keep the spelling that came first."""
        alike: dict[Decimal, list[str]] = {}
        for text in texts:
            alike.setdefault(Decimal(text.replace(",", ".")), []).append(text)
        for value, spellings in alike.items():
            whole = value == int(value)
            alone = len(spellings) == 1 and str(int(value)) not in self
            named = alone and _MAYBE_NAME.fullmatch(spellings[0])
            self.update(
                dict.fromkeys(spellings, int(value) if whole and not named else spellings[0])
            )

    def _notice_odd_ones(self) -> None:
        colors = dict.fromkeys(self.values())
        notice_slips(self._source, map(str, colors), "color")
        names = [color for color in colors if isinstance(color, str) and not is_number(color)]
        if len(names) == 1 and len(colors) > 2:
            self._source.notice(f"all colors are numbers except {quoted(names[0])}")
        for color in colors:
            if isinstance(color, str) and (is_number(color) or GROUPED_DIGITS.fullmatch(color)):
                self._source.notice(
                    f"colors such as {quoted(color)} are kept as names, not as numbers"
                )
                return
