"""One palette for all nodes, as `--colors` gives it."""

import re

from scenarios.inputs._errors import InputError, quoted
from scenarios.inputs._labels import Color
from scenarios.inputs._options import DEFAULTS
from scenarios.inputs.assignments._colors import Spellings
from scenarios.inputs.assignments._keys import Entry
from scenarios.inputs.tables._values import GAPS
from scenarios.inputs.text._source import Origin

_RANGE = re.compile(r"(0|[1-9][0-9]{0,17}) ?(?:[-–]|\.\.) ?(0|[1-9][0-9]{0,17})")
_MOST_COLORS = 1_000_000


def range_in(text: str) -> range | None:
    """The numbers that `1-13` or `1..13` stands for. They are none if it descends."""
    ends = _RANGE.fullmatch(text)
    return ends and range(int(ends[1]), int(ends[2]) + 1)


def parse_palette(text: str) -> list[Color]:
    """Numbers, ranges and names between commas, in their order and without repeats.

    A color is spelled as in files of lists. Double quotes keep a name from being a range.

    >>> parse_palette('1-3, 6, Mon am, "9-11"')
    [1, 2, 3, 6, 'Mon am', '9-11']
    """
    said = f"--colors is {quoted(text)}"
    parts = [part.strip() for part in re.findall(r'(?:^|,)((?:"[^"]*"|[^,])*)', text)]
    if len(parts) == 1 and re.fullmatch(r"[\d-]+(?:[ ;]+\d[\d-]*)+", parts[0]):
        raise InputError(f"{said}; put commas between the colors")
    texts: list[str] = []
    for part in parts:
        numbers = range_in(part)
        if part.strip('"') in GAPS - {"NA"}:
            raise InputError(f"{said}; rename {quoted(part)}, which tables take for an empty cell")
        if not part.strip('"') or (numbers is not None and not numbers):
            raise InputError(
                f"{said}; give numbers, rising ranges or names between commas, such as 1-4,6"
            )
        if len(texts) + len(numbers or ()) > _MOST_COLORS:
            raise InputError(f"{said}, over {_MOST_COLORS:,} colors; use --max-colors for so many")
        texts += map(str, numbers or [part.strip('"')])
    colors = Spellings(Origin("--colors", DEFAULTS, None), [Entry((), texts)])
    return list(dict.fromkeys(map(colors.__getitem__, texts)))
