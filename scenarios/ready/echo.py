"""Echo: a wave runs out from one node and back, and leaves a spanning tree behind.

It needs no rounds and no order on the links. Every edge carries one message each way, so there are
exactly 2m. When the initiator returns, it knows that the wave has reached all.
"""

from roundwise import AsyncNode, Scenario


async def echo(node: AsyncNode) -> int | None:
    """Return the parent, or None at the initiator: the one node with a true input."""
    parent = None
    if not node.input:
        parent, _ = await node.receive()
        node.mark(parent, "parent")
    node.show(state="waiting")
    others = [neighbor for neighbor in node.neighbors if neighbor != parent]
    node.broadcast("wave", to=others)
    for _ in others:  # each answers, by an echo or by a wave of its own
        await node.receive()
    node.show(state="done")
    if parent is not None:
        node.send(parent, "echo")
    return parent


scenario = Scenario(
    "grid:rows=4,cols=5", program=echo, model="async", inputs={0: True}, check="spanning-tree"
)

if __name__ == "__main__":
    print(scenario.run().summary())
