"""`compare` with programs of one's own, and from Python."""

import json
from functools import partial
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

from scenarios import InputError, compare
from scenarios.comparing._medians import summarize
from scenarios.ready.bellman_ford import bellman_ford
from scenarios.runs import run

MINE = """
print("loading")

async def byId(node, Shift=0):
    print("noise")
    node.broadcast(node.id + Shift)
    return node.id

async def zero(node):
    return 0
"""


def test_programs_stand_beside_algorithms_and_share_the_parameters(cli):
    Path("Mine.py").write_text(MINE)
    command = "compare petersen -a Mine.py:byId,Mine.py:zero,KUHN -p Shift=1000 -p classes=2"
    reply = cli(f"{command} --check coloring --json", code=1)
    _, mine, wrong, kuhn = reply.json["rows"]
    assert (mine["colors"], mine["verified"], mine["max_message_bits"]) == (10, True, 24)
    assert not wrong["verified"] and "both have the color 0" in wrong["error"]
    assert (kuhn["algorithm"], kuhn["verified"]) == ("kuhn", True)
    assert "were not checked" in cli(command).text


@pytest.mark.parametrize(
    "arguments",
    [
        "-a Mine.py:absent",
        "-a Mine.py",
        "-a Mine.py:zero -p Shift=1",
        "-a Mine.py:zero --check nothing",
        "-a Mine.py:zero --check distances",
        "-a Mine.py:zero --inputs absent.json",
        "-a Mine.py:zero --inputs Mine.py",
        "-a kuhn --check mis",
    ],
)
def test_bad_input_is_refused_before_any_run(cli, arguments):
    Path("Mine.py").write_text(MINE)
    assert "error: " in cli(f"compare petersen {arguments}", code=2).err
    assert not Path("runs").exists()


def test_rows_go_into_pandas_and_nothing_is_written(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    graphs = [nx.path_graph(4), nx.path_graph(6)]
    for graph in graphs:
        nx.set_edge_attributes(graph, 200, "km")
    known = {"inputs": {0: True}, "weight": "km"}
    programs = [bellman_ford, partial(bellman_ford)]
    table = pd.DataFrame(compare(graphs, programs, check="distances", seeds=2, **known))
    assert list(table["algorithm"][:2]) == ["bellman_ford", "bellman_ford (2)"]
    assert table["verified"].all() and not any(tmp_path.iterdir())
    bits = {f"graph {i + 1}": run(it, bellman_ford, **known).bits for i, it in enumerate(graphs)}
    assert table.groupby("graph")["bits"].median().to_dict() == bits


def test_names_inputs_by_function_and_a_folder(tmp_path):
    rows = compare(
        {"ring": "cycle:n=5"},
        {"mine": bellman_ford},
        inputs=lambda graph: {max(graph): True},
        check=lambda graph, outputs: outputs == {4: 0, 0: 1, 1: 2, 2: 3, 3: 4},
        directed=True,
        out=tmp_path / "c",
    )
    assert [(it["graph"], it["algorithm"], it["verified"]) for it in rows] == [
        ("ring", "mine", True)
    ]
    assert json.loads((tmp_path / "c" / "comparison.json").read_text())["rows"] == rows
    with pytest.raises(InputError):
        compare("absent.col")


def test_the_terminal_and_the_page_give_the_same_median(cli):
    reply = cli("compare gnp:n=40,p=0.3 -a random-trials --seeds 2 --out c")
    rows = json.loads(Path("c/comparison.json").read_text())["rows"]
    low, high = sorted(row["bits"] for row in rows if row["bits"])
    assert low < high and f"{low:,}" in reply.out
    assert f">{low:,}<" in Path("c/comparison.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["kuhn-wattenhofer", "some/long/folder/of/mine.py:my_function"])
def test_the_table_fits_80_columns_in_one_piece(name, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    figures = {"colors": 502, "rounds": 87_091_000, "active_rounds": 1_234, "seconds": 12.5}
    figures |= {"messages": 12_345_678, "bits": 123_456_789, "error": None, "verified": True}
    text = summarize([{"graph": "regular:n=100000,d=64", "algorithm": name, **figures}])
    assert max(map(len, text.splitlines())) <= 80
    assert name in text and "\n\n" not in text and "123,456,789" in text


def test_a_failure_names_its_seeds_unless_all_fail(cli, tmp_path):
    (tmp_path / "coin.py").write_text("async def toss(node):\n    return node.random.random() < .5")
    result = cli("compare path:n=1 -a coin.py:toss --check mis --seeds 6 --json", code=1)
    failed = [str(it["seed"]) for it in result.json["rows"] if it["error"]]
    assert 0 < len(failed) < 6 and f"(seed {', '.join(failed)}):" in result.err
    alone = cli(f"compare path:n=1 -a coin.py:toss --check mis --seed {failed[0]}", code=1)
    assert "(seed" not in alone.err
