"""`info` and `list`."""

import json
from typing import Any

from scenarios.cli import _options as options
from scenarios.cli._options import LINKS, READING, SEED, with_options


@with_options(SEED, LINKS, READING)
def info(graph: options.Graph, as_json: options.Json = False, **flags: Any) -> None:
    """Show what was read from a graph file, or what a generator makes.

    \b
    Example:
      roundwise info examples/stations.csv --range 22
    """
    import networkx as nx

    from scenarios.inputs import printable
    from scenarios.inputs._graph_size import graph_size

    loaded = options.read_graph(graph, flags)
    links = loaded.graph.to_undirected(as_view=True) if flags["directed"] else loaded.graph
    facts = {
        "format": loaded.format,
        "reading": loaded.reading,
        **graph_size(loaded.graph),
        "isolated_nodes": nx.number_of_isolates(loaded.graph),
        "components": nx.number_connected_components(links),
        "self_loops": loaded.self_loops,
        "merged_edges": loaded.merged_edges,
        "first_labels": [label for _, label in zip(range(8), loaded.graph, strict=False)],
    }
    if flags["directed"]:
        facts["arcs"] = loaded.graph.number_of_edges()
    if flags["weight"] and (weights := nx.get_edge_attributes(loaded.graph, "weight").values()):
        facts["weight_range"] = [min(weights), max(weights)]
    elif loaded.weight_names:
        facts["unused_weights"] = list(loaded.weight_names)
    if as_json:
        print(json.dumps(facts))
        return
    for name, value in facts.items():
        if value is None:
            continue
        text = ", ".join(map(str, value)) if isinstance(value, list) else value
        shown = f"{text:,}" if isinstance(text, int) else printable(str(text))
        title = "Read as" if name == "reading" else name.replace("_", " ").capitalize()
        print(f"{title:<16}{shown}")


def list_all(as_json: options.Json = False) -> None:
    """List the algorithms, parameters, problems, generators and file formats.

    \b
    Example:
      roundwise list --json
    """
    from algorithms import CATALOG, PARAMETERS
    from algorithms.problems import PROBLEMS
    from scenarios._terminal import table, wrap
    from scenarios.inputs import FORMATS, GENERATORS

    shown = ("name", "summary", "source", "model", "palette", "complexity", "parameters")
    entries: list[dict[str, Any]] = [
        {key: getattr(entry, key) for key in shown} | {"lists": entry.list_size is not None}
        for entry in CATALOG.values()
    ]
    meanings = {name: it.meaning for name, it in PARAMETERS.items()}
    problems = {name: it.output for name, it in PROBLEMS.items()}
    if as_json:
        examples = {name: example for name, (example, _) in GENERATORS.items()}
        rest = {"parameters": meanings, "generators": examples, "formats": dict(FORMATS)}
        print(json.dumps({"algorithms": entries, "problems": problems, **rest}))
        return
    print("Algorithms (-a NAME)")
    for it in entries:
        takes = ", ".join([*(["--lists"] if it["lists"] else []), *it["parameters"]])
        print(wrap(f"{it['name']}: {it['summary']} ({it['source']})", "  ", " " * 6))
        facts = f"{it['model'].upper()}; {it['palette']} colors; {it['complexity']} rounds"
        print(wrap(facts + (f"; takes {takes}" if takes else ""), " " * 6))
    print("", table(("Parameters (-p KEY=VALUE)", ""), list(meanings.items())), sep="\n")
    print("", table(("Problems (--check NAME)", "A node returns"), [*problems.items()]), sep="\n")
    print("", table(("Generators", ""), list(GENERATORS.values())), sep="\n")
    print("", table(("Formats (--format NAME)", ""), list(FORMATS.items())), sep="\n")
