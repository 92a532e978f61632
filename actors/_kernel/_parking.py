"""Parking a trio task at the barrier, and resuming it.

Parking is ``await trio.lowlevel.wait_task_rescheduled(abort)``, and resuming is `reschedule`. The
first yields a new request to trio's loop, and the second sends a new reply. A node does both in
every round, and a run of broadcasts takes 1.7 times as long unless all nodes reuse one request and
one reply. trio does not promise that this works, so it is tried out first, and otherwise `PUBLIC`
serves.
"""

import threading
import types
from collections.abc import AsyncGenerator, Awaitable, Callable, Generator, Sequence
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple, TypeVar

import outcome
import trio
from trio.lowlevel import Abort, Task, current_task, reschedule, wait_task_rescheduled

T = TypeVar("T")

_TRIAL_SECONDS = 10.0


Park = Callable[[Any], Awaitable[None]]
Aborted = Callable[[Any], Abort]


class Parking(NamedTuple):
    #: Takes trio's `abort` function, and one to call with a sleeper that wakes up cancelled.
    #: Returns the function that parks a sleeper.
    make_park: Callable[[Aborted, Callable[[Any], None]], Park]
    resume: Callable[[Sequence[Task]], None]


def _make_public_park(abort: Aborted, cancelled: Callable[[Any], None]) -> Park:
    async def park(sleeper: object) -> None:
        try:
            await wait_task_rescheduled(abort)
        except (trio.Cancelled, KeyboardInterrupt):
            cancelled(sleeper)
            raise

    return park


def _reschedule_each(tasks: Sequence[Task]) -> None:
    for task in tasks:
        reschedule(task)


PUBLIC = Parking(_make_public_park, _reschedule_each)


def reusing() -> Parking:
    class Reply(outcome.Outcome[None]):
        """``outcome.Value(None)``, but good for any number of calls of `reschedule`."""

        def unwrap(self) -> None:
            return None

        def send(self, gen: Generator[T, None, object]) -> T:
            return gen.send(None)

        async def asend(self, agen: AsyncGenerator[T, None]) -> T:
            return await agen.asend(None)

    usual = Reply()

    def make_park(abort: Aborted, cancelled: Callable[[Any], None]) -> Park:
        waiting = wait_task_rescheduled(abort)
        request = waiting.send(None)
        waiting.close()

        @types.coroutine
        def park(sleeper: object) -> Generator[object, outcome.Outcome[None], None]:
            reply = yield request
            if reply is not usual:
                cancelled(sleeper)
                reply.unwrap()  # raises Cancelled

        return park

    def resume(tasks: Sequence[Task]) -> None:
        for task in tasks:
            reschedule(task, usual)

    return Parking(make_park, resume)


@cache
def parking() -> Parking:
    """Return the fastest way that works. The trial has a thread and a trio loop of its own, so
    that whatever goes wrong in it harms no run."""
    working = [PUBLIC]

    def attempt() -> None:
        with suppress(BaseException):
            candidate = reusing()
            if trio.run(_works, candidate):
                working.append(candidate)

    thread = threading.Thread(target=attempt, name="parking trial", daemon=True)
    thread.start()
    thread.join(_TRIAL_SECONDS)
    return working[-1]


async def _works(way: Parking) -> bool:
    """Whether a task wakes once for each `resume`, and can be cancelled after that."""
    story: list[str] = []
    tasks: list[Task] = []

    def abort(_: object) -> Abort:
        story.append("abort")
        return Abort.SUCCEEDED

    async def sleeper() -> None:
        park = way.make_park(abort, story.append)
        for _ in range(3):
            tasks.append(current_task())
            await park("cancelled")
            story.append("wake")

    async with trio.open_nursery() as nursery:
        nursery.start_soon(sleeper)
        for step in range(3):
            for _ in range(3):
                await trio.lowlevel.checkpoint()
            if step < 2:
                story.append("resume")
                way.resume([tasks.pop()])
        nursery.cancel_scope.cancel()
    return story == ["resume", "wake", "resume", "wake", "abort", "cancelled"]
