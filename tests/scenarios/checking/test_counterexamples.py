import json
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

from scenarios import check
from scenarios.checking._search import RUNS
from tests.scenarios.checking import bugs
from tests.scenarios.checking.bugs import BUGS

SLOW = {
    "spins", "never_breaks_a_tie", "greedy_needs_four", "floods_too_briefly", "floods_half_a_ring",
    "sends_its_neighbors", "shares_a_global", "greedy_needs_three", "rare_ties",
    "takes_the_first_offer", "ignores_equal_weights", "all_leaves", "answers_on_port_zero",
    "keeps_sixteen_bits", "goes_against_the_arrows", "waits_for_node_zero",
}  # fmt: skip
REPEATED = {
    "wrong-result": "verified",
    "exception": "raised",
    "oversized-message": "above the CONGEST limit",
    "model-violation": "second message",
    "deadlock": "deadlock",
    "endless": "limit",
    "schedule-dependence": "delay_seed",
}


def found(name, **more):
    problem, options, _ = BUGS[name]
    with pytest.raises(AssertionError) as caught:
        check(getattr(bugs, name), problem, runs=RUNS, **options, **more)
    return caught.value.findings


@pytest.mark.parametrize(
    "name", [pytest.param(it, marks=[pytest.mark.slow] * (it in SLOW)) for it in BUGS]
)
def test_a_planted_bug_is_found_at_its_least_size_and_its_folder_repeats_it(cli, name, brief):
    answer = found(name).as_json()
    assert (answer["kind"], answer["nodes"], answer["edges"]) == BUGS[name][2]
    reply = cli("run", answer["folder"], code=1)
    assert REPEATED[answer["kind"]] in reply.text + reply.err
    if answer["kind"] not in ("endless", "schedule-dependence"):
        assert answer["reason"] in reply.text + reply.err


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", [it for it in BUGS if it != "spins"])
def test_the_least_size_is_no_luck(name, seed):
    answer = found(name, seed=seed, save=False).as_json()
    assert (answer["kind"], answer["nodes"], answer["edges"]) == BUGS[name][2]


def test_a_seed_decides_the_search():
    one, same, other = (found("takes_ids_for_indices", seed=it, save=False) for it in (1, 1, 2))
    assert one.as_json() == same.as_json() != other.as_json()


def test_a_failure_on_a_larger_graph_is_shrunk(brief):
    async def fails_at_a_hub(node):
        assert node.degree < 9

    with pytest.raises(AssertionError, match="on 10 nodes and 9 edges") as caught:
        check(fails_at_a_hub, min_nodes=8, save=False)
    assert nx.is_tree(graph := caught.value.findings.graph) and list(graph) == list(range(10))


@pytest.mark.slow
def test_an_endless_run_is_stopped_and_its_repeat_too(cli, monkeypatch, brief):
    monkeypatch.setattr("scenarios.checking._trials._STEPS", 10)
    findings = found("never_breaks_a_tie")
    assert "does not end on 2 nodes and 1 edge" in findings.text
    assert "not halted: nodes 0, 1" in findings.reason
    assert findings.reason.partition(": ")[2] in cli("run", findings.folder, code=1).err
    cli("report", findings.folder)
    assert "not halted" in (findings.folder / "report.html").read_text(encoding="utf-8")


@pytest.mark.slow
def test_state_that_outlives_a_run_recurs_in_a_new_process(cli):
    Path("mine.py").write_text(
        "seen = []\nasync def f(node):\n    seen.append(0)\n    return len(seen) > node.n\n"
    )
    folder = cli("check mine.py:f --json", code=1).json["folder"]
    command = [sys.executable, "-m", "roundwise", "run", folder, "--json"]
    assert "delay_seed" in json.loads(subprocess.run(command, capture_output=True).stdout)["error"]


@pytest.mark.slow
def test_pytest_shows_the_counterexample_and_none_of_our_code(tmp_path):
    source = "from roundwise import check\nasync def f(node): return True\n"
    source += "def test(): check(f, 'mis')\n"
    (tmp_path / "test_mine.py").write_text(source)
    out = subprocess.run(
        [sys.executable, "-m", "pytest"], cwd=tmp_path, capture_output=True, text=True
    ).stdout
    assert "the neighbors 0 and 1 are both in the set" in out and "def check(" not in out


def test_an_output_too_long_to_write_is_still_reported():
    async def vast(node):
        return 10**5000

    with pytest.raises(AssertionError, match="Outputs    0: '0x"):
        check(vast, "mis", save=False)
