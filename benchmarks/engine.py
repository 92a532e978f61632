"""The engine against a bare loop, SimPy, textbook trio and PyDistSim."""

import json
import subprocess
import sys
import tempfile
from operator import truediv
from pathlib import Path
from statistics import median

import networkx as nx

ROOT = Path(__file__).parent.parent
OWN_ENVIRONMENT = ROOT / ".venv-pydistsim"  # it pins older releases of networkx and numpy

FAST = ("bare_loop", "roundwise", "simpy_inboxes")
#: (nodes, degree, kind, the slow contenders, which get only a few turns)
WORKLOADS = (
    (2_000, 8, "broadcast", ("textbook_trio", "pydistsim_nodes")),
    (20_000, 16, "broadcast", ("textbook_trio",)),
    (2_000, 8, "per-edge", ("textbook_trio",)),
)


def interpreter(contender: str) -> str:
    if contender != "pydistsim_nodes":
        return sys.executable
    python = OWN_ENVIRONMENT / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", OWN_ENVIRONMENT], check=True)
    subprocess.run([python, "-m", "pip", "install", "-qq", "pydistsim==2.1.2"], check=True)
    return str(python)


def main(repeats: int = 45) -> None:
    for n, degree, kind, slow in WORKLOADS:
        seconds: dict[str, list[float]] = {name: [] for name in (*FAST, *slow)}
        pythons = {name: interpreter(name) for name in seconds}
        digests = set()
        with tempfile.TemporaryDirectory() as folder:
            edges = Path(folder, "edges.json")
            edges.write_text(json.dumps(list(nx.random_regular_graph(degree, n, seed=0).edges)))
            turns, slow_turns = (repeats, 3) if n <= 2_000 else (3, 1)
            for turn in range(turns):
                for name in seconds if turn < slow_turns else FAST:
                    command = [pythons[name], "-m", "benchmarks.contenders", name, edges, kind]
                    answer = json.loads(subprocess.check_output(command, cwd=ROOT))
                    seconds[name].append(answer["seconds"])
                    digests.add(answer["digest"])
        if len(digests) != 1:
            raise SystemExit("the contenders' outputs differ")
        print(f"{n:,} nodes of degree {degree}, {kind}")
        for name, times in seconds.items():
            # The machine's speed jumps, so each trial is set against those of its own turn.
            bare = median(map(truediv, times, seconds["bare_loop"]))
            ours = median(map(truediv, times, seconds["roundwise"]))
            time = median(times)
            print(f"  {name:16}{time:8.3f} s{bare:8.2f} x bare loop{ours:8.2f} x roundwise")
