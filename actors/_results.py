"""What a run measured and produced."""

from collections.abc import Hashable
from dataclasses import dataclass, field, fields
from itertools import islice
from typing import Any

from actors._preview import preview

_OUTPUTS_SHOWN = 5


@dataclass(frozen=True)
class PhaseFigures:
    """One phase's share of a run. The phases of a run add up to its totals.

    A message counts for its sender's phase. A round counts for one phase only: the oldest that
    still has a node in it.
    """

    name: str
    rounds: int
    active_rounds: int
    messages: int
    bits: int
    max_message_bits: int


@dataclass(frozen=True)
class RoundFigures:
    """One round in which something happened: a message traveled or a node woke."""

    round: int
    phase: str
    #: The number of messages of each size in bits.
    sizes: dict[int, int]
    #: The nodes that had not halted when the round began.
    live_nodes: int


@dataclass(frozen=True)
class NetworkFigures:
    """What asynchronous links carried: a program's messages, or a synchronizer's frames."""

    #: In units of the longest delay: until silence, or under the synchronizer until the last halt.
    time: float
    #: The most ticks that any message took.
    longest_delay: int
    #: The most messages in a sequence in which each was sent after the one before was received.
    longest_chain: int
    #: These two include the lost messages, but not the copies that links made.
    messages: int
    bits: int
    lost: int
    duplicated: int
    #: Under the synchronizer, the frames by kind: message, null, acknowledgement and repeat.
    kinds: dict[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Figures:
    """What the emulator counted."""

    #: The last round that any node waited for or sent in. Under "async", the last tick.
    rounds: int
    #: The rounds that carried a message.
    active_rounds: int
    messages: int
    bits: int
    max_message_bits: int
    #: The CONGEST limit that was enforced; None in LOCAL.
    bit_limit: int | None
    phases: tuple[PhaseFigures, ...]
    #: The sums of `Node.count`.
    counts: dict[str, int]
    #: The messages that faults destroyed. They are included in `messages` and `bits`.
    lost_messages: int
    #: None for a run under the barrier.
    network: NetworkFigures | None = field(default=None, kw_only=True, repr=False)


@dataclass(frozen=True, repr=False)
class Result(Figures):
    """The figures and outputs of a finished run. Both dicts are in the order of the IDs."""

    #: What each node returned, by its label in the graph; None for a crashed node.
    outputs: dict[Hashable, Any] = field(repr=False)
    #: Each label's ID.
    ids: dict[Hashable, int] = field(repr=False)
    #: The labels of the nodes that crashed before they halted.
    crashed: tuple[Hashable, ...]
    #: With ids="ports", the labels of the neighbors behind each node's ports 0, 1, …; else None.
    ports: dict[Hashable, tuple[Hashable, ...]] | None = field(default=None, repr=False)

    def __repr__(self) -> str:
        first = islice(self.outputs.items(), _OUTPUTS_SHOWN)
        outputs = [f"{preview(label)}: {preview(output)}" for label, output in first]
        if len(self.outputs) > _OUTPUTS_SHOWN:
            outputs.append(f"... {len(self.outputs) - _OUTPUTS_SHOWN:,} more")
        rest = [f"{it.name}={getattr(self, it.name)!r}" for it in fields(self) if it.repr]
        rest += [f"network={self.network}"] if self.network else []
        return f"{type(self).__name__}(outputs={{{', '.join(outputs)}}}, {', '.join(rest)})"
