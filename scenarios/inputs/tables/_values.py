"""What a cell holds, on the evidence of its column: a gap, or a number."""

import re
from collections.abc import Callable, Collection, Sequence
from itertools import chain

from scenarios.inputs._errors import quoted
from scenarios.inputs._labels import is_number
from scenarios.inputs.text._source import Origin

_SIGNS = '- -- --- – — ? . _ " 〃 ∅ \\N n/a n.a. #n/a <na> (none) (blank)'
# In these spellings alone, for Nan, Na and Nat are names.
_WORDS = "NA NaN nan NaT NULL null Null None none NONE nil NIL undefined TBD tbd TBA tba ditto"
_EMPTY = "[]", "{}", "()", "set()"
GAPS = frozenset([*f"{_SIGNS} {_SIGNS.upper()} {_SIGNS.title()} N/a {_WORDS}".split(), *_EMPTY])
ERRORS = frozenset(["#DIV/0!", "#REF!", "#VALUE!", "#NUM!", "#NULL!", "#NAME?"])

_GROUPED = r"[-+]?(?:[1-9]\d{{0,2}}(?:[{}'’\u00a0\u202f ]\d{{3}})+|\d+)(?:[{}]\d+)?"
_DECIMAL_COMMA, _DECIMAL_POINT = (re.compile(_GROUPED.format(*it)) for it in (".,", ",."))


def kind_of(cell: str) -> type:
    return int if cell.lstrip("-").isdigit() else float if is_number(cell) else str


def holds_delimiter(cell: str, is_label: Callable[[str], bool]) -> bool:
    """Whether it may be two cells, with the wrong sign between them."""
    signs = re.finditer(r"[,;|:.\s-]", cell[:200])
    return any(sign[0] in ";|\t" or is_label(cell[: sign.start()]) for sign in signs)


def is_gap(mark: str, columns: Sequence[Collection[str]]) -> bool:
    """One of `GAPS` is a name among its like, as NA is beside ZA, and ? beside other signs. So is
    a word that is at both ends of edges, or in lower case at the first."""
    others = set(chain(*columns)) - GAPS
    code = re.compile(f"[A-Z]{{{min(len(mark), 3)}}}")
    if code.fullmatch(mark) and any(map(code.fullmatch, others)):
        return False
    if mark in _EMPTY:  # a name in a graph of sets, or of tuples
        return len(columns) < 2 or not all(it.endswith(("]", "}", ")")) for it in others)
    if mark.isalpha():
        ends = columns[:1] if mark.islower() else columns
        return len(columns) != 2 or not all(mark in column for column in ends) or mark == "NA"
    return len(mark) > 1 or not any(re.fullmatch(r"[!-/:-@]", it) for it in others)


def number_format(
    origin: Origin, cells: Collection[str], delimiter: str | None
) -> Callable[[str], str]:
    """A column has one format: beside 12,5 the cell 1.250 is 1250, and beside 12.5 it is 1.25."""

    def formats(cell: str) -> tuple[bool, bool]:
        return bool(_DECIMAL_COMMA.fullmatch(cell)), bool(_DECIMAL_POINT.fullmatch(cell))

    found = {formats(cell): cell for cell in cells if "." in cell or "," in cell}
    commas, unsure = (True, False) in found, found.get((True, True))
    points = (False, True) in found or (delimiter is None and "." in (unsure or ""))
    if unsure and commas and points:
        raise origin.error(
            f"has decimal commas and decimal points, so {quoted(unsure)} may be two numbers; "
            "write all in one way"
        )
    if unsure and "." in unsure and delimiter == ";" and not (commas or points):
        # No program writes 980 and 1.250 with the same number of decimals.
        commas = any(map(str.isdigit, cells)) and any("." in it and it[-1] == "0" for it in cells)
        read = unsure.replace(".", "") if commas else "a fraction"
        origin.notice(f"read {quoted(unsure)} as {read}; write it without a point if it is not")

    def respelled(cell: str) -> str:
        comma, point = formats(cell)
        if comma and (commas or not point):
            return re.sub(r"[^-\d,]", "", cell).replace(",", ".")
        return re.sub(r"[^-\d.]", "", cell) if point and (points or "," not in cell) else cell

    return respelled
