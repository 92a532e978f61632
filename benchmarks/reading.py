"""Time `load_graph` against `networkx.read_edgelist` on one random edge list.

Each reader gets a fresh process and is measured in CPU seconds. The ratio is the result.
"""

import random
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import networkx as nx

from scenarios.inputs import load_graph


def write_edge_list(path: Path, edges: int) -> None:
    """Distinct ends drawn uniformly from as many nodes as give a mean degree of 20."""
    rng = random.Random(0)
    nodes = range(max(2, edges // 10))
    with path.open("w") as stream:
        stream.writelines("{}\t{}\n".format(*rng.sample(nodes, 2)) for _ in range(edges))


def measure(reader: str, path: Path) -> tuple[float, int]:
    start = time.process_time()
    graph = load_graph(path).graph if reader == "roundwise" else nx.read_edgelist(path)
    return time.process_time() - start, graph.number_of_edges()


def main() -> None:
    seconds, edges = {}, {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.txt")
        write_edge_list(path, 5_000_000)
        for reader in ("networkx", "roundwise"):
            with ProcessPoolExecutor(1) as pool:
                seconds[reader], edges[reader] = pool.submit(measure, reader, path).result()
            print(f"{reader:10} {seconds[reader]:6.1f} s  {edges[reader]:,} edges")
    if edges["roundwise"] != edges["networkx"]:
        raise SystemExit("the readers disagree")
    print(f"{'ratio':10} {seconds['roundwise'] / seconds['networkx']:6.2f}")
