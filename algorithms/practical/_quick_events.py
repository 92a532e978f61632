"""What a level of `kuhn-quick` tells the log and the replay. None of it has an effect on a run.

The events are those of the paper's recursion. A level does so little else that they are made from
its plain sequence of colors, and a `ColorList` is built only for the replay.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import lru_cache

from actors import Node
from algorithms.paper import _events as events
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._subgraph import Neighbors


def chose_part(
    node: Node, level: int, rivals: Neighbors, colors: Sequence[int], part: int, parts: int,
    width: int, space: int,
) -> None:  # fmt: skip
    smaller, digit = bisect_left(rivals, node.id), part % parts
    node.log("level", level=level, color_space=parts * width, list_size=len(colors),
             out_degree=smaller, degree=len(rivals))  # fmt: skip
    if node.showing:
        events.show_level(node, level, ColorList(colors, space), width, smaller)
    count = _part_sizes_of_range if type(colors) is range else _part_sizes
    digits, sizes = count(colors, width, part - digit)
    node.log("part", part=digit, parts=digits[:], colors_in_part=sizes[:],
             earlier_in_part=[0] * len(digits), same_turn=smaller)  # fmt: skip
    if node.showing:
        kept = ColorList(colors, space).between(part * width, (part + 1) * width)
        events.chose_part(node, digit, kept, width)


def _part_sizes(colors: Sequence[int], width: int, first: int) -> tuple[list[int], list[int]]:
    return events.part_sizes(ColorList(colors), width, first)


_part_sizes_of_range = lru_cache(maxsize=1024)(_part_sizes)


def compared_parts(
    node: Node, level: int, rivals: Neighbors, together: Neighbors, digit: int,
    chosen: Mapping[int, int], width: int, list_size: int,
) -> None:  # fmt: skip
    id = node.id
    if node.showing:
        events.compared_parts(node, rivals[: bisect_left(rivals, id)], digit, chosen, "out")
    events.level_ended(node, level, width, list_size, len(together), bisect_left(together, id))
