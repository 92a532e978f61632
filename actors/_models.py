"""The coordinator for a job's model, and a trio loop to run it in."""

from collections.abc import Sequence

import trio

from actors._arguments._job import Job
from actors._async._coordinator import AsyncCoordinator
from actors._guards._watchdog import keeper
from actors._kernel._coordinator import Coordinator, Outcome
from actors._kernel._ledger import Ledger
from actors._observers import Observer
from transport import Transport


def coordinator_for(
    job: Job, transport: Transport, observers: Sequence[Observer], ledger: Ledger | None = None
) -> Coordinator:
    kind = AsyncCoordinator if job.options.asynchronous else Coordinator
    return kind(job, transport, observers, ledger)


def run_job(
    job: Job, transport: Transport, observers: Sequence[Observer], ledger: Ledger | None = None
) -> Outcome:
    """Run a job in a trio loop of its own."""

    async def main() -> Outcome:
        return await coordinator_for(job, transport, observers, ledger).run()

    clock = None
    if job.options.virtual_time:
        from trio.testing import MockClock  # slow to import where pytest is installed

        clock = MockClock(autojump_threshold=0)
    try:
        return trio.run(main, clock=clock)
    finally:
        keeper.dismiss()
