"""Budgets, fixed nodes and two hops: as flags, in scenario files, in a repeat and in `verify`."""

import json
import tracemalloc
from pathlib import Path

import networkx as nx
import pytest

import roundwise
from scenarios import Run, Scenario, load_scenario
from scenarios.runs.loading._loader import Loader
from tests.scenarios.runs.test_run import content


def test_flags_a_file_and_a_repeat_agree(cli):
    Path("fixed.csv").write_text("node,color\n0,3\n1,\n")
    Path("s.toml").write_text(
        'graph = "cycle:n=8"\nalgorithm = "kuhn-quick"\nfixed = "fixed.csv"\nmax_colors = 4\n'
        "steps = 200\ndistance = 2\n"
    )
    flags = "--fixed fixed.csv --max-colors 4 --steps 200 --distance 2"
    summary = cli(f"color cycle:n=8 -a kuhn-quick {flags} --out flags").text
    assert "no guarantee" in summary and "two hops" in summary and "in LOCAL" in summary
    cli("run s.toml --out file")
    direct = roundwise.color(
        "cycle:n=8", "kuhn-quick", fixed="fixed.csv", max_colors=4, steps=200, distance=2
    )
    Path("fixed.csv").write_text("node,color\n0,2\n")
    cli("run flags --out again")
    assert content("flags") == content("file") == content("again")
    assert Run("flags").coloring() == direct.coloring and direct.coloring[0] == 3
    assert "keeping the fixed colors, at distance 2" in cli("verify flags").out
    assert "fixed color changed" in cli("verify cycle:n=8 flags --fixed fixed.csv", code=1).out


def test_verify_holds_a_coloring_to_two_hops(cli):
    cli("color path:n=4 --out run")
    assert "0 -- 2" in cli("verify path:n=4 run --distance 2", code=1).out
    assert "distance" in cli("verify run --distance 3", code=2).err
    assert cli("run run --distance 2 --json").json["colors"] == 3
    assert "verify GRAPH COLORING" in cli("verify path:n=4", code=2).err


def test_a_run_folder_fixes_colors(cli):
    Scenario("path:n=2", fixed={"0": "1"}).run("old")
    cli("color path:n=4 --fixed old --out new")
    assert Run("new").coloring() == {0: 1, 1: 0, 2: 1, 3: 0}


def test_a_search_that_leaves_nodes_saves_names_and_exports_the_rest(cli):
    reply = cli("color complete:n=4 --max-colors 3 --out run --export out.csv", code=1)
    (left,) = (node for node, color in Run("run").coloring().items() if color is None)
    assert f"1 node uncolored: {left}" in reply.text and "clique of 4" in reply.err
    assert Run("run").status == "failed" and f"\n{left},\n" in Path("out.csv").read_text()
    assert cli("run run --json", code=1).json["verdict"]["uncolored"]["first"] == [left]
    cli("verify run", code=1)


def test_fewest_keeps_the_folder_and_logs_of_its_best_run(cli):
    figures = cli("color queen:n=5 --fewest --steps 500 --trace messages --json --out run").json
    (kept,) = (it for it in figures["attempts"] if it["kept"])
    assert (figures["colors"], kept["rounds"]) == (5, figures["rounds"])
    assert len(figures["attempts"]) > 1 and "made centrally" in " ".join(
        Run("run").summary().split()
    )
    assert len(list(Run("run").log(events="send"))) == figures["messages"]


def test_short_lists_and_conflicts_by_in_a_scenario_file(cli):
    Path("exams.csv").write_text("Student,Course\nann,math\nann,art\nbob,art\nbob,law\n")
    Path("s.toml").write_text(
        'graph = "exams.csv"\nconflicts_by = "Student"\nshort_lists = true\nsteps = 20\n'
        '[lists]\nmath = ["mon"]\nart = ["mon", "tue"]\n[fixed]\nlaw = "fri"\n'
    )
    cli("run s.toml --out run")
    assert Run("run").coloring() == {"math": "mon", "art": "tue", "law": "fri"}
    cli("verify exams.csv run --conflicts-by Student")
    cli("verify run")


def test_minus_one_is_a_color_with_a_notice(cli):
    Path("c.csv").write_text("node,color\n0,-1\n1,0\n2,-1\n")
    assert "-1 is taken as a color" in cli("verify path:n=3 c.csv").err
    assert "-1 is taken as a color" in cli("color path:n=3 --fixed c.csv").err


def test_a_shared_list_is_not_copied_for_each_node(cli):
    lists = dict.fromkeys(range(3), range(3 * 10**6))
    tracemalloc.start()
    try:
        Scenario(nx.complete_graph(3), lists=lists).run("run")
        assert load_scenario("run").lists == lists
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 50 * 2**20 and len(json.loads(Path("run/lists.json").read_text())) == 3
    shared = ["1", 2]
    loaded = Loader(Scenario("path:n=2", lists={0: shared, 1: shared})).load()
    first, second = loaded.options.lists.values()
    assert first == [1, 2] and first is second


@pytest.mark.parametrize(("arguments", "named"), [("", True), ("-p schedule=tight", False)])
def test_the_summary_names_a_far_shorter_schedule(cli, arguments, named):
    assert (
        "With -p schedule=tight the bound is" in cli(f"color queen:n=4 {arguments}").text
    ) == named
