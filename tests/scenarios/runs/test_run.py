"""Scenario files, users' own programs, and repeats."""

import json
import shutil
from array import array
from pathlib import Path

import networkx as nx
import pytest

from actors import Faults
from algorithms import color
from scenarios import InputError, Run, Scenario

MINE = """
async def total(node):
    print("hello")
    node.broadcast((node.input or 0) + node.random.randrange(5))
    return sum((await node.round()).values())

async def broken(node):
    await node.round()
    node.log("before")
    return 1 / (node.id - 2)
"""

SCENARIO = """graph = "graph.txt"
algorithm = "kuhn"
seed = 3
ids = "shuffled"
compact = true

[parameters]
classes = 2
eps = 0.5

[lists]
"Zoë" = ["a", "b"]
007 = ["a", "b", 3]
x = ["b", "c"]
"""


def content(folder):
    run = Run(folder)
    return run.figures, run.coloring(), run.outputs(), list(run.log()), list(run.traffic())


@pytest.fixture
def saved(cli):
    Path("home").mkdir()
    Path("home/graph.txt").write_text("Zoë 007\n007 x\n", encoding="utf-8")
    return Path("home/scenario.toml")


def test_a_scenario_file_gives_the_same_as_python(cli, saved):
    saved.write_text(SCENARIO, encoding="utf-8")
    figures = cli("run home/scenario.toml --json --out run").json
    lists = {"Zoë": ["a", "b"], "007": ["a", "b", 3], "x": ["b", "c"]}
    options = {"seed": 3, "ids": "shuffled", "compact": True, "classes": 2, "eps": 0.5}
    result = color(nx.path_graph(lists), lists=lists, **options)
    assert (Run("run").coloring(), figures["bits"]) == (result.coloring, result.bits)
    overridden = cli("run home/scenario.toml -p classes=3 --model local --json").json
    assert (overridden["parameters"]["classes"], overridden["bit_limit"]) == (3, None)


@pytest.mark.parametrize(
    "form",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace("\n", "  \r\n\r\n\t").encode(),
        lambda text: text.replace("graph =", "Graph =").replace("kuhn", "Kuhn").encode(),
        lambda text: text.replace("[parameters]\nclasses", "[Parameters]\nCLASSES").encode(),
    ],
)
def test_ordinary_forms_of_a_scenario_file(cli, saved, form):
    saved.write_text(SCENARIO, encoding="utf-8")
    cli("run home/scenario.toml --out clean")
    saved.write_bytes(form(SCENARIO))
    cli("run home/scenario.toml --out other")
    assert content("other") == content("clean")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('graph = "karate"\nalgoritm = "kuhn"', "did you mean 'algorithm'"),
        ('graph = "karate"\nclasses = 2', "under [parameters]"),
        ('graph = "karate"\n[faults]\nlos = 0.1', "did you mean 'loss'"),
        ('graph = "karate"\n[faults]\nseed = 1', "above the first [table]"),
        ('graph = "karate"\n[faults]\ncuts = [1]', "[[u, v, round]]"),
        ('graph = "karate"\n[parameters]\nclases = 2', "did you mean classes"),
        ('graph = "karate"\nseed = "one"', "seed must be a whole number"),
        ('graph = "karate"\nformat_version = 2', "newer Roundwise"),
        ('graph = "karate"\nprogram = "x.py:f"\nalgorithm = "kuhn"', "no algorithm"),
        ('graph = "karate"\n[lists]\n0 = 5', "in place of a list"),
        ("seed = 1", "names no graph"),
        ("graph = karate", "line 1"),
    ],
)
def test_a_wrong_scenario_file_gets_a_suggestion(cli, text, message):
    Path("s.toml").write_text(text)
    assert message in cli("run s.toml", code=2).err


def test_faults_from_a_file_and_from_flags_agree(cli):
    faults = "[faults]\nloss = 0.3\ncuts = [[0, 1, 1]]\ncrashes = [[5, 2]]"
    Path("s.toml").write_text(f'graph = "queen:n=4"\n{faults}')
    summary = cli("run s.toml --out file", code=1).text
    cli("color queen:n=4 --loss 0.3 --cut 0,1@1 --crash 5@2 --out flags", code=1)
    assert content("file") == content("flags")
    assert "NOT verified" in summary and "0 -- 1" in summary and "1 uncolored (5)" in summary
    events = {record["event"] for record in Run("file").log()}
    assert {"crash", "link-cut", "message-lost"} <= events


def test_a_users_coroutine_runs_and_its_outputs_are_saved(cli):
    Path("mine.py").write_text(MINE)
    Path("in.json").write_text('{"0": 100}')
    reply = cli("run mine.py:total --graph path:n=3 --inputs in.json --json --out run")
    assert (reply.json["rounds"], reply.json["messages"], reply.json["bits"]) == (1, 4, 32)
    assert json.loads(Path("run/outputs.json").read_text()) == reply.json["outputs"]
    assert reply.json["outputs"]["1"] >= 100 and "hello" in reply.err
    assert Path(cli("report run").out.strip()).stat().st_size > 0


def test_a_failing_coroutine_shows_its_own_traceback_and_leaves_its_logs(cli):
    Path("mine.py").write_text(MINE)
    error = cli("run mine.py:broken --graph path:n=4 --out run", code=1).err
    assert 'mine.py", line 10, in broken' in error and "node 2, in round 2" in error
    assert error.count("File ") == 1
    assert Run("run").status == "failed" and "ZeroDivisionError" in Run("run").summary()
    assert [it["event"] for it in Run("run").log(2)] == ["before", "error"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("mine.py:totl --graph karate", "did you mean total"),
        ("mine.py:total", "--graph"),
        ("mine.py", "mine.py:total"),
        ("absent.py:f --graph karate", "no such file"),
        ("syntax.py:f --graph karate", "line 1"),
        ("mine.py:total --graph karate --inputs mine.py", "not valid JSON"),
        (".", "no run folder"),
    ],
)
def test_a_wrong_program_is_named(cli, arguments, message):
    Path("mine.py").write_text(MINE)
    Path("syntax.py").write_text("def f(:")
    assert message in cli(f"run {arguments}", code=2).err


def test_a_run_repeats_from_its_folder_alone(cli, saved):
    saved.write_text(SCENARIO, encoding="utf-8")
    Path("home/mine.py").write_text(MINE)
    Path("home/in.json").write_text('{"x": 9}')
    cli("run home/scenario.toml --out a")
    cli("run home/mine.py:total --graph home/graph.txt --inputs home/in.json --seed 4 --out b")
    graph = nx.relabel_nodes(nx.grid_2d_graph(3, 4), {(0, 0): 5, (0, 1): "5"})
    Scenario(graph, "random-trials", seed=2, faults=Faults(0.2, crashes={(2, 2): 2})).run("c")
    lists = {(u, v): [f"c{i}" for i in range(7)] for v, u in graph.edges}
    Scenario(graph, "edge", lists=lists, ids={v: 2**31 - i for i, v in enumerate(graph)}).run("d")
    shutil.rmtree("home")
    for name in "abcd":
        cli(f"run {name} --out again --overwrite", code=int(name == "c"))
        assert content("again") == content(name)


def test_what_cannot_be_repeated_says_so(cli, capsys):
    async def local(node):
        return node.input

    with pytest.raises(InputError, match="would not survive"):
        Scenario("path:n=2", program=local, inputs={0: (1, 2)}).run()
    assert Scenario("path:n=2", program=local).run("run").outputs() == {"0": None, "1": None}
    assert "no repeat is saved" in capsys.readouterr().err
    assert "cannot be repeated" in cli("run run", code=2).err


def test_outputs_are_saved_without_loss(cli):
    class Broken:
        def __repr__(self):
            raise KeyError

    async def program(node):
        return array("q", range(2000)), {1: "a", "1": "b"}, {3: 4}.keys(), 2**20000, Broken()

    *exact, broken = Scenario("path:n=1", program=program).run().outputs()["0"]
    assert exact == [list(range(2000)), {"1": "a", "1'": "b"}, [3], hex(2**20000)]
    assert "Broken" in broken


def test_a_round_too_large_for_json_fails_in_words(cli):
    Path("mine.py").write_text("async def f(node):\n    await node.sleep_until(2**20000)")
    reply = cli("run mine.py:f --graph path:n=1 --json", code=1)
    assert reply.json["status"] == "failed" and "about 2^20000" in reply.json["error"]


def test_colors_given_in_python_are_read_as_in_files(cli):
    run = Scenario("path:n=2", lists={0: ["1", "2"], 1: [1, "02"]}).run()
    assert (
        run.coloring()
        == {0: 1, 1: "02"}
        == {it["node"]: it["color"] for it in run.log(events="color")}
    )
    for colors, message in [([1, "1"], "1 distinct color"), (["", "a"], "empty name")]:
        with pytest.raises(InputError, match=message):
            Scenario("path:n=2", lists=dict.fromkeys([0, 1], colors)).run()


@pytest.mark.parametrize("field", [{"seed": None}, {"faults": None}, {"lists": [[1]]}])
def test_a_field_of_the_wrong_type_is_named(field):
    with pytest.raises(InputError, match=next(iter(field))):
        Scenario("karate", **field)


def test_options_override_a_repeat(cli):
    cli("color queen:n=5 --ids shuffled --bit-limit 64 --out first")
    assert cli("run first --seed 5 --model local --out second --json").json["bit_limit"] is None
    assert list(Run("first").graph()) != list(Run("second").graph())
