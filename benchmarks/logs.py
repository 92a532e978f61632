"""What the default logs cost: CPU time beside that of the same run with --trace none."""

import tempfile
import time
from pathlib import Path

from benchmarks import files
from benchmarks.processes import ROUNDWISE, in_turns
from roundwise import Scenario, load_graph
from scenarios._terminal import table

CASES = (
    ("regular:n=10000,d=16", "kuhn", {}),
    ("regular:n=10000,d=16", "kuhn-quick", {}),
    ("regular:n=3000,d=16", "kuhn", {"classes": 2}),
    ("regular:n=250,d=16", "kuhn", {}),
    ("regular:n=250,d=16", "kuhn", {"classes": 2}),
    ("regular:n=250,d=16", "kuhn-quick", {}),
)


def logging_cost(repeats: int = 3) -> None:
    rows = []
    for source, algorithm, parameters in CASES:
        graph = load_graph(source)
        seconds: dict[str, list[float]] = {"none": [], "auto": []}
        for _ in range(repeats):
            for trace, times in seconds.items():
                scenario = Scenario(graph, algorithm, parameters=parameters, trace=trace)
                with tempfile.TemporaryDirectory() as place:
                    began = time.process_time()
                    record = scenario.run(Path(place, "run")).record
                    times.append(time.process_time() - began)
        name = " ".join([algorithm, *(f"{key}={it}" for key, it in parameters.items())])
        kept = record["trace"] + ", state" * record["state"]
        none, default = min(seconds["none"]), min(seconds["auto"])
        rows.append([source, name, kept, none, default, default / none])
    print(table(("Graph", "Algorithm", "Kept", "None, s", "Default, s", "Ratio"), rows))


def commands() -> None:
    """The default logs' share of a whole command, reading one node's log, and starting at all."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "out")
        for nodes, edge_count, repeats in ((200_000, 800_000, 2), (20_000, 160_000, 7)):
            edges = files.random_edges(folder, nodes, edge_count)
            for algorithm in ("kuhn", "kuhn-quick", "rounding-quick"):
                color = (*ROUNDWISE, "color", edges, "-a", algorithm, "--out", out, "--overwrite")
                on, off = in_turns(repeats, color, (*color, "--trace", "none"))
                more = on.cpu / off.cpu - 1
                print(f"{algorithm}, {nodes:,} nodes: default logs take {more:.0%} more CPU")
        rows = Scenario(edges, trace="messages").run(out, overwrite=True).figures["messages"]
        logs, usage = in_turns(5, (*ROUNDWISE, "logs", out, "--node", 17), (*ROUNDWISE, "--help"))
    print(f"one node's log among {rows:,} messages and their events: {logs.wall:.2f} s")
    print(f"--help: {usage.wall:.2f} s")
