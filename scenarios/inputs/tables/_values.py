"""What a cell holds, on the evidence of its column: a gap, a number, or several values."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property
from itertools import chain

from scenarios.inputs._errors import quoted
from scenarios.inputs._labels import is_number
from scenarios.inputs.text._source import Origin

GAPS = frozenset(
    re.findall(r"\S+", r"- -- --- – — ? n/a N/A n.a. #N/A <NA> \N NA NaN nan NULL null None none")
)
ERRORS = frozenset(["#DIV/0!", "#REF!", "#VALUE!", "#NUM!", "#NULL!", "#NAME?"])

_GROUPED = r"[-+]?(?:[1-9]\d{{0,2}}(?:[{}'’\u00a0\u202f ]\d{{3}})+|\d+)(?:[{}]\d+)?"
_DECIMAL_COMMA, _DECIMAL_POINT = (re.compile(_GROUPED.format(*it)) for it in (".,", ",."))
_SEPARATOR = re.compile(r"[,;|\s]")
#: The strongest first: a cell is split at a weaker one only where that is borne out too.
_SEPARATORS = (r"\s*[;\n\t]\s*", r"\s*\|\s*", r"\s*,\s*", r" +")
_CODES = re.compile(r"(?:[^\s\d]*+\d\S*+\s*+)++")  # CS101 MA102, but not CS 101
_ENCLOSED = re.compile(r"\[(.*)\]|\{(.*)\}|c?\((.*)\)", re.DOTALL)
_QUOTED = r"""'[^']*+'|"[^"]*+\""""
_ALL_QUOTED = re.compile(rf"(?:\s*+(?:{_QUOTED})\s*+[,;]?)++\s*+")


def printed_items(text: str) -> list[str] | None:
    """The items of `[1, 2]`, `('a', 'b')`, `['a' 'b']` or `c(1, 2)`; None for any other text."""
    enclosed = _ENCLOSED.fullmatch(text)
    if enclosed is None:
        return None
    inside = re.sub(r"np\.\w+\(([^()]*)\)", r"\1", "".join(enclosed.groups("")))
    if _ALL_QUOTED.fullmatch(inside):
        return [item[1:-1] for item in re.findall(_QUOTED, inside)]
    if enclosed[3] is not None and re.search("[()]", inside):
        return None
    return [item for part in re.split("[,;]", inside) if (item := part.strip().strip("'\""))]


def kind_of(cell: str) -> type:
    return int if cell.lstrip("-").isdigit() else float if is_number(cell) else str


def first_piece(cell: str) -> str | None:
    """What comes before the first sign that could be a delimiter."""
    found = re.search(r"[,;|:.\s-]", cell)
    return found and cell[: found.start()]


def is_gap(mark: str, columns: Sequence[Collection[str]]) -> bool:
    """One of `GAPS` is a name among its like, as NA is beside ZA, and ? beside other signs. So is
    a word that is both the first and the second end of edges."""
    others = set(chain(*columns)) - GAPS
    if mark == "NA" and any(re.fullmatch("[A-Z]{2}", it) for it in others):
        return False
    if mark.isalpha():
        return len(columns) != 2 or not all(mark in it for it in columns) or mark == "NA"
    return len(mark) > 1 or not any(re.fullmatch(r"[!-/:-@]", it) for it in others)


def number_format(
    origin: Origin, cells: Iterable[str], delimiter: str | None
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
        origin.notice(f"read the point in {quoted(unsure)} as a decimal point; remove it if not")

    def respelled(cell: str) -> str:
        comma, point = formats(cell)
        if comma and (commas or not point):
            return re.sub(r"[^-\d,]", "", cell).replace(",", ".")
        return re.sub(r"[^-\d.]", "", cell) if point and (points or "," not in cell) else cell

    return respelled


class Pieces(dict[str, Sequence[str]]):
    """The labels in each cell of some columns. Cells are split where the file bears that out.

    `doubt` is told a cell that may be one label or several.
    """

    def __init__(
        self,
        columns: Callable[[], Sequence[Collection[str]]],
        announced: bool,
        notice: Callable[[str], None],
        doubt: Callable[[str], None],
    ) -> None:
        self._columns, self._announced = columns, announced
        self._notice, self._doubt = notice, doubt
        self[""] = ()

    def __missing__(self, cell: str) -> Sequence[str]:
        plain = cell[0] != "[" and not _SEPARATOR.search(cell)
        self[cell] = pieces = (cell,) if plain else self._split.get(cell, (cell,))
        return pieces

    @cached_property
    def _split(self) -> dict[str, list[str]]:
        """A text that is in two of the columns is a label, and so are those made like it."""
        seen = Counter(chain(*self._columns()))
        whole = [cell for cell, columns in seen.items() if columns > 1 and _SEPARATOR.search(cell)]
        split = {cell: [cell] for cell in seen}
        if not any(cell[0] == "[" for cell in whole):
            for cell in seen:
                # Between two ends, [0, 1] is more likely a label than a list.
                listed = self._announced or (cell[0] == "[" and len(self._columns()) != 2)
                if (listed or cell[:2] in ("['", '["')) and cell not in whole:
                    split[cell] = [cell] if (items := printed_items(cell)) is None else items
        for separator in map(re.compile, _SEPARATORS):
            values = dict.fromkeys(chain(*split.values()))
            cut = {it: parts for it in values if len(parts := separator.split(it)) > 1}
            inside = any(separator.search(it) for it in values if it not in seen)
            labels = inside or any(map(separator.search, whole)) or not cut
            if not labels and self._bears_out(cut, values):
                for cell, pieces in split.items():
                    split[cell] = [it for piece in pieces for it in cut.get(piece, [piece])]
        return {
            cell: [it for it in pieces if it == cell or (it and it not in GAPS - {"NA"})]
            for cell, pieces in split.items()
        }

    def _bears_out(self, cut: dict[str, list[str]], values: Collection[str]) -> bool:
        example = next(iter(cut))
        between = example[len(cut[example][0]) :].partition(cut[example][1] or "\0")[0]
        spaces, in_names = not between.strip(" "), between.endswith(" ") and ";" not in between
        if self._announced and (not spaces or all(map(_CODES.fullmatch, cut))):
            return True
        sure = [cell for cell, parts in cut.items() if all(it in values for it in parts)]
        places = Counter(
            it for it, _ in {(it, i) for ps in cut.values() for i, it in enumerate(ps)}
        )
        recurs = Counter(chain(*map(set, cut.values()))) if ";" in between else places
        likely = sum(
            any((it in values and not in_names) or (recurs[it] > 1 and not spaces) for it in parts)
            for parts in cut.values()
        )
        count = max(len(sure), likely)
        if 2 * count >= len(cut) and count > in_names:
            self._notice(f"read cells such as {quoted(example)} as several labels")
            return True
        if sure and (not in_names or len(cut) < 3):
            self._doubt(sure[0])
        elif sure or ";" in between:
            self._notice(f"{quoted((sure or [example])[0])} counts as one label")
        return False
