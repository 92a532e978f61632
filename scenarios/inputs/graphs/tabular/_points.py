"""A row per point, as in a sheet of stations. `--range` joins those that are near each other."""

import math
import re
from collections.abc import Callable
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from scenarios.inputs._builder import Builder
from scenarios.inputs._errors import InputError, quoted
from scenarios.inputs._labels import integer_or_text
from scenarios.inputs._node_tables import Points
from scenarios.inputs._pairs import pairs_within
from scenarios.inputs._weights import as_weight
from scenarios.inputs.tables._headings import (
    color_columns,
    coordinate_columns,
    named_column,
    node_column,
    plain,
    without_unit,
)
from scenarios.inputs.tables._reading import Reading
from scenarios.inputs.tables._rows import Row, Table, read_table
from scenarios.inputs.tables._sizes import refuse_endless_rows
from scenarios.inputs.tables._spelling import notice_slips
from scenarios.inputs.text._source import Source

Places = NDArray[np.float64]

_METERS = {"m": 1, "km": 1000, "cm": 0.01, "ft": 0.3048, "mi": 1609.344}
_EARTH = 6_371_008.8  # its mean radius in meters
_FARTHEST = 1e100
_STATION = re.compile("(?:ap|accesspoint|station|site|sensor|tower|mast|cell)(?:id|name|no)?")


def read_points(source: Source, builder: Builder) -> None:
    radius, unit = _parse_range(source.options.range)
    refuse_endless_rows(source)
    table = read_table(source)
    start, header, named, axes = _layout(source, table, unit)
    on_earth = axes == coordinate_columns(header)[1]
    if on_earth and not unit:
        raise source.error(f"has latitude and longitude; give --range a unit, as in {radius:g}m")
    reading = Reading(source, table, start, header, [named, axes])
    numbers = reading.numbers(axes[0])
    most = (360, 90) if on_earth else (_FARTHEST,) * 3
    rows: dict[str, list[str | int | float]] = {}
    found = []
    for row in reading.rows():
        line, cells = row
        name = reading.need(row, *named) if named else str(len(rows) + 1)
        if name in rows:
            raise source.error(
                f"{quoted(name)} is in {reading.name(*named)} twice; give each point its own name, "
                "or name the columns as in --columns NAME,X,Y",
                line,
            )
        builder.node(name)
        place = [
            _coordinate(source, reading, row, *it, numbers) for it in zip(axes, most, strict=False)
        ]
        found.append(place)
        values = dict(zip(axes, place, strict=True))
        rows[name] = [values.get(i, _typed(it)) for i, it in enumerate(cells)]
        if not named:
            rows[name].insert(0, name)
    notice_slips(source, rows, "node")
    places = np.array(found, np.float64).reshape(-1, len(axes))
    if on_earth:
        pairs, distances = _on_earth(source, builder, places, radius * _METERS[unit])
        distances /= _METERS[unit]
        builder.reach = radius * _METERS[unit]
    else:
        places *= _scales(source, [header[i] if header else "" for i in axes], unit)
        pairs = pairs_within(places, radius, lambda count: source.check("edges", count))
        distances = np.linalg.norm(places[pairs[:, 0]] - places[pairs[:, 1]], axis=1)
        builder.places = [(x, y) for x, y, *_ in places.tolist()]
        builder.reach = radius if len(axes) == 2 else None
    builder.two_way()
    builder.ends = pairs.ravel().tolist()
    if source.options.weight is not None and builder.weights.offer(["distance"]) is not None:
        builder.weights.values = distances.tolist()
    if header:
        builder.table = Points(["node"] * (not named) + header, sum(named), rows)
    who = f"the points in {reading.name(*named)}" if named else "the rows, numbered from 1,"
    what = f"edges between {who} within {radius:g}{unit} by {reading.name(*axes)}"
    reading.say(what, builder.first_edges())
    if len(rows) > 1 and not len(pairs):
        source.notice(f"no two points are within {radius:g}{unit}; check the unit of --range")


def _parse_range(given: object) -> tuple[float, str]:
    parts = re.fullmatch(r"(.*?)\s*([a-z]*)", str(given).strip().lower()[:200], re.DOTALL)
    radius = parts and as_weight(parts[1])
    if not parts or not radius or not 0 < radius < _FARTHEST or parts[2] not in ("", *_METERS):
        raise InputError(
            f"--range is {quoted(given)}; give a number above 0, such as 22, or one with a unit "
            f"({', '.join(_METERS)}), such as 300m"
        )
    return float(radius), parts[2]


def _layout(
    source: Source, table: Table, unit: str
) -> tuple[int, list[str], tuple[int, ...], tuple[int, ...]]:
    """The first row of data, the header, the column of names if any, and those of coordinates."""
    rows = [cells for _, cells in table.head] or [[]]
    if source.options.columns is not None:
        words = source.options.columns.split(",")
        if len(words) not in (3, 4):
            raise source.error("with --range, give --columns as NAME,X,Y or NAME,X,Y,Z")
        wanted = {plain(word) for word in words if not word.strip().isdecimal()}
        index = next((i for i, row in enumerate(rows) if wanted <= set(map(plain, row))), 0)
        name, *axes = (named_column(source, rows[index], word) for word in words)
        headed = source.options.header
        if headed is None:
            headed = not any(as_weight(it) is not None for i in axes for it in rows[index][i:][:1])
        header = rows[index] if headed else []
        earth = coordinate_columns(header)[1]
        return index + headed, header, (name,), earth if set(earth) == set(axes) else tuple(axes)
    widest = max(rows, key=len)
    for index, header in enumerate(rows):
        plane, earth = coordinate_columns(header)
        if found := (earth or plane if unit else plane or earth):
            return index + 1, header, _name_column(header, rows[index + 1 :]), found
    raise source.error(
        f"--range needs the columns x and y, or latitude and longitude, but it has "
        f"{quoted(', '.join(widest))}; name them as in --columns NAME,X,Y"
    )


def _name_column(header: list[str], rows: list[list[str]]) -> tuple[int, ...]:
    """The column that is headed as names, else the first whose cells mostly differ."""
    stations = [i for i, heading in enumerate(header) if _STATION.fullmatch(plain(heading))]
    named = node_column(header)
    taken = {*color_columns(header), *chain(*coordinate_columns(header))}
    free = sorted(set(range(len(header))) - taken, key=lambda i: (not header[i], i))
    headed = sorted({*stations, *([] if named is None else [named])})
    for column in headed + free:
        cells = {row[column] for row in rows if row[column:]}
        measured = column not in headed and any(type(as_weight(it)) is float for it in cells)
        if 2 * len(cells) > len(rows) and not measured:
            return (column,)
    return tuple(headed[:1])


def _coordinate(
    source: Source,
    reading: Reading,
    row: Row,
    column: int,
    most: float,
    numbers: Callable[[str], str],
) -> float:
    cell = reading.need(row, column)
    value = as_weight(numbers(cell.removesuffix("°").replace("−", "-")))
    if value is None or abs(value) > most:
        due = "a plain number" if most == _FARTHEST else f"decimal degrees within ±{most}"
        raise source.error(f"{reading.name(column)} is {quoted(cell)}; write {due}", row[0])
    return value


def _typed(cell: str) -> str | int | float:
    """A number where that loses nothing, so that the exported column still sorts and adds."""
    fraction = re.fullmatch(r"-?\d{1,15}\.\d{1,15}", cell) and str(float(cell)) == cell
    return float(cell) if fraction else integer_or_text(cell)


def _scales(source: Source, headings: list[str], unit: str) -> list[float]:
    """What turns each coordinate into the range's unit, or else into that of x."""
    units = [without_unit(heading)[1] for heading in headings]
    if unit and not all(it in _METERS for it in units):
        source.notice(f"took coordinates whose heading names no unit to be in {unit}")
    goal = _METERS.get(unit or units[0])
    return [_METERS.get(it, goal) / goal if goal else 1 for it in units]


def _on_earth(
    source: Source, builder: Builder, degrees: Places, meters: float
) -> tuple[NDArray[np.int64], Places]:
    """Points on a sphere are within an arc if they are within its chord, so the poles and the
    date line need no care. Returns the pairs, and their distances in meters."""
    east, north = np.radians(degrees).T
    places = np.stack(
        [np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)], 1
    )
    chord = 2 * math.sin(min(meters / _EARTH, math.pi) / 2)
    pairs = pairs_within(places, chord, lambda count: source.check("edges", count))
    if len(places):  # a map around their middle, in meters
        x, y, _ = places.sum(axis=0)
        across = (east - math.atan2(y, x) + math.pi) % math.tau - math.pi
        drawn = np.stack([across * math.cos(north.mean()), north - north.mean()], 1) * _EARTH
        builder.places = [(x, y) for x, y in drawn.round(2).tolist()]
    chords = np.linalg.norm(places[pairs[:, 0]] - places[pairs[:, 1]], axis=1)
    return pairs, 2 * _EARTH * np.arcsin(np.minimum(chords / 2, 1))
