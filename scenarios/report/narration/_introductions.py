"""What a reader who knows only the paper's abstract needs before the replay begins."""

from scenarios.report.narration._recursion import parts_of
from scenarios.report.narration._topic import Facts, Topic, count, decimal

_PARTS = (
    "The recursion narrows a node's list of colors down to one. At each level the color space is"
    " cut into parts, and every node chooses one part and keeps only its colors there. Neighbors"
    " that chose different parts can never clash, so their edge fades, and each part goes on as a"
    " smaller problem of the same kind."
)


def _digits(facts: Facts) -> str:
    colors, r, parts = facts.palette, facts.parameters["r"], parts_of(facts)
    if colors is None:
        return f"A color is written with {count(r, 'digit')}, and each level chooses one of them."
    text = (
        f"There are {count(colors, 'color')} on offer and {count(r, 'level')}, so a color is"
        f" written with {count(r, 'digit')} in base {parts:,}, and each level chooses one digit."
    )
    if parts**r > colors:
        text += (
            f" That is why the color space has {parts**r:,} places, not {colors:,}: {parts:,} is"
            f" the least base that gives enough, and the places from {colors:,} on are in nobody's"
            " list."
        )
    if facts.has_lists:
        text += " Colors are numbered here by their place in the table of all colors."
    return text


def _arrows(facts: Facts) -> str:
    loss, r = decimal(facts.loss), facts.parameters["r"]
    text = (
        "Every edge is an arrow, and a node has to avoid only the colors of those that it points"
        " to; their number is its out-degree. Nodes choose in turns, and arrows then point to"
        " whoever chose earlier. A node takes the part with the fewest earlier neighbors for each"
        " color that it has there. So a level shrinks its list, but shrinks its out-degree nearly"
        f" as much: colors per arrow fall by a factor of at most {loss} (Lemma 3.2). A node that"
        f" starts with more than {decimal(facts.loss**r)} colors per arrow thus ends with one"
        " color and no arrow, and keeps that color. That is Theorem 1.1."
    )
    if facts.parameters.get("classes"):
        text += (
            " In a coarse stage a node may have fewer colors per arrow. The theorem then promises"
            " it nothing, though it often gets a color all the same."
        )
    return text


def _stages(facts: Facts) -> str:
    text = (
        "The recursion needs lists much longer than degrees. So a stage first splits the nodes"
        " into classes with few edges inside, and the classes take turns: one runs the recursion"
        " on its own edges and announces its colors, which all neighbors strike from their lists."
        " A node that a stage leaves uncolored has lost over half of its uncolored neighbors, so"
        " few stages are needed (Lemma 3.4)."
    )
    if classes := facts.parameters.get("classes"):
        text += (
            f" Here coarse stages with at most {count(classes, 'class')} come first. They give the"
            " recursion edges to work on, but promise nothing: a node can be left out, and tries"
            " again in the next stage."
        )
    if not any(facts.figures["recursion_edges"]):
        text += (
            " In this run no two neighbors shared a class, so the recursion had nothing to do and"
            " each node took its lowest free color."
        )
        text += "" if classes else " To see it work, run with -p classes=4."
    return text


def _recursive_list(facts: Facts) -> list[str]:
    palette = (
        "Without lists, all nodes start with one palette, just long enough for the theorem to"
        " promise everyone a color. "
    )
    start = "" if facts.has_lists or facts.has_given_orientation else palette
    return [_PARTS, _arrows(facts), start + _digits(facts)]


def _framed(opening: str, facts: Facts) -> list[str]:
    if not any(facts.figures["recursion_edges"]):
        return [opening, _stages(facts)]
    arrows = [_arrows(facts)] if facts.is_oriented else []
    return [opening, _stages(facts), _PARTS, *arrows, _digits(facts)]


def _kuhn(facts: Facts) -> list[str]:
    opening = (
        "Each node must take a color from its list that no neighbor takes, and may have just one"
        " color more than it has neighbors. Kuhn's Theorem 1.2 does that without randomness in"
        " 2^O(√log Δ)·log n rounds, on n nodes with at most Δ neighbors each, if the colors in all"
        " lists together are polynomially many in Δ."
    )
    return _framed(opening, facts)


def _independence(facts: Facts) -> list[str]:
    opening = (
        f"No node has more than θ = {facts.parameters['theta']:,} neighbors that are pairwise"
        " non-adjacent. Then the recursion needs no arrows: a node chooses a part as soon as few"
        " enough neighbors are in it, under a threshold that falls (Theorem 1.3)."
    )
    return _framed(opening, facts)


def _edge(facts: Facts) -> list[str]:
    opening = (
        "Here the edges are colored. Each edge acts as a node of the line graph, played by one of"
        " its ends, and its neighbors are the edges that it touches. They run Theorem 1.3, and a"
        " round of theirs takes two rounds of the graph (Corollary 1.4)."
    )
    return _framed(opening, facts)


def _arboricity(facts: Facts) -> list[str]:
    opening = (
        "A sparse graph always has nodes with few neighbors. They are peeled off, a layer each"
        " round, and the layers are then colored from the last to the first. At its layer's turn a"
        " node has more colors than colored or competing neighbors, so Theorem 1.2 can color the"
        " layer (Corollary 1.5)."
    )
    return _framed(opening, facts)


def _delta(facts: Facts) -> list[str]:
    opening = (
        "With only Δ colors, a node needs one neighbor that waits for it. So far-apart roots are"
        " elected, and Theorem 1.2 colors the layers around them from the outside in. A root that"
        " then finds no color free recolors a ball around itself (Corollary 1.6)."
    )
    if facts.figures["max_degree"] <= 2:
        opening = "No node has more than two neighbors, so Theorem 1.2 does it with three colors."
    return _framed(opening, facts)


def _linial(facts: Facts) -> list[str]:
    return [
        "The IDs are a proper coloring with very many colors. In each round a node reads its color"
        " as a polynomial, and finds a point at which no neighbor's polynomial has the same value."
        " That point and value are its new, shorter color. If no round would shorten the IDs, they"
        " are the result."
    ]


def _defective(facts: Facts) -> list[str]:
    return [
        f"Neighbors may share a color here, but at most a share of {facts.parameters['defect']} of"
        " a node's neighbors have its own. Each round is one of Linial's, with fewer points to"
        " choose from: a node takes the one at which the fewest neighbors agree (Theorem 2.1)."
    ]


TOPIC = Topic(
    introductions={
        "recursive-list": _recursive_list,
        "kuhn": _kuhn,
        "neighborhood-independence": _independence,
        "edge": _edge,
        "arboricity": _arboricity,
        "delta": _delta,
        "linial": _linial,
        "defective": _defective,
    }
)
