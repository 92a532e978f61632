"""A randomized search for a coloring from lists that may be shorter than degree+1. No guarantee.

It keeps a proper partial coloring, and weighs the nodes that are hard to color. A step has three
rounds:

    Propose.  An uncolored node adds 1 to its weight. A color costs the weights of the neighbors
              that hold it. It draws a cheapest one that is free or not barred, and sends
              (color, weight).
    Take.     It takes the color, and sends it, unless a neighbor with a greater (weight, ID)
              proposed the same.
    Release.  A node whose color a neighbor took gives it up, and sends nil. The color is barred
              for it in the next 1 to 5 steps.

Why it stays proper. Of two neighbors that propose one color at most one takes it, and every
neighbor that held it has let go by the end of the step. A colored node's weight stands still, so
its neighbors know it from its last proposal.

After an earlier coloring, a node that has its previous color starts with the weight 20, and says so
with its first color. Among the cheapest colors, a node takes its previous one.

No node can know that all are colored, so the colored ones sleep until the last step is over.
"""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from actors import Node
from algorithms.practical._previous import claim_of, list_of, with_list
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._events import TAKES_COLOR, says
from algorithms.primitives._setup import Knowledge, Refusal, Setup
from algorithms.primitives._subgraph import Mail
from algorithms.simulations._square_graph import WAITING
from algorithms.simulations._subnode import OutOfTime, Subnode

DEFAULT_STEPS = 5_000

_LONGEST_BAR = 5
_KEEPER_WEIGHT = 20
_PHASE = "search"

_Program = Callable[[Node], Awaitable[Any]]


class _Searcher:
    def __init__(self, node: Node, steps: int) -> None:
        self._node = node
        self._colors, self._previous = list_of(node.input), claim_of(node.input)
        #: Step s begins at origin + 3(s−1). The round before the origin tells the first colors.
        self._origin = node.now + 1
        self._end = self._origin + 3 * steps
        self._weight = 1
        #: For each color, the last step in which it is barred.
        self._barred: dict[int, int] = {}
        self._held: dict[int, int | None] = {}
        self._weights: dict[int, int] = {}

    @property
    def _step(self) -> int:
        return (self._node.now - self._origin) // 3 + 1

    def _next_step(self) -> int:
        """Return the first time from now on at which a step begins, or the last one ends."""
        now = self._node.now
        return now + (self._origin - now) % 3

    def _hear(self, mail: Mail, color: int | None = None) -> tuple[list[int], list[int]]:
        """Take note of the mail; return who proposes `color` just now, and who took it."""
        held, weights, now = self._held, self._weights, self._node.now
        proposers, takers = [], []
        for round, sender, value in mail:
            if type(value) is tuple and round == self._origin:
                held[sender], weights[sender] = value
            elif type(value) is tuple:
                proposal, weights[sender] = value
                if proposal == color and round == now:
                    proposers.append(sender)
            else:
                held[sender] = value
                if value == color:
                    takers.append(sender)
        return proposers, takers

    async def run(self, color: int | None) -> int | None:
        node = self._node
        if color is not None and color == self._previous:
            self._weight = _KEEPER_WEIGHT
            says(node, "holds [color, weight] {}")
            node.broadcast((color, self._weight))
        elif color is not None:
            says(node, "holds color {}")
            node.broadcast(color)
        while node.now < self._end:
            color = await (self._try_one_step() if color is None else self._hold(color))
        if color is None:
            node.show(status="left out", trial=None)
        return color

    async def _try_one_step(self) -> int | None:
        node = self._node
        self._hear(await node.sleep_until(self._next_step()))
        if node.now == self._end:
            return None
        self._weight += 1
        color = self._propose()
        rivals, _ = self._hear(await node.sleep_until(node.now + 1), color)
        if color is None or any((self._weights[u], u) > (self._weight, node.id) for u in rivals):
            return None
        node.log("color", color=color, step=self._step)
        node.show(color=color, trial=None, status="colored", says=TAKES_COLOR)
        node.broadcast(color)
        return color

    def _propose(self) -> int | None:
        node, step = self._node, self._step
        costs: dict[int, int] = {}
        for u, theirs in self._held.items():
            if theirs is not None:
                costs[theirs] = costs.get(theirs, 0) + self._weights.get(u, 1)
        free, previous = ColorList(self._colors), self._previous
        free.strike(costs)
        if previous is not None and previous not in costs:
            color, cost = previous, 0
        elif free:
            color, cost = free.nth(node.random.randrange(len(free))), 0
        elif allowed := [c for c in self._colors if self._barred.get(c, 0) < step]:
            cost = min(map(costs.__getitem__, allowed))
            cheapest = [c for c in allowed if costs[c] == cost]
            color = previous if previous in cheapest else node.random.choice(cheapest)
        else:
            return None
        node.log("bid", color=color, step=step, weight=self._weight, cost=cost)
        node.show(trial=color, weight=self._weight, says="proposes [color, weight] {}")
        node.broadcast((color, self._weight))
        return color

    async def _hold(self, color: int) -> int | None:
        """Keep a color until a neighbor takes it, or to the end.

        Only a proposal of this color can lead to that. So after others, the node sleeps through
        the rest of the step, which spares the emulator two wake-ups in three.
        """
        node, end = self._node, self._end
        mail: Mail = []
        proposers: list[int] = []
        while node.now < end:
            if proposers:
                mail = await node.sleep_until(node.now + 1)
            elif mail and mail[-1][0] == node.now and (node.now - self._origin) % 3 == 1:
                mail = await node.sleep_until(min(node.now + 3, end))
            else:
                mail = await node.wait(end)
            proposers, takers = self._hear(mail, color)
            if takers:
                await self._release(color, takers)
                return None
        return color

    async def _release(self, color: int, takers: list[int]) -> None:
        node, bar = self._node, self._node.random.randint(1, _LONGEST_BAR)
        self._barred[color] = self._step + bar
        node.log("release", color=color, step=self._step, neighbors=takers, barred_for=bar)
        node.show(color=None, status="searching", says="releases its color")
        if node.now < self._end:  # it is, unless messages were lost
            node.broadcast(None)
            self._hear(await node.sleep_until(node.now + 1))


def _padded(colors: Sequence[int], size: int, first_spare: int) -> Sequence[int]:
    missing = size - len(colors)
    if missing <= 0:
        return colors
    if colors == range(first_spare):
        return range(size)
    return (*colors, *range(first_spare, first_spare + missing))


async def _then_search(
    node: Node, program: _Program, start: int, steps: int, spares: range, pad: bool
) -> Any:
    degree, colors = len(node.neighbors), list_of(node.input)
    given = _padded(colors, degree + 1, spares.start) if pad else range(spares.stop)
    before = Subnode(node, with_list(node.input, given))
    color = await program(before)
    if type(color) is Refusal:
        return color
    if before.has_sent:
        await node.round()
    if node.now < start:
        node.phase(WAITING, trailing=True)
        await node.sleep_until(start)
    node.phase(_PHASE)
    if color is None or (color not in colors and color != claim_of(node.input)):
        node.log("spare", list_size=len(colors), degree=degree)
        node.show(color=None, status="searching")
        color = None
    return await _Searcher(node, steps).run(color)


def with_search(setup: Setup, steps: int, first_spare: int, pad: bool) -> Setup:
    """Follow an algorithm that has a schedule with the search. CONGEST, 1 + 3·steps rounds more.

    The lists hold colors below `first_spare`. With `pad`, the algorithm gets them filled up to
    degree+1 with spare colors from there on; otherwise it gets its whole palette. Either way, a
    node whose color is not in its list begins the search without one.
    """
    assert setup.phases is not None
    start, spares = sum(rounds for _, rounds in setup.phases), range(first_spare, setup.colors)
    program = partial(
        _then_search, program=setup.program, start=start, steps=steps, spares=spares, pad=pad
    )
    return replace(setup, program=program, phases=(*setup.phases, (_PHASE, 1 + 3 * steps)))


async def _cut_off(node: Node, program: _Program, deadline: int) -> Any:
    try:
        return await program(Subnode(node, node.input, deadline=deadline))
    except OutOfTime:
        return None


def with_schedule(setup: Setup, known: Knowledge) -> Setup:
    """Give a randomized algorithm an end that all know. Who is not done by then has no color.

    A random trial takes two rounds and succeeds with probability at least 1/4, so after these
    rounds some node is left with probability below 1/100.
    """
    if setup.phases is not None:
        return setup
    rounds = 32 + 6 * known.n.bit_length()
    program = partial(_cut_off, program=setup.program, deadline=rounds)
    return replace(setup, program=program, phases=(("trials", rounds),))
