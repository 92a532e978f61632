"""What became of a rule's run: its recoveries and its end, as figures and in words."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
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
            told.append(f"links: {self.came:,} up, {self.went:,} down")
        return ", ".join(told)

    def __str__(self) -> str:
        outcome = "not right again"
        if self.rounds is not None:
            outcome = f"right after {_count(self.rounds, 'round')}" if self.rounds else "all right"
            outcome += " from the last" * (self.last_round > self.round and self.rounds > 0)
        text = f"{self.what}: {outcome}; {_count(self.changed, 'output')} changed"
        if self.round == 1 or not self.changed:
            return text
        if not self.distance:
            return text + (", at the event" if self.distance == 0 else ", some out of its reach")
        return f"{text}, up to {_count(self.distance, 'hop')} away"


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
        """Return (title, sentences) for the summary."""
        rows = [("End", self._end())]
        for it in self.recoveries[:_RECOVERIES_TOLD]:
            span = f"s {it.round:,}-{it.last_round:,}" if it.last_round > it.round else None
            rows.append((f"Round{span or f' {it.round:,}'}", str(it)))
        if more := self.recoveries[_RECOVERIES_TOLD:]:
            rows.append(("Later", _others(more)))
        if self.checked and self.timeline.script.trace and self.rounds:
            wrong = self.wrong_by_round()
            mean, right = sum(wrong) / self.rounds, wrong.count(0)
            text = f"{mean:,.2f} nodes after the mean round; none after {_count(right, 'round')}"
            rows.append(("Wrong", text))
        if self.relapses:
            times, last = _count(len(self.relapses), "round"), self.relapses[-1]
            rows.append(("Relapses", f"{times} began right and ended wrong, the last {last:,}"))
        return tuple(rows)

    def _end(self) -> str:
        if self.at_rest:
            text = f"at rest in round {self.rounds:,}: no state can change any more."
        else:
            text = f"at the limit of {_count(self.rounds, 'round')}, which proves nothing of later."
            if (last := self.timeline.changes[-1].round) > self.rounds:
                text += f" The script goes on until round {last:,}."
        if not self.checked:
            return f'{text} Nothing was checked, so "right" means only that no output changed.'
        return f"{text} Every round was judged."


def _others(recoveries: tuple[Recovery, ...]) -> str:
    rounds = [it.rounds for it in recoveries if it.rounds is not None]
    hops = max((it.distance for it in recoveries if it.distance is not None), default=0)
    text = (
        f"{len(recoveries):,} more: right after at most {_count(max(rounds, default=0), 'round')}"
    )
    text += ", but for the last" * (len(rounds) < len(recoveries))
    most = max(it.changed for it in recoveries)
    return f"{text}; at most {_count(most, 'output')} changed, up to {_count(hops, 'hop')} away"


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
