"""`sublinear`: degree+1 list coloring in O(√C · log Δ + log* n) rounds, in CONGEST.

It stands in for the Õ(√Δ) algorithms that Kuhn names as rivals. The ideas are those of Barenboim,
of Fraigniaud, Heinrich and Kosowski, and of Maus; this combination and its constants are ours.

Why a node gets a class with at most β out-neighbors. Its base color is a polynomial of degree k,
whose values it tries in turn. A neighbor stands in its way at most k times while that neighbor
moves, and k times afterwards. So in one of the Q trials at most 2kD/Q do, which is below β+1.

Why a stage leaves degrees below j·q·β. A node's q curves cover each color once, so the best holds
a 1/q share of its free colors. An out-neighbor's curve meets it in at most j colors. So a node
that finds no color had at most j·q·β free ones, and its list is longer than its degree.
"""

from collections import Counter
from functools import partial

from actors import Node
from algorithms.baselines._sublinear_plan import CurvesPlan, StagePlan, sublinear_plan
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._events import mark_all, says, took_color
from algorithms.primitives._polynomial import new_color, recolor
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.primitives._subgraph import Neighbors, exchange, sent_by


async def sublinear(node: Node, stages: tuple[StagePlan, ...], color_space: int) -> int | None:
    """Return a proper color from the node's input, which must be longer than its degree.

    >>> import algorithms, networkx as nx
    >>> result = algorithms.color(nx.path_graph(2000), "sublinear")
    >>> result.colors, result.rounds
    (3, 13)
    """
    colors, base = ColorList(node.input, color_space), node.id
    neighbors: Neighbors = node.neighbors
    for number, stage in enumerate(stages, 1):
        (splitting, _), (coloring, length) = _phases(number, stage)
        node.phase(splitting)
        base = await recolor(node, neighbors, base, stage.base)
        says(node, "base color")
        bases = await exchange(node, neighbors, base)
        own, mates, out = await _find_class(node, base, bases, stage)

        node.phase(coloring)
        end = node.now + length
        if stage.curves:
            name, names = await _find_name(node, base, bases, mates, out, stage.curves)
            neighbors = await _wait(node, node.now + 2 * own, neighbors, colors)
            color = await _color_on_curve(node, colors, name, names, mates, stage.curves.q)
        else:
            neighbors = await _wait(node, node.now + own, neighbors, colors)
            color = colors.nth(0)
        mark_all(node, out, None)
        if color is not None:
            took_color(node, color)
            await exchange(node, neighbors, color)
            return color
        if node.showing:
            node.show(status="left out")
        neighbors = await _wait(node, end, neighbors, colors)
    return None


async def _find_class(
    node: Node, base: int, bases: dict[int, int], stage: StagePlan
) -> tuple[int, Neighbors, Neighbors]:
    """Return the node's class, the neighbors in it, and those of them that it must avoid."""
    q, neighbors, start = stage.classes, tuple(bases), node.now
    # A constant polynomial has its class from the start, as the neighbors can tell.
    classes = {u: theirs for u, theirs in bases.items() if theirs < q}
    own = base
    ahead: list[int] = []
    for trial in range(q if base >= q else 0):
        own = _evaluate(base, trial, q)
        ahead = [u for u, theirs in classes.items() if theirs == own]
        ahead += [
            u
            for u in neighbors
            if u < node.id and u not in classes and _evaluate(bases[u], trial, q) == own
        ]
        if len(ahead) <= stage.out_degree:
            says(node, "joins class {}")
            node.broadcast(own, neighbors)
            break
        classes |= sent_by(node, neighbors, await node.sleep_until(node.now + 1))
    trials = node.now - start + (base >= q)
    classes |= sent_by(node, neighbors, await node.sleep_until(start + q))
    mates = [u for u in neighbors if classes.get(u) == own]
    out = [u for u in mates if u in ahead]
    node.log("classed", **{"class": own}, trials=trials, classmates=len(mates), neighbors=out,
             uncolored=len(neighbors), most=stage.out_degree)  # fmt: skip
    if node.showing:
        node.show(**{"class": own}, status="waiting", out_degree=len(out))
        mark_all(node, out, "out")
    return own, mates, out


async def _find_name(
    node: Node, base: int, bases: dict[int, int], mates: Neighbors, out: Neighbors, plan: CurvesPlan
) -> tuple[int, dict[int, int]]:
    """Take Linial's steps against the out-neighbors; return the node's name and theirs."""
    name, names = base, bases
    for step in plan.names.steps:
        name = new_color(name, [names[u] for u in out], step)
        says(node, "name")
        names = await exchange(node, mates, name)
    return name, {u: names[u] for u in out}


async def _color_on_curve(
    node: Node, colors: ColorList, name: int, names: dict[int, int], mates: Neighbors, q: int
) -> int | None:
    """Take the curve with the most free colors, and on it one that no out-neighbor's curve has."""

    def height(name: int, row: int) -> int:
        return row * _evaluate(name, row, q)

    rows = dict(colors.parts(q))
    held = Counter(
        (color - height(name, row)) % q
        for row, size in rows.items()
        if size < q  # a full row gives every curve one color
        for color in colors.between(row * q, (row + 1) * q)
    )
    shift = max(range(q), key=held.__getitem__)
    if node.showing:
        node.show(status="its turn", list=colors.strip(q), says="takes the curve with shift {}")
    shifts = await exchange(node, mates, shift)
    on_curve = {row: row * q + (height(name, row) + shift) % q for row in rows}
    free = {row: color for row, color in on_curve.items() if color in colors}
    clear = [
        color
        for row, color in free.items()
        if all((height(theirs, row) + shifts[u] - color) % q for u, theirs in names.items())
    ]
    node.log("curve", name=name, shift=shift, list_size=len(colors), on_curve=len(free),
             clear=len(clear))  # fmt: skip
    return min(clear, default=None)


async def _wait(node: Node, until: int, neighbors: Neighbors, colors: ColorList) -> Neighbors:
    """Sleep, strike the colors that neighbors take meanwhile, and return those still uncolored."""
    taken = sent_by(node, neighbors, await node.sleep_until(until))
    colors.strike(taken.values())
    return [u for u in neighbors if u not in taken]


def _evaluate(number: int, point: int, q: int) -> int:
    """Read the base-q digits of `number`, lowest first, as a polynomial over F_q."""
    value, power = 0, 1
    while number:
        number, digit = divmod(number, q)
        value, power = value + digit * power, power * point % q
    return value % q


def _phases(number: int, stage: StagePlan) -> tuple[tuple[str, int], tuple[str, int]]:
    name, second = (f"stage {number}", "curves") if stage.curves else ("last stage", "colors")
    return (f"{name}: classes", stage.lengths[0]), (f"{name}: {second}", stage.lengths[1])


def setup(known: Knowledge) -> Setup:
    colors = known.color_space or known.max_degree + 1
    stages = sublinear_plan(known.max_degree, known.id_bound, colors)
    phases = tuple(phase for it in enumerate(stages, 1) for phase in _phases(*it))
    return Setup(partial(sublinear, stages=stages, color_space=colors), colors, phases)
