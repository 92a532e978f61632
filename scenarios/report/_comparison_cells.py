"""A comparison's rows, grouped by graph and algorithm. Table, page and plots all read these."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import median_low
from typing import Any

from scenarios.report._text import Number

Row = Mapping[str, Any]

GREEDY = "greedy"
TITLES = {
    "colors": "Colors",
    "rounds": "Rounds",
    "active_rounds": "Active rounds",
    "time": "Time",
    "longest_chain": "Longest chain",
    "messages": "Messages",
    "frames": "Frames",
    "bits": "Bits",
    "seconds": "Seconds",
    "max_message_bits": "Largest message",
}

_OF_EVERY_RUN = ("messages", "bits", "seconds", "max_message_bits")


def _problem(row: Row) -> str | None:
    return row.get("error") or ("not verified" if row.get("verified") is False else None)


@dataclass(frozen=True)
class Cell:
    """One algorithm on one graph, over all seeds."""

    graph: str
    algorithm: str
    rows: Sequence[Row]

    @property
    def failures(self) -> list[tuple[Any, str]]:
        return [(row.get("seed"), problem) for row in self.rows if (problem := _problem(row))]

    @property
    def x(self) -> Any:
        return self.rows[0].get("x")

    def values(self, figure: str) -> list[Any]:
        """Return the figure of each seed that succeeded."""
        found = (row.get(figure) for row in self.rows if not _problem(row))
        return [value for value in found if value is not None]

    def median(self, figure: str) -> Number | None:
        """Of two middle values the lower, so that it is a figure that some run had."""
        values = self.values(figure)
        return median_low(values) if values else None

    def spread(self, figure: str) -> tuple[Number, Number] | None:
        """Return the least and the most over the seeds, if they differ."""
        values = self.values(figure)
        return (min(values), max(values)) if len(set(values)) > 1 else None


def by_graph(rows: Sequence[Row]) -> list[list[Cell]]:
    grouped: dict[tuple[str, Any], dict[str, list[Row]]] = {}
    for row in rows:
        of_graph = grouped.setdefault((row["graph"], row.get("x")), {})
        of_graph.setdefault(row["algorithm"], []).append(row)
    return [
        [Cell(graph, algorithm, seeds) for algorithm, seeds in of_graph.items()]
        for (graph, _), of_graph in grouped.items()
    ]


def figures_in(rows: Sequence[Row]) -> list[str]:
    """Return the figures that some run has, and those that a failed run would have had."""
    found = {figure for row in rows for figure in TITLES if row.get(figure) is not None}
    if any(map(_problem, rows)):
        found.update(_OF_EVERY_RUN, () if "longest_chain" in found else ("rounds", "active_rounds"))
    return [figure for figure in TITLES if figure in found]
