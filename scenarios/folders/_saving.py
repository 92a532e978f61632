"""The data files of a run folder: what the run was given, its graph, and its result.

Nodes are listed by ascending ID. Where ranks share the graph, all of them call `save_graph` and
`save_result`, each with its own nodes.
"""

import io
from collections.abc import Hashable, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import orjson

from actors import ArrayGraph, Result, Team
from algorithms import ColoringResult
from algorithms.dynamic import History, Script
from algorithms.problems import view_of
from scenarios._options import PER_NODE
from scenarios.folders import _layout
from scenarios.folders._loaded import LoadedScenario, UserFunction
from scenarios.folders._parallel_write import by_id, team_of, write
from scenarios.folders._typed_json import ExactInputs, exact_copy, exact_forms, has_stand_ins, typed
from scenarios.folders._values import to_json
from scenarios.inputs import write_rows

_LONG_RANGE = 1_000


def save_given(folder: Path, loaded: LoadedScenario) -> None:
    """Save what a repeat needs beside the graph and run.json."""
    options, exact = loaded.options, {}
    for option in PER_NODE:
        if (values := getattr(options, option)) is None:
            continue
        content: Any
        if option == "ports":
            content = _named_ports(loaded, values)
        elif loaded.program:
            content = {str(name): value for name, value in loaded.by_name(values).items()}
        else:  # a row for each node or edge: its labels, and then its value
            named = loaded.named if loaded.colors_edges else lambda key: [loaded.name(key)]
            content = [[*named(key), _short(value)] for key, value in values.items()]
        if isinstance(values, ExactInputs):
            exact[option] = exact_forms(content)
        _write_json(folder / _layout.per_node(option), content)
    if loaded.program and (forms := exact_forms(options.parameters)):
        exact["parameters"] = forms
    if exact:
        _write_json(folder / _layout.EXACT_GIVEN, exact)
    if isinstance(options.script, Script):
        _write_json(folder / _layout.SCRIPT, typed(options.script.relabeled(loaded.name).to_data()))
    functions = loaded.program, loaded.check, loaded.delays
    files = _layout.PROGRAM, loaded.checker_file, _layout.DELAYS
    for function, file in zip(functions, files, strict=True):
        if isinstance(function, UserFunction) and function.source is not None:
            (folder / file).write_bytes(function.source)


def _write_json(path: Path, content: Any) -> None:
    path.write_text(to_json(content) + "\n", encoding="utf-8")


def _short(colors: Any) -> Any:
    if not isinstance(colors, range):
        return colors
    if not colors[_LONG_RANGE:]:
        return list(colors)
    return {"range": [colors.start, colors.stop, colors.step]}


def save_graph(folder: Path, loaded: LoadedScenario, ids: Mapping[Hashable, int]) -> None:
    graph = loaded.graph
    labels, numbers = by_id(graph, ids.values(), ids, ids.values())
    lists = {"nodes": list(map(loaded.name, labels)), "ids": numbers, **_edges(loaded)}
    if loaded.positions:
        lists["positions"] = [loaded.positions[label] for label in labels]
    pieces: list[bytes | list[bytes]] = []
    for key, items in lists.items():
        pieces += [b'%b"%b":[' % (b"]," if pieces else b"{", key.encode()), [_members(items)]]
    end = b'],"directed":true}\n' if loaded.options.directed else b"]}\n"
    write(team_of(graph), folder / _layout.GRAPH, [*pieces, end])


def _edges(loaded: LoadedScenario) -> dict[str, Any]:
    """Return graph.json's lists with an item for each edge."""
    graph, name = loaded.graph, loaded.name
    assert graph is not None
    if isinstance(graph, ArrayGraph):
        import numpy as np

        upward = graph.first + graph.sources < graph.targets
        ends = graph.labels[graph.sources[upward]], graph.across(graph.labels)[upward]
        edges: Any = np.stack(ends, axis=1)
        if edges.dtype != object:  # millions of them never become Python objects
            return {"edges": edges}
    else:
        edges = graph.edges
    lists: dict[str, Any] = {"edges": [(name(u), name(v)) for u, v in edges]}
    if loaded.options.weight is not None:
        lists["weights"] = [weight for _, _, weight in edges.data("weight")]
    return lists


def _members(items: Any) -> bytes:
    """Return the JSON of a list, a dict or an array, without its outer brackets."""
    if isinstance(items, list | dict):
        return to_json(items)[1:-1].encode()
    return orjson.dumps(items, option=orjson.OPT_SERIALIZE_NUMPY)[1:-1] if len(items) else b""


def save_history(folder: Path, loaded: LoadedScenario, history: History) -> None:
    with (folder / _layout.HISTORY).open("w", encoding="utf-8") as file:
        file.writelines(to_json(line) + "\n" for line in history.lines(loaded.name))


def save_result(folder: Path, loaded: LoadedScenario, result: Result | ColoringResult) -> None:
    if history := getattr(result, "history", None):  # of a rule
        save_history(folder, loaded, history)
    if isinstance(result, Result):
        _save_outputs(folder, loaded, result)
        return
    header = ["source", "target", "color"] if loaded.colors_edges else ["node", "color"]
    columns = (_edge_columns if loaded.colors_edges else _node_columns)(loaded, result)
    if all(set(map(type, column)) == {int} for column in columns):  # no text needs quoting
        rows = "".join(map((",".join(["{}"] * len(header)) + "\n").format, *columns))
    else:
        write_rows(text := io.StringIO(), header, zip(*columns, strict=True))
        rows = text.getvalue().partition("\n")[2]
    first = ",".join(header).encode() + b"\n"
    write(team_of(loaded.graph), folder / _layout.COLORING, [first, [rows.encode()]], b"")


def _node_columns(loaded: LoadedScenario, result: ColoringResult) -> Sequence[Sequence[Any]]:
    ids = result.ids
    return by_id(loaded.graph, ids.values(), loaded.by_name(ids), map(result.coloring.get, ids))


def _edge_columns(loaded: LoadedScenario, result: ColoringResult) -> Sequence[Sequence[Any]]:
    assert loaded.graph is not None
    view = view_of(loaded.graph)
    ids, rows = view.with_ghosts(result.ids), []
    for edge in view.edges():
        u, v = sorted(edge, key=ids.__getitem__)
        color = result.coloring.get(view.key(*edge))
        rows.append((ids[u], ids[v], loaded.name(u), loaded.name(v), color))
    (rows,) = by_id(loaded.graph, [row[0] for row in rows], rows)
    return list(zip(*sorted(rows), strict=True))[2:] or [(), (), ()]


def _save_outputs(folder: Path, loaded: LoadedScenario, result: Result) -> None:
    team, name = team_of(loaded.graph), loaded.name

    def save(file: str, members: bytes) -> None:
        write(team, folder / file, [b"{", [members], b"}\n"])

    outputs = {str(name(label)): output for label, output in result.outputs.items()}
    texts = (_members({key: output}) for key, output in outputs.items())  # any rank can send text
    save(_layout.OUTPUTS, b",".join(*by_id(loaded.graph, result.ids.values(), texts)))
    forms = _typed_forms(outputs, result, team)
    if any(team.all_gather(bool(forms))):
        save(_layout.EXACT_OUTPUTS, _members(forms))
    if result.ports is not None:
        save(_layout.PORTS, _members(_named_ports(loaded, result.ports)))


def _named_ports(loaded: LoadedScenario, ports: Mapping[Any, Any]) -> dict[str, list[Any]]:
    return {str(loaded.name(v)): list(map(loaded.name, around)) for v, around in ports.items()}


def _typed_forms(outputs: dict[str, Any], result: Result, team: Team) -> dict[str, Any]:
    """Which objects of the user's own types are equal has to be settled in one place: rank 0."""
    forms = exact_forms(outputs)
    objects = [
        (id, key, output)
        for id, (key, output) in zip(result.ids.values(), outputs.items(), strict=True)
        if key in forms and has_stand_ins(exact_copy(output))
    ]
    for _, key, _ in objects:
        del forms[key]
    gathered = sorted(chain(*team.all_to_all([objects, *[[]] * (team.size - 1)])))
    return forms | exact_forms({key: output for _, key, output in gathered})
