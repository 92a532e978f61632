"""Several values in one cell. It is split where its column bears that out."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from itertools import chain

from scenarios.inputs._errors import quoted
from scenarios.inputs.tables._values import GAPS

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


def _recurring(sign: str, cut: dict[str, list[str]]) -> set[str]:
    """Pieces that are in several cells are labels too. But those of "Doe, J" each keep their
    place, and no list repeats or skips an item as "0,0" and "http://a" do."""
    if sign == " " or any(len(set(its)) < len(its) or "" in its[:-1] for its in cut.values()):
        return set()
    places = {
        (piece, cell if sign == ";" else place)
        for cell, parts in cut.items()
        for place, piece in enumerate(parts)
    }
    return {piece for piece, count in Counter(piece for piece, _ in places).items() if count > 1}


class Pieces(dict[str, Sequence[str]]):
    """The labels in each cell of some columns. Cells are split where the file bears that out.

    `doubt` is told a cell that may be one label or several.
    """

    def __init__(
        self,
        columns: Callable[[], Sequence[Counter[str]]],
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
        recurs = _recurring(sign, cut) if not (first and any(others)) else set()
        likely = sum(
            any(it in recurs or (it in labels and not usual_in_names) for it in parts)
            for parts in cut.values()
        )
        count = len(sure) if sign == "&" else max(len(sure), likely)
        if sign in "& " and (first or not others) and not all(map(_CODES.fullmatch, cut)):
            # "Art History" beside "Art" and "History" is never split, and no slip if it recurs.
            sure = [it for it in sure if sum(column[it] for column in columns) == 1]
            count, sure = 0, list(cut) if 2 * likely > len(labels) and not others else sure
        if 2 * count >= len(cut) and count > usual_in_names:
            self._notice(f"read cells such as {quoted(example)} as several labels")
            return True
        if sure and (len(cut) <= len(sure) * (1 if sign == " " else 2) or not usual_in_names):
            self._doubt(sure[0])
        elif sure or sign == ";":
            self._notice(f"{quoted((sure or [example])[0])} counts as one label")
        return False
