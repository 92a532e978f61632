"""Both ways of parking give the same runs, and a trio that breaks the fast one is noticed."""

import types

import networkx as nx
import pytest
import trio

from actors import ModelViolation, run, run_async
from actors._kernel import _parking
from tests.actors.reference import chaos

GRAPH = nx.gnp_random_graph(12, 0.3, seed=2)


@pytest.fixture(autouse=True)
def fresh_trial():
    _parking.parking.cache_clear()
    yield
    _parking.parking.cache_clear()


def test_the_installed_trio_allows_the_fast_way():
    assert _parking.parking() is not _parking.PUBLIC


async def test_an_instrument_hears_of_every_resumed_node():
    scheduled = []

    class Counting(trio.abc.Instrument):
        def task_scheduled(self, task):
            scheduled.append(task.name)

    async def two_rounds(node):
        await node.round()
        await node.round()

    trio.lowlevel.add_instrument(Counting())
    await run_async(GRAPH, two_rounds)
    assert scheduled.count("node") == 3 * len(GRAPH)


def raises(*_):
    raise AttributeError


@types.coroutine
def strange_request(sleeper):
    yield object()


def twice(tasks):
    for task in 2 * list(tasks):
        trio.lowlevel.reschedule(task)


@pytest.mark.parametrize(
    "change",
    [{"make_park": raises}, {"make_park": lambda *_: strange_request}, {"resume": twice}],
    ids=["no request", "a request that trio rejects", "a crash inside trio"],
)
@pytest.mark.filterwarnings("ignore")  # of what the crashed trial leaves behind
def test_the_public_call_serves_when_the_fast_one_fails(monkeypatch, change):
    expected = run(GRAPH, chaos(1))
    broken = _parking.reusing()._replace(**change)
    monkeypatch.setattr(_parking, "reusing", lambda: broken)
    _parking.parking.cache_clear()
    assert run(GRAPH, chaos(1)) == expected
    assert _parking.parking() is _parking.PUBLIC

    async def impatient(node):
        with trio.move_on_after(0):
            await node.wait()

    with pytest.raises(ModelViolation, match="cancelled its own wait"):
        run(GRAPH, impatient)
