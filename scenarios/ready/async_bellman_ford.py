"""Bellman–Ford without rounds: a node passes on every improvement, and silence ends the run.

No node can tell that its distance is final, so each only answers, and never returns. In hops a node
improves fewer than n times, which makes at most 2mn messages. With weights, an unlucky schedule can
take exponentially many.
"""

from roundwise import AsyncNode, Scenario


async def bellman_ford(node: AsyncNode) -> None:
    """Answer the distance from the nearest node with a true input, or None."""
    distance: float | None = 0 if node.input else None
    parent = None
    while True:
        node.answer(distance)
        if distance is not None:
            node.show(distance=distance, says="distance")
            node.broadcast(distance, to=node.successors)
        while True:
            sender, theirs = await node.receive()
            offer = theirs + node.weights[sender]
            if distance is None or offer < distance:
                break
        if parent is not None:
            node.mark(parent, None)
        distance, parent = offer, sender
        node.mark(parent, "parent")


scenario = Scenario(
    "grid:rows=5,cols=7", program=bellman_ford, model="async", inputs={0: True}, check="distances"
)

if __name__ == "__main__":
    print(scenario.run().summary())
