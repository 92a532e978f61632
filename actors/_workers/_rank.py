"""A task on a rank: how it is performed in step with the others, and how it runs a job."""

import pickle
import sys
import threading
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol, TypeVar

from actors._arguments._job import Job
from actors._arrays._team import Team
from actors._errors import RunError
from actors._kernel._coordinator import Outcome, local_transport
from actors._kernel._ledger import Ledger
from actors._models import run_job
from actors._observers import Observer
from actors._workers._pickling import Failure, pickled
from transport import Abandoned, Ranks, Sharded

T = TypeVar("T")

#: How long a rank on which a node has failed waits for the others to reach the barrier.
GRACE_SECONDS = 3.0


#: Called in the head with what rank 0 tells or asks. It returns the answer.
Hear = Callable[[Any], Any]


class WorkerPool(Protocol):
    """Ranks, as the head sees them: each takes a pickled task, and returns a pickled result."""

    size: int

    def run(self, tasks: list[bytes], hear: Hear) -> list[bytes]: ...


def run_tasks(pool: WorkerPool, tasks: list[bytes], hear: Hear) -> list[Any]:
    """Return what each rank's task returned, or raise the first rank's failure."""
    results = list(map(pickle.loads, pool.run(tasks, hear)))
    if failure := next((it for it in results if isinstance(it, Failure)), None):
        raise failure.restored()
    return results


class HeadLink(NamedTuple):
    """A rank's ways to the head."""

    tell: Callable[[Any], object]
    ask: Callable[[Any], Any]
    #: Takes a last message or None, and ends the job. It is called from another thread.
    give_up: Callable[[Any, Failure], None]


def _dumps(item: object) -> bytes:
    return pickled(item) or pickle.dumps(item)  # the second says why not


class RankTeam(Team):
    def __init__(self, ranks: Ranks, head: HeadLink) -> None:
        self.ranks, self.head = ranks, head
        self.rank, self.size = ranks.rank, ranks.size

    def all_to_all(self, items: Sequence[T]) -> list[T]:
        sent = [b"" if rank == self.rank else _dumps(it) for rank, it in enumerate(items)]
        return [pickle.loads(it) if it else items[self.rank] for it in self.ranks.all_to_all(sent)]

    def all_gather(self, item: T) -> list[T]:
        return list(map(pickle.loads, self.ranks.all_to_all([pickle.dumps(item)] * self.size)))

    def tell(self, message: object) -> None:
        if self.rank == 0:
            self.head.tell(message)

    def ask(self, message: object) -> Any:
        return self.all_gather(self.head.ask(message) if self.rank == 0 else None)[0]

    def run(
        self,
        job: Job,
        observers: Sequence[Observer],
        ledger: Ledger | None = None,
        last_message: Callable[[], Any] = lambda: None,
    ) -> Outcome:
        """Run this rank's shard of a job. A failure is raised on all ranks alike."""
        own: list[Exception] = []
        timer = threading.Timer(
            GRACE_SECONDS, lambda: self.head.give_up(last_message(), Failure.of(own[0]))
        )

        def failing(error: Exception) -> None:
            own.append(error)
            timer.start()

        assert job.cut
        transport = Sharded(local_transport(job.options), self.ranks, job.cut, failing)
        try:
            return run_job(job, transport, observers, ledger)
        except RunError as error:
            # All ranks have a copy of the same error. Its cause and labels are where it happened.
            here = own[0] if own and own[0].args == error.args else None
            original = Failure.of(job.labeled(here)) if here else None
            failure = next(filter(None, self.all_gather(original)), Failure(error))
        finally:
            timer.cancel()
        raise failure.restored()


def perform(ranks: Ranks, pickled_task: bytes, head: HeadLink) -> list[bytes]:
    """Call a pickled task with the team. On rank 0, return every rank's pickled result: what the
    task returned, a `Failure`, or None where it was broken off by another rank's failure."""
    task = None
    try:
        task = pickle.loads(pickled_task)
        result = task(RankTeam(ranks, head))
        ranks.gather(b"")  # a rank that fails finds the others at some collective
    except Abandoned:
        result = None
    except Exception as error:
        ranks.abandon()
        expected = task is not None and isinstance(error, RunError | ValueError)
        result = Failure.of(error if expected else crash(ranks.rank, error))
    ranks.regroup()
    sys.stdout.flush()  # the head may end this rank as soon as it has the results
    return ranks.gather(pickle.dumps(result))


def crash(rank: int, cause: BaseException) -> RunError:
    error = RunError(f"worker {rank} failed: {type(cause).__name__}: {cause}")
    error.__cause__ = cause
    return error
