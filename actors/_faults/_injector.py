"""Applies a run's faults at the barrier, and writes each into the logs."""

from typing import Any

from actors._faults._plan import FaultPlan
from actors._kernel._actor import HALTED, Actor
from actors._kernel._shared_state import SharedState
from transport import Port


class FaultInjector:
    def __init__(self, plan: FaultPlan, shared: SharedState[Actor]) -> None:
        self._plan = plan
        self._shared = shared
        self.lost_messages = 0
        # Both are stacks, with the earliest fault on top.
        own = shared.actors
        self._crashes = sorted(((t, v) for v, t in plan.crashes.items() if v in own), reverse=True)
        self._cuts = sorted(((t, *uv) for uv, t in plan.cuts.items() if uv[0] in own), reverse=True)

    def next_crash(self) -> int | None:
        """Return the last round that the next node to crash lives to see."""
        crashes = self._crashes
        while crashes and self._shared.actors[crashes[-1][1]]._state == HALTED:
            crashes.pop()
        return crashes[-1][0] - 1 if crashes else None

    def crash(self, now: int, senders: list[Port]) -> list[Port]:
        """Stop the nodes that crash in the coming round; return the senders that remain.

        A crashed node's task stays parked, so none of its code runs until the run is over.
        """
        shared, barrier = self._shared, self._shared.barrier
        crashed = False
        while self._crashes and self._crashes[-1][0] <= now + 1:
            round, id = self._crashes.pop()
            actor = shared.actors[id]
            if actor._state != HALTED:
                if actor._alarm is not None:
                    barrier.clear_alarm(actor, actor._alarm)
                actor._retire()
                actor._port.close()
                self._log(round, actor, "crash")
                crashed = True
        if crashed:
            barrier.next_round = [actor for actor in barrier.next_round if actor._state != HALTED]
        crashes = self._plan.crashes
        return [
            port
            for port in senders
            if crashes.get(port.id, now + 2) > now + 1 or self._keep_last_messages(port, now + 1)
        ]

    def _keep_last_messages(self, port: Port, round: int) -> bool:
        """Leave a crashing node the frames that still get out; return whether there are any."""
        reached = self._plan.reaches.get(port.id)
        if reached is None:
            return False
        shared = self._shared
        if shared.withdraw_output(port.id):
            # It sent and returned at once. It crashes while sending, so it never got to return.
            self._log(round, shared.actors[port.id], "crash")
        slots = port.spread()
        for peer in slots.keys() - reached:
            del slots[peer]
        return bool(slots)

    def destroy(self, round: int, senders: list[Port]) -> None:
        """Take the frames that are lost in `round` out of their channels."""
        actors = self._shared.actors
        while self._cuts and self._cuts[-1][0] <= round:
            since, id, neighbor = self._cuts.pop()
            self._log(since, actors[id], "link-cut", neighbor=neighbor)
        for port in senders:
            slots = port.spread()
            for peer in port.peers:
                if peer in slots and (fault := self._plan.strikes(round, port.id, peer)):
                    del slots[peer]
                    self.lost_messages += 1
                    self._log(round, actors[port.id], "message-lost", neighbor=peer, fault=fault)

    def _log(self, round: int, actor: Actor, event: str, **fields: Any) -> None:
        if self._shared.emit:
            self._shared.emit(round, actor._port.id, actor._port.phase, event, fields)
