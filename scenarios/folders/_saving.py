"""The data files of a run folder: what the run was given, its graph, and its result.

Nodes are listed by ascending ID. Where ranks share the graph, all of them call `save_graph` and
`save_result`, each with its own nodes.
"""

import io
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path
from statistics import fmean
from typing import Any

from actors import Result, Team
from algorithms import ColoringResult
from algorithms.dynamic import History, Script
from scenarios._options import PER_NODE
from scenarios.folders import _layout
from scenarios.folders._loaded import LoadedScenario, UserFunction
from scenarios.folders._parallel_write import write
from scenarios.folders._typed_json import ExactInputs, exact_copy, exact_forms, has_stand_ins, typed
from scenarios.folders._values import to_json
from scenarios.inputs import write_rows

_LONG_RANGE = 1_000
_BATCH = 10_000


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
    graph, options = loaded.graph, loaded.options
    names, numbers = graph.sort_rows(ids.values(), loaded.by_name(ids), ids.values())
    with_data = options.directed or options.weight is not None
    edges: Any = graph.to_networkx().edges if with_data else graph.edges()
    lists = {"nodes": names, "ids": numbers, "edges": loaded.named_edges(edges)}
    if options.weight is not None:
        lists["weights"] = (weight for _, _, weight in edges.data("weight"))
    if positions := loaded.positions:  # a node that joins later has none, and gets the middle
        middle = [fmean(axis) for axis in zip(*positions.values(), strict=True)]
        lists["positions"] = (positions.get(label, middle) for label in ids)
    pieces: list[bytes | list[bytes]] = []
    for key, items in lists.items():
        pieces += [b'%b"%b":[' % (b"]," if pieces else b"{", key.encode()), [_listed(items)]]
    end = b'],"directed":true}\n' if options.directed else b"]}\n"
    write(graph.team, folder / _layout.GRAPH, [*pieces, end])


def _listed(items: Iterable[Any]) -> bytes:
    """Like `_members`, a batch at a time, so that millions of edges are never in one list."""
    rest = iter(items)
    return b",".join(map(_members, iter(lambda: list(islice(rest, _BATCH)), [])))


def _members(items: list[Any] | dict[str, Any]) -> bytes:
    """Return the JSON of a list or a dict, without its outer brackets."""
    return to_json(items)[1:-1].encode()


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
    write(loaded.graph.team, folder / _layout.COLORING, [first, [rows.encode()]], b"")


def _node_columns(loaded: LoadedScenario, result: ColoringResult) -> Sequence[Sequence[Any]]:
    ids = result.ids
    return loaded.graph.sort_rows(ids.values(), loaded.by_name(ids), map(result.coloring.get, ids))


def _edge_columns(loaded: LoadedScenario, result: ColoringResult) -> Sequence[Sequence[Any]]:
    view = loaded.graph
    ids, rows = view.with_ghosts(result.ids), []
    for edge in view.edges():
        u, v = sorted(edge, key=ids.__getitem__)
        color = result.coloring.get(view.key(*edge))
        rows.append((ids[u], ids[v], loaded.name(u), loaded.name(v), color))
    (rows,) = loaded.graph.sort_rows([row[0] for row in rows], rows)
    return list(zip(*sorted(rows), strict=True))[2:] or [(), (), ()]


def _save_outputs(folder: Path, loaded: LoadedScenario, result: Result) -> None:
    team, name = loaded.graph.team, loaded.name

    def save(file: str, members: bytes) -> None:
        write(team, folder / file, [b"{", [members], b"}\n"])

    outputs = {str(name(label)): output for label, output in result.outputs.items()}
    texts = (_members({key: output}) for key, output in outputs.items())  # any rank can send text
    save(_layout.OUTPUTS, b",".join(*loaded.graph.sort_rows(result.ids.values(), texts)))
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
