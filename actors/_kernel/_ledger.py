"""The accounting of rounds, messages and bits. It needs no running task."""

from collections.abc import Container, Iterable
from dataclasses import dataclass
from typing import TypeVar

from actors._kernel._shared_state import FIRST_PHASE
from actors._results import Figures, PhaseFigures

K = TypeVar("K")

#: For each phase, the number of messages of each size in bytes.
Traffic = dict[str, dict[int, int]]


@dataclass
class _Account:
    rounds: int = 0
    active_rounds: int = 0
    messages: int = 0
    bits: int = 0
    max_message_bits: int = 0


class Ledger:
    """Sums what the coordinator sees, phase by phase, in the order in which the phases began."""

    def __init__(self, bit_limit: int | None) -> None:
        self._bit_limit = bit_limit
        self._accounts: dict[str, _Account] = {}
        self._rank: dict[str, tuple[bool, int]] = {}
        self._oldest = FIRST_PHASE

    def enter(
        self, rounds: int, live_phases: Iterable[str], trailing: Container[str], traffic: Traffic
    ) -> str:
        """Book a step of so many rounds, whose last carried `traffic`; return its phase."""
        # Without a barrier, a message may still be in flight when all nodes have halted.
        present = {*live_phases, *traffic} or {self._oldest}
        for name in sorted(present - self._rank.keys()):
            self._rank[name] = (name in trailing, len(self._rank))
            self._accounts[name] = _Account()
        self._oldest = oldest = min(present, key=self._rank.__getitem__)
        self._accounts[oldest].rounds += rounds
        self._accounts[oldest].active_rounds += bool(traffic)
        for name, sizes in traffic.items():
            account = self._accounts[name]
            for size, messages in sizes.items():
                account.messages += messages
                account.bits += 8 * size * messages
            account.max_message_bits = max(account.max_message_bits, 8 * max(sizes))
        return oldest

    def figures(self, counts: dict[str, int], lost_messages: int) -> Figures:
        names = sorted(self._accounts, key=self._rank.__getitem__)
        phases = tuple(PhaseFigures(name, **vars(self._accounts[name])) for name in names)
        return Figures(
            rounds=sum(phase.rounds for phase in phases),
            active_rounds=sum(phase.active_rounds for phase in phases),
            messages=sum(phase.messages for phase in phases),
            bits=sum(phase.bits for phase in phases),
            max_message_bits=max((phase.max_message_bits for phase in phases), default=0),
            bit_limit=self._bit_limit,
            phases=phases,
            counts=dict(sorted(counts.items())),
            lost_messages=lost_messages,
        )


def add_traffic(total: Traffic, more: Traffic) -> Traffic:
    """Return the sum of two processes' traffic."""
    return {name: add_counts(total.get(name, {}), more.get(name, {})) for name in {*total, *more}}


def sizes_in_bits(traffic: Traffic) -> dict[int, int]:
    total: dict[int, int] = {}
    for sizes in traffic.values():
        total = add_counts(total, sizes)
    return {8 * size: total[size] for size in sorted(total)}


def add_counts(left: dict[K, int], right: dict[K, int]) -> dict[K, int]:
    return {key: left.get(key, 0) + right.get(key, 0) for key in {*left, *right}}
