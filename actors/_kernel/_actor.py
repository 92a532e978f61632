"""The `Node` that runs as a trio task.

An actor is in one of these states, and only the coordinator ends PARKED in the normal way:

    RUNNING --round(), sleep_until(), wait()--> ASKED --await--> PARKED --resume--> RUNNING
    RUNNING --return or raise--> HALTED          PARKED --cancel--> CANCELLED
                                                 PARKED --crash--> HALTED
    CANCELLED --wait again--> ABANDONED

The waiting methods are plain functions that return a coroutine. That is how a forgotten `await`
is noticed: the actor is still ASKED at its next call.
"""

import operator
from collections.abc import Awaitable, Generator, Iterable, Mapping
from functools import cached_property
from random import Random
from types import coroutine
from typing import Any

import outcome
import trio
from trio.lowlevel import Task, current_task, permanently_detach_coroutine_object

from actors._arguments._job import IN, OUT
from actors._errors import ModelViolation
from actors._kernel._shared_state import FIRST_PHASE, SharedState
from actors._node import Node
from actors._preview import brief, preview
from transport import AWAITED, UNENCODABLE, Port, Record

RUNNING, ASKED, PARKED, CANCELLED, HALTED, ABANDONED = range(6)

MISUSE = {
    ASKED: "never awaited its call of round(), sleep_until() or wait(). Write `await node.round()`,"
    " and let only one task at a time await a node",
    PARKED: "was used while another task was awaiting it. Two tasks cannot share one node's"
    " rounds; let one task do all the sending and waiting",
    CANCELLED: "cancelled its own wait at the barrier. Rounds cannot be timed out by a clock;"
    " use `await node.wait(until=round)`, or without rounds `await node.receive(timeout=ticks)`",
    HALTED: "was used after it had halted. Do not keep a Node beyond its program",
}


@coroutine
def _suspend() -> Generator[None, None, None]:
    yield


def read_only(name: str, source: str) -> Any:
    def refuse(actor: "Actor", value: object) -> None:
        raise actor._violation(f"assigned to node.{name}. Copy it into a variable of your own")

    return property(operator.attrgetter(source), refuse)


class Actor(Node):
    """A program may keep attributes of its own on its node. So all that belongs to the emulator
    has an underscore, though the coordinator uses it too."""

    __slots__ = (
        "__dict__", "_alarm", "_channels", "_encode", "_now", "_port", "_random", "_shared",
        "_state", "_task", "id_bound", "input", "logging", "max_degree", "n", "showing",
    )  # fmt: skip

    id = read_only("id", "_port.id")
    neighbors = read_only("neighbors", "_port.peers")
    now = read_only("now", "_now")

    _task: Task
    _NAMES = "IDs"

    def __init__(self, shared: "SharedState[Actor]", port: Port) -> None:
        job = shared.job
        self.n = job.n
        self.max_degree = job.max_degree
        self.id_bound = job.id_bound
        self.input = job.inputs.get(port.id)
        self.logging = shared.emit is not None
        self.showing = shared.showing
        self._now = 0
        self._port = port
        self._state = RUNNING
        self._alarm: int | None = None
        port.phase = FIRST_PHASE
        self._encode = shared.encode
        self._shared = shared
        self._channels: dict[int, int] | None = None
        self._random: Random | None = None

    def __repr__(self) -> str:
        return f"<Node {self._port.id} at now={self._now}>"

    @property
    def random(self) -> Random:
        if self._random is None:
            self._random = Random(f"{self._shared.job.options.seed}/{self._port.id}")
        return self._random

    @cached_property
    def weights(self) -> Mapping[int, float]:
        weights = self._shared.job.weights
        if weights is None:
            return dict.fromkeys(self.neighbors, 1)
        return self._by_own_name(zip(self._port.peers, weights[self._port.id], strict=True))

    @cached_property
    def successors(self) -> tuple[int, ...]:
        return self._pointing(OUT)

    @cached_property
    def predecessors(self) -> tuple[int, ...]:
        return self._pointing(IN)

    def _pointing(self, way: int) -> tuple[int, ...]:
        directions = self._shared.job.directions
        if directions is None:
            return tuple(self.neighbors)
        ways = self._by_own_name(zip(self._port.peers, directions[self._port.id], strict=True))
        return tuple(neighbor for neighbor, direction in ways.items() if direction & way)

    def _by_own_name(self, by_id: Iterable[tuple[int, Any]]) -> dict[int, Any]:
        """Key values by what the program calls the neighbors."""
        return dict(by_id)

    # Sending

    def send(self, neighbor: int, value: Any) -> None:
        if self._state:
            self._check_use()
            return
        encode = self._encode  # called as a method, a slot is looked up the slow way each time
        try:
            frame = encode(value)
        except UNENCODABLE:
            frame = self._encode_slowly(value)
        port = self._port
        frames = port.ordered_frames
        try:  # the fast way, for a loop over node.neighbors
            if frames is not None:
                if port.peers[len(frames)] is neighbor:
                    frames.append(frame)
                    return
            elif port.peers[0] is neighbor and port.slots is None and port.broadcast is None:
                port.ordered_frames = [frame]
                return
        except IndexError:
            pass
        self._put(neighbor, frame)

    def _put(self, neighbor: int, frame: bytes) -> None:
        try:
            peer = (self._channels or self._open_channels())[neighbor]
        except (KeyError, TypeError):
            raise self._no_neighbor("sent to", neighbor) from None
        slots = self._port.slots or self._port.spread()
        if peer in slots:
            raise self._violation(
                f"sent a second message to node {self._shared.job.name(peer)}. An edge carries"
                " one message per round; send both values as one tuple, or await node.round()"
                " in between"
            )
        slots[peer] = frame

    def _encode_slowly(self, value: Any) -> bytes:
        try:
            return self._shared.encode_numpy_too(value)
        except UNENCODABLE as error:
            raise self._unencodable(value, error) from None

    def broadcast(self, value: Any, to: Iterable[int] | None = None) -> None:
        if self._state:
            self._check_use()
            return
        encode = self._encode
        try:
            frame = encode(value)
        except UNENCODABLE:
            frame = self._encode_slowly(value)
        port = self._port
        if port.broadcast is None and port.ordered_frames is None and port.slots is None:
            chosen = port.peers
            if to is not None and to is not chosen:
                to = tuple(to)
                try:
                    chosen = tuple(filter(set(to).__contains__, chosen))
                except TypeError:
                    chosen = ()
            if to is None or len(chosen) == len(to):
                if chosen:
                    port.broadcast = frame
                    port.to = port.peers if len(chosen) == len(port.peers) else chosen
                return
        # Slots are in use or a receiver is wrong: `send` adds the rest, or says what is amiss.
        for neighbor in self.neighbors if to is None else to:
            self.send(neighbor, value)

    def _open_channels(self) -> dict[int, int]:
        self._channels = {peer: peer for peer in self._port.peers}
        return self._channels

    # Waiting

    def round(self) -> Awaitable[dict[int, Any]]:
        if self._state:
            return self._out_of_turn()
        self._state = ASKED
        return self._one_round()

    def sleep_until(self, t: int) -> Awaitable[list[Record]]:
        return self._out_of_turn() if self._state else self._sleep(self._ask(t), False)

    def wait(self, until: int | None = None) -> Awaitable[list[Record]]:
        if self._state:
            return self._out_of_turn()
        t = self._ask(self._now if until is None else until)
        return self._sleep(None if until is None else t, True)

    def _check_use(self) -> None:
        """Refuse a call in a state that allows none, unless the node is being stopped."""
        if not (self._shared.closing or self._state in (CANCELLED, ABANDONED)):
            raise self._violation(MISUSE[self._state])

    def _out_of_turn(self) -> Awaitable[Any]:
        self._check_use()
        return self._abandon()

    async def _abandon(self) -> None:
        """End the task of a program that swallowed its cancellation, as a bare `except` does.
        Raising again would only send it around its loop for ever."""
        if self._state != ABANDONED:
            self._state = ABANDONED
            await permanently_detach_coroutine_object(outcome.Value(None))
        await _suspend()  # the garbage collector is closing the coroutine, and gives up here

    def _ask(self, t: int) -> int:
        try:
            t = operator.index(t)
        except TypeError:
            raise self._violation(f"cannot sleep until {preview(t)}: rounds are integers") from None
        if t < self._now:
            raise self._violation(
                f"cannot sleep until {brief(t)}, which is past. Give the time to wake at, such as"
                " node.now + 5, and not a duration"
            )
        self._state = ASKED
        return t

    async def _one_round(self) -> dict[int, Any]:
        # This is `_sleep` for the common case, written out because it runs once per node and round.
        shared, port = self._shared, self._port
        if port.broadcast is not None or port.ordered_frames is not None or port.slots is not None:
            shared.post(port, self._now + 1)
        port.inbox = AWAITED
        self._state = PARKED
        self._task = current_task()
        barrier = shared.barrier
        barrier.next_round.append(self)
        barrier.running -= 1
        if not barrier.running:
            barrier.complete.set()
        await shared.park(self)
        inbox = port.inbox
        port.inbox = None
        if inbox is AWAITED:  # no mail came, or all of it was left in a table to be read from
            inbox = {}
            if (values := shared.channels.broadcast_values) is not None:
                for sender in port.peers:
                    inbox[sender] = values[sender]
            elif (values := shared.channels.edge_values) is not None:
                at = port.start
                for sender in port.peers:
                    inbox[sender] = values[at]
                    at += 1
        if shared.delays_resume:
            await self._await_turn()
        self._state = RUNNING
        return inbox

    async def _sleep(self, until: int | None, alert: bool) -> list[Record]:
        mail: list[Record] = []
        if until != self._now:
            shared, port = self._shared, self._port
            port.backlog = mail
            port.alert = alert
            self._state = PARKED
            self._task = current_task()
            self._alarm = until
            if until is not None:
                shared.barrier.set_alarm(self, until)
            self._arrive()
            await shared.park(self)
            self._alarm = None
            port.close()
            if shared.delays_resume:
                await self._await_turn()
        self._state = RUNNING
        return mail

    def _arrive(self) -> None:
        port = self._port
        if port.broadcast or port.ordered_frames or port.slots is not None:
            self._shared.post(port, self._now + 1)
        self._shared.barrier.arrive()

    async def _await_turn(self) -> None:
        """Sit out this node's random delay. Once the run is being stopped, its turn never comes."""
        shared = self._shared
        self._state = ASKED  # not at the barrier, and not yet free to send
        shared.awaiting_turn.add(self)
        if shared.transport.max_delay:
            await trio.sleep(shared.transport.lag(self._port.id, self._now))
        if shared.closing or shared.overdue:
            await trio.sleep_forever()  # the cancellation is on its way
        shared.awaiting_turn.discard(self)

    def _give_up_waiting(self) -> bool:
        """Take note of a cancelled wait; return whether the node was alive at the barrier.

        Either the whole run is being cancelled, and nobody looks at failures any more, or the
        program put a timeout around its wait, which would make rounds depend on the clock.
        """
        parked = self._state == PARKED
        if parked:
            self._state = CANCELLED
        return parked

    # Logging

    def log(self, event: str, /, **fields: Any) -> None:
        emit = self._shared.emit
        if emit is not None:
            port = self._port
            try:
                emit(self._now, port.id, port.phase, event, fields)
            except Exception as error:  # the observer's fault, so the program must not see it
                self._shared.stop(error)

    def show(self, /, **state: Any) -> None:
        if self._shared.showing:
            self._shared.publish(self._now, self._port.id, self._port.phase, "show", state)

    def mark(self, neighbor: int, label: Any = True) -> None:
        try:  # also without a log, so that logging changes no outcome
            peer = (self._channels or self._open_channels())[neighbor]
        except (KeyError, TypeError):
            raise self._no_neighbor("marked the edge to", neighbor) from None
        if self._shared.showing:
            fields = {"neighbor": peer, "label": label}
            self._shared.publish(self._now, self._port.id, self._port.phase, "mark", fields)

    def phase(self, name: str, *, trailing: bool = False) -> None:
        if type(name) is not str:
            raise self._violation(f"named a phase {preview(name)}; a phase's name is a string")
        if name != self._port.phase:
            population = self._shared.population
            population[self._port.phase] -= 1
            population[name] = population.get(name, 0) + 1
            if trailing and name not in self._shared.trailing:
                self._shared.trailing |= {name}
            self._port.phase = name
            Actor.log(self, "phase")

    def count(self, name: str, amount: int = 1) -> None:
        if not self._shared.closing:
            counts = self._shared.counts
            counts[str(name)] = counts.get(str(name), 0) + operator.index(amount)

    def _retire(self) -> None:
        self._state = HALTED
        self._shared.population[self._port.phase] -= 1
        self._channels = self._random = None

    # Errors

    def _where(self) -> str:
        return self._shared.job.where(self._port.id, self._now)

    def _violation(self, what: str) -> ModelViolation:
        return ModelViolation(f"{self._where()} {what}.", self._port.id, self._now + 1)

    def _no_neighbor(self, did: str, stranger: object) -> ModelViolation:
        return self._violation(
            f"{did} {preview(stranger)}, which is not its neighbor. Use the {self._NAMES} in"
            f" node.neighbors, here {preview(self.neighbors)}"
        )

    def _cancelled_own_wait(self) -> ModelViolation:
        return self._violation(MISUSE[CANCELLED])

    def _unencodable(self, value: Any, error: Exception) -> ModelViolation:
        return self._violation(
            f"sent {preview(value)}, which msgpack cannot carry ({error}). Send None, booleans,"
            " 64-bit integers, floats, strings, bytes, or tuples, lists and dicts of these"
        )
