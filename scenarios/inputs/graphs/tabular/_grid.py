"""The cells of a matrix without its labels, and the patterns that mark it as one."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from scenarios.inputs._weights import number_in

_NO_EDGE = {"", "-", "--", "–", "—", ".", "·", "false", "no", "n", "f", "falsch", "faux"} | {
    "na", "nan", "n/a", "<na>", "none", "null", "inf", "infinity", "∞",
}  # fmt: skip
_MARKS = {"x", "×", "✓", "✔", "✗", "*", "+", "•", "●", "true", "yes", "y", "t", "wahr", "vrai"}
_INVALID = -1


def value_of(cell: str) -> float | None:
    """0 for no edge, 1 for a mark, a number's value, and None for what no matrix holds."""
    word = cell.casefold()
    return 0 if word in _NO_EDGE else 1 if word in _MARKS else number_in(cell)


class _Codes(dict[str, int]):
    """Equal values share a code, however they are spelled. 0 and 1 are their own codes."""

    def __init__(self) -> None:
        self.spellings = ["0", "1"]
        self._by_value = {0.0: 0, 1.0: 1}

    def __missing__(self, cell: str) -> int:
        value = value_of(cell)
        code = _INVALID if value is None else self._by_value.setdefault(value, len(self.spellings))
        if code == len(self.spellings):
            self.spellings.append(cell)
        self[cell] = code
        return code


class Grid:
    """Short rows are filled up with empty cells."""

    def __init__(self, rows: Sequence[Sequence[str]], width: int) -> None:
        codes = _Codes()
        self.rows, self.height, self.width = rows, len(rows), width
        self.codes = np.zeros((len(rows), width), np.int32)
        for i, row in enumerate(rows):
            self.codes[i, : len(row)] = list(map(codes.__getitem__, row))
        self.spellings = codes.spellings
        self.words = {cell.casefold() for cell in codes if cell and number_in(cell) is None}
        self.invalid_cells = [cell for cell, code in codes.items() if code == _INVALID]
        self.binary = len(self.spellings) == 2 and not self.invalid_cells
        self.square = self.height == width

    @cached_property
    def zero_diagonal(self) -> bool:
        return self.square and not self.codes.diagonal().any()

    @cached_property
    def symmetric(self) -> bool:
        return self.square and bool(np.array_equal(self.codes, self.codes.T))

    @cached_property
    def triangular(self) -> bool:
        return self.square and not (np.triu(self.codes, 1).any() and np.tril(self.codes, -1).any())

    @property
    def mirrored(self) -> bool:
        """Whether it says the same about both directions, in both halves or in one."""
        return self.symmetric or self.triangular

    @property
    def sparse(self) -> bool:
        return bool(4 * np.count_nonzero(self.codes) <= 3 * self.codes.size)

    @property
    def mostly_values(self) -> bool:
        return bool(2 * np.count_nonzero(self.codes == _INVALID) < self.codes.size)

    @property
    def cut_off(self) -> bool:
        """Whether it is the top of a symmetric matrix, too large to be so by chance."""
        top = self.codes[:, : self.height]
        if not 5 <= self.height < self.width or top.diagonal().any():
            return False
        return bool(np.count_nonzero(top) >= 4 and np.array_equal(top, top.T))

    @property
    def fits_edges(self) -> bool:
        """Whether the first two columns would be a tidy edge list: no loops, no repeats."""
        pairs = {tuple(map(number_in, row[:2])) for row in self.rows}
        whole = all(end is not None and end.is_integer() for pair in pairs for end in pair)
        return whole and len(pairs) == self.height and all(len(set(it)) == 2 for it in pairs)
