"""The state that actors and their coordinator share. Node programs never see it."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Generic, Protocol, TypeVar

from trio.lowlevel import Abort

from actors._arguments._job import Job
from actors._errors import RunError
from actors._kernel._barrier import Barrier
from actors._kernel._parking import parking
from actors._observers import Observer, listener, state_listener
from transport import Channels, Port, Transport, make_encoder

FIRST_PHASE = "main"


class _Sleeper(Protocol):
    _port: Port

    def _give_up_waiting(self) -> bool: ...


A = TypeVar("A", bound=_Sleeper)


class SharedState(Generic[A]):
    """One process's actors, of type `A`, and their channels."""

    def __init__(self, job: Job, transport: Transport, observers: Sequence[Observer]) -> None:
        self.job = job
        #: What each actor runs. A layer puts its own program here, which runs the job's.
        self.program = job.program
        self.transport = transport
        self.park = parking().make_park(self._abort, self._cancelled)
        self.resume = parking().resume
        self.post = transport.post
        #: Whether the run is being unwound, and whether its time limit has passed.
        self.closing = self.overdue = False
        #: Whether a node that starts or resumes must wait: for its delay, or for those two reasons.
        self.delays_resume = transport.max_delay > 0
        #: The nodes that are waiting so.
        self.awaiting_turn: set[A] = set()
        self.encode = make_encoder()
        self.emit = listener(observers, "event")
        self._emit_state = state_listener(observers)
        #: Whether anyone keeps what nodes show and mark.
        self.showing = self._emit_state is not None
        self.barrier: Barrier[A] = Barrier(len(job.neighbors))
        #: The number of live actors in each phase.
        self.population = {FIRST_PHASE: len(job.neighbors)}
        self.trailing: frozenset[str] = frozenset()
        self.counts: dict[str, int] = {}
        #: What the nodes that have halted returned, by ID.
        self.outputs: dict[int, Any] = {}
        #: Set by a layer, to end the run at the next barrier.
        self.ended = False
        self.failure: RunError | None = None
        self.observer_error: Exception | None = None
        #: An actor whose wait was cancelled. Unless the run is over, its program did that.
        self.cancelled: A | None = None
        #: The cancelled waits whose actors have yet to wake up and say who they are.
        self.aborted = 0

        self.channels = Channels(job.neighbors, transport.remote)
        #: By ascending ID.
        self.actors: dict[int, A] = {}

    @cached_property
    def encode_numpy_too(self) -> Callable[[Any], bytes]:
        return make_encoder(numpy_too=True)

    def publish(self, now: int, node: int, phase: str, event: str, fields: dict[str, Any]) -> None:
        if self.emit and self._emit_state:
            try:
                self._emit_state(now, node, phase, event, fields)
            except Exception as error:  # the observer's fault, so the program must not see it
                self.stop(error)

    def withdraw_output(self, id: int) -> bool:
        """Forget what a node has returned; return whether it had."""
        had_returned = id in self.outputs
        self.outputs.pop(id, None)
        return had_returned

    def fail(self, failure: RunError) -> None:
        """Stop the run. Of several failures in one step, that of the least ID is reported."""
        self.failure = first_failure(self.failure, failure)
        self.barrier.complete.set()

    def stop(self, observer_error: Exception) -> None:
        """Stop the run, because an observer has raised this."""
        self.emit = None
        self.observer_error = observer_error
        self.barrier.complete.set()

    def _abort(self, _: object) -> Abort:
        self.aborted += 1
        return Abort.SUCCEEDED

    def _cancelled(self, actor: A) -> None:
        self.aborted -= 1
        if actor._give_up_waiting():
            self.cancelled = self.cancelled or actor
            self.barrier.complete.set()

    def start_no_more(self) -> None:
        """Let no further node run, since time is up. It is safe to call from another thread."""
        self.overdue = self.delays_resume = True

    def close(self) -> None:
        """Let no program go on that is due to run, and record nothing of its unwinding."""
        self.closing = self.delays_resume = True
        self.emit = None

    def dismantle(self) -> None:
        """Break the reference cycles, or this run's actors would live on through the next."""
        self.awaiting_turn.clear()
        self.actors.clear()
        del self.park


def first_failure(one: RunError | None, other: RunError | None) -> RunError | None:
    """Choose between two failures in a way that depends on no order of tasks or processes."""
    if one is None or other is None:
        return one or other
    return min(one, other, key=lambda it: (it.node_id is None, it.node_id or 0))
