"""Delivery in which every frame spends its own random time in flight."""

from operator import itemgetter
from random import Random

import trio

from transport._channels import Port
from transport._in_process import Transport


class Delayed(Transport):
    """Holds up each frame, and each node that resumes, for up to `jitter` seconds of trio time.

    A frame leaves its slot when the sender posts it and is back only when it has landed. The
    delays depend on the seed, the round and the channel alone.
    """

    _nursery: trio.Nursery

    def __init__(self, jitter: float, seed: int) -> None:
        super().__init__()
        self.max_delay = jitter
        self._seed = seed
        self._couriers = 0
        self._all_landed = trio.Event()

    def open(self, nursery: trio.Nursery) -> None:
        self._nursery = nursery

    @trio.lowlevel.enable_ki_protection  # start_soon has none of its own
    def post(self, port: Port, round: int) -> None:
        super().post(port, round)
        draw = Random(f"frames/{self._seed}/{round}/{port.id}").random
        start = trio.current_time()
        slots = port.spread()
        flights = [(start + draw() * self.max_delay, *slot) for slot in slots.items()]
        slots.clear()
        self._couriers += 1
        self._nursery.start_soon(self._carry, slots, sorted(flights, key=itemgetter(0)))

    async def _carry(
        self, slots: dict[int, bytes], flights: list[tuple[float, int, bytes]]
    ) -> None:
        for landing, receiver, frame in flights:
            await trio.sleep_until(landing)
            slots[receiver] = frame
        self._couriers -= 1
        if not self._couriers:
            self._all_landed.set()

    def lag(self, node: int, now: int) -> float:
        return Random(f"nodes/{self._seed}/{now}/{node}").random() * self.max_delay

    async def landed(self) -> list[Port]:
        if self._couriers:
            self._all_landed = trio.Event()
            await self._all_landed.wait()
        return await super().landed()
