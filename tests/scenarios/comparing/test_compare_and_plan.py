import csv
import json
from pathlib import Path

import networkx as nx
import pytest

from algorithms import CATALOG, color, plan
from scenarios import load_graph


def test_compare_runs_every_cell_and_writes_three_forms(cli):
    arguments = "petersen gnp:n=20,p=0.4 -a kuhn,random-trials --seeds 2 --seed 5 -p classes=2"
    rows = cli(f"compare {arguments} --json --out c").json["rows"]
    assert [row["algorithm"] for row in rows] == ["greedy", "kuhn", "random-trials"] * 4
    for row in rows:
        graph = load_graph(row["graph"], seed=row["seed"]).graph
        if row["algorithm"] == "greedy":
            assert row["colors"] == len(set(nx.greedy_color(graph).values()))
        else:
            options = {"classes": 2} if row["algorithm"] == "kuhn" else {}
            it = color(graph, row["algorithm"], seed=row["seed"], **options)
            assert (row["colors"], row["rounds"], row["bits"]) == (it.colors, it.rounds, it.bits)
    assert json.loads(Path("c/comparison.json").read_text())["rows"] == rows
    table = list(csv.DictReader(Path("c/comparison.csv").read_text().splitlines()))
    assert [int(row["colors"]) for row in table] == [row["colors"] for row in rows]
    assert "random-trials" in Path("c/comparison.html").read_text(encoding="utf-8")
    assert "--overwrite" in cli("compare petersen --out c", code=2).err


def test_a_failing_cell_loses_no_other(cli):
    reply = cli("compare complete:n=4 petersen -a delta,kuhn --json", code=1)
    assert [row["verified"] for row in reply.json["rows"]] == [True, False, True, True, True, True]
    assert "delta on complete:n=4" in reply.err
    assert "1 of 1 FAILED" in cli("compare absent.col petersen -a kuhn", code=2).out


def test_a_sweep(cli):
    rows = cli("compare regular:n=20,d=9 --sweep d=2,4 -a kuhn-quick --json").json["rows"]
    assert [(row["x"], row["max_degree"]) for row in rows] == [(2, 2), (2, 2), (4, 4), (4, 4)]


@pytest.mark.parametrize(
    "arguments",
    ["-a nothing", "-p theta=2", "-p r=0", "--model x", "--sweep d", "karate --sweep d=1"],
)
def test_compare_refuses_bad_input_before_it_runs(cli, arguments):
    assert cli(f"compare petersen {arguments}", code=2).err.count("\n") == 1
    assert not Path("runs").exists()


@pytest.mark.parametrize("name", [name for name, it in CATALOG.items() if it.deterministic])
def test_the_plan_is_the_schedule_that_the_nodes_follow(name):
    schedule = plan(name, 60, 4, best_r=True)
    result = color(nx.random_regular_graph(4, 60, seed=1), name, **schedule.parameters)
    assert result.rounds <= result.round_bound == schedule.rounds
    lengths = dict(schedule.phases)
    assert all(phase.rounds <= lengths[phase.name] for phase in result.phases)
    assert all(phase.rounds == lengths[phase.name] for phase in result.phases[:-1])


def test_the_best_r_is_the_best():
    lengths = [plan("kuhn", 2**80, 2**40, r=r).rounds for r in range(1, 42)]
    assert plan("kuhn", 2**80, 2**40, best_r=True).rounds == min(lengths) < lengths[0]


def test_plan_for_astronomical_sizes_finds_the_crossover(cli):
    answer = cli("plan --nodes 2^200 --max-degree 2^100 --json").json
    rounds = {it["algorithm"]: it["rounds"] for it in answer["schedules"]}
    assert rounds["kuhn"] < 2**100 < rounds["additive-group"] < rounds["kuhn-wattenhofer"]
    assert all(sum(p["rounds"] for p in it["phases"]) == it["rounds"] for it in answer["schedules"])
    assert answer["crossover_degree"] == 2**75


def test_plan_in_words(cli):
    text = cli("plan --nodes 1e3 --max-degree 16").text
    assert "stage 1-5: recursion" in text and "at no Δ" in text
    for sizes in ("x --max-degree 1", "5 --max-degree 5", "9^999 --max-degree 1"):
        cli(f"plan --nodes {sizes}", code=2)
    assert "randomized" in cli("plan --nodes 9 --max-degree 2 -a random-trials", code=2).err
