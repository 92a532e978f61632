"""A run's traffic, and the steps in which a page replays it.

Step 0 is the start and the last step is the result. Each step between them is one active round or
a silent one in which the picture changes, or several active rounds if the run has more than
MOST_STEPS. A step shows everything that happened up to its last round. Rounds reach the script as
text, since its numbers are exact only below 2^53.

An asynchronous run has no rounds. Its logs and its traffic have ticks in their place.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

MOST_STEPS = 50_000


class ActiveRound(NamedTuple):
    round: int
    phase: int
    messages: int
    bits: int


class Timeline:
    def __init__(
        self, traffic: Iterable[Mapping[str, Any]], phases: Iterable[str], asynchronous: bool
    ) -> None:
        self.asynchronous = asynchronous
        self.noun = "tick" if asynchronous else "round"
        #: For "in round 7", and for one that has messages.
        self.at, self.active = (
            f"{'at' if asynchronous else 'in'} {self.noun}",
            f"active {self.noun}",
        )
        #: Each phase's number; those of the phase table come first.
        self.phases = {name: index for index, name in enumerate(phases)}
        #: The number of messages of each size in bits.
        self.sizes = Counter[int]()
        self.rounds: list[ActiveRound] = []
        for row in traffic:
            phase = self.phases.setdefault(row["phase"], len(self.phases))
            self.rounds.append(ActiveRound(row["round"], phase, row["messages"], row["bits"]))
            for size, count in row["sizes"].items():
                self.sizes[size] += count
        self.rounds.sort()
        self._set_steps(self.stretches(MOST_STEPS))
        self.rounds_per_step = len(self._steps[0]) if self._steps else 1

    def _set_steps(self, steps: list[Sequence[ActiveRound]]) -> None:
        self._steps = steps
        self._ends = [0, *(step[-1].round for step in steps)]

    def add_silent(self, phases: Mapping[int, str]) -> None:
        """Give these rounds, each with its phase, steps of their own if there is room for all."""
        silent = sorted(phases.keys() - set(self._ends))
        if len(self.rounds) + len(silent) <= MOST_STEPS:
            numbers = (self.phases.setdefault(phases[it], len(self.phases)) for it in silent)
            added = [[ActiveRound(*it, 0, 0)] for it in zip(silent, numbers, strict=True)]
            self._set_steps(sorted([*self._steps, *added], key=lambda step: step[0].round))

    def stretches(self, most: int) -> list[Sequence[ActiveRound]]:
        """Cut the active rounds into at most so many stretches, all but the last equally long."""
        length = max(-(-len(self.rounds) // most), 1)
        return [self.rounds[at : at + length] for at in range(0, len(self.rounds), length)]

    @property
    def last(self) -> int:
        """The step that shows the result."""
        return len(self._ends)

    def step_of(self, round: int) -> int:
        """Return the first step that shows what happened in this round."""
        return bisect_left(self._ends, round)

    def for_script(self) -> dict[str, Any]:
        steps = self._steps
        return {
            "rounds": [span(step) for step in steps],
            "phases": [step[-1].phase for step in steps],
            "messages": [sum(it.messages for it in step) for step in steps],
            "bits": [sum(it.bits for it in step) for step in steps],
            "asynchronous": self.asynchronous,
            "words": {"noun": self.noun, "at": self.at, "active": self.active},
            "roundsPerStep": self.rounds_per_step,
            "activeRounds": len(self.rounds),
        }


def span(stretch: Sequence[ActiveRound]) -> str:
    first, last = stretch[0].round, stretch[-1].round
    return f"{first:,}" if first == last else f"{first:,} to {last:,}"
