"""The one rule for tables: a reading explains each row and each cell, or is refused.

A reader says which columns it uses, and gets its rows from a `Reading`. A cell is then a value, a
gap, several values, or in a column that the reading says it left out.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice

from scenarios.inputs._errors import counted, quoted
from scenarios.inputs._labels import is_number, printable
from scenarios.inputs.tables._delimiters import SPACES
from scenarios.inputs.tables._headings import is_header
from scenarios.inputs.tables._pieces import Pieces
from scenarios.inputs.tables._rows import Row, Table, without_remark, written_width
from scenarios.inputs.tables._values import (
    ERRORS,
    GAPS,
    holds_delimiter,
    is_gap,
    kind_of,
    number_format,
)
from scenarios.inputs.tables._workbook_parts import refuse_uncomputed
from scenarios.inputs.text._source import Origin, Source

_TOTALS = frozenset(["Total", "TOTAL", "total", "Totals", "Sum", "Grand Total"])
_SUSPECT = GAPS | ERRORS | _TOTALS
_MOST_COMPARED = 60  # rows of one width, and cells of a row


def say(origin: Origin, what: str, examples: Iterable[str], left_out: Sequence[str] = ()) -> None:
    """Record the line that shows a person how the table was read."""
    shown = [it if len(it) <= 60 else it[:59] + "…" for it in islice(examples, 4)]
    first = ("; " if any(": " in it for it in shown) else ", ").join(
        [*shown[:3], *["…"] * len(shown[3:])]
    )
    rest = f"; left out {_listed(left_out)}" if left_out else ""
    origin.reading = printable(f"{what}: {first or 'none'}{rest}")


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:6]) + (f" and {len(names) - 6:,} more" if names[6:] else "")


class Reading:
    """The rows of `table` from the index `start` on. `header` is empty if there is none.

    `used` has a group of columns for each kind of thing: the two ends of an edge are one group.
    With `runs_on`, a row may go on with further cells like that in its last used column. Cells in
    the columns `verbatim` are never gaps. `remedy` names the options that settle a refusal, and
    `literal` says that the user gave them, so that a notice will do.
    """

    def __init__(
        self,
        source: Source,
        table: Table,
        start: int,
        header: list[str],
        used: Sequence[Sequence[int]],
        *,
        runs_on: bool = False,
        verbatim: Collection[int] = (),
        remedy: str = "",
        literal: bool = False,
    ) -> None:
        self._source, self._table, self._start, self._header = source, table, start, header
        self._groups = {column: tuple(group) for group in used for column in group}
        self._last = max(self._groups)
        self._runs_on, self._verbatim = runs_on, verbatim
        self._remedy, self._literal = remedy and f", or {remedy}", literal
        widths = Counter(written_width(without_remark(cells)) for _, cells in table.head[start:])
        usual = max(widths, key=lambda it: (it > self._last, widths[it]), default=0)
        self._width = self._widest = len(header) or max(usual, self._last + 1)
        self._fitting = {self._width}
        self._gaps: dict[tuple[str, int], bool] = {}

    def rows(self) -> Iterator[Row]:
        """Each row that fits the others, with all used cells, and with "" for a gap."""
        source, needed = self._source, self._last + 1
        ragged = self._runs_on and not self._left_out()
        in_workbook, above = source.is_workbook, 0
        used = {self._header[i] for i in self._groups if self._header[i:]} - {""}
        if twice := next(
            (self.name(i) for i in self._left_out() if used & {*self._header[i : i + 1]}), None
        ):
            self._doubt(f"has the column {twice} twice", "rename one", None)
        for line, cells in self._written():
            if line > above + 1 > 1 and not cells[0].isdigit() and self._heads_table(cells):
                self._doubt(
                    f"{quoted(' '.join(cells))} seems to head another table",
                    "move it to a file of its own",
                    line,
                )
            above = line
            if len(cells) not in self._fitting and not ragged:
                self._check_width(line, cells)
            if len(cells) < needed:
                cells = cells + [""] * (needed - len(cells))
            if in_workbook:
                refuse_uncomputed(source, (it for i, it in enumerate(cells) if self._group(i)))
            if not _SUSPECT.isdisjoint(cells):
                cells = [self._explained(line, cells, i) for i in range(len(cells))]
            yield line, cells

    def need(self, row: Row, column: int) -> str:
        """The cell, which may not be a gap."""
        line, cells = row
        if not cells[column]:
            raise self._source.error(
                f"the row with {quoted(next(filter(None, cells), ''))} has no value in "
                f"{self.name(column)}; fill it in, also where cells were merged{self._remedy}",
                line,
            )
        return cells[column]

    def numbers(self, column: int) -> Callable[[str], str]:
        """How to respell the column's numbers with a decimal point, and no grouped digits."""
        return number_format(self._source, self.cells(column), self._table.delimiter)

    def pieces(self, column: int, *, announced: bool = False) -> Pieces:
        """The values in each cell of the column's group. A heading may have `announced` several."""
        return Pieces(
            lambda: self._evidence(column), announced, self._source.notice, self._doubt_about_cell
        )

    def cells(self, column: int) -> Counter[str]:
        """How often each text is in the column's group, as the file has it."""
        return sum(self._evidence(column), Counter())

    def name(self, *columns: int) -> str:
        headings = (self._header[i][:40] if self._header[i:] else "" for i in columns)
        pairs = zip(columns, headings, strict=True)
        margin = self._table.margin + 1
        return _listed([f"`{it}`" if it else f"column {margin + i}" for i, it in pairs])

    def notice_comments(self, labels: Collection[str]) -> None:
        """A row such as `#red blue` was skipped, but may be about a node called #red."""
        for line, (first, *cells) in self._table.comments.items():
            if first in labels or (first[1:] and any(cell in labels for cell in cells)):
                self._source.notice(f"skipped {quoted(first)} as a comment; quote it if not", line)
                return

    def say(self, what: str, examples: Iterable[str]) -> None:
        say(self._source, what, examples, list(map(self.name, self._left_out())))

    def _left_out(self) -> list[int]:
        return [i for i in range(self._widest) if not self._group(i)]

    def _group(self, column: int) -> tuple[int, ...]:
        return self._groups.get(min(column, self._last) if self._runs_on else column, ())

    def _evidence(self, column: int) -> list[Counter[str]]:
        return [self._columns[i] for i in self._group(column) or [column]]

    def _written(self) -> Iterator[Row]:
        """Files that were joined repeat the header."""
        header, rows = self._header, self._table.rows(self._start)
        repeats = (header, header[1:]) if header[:1] == [""] else (header,)
        return (row for row in rows if row[1] not in repeats) if header else rows

    @cached_property
    def _columns(self) -> dict[int, Counter[str]]:
        """The evidence. It costs a second pass, which only a table with odd cells needs."""
        columns: dict[int, Counter[str]] = defaultdict(Counter)
        for _, cells in self._written():
            for i, cell in enumerate(cells):
                if cell:
                    columns[min(i, self._last) if self._runs_on else i][cell] += 1
        return columns

    def _heads_table(self, cells: list[str]) -> bool:
        return sum(it[cells[0]] for it in self._columns.values()) == 1 and is_header(cells)

    def _doubt(self, problem: str, cure: str, line: int | None) -> None:
        if not self._literal:
            raise self._source.error(f"{problem}; {cure}{self._remedy}", line)
        self._source.notice(f"{problem}; read it as it stands", line)

    def _doubt_about_cell(self, cell: str) -> None:
        line = next(line for line, cells in self._written() if cell in cells)
        problem = f"{quoted(cell)} may be one label or several, for its pieces are labels too"
        self._doubt(problem, "give each a row of its own, or rename it", line)

    def _explained(self, line: int, cells: list[str], column: int) -> str:
        cell = cells[column]
        if cell not in _SUSPECT or column in self._verbatim or not (group := self._group(column)):
            return cell
        if cell in ERRORS:
            raise self._source.error(f"{quoted(cell)} is a formula's error; correct it", line)
        if cell in _TOTALS:
            numbers = {is_number(it) for it in cells if it and it != cell} == {True}
            if numbers and sum(it[cell] for it in self._evidence(column)) == 1:
                self._doubt(f"{quoted(cell)} seems to start a row of totals", "delete it", line)
            return cell
        if (key := (cell, group[0])) not in self._gaps:
            self._gaps[key] = is_gap(cell, self._evidence(column))
            taken = "an empty cell" if self._gaps[key] else "a name; remove it if it marks a gap"
            self._source.notice(f"took {quoted(cell)} for {taken}", line)
        return "" if self._gaps[key] else cell

    def _odd_width(self, cells: list[str]) -> int | None:
        """The row's width, unless it is as wide as the others. A sheet has no short rows."""
        filled = len(without_remark(cells))
        if self._table.delimiter is None:
            return filled if filled > self._width else None
        written = written_width(cells)
        return None if filled <= self._width <= written else min(written, max(filled, 1))

    @cached_property
    def _by_width(self) -> dict[int | None, list[list[str]]]:
        """The first rows of each odd width, and under None those of the usual one."""
        samples: dict[int | None, list[list[str]]] = defaultdict(list)
        for _, cells in self._written():
            if len(sample := samples[self._odd_width(cells)]) < _MOST_COMPARED:
                sample.append(without_remark(cells)[:_MOST_COMPARED])
        return samples

    def _check_width(self, line: int, cells: list[str]) -> None:
        """Rows of another width are read only if they fit best as they stand."""
        width = self._odd_width(cells)
        if width is None or width in self._fitting:
            return
        usual = "the header has" if self._header else "rows need"
        problem = (
            f"{quoted((self._table.delimiter or ',').join(cells))} has {counted(width, 'cell')} "
            f"where {usual} {self._width}"
        )
        if not self._fit_in_place(width):
            cure = "complete the row" if width < self._width else "quote labels that were split"
            self._doubt(problem, cure, line)
        elif not self._runs_on:
            self._source.notice(f"{problem}; read its cells from the left", line)
        self._fitting.add(width)
        self._widest = max(self._widest, width)

    def _fit_in_place(self, width: int) -> bool:
        """Whether the rows of an odd width fit better as they stand than if cells were lost or
        added further left. If many rows have that width under a header, a tie is enough."""
        rows, usual, surplus = self._by_width[width], self._by_width[None], width - self._width
        habit = not usual or (len(rows) > 1 and 3 * len(rows) >= len(usual))
        only_ends = len(set(self._groups.values())) == 1
        extra = [] if self._runs_on else [cell for row in rows for cell in row[self._width :]]
        words = [cell for cell in extra if kind_of(cell) is str]
        kinds = {(i, kind_of(cell)) for row in usual or rows for i, cell in enumerate(row) if cell}
        last = self._width - 1
        if words and (self._table.delimiter == SPACES or any(map(self._is_label, words))):
            return False  # a label was split, or further ones follow
        if not only_ends and self._group(last) and any((last, kind_of(x)) in kinds for x in extra):
            return False  # the last value may go on, as 12,5 does between commas
        mistyped = any(holds_delimiter(cell, self._is_label) for cell in rows[0])
        if surplus < 0 and not habit and (width == 1 or mistyped):
            return False  # a delimiter was lost, or the row is a remark
        header_row = self._table.head[self._start - 1][1] if self._header else []
        if self._table.delimiter is None or 0 < surplus <= written_width(header_row) - self._width:
            return True  # no cell can have slipped

        def fit(place: int) -> int:
            return sum(
                self._score(kinds, column, cell, row)
                for row in rows
                for moved in [row[:place] + [""] * -surplus + row[place + max(surplus, 0) :]]
                for column, cell in enumerate(moved[: self._width])
            )

        places = range(min(self._last + (not self._runs_on), width, _MOST_COMPARED))
        vouched = bool(self._header) or self._source.suffix in (".edges", ".edgelist")
        tie_will_do = vouched and habit and (only_ends or surplus < 0 or self._runs_on)
        return not places or fit(width) + tie_will_do > max(map(fit, places))

    def _repeats(self, column: int) -> bool:
        counts = self._columns[column].values()
        return not self._group(column) and 0 < len(counts) < 10 and min(counts) > 1

    def _is_label(self, cell: str) -> bool:
        return kind_of(cell) is str and any(cell in self._columns[i] for i in self._groups)

    def _score(self, kinds: set[tuple[int, type]], column: int, cell: str, row: list[str]) -> int:
        """1 for a word that other rows have in this column too. -1 for one that they have only
        elsewhere, or for a kind of cell that they lack here."""
        here = {kind for kind in (int, float, str) if (column, kind) in kinds}
        if not cell or (here and kind_of(cell) not in here):
            return -bool(cell)
        if kind_of(cell) is not str:  # it misfits only a column that just repeats a few values
            return -(cell not in self._columns[column] and self._repeats(column))
        homes = {
            i for i, cells in self._columns.items() if cells[cell] > (row[i : i + 1] == [cell])
        }
        return 1 if homes & {column, *self._group(column)} else -bool(homes)
