"""A run's result, written by ascending ID. Of a graph that ranks share, each writes its turn."""

import io
from collections.abc import Hashable, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from actors import ArrayGraph, Result, Team
from algorithms import ColoringResult
from scenarios.folders import _layout
from scenarios.folders._exact import exact_copy, exact_forms, has_stand_ins
from scenarios.folders._in_turn import id_array, write
from scenarios.folders._loaded import LoadedScenario
from scenarios.folders._values import to_json
from scenarios.inputs import write_rows


def save_result(folder: Path, loaded: LoadedScenario, result: Result | ColoringResult) -> None:
    team = loaded.graph.team if isinstance(loaded.graph, ArrayGraph) else Team()
    if isinstance(result, Result):
        _save_outputs(folder, loaded, result, team)
        return
    header = ["source", "target", "color"] if loaded.colors_edges else ["node", "color"]
    columns = (_edge_columns if loaded.colors_edges else _node_columns)(loaded, result)
    if all(set(map(type, it)) == {int} for it in columns):  # nothing to guard
        rows = "".join(map((",".join(["{}"] * len(header)) + "\n").format, *columns))
    else:
        write_rows(text := io.StringIO(), header, zip(*columns, strict=True))
        rows = text.getvalue().partition("\n")[2]
    first = ",".join(header).encode() + b"\n"
    write(team, folder / _layout.COLORING, [first, [rows.encode()]], joint=b"")


def _node_columns(loaded: LoadedScenario, result: ColoringResult) -> Sequence[Sequence[Any]]:
    ids = result.ids
    return _turn(loaded, ids.values(), list(loaded.by_name(ids)), map(result.coloring.get, ids))


def _edge_columns(loaded: LoadedScenario, result: ColoringResult) -> Sequence[Sequence[Any]]:
    graph, name = loaded.graph, loaded.names
    ids: Mapping[Hashable, int] = result.ids
    if isinstance(graph, ArrayGraph):
        labels, own = graph.labels, id_array(graph, ids)
        upward = graph.first + graph.sources < graph.targets
        others = graph.across(labels)[upward].tolist()
        ids = {**ids, **dict(zip(others, graph.across(own)[upward].tolist(), strict=True))}
        edges: Any = zip(labels[graph.sources[upward]].tolist(), others, strict=True)
    else:
        edges = loaded.network.edges
    rows = []
    for edge in edges:
        u, v = sorted(edge, key=ids.__getitem__)
        rows.append((ids[u], ids[v], name[u], name[v], result.coloring.get(edge)))
    (turn,) = _turn(loaded, [it[0] for it in rows], rows)
    return list(zip(*sorted(turn), strict=True))[2:] or [(), (), ()]


def _save_outputs(folder: Path, loaded: LoadedScenario, result: Result, team: Team) -> None:
    name = loaded.names
    outputs = {str(name[label]): it for label, it in result.outputs.items()}
    if team.size == 1:
        members, forms = to_json(outputs)[1:-1], exact_forms(outputs)
    else:  # text travels, whatever the outputs are
        texts = (to_json({key: it})[1:-1] for key, it in outputs.items())
        members = ",".join(*_turn(loaded, result.ids.values(), texts))
        forms = _shared_forms(outputs, result, team)
    _write_object(team, folder / _layout.OUTPUTS, members)
    if any(team.everyone(bool(forms))):
        _write_object(team, folder / _layout.EXACT_OUTPUTS, to_json(forms)[1:-1])
    if result.ports is not None:
        ports = {str(name[v]): [name[u] for u in it] for v, it in result.ports.items()}
        _write_object(team, folder / _layout.PORTS, to_json(ports)[1:-1])


def _shared_forms(outputs: dict[str, Any], result: Result, team: Team) -> dict[str, Any]:
    """Which objects of the user's own types are equal is settled in one place, on rank 0."""
    forms = exact_forms(outputs)
    strange = [
        (id, key, it)
        for id, (key, it) in zip(result.ids.values(), outputs.items(), strict=True)
        if key in forms and has_stand_ins(exact_copy(it))
    ]
    for _, key, _ in strange:
        del forms[key]
    gathered = sorted(chain(*team.trade([strange, *[[]] * (team.size - 1)])))
    return forms | exact_forms({key: it for _, key, it in gathered})


def _write_object(team: Team, path: Path, members: str) -> None:
    write(team, path, [b"{", [members.encode()], b"}\n"])


def _turn(loaded: LoadedScenario, ids: Any, *columns: Any) -> list[list[Any]]:
    """Given rows with an ID each, return the columns of those that this rank is to write. One
    process keeps them as they are."""
    graph = loaded.graph
    if not isinstance(graph, ArrayGraph) or graph.team.size == 1:
        return list(map(list, columns))
    table = graph.sort_rows(
        np.fromiter(ids, np.uint64), *(np.fromiter(it, object) for it in columns)
    )
    return [it.tolist() for it in table[1:]]
