import json
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

from algorithms import CATALOG, color


def test_json_has_the_emulators_figures_and_the_folder_the_coloring(cli):
    figures = cli("color petersen --json --out run").json
    result = color(nx.petersen_graph())
    for key in ("rounds", "active_rounds", "round_bound", "messages", "bits", "max_message_bits"):
        assert figures[key] == getattr(result, key) > 0
    assert (figures["nodes"], figures["edges"], figures["max_degree"]) == (10, 15, 3)
    assert (figures["algorithm"], figures["bit_limit"], figures["verified"]) == ("kuhn", 96, True)
    assert (figures["colors"], figures["recursion_edges"]) == (result.colors, [0])
    rows = Path("run/coloring.csv").read_text().split()
    assert rows == ["node,color", *(f"{v},{c}" for v, c in result.coloring.items())]
    record = json.loads(Path("run/run.json").read_text())
    assert (record["format_version"], record["status"]) == (1, "done")
    assert record["figures"].items() <= figures.items()


def test_the_summary_says_whether_the_recursion_worked(cli):
    idle = cli("color queen:n=6").text
    assert "had nothing to do" in idle and "Only active rounds carry messages" in idle
    assert "level 1 saw" in cli("color queen:n=6 -p classes=4").text


def test_the_summary_names_who_was_left_out(cli):
    Path("lists.json").write_text('{"0": [1], "1": [1]}')
    text = cli("color path:n=2 -a recursive-list --lists lists.json --out run").text
    assert "proper but partial" in text and "Left out 1 node: " in text
    cli("verify path:n=2 run", code=1)


@pytest.mark.parametrize(("text", "colors"), [("p edge 0 0", 0), ("p edge 3 0", 1)])
def test_graphs_without_edges(cli, text, colors):
    Path("g.col").write_text(text)
    assert cli("color g.col --json").json["colors"] == colors
    cli("verify g.col runs/latest/coloring.csv")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("missing.col", "missing.col"),
        ("bad.col", "line 2"),
        ("path:n=2 --lists short.json", "node 0 has a list of 1"),
        ("path:n=2 -a khun", "did you mean kuhn"),
        ("path:n=2 -p r", "KEY=VALUE"),
        ("path:n=2 -p seed=1", "no parameter"),
        ("path:n=2 -p inputs=1", "no parameter"),
        ("path:n=2 --model congested", "'congest', 'local' or 'async'"),
        ("path:n=2 --bit-limit 0", "at least 1"),
        ("path:n=2 --jitter -1", "seconds"),
        ("path:n=2 --trace all", "none, events or messages"),
        ("path:n=2 --ids sorted", "natural"),
        ("path:n=2 --loss 2", "probability"),
        ("path:n=2 --crash 7@1", "no node '7'"),
        ("path:n=2 --crash 1", "NODE@ROUND"),
        ("path:n=3 --cut 0,2@1", "not neighbors"),
        ("path:n=2 --export x.png", "x.png"),
        ("path:n=2 --out bad.col", "cannot be a run folder"),
    ],
)
def test_bad_input_gets_one_line_and_leaves_no_folder(cli, arguments, message):
    Path("bad.col").write_text("p edge 2 1\ne 1 x\n")
    Path("short.json").write_text('{"0": [0], "1": [0]}')
    reply = cli(f"color {arguments}", code=2)
    assert reply.out == "" and reply.err.count("\n") == 1 and message in reply.err
    assert not Path("runs").exists()


def test_verify_judges_any_coloring(cli):
    Path("mine.csv").write_text("node,color\n0,red\n1,red\n2,blue\n")
    assert "1 conflict (0 -- 1)" in cli("verify path:n=3 mine.csv", code=1).out
    Path("mine.csv").write_text("node,color\n0,red\n1,green\n2,blue\n")
    assert cli("verify path:n=3 mine.csv --json").json["colors"] == 3
    cli("verify path:n=3 mine.csv --max-colors 2", code=1)
    Path("lists.json").write_text('{"0": ["red"], "1": ["red"], "2": ["blue"]}')
    assert cli("verify path:n=3 mine.csv --lists lists.json --json", code=1).json[
        "outside_list"
    ] == [1]


def test_info_tells_once_what_was_dropped(cli):
    Path("g.txt").write_text("1 1\n1 2\n")
    reply = cli("info g.txt --json")
    assert (reply.json["nodes"], reply.json["edges"], reply.json["max_degree"]) == (2, 1, 1)
    assert reply.err.count("self-loop") == cli("color g.txt").err.count("self-loop") == 1


def test_export(cli):
    cli("color cycle:n=5 --export colored.graphml")
    colors = nx.get_node_attributes(nx.read_graphml("colored.graphml"), "color")
    assert list(colors.values()) == list(color(nx.cycle_graph(5)).coloring.values())
    assert "exists" in cli("color colored.graphml --export colored.graphml", code=2).err


def test_list_shows_the_whole_catalog(cli):
    assert [entry["name"] for entry in cli("list --json").json["algorithms"]] == list(CATALOG)
    assert all(f"  {name}: " in cli("list").out for name in CATALOG)


def test_a_file_is_colored_without_networkx(tmp_path):
    (tmp_path / "edges.txt").write_text("a b\nb c\n")
    command = [sys.executable, "-X", "importtime", "-m", "roundwise", "color", "edges.txt"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "verified" in done.stdout and "numpy" in done.stderr and " networkx" not in done.stderr


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "scenarios", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported and "Commands" in done.stdout
    assert not imported & {"networkx", "trio", "rich", "jinja2"}
