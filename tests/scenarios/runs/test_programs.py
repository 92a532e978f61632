"""A user's program with a check, parameters, weights, directions and other IDs."""

import json
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import networkx as nx
import pytest

import roundwise
from scenarios import InputError, ReadOptions, Run, Scenario, load_graph, load_scenario
from scenarios.folders._typed_json import ExactInputs

MINE = """
import enum

class State(enum.Enum):
    IN = "in"
    OUT = "out"

async def pairs(node):
    return node.id ^ 1

async def only_port(node):
    return 0

async def every(node, step=2):
    return node.id % step == 0

async def own_id(node):
    return node.id

async def echo(node, Hops, name="", more=None):
    return [Hops, name, more, type(more).__name__]

async def states(node):
    return State.OUT if node.id % 2 else State.IN

def alternating(graph, outputs):
    return all({outputs[u], outputs[v]} == {State.IN, State.OUT} for u, v in graph.edges)

async def outgoing(node):
    return sum(node.weights[it] for it in node.successors)

def sums(graph, outputs):
    return all(outputs == dict(graph.out_degree(weight=it)) for it in ("weight", "cost"))

async def chatty(node):
    node.send(node.neighbors[0], "x" * 40 * node.id)
    await node.round()
    return 1 // node.id

tickets = []

async def ticket(node):
    tickets.append(node.id)
    return len(tickets) % node.n
"""

needs_mpi = pytest.mark.skipif(not find_spec("mpi4py"), reason="needs the extra mpi")
ON_WORKERS = pytest.param(2, marks=[needs_mpi, pytest.mark.slow])


@pytest.fixture(autouse=True)
def files(cli):
    Path("mine.py").write_text(MINE)
    Path("p.col").write_text("p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n")
    Path("w.csv").write_text("source,target,cost\nx,y,2.5\ny,z,3\n")


def test_a_wrong_result_names_the_guilty_by_label(cli):
    reply = cli("run mine.py:every --graph p.col --check mis -p step=1 --json --out run", code=1)
    verdict = reply.json["verdict"]
    assert (reply.json["check"], reply.json["verified"]) == ("mis", False)
    assert verdict["edges"] == {"count": 3, "first": [[1, 2], [2, 3], [3, 4]]}
    assert reply.json["outputs"] == Run("run").outputs() == dict.fromkeys("1234", True)
    assert (Run("run").status, Run("run").coloring()) == ("failed", None)
    assert "3 edges at fault: 1 -- 2, 2 -- 3, 3 -- 4" in cli("run run", code=1).text
    assert cli("verify run --json", code=1).json["edges"] == verdict["edges"]["first"]
    assert "verified: a maximal independent set" in cli("run run -p step=2").text
    cli("verify run --check vertex-cover")


def test_max_colors_bounds_a_programs_coloring(cli):
    cli("run mine.py:own_id --graph p.col --check coloring --max-colors 3 --out run", code=1)
    cli("verify run", code=1)
    assert "with at most 4 colors" in cli("verify p.col run --max-colors 4").out
    cli("run run --check leader", code=1)


def test_outputs_that_name_nodes_are_shown_as_labels(cli):
    checked = cli("run mine.py:pairs --graph p.col --check matching --out run")
    assert "1: 2, 2: 1, 3: 4, 4: 3" in checked.text
    assert Run("run").outputs() == {"1": 1, "2": 0, "3": 3, "4": 2}
    assert "halt  output=1 names=2" in cli("logs run --node 1").out
    assert "IDs, not labels: node 1 has the ID 0" in cli("run mine.py:pairs --graph p.col").text
    assert "IDs, not labels" in cli("logs runs/latest").err
    assert "IDs" not in cli("run mine.py:pairs --graph path:n=4").text
    assert "IDs" not in cli("run mine.py:every --graph p.col").text


def test_ports_and_random_ids_are_repeated_and_verified(cli):
    Path("two.txt").write_text("a c\nb d\n")
    reply = cli("run mine.py:only_port --graph two.txt --ids ports --check matching --out ports")
    for summary in (reply.text, cli("run ports").text):
        assert 'a: "c", b: "d", c: "a", d: "b"' in summary
    cli("verify two.txt ports")
    assert "port numbers, not labels" in cli("run mine.py:only_port --graph p.col --ids ports").text
    ids = cli("run mine.py:own_id --graph p.col --ids random --json --out ids").json["outputs"]
    assert cli("run ids --json").json["outputs"] == ids
    assert cli("run ids --json --seed 1").json["outputs"] != ids
    assert {str(label): id for label, id in Run("ids").ids().items()} == ids


def test_parameters_are_keyword_arguments(cli):
    given = "-p Hops=5 -p name=Ann -p more=(1,.5)"
    reply = cli(f"run mine.py:echo --graph path:n=1 --json --out run {given}")
    assert reply.json["outputs"] == {"0": [5, "Ann", [1, 0.5], "tuple"]}
    assert cli("run run --json").json["outputs"] == reply.json["outputs"]
    assert cli("run run --json -p more=[1]").json["outputs"]["0"] == [5, "Ann", [1], "list"]
    assert (
        Scenario("path:n=1", program="mine.py:echo", parameters={"Hops": len}).run("odd").outputs()
    )
    assert "objects as parameters" in cli("run odd", code=2).err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("mine.py:echo -p hops=1", "no parameter 'hops'; did you mean Hops?"),
        ("mine.py:echo", "needs the parameter Hops"),
        ("mine.py:pairs -p node=1", "it has none"),
        ("mine.py:pairs --check matchng", "did you mean matching"),
        ("mine.py:pairs --check mine.py", "FILE.py:FUNCTION"),
        ("mine.py:pairs --check mine.py:sum", "did you mean sums"),
        ("mine.py:pairs --check mine.py:pairs", "plain function"),
        ("mine.py:pairs --check distances", "no inputs"),
        ("mine.py:pairs --max-colors 3", "add --check coloring"),
        ("mine.py:pairs --check mis --max-colors 3", "goes with the problem coloring"),
        ("mine.py:pairs --distance 2", "no distance"),
        ("mine.py:pairs --export out.csv", "use --json"),
        ("mine.py:pairs --schedules 1", "schedules"),
        ("mine.py:pairs --weight price", "price"),
    ],
)
def test_what_does_not_fit_is_refused_before_a_folder_is_made(cli, arguments, message):
    assert message in cli(f"run {arguments} --graph w.csv", code=2).err
    assert not Path("runs").exists()


@pytest.mark.parametrize("workers", [1, ON_WORKERS])
def test_a_scenario_file_repeats_with_weights_directions_and_its_checker(cli, workers):
    os.mkdir("home")
    for name, copy in (("mine.py", "mine.py"), ("mine.py", "judge.py"), ("w.csv", "w.csv")):
        Path("home", copy).write_text(f"# {copy}\n" * (name == "mine.py") + Path(name).read_text())
    Path("home/s.toml").write_text(
        'graph = "w.csv"\nprogram = "mine.py:outgoing"\ncheck = "judge.py:sums"\n'
        'weight = "cost"\ndirected = true\n'
    )
    first = cli("run home/s.toml --json --out run").json
    assert (first["outputs"], first["verified"]) == ({"x": 2.5, "y": 3, "z": 0}, True)
    shutil.rmtree("home")
    again = cli(f"run run --json --out again --workers {workers}").json
    assert again | {"folder": "run", "reading": first["reading"]} == first
    assert cli("verify again").out == "Verified: accepted by sums.\n"
    assert cli("verify w.csv run").text == f"Verified: accepted by sums. Read as {first['reading']}"
    Path("other.csv").write_text("source,target,cost\nx,y,1\ny,z,3\n")
    cli("verify other.csv run", code=1)
    assert list(Run("run").network().edges(data="weight")) == [("x", "y", 2.5), ("y", "z", 3)]
    assert Run("run").graph().has_edge("y", "x")


def test_weights_that_are_left_out_are_named_and_cannot_be_made_up(cli):
    reply = cli("run mine.py:outgoing --graph w.csv --json --out run")
    assert "--weight 'cost'" in reply.err and reply.json["outputs"] == {"x": 1, "y": 2, "z": 1}
    assert "weight" not in cli("color w.csv").err
    assert "without the weights 'cost'" in cli("run run --weight cost", code=2).err
    assert "without directions" in cli("run run --directed", code=2).err
    assert cli("run run --graph w.csv --weight cost --json").json["outputs"]["y"] == 5.5
    assert "name one" in cli("verify run", code=2).err
    assert "no node 'x'" in cli("verify p.col run --check mis", code=2).err
    with pytest.raises(InputError, match="program of your own"):
        Scenario("w.csv", weight="cost").run()


def test_weights_and_directions_from_python(capsys):
    async def outgoing(node):
        return sum(node.weights[it] for it in node.successors)

    expected = {"x": 2.5, "y": 3, "z": 0}
    options = {"weight": "cost", "directed": True}
    own = nx.MultiDiGraph([("x", "y", {"cost": 2.5}), ("y", "z", {"cost": 3})])
    for graph in ("w.csv", load_graph("w.csv", ReadOptions(**options)), own):
        assert roundwise.run(graph, outgoing, **options).outputs == expected
        assert Scenario(graph, program=outgoing, **options).run().outputs() == expected
    assert "left out" not in capsys.readouterr().err
    roundwise.run("w.csv", outgoing)
    assert "left out" in capsys.readouterr().err
    Scenario(nx.MultiGraph([(0, 0), (0, 1), (0, 1)])).run()
    assert "self-loop" in (said := capsys.readouterr().err) and "merged" in said


def test_a_checker_gets_the_programs_own_classes(cli):
    cli("run mine.py:states --graph p.col --check mine.py:alternating --out run")
    cli("run run")
    cli("verify run")
    assert not Path("run/checker.py").exists()


def test_a_checker_that_cannot_be_saved_is_not_dropped_in_silence(cli):
    run = Scenario("p.col", program="mine.py:every", check=lambda graph, outputs: "no").run("run")
    assert run.record["error"] == "the check failed: no"
    assert "--check" in cli("run run", code=2).err
    cli("run run --check mis")


def test_exact_inputs_repeat(cli):
    Path("kind.py").write_text("async def kind(node):\n    return repr(node.input)")
    Scenario("path:n=2", program="kind.py:kind", inputs=ExactInputs({0: (1, {2}), 1: [3]})).run("a")
    assert load_scenario("a").run().outputs() == {"0": "(1, {2})", "1": "[3]"}


def test_dependence_on_the_schedule_fails_the_folder_and_its_repeat(cli):
    cli("run mine.py:ticket --graph path:n=9 --schedules 5 --out run", code=1)
    cli("run run --out again", code=1)
    assert Run("again").record["failure"]["kind"] == "ScheduleDependence"
    assert Run("again").record["error"] == Run("run").record["error"]
    cli("run mine.py:pairs --graph path:n=9 --schedules 5")


def test_a_failure_is_recorded_with_its_place(cli):
    Path("two.txt").write_text("a b\n")
    cli("run mine.py:chatty --graph two.txt --out large", code=1)
    failure = Run("large").record["failure"]
    assert "xxx" in failure.pop("value")
    assert failure == {
        "kind": "MessageTooLarge",
        "node": "b",
        "receiver": "a",
        "round": 1,
        "bits": 336,
    }
    cli("run mine.py:chatty --graph two.txt --model local --out raised", code=1)
    failure = Run("raised").record["failure"]
    assert "return 1 // node.id" in failure.pop("traceback")
    assert failure == {"kind": "NodeFailed", "node": "a", "round": 2}
    assert "holds no outputs" in cli("verify raised --check mis", code=2).err


NOISY = """
import atexit, ctypes, os, sys
print("at import")
atexit.register(print, "at exit")

async def noisy(node):
    print("in a node", file=sys.__stdout__)
    os.write(1, b"by descriptor\\n")
    ctypes.CDLL(None).puts(b"from C")
    return True

def check(graph, outputs):
    os.system("echo from a child")
    return True
"""


@pytest.mark.skipif(os.name != "posix", reason="needs the C library")
@pytest.mark.parametrize("workers", [1, ON_WORKERS])
def test_nothing_that_a_program_prints_ends_up_in_the_json(workers):
    Path("noisy.py").write_text(NOISY)
    command = (
        f"run noisy.py:noisy --graph path:n=2 --check noisy.py:check --workers {workers} --json"
    )
    reply = subprocess.run(
        [sys.executable, "-m", "roundwise", *command.split()],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path), "PYTHONUNBUFFERED": ""},
        capture_output=True,
        text=True,
    )
    assert json.loads(reply.stdout)["verified"] is True
    for text in ("at import", "at exit", "by descriptor", "from a child"):
        assert text in reply.stderr


def test_inputs_come_from_a_function_of_the_graph(cli):
    Path("own.py").write_text(
        "async def echo(node):\n    return node.input\n"
        "def pairs(graph):\n    return {v: (v, graph.degree(v)) for v in graph}\n"
    )
    expected = {"0": [0, 1], "1": [1, 2], "2": [2, 1]}
    first = cli("run own.py:echo --graph path:n=3 --inputs own.py:pairs --out first --json")
    assert first.json["outputs"] == expected == cli("run first --json").json["outputs"]
    missing = cli("run own.py:echo --graph path:n=3 --inputs own.py:pair", code=2)
    assert "did you mean pairs" in missing.err


def test_chosen_ports_are_saved_and_repeated(cli):
    Path("own.py").write_text(
        "async def behind(node):\n    node.broadcast(node.degree)\n"
        "    inbox = await node.round()\n    return [inbox[port] for port in node.neighbors]\n"
    )
    ports = {"0": [1], "1": [2, 0], "2": [3, 1], "3": [2]}
    Path("ports.json").write_text(json.dumps(ports))
    first = cli("run own.py:behind --graph path:n=4 --ports ports.json --out first --json")
    assert first.json["outputs"] == {"0": [2], "1": [2, 1], "2": [1, 2], "3": [2]}
    assert cli("run first --seed 5 --json").json["outputs"] == first.json["outputs"]
    assert Run("first").ports() == ports
