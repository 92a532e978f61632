"""Judges every round of a rule against that round's graph, and decides when the run is over.

A run is *at rest* after a round, later than all events, in which no node was restless and all
remembered only messages sent since anyone was. Every further round would be the same.

Events that strike before all is right again belong to one *episode*, since nobody can say which of
them a change is due to. An episode lasts until the next one begins.
"""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

from algorithms.dynamic._history import History, Recovery, Wrong
from algorithms.dynamic._judging import RoundJudge
from algorithms.dynamic._script import Event
from algorithms.dynamic._timeline import Change, Links, Timeline
from algorithms.problems import Judgment
from algorithms.simulations._rule_driver import differ


@dataclass
class _Episode:
    round: int
    last_round: int
    events: list[Event] = field(default_factory=list)
    came: int = 0
    went: int = 0
    #: Where the events struck, and the neighbors of those nodes that joined or left.
    sites: set[Hashable] = field(default_factory=set)
    beside: set[Hashable] = field(default_factory=set)
    changed: set[Hashable] = field(default_factory=set)
    #: The nodes that joined or left. Their outputs do not count as changed.
    passing: set[Hashable] = field(default_factory=set)
    #: The last round that began or ended wrong; without a check, that changed an output.
    busy_until: int = 0

    def add(self, change: Change) -> None:
        self.last_round = change.round
        self.events += change.events
        self.came += len(change.up)
        self.went += len(change.down)
        passing = change.passing
        self.passing |= passing
        self.sites.update(event.nodes[0] for event in change.of_nodes)
        if passing:  # the links that come and go with a node lead to its neighbors
            for link in (*change.up, *change.down):
                (self.sites if passing.isdisjoint(link) else self.beside).update(link)
        else:
            self.sites |= change.ends


class Referee:
    """The `Witness` of all nodes. The last node to finish a round makes it close that round."""

    def __init__(
        self, timeline: Timeline, ids: Mapping[Hashable, int], judge: RoundJudge | None, limit: int
    ) -> None:
        self._timeline, self._judge, self._limit = timeline, judge, limit
        self._labels = {id: label for label, id in ids.items()}
        self._changes = {change.round: change for change in timeline.changes}
        self._last_event = timeline.changes[-1].round
        self._links = timeline.links_in(0)
        if judge:
            judge.follow(timeline.changes[0], self._links)
        #: By label, in the order of the IDs; None for an absent node.
        self.outputs: dict[Hashable, Any] = dict.fromkeys(ids)
        #: Of the last round that is closed.
        self.judgment = Judgment()

        self._round = 0
        self._stepping = len(ids)
        self._restless: list[tuple[int, Any, Any]] = []
        self._last_restless = 0
        self._as_of = limit
        self._at_rest = not ids

        self._is_right = False
        self._episode = _Episode(1, 1, sites=set(ids))
        self._recoveries: list[Recovery] = []
        self._relapses: list[int] = []
        self._wrong: list[Wrong] = []

    def started(self, id: int, output: Any) -> None:
        self.outputs[self._labels[id]] = output

    def restless(self, id: int, before: Any, after: Any) -> None:
        self._restless.append((id, before, after))

    def stepped(self, as_of: int) -> bool:
        if as_of < self._as_of:
            self._as_of = as_of
        self._stepping -= 1
        if self._stepping:
            return False
        self._round += 1
        self._close(change := self._changes.get(self._round))
        if change or self._restless:
            self._last_restless = self._round
        self._at_rest = self._round >= self._last_event and self._as_of > self._last_restless
        self._stepping, self._as_of, self._restless = len(self._labels), self._limit, []
        return self._at_rest or self._round == self._limit

    def _close(self, change: Change | None) -> None:
        if change:
            self._begin(change)
        # The outputs before this round's step, of the nodes that changed theirs in it.
        before_step = {}
        for id, before, after in self._restless:
            v = self._labels[id]
            if differ(before, after):
                before_step[v] = before
            if v in before_step or differ(self.outputs[v], before):
                self.outputs[v] = after
                self._episode.changed.add(v)

        struck = bool(change) or self._round == 1
        began_right = self._is_right
        if self._judge is None:
            began_right = self._is_right = not before_step
        elif struck or before_step:
            self.judgment = self._judge(self.outputs)
            self._is_right = self.judgment.ok
            self._note_wrong()
            if struck:
                began_right = self._began_right(change, before_step)
            if began_right and not self._is_right:
                self._relapses.append(self._round)
        if not (began_right and self._is_right):
            self._episode.busy_until = self._round

    def _begin(self, change: Change) -> None:
        if self._is_right:
            self._recoveries.append(self._recovery())
            self._episode = _Episode(change.round, change.round)
        self._episode.add(change)
        change.apply(self._links)
        if self._judge:
            self._judge.follow(change, self._links)

    def _began_right(self, change: Change | None, before_step: dict[Hashable, Any]) -> bool:
        """Whether all was right after this round's events, and before its step. Where only a trace
        has struck and the round ends wrong, that would double the cost for nothing."""
        assert self._judge
        if not before_step or (change and not change.events and not self._is_right):
            return self._is_right
        return self._judge(self.outputs | before_step).ok

    def _note_wrong(self) -> None:
        nodes, edges = self.judgment.nodes, self.judgment.edges
        # A checker that names nobody leaves all under suspicion.
        number = 0 if self.judgment.ok else len(nodes) or len(self._links)
        if not self._wrong or self._wrong[-1][1:] != (number, nodes, edges):
            self._wrong.append(Wrong(self._round, number, nodes, edges))

    def _recovery(self) -> Recovery:
        episode = self._episode
        rounds = max(0, episode.busy_until - episode.last_round + 1)
        changed = episode.changed - episode.passing
        return Recovery(
            episode.round,
            episode.last_round,
            tuple(episode.events),
            episode.came,
            episode.went,
            rounds if self._is_right or not self._labels else None,
            len(changed),
            _farthest(self._links, episode, changed),
        )

    def history(self) -> History:
        return History(
            rounds=self._round,
            at_rest=self._at_rest,
            checked=self._judge is not None,
            recoveries=(*self._recoveries, self._recovery()),
            relapses=tuple(self._relapses),
            wrong=tuple(self._wrong),
            absent=tuple(v for v in self.outputs if v not in self._links),
            timeline=self._timeline,
        )


def _farthest(links: Links, episode: _Episode, wanted: set[Hashable]) -> int | None:
    """Return the most hops from the sites to a wanted node; None if one is out of reach."""
    layer, seen, distance = episode.sites, set(episode.sites), 0
    while not wanted <= seen:
        layer = {u for v in layer for u in links.get(v, ())}
        layer = (layer if distance else layer | episode.beside) - seen
        if not layer:
            return None
        seen |= layer
        distance += 1
    return distance
