"""The `Node` that runs as a trio task.

An actor is in one of these states, and only the coordinator ends PARKED in the normal way:

    RUNNING --round(), sleep_until(), wait()--> ASKED --await--> PARKED --resume--> RUNNING
    RUNNING --return or raise--> HALTED          PARKED --cancel--> CANCELLED
                                                 PARKED --crash--> HALTED

The waiting methods are plain functions that return a coroutine. That is how a forgotten `await`
is noticed: the actor is still ASKED at its next call.
"""

import inspect
import operator
from collections.abc import Awaitable, Iterable
from random import Random
from types import CoroutineType
from typing import TYPE_CHECKING, Any

import trio
from trio.lowlevel import Abort, Task, current_task

from actors._errors import ModelViolation, NodeFailed, RunError
from actors._job import preview
from actors._node import Node
from actors._parking import park, ticket
from actors._watchdog import Overrun
from transport import UNENCODABLE, Port, Record

if TYPE_CHECKING:
    from actors._stage import Stage

RUNNING, ASKED, PARKED, CANCELLED, HALTED = range(5)

FIRST_PHASE = "main"

_MISUSE = {
    ASKED: "never awaited its call of round(), sleep_until() or wait(). Write `await node.round()`,"
    " and let only one task at a time await a node",
    PARKED: "was used while another task was awaiting it. Two tasks cannot share one node's"
    " rounds; let one task do all the sending and waiting",
    CANCELLED: "cancelled its own wait at the barrier. Rounds cannot be timed out by a clock;"
    " use `await node.wait(until=round)`",
    HALTED: "was used after it had halted. Do not keep a Node beyond its program",
}


class Actor(Node):
    __slots__ = (
        "_channels",
        "_random",
        "_stage",
        "_ticket",
        "alarm",
        "in_phase",
        "port",
        "state",
        "task",
    )

    task: Task

    def __init__(self, stage: "Stage", port: Port) -> None:
        job = stage.job
        self.id = port.id
        self.neighbors = port.peers
        self.n = job.n
        self.max_degree = job.max_degree
        self.id_bound = job.id_bound
        self.input = job.inputs.get(port.id)
        self.now = 0
        self.port = port
        self.state = RUNNING
        self.alarm: int | None = None
        self.in_phase = FIRST_PHASE
        self._stage = stage
        self._channels: dict[int, int] | None = None
        self._random: Random | None = None
        self._ticket = ticket(self._abort)

    def __repr__(self) -> str:
        return f"<Node {self.id} at now={self.now}>"

    @property
    def random(self) -> Random:
        if self._random is None:
            self._random = Random(f"{self._stage.job.seed}/{self.id}")
        return self._random

    # Sending

    def send(self, neighbor: int, value: Any) -> None:
        if self.state:
            raise self._violation(_MISUSE[self.state])
        try:
            frame = self._stage.encode(value)
        except UNENCODABLE as error:
            raise self._unencodable(value, error) from None
        port = self.port
        try:
            peer = (self._channels or self._open_channels())[neighbor]
        except (KeyError, TypeError):
            raise self._violation(
                f"sent to {preview(neighbor)}, which is not its neighbor. Send to the IDs in"
                f" node.neighbors, here {preview(self.neighbors)}"
            ) from None
        slots = port.slots
        if slots is None and port.broadcast is None:
            port.slots = {peer: frame}
        elif slots is None or peer in slots:
            raise self._violation(
                f"sent a second message to node {self._stage.job.name(peer)}. An edge carries"
                " one message per round; send both values as one tuple, or await node.round()"
                " in between"
            )
        else:
            slots[peer] = frame

    def broadcast(self, value: Any, to: Iterable[int] | None = None) -> None:
        if self.state:
            raise self._violation(_MISUSE[self.state])
        try:
            frame = self._stage.encode(value)
        except UNENCODABLE as error:
            raise self._unencodable(value, error) from None
        port = self.port
        if port.broadcast is None and port.slots is None:
            if to is None or to is self.neighbors:
                if port.peers:
                    port.broadcast = frame
                return
            to = tuple(to)
            try:
                slots = dict.fromkeys(filter(set(to).__contains__, port.peers), frame)
            except TypeError:
                slots = {}
            if len(slots) == len(to):
                port.slots = slots or None
                return
        # Slots are in use or a receiver is wrong: `send` adds the rest, or says what is amiss.
        for neighbor in self.neighbors if to is None else to:
            self.send(neighbor, value)

    def _open_channels(self) -> dict[int, int]:
        self._channels = {peer: peer for peer in self.port.peers}
        return self._channels

    # Waiting

    def round(self) -> Awaitable[dict[int, Any]]:
        if self.state:
            raise self._violation(_MISUSE[self.state])
        self.state = ASKED
        return self._one_round()

    def sleep_until(self, t: int) -> Awaitable[list[Record]]:
        return self._sleep(self._ask(t), False)

    def wait(self, until: int | None = None) -> Awaitable[list[Record]]:
        self._ask(self.now if until is None else until)
        return self._sleep(until if until is None else operator.index(until), True)

    def _ask(self, t: int) -> int:
        if self.state:
            raise self._violation(_MISUSE[self.state])
        try:
            t = operator.index(t)
        except TypeError:
            raise self._violation(f"cannot sleep until {preview(t)}: rounds are integers") from None
        if t < self.now:
            raise self._violation(
                f"cannot sleep until {t}, which is past. Give the time to wake at, such as"
                " node.now + 5, and not a duration"
            )
        self.state = ASKED
        return t

    async def _one_round(self) -> dict[int, Any]:
        # This is `_sleep` for the common case, written out because it runs once per node and round.
        stage, port = self._stage, self.port
        if port.broadcast is not None or port.slots is not None:
            stage.post(port, self.now + 1)
        inbox = port.inbox = {}
        self.state = PARKED
        self.task = current_task()
        barrier = stage.barrier
        barrier.next_round.append(self)
        barrier.running -= 1
        if not barrier.running:
            barrier.complete.set()
        await park(self._ticket)
        port.inbox = None
        board = stage.channels.board
        if board is not None:
            for sender in port.peers:
                inbox[sender] = board[sender]
        if stage.lags:
            await self._lag()
        self.state = RUNNING
        return inbox

    async def _sleep(self, until: int | None, alert: bool) -> list[Record]:
        mail: list[Record] = []
        if until != self.now:
            stage, port = self._stage, self.port
            port.backlog = mail
            port.alert = alert
            self.state = PARKED
            self.task = current_task()
            self.alarm = until
            if until is not None:
                stage.barrier.set_alarm(self, until)
            self._arrive()
            await park(self._ticket)
            self.alarm = None
            port.close()
            if stage.lags:
                await self._lag()
        self.state = RUNNING
        return mail

    def _arrive(self) -> None:
        port = self.port
        if port.broadcast is not None or port.slots is not None:
            self._stage.post(port, self.now + 1)
        self._stage.barrier.arrive()

    async def _lag(self) -> None:
        self.state = ASKED  # not at the barrier, and not yet free to send
        await trio.sleep(self._stage.transport.lag(self.id, self.now))

    def _abort(self, _: object) -> Abort:
        # Either the whole run is being cancelled, and nobody looks at failures any more, or the
        # program put a timeout around its wait, which would make rounds depend on the clock.
        if self.state == PARKED:
            self.state = CANCELLED
            self._stage.cancelled_wait(self)
        return Abort.SUCCEEDED

    # Logging

    def log(self, event: str, /, **fields: Any) -> None:
        emit = self._stage.emit
        if emit is not None:
            try:
                emit(self.now, self.id, self.in_phase, event, fields)
            except Exception as error:  # the observer's fault, so the program must not see it
                self._stage.stop(error)

    def phase(self, name: str, *, trailing: bool = False) -> None:
        if type(name) is not str:
            raise self._violation(f"named a phase {preview(name)}; a phase's name is a string")
        if name != self.in_phase:
            population = self._stage.population
            population[self.in_phase] -= 1
            population[name] = population.get(name, 0) + 1
            if trailing and name not in self._stage.trailing:
                self._stage.trailing |= {name}
            self.in_phase = name
            self.log("phase")

    def count(self, name: str, amount: int = 1) -> None:
        counts = self._stage.counts
        counts[str(name)] = counts.get(str(name), 0) + operator.index(amount)

    # The task

    async def live(self) -> None:
        """Run the program. Its exceptions go to the coordinator and not to the nursery."""
        stage = self._stage
        if stage.lags:
            await self._lag()
            self.state = RUNNING
        try:
            steps = stage.job.program(self)
            if type(steps) is not CoroutineType and not inspect.isawaitable(steps):
                raise self._violation(
                    "runs a program that is no coroutine. Define it with `async def`, and write"
                    " `await node.round()` to end a round"
                )
            output = await steps
            if self.state:
                raise self._violation(_MISUSE[self.state])
            if type(output) is CoroutineType:
                output.close()
                raise self._violation(f"returned {output.__name__}(...) without `await`")
        except Overrun:
            pass  # never arriving is what gets this node named when the time limit is reported
        except (Exception, SystemExit) as error:
            failure = self._explain(error)
            self.log("error", message=str(failure))
            stage.fail(failure)
            if self.state in (RUNNING, ASKED):
                stage.barrier.arrive()
            self.state = HALTED
        else:
            stage.outputs[self.id] = output
            self.log("halt")
            self.retire()
            self._arrive()

    def retire(self) -> None:
        self.state = HALTED
        self._stage.population[self.in_phase] -= 1
        self._channels = self._random = self._ticket = None

    # Errors

    def _where(self) -> str:
        return f"node {self._stage.job.name(self.id)}, in round {self.now + 1} (now = {self.now}),"

    def _violation(self, what: str) -> ModelViolation:
        return ModelViolation(f"{self._where()} {what}.", self.id, self.now + 1)

    def cancelled_own_wait(self) -> ModelViolation:
        return self._violation(_MISUSE[CANCELLED])

    def _unencodable(self, value: Any, error: Exception) -> ModelViolation:
        return self._violation(
            f"sent {preview(value)}, which msgpack cannot carry ({error}). Send None, booleans,"
            " 64-bit integers, floats, strings, bytes, or tuples, lists and dicts of these"
        )

    def _explain(self, error: BaseException) -> RunError:
        while isinstance(error, BaseExceptionGroup) and len(error.exceptions) == 1:
            error = error.exceptions[0]
        if isinstance(error, ModelViolation) and error.node_id == self.id:
            return error
        failure: RunError
        if self.state == ASKED:
            failure = self._violation(_MISUSE[ASKED])
        else:
            what = f"{type(error).__name__}: {error}".removesuffix(": ")
            failure = NodeFailed(f"{self._where()} raised {what}", self.id, self.now + 1)
        # The first frame is `live`'s own; the user's traceback begins below it.
        trace = error.__traceback__
        failure.__cause__ = error.with_traceback(trace and (trace.tb_next or trace))
        return failure
