"""Ctrl-C at every line that a small run executes, in our code or in trio's."""

import gc
import signal
import sys
from itertools import count

import networkx as nx
import pytest

from actors import run
from tests.actors.transports import DELAYED

pytestmark = pytest.mark.filterwarnings("ignore")  # of coroutines that were never started


async def program(node):
    node.broadcast(1)
    await node.round()
    await node.wait(3)


@pytest.fixture(autouse=True)
def usual_sigint():
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)
    gc.collect()


def is_interrupted_at(line, options):
    """Signal at that line, counted from the coordinator's start to its end, if there is one."""
    lines, entered = count(), set()

    def trace(frame, event, _):
        entered.add(frame.f_code.co_qualname)
        within = "Coordinator.run" in entered and "Ledger.figures" not in entered
        if event == "line" and within and next(lines) == line:
            sys.settrace(None)
            signal.getsignal(signal.SIGINT)(signal.SIGINT, frame)
        return trace

    sys.settrace(trace)
    try:
        run(nx.path_graph(2), program, **options)
    except KeyboardInterrupt:
        return True
    finally:
        sys.settrace(None)
    assert next(lines) <= line, "the interrupt was lost"
    return False


@pytest.mark.parametrize("options", [{}, DELAYED], ids=["in process", "delayed"])
@pytest.mark.parametrize("step", [101, pytest.param(7, marks=pytest.mark.slow)])
def test_ctrl_c_at_any_line_arrives_as_itself(step, options):
    last = next(line for line in count(0, step) if not is_interrupted_at(line, options))
    assert last > 1000
