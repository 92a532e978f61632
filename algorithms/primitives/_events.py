"""What the algorithms tell the log and the replay. None of it has an effect on a run."""

from collections.abc import Iterable

from actors import Node

#: What a color's announcement says.
TAKES_COLOR = "takes color {}"


def says(node: Node, meaning: str) -> None:
    """Name the node's messages from the coming round on; "{}" stands for the value."""
    if node.showing:
        node.show(says=meaning)


def mark_all(node: Node, neighbors: Iterable[int], label: str | None) -> None:
    if node.showing:
        for neighbor in neighbors:
            node.mark(neighbor, label)


def took_color(node: Node, color: int) -> None:
    """Log and show the node's color, and name its next messages as the announcement."""
    node.log("color", color=color)
    if node.showing:
        node.show(color=color, status="colored", says=TAKES_COLOR)
