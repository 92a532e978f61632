"""Hooks for models that are layers over the kernel. They are not for programs. `relink` and
`end_run` work in one process only."""

from actors._async._hosting import Carrier, run_hosted
from actors._kernel._actor import Actor
from actors._node import Node

__all__ = ["Carrier", "end_run", "relink", "run_hosted"]


def relink(node: Node, neighbors: tuple[int, ...]) -> None:
    """Give a running node other neighbors, ascending, before it sends. Both ends of a link must do
    so in the same round."""
    assert isinstance(node, Actor)
    node._shared.channels.relink(node._port, neighbors)
    node._channels = None


def end_run(node: Node) -> None:
    """End the run once all nodes have reached the barrier. What they sent for the coming round
    neither travels nor counts."""
    assert isinstance(node, Actor)
    node._shared.ended = True
