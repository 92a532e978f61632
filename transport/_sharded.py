"""Delivery between the shards of one graph.

Neighbors on other ranks have no ports, only places in arrays. When one has sent something, it gets
a port for that round, whose peers are its neighbors in this shard.
"""

import pickle
from bisect import bisect_left
from collections.abc import Callable
from functools import reduce
from itertools import chain
from typing import Any

import numpy as np
import trio
from numpy.typing import NDArray

from transport._channels import Port
from transport._in_process import T, Transport, by_id
from transport._mpi import Ranks

Ids = NDArray[np.uint64]

_SEARCH = 20  # a binary search among the senders costs as much as looking at so many of them


class Sharded(Transport):
    """Carries frames within a shard through `inner`, and those on cut edges between the ranks."""

    def __init__(
        self,
        inner: Transport,
        ranks: Ranks,
        cut: tuple[Ids, Ids, NDArray[Any]],
        on_failure: Callable[[Exception], None],
    ) -> None:
        """`cut` has, for each cut edge, its end here, its other end, and that end's rank."""
        super().__init__()
        self._inner, self._ranks = inner, ranks
        own, foreign, owners = cut
        order = np.lexsort((own, foreign))
        #: The foreign neighbors, their ranks, and their neighbors here as compressed rows.
        self._foreign, first = np.unique(foreign[order], return_index=True)
        self._owners = owners[order][first]
        self._starts = np.append(first, len(order))
        self._peers = own[order]
        #: For each rank, the nodes here that have a neighbor there.
        self._borders = [np.unique(own[owners == rank]) for rank in range(ranks.size)]
        self._border = np.unique(own)
        self.max_delay = inner.max_delay
        self.remote = self._foreign.data
        self._on_failure = on_failure

    def open(self, nursery: trio.Nursery) -> None:
        self._inner.open(nursery)

    def post(self, port: Port, round: int) -> None:
        self._inner.post(port, round)

    def lag(self, node: int, now: int) -> float:
        return self._inner.lag(node, now)

    async def landed(self) -> list[Port]:
        return await self._inner.landed()

    def failing(self, error: Exception) -> None:
        self._on_failure(error)

    def combine(self, report: T, merge: Callable[[T, T], T]) -> T:
        parcels = self._ranks.all_to_all([pickle.dumps(report)] * self._ranks.size)
        reports: list[T] = [pickle.loads(parcel) for parcel in parcels]
        return reduce(merge, reports)

    def exchange(self, senders: list[Port]) -> list[Port]:
        outward = self._on_border(senders)
        for port in outward:
            if port.ordered_frames or port.to is not port.peers:
                port.spread()  # only a broadcast to all neighbors crosses as one
        parcels = zip(self._broadcasts(outward), self._singles(outward), strict=True)
        arrived: list[Port] = []
        for parcel in self._ranks.all_to_all(list(map(pickle.dumps, parcels))):
            broadcasts, singles = pickle.loads(parcel)
            arrived += self._broadcasting(*broadcasts)
            arrived += _sending(*singles)
        return _merged(senders, arrived)

    def _on_border(self, senders: list[Port]) -> list[Port]:
        """Return the senders that have a neighbor on another rank."""
        if len(senders) < _SEARCH * len(self._border):
            ids = np.fromiter(map(by_id, senders), np.uint64, len(senders))
            return [senders[i] for i in _find(self._border, ids)[0].tolist()]
        places = ((id, bisect_left(senders, id, key=by_id)) for id in self._border.tolist())
        return [port for id, i in places for port in senders[i : i + 1] if port.id == id]

    def _broadcasts(self, senders: list[Port]) -> list[tuple[bytes, list[bytes | None]]]:
        """For each rank, senders and frames. A broadcast crosses to a rank once."""
        ports = [port for port in senders if port.broadcast is not None]
        ids = np.fromiter(map(by_id, ports), np.uint64, len(ports))
        chosen = (_find(border, ids)[0] for border in self._borders)
        return [(ids[it].tobytes(), [ports[i].broadcast for i in it.tolist()]) for it in chosen]

    def _singles(self, senders: list[Port]) -> list[tuple[list[int], list[int], list[bytes]]]:
        """For each rank, senders, receivers and frames."""
        filled = [port for port in senders if port.slots]
        slots = [port.spread() for port in filled]
        receivers = np.fromiter(chain.from_iterable(slots), np.uint64)
        crossing, places = _find(self._foreign, receivers)
        if not len(crossing):
            return [([], [], [])] * self._ranks.size
        ids = np.repeat(np.fromiter(map(by_id, filled), np.uint64), list(map(len, slots)))
        frames = list(chain.from_iterable(map(dict.values, slots)))
        owners = self._owners[places]
        return [
            (ids[it].tolist(), receivers[it].tolist(), list(map(frames.__getitem__, it.tolist())))
            for it in (crossing[owners == rank] for rank in range(self._ranks.size))
        ]

    def _broadcasting(self, senders: bytes, frames: list[bytes]) -> list[Port]:
        ids = np.frombuffer(senders, np.uint64)
        places = np.searchsorted(self._foreign, ids)
        rows = zip(self._starts[places].tolist(), self._starts[places + 1].tolist(), strict=True)
        peers, ports = self._peers.data, []
        for id, (start, stop), frame in zip(ids.tolist(), rows, frames, strict=True):
            port = Port(id, tuple(peers[start:stop]))
            port.broadcast = frame
            ports.append(port)
        return ports


def _merged(senders: list[Port], arrived: list[Port]) -> list[Port]:
    """Return both by ascending ID, as `senders` already are."""
    if len(senders) < _SEARCH * len(arrived):
        return sorted(senders + arrived, key=by_id)
    merged: list[Port] = []
    start = 0
    for port in sorted(arrived, key=by_id):
        stop = bisect_left(senders, port.id, start, key=by_id)
        merged += senders[start:stop]
        merged.append(port)
        start = stop
    merged += senders[start:]
    return merged


def _sending(senders: list[int], receivers: list[int], frames: list[bytes]) -> list[Port]:
    ports: list[Port] = []
    for sender, receiver, frame in zip(senders, receivers, frames, strict=True):
        if not ports or ports[-1].id != sender:
            ports.append(Port(sender, ()))
            slots = ports[-1].spread()
        slots[receiver] = frame
    return ports


def _find(ascending: Ids, wanted: Ids) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return the places in `wanted` of those that `ascending` holds, and their places there."""
    places = np.searchsorted(ascending, wanted)
    inside = np.flatnonzero(places < len(ascending))
    found = inside[ascending[places[inside]] == wanted[inside]]
    return found, places[found]
