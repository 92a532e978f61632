"""The large files of a folder, for a graph in arrays. The ranks of a team each format their own
share, and then append to the file in turn."""

from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import orjson

from actors import ArrayGraph, Team
from scenarios.folders._values import to_json


def write_graph(path: Path, graph: ArrayGraph, ids: Mapping[Hashable, int]) -> None:
    ordered_ids, labels = graph.sort_rows(id_array(graph, ids), graph.labels)
    sources = graph.sources
    upward = graph.first + sources < graph.targets
    edges = np.stack([graph.labels[sources[upward]], graph.across(graph.labels)[upward]], axis=1)
    write(graph.team, path, [
        b'{"nodes":[', [_items(labels)], b'],"ids":[', [_items(ordered_ids)],
        b'],"edges":[', [_items(edges)], b"]}\n",
    ])  # fmt: skip


def id_array(graph: ArrayGraph, ids: Mapping[Hashable, int]) -> Any:
    return np.fromiter(map(ids.__getitem__, graph), np.uint64, len(graph.labels))


def _items(array: Any) -> bytes:
    if array.dtype == object:
        return to_json(array.tolist())[1:-1].encode()
    return orjson.dumps(array, option=orjson.OPT_SERIALIZE_NUMPY)[1:-1] if len(array) else b""


def write(
    team: Team, path: Path, pieces: Iterable[bytes | list[bytes]], joint: bytes = b","
) -> None:
    """A piece in a list is this rank's share of a section; any other is written once."""
    for index, piece in enumerate(pieces):
        if isinstance(piece, bytes):
            if team.rank == 0:
                with path.open("ab" if index else "wb") as file:
                    file.write(piece)
            continue
        filled = team.everyone(bool(piece[0]))
        for rank in range(team.size):
            if rank == team.rank and piece[0]:
                with path.open("ab") as file:
                    file.write(joint * any(filled[:rank]))
                    file.write(piece[0])
            team.everyone(None)  # the turn is over
