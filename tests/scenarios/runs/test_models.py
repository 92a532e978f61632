"""Every model gets the same folder, logs, summary and repeat."""

from pathlib import Path

import pytest

import roundwise
from scenarios import Run
from tests.actors.transports import needs_mpi

MINE = """
from roundwise import Rule

async def hello(node):
    node.broadcast(node.id)
    return [(await node.receive())[0] for _ in node.neighbors]

def far_first(sender, receiver, number):
    return 9 - sender

async def largest(node):
    node.broadcast(node.id)
    return max((await node.round()).values())

class Mis(Rule):
    states = (False, True)
    check = "mis"

    def step(self, node, state, heard):
        return not any(theirs for id, theirs in heard.items() if id > node.id)
"""


@pytest.fixture(autouse=True)
def mine(cli):
    Path("mine.py").write_text(MINE)


def same_again(cli, folder):
    cli(f"run {folder} --out again")
    first, again = Run(folder), Run("again")
    return (first.figures, list(first.log())) == (again.figures, list(again.log()))


def test_an_asynchronous_run_logs_both_times_and_has_no_rounds(cli):
    command = "run mine.py:hello --graph path:n=3 --model async --delays mine.py:far_first --out a"
    summary = cli(command).text
    assert "Time 1.0, in units of the longest delay (9 ticks)" in summary
    assert "Rounds" not in summary
    run = Run("a")
    assert run.outputs()["1"] == [2, 0]
    times = [(it["round"], it.get("arrives"), it.get("sent")) for it in run.log(0) if "bits" in it]
    assert times == [(0, 9, None), (8, None, 0)]
    assert cli("logs a --node 0").out.startswith("time ")
    Path("mine.py").unlink()
    assert same_again(cli, "a")


def test_a_table_of_delays_is_saved_and_a_copy_is_received_but_not_sent(cli):
    Path("s.toml").write_text(
        'graph = "path:n=3"\nprogram = "mine.py:hello"\nmodel = "async"\n'
        "delays = [[0, 1, 1, [1, 2]], [2, 1, 1, 5]]\n"
    )
    assert cli("run s.toml --out a --json").json["outputs"]["1"] == [0, 0]
    run = Run("a")
    assert len(list(run.log(events="send"))) == run.figures["messages"] == 4
    assert [it.get("duplicate") for it in run.log(1, events="receive")] == [None, True]
    assert same_again(cli, "a")


@needs_mpi
@pytest.mark.slow
def test_ranks_log_an_asynchronous_run_as_one_process_does(cli):
    Path("ring.txt").write_text("".join(f"{v} {(v + 1) % 9}\n" for v in range(9)))
    command = "run mine.py:hello --graph ring.txt --model async --duplicate 0.3"
    cli(f"{command} --out one")
    assert "whole graph" not in cli(f"{command} --workers 2 --out two").err
    assert list(Run("one").log()) == list(Run("two").log())
    assert Run("one").figures == Run("two").figures


@pytest.mark.parametrize(
    "what", ["color karate -a rounding-quick", "run mine.py:largest --graph karate"]
)
def test_the_synchronizer_keeps_the_barriers_figures(cli, what):
    barrier = cli(f"{what} --json").json
    assert "frames" in cli(f"{what} --synchronizer --loss 0.3 --duplicate 0.1 --out a").text
    figures = Run("a").figures
    assert figures["network"]["lost"] > 0 and "network" not in barrier
    assert all(figures[key] == barrier[key] for key in ("rounds", "messages", "bits"))
    assert same_again(cli, "a")


def test_a_rule_follows_its_events_and_is_repeated(cli):
    command = "run mine.py:Mis --graph path:n=4 --link 1,3@8 --corrupt all@20 --join new@30 --out a"
    assert "verified: a maximal independent set" in cli(command).text
    run = Run("a")
    assert run.figures["ended"] == "rest" and len(run.figures["events"]) == 4
    assert run.outputs() == {"0": True, "1": False, "2": False, "3": True, "new": True}
    assert same_again(cli, "a")
    assert "judged in every round" in cli("verify a", code=2).err


def test_a_mended_coloring_is_verified_and_exported_on_its_last_graph(cli):
    cli("color path:n=4 -a stabilizing --unlink 0,1@9 --leave 3@9 --out a --export last.graphml")
    assert "3 nodes" in cli("verify a").text
    assert list(roundwise.load_graph("last.graphml").graph.edges) == [(1, 2)]


@pytest.mark.parametrize("what", ["color karate", "run mine.py:largest --graph karate"])
def test_events_for_a_coroutine_point_to_rules(cli, what):
    assert "roundwise.Rule" in cli(f"{what} --corrupt all@3", code=2).err


def test_schedules_are_those_of_the_barrier(cli):
    command = "run mine.py:largest --graph karate --synchronizer --schedules 3 --loss 0.2"
    assert "under the barrier" in cli(command, code=2).err


def test_a_node_that_joins_a_map_gets_a_place(cli):
    Path("points.csv").write_text("name,x,y\na,0,0\nb,4,2\n")
    cli("color points.csv --range 5 -a stabilizing --join new@7 --out a")
    assert Run("a").graph().nodes["new"]["pos"] == (2, 1)


def test_times_may_be_any_size(cli):
    Path("slow.py").write_text(
        "async def relay(node):\n    for _ in range(2):\n"
        "        node.broadcast(0)\n        await node.receive()\n"
    )
    cli(f"run slow.py:relay --graph path:n=2 --model async --max-delay {10**23} --out a")
    assert max(it["sent"] for it in Run("a").log(events="receive")) > 2**63
    assert "no message was sent" in cli("run mine.py:hello --graph path:n=1 --model async").text
