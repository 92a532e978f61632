"""Leader election on a ring by Hirschberg and Sinclair, without rounds and without knowing n.

In phase k a candidate sends a probe 2^k hops each way. A larger ID swallows it; otherwise it comes
back as a reply. Two replies start the next phase, and a probe that has gone all around has won. At
most one node in 2^(k−1) + 1 reaches phase k, so there are at most 8n(1 + ⌈log₂ n⌉) messages, and n
more to tell the result.
"""

from roundwise import AsyncNode, Scenario


async def elect(node: AsyncNode) -> int:
    """Return the largest ID on the ring."""
    left, right = node.neighbors
    phase = replies = 0
    has_won = False
    node.show(phase=phase)
    node.broadcast(("probe", node.id, 1))
    while True:
        sender, (kind, candidate, hops) = await node.receive()
        onward = right if sender == left else left
        if kind == "leader":
            node.show(leader=candidate)
            if candidate != node.id:
                node.send(onward, ("leader", candidate, None))
            return int(candidate)
        if candidate > node.id:
            if kind == "reply":
                node.send(onward, ("reply", candidate, None))
            elif hops > 1:
                node.send(onward, ("probe", candidate, hops - 1))
            else:
                node.send(sender, ("reply", candidate, None))
        elif candidate == node.id and kind == "reply":
            replies += 1
            if replies == 2:
                phase, replies = phase + 1, 0
                node.show(phase=phase)
                node.broadcast(("probe", node.id, 2**phase))
        elif candidate == node.id and not has_won:
            has_won = True
            node.send(left, ("leader", node.id, None))


scenario = Scenario("cycle:n=16", program=elect, model="async", ids="shuffled", check="leader")

if __name__ == "__main__":
    print(scenario.run().summary())
