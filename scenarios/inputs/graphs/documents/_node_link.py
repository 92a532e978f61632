"""Node-link documents, as networkx, D3, Cytoscape, vis and graphology write them."""

from collections.abc import Iterable
from typing import Any

from scenarios.inputs._builder import Builder
from scenarios.inputs._errors import quoted
from scenarios.inputs.graphs.documents import _frames
from scenarios.inputs.graphs.documents._links import fields, is_link, positions_of, read_links
from scenarios.inputs.graphs.documents._neighbors import entries
from scenarios.inputs.graphs.documents._rows import read_frame, require_edge
from scenarios.inputs.tables._headings import counts_up
from scenarios.inputs.text._json import label_text
from scenarios.inputs.text._source import Source

_LINKS = ("links", "edges", "arcs")
_OTHER_LINKS = ("connections", "conflicts", "pairs", "relationships", "edge_list", "edgelist")
_NEIGHBORS = ("neighbors", "neighbours", "adjacent", "adj")
_MATRICES = ("matrix", "adjacency_matrix", "adjacencymatrix", "adjacency")
_SHAPE = 'write {"nodes": [...], "links": [...]}'


def is_whole_graph(value: Any) -> bool:
    parts = fields(value)
    return not _frames.is_cell(parts.get("nodes")) and not parts.keys().isdisjoint(_LINKS)


def of_object(source: Source, value: dict[str, Any]) -> dict[str, Any] | None:
    """The parts of a document, if it has nodes or links. The latter are all under "links"."""
    parts = fields(value)
    nodes = parts.get("nodes", parts.get("vertices"))
    links = [parts[key] for key in _LINKS if not _frames.is_cell(parts.get(key))]
    if _frames.is_cell(nodes):
        if any(is_whole_graph(parts.get(key)) for key in ("graph", "elements")):
            return None
        edges = any(not _is_foreign(source, part) for part in links)
        return parts | {"nodes": None, "count": nodes, "links": links} if edges else None
    if not links:
        links = [it for key, it in parts.items() if it is not nodes and _has_edges(source, key, it)]
    return parts | {"nodes": nodes, "links": links}


def _has_edges(source: Source, key: str, part: Any) -> bool:
    """Whether a part beside the nodes holds the edges under another name."""
    if isinstance(part, dict):
        listed = key.startswith((*_NEIGHBORS, "graph")) or key in _OTHER_LINKS
        return listed and bool(part) and not any(map(_frames.is_cell, part.values()))
    return isinstance(part, list) and (
        key in _OTHER_LINKS or any(is_link(source, it) for it in part[:1])
    )


def _is_foreign(source: Source, links: Any) -> bool:
    """Many documents have "links" to web pages."""
    if isinstance(links, dict):
        return _table(source, links) is None
    return bool(links) and _frames.is_cell(links[0])


def of_elements(source: Source, items: list[Any]) -> dict[str, Any] | None:
    """The parts of one array with nodes and edges in it, or with nodes that list neighbors."""
    if not all(isinstance(item, dict) for item in items):
        return None
    if any(key in items[0] for key in _NEIGHBORS) and not is_link(source, items[0]):
        return {"nodes": items, "links": []}
    if not all(isinstance(item.get("data"), dict) for item in items):
        return None
    nodes: list[Any] = []
    links: list[Any] = []
    for item in items:
        group = item.get("group") or ("edges" if is_link(source, item) else "nodes")
        (links if group == "edges" else nodes).append(item)
    whole = all("id" in fields(node) for node in nodes)
    return {"nodes": nodes, "links": [links]} if nodes and whole else None


def read_node_link(parts: dict[str, Any], source: Source, builder: Builder) -> None:
    if parts["nodes"] is None:
        for links in parts["links"]:
            _read_part(source, builder, links, None)
        if type(count := parts["count"]) is int and count != builder.node_count:
            source.notice(f"declares {count:,} nodes, but its edges name {builder.node_count:,}")
        return
    records = _node_records(source, parts["nodes"])
    if not parts["links"] and (frame := _matrix(source, parts)):
        read_frame(frame, source, builder)
        return
    by_id = _read_nodes(source, builder, records)
    for links in parts["links"]:
        _read_part(source, builder, links, by_id)
    if (rows := _neighbor_rows(source, parts, records)) is not None:
        _read_neighbor_rows(source, builder, rows, by_id)
    elif not parts["links"]:
        _doubt_isolation(source, parts)


def _doubt_isolation(source: Source, parts: dict[str, Any]) -> None:
    for key, part in parts.items():
        if (
            isinstance(part, list)
            and part is not parts["nodes"]
            and not all(map(_frames.is_cell, part))
        ):
            raise source.error(f'has "nodes" and {quoted(key)}, but no "links"; {_SHAPE}')
    source.notice('has no "links" or "edges", so its nodes are all isolated')


def _table(source: Source, value: dict[str, Any]) -> _frames.Frame | None:
    frame = _frames.of_layout(value) or _frames.of_grid(source, value)
    return frame if frame and frame.names_ends(source) else None


def _read_part(source: Source, builder: Builder, links: Any, by_id: bool | None) -> None:
    if isinstance(links, dict) and links:
        frame = _table(source, links)
        if frame:
            links = frame.records()
        else:
            _require_arrays(source, links.values())
            links = [[u, *entry] for u, row in links.items() for entry in entries(row, links)]
    for link in links:
        if isinstance(link, list) and source.options.columns is None:
            require_edge(source, link)
    read_links(list(links), source, builder, by_id)


def _require_arrays(source: Source, rows: Iterable[Any]) -> None:
    if cells := list(filter(_frames.is_cell, rows)):
        raise source.error(f"found {quoted(cells[0])} where an array is due; {_SHAPE}")


def _node_records(source: Source, nodes: Any) -> list[dict[str, Any]]:
    if isinstance(nodes, dict):
        frame = _frames.of_layout(nodes) or _frames.of_grid(source, nodes)
        if frame and not frame.from_lists and "data" not in nodes:
            frame = frame.turned() if counts_up(frame.columns) else None
        named = frame and not {"id", "name"}.isdisjoint(map(str.lower, frame.columns))
        if not (frame and named):
            return [fields(about) | {"id": name} for name, about in nodes.items()]
        nodes = frame.records()
    return [fields(node) if isinstance(node, dict) else {"id": node} for node in nodes]


def _read_nodes(source: Source, builder: Builder, records: list[dict[str, Any]]) -> bool:
    """Returns whether the nodes have ids. If not, they go by position and show their names."""
    key = next((key for key in ("id", "key") if any(key in record for record in records)), None)
    for position, record in enumerate(records):
        if key is None:
            name = record.get("name", record.get("label"))
            builder.declare(str(position), None if name is None else label_text(source, name))
        elif key in record:
            builder.declare(label_text(source, record[key]), None)
        else:
            raise source.error(f'node number {position + 1} has no "{key}"; add it')
    return key is not None


def _matrix(source: Source, parts: dict[str, Any]) -> _frames.Frame | None:
    for key in _MATRICES:
        if frame := parts.get(key) and _frames.labelled_matrix(source, parts, parts[key]):
            # Under "adjacency", full rows of different nodes are lists of neighbors.
            lists = all(sorted(map(str, row)) == sorted(frame.columns) for row in frame.rows)
            return None if lists and key == "adjacency" else frame
    return None


def _neighbor_rows(
    source: Source, parts: dict[str, Any], records: list[dict[str, Any]]
) -> list[Any] | None:
    """Each node's neighbors, if the document lists them beside the nodes or in them."""
    rows = parts.get("adjacency")
    if "adjacency" in parts and not (isinstance(rows, dict) and parts["links"]):
        if not isinstance(rows, list) or len(rows) != len(records):
            raise source.error('"adjacency" and "nodes" do not match; give each node a row')
        return rows
    key = next((key for key in _NEIGHBORS if any(key in record for record in records)), None)
    return None if key is None or parts["links"] else [it.get(key) or [] for it in records]


def _read_neighbor_rows(source: Source, builder: Builder, rows: list[Any], by_id: bool) -> None:
    _require_arrays(source, rows)
    edges = [(u, *entry) for u, row in enumerate(rows) for entry in entries(row, builder.positions)]
    heads = positions_of([neighbor for _, neighbor, _ in edges], source, builder, by_id)
    for (u, _, attributes), v in zip(edges, heads, strict=True):
        builder.edge(u, v)
        builder.attributes(attributes)
