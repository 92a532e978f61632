"""The piecewise readers agree with the whole ones."""

import json

import networkx as nx
import pytest

from scenarios import InputError, Scenario
from scenarios.folders import _streaming
from scenarios.folders._streaming import SavedGraph, colors

AWKWARD = ["],[", '"edges":', ":", '\\"ids":[', "a,b", "é]", "=1", "\\", 7]


@pytest.mark.parametrize("labels", [range(1, 10), range(-4, 5), range(0, 900, 100), AWKWARD])
@pytest.mark.parametrize("indent", [None, 1])
def test_pieces_add_up_to_the_graph(labels, indent, tmp_path, monkeypatch):
    monkeypatch.setattr(_streaming, "_PIECE", 3)
    ids = {label: 2**63 + index for index, label in enumerate(labels)}
    run = Scenario(nx.complete_graph(labels), "random-trials", ids=ids).run(tmp_path)
    whole = run.read_json("graph.json")
    if indent:
        (tmp_path / "graph.json").write_text(json.dumps(whole, indent=indent, sort_keys=True))
    saved = SavedGraph(run)
    assert saved.labels == list(labels)
    assert [[saved.labels[end] for end in edge] for edge in saved.ends()] == whole["edges"]
    assert saved.picked("ids", [0, 3, 8]) == [2**63, 2**63 + 3, 2**63 + 8]
    assert saved.picked("weights", [0]) == []
    read = {label: color for (label,), color in colors(run)}
    assert read == {str(label): color for label, color in run.coloring().items()}


@pytest.mark.parametrize(
    "edges", ["[[0,2]]}", "[[0,9]]}", "[[0,-1]]}", "[[0,1],[1", "3}", "[[0]]}"]
)
def test_a_damaged_graph_is_refused(edges, tmp_path):
    run = Scenario("path:n=3", "linial").run(tmp_path)
    (tmp_path / "graph.json").write_text('{"nodes":[0,1,3],"ids":[0,1,2],"edges":' + edges)
    with pytest.raises(InputError, match="damaged"):
        SavedGraph(run).ends()
