"""What `color` returns."""

from collections.abc import Hashable
from dataclasses import dataclass, field, fields
from itertools import islice
from typing import Any

from actors import Figures, RunError
from algorithms.driver._lists import Color
from algorithms.dynamic import History
from algorithms.problems._coloring import Verdict

_COLORS_SHOWN = 8


@dataclass(frozen=True)
class Search:
    """The randomized search that followed the algorithm."""

    #: None if it kept to the lists alone.
    max_colors: int | None
    steps: int
    #: The last round and step in which a node took or gave up a color; None if none had to.
    last_change: int | None
    last_step: int | None


@dataclass(frozen=True)
class Attempt:
    """One of the runs of `fewest`."""

    #: None for the first run, unless that was given a budget.
    max_colors: int | None
    colors: int
    #: The number of nodes, or edges, that were left without a color.
    left: int
    rounds: int
    verified: bool
    #: Whether the result is this run's.
    kept: bool


@dataclass(frozen=True)
class Changes:
    """How a coloring differs from the previous one. Items are nodes, or edges."""

    #: The number of items that have their previous color.
    kept: int
    #: For each of the others: its previous color, and its new one, or None if it got none.
    changed: dict[Any, Color]
    changed_to: dict[Any, Color | None]
    #: The items that had no previous color, and those that are no longer in the graph.
    new: tuple[Any, ...]
    gone: tuple[Any, ...]


@dataclass(frozen=True)
class Obstacle:
    """A proof that no coloring exists: items that must all differ, and have too few colors."""

    items: tuple[Any, ...]
    #: All the colors that any of them can take.
    colors: tuple[Color, ...]
    #: Their fixed neighbors that hold other colors of their lists, with those colors.
    fixed: dict[Any, Color]


@dataclass(frozen=True)
class ColoringResult(Figures):
    """A coloring, the checker's verdict on it, and what the emulator counted."""

    algorithm: str
    #: Label to color, or (u, v) to color, for all that got one.
    coloring: dict[Any, Color] = field(repr=False)
    verdict: Verdict
    #: The parameters in force, with defaults and computed bounds filled in.
    parameters: dict[str, Any]
    #: The parameters that were computed from the graph beforehand.
    computed: tuple[str, ...]
    #: The length of the whole schedule; None for a randomized algorithm.
    round_bound: int | None
    #: The edges that each level of the recursion saw, summed over its calls.
    recursion_edges: tuple[int, ...]
    #: The number of colors on offer: the palette, or all the colors that occur in the lists.
    color_space: int
    ids: dict[Hashable, int] = field(repr=False)
    crashed: tuple[Hashable, ...]
    distance: int = 1
    #: The number of fixed nodes, or edges.
    fixed: int = 0
    search: Search | None = None
    #: With a budget: nodes, or edges, that all conflict. It is found centrally; no node sees it.
    clique: tuple[Any, ...] = field(default=(), repr=False)
    #: With `fewest`: its finished runs, and why there were no more: "clique", "failed", "fixed",
    #: "interrupted", or "limit" for `time_limit` and `max_rounds`.
    attempts: tuple[Attempt, ...] = field(default=(), repr=False)
    stopped: str | None = None
    #: `round_bound` under schedule="tight", if the algorithm has that and no schedule was given.
    tight_bound: int | None = None
    #: (title, sentences) that a reader needs to quote these figures rightly, as in the summary.
    notes: tuple[tuple[str, str], ...] = field(default=(), repr=False)
    #: With `previous`: who changed, and from what.
    changes: Changes | None = field(default=None, repr=False)
    #: Why the search could not succeed, if that is plain. It is found centrally, like `clique`.
    impossible: Obstacle | None = field(default=None, repr=False)
    #: Of a rule: its recoveries, and how it ended. `coloring` is that of the last round.
    history: History | None = field(default=None, repr=False)

    def __repr__(self) -> str:
        colors = [f"{key!r}: {it!r}" for key, it in islice(self.coloring.items(), _COLORS_SHOWN)]
        if len(self.coloring) > _COLORS_SHOWN:
            colors.append(f"... {len(self.coloring) - _COLORS_SHOWN:,} more")
        rest = (f"{it.name}={getattr(self, it.name)!r}" for it in fields(self) if it.repr)
        return f"{type(self).__name__}(coloring={{{', '.join(colors)}}}, {', '.join(rest)})"

    @property
    def verified(self) -> bool:
        return self.verdict.ok

    @property
    def colors(self) -> int:
        """The number of distinct colors used."""
        return len(set(self.coloring.values()))


class CheckFailed(RunError):
    """A run without faults ended with a coloring that the checker rejects. See `result`."""

    result: ColoringResult


class Interrupted(KeyboardInterrupt):
    """An interrupt of `color` with `fewest`, after at least one of its runs had succeeded."""

    def __init__(self, result: ColoringResult) -> None:
        super().__init__()
        #: The best run so far. It is verified.
        self.result = result

    def __reduce__(self) -> tuple[Any, ...]:
        return Interrupted, (self.result,)
