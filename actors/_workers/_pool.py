"""Whether a run is shared among processes, and which. Nothing here needs the extra `mpi`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, TypeVar

from actors._arguments._options import check_integer
from actors._arrays._team import Team
from actors._workers import _launchers

if TYPE_CHECKING:
    from actors._workers._cluster import GivenRanks
    from actors._workers._rank import WorkerPool

T = TypeVar("T")

_MOST_LOCAL_WORKERS = 256

_given: "GivenRanks | None" = None


def join_ranks() -> int:
    """Under mpiexec, make every later `run` use all the job's ranks, and return their number.

    It returns on rank 0 only. The other ranks run shards until rank 0 exits, and then exit too, so
    call it before loading a large graph. `run` calls it when `workers` is above 1. It does nothing
    and returns 1 outside mpiexec, in a job of one task, in a process that a rank has started, and
    with ROUNDWISE_MPI=0 in the environment.

    Raises:
        ValueError: The launcher is one that the installed MPI cannot talk to.
    """
    global _given
    if _given is None and (claimed := _launchers.claimed_size()) != 1:
        _require_extra()
        _launchers.require_reachable()
        from actors._workers._cluster import GivenRanks

        _given = GivenRanks(claimed)
    return _given.size if _given else 1


def _require_extra() -> None:
    if not all(map(find_spec, ("mpi4py", "cloudpickle"))):
        raise ValueError(
            "several workers need the extra 'mpi'; in Roundwise's source folder, install it with"
            " `pip install '.[mpi]'`"
        )


@contextmanager
def worker_pool(workers: int) -> "Iterator[WorkerPool | None]":
    """Provide the processes for one piece of work: the ranks of mpiexec, or new ones, or None if
    this process is to do it alone."""
    if workers > 1:
        join_ranks()
    if _given and _given.size > 1:
        yield _given
    elif workers == 1:
        yield None
    elif workers > _MOST_LOCAL_WORKERS:
        raise ValueError(f"one machine takes at most {_MOST_LOCAL_WORKERS} workers; use mpiexec")
    else:
        _require_extra()
        from actors._workers._local import local_ranks

        with local_ranks(workers) as ranks:
            yield ranks


def on_ranks(
    workers: int, task: Callable[[Team], T], hear: Callable[[Any], Any] = lambda message: None
) -> list[T]:
    """Call `task` on each of so many processes, or of the ranks of mpiexec; return the results.

    A task can build its shard of an `ArrayGraph` and call `run` or `color` on it, so that no
    process holds the whole graph. `hear` is called in this process with what the team tells or
    asks. If a task raises, the others are broken off and the error is raised here.
    """
    check_integer("workers", workers, 1)
    with worker_pool(workers) as pool:
        if pool is None:
            return [task(Team(hear))]
        from actors._workers._pickling import serialize_task
        from actors._workers._rank import run_tasks

        return run_tasks(pool, [serialize_task(task)] * pool.size, hear)
