"""Sweeps that lower the number of colors after any proper vertex coloring.

A sweep lets the old color classes choose anew, highest first. No node knows when the coloring has
ended everywhere, so sweeps are not put on a clock: a node chooses as soon as its neighbors of
higher old color have. That gives the colors of one round per class, and is never slower.

Each node broadcasts a numbered series of values, at most one per round:

    0: its color;  1..G, with lists only: colors known to be in use;  then a color per sweep.

Why no color is added. With a common palette, the j-th class to choose finds a color among the
lowest j. With lists that is false, so a node moves only to a color that was in use at the start and
that no neighbor holds; its own always qualifies.
"""

from collections.abc import Awaitable, Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from actors import Node
from algorithms.primitives._color_list import ColorList, lowest_free
from algorithms.primitives._events import says
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.primitives._subgraph import Mail
from algorithms.simulations._subnode import Subnode

SWEEPS = 4
_GOSSIP = 12
_PHASE = "compaction"
_TAG = "c"
_SWEPT = "color in this sweep:"
_NEVER = 10**6  # the deadline after a randomized algorithm, which has no schedule


class _Screen(Subnode):
    """A node as the coloring algorithm sees it: without the mail of neighbors that have finished
    and begun to compact. That mail is kept in `series`. It is made at time 0."""

    def __init__(self, node: Node, length: int, end: int) -> None:
        super().__init__(node, node.input)
        self._end = end  # of the schedule; only faults make a node wait so long
        #: For each place in the series, the value that each neighbor has sent.
        self.series: list[dict[int, Any]] = [{} for _ in range(length)]
        self._heard: dict[int, int] = {}

    async def round(self) -> dict[int, Any]:
        return {sender: value for _, sender, value in await self.sleep_until(self.now + 1)}

    async def sleep_until(self, t: int) -> Mail:
        return self._sift(await self._node.sleep_until(t))

    async def wait(self, until: int | None = None) -> Mail:
        while not (mail := self._sift(await self._node.wait(until))) and self.now != until:
            pass
        return mail

    def _sift(self, mail: Mail) -> Mail:
        self.now = self._node.now
        rest = []
        for record in mail:
            _, sender, value = record
            if type(value) is tuple and value[:1] == (_TAG,):
                place = self._heard.get(sender, 0)
                self._heard[sender] = place + 1
                self.series[place][sender] = value[1]
            else:
                rest.append(record)
        return rest

    async def free_edges(self) -> None:
        if self.has_sent:
            await self.sleep_until(self.now + 1)

    async def tell(self, value: int | None, to: Iterable[int], meaning: str) -> None:
        await self.free_edges()
        if self.now < self._end:
            says(self, meaning)
            self.broadcast((_TAG, value), to)

    async def hear(self, place: int, senders: Iterable[int]) -> dict[int, Any]:
        """Wait for the value at `place` from each of `senders`."""
        values = self.series[place]
        for sender in senders:
            while sender not in values and self.now < self._end:
                self._sift(await self._node.wait(self._end))
        return values


async def _compacted(
    node: Node, program: Callable[[Node], Awaitable[Any]], gossip: int, deadline: int
) -> Any:
    screen = _Screen(node, 1 + gossip + SWEEPS, deadline)
    color = await program(screen)
    await screen.free_edges()
    node.phase(_PHASE, trailing=True)
    await screen.tell(
        color if type(color) is int else None, node.neighbors, "color before the sweeps:"
    )
    if type(color) is not int:
        return color

    old = await screen.hear(0, node.neighbors)
    old = {u: theirs for u, theirs in sorted(old.items()) if theirs is not None}
    peers = node.neighbors if len(old) == len(node.neighbors) else tuple(old)
    in_use, told = {color, *old.values()}, {color, None}
    for place in range(1, 1 + gossip if peers else 0):
        news = min(in_use - told, default=None)
        told.add(news)
        await screen.tell(news, peers, "a color in use:")
        in_use.update((await screen.hear(place, peers)).values())
        in_use.discard(None)
    own = ColorList(node.input)
    choices = sorted(c for c in in_use if c in own) if gossip else []

    for sweep in range(1, 1 + SWEEPS):
        place = gossip + sweep
        higher = [u for u, theirs in old.items() if theirs > color]
        new = await screen.hear(place, higher)
        before, color = color, lowest_free(new.values())
        if gossip:
            held = set((old | new).values())
            color = next(c for c in choices if c == before or c not in held)
        if color != before:
            node.log("color", color=color, sweep=sweep, in_use=len(choices) if gossip else None)
        if node.showing:
            node.show(color=color, sweep=sweep)
        if sweep == SWEEPS:
            await screen.tell(color, [u for u in peers if u not in new], _SWEPT)
        else:
            await screen.tell(color, peers, _SWEPT)
            old = await screen.hear(place, peers)
    return color


def with_compaction(setup: Setup, known: Knowledge) -> Setup:
    """Follow an algorithm with the sweeps. A sweep takes at most one round per color in use."""
    gossip = 0 if known.equal_lists else _GOSSIP
    length = 1 + gossip + SWEEPS * min(known.n, setup.colors)
    phases = None if setup.phases is None else (*setup.phases, (_PHASE, length))
    deadline = _NEVER if phases is None else sum(rounds for _, rounds in phases)
    program = partial(_compacted, program=setup.program, gossip=gossip, deadline=deadline)
    return replace(setup, program=program, phases=phases)
