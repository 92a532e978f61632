"""The processes of an MPI job, and the one collective that all else is made of."""

import os
import time
from array import array
from collections.abc import Sequence
from contextlib import suppress
from glob import glob
from itertools import accumulate, count
from typing import TYPE_CHECKING

from trio.lowlevel import disable_ki_protection

if TYPE_CHECKING:
    from mpi4py.MPI import Request

_EAGER_POLLS = 300
_NAP_SECONDS = 0.0002


class Abandoned(BaseException):
    """Another rank has failed. It is no `Exception`, since no task should try to go on."""


class Ranks:
    """The processes of an MPI job. Every method must be called by all of them."""

    def __init__(self) -> None:
        from mpi4py import MPI  # this starts MPI

        self._world = MPI.COMM_WORLD
        self._byte = MPI.BYTE
        self.rank, self.size = self._world.rank, self._world.size
        self._in_step = True
        self.gather(b"")  # by now every rank has opened the shared memory
        _unlink_shared_memory()

    def all_to_all(self, parcels: Sequence[bytes]) -> list[bytes]:
        """Send one parcel to each rank, and return the one from each."""
        out = array("q", map(len, parcels))
        back = self._announce(out)
        if not self._in_step:
            raise Abandoned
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

    def abandon(self) -> None:
        """Break off the work: the others get `Abandoned` from the collective that they are in."""
        self._announce(array("q", [-1] * self.size))

    def regroup(self) -> None:
        """Allow collectives again, once every rank has broken off."""
        self._in_step = True

    def _announce(self, sizes: "array[int]") -> "array[int]":
        theirs = array("q", [0] * self.size)
        if self._in_step:
            _finish(self._world.Ialltoall(sizes, theirs))
            self._in_step = min(theirs) >= 0
        return theirs

    def gather(self, parcel: bytes) -> list[bytes]:
        """Return everyone's parcel on rank 0, and empty ones elsewhere."""
        return self.all_to_all([parcel, *[b""] * (self.size - 1)])


def _unlink_shared_memory() -> None:
    """MPICH removes its segments only at an orderly end. Unlinked, they go with the processes."""
    for descriptor in glob("/proc/self/fd/*"):
        with suppress(OSError):
            if (target := os.readlink(descriptor)).startswith("/dev/shm/mpich_shm_"):
                os.unlink(target)


@disable_ki_protection  # another rank may never come
def _finish(request: "Request") -> None:
    """Wait without hogging the processor: MPI's own waits spin, and slow the rank they wait for."""
    for polls in count():
        if request.Test():
            return
        if polls < _EAGER_POLLS and hasattr(os, "sched_yield"):
            os.sched_yield()
        else:
            time.sleep(_NAP_SECONDS)
