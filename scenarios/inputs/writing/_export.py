"""The colored graph as GraphML, GEXF or DOT, for drawing tools, or its coloring as a table."""

from __future__ import annotations

import colorsys
import html
import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import networkx as nx

from scenarios.inputs._errors import InputError
from scenarios.inputs._labels import printable
from scenarios.inputs._node_tables import NodeTable
from scenarios.inputs.text._source import StrPath
from scenarios.inputs.writing._csv import open_output
from scenarios.inputs.writing._tables import Plan, write_csv, write_json, write_workbook

_GOLDEN_RATIO = 0.6180339887  # steps of this size keep any few successive hues far apart


@dataclass(frozen=True)
class _Paint:
    attributes: dict[str, str]
    rgb: tuple[int, ...]


@dataclass(frozen=True)
class _Drawing:
    nodes: list[tuple[str, _Paint | None]]
    edges: list[tuple[str, str, _Paint | None]]
    colored: str  # "node" or "edge"
    types: dict[str, str]  # of the attributes, as GraphML and GEXF both name them


def check_export_path(path: StrPath) -> None:
    """Refuse a path that `export_graph` could not write, so that no run is wasted."""
    target = Path(path)
    if target.suffix.lower() not in (suffixes := [*_TABLES, *_WRITERS]):
        raise InputError(f"{target}: unknown export format; end the name in {', '.join(suffixes)}")
    if not os.path.isdir(target.parent):
        raise InputError(f"{target}: there is no folder {target.parent}; create it first")
    if os.path.isdir(target):
        raise InputError(f"{target}: is a folder; name a file")


def export_graph(
    path: StrPath,
    graph: nx.Graph[Any],
    colors: Mapping[Any, object],
    *,
    edges: bool = False,
    previous: Mapping[Any, object] | None = None,
    table: NodeTable | None = None,
) -> None:
    """Write the graph with a `color` on each colored node or edge, in the suffix's format.

    With `previous`, an earlier coloring, the file also says who changed, and from what. With a
    `LoadedGraph`'s `table`, a workbook keeps the columns of points, or gets a timetable.
    """
    check_export_path(path)
    write_table = _TABLES.get(suffix := Path(path).suffix.lower())
    names = {node: str(node) if write_table else _text(node) for node in graph}
    if len(set(names.values())) < len(names):
        raise InputError(f"{path}: two labels would be written alike; rename one of the nodes")

    def in_order(given: Mapping[Any, object]) -> dict[Any, object]:
        if edges:
            return {(u, v): given.get((u, v), given.get((v, u))) for u, v in graph.edges()}
        return {node: given.get(node) for node in graph}

    used = dict.fromkeys(
        it for it in (in_order(colors) if edges else colors).values() if it is not None
    )
    colors, previous = in_order(colors), None if previous is None else in_order(previous)
    if write_table:
        write_table(path, Plan(colors, edges, previous, None if edges else table))
        return
    rgbs = {color: _rgb(i) for i, color in enumerate(used)}

    def paint(key: Any) -> _Paint | None:
        if (color := colors[key]) is None:
            return None
        old = previous[key] if previous else None
        changed = {} if old in (None, color) else {"previous": _text(old)}
        return _Paint({"color": _text(color), **changed}, rgbs[color])

    whole = all(isinstance(it, int) and abs(it) < 2**63 for it in used)
    drawing = _Drawing(
        [(names[node], None if edges else paint(node)) for node in graph],
        [(names[u], names[v], paint((u, v)) if edges else None) for u, v in graph.edges()],
        "edge" if edges else "node",
        {"color": "long" if whole else "string"} | ({"previous": "string"} if previous else {}),
    )
    with open_output(path) as stream:
        stream.writelines(line + "\n" for line in _WRITERS[suffix](drawing))


def _text(value: object) -> str:
    """XML cannot hold most control characters, even as references."""
    return printable(str(value)).replace("\ufffe", r"\ufffe").replace("\uffff", r"\uffff")


def _rgb(index: int) -> tuple[int, ...]:
    shares = colorsys.hsv_to_rgb(index * _GOLDEN_RATIO % 1, 0.6, 0.95 - 0.12 * (index // 8 % 3))
    return tuple(round(255 * share) for share in shares)


def _graphml(drawing: _Drawing) -> Iterator[str]:
    def data(paint: _Paint | None) -> str:
        values = paint.attributes.items() if paint else ()
        return "".join(f'<data key="{name}">{html.escape(it)}</data>' for name, it in values)

    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for name, kind in drawing.types.items():
        yield f'<key id="{name}" for="{drawing.colored}" attr.name="{name}" attr.type="{kind}"/>'
    yield '<graph edgedefault="undirected">'
    for name, paint in drawing.nodes:
        yield f'<node id="{html.escape(name)}">{data(paint)}</node>'
    for u, v, paint in drawing.edges:
        yield f'<edge source="{html.escape(u)}" target="{html.escape(v)}">{data(paint)}</edge>'
    yield "</graph></graphml>"


def _gexf(drawing: _Drawing) -> Iterator[str]:
    def data(paint: _Paint | None) -> str:
        if paint is None:
            return ""
        red, green, blue = paint.rgb
        values = "".join(
            f'<attvalue for="{name}" value="{html.escape(it)}"/>'
            for name, it in paint.attributes.items()
        )
        return f'<attvalues>{values}</attvalues><viz:color r="{red}" g="{green}" b="{blue}"/>'

    space = "http://www.gexf.net/1.2draft"
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<gexf xmlns="{space}" xmlns:viz="{space}/viz" version="1.2">'
    yield f'<graph defaultedgetype="undirected"><attributes class="{drawing.colored}">'
    types = (
        f'<attribute id="{it}" title="{it}" type="{kind}"/>' for it, kind in drawing.types.items()
    )
    yield "".join(types) + "</attributes><nodes>"
    for name, paint in drawing.nodes:
        yield f'<node id="{html.escape(name)}" label="{html.escape(name)}">{data(paint)}</node>'
    yield "</nodes><edges>"
    for index, (u, v, paint) in enumerate(drawing.edges):
        ends = f'source="{html.escape(u)}" target="{html.escape(v)}"'
        yield f'<edge id="{index}" {ends}>{data(paint)}</edge>'
    yield "</edges></graph></gexf>"


def _dot(drawing: _Drawing) -> Iterator[str]:
    def attributes(paint: _Paint | None, style: str, *others: str) -> str:
        if paint is not None:
            for name, value in paint.attributes.items():  # Graphviz has a `color` of its own
                others += (f"{name.replace('color', 'coloring')}={_dot_id(value)}",)
            others += (f'{style}="#{bytes(paint.rgb).hex()}"',)
        return f" [{', '.join(others)}]" if others else ""

    ids = {name: _dot_id(name) for name, _ in drawing.nodes}
    yield "graph {"
    for name, paint in drawing.nodes:
        # Graphviz draws a name with its escapes and entities undone, and renumbers "%…".
        shown = _dot_id(name.replace("\\", r"\\").replace("&", "&amp;"))
        label = [f"label={shown}"] if re.search(r"\\|&#?\w+;|^%", name) else []
        yield f"  {ids[name]}{attributes(paint, 'style=filled, fillcolor', *label)};"
    for u, v, paint in drawing.edges:
        yield f"  {ids[u]} -- {ids[v]}{attributes(paint, 'color')};"
    yield "}"


def _dot_id(text: str) -> str:
    """Quotes cannot hold a lone backslash before a quote or at the end, but angle brackets can."""
    lone = re.compile(r'(?<!\\)((?:\\\\)*+\\)(?="|\Z)')
    if lone.search(text) and not re.search("[<>]", text):
        return f"<{text}>"
    spaced = lone.sub("\\1\u200b", text)  # no label has this character, which `_text` spells out
    return '"' + spaced.replace('"', r"\"") + '"'


_TABLES = {".csv": write_csv, ".xlsx": write_workbook, ".json": write_json}
_WRITERS = {".graphml": _graphml, ".gexf": _gexf, ".dot": _dot, ".gv": _dot}
