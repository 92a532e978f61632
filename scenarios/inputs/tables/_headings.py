"""The names that people give to columns and JSON fields."""

import re
from collections.abc import Sequence

from scenarios.inputs._errors import quoted
from scenarios.inputs.text._source import Origin

_SOURCES = "source|src|from|origin|start|tail|sender|parent"
_TARGETS = "target|tgt|trg|dst|dest|destination|to|end|head|sink|receiver|recipient|child"
_OF_NODE = "(?:node|vertex|station|airport|city|user)?(?:id|name|label)?"
_OF_ENTITY = "(?:entity|node)?(?:id|name|label)?"
_END_NAMES = [  # the surest first: a Gephi table has Source, Target, start and end
    ("source", "target"),
    ("from", "to"),
    (f"{_OF_NODE}(?:{_SOURCES}){_OF_NODE}", f"{_OF_NODE}(?:{_TARGETS}){_OF_NODE}"),
]
_TRIPLES = [(f"(?:head|subject){_OF_ENTITY}", f"(?:tail|object){_OF_ENTITY}")]
_RELATION = "(?:rel|relation|relationship|predicate)(?:id|name|label|type)?"
_NODE_NAMES = ["(?:node|vertex)(?:id|name|label)?|nodes|vertices", "(?:osm)?id", "label|name"]
_COLOR = re.compile(
    r"(?:allowed|available|assigned)?"
    r"(?:colou?r|channel|frequency|frequencies|(?:time)?slot|list|palette)s?(?:list|id|class)?\d*"
    r"|allowed"
)
_ATTRIBUTE = re.compile(
    r"|unnamed\d*|(?:edge|row)?(?:id|index|key|no|label|type|weight)|value|count|cost|distance"
    r"|length|capacity|score|rating|time|timestamp|date|year"
    r"|notes?|comments?|remarks?|description|w"
)
_NEIGHBORS = re.compile(
    r"neighbou?r(?:s|ids|list|\d+)|adjacen\w+|adj|(?:conflict|clashe)s(?:with)?|friends|connections"
    r"|borders|successors|targets|children"
)
_FORBIDDEN = re.compile(
    r"forbid|banned|exclu[ds]|blocked|blacklist|blocklist|unavail|disallow|prohibit|denied|avoid"
    r"|except|taboo|illegal|busy|occupied|^(?:not|cannot|never)(?:allowed|avail|permit|use|poss|$)"
)
_AXES = [("x|easting", "y|northing", "z"), ("lon|lng|long|longitude", "lat|latitude")]
_AXIS = r"(?:pos|coord|[a-z]+[ _.])?(?:{})(?:[ _.-]?(?:pos|position|coord|coordinate))?"
_UNIT = re.compile(r"\s*[(\[](.*)[)\]]$|[ _/](?:in )?(k?m|cm|ft|mi|deg|degrees|dd)$")
_MOST_HEADINGS = 1000
_OF_THING = "s?(?:id|no|number|code|name|title)?"
_PARTICIPANT = f"(?:student|pupil|candidate|participant|attendee){_OF_THING}"
_EVENT = f"(?:course|exam|examination|class|module|subject|paper|unit|session|event){_OF_THING}"
_NEO4J_ROLE = re.compile(r"[^:]*:((?:START_|END_)?ID)(?:\(.*\))?(?:\{.*\})?")
CYPHER_COLUMN = re.compile(r"\w+\.(?:name|id|title|code)|(?:id|elementId)\(\w+\)")
_NEO4J_TYPE = re.compile(r":(?:int|long|short|byte|float|double|string)(?:\[\])?$")


def plain(heading: str) -> str:
    """A heading without its case, spaces and punctuation, and without Neo4j's annotations."""
    if ":" in heading:
        role = _NEO4J_ROLE.fullmatch(heading)
        heading = role[1] if role else _NEO4J_TYPE.sub("", heading)
    return re.sub(r"[\W_]+", "", heading.casefold())


def _find(pattern: str, headings: Sequence[str]) -> int | None:
    return next((i for i, h in enumerate(headings) if re.fullmatch(pattern, plain(h))), None)


def end_columns(headings: Sequence[str]) -> tuple[int, int] | None:
    """The columns whose headings say that they hold the two ends of an edge.

    An arc goes from its tail to its head, but a triple of a knowledge graph the other way.
    """
    triple = _find(_RELATION, headings) is not None
    for source_name, target_name in _END_NAMES[:2] + _TRIPLES * triple + _END_NAMES[2:]:
        source, target = _find(source_name, headings), _find(target_name, headings)
        if source is not None and target is not None:
            return source, target
    return None


def twin_columns(headings: Sequence[str]) -> tuple[int, int] | None:
    """Two columns named alike, such as u and v, Exam 1 and Exam 2, or a.name and b.name."""
    positions = {plain(heading): i for i, heading in enumerate(headings)}
    for first, second in ("uv", "ij", ("row", "col")):
        if first in positions and second in positions:
            return positions[first], positions[second]
    for name, i in positions.items():
        for first, second in ("12", "ab"):
            if len(name) > 1 and name.endswith(first) and not name.isdigit():
                twin = positions.get(name[:-1] + second)
                if twin is not None:
                    return i, twin
    returned = [i for i, heading in enumerate(headings) if CYPHER_COLUMN.fullmatch(heading)]
    return (returned[0], returned[1]) if len(returned) == 2 else None


def without_unit(heading: str) -> tuple[str, str]:
    """`X (m)` and `x_m` as "x" and "m"."""
    unit = _UNIT.search(name := heading[:200].casefold())
    return (name[: unit.start()], unit[1] or unit[2] or "") if unit else (name, "")


def coordinate_columns(headings: Sequence[str]) -> list[tuple[int, ...]]:
    """The columns of x, y and z, and those of longitude and latitude. What is missing is empty."""
    names = [without_unit(heading)[0] for heading in headings[:_MOST_HEADINGS]]
    systems = []
    for axes in _AXES:
        found = [
            [i for i, name in enumerate(names) if re.fullmatch(_AXIS.format(axis), name)]
            for axis in axes
        ]
        complete = len(found[0]) == len(found[1]) == 1
        systems.append(tuple(columns[0] for columns in found if columns and complete))
    return systems


def participant_column(headings: Sequence[str]) -> int | None:
    return _find(_PARTICIPANT, headings)


def event_columns(headings: Sequence[str]) -> list[int]:
    """The columns that name what participants attend: courses, exams."""
    return [i for i, heading in enumerate(headings) if re.fullmatch(_EVENT, plain(heading))]


def find_column(headings: Sequence[str], name: str) -> int | None:
    """The column that a user means by `name`: with that very heading, else with one like it."""
    if name in headings:
        return headings.index(name)
    return _find(re.escape(plain(name)), headings) if plain(name) else None


def share_a_stem(headings: Sequence[str]) -> bool:
    """Whether the headings differ only in a number at their end."""
    return len({plain(heading).rstrip("0123456789") for heading in headings}) == 1


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2… or 1, 2, 3…, as programs name rows and columns."""
    first = int(bool(cells) and cells[0] == "1")
    return bool(cells) and all(cell == str(i) for i, cell in enumerate(cells, first))


def node_column(headings: Sequence[str]) -> int | None:
    return next((i for name in _NODE_NAMES if (i := _find(name, headings)) is not None), None)


def color_columns(headings: Sequence[str]) -> list[int]:
    return [i for i, it in enumerate(headings) if not it.isdigit() and _COLOR.fullmatch(plain(it))]


def coloring_columns(headings: Sequence[str]) -> list[int]:
    """Those of `color_columns` that hold one color: `Channel`, but not `Allowed channels`."""
    return [
        i
        for i in color_columns(headings)
        if not is_plural(headings[i])
        and not plain(headings[i]).startswith(("allowed", "available"))
    ]


def is_attribute(heading: str) -> bool:
    """Whether the heading names something that is said about a row: a weight, a note."""
    return _ATTRIBUTE.fullmatch(plain(heading)) is not None


def neighbor_columns(headings: Sequence[str]) -> list[int]:
    return [i for i, it in enumerate(headings[:_MOST_HEADINGS]) if _NEIGHBORS.fullmatch(plain(it))]


def is_plural(heading: str) -> bool:
    return re.search("[^s]s$|list$", plain(heading)) is not None


def forbids(heading: str) -> bool:
    return _FORBIDDEN.search(plain(heading)) is not None


def is_header(cells: Sequence[str]) -> bool:
    """Whether the row is surely the header of some table that we read."""
    cells = cells[:_MOST_HEADINGS]
    if end_columns(cells):
        return True
    return node_column(cells) is not None and bool(color_columns(cells))


def named_column(source: Origin, header: list[str], name: str) -> int:
    name = name.strip()
    column = source.natural(name, "a column", None) - 1 if name.isdecimal() else None
    if column is None:
        column = find_column(header, name)
    if column is None or column < 0:
        raise source.error(
            f"has no column {quoted(name)}; give --columns a heading, or a number from 1"
        )
    return column
