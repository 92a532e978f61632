"""The adversary that crashes nodes and loses messages.

A fault matters only through the messages that it keeps from arriving. So faults are found by
looking at a run: take one that passed, strike one of its messages, and run again. Under rounds,
faults are added in the order of time, since a fault changes nothing that came before it. That
reaches every pattern once.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from random import Random
from typing import Any, NamedTuple

from actors import Faults
from scenarios.checking._adversary import Adversary, Message
from scenarios.checking._cases import Case
from scenarios.inputs._errors import counted

CRASH, LOSS = "crash", "loss"


class Fault(NamedTuple):
    #: The round. Without rounds, the number of the message: among the node's for a crash, and on
    #: its link for a loss.
    time: int
    kind: str
    node: int
    #: Whom the crashing node still reaches in that round, or who misses the lost message.
    others: tuple[int, ...]


#: Sorted.
Pattern = tuple[Fault, ...]


class FaultAdversary(Adversary[Pattern]):
    title = "Faults"

    def __init__(self, crashes: int, losses: int, has_rounds: bool) -> None:
        self._crashes, self._losses, self._has_rounds = crashes, losses, has_rounds
        self.most_escalations = crashes + losses
        kinds = [f"{crashes} crash{'es' * (crashes > 1)}", counted(losses, "lost message")]
        self.description = "up to " + " and ".join(it for it in kinds if not it.startswith("0"))

    def draw(self, case: Case, random: Random) -> Pattern:
        return ()

    def faults(self, choice: Pattern) -> Faults:
        crashes = [fault for fault in choice if fault.kind == CRASH]
        return Faults(
            crashes={fault.node: fault.time for fault in crashes},
            reaches={fault.node: fault.others for fault in crashes if self._has_rounds},
            drops=[(it.node, it.others[0], it.time) for it in choice if it.kind == LOSS],
        )

    def options(self, choice: Pattern, case: Case) -> dict[str, Any]:
        return {"faults": self.faults(choice)}

    def story(self, choice: Pattern, case: Case) -> list[str]:
        return self.faults(choice).describe(rounds=self._has_rounds) or ["none is needed"]

    # Searching

    def escalations(
        self, choice: Pattern, case: Case, sent: Sequence[Message]
    ) -> Iterator[Pattern]:
        crashed = _crashed(choice)
        for target in self._targets(choice, case, sent):
            if target.kind == LOSS or not target.others:
                yield _with(choice, target)
                continue
            # It makes no difference to a crashed node whether it is reached. And to reach nobody
            # is to crash right after the last round of sending, which has its own turn.
            living = [v for v in target.others if v not in crashed]
            for size in range(1, len(living) + 1):
                for reached in combinations(living, size):
                    yield _with(choice, _reaching(target, {*reached, *crashed}))

    def escalated(
        self, choice: Pattern, case: Case, sent: Sequence[Message], random: Random
    ) -> Pattern | None:
        targets = self._targets(choice, case, sent)
        if not targets:
            return None
        if random.random() < 0.5:
            # The worst patterns are chains: each fault comes early, and strikes a node that the
            # fault before has set apart.
            if choice:
                last = choice[-1]
                chained = [it for it in targets if it.node in last.others and it.time > last.time]
                targets = chained or targets
            first = min(it.time for it in targets)
            targets = [it for it in targets if it.time == first]
        target = random.choice(targets)
        if target.kind == CRASH and (degree := len(target.others)):
            size = random.choice((1, 1, max(degree - 1, 1), random.randint(1, degree)))
            target = _reaching(target, set(random.sample(target.others, size)))
        return _with(choice, target)

    def _targets(self, choice: Pattern, case: Case, sent: Sequence[Message]) -> list[Fault]:
        """Return the faults that could come next. A crash has all whom the node would reach."""
        crashed = _crashed(choice)
        may_crash = len(crashed) < min(self._crashes, len(case.nodes) - 1)
        may_lose = len(choice) - len(crashed) < self._losses
        if self._has_rounds:
            targets = [
                target
                for target in _in_rounds(case, sent)
                if not choice or _place(target) > _place(choice[-1])
            ]
        else:
            targets = [target for target in _by_number(sent) if target not in choice]
        return [
            target
            for target in targets
            if (may_crash and target.kind == CRASH and target.node not in crashed)
            or (may_lose and target.kind == LOSS)
        ]

    # Shrinking

    def moved(self, choice: Pattern, new_ids: Mapping[int, int], case: Case) -> Pattern:
        links, kept = case.links, []
        for fault in choice:
            if fault.node in new_ids:
                node = new_ids[fault.node]
                others = sorted(new_ids[v] for v in fault.others if (node, new_ids.get(v)) in links)
                if others or fault.kind == CRASH:
                    kept.append(fault._replace(node=node, others=tuple(others)))
        return tuple(sorted(kept))

    def simpler(self, choice: Pattern, case: Case) -> Iterator[Pattern]:
        """Fewer faults, then fewer nodes reached, then earlier faults."""
        rests = [choice[:index] + choice[index + 1 :] for index in range(len(choice))]
        yield from rests
        for fault, rest in zip(choice, rests, strict=True):
            if fault.kind == CRASH and fault.others:
                yield _with(rest, fault._replace(time=fault.time + 1, others=()))
                for spared in fault.others:
                    yield _with(rest, _reaching(fault, set(fault.others) - {spared}))
            for time in sorted({1, fault.time // 2, fault.time - 1} - {0, fault.time}):
                yield _with(rest, fault._replace(time=time))


def _in_rounds(case: Case, sent: Sequence[Message]) -> Iterator[Fault]:
    """A node may crash at the start, or in any round in which it sends."""
    yield from (Fault(1, CRASH, node, ()) for node in case.nodes)
    receivers: dict[tuple[int, int], list[int]] = {}
    for round, sender, receiver in sent:
        receivers.setdefault((round, sender), []).append(receiver)
        yield Fault(round, LOSS, sender, (receiver,))
    for (round, sender), reached in receivers.items():
        yield Fault(round, CRASH, sender, tuple(reached))


def _by_number(sent: Sequence[Message]) -> Iterator[Fault]:
    """A node may crash before any of its messages."""
    by_node, by_link = Counter[int](), Counter[tuple[int, int]]()
    for _, sender, receiver in sent:
        by_node[sender] += 1
        by_link[sender, receiver] += 1
        yield Fault(by_node[sender], CRASH, sender, ())
        yield Fault(by_link[sender, receiver], LOSS, sender, (receiver,))


def _place(fault: Fault) -> tuple[Any, ...]:
    return fault[:3] if fault.kind == CRASH else fault


def _crashed(choice: Pattern) -> set[int]:
    return {fault.node for fault in choice if fault.kind == CRASH}


def _reaching(crash: Fault, nodes: set[int]) -> Fault:
    return crash._replace(others=tuple(v for v in crash.others if v in nodes))


def _with(faults: Iterable[Fault], fault: Fault) -> Pattern:
    return tuple(sorted({*faults, fault}))
