"""Freed memory is given back after large rounds only, and only where the C library can."""

import ctypes

import networkx as nx

from actors import run
from actors._kernel import _heap


async def three_then_one(node):
    node.broadcast(0)
    await node.round()
    if node.id == 0:
        node.broadcast(1)
    return await node.round()


def test_only_large_rounds_are_tidied_after(monkeypatch):
    calls = []
    monkeypatch.setattr(_heap, "_LARGE_ROUND", 3)
    monkeypatch.setattr(_heap, "_malloc_trim", lambda: calls.append)
    run(nx.path_graph(3), three_then_one)
    assert calls == [0]


def test_another_c_library_is_left_alone(monkeypatch):
    monkeypatch.setattr(ctypes, "CDLL", lambda name: object())
    assert _heap._malloc_trim.__wrapped__() is None
