"""What became of a rule's run: its recoveries and its end, as figures and in words."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from algorithms.dynamic._script import Event, Link
from algorithms.dynamic._timeline import Timeline

_EVENTS_NAMED, _RECOVERIES_TOLD, _RECOVERIES_SAVED, _WRONG_SAVED = 3, 8, 200, 1_000
_KEYS = {"join": "joined", "leave": "left", "restart": "restarted", "corrupt": "corrupted"}


class Wrong(NamedTuple):
    """What the check blames after this round, and until the next such record."""

    round: int
    number: int
    nodes: tuple[Hashable, ...]
    edges: tuple[Link, ...]


@dataclass(frozen=True)
class Recovery:
    """From the start or an event until all was right, with all events that struck meanwhile."""

    #: The rounds of its first event and of its last; the start is in round 1.
    round: int
    last_round: int
    events: tuple[Event, ...]
    #: The links that came and went, for whatever reason.
    came: int
    went: int
    #: From the last event on, the rounds until all was right and stayed so; None if it never was.
    rounds: int | None
    #: The nodes whose output changed, if only for a while. Those that join or leave do not count.
    changed: int
    #: The most hops from an event to one of those; None if no path leads there.
    distance: int | None

    @property
    def what(self) -> str:
        told = ["the start"] * (self.round == 1) + list(map(str, self.events[:_EVENTS_NAMED]))
        if more := self.events[_EVENTS_NAMED:]:
            told.append(_count(len(more), "more event"))
        linking = sum(event.kind.endswith("link") for event in self.events)
        if self.came + self.went > linking:
            told.append(_links([self]) + " in all" * bool(linking))
        return ", ".join(told)

    def __str__(self) -> str:
        several = self.last_round > self.round
        when = (
            f"rounds {self.round:,} to {self.last_round:,}" if several else f"round {self.round:,}"
        )
        if self.rounds is None:
            outcome = "not right at the end"
        elif not self.rounds:
            outcome = "right at once after the last of these" if several else "no harm"
        elif several:
            outcome = f"right {_count(self.rounds, 'round')} after the last of these"
        else:
            outcome = f"right after {_count(self.rounds, 'round')}"
        if self.round == 1:
            return f"{when}, {self.what}: {outcome}"
        return f"{when}, {self.what}: {outcome}; {_changed(self.changed, self.distance)}"


@dataclass(frozen=True)
class History:
    """How a rule fared, round by round."""

    rounds: int
    #: Whether the run ended because nothing could change any more, and not at its limit.
    at_rest: bool
    #: Without a check, "right" means only that no output changed.
    checked: bool
    #: The first is from the start.
    recoveries: tuple[Recovery, ...]
    #: The rounds that began right and ended wrong.
    relapses: tuple[int, ...]
    wrong: tuple[Wrong, ...] = field(repr=False)
    #: The nodes that are absent at the end.
    absent: tuple[Hashable, ...]
    timeline: Timeline = field(repr=False, compare=False)

    @classmethod
    def unjudged(cls, timeline: Timeline, rounds: int) -> "History":
        """For the `lines` of a run that failed or was interrupted: how its network changed."""
        return cls(rounds, False, False, (), (), (), (), timeline)

    @property
    def right_since(self) -> int | None:
        """The round after which all was right, from the last event to the end; or None."""
        last = self.recoveries[-1]
        return None if last.rounds is None else last.last_round - 1 + last.rounds

    def wrong_by_round(self) -> list[int]:
        """Return the number of wrong nodes after each round, from round 1 on."""
        ends = [it.round for it in self.wrong[1:]] + [self.rounds + 1]
        return [it.number for it, end in zip(self.wrong, ends) for _ in range(it.round, end)]  # noqa: B905

    def figures(self) -> dict[str, Any]:
        """Return what run.json holds of this."""
        names = ("round", "last_round", "what", "rounds", "changed", "distance")
        return {
            "ended": "rest" if self.at_rest else "limit",
            "right_since": self.right_since,
            "relapses": len(self.relapses),
            "events": [
                {name: getattr(it, name) for name in names}
                for it in self.recoveries[:_RECOVERIES_SAVED]
            ],
        }

    def lines(self, name: Callable[[Any], Any] = lambda label: label) -> Iterator[dict[str, Any]]:
        """Yield the lines of history.jsonl: what changed in each round. Nodes go by `name`."""

        def pairs(links: Iterable[Link]) -> list[tuple[Any, Any]]:
            return [(name(u), name(v)) for u, v in links]

        lines = defaultdict[int, dict[str, Any]](dict)
        for change in self.timeline.changes:
            line = lines[change.round]
            line |= {"up": pairs(change.up), "down": pairs(change.down)}
            for event in change.of_nodes:
                line.setdefault(_KEYS[event.kind], []).append(name(event.nodes[0]))
        for round, heads in self.timeline.script.heads.items():
            lines[round]["heads"] = [(name(v), x, y, arrival) for v, x, y, arrival in heads]
        for round, number, nodes, edges in self.wrong:
            lines[round] |= {
                "wrong": number,
                "wrong_nodes": list(map(name, nodes[:_WRONG_SAVED])),
                "wrong_edges": pairs(edges[:_WRONG_SAVED]),
            }
        for round in sorted(it for it in lines if it <= self.rounds):
            if line := {key: it for key, it in lines[round].items() if it or key == "wrong"}:
                yield {"round": round, **line}

    def notes(self) -> tuple[tuple[str, str], ...]:
        """Return (title, sentences) for the summary. Those of a trace are only summed up."""
        start, *later = self.recoveries
        written = [it for it in later if it.events]
        rows = [("Start", str(start))]
        rows += [(f"Event {i}", str(it)) for i, it in enumerate(written[:_RECOVERIES_TOLD], 1)]
        if more := written[_RECOVERIES_TOLD:]:
            rows.append(("Later", f"{len(more):,} more: {_at_worst(more)}"))
        if traced := [it for it in later if not it.events]:
            rows.append(("Links", f"{_links(traced)} in later rounds: {_at_worst(traced)}"))
        if self.checked and self.timeline.script.trace and self.rounds:
            wrong = self.wrong_by_round()
            mean, right = sum(wrong) / self.rounds, wrong.count(0)
            text = (
                f"{mean:,.2f} nodes on average; none after {right:,} of the {self.rounds:,} rounds"
            )
            rows.append(("Wrong", text))
        if self.relapses:
            text = f"round {self.relapses[-1]:,} began right and ended wrong"
            if earlier := len(self.relapses) - 1:
                text += f", as did {_count(earlier, 'earlier round')}"
            rows.append(("Relapse", text))
        return (*rows, ("End", self._end()))

    def _end(self) -> str:
        if self.at_rest:
            text = f"at rest in round {self.rounds:,}: no state can change any more."
        else:
            text = f"at the limit of {_count(self.rounds, 'round')}, and not at rest."
            if (last := self.timeline.changes[-1].round) > self.rounds:
                text += f" The script goes on until round {last:,}."
        if not self.checked:
            return f'{text} Nothing was checked, so "right" means only that no output changed.'
        return f"{text} Every round was judged."


def _links(recoveries: Sequence[Recovery]) -> str:
    came, went = sum(it.came for it in recoveries), sum(it.went for it in recoveries)
    if came and went:
        return f"{_count(came, 'link')} came and {went:,} went"
    return f"{_count(came or went, 'link')} {'came' if came else 'went'}"


def _at_worst(recoveries: Sequence[Recovery]) -> str:
    if all(it.rounds == it.changed == 0 for it in recoveries):
        return "no harm"
    rounds = [max(it.rounds, 1) for it in recoveries if it.rounds is not None]
    text = f"right within {_count(max(rounds), 'round')} of each burst" if rounds else ""
    if len(rounds) < len(recoveries):
        text += f"{', but ' * bool(text)}not right at the end"
    distances = [it.distance for it in recoveries]
    farthest = None if None in distances else max(it or 0 for it in distances)
    most = max(it.changed for it in recoveries)
    return f"{text}; at most {_changed(most, farthest)}"


def _changed(number: int, distance: int | None) -> str:
    text = f"{_count(number, 'output')} changed"
    if distance is None:
        return f"{text}, some with no path to the event"
    if distance:
        return f"{text}, up to {_count(distance, 'hop')} away"
    return text + ", at the event itself" * bool(number)


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
