"""Fixed nodes, before any algorithm for degree+1 lists.

They announce their colors in one round and halt. The others strike those colors, and run the
algorithm among themselves.
"""

from collections.abc import Awaitable, Callable
from dataclasses import replace
from functools import partial
from typing import Any

from actors import Node
from algorithms.practical._previous import beside
from algorithms.primitives._setup import Setup

_PHASE = "fixed colors"


async def _after_fixed(node: Node, program: Callable[[Node], Awaitable[Any]]) -> Any:
    node.phase(_PHASE)
    if type(node.input) is int:
        node.log("color", color=node.input, fixed=True)
        node.show(color=node.input, status="fixed", says="is fixed to color {}")
        node.broadcast(node.input)
        return node.input
    return await program(beside(node, await node.round(), "fixed-neighbors"))


def with_fixed_nodes(setup: Setup) -> Setup:
    """A fixed node's input is its color, in place of a list."""
    phases = None if setup.phases is None else ((_PHASE, 1), *setup.phases)
    return replace(setup, program=partial(_after_fixed, program=setup.program), phases=phases)
