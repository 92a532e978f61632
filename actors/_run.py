"""The entry points."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any

import trio

from actors._arguments._ids import IdChoice
from actors._arguments._job import Job
from actors._arguments._options import Options
from actors._arguments._translation import Graph, in_arrays, make_job
from actors._async._delays import Delays
from actors._async._node import AsyncProgram
from actors._errors import RunError
from actors._faults._faults import Faults
from actors._kernel._collector import relaxed_collector
from actors._kernel._coordinator import Outcome, local_transport
from actors._models import coordinator_for, run_job
from actors._node import Program
from actors._observers import Observer
from actors._results import Result
from actors._workers._pool import worker_pool

if TYPE_CHECKING:
    from actors._arrays._graph import ArrayGraph


def run(
    graph: Graph,
    program: Program | AsyncProgram,
    *,
    inputs: Mapping[Any, Any] | None = None,
    model: str = "congest",
    bit_limit: int | None = None,
    seed: int = 0,
    jitter: float = 0.0,
    delay_seed: int | None = None,
    virtual_time: bool = False,
    ids: IdChoice = "natural",
    faults: Faults | None = None,
    max_rounds: int | None = None,
    time_limit: float | None = None,
    observers: Sequence[Observer] = (),
    workers: int = 1,
    weight: Hashable | None = None,
    directed: bool = False,
    ports: Mapping[Any, Sequence[Any]] | None = None,
    max_delay: int | None = None,
    delays: Delays | None = None,
    fifo: bool = False,
    max_events: int | None = None,
) -> Result:
    """Run `program` on every node of `graph`, in synchronous rounds, until all have halted.

    >>> import networkx as nx
    >>> async def largest_neighbor(node):
    ...     node.broadcast(node.id)
    ...     return max((await node.round()).values())
    >>> result = run(nx.path_graph("abc"), largest_neighbor)
    >>> result.outputs, result.rounds, result.messages, result.bits
    ({'a': 1, 'b': 2, 'c': 1}, 1, 4, 32)

    Args:
        graph: Any networkx graph. It is read as simple and undirected, and left unchanged.
            Or an `ArrayGraph`; of one rank's shard, the inputs, the observers' events and the
            outputs are that shard's, and the figures the whole run's.
        program: An ``async def`` that takes a `Node` and returns its output.
        inputs: Each node's `Node.input`, by label.
        model: "congest" limits the size of a message; "local" only counts it. "async" has no
            rounds: the program takes an `AsyncNode`, and is held to `bit_limit` only if given one.
        bit_limit: The CONGEST limit; by default max(96, 8·⌈log₂ n⌉).
        seed: Decides `Node.random`, shuffled IDs and lost messages.
        jitter: The longest random delay of a frame or a node, in seconds. It changes no result.
        delay_seed: Decides the delays; by default `seed`.
        virtual_time: Run on trio's virtual clock, so that delays take no real time.
        ids: "natural", "shuffled", "random" (distinct, from 1..n³), a mapping from labels to
            distinct integers, or "ports": no IDs, and neighbors 0..degree−1 in a seeded order.
        faults: Messages to lose, links to cut and nodes to crash.
        max_rounds: Fail rather than go beyond this round.
        time_limit: Fail after so many real seconds, naming the nodes that hold up the barrier.
        observers: Are told of log lines, messages and rounds.
        workers: The number of processes to share the nodes among. Needs the extra `mpi`.
        weight: The edge attribute that gives `Node.weights`. Every edge must have it.
        directed: Take `Node.successors` and `Node.predecessors` from a directed graph. Messages
            still go both ways.
        ports: For each label, the labels of the neighbors behind its ports 0, 1, …, as in
            `Result.ports`. It implies ``ids="ports"``.
        max_delay: Under "async", a message takes from 1 to so many ticks; by default 10.
        delays: Under "async", the ticks that single messages take: a dict with the keys
            ``(sender, receiver, number)``, or a function of these three. Nodes are labels, and each
            link numbers its messages from 1. Several delays make as many copies of the message,
            and None leaves it to the seed.
        fifo: Under "async", let every link keep its messages in order.
        max_events: Under "async", fail after so many messages and timeouts; by default
            100,000 + n·(n + 100·Δ).

    Raises:
        RunError: The run failed; its subclasses say how.
        ValueError, TypeError: An argument is wrong. Nothing has run.
    """
    options = Options.among(locals())
    if trio.lowlevel.in_trio_run():
        raise RuntimeError("run() cannot start inside trio; write `await run_async(...)` there")
    if in_arrays(graph) and graph.team.size > 1:
        return _run_own_shard(graph, program, options)
    with relaxed_collector(_size(graph)), worker_pool(workers) as pool:
        job, id_of = make_job(graph, program, options)
        if pool is None:
            start = partial(run_job, job, local_transport(options), observers)
        else:
            from actors._workers._relay import Head

            start = partial(Head(pool, job).run)
        with _watched(job, id_of, observers):
            outcome = start()
        return _result(job, outcome, id_of)


async def run_async(
    graph: Graph,
    program: Program | AsyncProgram,
    *,
    inputs: Mapping[Any, Any] | None = None,
    model: str = "congest",
    bit_limit: int | None = None,
    seed: int = 0,
    jitter: float = 0.0,
    delay_seed: int | None = None,
    ids: IdChoice = "natural",
    faults: Faults | None = None,
    max_rounds: int | None = None,
    time_limit: float | None = None,
    observers: Sequence[Observer] = (),
    weight: Hashable | None = None,
    directed: bool = False,
    ports: Mapping[Any, Sequence[Any]] | None = None,
    max_delay: int | None = None,
    delays: Delays | None = None,
    fifo: bool = False,
    max_events: int | None = None,
) -> Result:
    """`run` inside a running trio, on its clock and in its process.

    If it is cancelled, all its tasks are gone by the time that the cancellation leaves it.
    """
    options = Options.among(locals())
    if not trio.lowlevel.in_trio_task():
        raise RuntimeError(
            "run_async() needs trio. Under asyncio, as in a notebook, call run(...) without await"
        )
    with relaxed_collector(_size(graph)):
        job, id_of = make_job(graph, program, options)
        with _watched(job, id_of, observers):
            outcome = await coordinator_for(job, local_transport(options), observers).run()
        return _result(job, outcome, id_of)


def _run_own_shard(graph: "ArrayGraph", program: Any, options: Options) -> Result:
    from actors._workers._rank import RankTeam

    assert isinstance(graph.team, RankTeam)
    with relaxed_collector(len(graph.labels)):
        job, id_of = make_job(graph, program, options)
        for observer in options.observers:
            observer.started(id_of)
        return _result(job, graph.team.run(job, options.observers), id_of)


def _size(graph: Graph) -> int:
    if not (hasattr(graph, "adjacency") or in_arrays(graph)):
        raise TypeError(f"the graph must be a networkx graph, not a {type(graph).__name__}")
    return len(graph)


@contextmanager
def _watched(job: Job, ids: dict[Hashable, int], observers: Sequence[Observer]) -> Iterator[None]:
    """Announce the run to its observers, and put the culprit's label on a failure."""
    for observer in observers:
        observer.started(ids)
    try:
        yield
    except RunError as error:
        job.labeled(error)
        raise


def _result(job: Job, outcome: Outcome, ids: dict[Hashable, int]) -> Result:
    outputs = outcome.outputs
    crashed = [] if len(outputs) == len(ids) else [v for v, id in ids.items() if id not in outputs]
    return Result(
        **vars(outcome.figures),
        outputs=dict(zip(ids, map(outputs.get, ids.values()), strict=True)),
        ids=ids,
        crashed=tuple(crashed),
        ports=_labeled_ports(job),
    )


def _labeled_ports(job: Job) -> dict[Hashable, tuple[Hashable, ...]] | None:
    if job.ports is None:
        return None
    return {job.label(id): tuple(map(job.label, order)) for id, order in job.ports.items()}
