"""Sentences for the algorithms that are not the paper's: rounding, compaction and the baselines."""

from collections.abc import Callable, Sequence

from scenarios.folders.trace._log import LogRecord
from scenarios.report.narration._topic import (
    Facts,
    Past,
    Scene,
    Topic,
    colors_of,
    count,
    listing,
    messages,
    who,
)

_ROUNDING = (
    "In a pass of rounding, every uncolored node narrows its list to one color. At each level the"
    " color space is cut into four parts, and the node keeps the part in which it expects the"
    " fewest clashes, given its neighbors' lists and the choices made so far. Edges between"
    " different parts fade. Of two neighbors that end on one color, the smaller ID keeps it. A pass"
    " colors at least 3 in 10 of its nodes, whatever the IDs. Nobody waits for a clock, so"
    " neighbors may be at different levels."
)
_INTRODUCTIONS = {
    "rounding": [_ROUNDING],
    "rounding-quick": [
        "Arrows point to a node's superiors: the neighbors of greater degree, or of the same degree"
        " and a smaller ID. In a trial each uncolored node proposes a low free color, and keeps it"
        " unless a superior proposed the same. The trials usually color everyone, but promise"
        " nothing, so rounding follows for those who are left.",
        _ROUNDING,
    ],
    "kuhn-quick": [
        "A pass narrows every list to one color, a digit at each level. All choose at once, by a"
        " fixed hash of ID and round. Of two neighbors that end on one color, the smaller ID keeps"
        " it. Whoever is left after the passes follows Theorem 1.2."
    ],
    "sublinear": [
        "A stage sorts the uncolored nodes into classes, in which each points to few others. The"
        " classes take turns. The colors are laid out in a square, and a node takes one on a curve"
        " of its own that crosses the curves of those it points to only rarely. A node that finds"
        " none has few uncolored neighbors left, so the next stage needs fewer classes."
    ],
    "kuhn-wattenhofer": [
        "The base colors are cut into blocks of 2(Δ+1). In each block the upper half moves to the"
        " lower, one color a round. That halves the number of colors, until Δ+1 are left."
    ],
    "additive-group": [
        "A base color gives a node a place on a ring of more than 2Δ places, and a step. It moves"
        " by its step until no neighbor stands where it does. Places above Δ then retire in turn."
    ],
    "random-trials": [
        "Each uncolored node proposes a random free color, and keeps it if no neighbor proposed it."
    ],
}


def _acts(singular: str, plural: str, rest: str, paint: str | None = None) -> Scene:
    return Scene(
        lambda records, facts: f"{who(records, facts, singular, plural)} {rest}.", paint=paint
    )


def _proposed(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"{who(records, facts, 'proposes', 'propose')} {colors_of(records)}."


def _parts(why: str) -> Scene:
    def text(records: Sequence[LogRecord], facts: Facts) -> str:
        parts, levels = (sorted({it[key] for it in records}) for key in ("part", "level"))
        return (
            f"{who(records, facts, 'keeps', 'keep')} part{'s' * (len(parts) > 1)} {listing(parts)}"
            f" at level{'s' * (len(levels) > 1)} {listing(levels)}, {why}."
        )

    return Scene(text, "", "part")


def _why_ranked(record: LogRecord, past: Past, facts: Facts) -> str:
    degree = "degree among the nodes that need a color" if facts.has_precolored else "degree"
    return (
        f"Of its {count(record['degree'], 'neighbor')}, it has"
        f" {count(record['superiors'], 'superior')}: by a greater {degree}, or else a smaller ID."
    )


def _nodes(record: LogRecord) -> str:
    return f"node{'s' * (len(record['neighbors']) > 1)} {listing(record['neighbors'])}"


def _why_proposed(record: LogRecord, past: Past, facts: Facts) -> str:
    start = f"It has {count(record['superiors'], 'uncolored superior')}, and proposes"
    if not record["skipped"]:
        return f"{start} {record['color']}, its lowest free color."
    return (
        f"{start} {record['color']}: it leaves them {count(record['skipped'], 'lower color')}, one"
        f" for every {facts.parameters['window']:,}."
    )


def _why_rounded(record: LogRecord, past: Past, facts: Facts) -> str:
    costs = ", ".join(
        f"{cost / record['scale']:.3g} in part {part} ({count(size, 'color')})"
        for part, (cost, size) in enumerate(
            zip(record["costs"], record["colors_in_part"], strict=True)
        )
        if size
    )
    return (
        f"At level {record['level']} it is in class {record['class']:,}. Of its rivals,"
        f" {record['earlier']:,} have chosen, {record['later']:,} choose later, and it must mind"
        f" {record['ties']:,} in its own class. It expects these clashes: {costs}. It keeps part"
        f" {record['part']}, the first with the fewest."
    )


def _why_classed(record: LogRecord, past: Past, facts: Facts) -> str:
    how = "which is its base color"
    if record["trials"]:
        how = (
            f"in trial {record['trials']:,}, the first with at most {record['most']:,} of its"
            " neighbors in the way"
        )
    avoids = f", and must avoid {_nodes(record)}" if record["neighbors"] else ""
    mates = count(record["classmates"], "neighbor")
    return f"It joined class {record['class']:,}, {how}. It shares that with {mates}{avoids}."


def _why_curve(record: LogRecord, past: Past, facts: Facts) -> str:
    return (
        f"Its best curve, with shift {record['shift']:,}, holds {record['on_curve']:,} of its"
        f" {count(record['list_size'], 'free color')}. The curves of those that it points to leave"
        f" it {count(record['clear'], 'color')}."
    )


def _why_trial(record: LogRecord, past: Past, facts: Facts) -> str:
    outcome = f"So did {_nodes(record)}" if record["neighbors"] else "No neighbor did"
    colors = count(record["list_size"], "free color")
    return f"It drew {record['color']} from its {colors}. {outcome}."


def _plainly(text: Callable[[LogRecord], str]) -> Callable[[LogRecord, Past, Facts], str]:
    return lambda record, past, facts: text(record)


TOPIC = Topic(
    introductions={
        name: (lambda facts: _INTRODUCTIONS[facts.algorithm or ""]) for name in _INTRODUCTIONS
    },
    scenes={
        "ranked": _acts("now points", "now point", "to the superiors", "out_degree"),
        "proposed": Scene(_proposed, paint="trial", order=2, gloss="Each is a low free color."),
        "outranked": _acts("must", "must", "try again: a superior proposed the same color"),
        "pass": _acts("begins", "begin", "a pass, with a color more than uncolored neighbors"),
        "forced": _parts("having colors in no other"),
        "rounded": _parts("with the fewest clashes expected"),
        "yielded": _acts("is", "are", "left for the next pass: a smaller ID has the same color"),
        "classed": _acts("points", "point", "to those who joined the class earlier", "class"),
        "curve": _acts("looks", "look", "for a color on a curve, clear of the others' curves"),
        "trial": _acts("learns", "learn", "whether a neighbor drew the same color", "trial"),
        "settled": _acts("settles", "settle", "on a place that no neighbor has", "trial"),
        "retired": _acts("moves", "move", "to the lowest free color of the block", "trial"),
        "show sweep": _acts("chooses", "choose", "anew, after all higher neighbors", "color"),
        "says degree": messages("The degrees decide who is whose superior."),
        "says base color": messages(paint="base_color"),
        "says proposes color {}": messages("The proposed colors are compared.", paint="trial"),
        "says sizes": messages("Rivals say how many colors each part holds."),
        "says joins class {}": messages(),
        "says has no class yet": messages("They find their class too crowded, and try the next."),
        "says stays uncolored": messages(),
        "says name": messages("Each shortens its name, which gives it its curves.", paint="class"),
        "says stands on {}": messages(paint="trial"),
        "says moves to {}": messages(paint="trial"),
        "says color before the sweeps": messages(paint="color"),
        "says a color in use": messages("Nodes pass on colors that they know to be in use."),
        "says color in this sweep": messages(paint="color"),
    },
    sources={
        "rounding": "after Ghaffari and Kuhn",
        "rounding-quick": "after Ghaffari and Kuhn",
        "trials by degree": "not in the paper",
        "sublinear": "not in the paper",
        "kuhn-wattenhofer": "Kuhn and Wattenhofer",
        "additive-group": "Barenboim, Elkin and Goldenberg",
        "random-trials": "folklore",
    },
    reasons={
        "ranked": _why_ranked,
        "proposed": _why_proposed,
        "outranked": _plainly(
            lambda record: (
                f"It gives way to {_nodes(record)}, ranked higher, who proposed the same."
            )
        ),
        "pass": _plainly(
            lambda record: (
                f"It begins pass {record['number']} with its {record['list_size']:,} lowest free"
                f" colors, against {count(record['uncolored'], 'uncolored neighbor')}."
            )
        ),
        "forced": _plainly(
            lambda record: (
                f"At level {record['level']} all its colors lie in part {record['part']}."
            )
        ),
        "rounded": _why_rounded,
        "yielded": _plainly(
            lambda record: (
                f"It is left out: its one remaining color, {record['color']}, is also that of"
                f" {_nodes(record)}, with a smaller ID."
            )
        ),
        "classed": _why_classed,
        "curve": _why_curve,
        "trial": _why_trial,
        "settled": _plainly(
            lambda record: (
                f"With its step of {record['step']:,}, it has come to rest on {record['on']:,}."
            )
        ),
        "retired": _plainly(
            lambda record: (
                f"Its color is no. {record['offset']:,} of block {record['block']:,}, in the upper"
                f" half. It moves to {record['moved_to']:,}, the lowest there that no neighbor has."
            )
        ),
    },
)
