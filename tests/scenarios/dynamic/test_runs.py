"""Rules as users run them: commands, folders, explanations and the ready scenarios."""

import json
from importlib import import_module
from pathlib import Path

import pytest

import roundwise
from roundwise import Scenario, Script

RULES = """
from roundwise import Rule

class Flood(Rule):
    def __init__(self, top=3):
        self.states = [(it, "x") for it in range(top + 1)]

    def step(self, node, state, heard):
        return max([state, *heard.values()])

async def coroutine(node):
    return 0
"""


@pytest.fixture
def mine(cli):
    Path("mine.py").write_text(RULES)


def test_events_from_flags_are_told_repeated_and_verified_on_the_last_graph(cli):
    events = (
        "--unlink 0,1@5 --link 0,2@5 --join new@12 --link new,0@12 --leave 3@20 --corrupt all@30"
    )
    told = cli(f"color cycle:n=5 -a stabilizing {events} --out first").text
    assert "round 12, node new joins, link new -- 0 comes: right after 1 round; 0 outputs" in told
    assert "at rest in round" in told and "verified" in told
    cli("run first --out again")
    for name in ("coloring.csv", "history.jsonl", "script.json"):
        assert Path("first", name).read_text() == Path("again", name).read_text()
    assert "5 nodes" in cli("verify first").text
    lines = map(json.loads, Path("first/history.jsonl").read_text().splitlines())
    assert [it["round"] for it in lines if "left" in it] == [0, 20]


def test_a_rule_from_a_file_takes_parameters_and_given_states(cli, mine):
    script = Script().corrupt(0, at=4, state=(7, "x"))
    Scenario("path:n=3", program="mine.py:Flood", parameters={"top": 9}, script=script).run("first")
    assert cli("run first --json").json["outputs"] == {v: [7, "x"] for v in "012"}
    Path("events.json").write_text('{"events": [[2, "corrupt", "1", [2, "y"]], [3, "leave", 0]]}')
    reply = cli("run mine.py:Flood --graph path:n=3 --script events.json --json")
    assert reply.json["outputs"] == {"0": None, "1": [2, "y"], "2": [2, "y"]}


@pytest.mark.parametrize("command", ["run mine.py:coroutine --graph karate", "color karate"])
def test_a_coroutine_with_events_is_pointed_to_rules(cli, mine, command):
    assert "roundwise.Rule" in cli(f"{command} --corrupt 0@3", code=2).err


def test_an_impossible_event_leaves_no_folder(cli):
    error = cli("color path:n=3 -a stabilizing --link 0,1@3 --out none", code=2).err
    assert "there already" in error and not Path("none").exists()


def test_explanations_are_in_the_users_colors(cli):
    previous = {0: "red", 1: "blue", 2: "red"}
    colors = ["red", "blue", "green"]
    Scenario("path:n=3", "stabilizing", colors=colors, previous=previous, link=["0,2@4"]).run("out")
    told = cli("logs out --node 0 --explain").text
    assert "From round 4 on, it has a link to node 2" in told
    assert "round 4 Node 2 has told color red too" in told
    assert "round 5 It has no color, and takes the lowest that no neighbor has told: green" in told


def test_the_front_door_moves_nodes():
    result = roundwise.color("unit-disk:n=20,d=4", "stabilizing", waypoints=20, speed=0.1)
    assert result.verified and result.rounds > 20 and max(result.history.wrong_by_round()[8:]) > 0


@pytest.mark.parametrize(
    ("name", "ended"),
    [
        pytest.param("moving_radios", "rest", marks=pytest.mark.slow),
        ("stabilizing_mis", "rest"),
        ("token_ring", "limit"),
    ],
)
def test_ready_scenarios_recover_from_harm(cli, name, ended):
    run = import_module(f"scenarios.ready.{name}").scenario.run("out")
    figures = run.record["figures"]
    assert (run.status, figures["ended"]) == ("done", ended)
    assert any(it["rounds"] and it["changed"] for it in figures["events"][1:])


def test_a_failed_run_keeps_the_changes_for_its_replay(cli, mine):
    Path("bad.json").write_text(
        '{"events": [[2, "link", 0, 2], [4, "corrupt", 0, 5], [9, "leave", 0]]}'
    )
    reply = cli("run mine.py:Flood --graph path:n=3 --script bad.json --out out", code=1)
    assert "TypeError" in reply.err
    lines = list(map(json.loads, Path("out/history.jsonl").read_text().splitlines()))
    assert lines == [{"round": 2, "up": [[0, 2]]}, {"round": 4, "corrupted": [0]}]
    cli("report out")
