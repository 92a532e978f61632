"""What the rounding algorithms tell the log and the replay. None of it has an effect on a run."""

from collections.abc import Mapping, Sequence
from itertools import chain

from actors import Node
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._events import mark_all
from algorithms.primitives._subgraph import Neighbors

_OF_ONE_LEVEL = dict.fromkeys(("inner_class", "part"))


def ranked(node: Node, superiors: Neighbors) -> None:
    node.log("ranked", degree=len(node.neighbors), superiors=len(superiors))
    mark_all(node, superiors, "out")


def proposed(node: Node, color: int, superiors: Neighbors, free: Sequence[int], space: int) -> None:
    node.log("proposed", color=color, superiors=len(superiors), skipped=free.index(color))
    if node.showing:
        strip = ColorList(free, space).strip()
        node.show(trial=color, list=strip, out_degree=len(superiors), says="proposes color {}")


def outranked(node: Node, color: int, superiors: Neighbors) -> None:
    node.log("outranked", color=color, neighbors=superiors)
    if node.showing:
        node.show(trial=None, status="waiting")


def trials_ended(node: Node) -> None:
    if node.showing:
        mark_all(node, node.neighbors, None)
        node.show(trial=None, out_degree=None)


def level_began(node: Node, level: int, pieces: list[list[int]], width: int, space: int) -> None:
    if node.showing:
        strip = ColorList(chain(*pieces), space).strip(width)
        says = f"sizes: {', '.join(str(len(it)) for it in pieces)} in its parts, packed as {{}}"
        node.show(level=level, list=strip, status="waiting", says=says, **_OF_ONE_LEVEL)


def chose_part(node: Node, part: int, kept: list[int], width: int, space: int) -> None:
    if node.showing:
        strip = ColorList(kept, space).strip(width)
        node.show(part=part, list=strip, status="choosing", says="part")


def compared_parts(node: Node, part: int, parts: Mapping[int, int]) -> None:
    if node.showing:
        mark_all(node, [u for u, theirs in parts.items() if theirs != part], "faded")


def pass_ended(node: Node, neighbors: Neighbors) -> None:
    if node.showing:
        mark_all(node, neighbors, None)
        node.show(level=None, **_OF_ONE_LEVEL)


def yielded(node: Node, color: int, smaller: Neighbors) -> None:
    node.log("yielded", color=color, neighbors=smaller)
    if node.showing:
        node.show(status="left out", says="stays uncolored")
