"""What happens to a network, round by round, as users write it and as folders save it."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any, NamedTuple, Self

from algorithms.simulations._rule import KINDS
from algorithms.simulations._rule_driver import Draw

Link = tuple[Hashable, Hashable]

#: In `restart` and `corrupt` this stands for every node, unless one has it as its label.
ALL = "all"

_DRAWN = Draw()
_WORDS = {
    "join": "{} joins",
    "link": "link {} -- {} comes",
    "unlink": "link {} -- {} goes",
    "restart": "{} restarts",
    "corrupt": "{} is corrupted",
    "leave": "{} leaves",
}


class Event(NamedTuple):
    round: int
    kind: str
    #: The two ends of a link, or one node.
    nodes: tuple[Hashable, ...]
    #: What a corrupted node gets.
    state: Any = _DRAWN

    def __str__(self) -> str:
        if len(self.nodes) == 2:
            return _WORDS[self.kind].format(*self.nodes)
        (node,) = self.nodes
        text = _WORDS[self.kind].format("every node" if node == ALL else f"node {node}")
        return text if isinstance(self.state, Draw) else f"{text} to {self.state!r}"


@dataclass
class Script:
    """Events for a run of a rule, by the graph's own labels. False if there are none.

    An event `at` a round takes effect before that round's messages. Rounds count from 1. Each
    method returns the script, so that calls can be chained.

    >>> script = Script().link("a", "b", at=5).corrupt("all", at=20)
    >>> [f"{event.round}: {event}" for event in script.events]
    ['5: link a -- b comes', '20: every node is corrupted']
    """

    events: list[Event] = field(default_factory=list)
    #: From contacts or motion: by round, the links that come and those that go. Unlike an event,
    #: such a change may find that it has nothing to do.
    trace: dict[int, tuple[list[Link], list[Link]]] = field(default_factory=dict, repr=False)
    #: For the replay: by round, (node, x, y, round of arrival) of those that head for a new place.
    heads: dict[int, list[tuple[Hashable, float, float, int]]] = field(
        default_factory=dict, repr=False
    )

    def link(self, u: Hashable, v: Hashable, *, at: int) -> Self:
        """A link comes."""
        return self.add(Event(at, "link", (u, v)))

    def unlink(self, u: Hashable, v: Hashable, *, at: int) -> Self:
        """A link goes."""
        return self.add(Event(at, "unlink", (u, v)))

    def join(self, node: Hashable, *, at: int) -> Self:
        """A node appears, in its start state and with its links. Unless it has left before, it is
        absent until then, and need not be in the graph."""
        return self.add(Event(at, "join", (node,)))

    def leave(self, node: Hashable, *, at: int) -> Self:
        """A node disappears. Its links carry nothing until it joins again."""
        return self.add(Event(at, "leave", (node,)))

    def restart(self, node: Hashable, *, at: int) -> Self:
        """A node, or "all", goes back to its start state."""
        return self.add(Event(at, "restart", (node,)))

    def corrupt(self, node: Hashable, *, at: int, state: Any = _DRAWN) -> Self:
        """A node, or "all", gets this state; by default one that `Rule.arbitrary` draws."""
        return self.add(Event(at, "corrupt", (node,), state))

    def add(self, event: Event) -> Self:
        """Add an event of any kind."""
        round, kind, nodes, _ = event
        if kind not in KINDS or len(nodes) != (2 if kind.endswith("link") else 1):
            raise ValueError(f"there is no event {kind!r} with {len(nodes)} nodes")
        if isinstance(round, bool) or not isinstance(round, Integral) or round < 1:
            raise ValueError(f"an event needs a round from 1 on, not {round!r}: {event}")
        if len(set(nodes)) < len(nodes):
            raise ValueError(f"a link joins two different nodes: {event}")
        self.events.append(event._replace(round=int(round)))
        return self

    def __bool__(self) -> bool:
        return bool(self.events or self.trace or self.heads)

    def relabeled(self, label: Callable[[Any], Hashable]) -> "Script":
        """Return the same script with `label(node)` in place of each node."""

        def links(pairs: Iterable[Link]) -> list[Link]:
            return [(label(u), label(v)) for u, v in pairs]

        return Script(
            [event._replace(nodes=tuple(map(label, event.nodes))) for event in self.events],
            {t: (links(up), links(down)) for t, (up, down) in self.trace.items()},
            {t: [(label(v), x, y, end) for v, x, y, end in it] for t, it in self.heads.items()},
        )

    def to_data(self) -> dict[str, Any]:
        """Return what script.json holds. An event is (round, kind, node…), followed by its state,
        if that is given, or by "draw" and the seed to draw it from."""
        return {
            "events": tuple(
                (it.round, it.kind, *it.nodes, *_saved(it.state)) for it in self.events
            ),
            "trace": tuple((t, tuple(up), tuple(down)) for t, (up, down) in self.trace.items()),
            "heads": tuple((t, *head) for t, heads in self.heads.items() for head in heads),
        }

    @classmethod
    def from_data(cls, data: Any) -> "Script":
        """Read what `to_data` returns. Raises `ValueError`."""
        if not isinstance(data, Mapping) or not data.keys() <= {"events", "trace", "heads"}:
            raise ValueError('a script is an object with the keys "events", "trace" and "heads"')
        script, row = cls(), None
        try:
            for row in data.get("events", ()):
                round, kind, *rest = row
                match kind, rest:
                    case "corrupt", [node, "draw", int(seed)]:
                        script.corrupt(node, at=round, state=Draw(seed))
                    case "corrupt", [node, state]:
                        script.corrupt(node, at=round, state=state)
                    case _:
                        script.add(Event(round, kind, tuple(rest)))
            for row in data.get("trace", ()):
                round, *both = row
                up, down = ([(u, v) for u, v in it] for it in both)
                if type(round) is not int or round < 1 or round in script.trace:
                    raise ValueError("the trace has one entry for a round, from 1 on")
                script.trace[round] = up, down
            for row in data.get("heads", ()):
                round, node, x, y, end = row
                script.heads.setdefault(int(round), []).append((node, float(x), float(y), int(end)))
        except (TypeError, ValueError) as error:
            raise ValueError(f"cannot read {row!r:.80} in the script: {error}") from None
        return script


def _saved(state: Any) -> tuple[Any, ...]:
    if not isinstance(state, Draw):
        return (state,)
    return () if state.seed is None else ("draw", state.seed)
