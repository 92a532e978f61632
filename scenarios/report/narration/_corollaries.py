"""Sentences for the layers, roots and repairs of Corollaries 1.5 and 1.6."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from scenarios.folders.trace._log import LogRecord
from scenarios.report.narration._topic import Facts, Past, Scene, Topic, count, hops, messages, who

_DELTA = "Corollary 1.6"

#: How each case of the list form of Brooks' theorem gets a color for the last node.
_CASES = {
    "spare color": "one node has more colors than neighbors in the ball, and is colored last",
    "spare color in a block": "one node of a block has a color to spare, and is colored last",
    "unequal lists": "one node takes a color that its neighbor lacks, which is colored last",
    "even cycle": "an even cycle takes two colors in turn",
    "two neighbors alike": "two neighbors of one node take the same color, which leaves it one",
}


def _source_of_layers(facts: Facts) -> str:
    return _DELTA if facts.algorithm == "delta" else "Corollary 1.5"


def _withdrew(records: Sequence[LogRecord], facts: Facts) -> str:
    return (
        f"{who(records, facts, 'withdraws', 'withdraw')} from the election of roots: a nearby"
        f" candidate has a 0 in bit {records[0]['bit']} of its ID, against a 1."
    )


def _roots(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"{who(records, facts, 'is left as a root', 'are left as roots, far apart')}."


def _wave(records: Sequence[LogRecord], facts: Facts) -> str:
    if records[0]["phase"] != "layers" or not (layer := records[0]["layer"]):
        return ""
    return f"{who(records, facts, 'is', 'are')} {hops(layer, facts)} from the nearest root."


def _layers(records: Sequence[LogRecord], facts: Facts) -> str:
    last = max(it["layer"] for it in records)
    return f"The layers are known. They are colored one by one, from layer {last:,} down."


def _stuck(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"{who(records, facts, 'is', 'are')} stuck: a root whose neighbors have all the colors."


def _probed(records: Sequence[LogRecord], facts: Facts) -> str:
    first = records[0]
    return f"A stuck root's probe, for radius {first['radius']}, reaches depth {first['depth']}."


def _attempt(records: Sequence[LogRecord], facts: Facts) -> str:
    solved = sum(it["case"] is not None for it in records)
    outcome = "That is too small to recolor."
    if solved:
        outcome = "It can be recolored." if len(records) == 1 else f"{solved:,} can be recolored."
    seen = who(records, facts, "has seen its ball", "have seen their balls")
    return f"{seen} of radius {records[0]['radius']}. {outcome}"


def _why_layer(record: LogRecord, past: Past, facts: Facts) -> str:
    if facts.algorithm == "delta":
        why = f"{hops(record['layer'], facts)} from the nearest root"
    else:
        size = ceil((2 + Fraction(str(facts.parameters["eps"]))) * facts.parameters["arboricity"])
        why = f"the first in which it had fewer than {size:,} remaining neighbors"
    return (
        f"It is in layer {record['layer']:,}, {why}. It has {count(record['peers'], 'neighbor')} in"
        f" that layer, and {record['higher']:,} in higher ones, which are colored before it."
    )


def _why_never_peeled(record: LogRecord, past: Past, facts: Facts) -> str:
    return (
        f"The peeling is over, and it still has {count(record['remaining'], 'neighbor')}, more than"
        f" {record['threshold']:,}. So the given arboricity is too small."
    )


def _why_withdrew(record: LogRecord, past: Past, facts: Facts) -> str:
    return (
        f"It will be no root: its ID has a 1 in bit {record['bit']}, and a candidate"
        f" {hops(record['distance'], facts)} away has a 0."
    )


def _why_root(record: LogRecord, past: Past, facts: Facts) -> str:
    return "It is a root, since no nearby candidate beat it in any bit of the IDs. It goes last."


def _why_stuck(record: LogRecord, past: Past, facts: Facts) -> str:
    return "Its neighbors have all the colors, so it has to recolor a ball around itself."


def _why_attempt(record: LogRecord, past: Past, facts: Facts) -> str:
    ball = f"Its ball of radius {record['radius']} has {count(record['ball'], 'node')}"
    if record["case"] is None:
        return f"{ball}, in cliques and odd cycles with no color to spare. It tries a larger one."
    return f"{ball} and can be recolored: {_CASES[record['case']]}."


def _why_probed(record: LogRecord, past: Past, facts: Facts) -> str:
    return (
        f"The probe of a stuck root, {hops(record['depth'], facts)} away, reaches it through node"
        f" {record['neighbor']}. It will report back what it sees."
    )


def _why_refused(record: LogRecord, past: Past, facts: Facts) -> str:
    return f"It is in a complete graph of {record['clique']:,} nodes, which Δ colors cannot color."


TOPIC = Topic(
    scenes={
        "withdrew": Scene(_withdrew, _DELTA, "status"),
        "root": Scene(_roots, _DELTA, "status"),
        "show layer": Scene(_wave, _DELTA, "layer"),
        "layer": Scene(_layers, _source_of_layers, "layer"),
        "stuck": Scene(_stuck, _DELTA, "color"),
        "probed": Scene(_probed, _DELTA, "color"),
        "attempt": Scene(_attempt, _DELTA, "color"),
        "says a candidate is near": messages(
            "Candidates with a 0 in this bit of their IDs let all nodes near them know.",
            _DELTA,
            "status",
        ),
        "says sees": messages(
            "Nodes report their neighbors and those neighbors' colors toward the stuck root.",
            _DELTA,
            "color",
        ),
    },
    sources={"repair": _DELTA},
    reasons={
        "layer": _why_layer,
        "never-peeled": _why_never_peeled,
        "withdrew": _why_withdrew,
        "root": _why_root,
        "stuck": _why_stuck,
        "attempt": _why_attempt,
        "probed": _why_probed,
        "refused": _why_refused,
    },
)
