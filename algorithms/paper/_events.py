"""What the frame and the two recursions tell the log and the replay, so that the lemmas' files
hold only the lemmas. None of it has an effect on a run."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping
from itertools import islice

from actors import Node
from algorithms.paper._recursion_edges import count_recursion_edges
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._events import mark_all
from algorithms.primitives._subgraph import Neighbors

_PARTS_LOGGED = 16
_OF_ONE_LEVEL = dict.fromkeys(("h_level", "inner_class", "part"))


def joined_class(node: Node, own: int, colors: ColorList) -> None:
    if node.showing:
        node.show(**{"class": own}, status="waiting", list=colors.strip())


def turn_came(node: Node, own: int, mates: Neighbors, rest: Neighbors, colors: ColorList) -> None:
    if node.logging:
        node.log("turn", **{"class": own, "classmates": len(mates), "uncolored": len(rest),
                            "list_size": len(colors), "taken": colors.struck})  # fmt: skip
    if node.showing:
        node.show(status="its turn", list=colors.strip())


def level_began(
    node: Node, level: int, space: int, width: int, colors: ColorList, neighbors: Neighbors,
    out_degree: int,
) -> None:  # fmt: skip
    count_recursion_edges(node, level, neighbors)
    node.log("level", level=level, color_space=space, list_size=len(colors),
             out_degree=out_degree, degree=len(neighbors))  # fmt: skip
    if node.showing:
        show_level(node, level, colors, width, out_degree)


def show_level(node: Node, level: int, colors: ColorList, width: int, out_degree: int) -> None:
    node.show(level=level, list=colors.strip(width), out_degree=out_degree, **_OF_ONE_LEVEL)


def oriented_by_id(node: Node, neighbors: Neighbors) -> None:
    if node.showing:
        mark_all(node, neighbors[: bisect_left(neighbors, node.id)], "out")


def weighed_parts(
    node: Node, digit: int, first: int, colors: ColorList, width: int,
    earlier: Mapping[int, int], ties: int,
) -> None:  # fmt: skip
    if not node.logging:
        return
    parts, sizes = part_sizes(colors, width, first)
    rivals = [earlier.get(first + it, 0) for it in parts]
    node.log("part", part=digit, parts=parts, colors_in_part=sizes, earlier_in_part=rivals,
             same_turn=ties)  # fmt: skip


def part_sizes(colors: ColorList, width: int, first: int) -> tuple[list[int], list[int]]:
    """Return the digits of the nonempty parts that are logged, and their numbers of colors."""
    parts, sizes = [], []
    for part, size in islice(colors.parts(width), _PARTS_LOGGED):
        parts.append(part - first)
        sizes.append(size)
    return parts, sizes


def chose_part(node: Node, digit: int, kept: ColorList, width: int) -> None:
    if node.showing:
        node.show(part=digit, list=kept.strip(width), status="choosing", says="part")


def compared_parts(
    node: Node, neighbors: Iterable[int], digit: int, chosen: Mapping[int, int], label: str | None
) -> None:
    """Give `label` to the edges into the node's own part, and fade those into other parts. Edges
    to neighbors that have yet to choose lose their arrows."""
    if node.showing:
        for u in neighbors:
            node.mark(u, None if u not in chosen else label if chosen[u] == digit else "faded")


def level_ended(
    node: Node, level: int, width: int, list_size: int, degree: int, out_degree: int
) -> None:
    node.log("reduced", level=level, color_space=width, list_size=list_size,
             out_degree=out_degree, degree=degree)  # fmt: skip
    if node.showing:
        node.show(out_degree=out_degree, status="waiting")


def alone(node: Node, level: int, colors: ColorList) -> None:
    if node.logging:
        node.log("alone", level=level, list_size=len(colors))
    if node.showing:
        color = colors.nth(0)
        over = _OF_ONE_LEVEL if level > 1 else {}
        node.show(color=color, list=colors.between(color, color + 1).strip(), **over)


def recursion_ended(node: Node, neighbors: Neighbors, color: int | None) -> None:
    """Take back all that was shown of the recursion, on a node that began it with `neighbors`."""
    if node.showing and neighbors:
        mark_all(node, neighbors, None)
        status = "left out" if color is None else "colored"
        node.show(level=None, out_degree=None, status=status, **_OF_ONE_LEVEL)
