"""The minimum spanning tree of Gallager, Humblet and Spira, without rounds.

Each fragment of the tree has a level, and is named after an edge, its core. It finds its lightest
outgoing edge, and asks to connect over it. A fragment of a higher level absorbs it. Two of one
level that ask each other merge, one level up, with that edge as the core. A fragment of level k has
at least 2^k nodes, so there are at most 5n·log₂ n + 2m messages. Links must keep their order.
"""

from math import inf
from typing import Any

from roundwise import AsyncNode, Scenario

#: An edge's weight, and its ends' IDs to break ties.
Key = tuple[float, ...]

NO_EDGE: Key = (inf,)


class Member:
    """A node's part in its fragment. Each `on_…` method handles one kind of message, and returns
    True if that has to wait until this node has got further."""

    def __init__(self, node: AsyncNode) -> None:
        self.node = node
        self.key = {u: (node.weights[u], *sorted((node.id, u))) for u in node.neighbors}
        #: The edges that may still lead out of the fragment, lightest first; and the tree's edges.
        self.undecided = sorted(node.neighbors, key=self.key.__getitem__)
        self.branches: set[int] = set()
        self.level, self.core = 0, NO_EDGE
        #: The neighbor on the way to the core.
        self.parent = -1
        #: While the fragment searches: the reports still to come, the edge that this node is
        #: testing, and the lightest outgoing edge so far with the neighbor on the way to it.
        self.searching = False
        self.awaited = 0
        self.testing: int | None = None
        self.best, self.toward_best = NO_EDGE, -1

    def connect(self, neighbor: int) -> None:
        self.node.send(neighbor, ("connect", self.level))
        self.add_branch(neighbor)

    def add_branch(self, neighbor: int) -> None:
        self.decide(neighbor)
        self.branches.add(neighbor)
        self.node.mark(neighbor, "tree")
        self.node.answer(sorted(self.branches))

    def decide(self, neighbor: int) -> None:
        if neighbor in self.undecided:
            self.undecided.remove(neighbor)

    def on_connect(self, sender: int, level: int) -> bool:
        if level < self.level:  # absorb it
            self.add_branch(sender)
            self.node.send(sender, ("initiate", self.level, self.core, self.searching))
            self.awaited += self.searching
        elif sender in self.branches:  # both have asked: merge
            self.node.send(sender, ("initiate", self.level + 1, self.key[sender], True))
        else:
            return True
        return False

    def on_initiate(self, sender: int, level: int, core: Key, searching: bool) -> None:
        self.level, self.core, self.searching = level, core, searching
        self.parent, self.best = sender, NO_EDGE
        self.node.show(level=level, fragment=core[1])
        children = sorted(self.branches - {sender})
        self.node.broadcast(("initiate", level, core, searching), to=children)
        if searching:
            self.awaited = len(children)
            self.test_next_edge()

    def test_next_edge(self) -> None:
        self.testing = self.undecided[0] if self.undecided else None
        if self.testing is None:
            self.report()
        else:
            self.node.send(self.testing, ("test", self.level, self.core))

    def on_test(self, sender: int, level: int, core: Key) -> bool:
        if level > self.level:  # this node may be in that fragment, and not have heard yet
            return True
        if core != self.core:
            self.node.send(sender, ("accept",))
        elif sender == self.testing:  # the two tests have crossed, and each serves as a reject
            self.on_reject(sender)
        else:
            self.decide(sender)
            self.node.send(sender, ("reject",))
        return False

    def on_accept(self, sender: int) -> None:
        self.testing = None
        self.offer(self.key[sender], sender)

    def on_reject(self, sender: int) -> None:
        self.decide(sender)
        self.test_next_edge()

    def offer(self, key: Key, neighbor: int) -> None:
        if key < self.best:
            self.best, self.toward_best = key, neighbor
        self.report()

    def report(self) -> None:
        if not self.awaited and self.testing is None:
            self.searching = False
            self.node.send(self.parent, ("report", self.best))

    def on_report(self, sender: int, key: Key) -> bool:
        if sender != self.parent:
            self.awaited -= 1
            self.offer(key, sender)
        elif self.searching:  # it comes from the core's other end, which was faster
            return True
        elif self.best < key:
            self.on_change_root(sender)
        return False

    def on_change_root(self, sender: int) -> None:
        if self.toward_best in self.branches:
            self.node.send(self.toward_best, ("change_root",))
        else:
            self.connect(self.toward_best)


async def ghs(node: AsyncNode) -> None:
    """Answer this node's neighbors in the tree. Silence ends the run."""
    member = Member(node)
    node.answer([])
    if member.undecided:
        member.connect(member.undecided[0])
    waiting: list[tuple[int, Any]] = []
    while True:
        waiting.append(await node.receive())
        at = 0
        while at < len(waiting):
            sender, (kind, *content) = waiting[at]
            if getattr(member, f"on_{kind}")(sender, *content):
                at += 1
            else:  # that may have freed an earlier message
                del waiting[at]
                at = 0


scenario = Scenario(
    "grid:rows=4,cols=6", program=ghs, model="async", fifo=True, weight="weight", check="mst"
)

if __name__ == "__main__":
    print(scenario.run().summary())
