"""Delivery between the shards of one graph, over MPI."""

import os
import pickle
import time
from array import array
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import reduce
from glob import glob
from itertools import accumulate, count
from typing import TYPE_CHECKING, Any

import trio

from transport._channels import Port
from transport._frames import decode, make_encoder
from transport._in_process import T, Transport, by_id

if TYPE_CHECKING:
    from mpi4py.MPI import Request

_EAGER_POLLS = 300
_NAP_SECONDS = 0.0002


class Ranks:
    """The processes of an MPI job. Every method must be called by all of them."""

    def __init__(self) -> None:
        from mpi4py import MPI  # this starts MPI

        self._world = MPI.COMM_WORLD
        self._byte = MPI.BYTE
        self.rank, self.size = self._world.rank, self._world.size
        self.gather(b"")  # by now every rank has opened the shared memory
        _unlink_shared_memory()

    def all_to_all(self, parcels: Sequence[bytes]) -> list[bytes]:
        """Send one parcel to each rank, and return the one from each."""
        out, back = array("q", map(len, parcels)), array("q", [0] * self.size)
        _finish(self._world.Ialltoall(out, back))
        starts = [0, *accumulate(back)]
        sent, received = b"".join(parcels), bytearray(starts[-1])
        _finish(
            self._world.Ialltoallv(
                (sent, (list(out), [0, *accumulate(out)][:-1]), self._byte),
                (received, (list(back), starts[:-1]), self._byte),
            )
        )
        view = memoryview(received)
        return [bytes(view[starts[rank] : starts[rank + 1]]) for rank in range(self.size)]

    def gather(self, parcel: bytes) -> list[bytes]:
        """Return everyone's parcel on rank 0, and empty ones elsewhere."""
        return self.all_to_all([parcel, *[b""] * (self.size - 1)])


def _unlink_shared_memory() -> None:
    """MPICH removes its segments only at an orderly end. Unlinked, they go with the processes."""
    for descriptor in glob("/proc/self/fd/*"):
        with suppress(OSError):
            if (target := os.readlink(descriptor)).startswith("/dev/shm/mpich_shm_"):
                os.unlink(target)


def _finish(request: "Request") -> None:
    """Wait without hogging the processor: MPI's own waits spin, and slow the rank they wait for."""
    for polls in count():
        if request.Test():
            return
        if polls < _EAGER_POLLS and hasattr(os, "sched_yield"):
            os.sched_yield()
        else:
            time.sleep(_NAP_SECONDS)


class Sharded(Transport):
    """Carries frames within a shard through `inner`, and those on cut edges between the ranks.

    A neighbor on another rank has a port here, but no task. What is handed to that port is
    discarded, and `exchange` fills its slots with what the real node sent to this shard.
    """

    def __init__(
        self,
        inner: Transport,
        ranks: Ranks,
        owners: Mapping[int, int],
        on_failure: Callable[[Exception], None],
    ) -> None:
        """`owners` gives the rank of each neighbor that lives elsewhere."""
        super().__init__()
        self._inner, self._ranks, self._owners = inner, ranks, owners
        self._ports: dict[int, Port] = {}
        #: For each node with a cut edge, the ranks at the other ends.
        self._border: dict[int, set[int]] = {}
        self._encode = make_encoder()
        self.max_delay, self.remote = inner.max_delay, owners
        vars(self).update(post=inner.post, lag=inner.lag, landed=inner.landed, failing=on_failure)

    def open(self, nursery: trio.Nursery, ports: dict[int, Port]) -> None:
        self._inner.open(nursery, ports)
        self._ports = ports
        for id, rank in self._owners.items():
            for peer in ports[id].peers:
                self._border.setdefault(peer, set()).add(rank)

    def combine(self, report: T, merge: Callable[[T, T], T]) -> T:
        parcels = self._ranks.all_to_all([pickle.dumps(report)] * self._ranks.size)
        reports: list[T] = [pickle.loads(parcel) for parcel in parcels]
        return reduce(merge, reports)

    def exchange(self, senders: list[Port]) -> list[Port]:
        # An entry is (sender, receiver, frame); a broadcast crosses once, with no receiver.
        batches: list[list[Any]] = [[] for _ in range(self._ranks.size)]
        for port in senders:
            if port.id not in self._border:
                continue
            if port.broadcast is not None:
                for rank in self._border[port.id]:
                    batches[rank].append((port.id, None, port.broadcast))
            else:
                for peer, frame in port.spread().items():
                    if peer in self._owners:
                        batches[self._owners[peer]].append((port.id, peer, frame))
        arrived = set()
        for parcel in self._ranks.all_to_all(list(map(self._encode, batches))):
            for sender, receiver, frame in decode(parcel):
                port = self._ports[sender]
                arrived.add(port)
                if receiver is None:
                    port.broadcast = frame
                else:
                    port.spread()[receiver] = frame
        return sorted([*senders, *arrived], key=by_id)
