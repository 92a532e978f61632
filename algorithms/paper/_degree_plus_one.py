"""The degree+1 frame (Lemma 3.4), around any inner algorithm for long lists.

Invariant: a node's list is longer than its number of uncolored neighbors, because a neighbor
that takes a color removes itself and at most one color.

Why a stage halves degrees. A node that begins it with g uncolored neighbors has at most g/(2S) of
them in its class. If the inner algorithm leaves it out, its list had at most g/2 colors, and by
the invariant it has fewer than g/2 uncolored neighbors.
"""

from collections.abc import Awaitable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Protocol

from actors import Node
from algorithms.paper import _events as events
from algorithms.primitives._arithmetic import ceil_root, exact, prime_at_least
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._defective import defective_plan
from algorithms.primitives._events import says, took_color
from algorithms.primitives._polynomial import Recoloring, Step, recolor
from algorithms.primitives._subgraph import Mail, Neighbors, exchange, holders, sent_by

_NO_STEPS = Recoloring((), 0)


class Inner(Protocol):
    """A partial list coloring that takes exactly `rounds` rounds and colors every node whose list
    has more than S·deg colors, however low its degree."""

    @property
    def rounds(self) -> int: ...

    def __call__(
        self, node: Node, neighbors: Neighbors, colors: ColorList, base: int
    ) -> Awaitable[int | None]: ...


@dataclass(frozen=True)
class Stage:
    """Split the uncolored nodes into classes; then, class by class, color and announce."""

    #: The names of its two phases.
    names: tuple[str, str]
    split: Recoloring
    #: A node's class is its color after `split`, modulo this.
    classes: int
    #: None if the classes are a proper coloring, so that each node can just take a color.
    inner: Inner | None
    #: The rest is for the tight schedule: the uncolored degree that the stage is planned for, and
    #: further steps of Linial's coloring, before the split and inside the classes.
    max_degree: int | None = None
    rebase: Recoloring = _NO_STEPS
    within: Recoloring = _NO_STEPS

    @cached_property
    def turn(self) -> int:
        """The rounds that one class gets. In the last of them its colors are announced."""
        return 1 if self.inner is None else self.inner.rounds + 1

    @cached_property
    def phases(self) -> tuple[tuple[str, int], tuple[str, int]]:
        meeting = 0 if self.inner is None else 1 + self.within.rounds
        splitting = self.rebase.rounds + self.split.rounds + meeting if self.classes > 1 else 0
        return (self.names[0], splitting), (self.names[1], self.classes * self.turn)


@dataclass(frozen=True)
class FramePlan:
    stages: tuple[Stage, ...]

    @property
    def phases(self) -> tuple[tuple[str, int], ...]:
        return tuple(phase for stage in self.stages for phase in stage.phases)

    @cached_property
    def rounds(self) -> int:
        return sum(rounds for _, rounds in self.phases)


def degree_plus_one_plan(
    max_degree: int,
    base_colors: int,
    inner: Inner,
    slack: Fraction | float,
    classes: int | None = None,
) -> FramePlan:
    """Plan ⌊log₂ Δ⌋ + 1 stages for an inner algorithm that needs lists longer than `slack`·deg.

    With `classes`, as many stages with at most that many classes go first. They promise nothing,
    but their classes hold edges, which the guaranteed ones rarely do on graphs that fit a machine.
    """
    split = defective_plan(base_colors, 1 / (2 * exact(slack)))
    guaranteed = _halving("stage", max_degree, split, split.colors, inner)
    return FramePlan((*coarse_stages(max_degree, base_colors, inner, classes), *guaranteed))


def coarse_stages(
    max_degree: int, base_colors: int, inner: Inner, classes: int | None
) -> list[Stage]:
    if not classes:
        return []
    return _halving("coarse stage", max_degree, *_coarse_split(base_colors, classes), inner)


def _halving(name: str, degree: int, split: Recoloring, classes: int, inner: Inner) -> list[Stage]:
    return [
        Stage((f"{name} {i}: classes", f"{name} {i}: recursion"), split, classes, inner)
        for i in range(1, max(1, degree).bit_length() + 1)
    ]


def _coarse_split(base_colors: int, classes: int) -> tuple[Recoloring, int]:
    if classes >= base_colors:
        return Recoloring((), base_colors), base_colors
    q = prime_at_least(ceil_root(classes, 2))
    degree = 1
    while q ** (degree + 1) < base_colors:
        degree += 1
    return Recoloring((Step(degree, q),), q * q), classes


async def degree_plus_one(
    node: Node,
    neighbors: Neighbors,
    colors: ColorList,
    base: int,
    plan: FramePlan,
    *,
    phases: bool = False,
) -> int | None:
    """Return a proper color from `colors`, which must be longer than `neighbors`.

    Lemma 3.4: O(S²·T·log Δ) rounds, in the inner algorithm's model. The colors that neighbors
    take are struck from `colors`. With `phases`, the node enters each stage's phases.

    It returns as soon as the node has a color, with the announcement put on the edges for the
    coming round; sleep until `plan.rounds` have passed if more is to follow. None is returned only
    if a promise was broken: a list was short, or the inner algorithm's was not kept.
    """
    for stage in plan.stages:
        if stage.max_degree is not None and len(neighbors) > stage.max_degree:
            # A promise was broken. This stage's classes would not be what its plan says.
            node.log("over-degree", uncolored=len(neighbors), planned=stage.max_degree)
            break
        own, mates, inner_base = 0, neighbors, base
        if stage.classes > 1:
            if phases:
                node.phase(stage.names[0])
            base = await recolor(node, neighbors, base, stage.rebase)
            own = await recolor(node, neighbors, base, stage.split) % stage.classes
            if stage.inner is None:
                mates = ()
            else:
                says(node, "class")
                mates = holders(await exchange(node, neighbors, own), own)
                inner_base = await recolor(node, mates, base, stage.within)
            events.joined_class(node, own, colors)
        if phases:
            node.phase(stage.names[1])
        end = node.now + stage.classes * stage.turn
        if own:
            turn = node.now + own * stage.turn
            neighbors = _drop_colored(node, neighbors, colors, await node.sleep_until(turn))

        events.turn_came(node, own, mates, neighbors, colors)
        color = None
        if not colors:  # the list was short; keep out of the inner algorithm's mail
            await node.sleep_until(node.now + stage.turn - 1)
        elif stage.inner is None:
            color = colors.nth(0)
        else:
            color = await stage.inner(node, mates, colors, inner_base)
        if color is not None:
            took_color(node, color)
            node.broadcast(color, neighbors)
            return color
        neighbors = _drop_colored(node, neighbors, colors, await node.sleep_until(end))
    return None


def _drop_colored(node: Node, neighbors: Neighbors, colors: ColorList, mail: Mail) -> Neighbors:
    if not mail:
        return neighbors
    taken = sent_by(node, neighbors, mail)
    colors.strike(taken.values())
    return [u for u in neighbors if u not in taken]
