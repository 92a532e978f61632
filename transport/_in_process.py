"""The transport seam, and its plainest implementation."""

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import TypeVar

import trio

from transport._channels import Port

T = TypeVar("T")

by_id = attrgetter("id")


class Transport:
    """Carries frames within one process, at once. Other transports override its steps.

    For every round the coordinator calls `landed`, `combine` and `exchange`, in that order.
    """

    #: The longest time, in seconds, that a frame or a resuming node is held up.
    max_delay = 0.0
    #: The neighbors that live in other processes, ascending.
    remote: Sequence[int] = ()

    def __init__(self) -> None:
        self._posted: list[Port] = []

    def open(self, nursery: trio.Nursery) -> None:
        """Begin the run. Tasks of the transport's own go into `nursery`."""

    def post(self, port: Port, round: int) -> None:
        """Send off the frames in a port's slots, which travel in `round`."""
        self._posted.append(port)

    def lag(self, node: int, now: int) -> float:
        """Return the seconds for which a node is held up before it runs at time `now`."""
        return 0.0

    async def landed(self) -> list[Port]:
        """Wait until no frame is in flight; return the ports that posted, by ascending ID."""
        senders = sorted(self._posted, key=by_id)
        self._posted.clear()
        return senders

    def failing(self, error: Exception) -> None:
        """Be told that this process is about to report a failure to the others."""

    def combine(self, report: T, merge: Callable[[T, T], T]) -> T:
        """Merge this process's report with those of all the others; all get the same result."""
        return report

    def exchange(self, senders: list[Port]) -> list[Port]:
        """Trade frames with other processes; return all senders to this one, by ascending ID."""
        return senders
