"""What a cell holds, on the evidence of its column: a gap, a number, or several values."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from itertools import chain

from scenarios.inputs._errors import quoted
from scenarios.inputs._labels import is_number
from scenarios.inputs.text._source import Origin

_SIGNS = '- -- --- – — ? . _ " 〃 \\N n/a n.a. #n/a <na>'
_WORDS = "NA NaN nan NULL null Null None none NONE TBD tbd TBA tba"  # but Nan and Na are names
GAPS = frozenset(f"{_SIGNS} {_SIGNS.upper()} {_SIGNS.title()} N/a {_WORDS}".split())
ERRORS = frozenset(["#DIV/0!", "#REF!", "#VALUE!", "#NUM!", "#NULL!", "#NAME?"])

_GROUPED = r"[-+]?(?:[1-9]\d{{0,2}}(?:[{}'’\u00a0\u202f ]\d{{3}})+|\d+)(?:[{}]\d+)?"
_DECIMAL_COMMA, _DECIMAL_POINT = (re.compile(_GROUPED.format(*it)) for it in (".,", ",."))
_SEPARATOR = re.compile(r"[,;|/+&\s]")
#: The strongest first: a cell is split at a weaker one only where that is borne out too.
_SEPARATORS = {
    ";": r"\s*[;\n\t]\s*",
    "|": r"\s*\|\s*",
    ",": r"\s*,\s*",
    "&": r"\s*[/+&]\s*| and ",
    " ": " +",
}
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


def holds_delimiter(cell: str, labels: Collection[str]) -> bool:
    """Whether it may be two cells, with the wrong sign between them."""
    signs = re.finditer(r"[,;|:.\s-]", cell[:200])
    return any(sign[0] in ";|\t" or cell[: sign.start()] in labels for sign in signs)


def is_gap(mark: str, columns: Sequence[Collection[str]]) -> bool:
    """One of `GAPS` is a name among its like, as NA is beside ZA, and ? beside other signs. So is
    a word that is both the first and the second end of edges."""
    others = set(chain(*columns)) - GAPS
    code = re.compile(f"[A-Z]{{{min(len(mark), 3)}}}")
    if code.fullmatch(mark) and any(map(code.fullmatch, others)):
        return False
    if mark.isalpha():
        return len(columns) != 2 or not all(mark in it for it in columns) or mark == "NA"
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
        columns = self._columns()
        seen = Counter(chain(*columns))
        split = {cell: [cell] for cell in seen}
        lists = [all(cell[0] == "[" for cell in column) for column in columns]
        for column, listed in zip(columns, lists, strict=True):
            if self._announced or (listed and (len(columns) == 1 or not lists[0])):
                printed = ((cell, printed_items(cell)) for cell in column if seen[cell] == 1)
                split.update((cell, items) for cell, items in printed if items is not None)
        for sign, separator in _SEPARATORS.items():
            values = dict.fromkeys(chain(*split.values()))
            cut = {it: parts for it in values if len(parts := re.split(separator, it)) > 1}
            # A piece of a cell is a label, and so is a text in two columns, and any made like them.
            if cut and all(seen[it] == 1 for it in cut) and self._bears_out(sign, cut, values):
                for cell, pieces in split.items():
                    split[cell] = [it for piece in pieces for it in cut.get(piece, [piece])]
        gaps = {"", *(it for it in GAPS if not it.isalpha())}
        return {
            cell: [it for it in its if it == cell or it not in gaps] for cell, its in split.items()
        }

    def _bears_out(self, sign: str, cut: dict[str, list[str]], labels: Collection[str]) -> bool:
        """Whether the cells that hold a separator are lists. `cut` has their pieces."""
        example, columns = next(iter(cut)), self._columns()
        first, *others = (sum(cell in cut for cell in column) for column in columns)
        if self._announced and sign != "&":
            neighbors = bool(others) and not first  # and no node has a space in its name
            if sign != " " or neighbors or all(map(_CODES.fullmatch, cut)):
                return True
        sure = [cell for cell, parts in cut.items() if all(it in labels for it in parts)]
        usual_in_names = sign in "& " or (sign == "," and ", " in example)
        if others and not any(others) and 2 * first > len(columns[0]) > 1:
            starts = {parts[0].rstrip(":") for parts in cut.values()}
            if len(starts) == len(cut) and any(it in labels for it in starts):
                self._doubt(example)  # as in `0: 1` `2`: a node with its first neighbor
            return False
        # Pieces that recur are labels too; but those of "Doe, J" recur, each in its own place.
        spots = {
            (it, k if sign == ";" else i) for k, its in cut.items() for i, it in enumerate(its)
        }
        recurs = Counter(it for it, _ in spots if sign in ";|," and not (first and any(others)))
        likely = sum(
            any(recurs[it] > 1 or (it in labels and not usual_in_names) for it in parts)
            for parts in cut.values()
        )
        count = max(len(sure), likely)
        if 2 * count >= len(cut) and count > usual_in_names:
            self._notice(f"read cells such as {quoted(example)} as several labels")
            return True
        if sure and (len(cut) < 3 or not usual_in_names):
            self._doubt(sure[0])
        elif sure or sign == ";":
            self._notice(f"{quoted((sure or [example])[0])} counts as one label")
        return False
