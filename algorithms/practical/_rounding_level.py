"""One level of `rounding`: every node keeps one of four parts of its list.

The potential Φ is the sum of 1/max(ℓ_u, ℓ_v) over the edges whose ends are still in one part of the
color space, with ℓ the size of a list. A level multiplies it by at most 1 + (p−1)·λ + 2⁻¹⁹.

Why. Charge an edge 1/max of the new sizes if its ends take the same part. Charge a tie, an edge
within a class, for the part that its owner takes, whatever the other end does. If every node drew
a part in proportion to its size, the mean charge of an edge would be at most its term in Φ, and
that of a tie at most p times its term. No charge depends on two nodes of one class, so a whole
class can take the parts with the least conditional mean at once, and the mean never rises. The
ties hold a share λ of Φ, and the 2⁻¹⁹ pays for calculating in integers.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from actors import Node
from algorithms.practical import _events as events
from algorithms.practical._queues import Queues
from algorithms.practical._weighted_classes import ClassesPlan, weighted_classes
from algorithms.primitives._subgraph import Neighbors

PARTS = 4

#: The number of a node's colors in each part.
Sizes = list[int]


@dataclass(frozen=True)
class LevelPlan:
    number: int
    color_space: int
    #: A part is a run of so many colors.
    width: int
    classes: ClassesPlan
    #: No list is longer.
    longest: int

    @property
    def rounds(self) -> int:
        """The sizes, the classes, and a round for each class to choose in."""
        return 1 + self.classes.rounds + self.classes.q

    @property
    def scale(self) -> int:
        """The integer that stands for 1 in the potential."""
        return self.longest << 22


async def rounding_level(
    node: Node,
    queues: Queues,
    rivals: Neighbors,
    colors: list[int],
    bases: Mapping[int, int],
    plan: LevelPlan,
) -> tuple[Neighbors, list[int]]:
    """Choose a part; return the `rivals` that chose the same, and the `colors` in it."""
    pieces: list[list[int]] = [[] for _ in range(PARTS)]
    for color in colors:
        pieces[color // plan.width % PARTS].append(color)
    events.level_began(node, plan.number, pieces, plan.width, plan.color_space)
    sizes, bits = [len(it) for it in pieces], plan.longest.bit_length()
    heard = await queues.exchange(_pack(sizes, bits), rivals)
    around = {u: _unpack(packed, bits) for u, packed in heard.items()}

    # A node with one nonempty part is forced to take it, as its neighbors can tell.
    parts = {u: theirs.index(max(theirs)) for u, theirs in around.items() if _is_forced(theirs)}
    if _is_forced(sizes):
        part = sizes.index(len(colors))
        node.log("forced", level=plan.number, part=part, colors_in_part=sizes)
    else:
        part = await _choose(node, queues, sizes, around, parts, bases, plan)
    events.chose_part(node, part, pieces[part], plan.width, plan.color_space)
    if not _is_forced(sizes):
        await queues.send(part, rivals)
    parts |= await queues.receive([u for u in rivals if u not in parts])
    events.compared_parts(node, part, parts)
    return [u for u in rivals if parts[u] == part], pieces[part]


async def _choose(
    node: Node,
    queues: Queues,
    sizes: Sizes,
    around: dict[int, Sizes],
    parts: dict[int, int],
    bases: Mapping[int, int],
    plan: LevelPlan,
) -> int:
    """Get a class, add the choices of lower classes to `parts`, and return the cheapest part."""
    length = sum(sizes)
    lengths = {u: sum(theirs) for u, theirs in around.items() if u not in parts}
    weights = {u: -(-plan.scale // max(length, theirs)) for u, theirs in lengths.items()}
    owned = {u for u, theirs in lengths.items() if (theirs, u) < (length, node.id)}
    own, classes = await weighted_classes(node, queues, weights, owned, bases, plan.classes)

    parts |= await queues.receive(u for u, theirs in classes.items() if theirs < own)
    earlier = [(around[u], theirs) for u, theirs in parts.items()]
    later = [around[u] for u, theirs in classes.items() if theirs > own]
    ties = [around[u] for u in owned if classes[u] == own]
    costs = _costs(sizes, earlier, later, ties, plan.scale)
    part = min(costs, key=costs.__getitem__)
    node.log("rounded", level=plan.number, part=part, colors_in_part=sizes, **{"class": own},
             costs=[costs.get(it) for it in range(PARTS)], scale=plan.scale,
             earlier=len(earlier), later=len(later), ties=len(ties))  # fmt: skip
    return part


def _costs(
    sizes: Sizes,
    earlier: list[tuple[Sizes, int]],
    later: list[Sizes],
    ties: list[Sizes],
    scale: int,
) -> dict[int, int]:
    """Return, for each nonempty part, the mean charge of the edges that the choice bears on."""
    return {
        x: sum(scale // max(size, theirs[x]) for theirs, part in earlier if part == x)
        + sum(scale * theirs[x] // (max(size, theirs[x]) * sum(theirs)) for theirs in later)
        + sum(scale // max(size, theirs[x]) for theirs in ties if theirs[x])
        for x, size in enumerate(sizes)
        if size
    }


def _is_forced(sizes: Sizes) -> bool:
    return sizes.count(0) == PARTS - 1


def _pack(sizes: Sizes, bits: int) -> bytes:
    """An array of four integers could exceed the bit limit; these fields never do."""
    number = sum(size << x * bits for x, size in enumerate(sizes))
    return number.to_bytes((PARTS * bits + 7) // 8, "little")


def _unpack(packed: bytes, bits: int) -> Sizes:
    number, mask = int.from_bytes(packed, "little"), (1 << bits) - 1
    return [number >> shift & mask for shift in range(0, PARTS * bits, bits)]
