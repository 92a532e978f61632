"""The adversary of a rule: it chooses the first states, and a script of events.

A choice is a tuple of events. A corrupted state is kept as the seed from which `Rule.arbitrary`
draws it, and not as its value. So it is still a state of the rule when the graph has shrunk.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from random import Random
from typing import Any

import networkx as nx

from actors import Observer, RunError
from algorithms.dynamic import KINDS, Draw, Event, Rule, Script, require_states, run_rule
from scenarios.checking._adversary import Referee
from scenarios.checking._cases import Case
from scenarios.checking._families import Family
from scenarios.checking._subject import Subject
from scenarios.inputs import InputError

Events = tuple[Event, ...]

_MOST_EVENTS = 5
_SEEDS = 10**6
_SEEDS_COMPARED = range(200)  # in search of a simpler state

#: By how the verdict begins: the kind of failure, and its headline.
_FAILURES = {
    "no ": ("no-recovery", "does not recover"),
    "relapse": ("relapse", "has a relapse"),
    "too wide": ("radius", "changes outputs beyond its radius"),
}


class ScriptAdversary(Referee[Events]):
    title = "Events"
    description = "arbitrary states and scripts"

    def __init__(
        self, subject: Subject, family: Family, fixed_links: bool, patience: int | None
    ) -> None:
        """Every round's graph stays in the `family`. With `fixed_links` only states change.
        `patience` is the user's limit on the rounds after the last event."""
        rule: Any = subject.program
        self._rule: Rule = rule
        self._subject, self._family, self._patience = subject, family, patience
        if unknown := [kind for kind in rule.withstands if kind not in KINDS]:
            raise InputError(f"withstands names some of {', '.join(KINDS)}; not {unknown[0]!r}")
        kinds = ("restart", "corrupt") if fixed_links else KINDS
        self._kinds = [kind for kind in kinds if kind in rule.withstands]
        try:
            require_states(rule, "corrupt" in self._kinds)
        except ValueError as error:
            raise InputError(str(error)) from None
        self.headlines = dict(_FAILURES.values())
        #: The graph and the options of each case that has failed.
        self._failed: dict[Any, tuple[nx.Graph[int], dict[str, Any]]] = {}

    def draw(self, case: Case, random: Random) -> Events:
        events, round = [], 1
        if "corrupt" in self._kinds and random.random() < 0.8:
            alike = random.choice((0, 0.5, 1))  # equal states are the hardest to tell apart
            common = random.randrange(_SEEDS)
            for v in case.nodes:
                seed = common if random.random() < alike else random.randrange(_SEEDS)
                events.append(Event(1, "corrupt", (v,), Draw(seed)))
        for _ in range(random.randint(0, _MOST_EVENTS) if self._kinds else 0):
            # Some events strike during a recovery, and some after it.
            round += random.choice((0, 1, 2, 2 * len(case.nodes) + 4, 2 * len(case.nodes) + 4))
            events.append(self._event(max(round, 2), case, events, random))
        return self._possible(events, case)

    def _event(self, round: int, case: Case, earlier: Sequence[Event], random: Random) -> Event:
        kind = random.choice(self._kinds)
        nodes: tuple[Any, ...] = (random.choice(case.nodes),)
        if kind == "corrupt":
            return Event(round, kind, nodes, Draw(random.randrange(_SEEDS)))
        if kind == "unlink" and case.edges:
            nodes = random.choice(case.edges)[:2]
        elif kind in ("link", "unlink"):
            nodes = tuple(sorted(random.choices(case.nodes, k=2)))
        elif kind == "join":
            nodes = random.choice([it.nodes for it in earlier if it.kind == "leave"] or [nodes])
        return Event(round, kind, nodes)

    def _possible(self, events: Iterable[Event], case: Case) -> Events:
        """Drop the events that cannot happen, or would lead out of the family."""
        ordered = sorted(events, key=lambda event: (event.round, KINDS.index(event.kind)))
        if all(event.kind in ("restart", "corrupt") for event in ordered):
            return tuple(ordered)
        wired: nx.Graph[Any] = nx.empty_graph(case.nodes)
        wired.add_edges_from(case.links)
        passing = {it.nodes[0]: it for it in reversed(ordered) if it.kind in ("join", "leave")}
        absent = {v for v, first in passing.items() if first.kind == "join"}
        if absent and not self._allows(wired, absent):
            return self._possible((it for it in ordered if it.kind != "join"), case)

        last_passed: dict[Any, int] = {}
        for index, (round, kind, nodes, _) in enumerate(ordered):
            u, v = nodes[0], nodes[-1]
            if kind in ("link", "unlink"):
                fits = u != v and wired.has_edge(u, v) == (kind == "unlink")
                if fits:
                    (wired.add_edge if kind == "link" else wired.remove_edge)(u, v)
            else:
                fits = (v in absent) == (kind == "join")
                if kind in ("join", "leave"):
                    fits &= last_passed.get(v) != round
                    last_passed[v] = round
                    absent ^= {v}
            if not (fits and (kind in ("restart", "corrupt") or self._allows(wired, absent))):
                return self._possible(ordered[:index] + ordered[index + 1 :], case)
        return tuple(ordered)

    def _allows(self, wired: "nx.Graph[Any]", absent: set[Any]) -> bool:
        return self._family.has(nx.restricted_view(wired, absent, ()) if absent else wired)

    def options(self, choice: Events, case: Case) -> dict[str, Any]:
        options: dict[str, Any] = {"script": Script(list(choice))}
        if self._patience is not None:
            options["max_rounds"] = self._patience + (choice[-1].round - 1 if choice else 0)
        return options

    def trial(
        self, case: Case, graph: "nx.Graph[int]", options: dict[str, Any]
    ) -> tuple[str, str] | None:
        subject = self._subject
        self._failed[_key(case)] = graph, options  # it stays if the run raises
        verdict = run_rule(
            graph, self._rule, check=subject.problem, max_colors=subject.max_colors, **options
        ).verdict
        if verdict is None or verdict.ok:
            del self._failed[_key(case)]
            return None
        if verdict.undecided:
            raise InputError(str(verdict))
        text = str(verdict)
        return next(kind for words, (kind, _) in _FAILURES.items() if text.startswith(words)), text

    def story(self, choice: Events, case: Case) -> list[str]:
        lines = []
        for event in choice:
            if event.kind == "corrupt":
                states = self._states(event, [event.state.seed], choice, case)
                event = event._replace(state=states[0]) if states else event
            lines.append(f"round {event.round}: {event}")
        return lines or ["none: it fails from its own start"]

    def hints(self, choice: Events, text: str) -> Iterator[str]:
        if any(event.kind not in ("restart", "corrupt") for event in choice):
            yield 'If it may assume a fixed network, give the rule withstands = ["corrupt"].'
        if "reached its limit" in text and self._patience is None:
            yield "If it is only slow, give a maximum number of rounds after the last event."

    def moved(self, choice: Events, new_ids: Mapping[int, int], case: Case) -> Events:
        renamed: Mapping[Any, int] = new_ids
        remaining = (event for event in choice if all(v in renamed for v in event.nodes))
        return self._possible(
            (it._replace(nodes=tuple(renamed[v] for v in it.nodes)) for it in remaining), case
        )

    def simpler(self, choice: Events, case: Case) -> Iterator[Events]:
        for events in (*_fewer(choice), *_earlier(choice)):
            yield self._possible(events, case)
        for index, event in enumerate(choice):
            for plainer in self._plainer(event, choice, case) if event.kind == "corrupt" else ():
                yield self._possible((*choice[:index], plainer, *choice[index + 1 :]), case)

    def _plainer(self, event: Event, choice: Events, case: Case) -> Iterator[Event]:
        """A restart in place of a corruption, and then states that are shorter to write."""
        if "restart" in self._kinds:
            yield Event(event.round, "restart", event.nodes)
        seeds = [event.state.seed, *_SEEDS_COMPARED]
        texts = [(len(it), it) for it in map(repr, self._states(event, seeds, choice, case))]
        for text, seed in sorted(dict(zip(texts, seeds, strict=False)).items()):
            if text < texts[0]:
                yield event._replace(state=Draw(seed))

    def _states(self, event: Event, seeds: list[int], choice: Events, case: Case) -> list[Any]:
        """Return the states that these seeds draw in place of an event, by running up to it."""
        if _key(case) not in self._failed:
            return []
        graph, options = self._failed[_key(case)]
        others = [it for it in choice if it[:3] != event[:3]]
        script = Script([*others, *(event._replace(state=Draw(seed)) for seed in seeds)])
        drawn = _Corruptions(event)
        options = options | {"script": script, "max_rounds": event.round, "observers": [drawn]}
        with suppress(RunError):
            run_rule(graph, self._rule, **options)
        return drawn.states


class _Corruptions(Observer):
    """Collects the states that one node is given in one round."""

    wants_state = False

    def __init__(self, event: Event) -> None:
        self._event = event
        self.states: list[Any] = []

    def started(self, ids: Mapping[Any, int]) -> None:
        self._wanted = self._event.round - 1, ids[self._event.nodes[0]], "corrupt"

    def event(self, now: int, node: int, phase: str, event: str, fields: dict[str, Any]) -> None:
        if (now, node, event) == self._wanted:
            self.states.append(fields["state"])


def _key(case: Case) -> Any:
    return case.nodes, case.edges, case.seed, case.choices


def _fewer(events: Events) -> Iterator[Events]:
    """Drop all, then halves, and in the end single events."""
    size = 2 * len(events)
    while size := size // 2:
        for start in range(0, len(events), size):
            yield events[:start] + events[start + size :]


def _earlier(events: Events) -> Iterator[Events]:
    """Close the gap before a round, or narrow it."""
    rounds = sorted({1, *(event.round for event in events)})
    for before, round in pairwise(rounds):
        for shift in sorted({round - before, (round - before + 1) // 2, 1}, reverse=True):
            yield tuple(it._replace(round=it.round - shift * (it.round >= round)) for it in events)
