"""Time one contender in this process: NAME EDGES.json broadcast|per-edge. Prints JSON."""

import hashlib
import json
import sys
import time
from importlib import import_module
from pathlib import Path

import networkx as nx

name, edges, kind = sys.argv[1:]
compute = import_module(f"benchmarks.contenders.{name}").compute
graph = nx.Graph(map(tuple, json.loads(Path(edges).read_text())))
began = time.process_time()
values = compute(graph, kind == "per-edge")
seconds = time.process_time() - began
digest = hashlib.sha256(repr(sorted(values.items())).encode()).hexdigest()
print(json.dumps({"seconds": seconds, "digest": digest}))
