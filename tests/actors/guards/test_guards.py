"""Misuse, failure and cancellation."""

import asyncio
import gc
import signal
import threading
import time
from types import SimpleNamespace

import networkx as nx
import pytest
import trio

from actors import (
    ModelViolation,
    NodeFailed,
    Observer,
    RoundLimitExceeded,
    RunError,
    TimeLimitExceeded,
    run,
    run_async,
)
from actors._guards import _watchdog
from tests.actors.reference import chaos
from tests.actors.transports import DELAYED, Recording

RING = nx.cycle_graph(5)

pytestmark = pytest.mark.filterwarnings("ignore:coroutine .* was never awaited")


def task_count():
    return trio.lowlevel.current_statistics().tasks_living


async def forgets_and_returns(node):
    node.round()


async def forgets_and_sends(node):
    node.sleep_until(3)
    node.broadcast(1)


async def forgets_and_reads(node):
    return node.round().values()


async def forgets_and_awaits_the_next(node):
    node.wait()
    await node.round()


async def returns_a_coroutine(node):
    return chaos(0)(node)


def no_coroutine(node):
    return 1


def generator(node):
    yield


async def two_tasks(node):
    async def waiter():
        await node.round()

    async with trio.open_nursery() as nursery:
        nursery.start_soon(waiter)
        nursery.start_soon(waiter)


async def times_out_its_wait(node):
    with trio.move_on_after(0.01):
        await (node.round() if node.id else trio.sleep_forever())
    await (trio.sleep_forever() if node.id == 0 else node.round())


@pytest.mark.parametrize(
    ("program", "message"),
    [
        (forgets_and_returns, "never awaited"),
        (forgets_and_sends, "never awaited"),
        (forgets_and_reads, "never awaited"),
        (forgets_and_awaits_the_next, "never awaited"),
        (returns_a_coroutine, "without `await`"),
        (no_coroutine, "no coroutine.*async def"),
        (generator, "no coroutine"),
        (two_tasks, "Two tasks"),
        (times_out_its_wait, "cancelled its own wait"),
    ],
)
@pytest.mark.parametrize("transport", [{}, {"jitter": 0.001, "virtual_time": True}])
def test_misuse_is_named(program, message, transport):
    with pytest.raises(ModelViolation, match=message):
        run(RING, program, **transport)


def test_a_program_must_be_a_function():
    with pytest.raises(TypeError, match="without calling it"):
        run(RING, forgets_and_returns(None))
    with pytest.raises(TypeError, match="coroutine function"):
        run(RING, "kuhn")


def test_one_child_task_may_do_a_nodes_waiting():
    async def program(node):
        async with trio.open_nursery() as nursery:
            nursery.start_soon(node.sleep_until, 4)
        return node.now

    assert set(run(RING, program).outputs.values()) == {4}


def test_max_rounds_allows_exactly_so_many():
    async def program(node):
        await node.sleep_until(9)
        node.broadcast(0)

    assert run(RING, program, max_rounds=10).rounds == 10
    with pytest.raises(RoundLimitExceeded):
        run(RING, program, max_rounds=9)


@pytest.fixture
def time_is_up(monkeypatch):
    """Stop the watchdog's clock, and return a function that lets a limit of 60 s pass on it."""
    running = set()
    clock = SimpleNamespace(monotonic=lambda: time.monotonic() + 61 if running else 0)
    monkeypatch.setattr(_watchdog, "time", clock)
    return lambda: running.add(True)


@pytest.mark.parametrize("transport", [{}, DELAYED])
def test_the_time_limit_stops_a_program_that_never_awaits(transport, time_is_up):
    async def program(node):
        await node.round()
        while node.id == 3:
            time_is_up()

    threads = set(threading.enumerate())
    with pytest.raises(TimeLimitExceeded, match="round 2: node 3 had not reached") as caught:
        run(RING, program, time_limit=60, **transport)
    assert caught.value.node == 3
    assert set(threading.enumerate()) <= threads  # those of earlier tests may have ended


@pytest.mark.parametrize("rounds", [0, 2])
def test_after_the_time_limit_no_further_node_starts(rounds, time_is_up, monkeypatch):
    monkeypatch.setattr(_watchdog, "_PATIENCE", 60)  # so that no pause looks like a stuck node
    computed = []

    async def program(node):
        await node.sleep_until(rounds)
        computed.append(node.id)
        while len(computed) == 30 and not node._shared.overdue:
            time_is_up()
        await node.round()

    message = f"round {rounds + 1}: no node was stuck.* 370 had yet to take their turn"
    with pytest.raises(TimeLimitExceeded, match=message):
        run(nx.empty_graph(400), program, time_limit=60)
    assert len(computed) == 30


@pytest.mark.parametrize("jitter", [0, 1000])
def test_the_time_limit_stops_endless_rounds_and_long_delays(jitter):
    async def program(node):
        while True:
            node.broadcast(0)
            await node.round()

    with pytest.raises(TimeLimitExceeded):
        run(RING, program, time_limit=0.05, jitter=jitter)


POINTS = ["start", "after sending", "between rounds", "after a round", "after a sleep", "end"]


def interruptible(act):
    async def program(node):
        def reach(point):
            if node.id == 2:
                act(point)

        reach("start")
        node.broadcast(1)
        reach("after sending")
        await trio.sleep(1)
        reach("between rounds")
        await node.round()
        reach("after a round")
        await node.wait(9 + node.id)
        reach("after a sleep")
        node.broadcast(2)
        await node.wait(20)
        reach("end")

    return program


@pytest.mark.parametrize("jitter", [0, 1])
@pytest.mark.parametrize("point", POINTS)
async def test_failure_at_each_point_leaves_no_task(point, jitter, autojump_clock):
    def act(reached):
        assert reached != point, point

    before = task_count()
    with pytest.raises(NodeFailed, match=f"node 2.*{point}"):
        await run_async(RING, interruptible(act), jitter=jitter)
    assert task_count() == before


@pytest.mark.parametrize("jitter", [0, 1])
@pytest.mark.parametrize("point", [*POINTS, "before", "at the barrier"])
async def test_cancellation_at_each_point_leaves_no_task(point, jitter, autojump_clock):
    def act(reached):
        if reached == point:
            scope.cancel()

    class AtBarrier(Recording):
        def round_closed(self, figures):
            act("at the barrier")

    before, watched = task_count(), AtBarrier()
    with trio.CancelScope() as scope:
        act("before")
        await run_async(RING, interruptible(act), jitter=jitter, observers=[watched])
    assert scope.cancelled_caught and task_count() == before and watched.figures


async def test_cancellation_while_frames_are_in_flight(autojump_clock):
    before = task_count()
    for tenths in range(1, 40):
        with trio.move_on_after(tenths / 10) as scope:
            await run_async(RING, chaos(0), jitter=1)
        assert scope.cancelled_caught and task_count() == before


@pytest.mark.parametrize("point", POINTS)
def test_ctrl_c_arrives_as_itself_after_every_node_has_unwound(point):
    started, unwound = [], []
    inner = interruptible(lambda reached: reached == point and signal.raise_signal(signal.SIGINT))

    async def program(node):
        started.append(node.id)
        try:
            await inner(node)
        finally:
            unwound.append(node.id)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            run(RING, program, virtual_time=True)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert sorted(started) == sorted(unwound) != []


async def test_runs_in_one_loop_do_not_disturb_each_other(autojump_clock):
    results = {}

    async def one(salt):
        results[salt] = await run_async(RING, chaos(salt), jitter=salt)

    async def failing():
        with pytest.raises(ModelViolation):
            await run_async(RING, forgets_and_sends, jitter=2)

    async with trio.open_nursery() as nursery:
        nursery.start_soon(failing)
        for salt in range(3):
            nursery.start_soon(one, salt)
    assert results == {salt: await run_async(RING, chaos(salt)) for salt in range(3)}


async def test_run_inside_trio_points_to_run_async():
    with pytest.raises(RuntimeError, match="run_async"):
        run(RING, chaos(0))


def test_run_works_inside_asyncio_as_in_a_notebook():
    async def cell():
        result = run(RING, chaos(0))
        await asyncio.sleep(0)
        return result

    assert asyncio.run(cell()) == run(RING, chaos(0))


@pytest.mark.parametrize("hook", ["event", "message", "round_closed"])
def test_an_observers_exception_is_not_blamed_on_a_node(hook):
    def fail(*_):
        raise OSError("full")

    with pytest.raises(OSError, match="full"):
        run(RING, chaos(0), observers=[type("Failing", (Observer,), {hook: fail})()])


@pytest.mark.parametrize("name", ["id", "neighbors", "now"])
def test_what_the_model_grants_cannot_be_assigned(name):
    async def program(node):
        setattr(node, name, 1)

    with pytest.raises(ModelViolation, match=f"assigned to node.{name}"):
        run(RING, program)


def test_a_program_may_keep_its_own_attributes_on_its_node():
    async def program(node):
        node.state = node.port = node.task = node.alarm = node.live = node.log = "mine"
        return await chaos(0)(node), node.state

    outputs = run(RING, program, observers=[Recording()]).outputs
    assert outputs == {v: (it, "mine") for v, it in run(RING, chaos(0)).outputs.items()}


@pytest.mark.parametrize("rounds", [0, 1])
def test_after_ctrl_c_no_other_node_goes_on(rounds):
    went_on = []

    async def program(node):
        await node.sleep_until(rounds)
        went_on.append(node.id)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run(RING, program)
    assert len(went_on) == 1


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("transport", [{}, DELAYED])
def test_a_bare_except_cannot_keep_a_run_alive(transport):
    async def program(node):
        while True:
            try:
                node.broadcast(0)
                await node.round()
            except BaseException:
                continue

    with pytest.raises(RoundLimitExceeded):
        run(RING, program, max_rounds=5, **transport)
    gc.collect()  # closes the abandoned coroutines, which must not spin either


async def sleeps_with_asyncio(node):
    await asyncio.sleep(0.1)


async def raises_a_base_exception(node):
    raise asyncio.CancelledError


async def sends_a_giant(node):
    await node.sleep_until(2**20000)
    node.broadcast([2**20000])


@pytest.mark.parametrize(
    ("program", "message"),
    [
        (sleeps_with_asyncio, "node 0.*trio, not asyncio"),
        (raises_a_base_exception, "node 0.*CancelledError"),
        (sends_a_giant, r"round about 2\^20000.*cannot carry"),
    ],
)
def test_other_mistakes_name_the_node(program, message):
    with pytest.raises(RunError, match=message):
        run(RING, program)


@pytest.mark.parametrize("option", [{"seed": None}, {"faults": {"loss": 0.1}}, {"jitter": 1e308}])
def test_wrong_options_are_refused(option):
    with pytest.raises((TypeError, ValueError), match=next(iter(option))):
        run(RING, chaos(0), **option)
