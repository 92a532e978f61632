"""Grids, entries with their own parameters, lists of seeds, the spread, and plots as files."""

import csv
import json
import re
from importlib import import_module
from pathlib import Path
from xml.etree import ElementTree

import pytest

from algorithms import color
from scenarios import InputError, compare, load_graph
from scenarios.report._comparison_plots import plot_files

MINE = """
async def hops(node, times=1, word=None):
    for _ in range(times):
        node.broadcast(word)
        await node.round()

async def stopped(node):
    if node.n > 5:
        raise KeyboardInterrupt

async def relay(node):
    if node.id:
        await node.receive()
    node.broadcast(None, [u for u in node.neighbors if u > node.id])
"""


@pytest.fixture(autouse=True)
def mine(cli):
    Path("mine.py").write_text(MINE)


def texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iterfind("{*}text")]


def test_two_sweeps_make_a_grid_with_plots_for_each_value_of_the_second(cli):
    command = "compare regular:n=8 --sweep d=2,3,4 --sweep n=10,12 -a mine.py:hops --out c"
    rows = cli(f"{command} --json").json["rows"]
    grid = [(d, n) for d in (2, 3, 4) for n in (10, 12)]
    assert [(row["max_degree"], row["nodes"]) for row in rows] == grid
    table = csv.DictReader(Path("c/comparison.csv").read_text().splitlines())
    assert [(int(row["sweep_d"]), int(row["sweep_n"])) for row in table] == grid
    svg = Path("c/plots/messages-n=12.svg").read_text()
    assert {"Messages, n=12", "d", "mine.py:hops"} <= set(texts(svg))
    assert re.findall(r"n=12: (\d+)</title>", svg) == ["24", "36", "48"] and "n=10" not in svg

    Path("c/plots/edited.svg").write_text("mine")
    cli("compare petersen -a mine.py:hops --out c --overwrite")
    figures = {"rounds", "active_rounds", "messages", "bits", "seconds"}
    assert {path.stem for path in Path("c/plots").iterdir()} == {*figures, "edited"}


def test_one_algorithm_appears_with_different_parameters(cli):
    entries = "kuhn,kuhn:schedule=tight,classes=4,kuhn:compact=true"
    rows = cli(f"compare queen:n=5 -a {entries} -p classes=2 --json").json["rows"][1:]
    own = [{}, {"schedule": "tight", "classes": 4}, {"compact": True}]
    graph = load_graph("queen:n=5").graph
    expected = [color(graph, **{"classes": 2} | options).rounds for options in own]
    assert [row["rounds"] for row in rows] == expected and len(set(expected)) == 3
    assert rows[1]["algorithm"] == "kuhn:schedule=tight,classes=4"


def test_one_program_appears_with_different_parameters(cli):
    entries = "mine.py:hops,mine.py:hops:times=3,word=[1,2]"
    rows = compare("path:n=2", ["mine.py:hops", "mine.py:hops:times=3,word=[1,2]"])
    assert [(row["rounds"], row["bits"]) for row in rows] == [(1, 16), (3, 144)]
    same = cli(f"compare path:n=2 -a {entries} --json").json["rows"]
    assert [row["bits"] for row in same] == [16, 144]


def test_listed_seeds_and_their_spread(cli):
    reply = cli("compare gnp:n=20,p=0.3 -a mine.py:hops --seeds 9,1,5 --out c")
    rows = json.loads(Path("c/comparison.json").read_text())["rows"]
    assert [row["seed"] for row in rows] == [9, 1, 5]
    sizes = (load_graph("gnp:n=20,p=0.3", seed=seed).graph.size() for seed in (9, 1, 5))
    least, median, most = sorted(2 * size for size in sizes)
    assert least < median < most
    for name, messages in (("hops", median), ("least", least), ("most", most)):
        assert f"{name} 1 1 {messages} " in reply.text
    assert f">{least} to {most}<" in Path("c/comparison.html").read_text(encoding="utf-8")
    assert [row["seed"] for row in compare("path:n=2", "mine.py:hops", seeds=[7])] == [7]


def rounds_plot(rounds, swept):
    rows = [
        {"graph": f"g{x}", "x": x, "algorithm": name, "rounds": value}
        for x in (2, 4)
        for name, values in rounds.items()
        for value in values
    ]
    return plot_files(rows, swept)["rounds.svg"]


def test_a_whisker_reaches_from_the_least_to_the_most():
    svg = rounds_plot({"a": [10, 100, 10_000], "low": [10], "high": [10_000]}, ["n"])
    ends = re.search(r'd="M[\d.]+ ([\d.]+)L[\d.]+ ([\d.]+)', svg).groups()
    marker = r'd="M[\d.]+ ([\d.]+)[^"]*" fill="[^"]*"><title>{} on'
    assert ends == tuple(re.search(marker.format(name), svg)[1] for name in ("low", "high"))


def test_ten_rounds_do_not_look_like_eleven():
    rounds = {"ten": [10], "eleven": [11], "many": [10**7]}
    lines = rounds_plot(rounds, ["n"])
    assert "10 < 11" in texts(lines)
    assert set(re.findall(r'dasharray="([^"]*)"', lines)) == {"none"}  # dashes mean equal
    assert {"10", "11"} <= set(texts(rounds_plot(rounds, [])))
    assert not any("<" in text for text in texts(rounds_plot({"a": [10], "b": [10]}, ["n"])))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--sweep n=3,4 --sweep n=5", "swept twice"),
        ("--sweep n=3,nan", "with numbers"),
        ("--seeds 0", "at least 1"),
        ("--seeds 1,x", "a count, or a list"),
        ("--seeds 1,1", "listed twice"),
        ("--seeds 1,2 --seed 3", "drop --seed"),
        ("-a kuhn:depth=2", "depth"),
        ("-a kuhn:r=0", "whole number"),
        ("-a kuhn:compact=maybe", "true or false"),
        ("-a mine.py:hops:time=2", "did you mean times"),
        ("--model async", "--synchronizer"),
        ("--loss 2", "probability"),
        ("--duplicate 0.1", "synchronizer"),
    ],
)
def test_what_is_refused_before_any_run(cli, arguments, cause):
    assert cause in cli(f"compare cycle:n=5 {arguments}", code=2).err
    assert not Path("runs").exists()


def test_an_interrupted_comparison_keeps_and_reports_what_it_has_finished(cli):
    reply = cli("compare path:n=5 path:n=6 path:n=7 -a mine.py:stopped --out c", code=130)
    assert "path:n=5" in reply.out and "path:n=6" not in reply.out
    assert "Interrupted. 1 of 3 runs had finished." in reply.err
    saved = json.loads(Path("c/comparison.json").read_text())
    assert [row["nodes"] for row in saved["rows"]] == [5] and saved["unfinished"] == 2
    assert "after 1 of 3 runs" in Path("c/comparison.html").read_text(encoding="utf-8")
    with pytest.raises(KeyboardInterrupt) as caught:
        compare(["path:n=5", "path:n=6"], "mine.py:stopped")
    assert [row["nodes"] for row in caught.value.rows] == [5]


def test_the_asynchronous_model_has_time_and_chains_in_place_of_rounds(cli):
    reply = cli("compare path --sweep n=3,6 -a mine.py:relay --model async --out c")
    rows = json.loads(Path("c/comparison.json").read_text())["rows"]
    assert [(row["rounds"], row["longest_chain"]) for row in rows] == [(None, 2), (None, 5)]
    assert all(0 < row["time"] <= row["longest_chain"] for row in rows)
    assert "Time Chain" in reply.text and "Rounds" not in reply.out
    assert Path("c/plots/time.svg").exists() and not Path("c/plots/rounds.svg").exists()


def test_the_synchronizer_adds_time_and_frames_to_the_same_rounds(cli):
    command = "compare cycle:n=5 -a kuhn-quick,mine.py:hops --json"
    under_barrier = cli(command).json["rows"][1:]
    rows = cli(f"{command} --synchronizer --loss 0.3 --max-delay 3").json["rows"][1:]
    for row, expected in zip(rows, under_barrier, strict=True):
        assert (row["rounds"], row["bits"]) == (expected["rounds"], expected["bits"])
        assert row["frames"] > row["messages"] and row["time"] > 0


def test_the_stabilizing_coloring_takes_part(cli):
    rows = cli("compare karate -a stabilizing,kuhn-quick --compact --json").json["rows"]
    assert all(row["verified"] for row in rows)
    assert rows[1]["rounds"] == color(load_graph("karate").graph, "stabilizing").rounds


def test_compare_keeps_its_released_place():
    assert import_module("scenarios.checking").compare is compare


def test_seeds_are_integers():
    with pytest.raises(InputError, match="list of integers"):
        compare("petersen", seeds=[0.5])
