"""Sentences for the coloring that mends itself, and for the events that it withstands."""

from collections.abc import Callable, Sequence

from scenarios.folders.trace._log import LogRecord
from scenarios.report.narration._topic import (
    Facts,
    Past,
    Scene,
    Topic,
    colors_of,
    who,
)


def _introduction(facts: Facts) -> list[str]:
    return [
        "This coloring never stops. In every round each node tells its neighbors its color and a"
        " rank. Of neighbors with the same color, all but the one of the highest rank give it up,"
        " and a node without a color picks one that no neighbor has told. So a node without a"
        " conflict never changes, and a new link recolors one of its ends at most.",
        "The ranks only break ties. Neighbors that share one step through sequences of their own"
        " until they differ. That bounds the time to recover, whatever the random picks are.",
    ]


def _acts(singular: str, plural: str) -> Callable[[Sequence[LogRecord], Facts], str]:
    return lambda records, facts: f"{who(records, facts, singular, plural)}."


def _yields(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"{who(records, facts, 'gives', 'give')} up {colors_of(records)}."


def _picks(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"{who(records, facts, 'picks', 'pick')} {colors_of(records)}."


def _why_yield(record: LogRecord, past: Past, facts: Facts) -> str:
    return (
        f"Node {record['neighbor']} has told color {record['color']} too, and its pair of rank and"
        " ID is greater. So this node gives the color up."
    )


def _why_pick(record: LogRecord, past: Past, facts: Facts) -> str:
    if record["choices"] == 1:
        return (
            f"It has no color, and takes the lowest that no neighbor has told: {record['color']}."
        )
    return (
        "It has no color, like"
        f" {record['uncolored']:,} of its neighbors. So it draws among the {record['choices']:,}"
        f" lowest colors that no neighbor has told, and gets {record['color']}."
    )


def _why_corrupt(record: LogRecord, past: Past, facts: Facts) -> str:
    color = record["output"]
    has = "no color of its list" if color is None else f"color {color}"
    return f"As round {record['round'] + 1:,} begins, a fault leaves it with {has}."


def _fixed(sentence: str) -> Callable[[LogRecord, Past, Facts], str]:
    return lambda record, past, facts: sentence.format_map({**record, "next": record["round"] + 1})


TOPIC = Topic(
    introductions={"stabilizing": _introduction},
    scenes={
        "yield": Scene(
            _yields,
            paint="color",
            order=-3,
            gloss="Of neighbors with one color, that with the greatest rank and ID keeps it.",
        ),
        "pick": Scene(
            _picks, paint="color", order=-3, gloss="A node picks only what no neighbor has told."
        ),
        "rank-moves": Scene(
            _acts("starts to move its rank", "start to move their ranks"),
            order=-2,
            gloss="A neighbor has the same rank, and ranks must differ to break ties quickly.",
        ),
        "rank-stands": Scene(
            _acts("has found a rank of its own", "have found ranks of their own"), order=-2
        ),
        # Events are logged as the round ends, and take effect in the next. Links need no
        # caption, since the picture marks them.
        "join": Scene(_acts("joins, without a color", "join, without colors"), order=-1),
        "leave": Scene(_acts("leaves", "leave"), order=-1),
        "restart": Scene(_acts("restarts, without a color", "restart, without colors"), order=-1),
        "corrupt": Scene(_acts("is corrupted", "are corrupted"), paint="color", order=-1),
        "says color, rank, moving": Scene(
            lambda records, facts: "The nodes tell their colors, and none changes.",
            gloss="Messages never stop, or a corrupted memory of a neighbor would last for ever.",
            paint="color",
        ),
    },
    sources={"stabilizing": "not in the paper"},
    reasons={
        "yield": _why_yield,
        "pick": _why_pick,
        "corrupt": _why_corrupt,
        "rank-moves": _fixed("A standing neighbor has its rank {rank} too, so its rank moves on."),
        "rank-stands": _fixed("No neighbor has its rank {rank}, so it keeps that."),
        "link-up": _fixed("From round {next:,} on, it has a link to node {neighbor}."),
        "link-down": _fixed("From round {next:,} on, its link to node {neighbor} is gone."),
        "join": _fixed("It joins in round {next:,}, without a color."),
        "restart": _fixed("It restarts in round {next:,}, and forgets its color."),
        "leave": _fixed("From round {next:,} on, it is absent."),
    },
)
