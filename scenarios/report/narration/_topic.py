"""What a file of sentences provides, and what its sentences may draw on.

A sentence is made from logged fields and the run's record alone. One that needs a field which the
log lacks, as that of an older release may, is left out.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from textwrap import shorten
from typing import Any

from scenarios.folders.trace._log import LogRecord


@dataclass(frozen=True)
class Facts:
    """What run.json says of a run."""

    algorithm: str | None
    has_lists: bool
    figures: Mapping[str, Any]
    #: Those in force, or for a run that did not finish, those given.
    parameters: Mapping[str, Any]
    #: Whether some nodes may start with a color, fixed or previous.
    has_precolored: bool = False
    #: Whether `--colors` has put the colors into an order of the user's.
    has_own_order: bool = False
    has_faults: bool = False
    #: Whether a search follows the algorithm, whose lists then hold spare colors too.
    has_search: bool = False
    distance: int = 1
    #: Whether the recursion began with the caller's own arrows, as it does in the lesson.
    has_given_orientation: bool = False

    @classmethod
    def of(cls, record: Mapping[str, Any]) -> "Facts":
        settings, figures = record["settings"], record["figures"]
        faults = settings.get("faults") or {}
        budgets = map(settings.get, ("max_colors", "short_lists", "fewest"))
        return cls(
            None if settings.get("program") else settings.get("algorithm"),
            bool(settings.get("lists") or settings.get("colors")),
            figures,
            figures.get("parameters") or settings.get("parameters") or {},
            has_precolored=bool(settings.get("fixed") or settings.get("previous")),
            has_own_order=bool(settings.get("colors")),
            has_faults=any(faults.values()) and not settings.get("synchronizer"),
            has_search=bool(figures.get("search")) or any(budgets),
            distance=settings.get("distance") or 1,
            has_given_orientation=bool(settings.get("given_orientation")),
        )

    @property
    def palette(self) -> int | None:
        """The number of colors that the algorithm was planned for, if run.json tells it."""
        is_other = self.has_search or (self.has_precolored and not self.has_lists)
        return None if is_other else self.figures.get("color_space")

    @property
    def loss(self) -> Fraction:
        """The factor 2+ε that a level of the oriented recursion may lose."""
        own_eps = self.algorithm != "arboricity"  # there ε sets the palette only
        return 2 + Fraction(str(self.parameters.get("eps", 1) if own_eps else 1))

    @property
    def is_oriented(self) -> bool:
        """Whether the recursion is that of Section 3, and not that of Section 4."""
        return self.algorithm not in ("neighborhood-independence", "edge")


@dataclass(frozen=True)
class Scene:
    """The caption of one kind of happening."""

    #: Gets all records of this kind in one round.
    text: Callable[[Sequence[LogRecord], Facts], str]
    #: The lemma, or a function of the facts that gives it.
    source: str | Callable[[Facts], str] = ""
    #: The shown name that pictures it best.
    paint: str | None = None
    #: Within a round, scenes are told by this number, and then in the order of the topics.
    order: int = 0
    #: What this kind of happening means. It follows the text the first time only.
    gloss: str | Callable[[Sequence[LogRecord], Facts], str] = ""


#: A node's latest record of each event, before the one to be explained.
Past = Mapping[str, LogRecord]


@dataclass(frozen=True)
class Topic:
    #: By algorithm: the paragraphs that come before its replay.
    introductions: Mapping[str, Callable[[Facts], list[str]]] = field(default_factory=dict)
    #: By event, or by "show NAME" for a shown value, or by "says TEXT" for the messages of that
    #: meaning, up to any colon. Messages get a caption only in rounds in which nothing else does.
    scenes: Mapping[str, Scene] = field(default_factory=dict)
    #: By phase or by algorithm: the source of all that happens in it, in place of the scenes' own.
    sources: Mapping[str, str] = field(default_factory=dict)
    #: By event: why the node did that.
    reasons: Mapping[str, Callable[[LogRecord, Past, Facts], str]] = field(default_factory=dict)
    #: By event: the meaning of the messages that the node sends at once, for logs without state.
    says: Mapping[str, str] = field(default_factory=dict)


def count(number: int, noun: str) -> str:
    """
    >>> count(1, "color"), count(1200, "class"), count(0, "color")
    ('1 color', '1,200 classes', 'no colors')
    """
    ending = "" if number == 1 else "es" if noun.endswith("s") else "s"
    return f"{f'{number:,}' if number else 'no'} {noun}{ending}"


def listing(items: Sequence[Any], most: int = 8) -> str:
    """
    >>> listing([1]), listing([1, 2, 3]), listing([1, 2, 3, 4], most=2)
    ('1', '1, 2 and 3', '1, 2 and 2 more')
    """
    words = [str(it) for it in items[:most]]
    words += [f"{len(items) - most:,} more"] if len(items) > most else []
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def name(record: LogRecord, facts: Facts) -> str:
    """Return the node, or the edge that it acts for."""
    if facts.algorithm == "edge" and "neighbor" in record:
        return f"edge {record['node']}–{record['neighbor']}"
    return f"node {record['node']}"


def who(records: Sequence[LogRecord], facts: Facts, singular: str, plural: str) -> str:
    """Return the start of a sentence: who acts, and the verb in the form that fits."""
    if len(records) == 1:
        subject = name(records[0], facts)
        return f"{subject[0].upper()}{subject[1:]} {singular}"
    if name(records[0], facts).startswith("edge"):
        return f"{count(len(records), 'edge')} {plural}"
    if len(records) <= 4:
        return f"Nodes {listing([it['node'] for it in records])} {plural}"
    return f"{count(len(records), 'node')} {plural}"


def colors_of(records: Sequence[LogRecord]) -> str:
    """
    >>> colors_of([{"color": 3}, {"color": 3}]), colors_of([{"color": 3}, {"color": "red"}])
    ('color 3', 'the colors 3 and red')
    """
    colors = list(dict.fromkeys(record["color"] for record in records))
    return f"{'color' if len(colors) == 1 else 'the colors'} {listing(colors)}"


def hops(number: int, facts: Facts) -> str:
    return count(number, "hop") + " of the graph's square" * (facts.distance == 2)


def messages(
    gloss: str = "", source: str | Callable[[Facts], str] = "", paint: str | None = None
) -> Scene:
    """Return the scene of a round in which nodes only send: who sends what, and at first why."""
    return Scene(_sent, source, paint, gloss=gloss)


def _sent(sends: Sequence[LogRecord], facts: Facts) -> str:
    senders = list({repr(send["node"]): send for send in sends}.values())
    meanings = dict.fromkeys(shorten(send["meaning"], 60, placeholder=" …") for send in sends)
    quoted = listing([f"“{meaning}”" for meaning in meanings], most=2)
    return f"{who(senders, facts, 'sends', 'send')} {count(len(sends), 'message')}: {quoted}."


def decimal(number: Fraction) -> str:
    return f"{number.numerator:,}" if number.denominator == 1 else f"{float(number):,.7g}"
