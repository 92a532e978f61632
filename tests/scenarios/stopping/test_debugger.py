"""`breakpoint()` in a node, on a terminal."""

import os
import select
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

PROGRAMS = """
import os, trio

async def late(node):
    while not os.path.exists("go"):
        await trio.sleep(0.05)
    if node.id == 0:
        secret = 6 * 7
        breakpoint()

async def all_join(node):
    breakpoint()
    return True
"""


@pytest.fixture
def on_terminal(start, monkeypatch):
    """Start a command on a terminal; return the process, and the terminal's other end."""
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("PYTHONBREAKPOINT", raising=False)
    Path("mine.py").write_text(PROGRAMS)
    ours, theirs = os.openpty()
    yield lambda command: (start(command, stdin=theirs, stdout=theirs, stderr=theirs), ours)
    os.close(ours)
    os.close(theirs)


def read_until(terminal, text):
    seen = b""
    while text not in seen:
        assert select.select([terminal], [], [], 60)[0], seen
        seen += os.read(terminal, 4096)
    return seen


def test_the_progress_bar_makes_way_for_the_prompt(on_terminal):
    process, terminal = on_terminal("run mine.py:late --graph path:n=2")
    read_until(terminal, b"starting the nodes")
    Path("go").touch()
    after = read_until(terminal, b"(Pdb) ").partition(b"(Pdb) ")[2]
    time.sleep(0.6)  # the bar would have been redrawn twice
    os.write(terminal, b"p secret\n")
    after += read_until(terminal, b"42")
    assert b"starting the nodes" not in after
    os.write(terminal, b"continue\n")
    assert process.wait() == 0


def test_a_search_passes_over_breakpoints_and_says_so(on_terminal):
    process, terminal = on_terminal("check mine.py:all_join --problem mis")
    assert b"(Pdb)" not in read_until(terminal, b"skipped")
    assert process.wait() == 1
