"""The lesson, and Theorem 1.1 on the pages of other runs."""

from collections import Counter

import pytest

from scenarios import Scenario
from scenarios.ready.lesson import list_coloring, scenario
from tests.scenarios.report.reading import captions, read


def test_every_node_just_meets_the_premise_and_nodes_choose_side_by_side(lesson):
    given = scenario.inputs
    arrows = [frozenset((v, u)) for v in given for u in given[v]["out"]]
    assert Counter(arrows) == Counter(map(frozenset, scenario.graph.edges))
    assert all(given[u]["base"] != given[v]["base"] for u, v in arrows)
    assert {(len(it["list"]), len(it["out"])) for it in given.values()} == {(16, 3), (11, 2)}
    assert lesson.figures["verified"]
    assert list(Counter(it["round"] for it in lesson.log(events="part")).values()) == [4] * 10
    levels = list(lesson.log(events="level"))
    assert [sum(it["degree"] for it in levels if it["level"] == k) / 2 for k in (1, 2)] == [64, 8]


def test_its_checker_wants_a_proper_coloring_from_the_lists(lesson):
    graph, given = scenario.graph, scenario.inputs
    outputs = {int(node): color for node, color in lesson.outputs().items()}
    for wrong in ({0: outputs[1]}, {0: None}, {4: min({*range(16)} - {*given[4]["list"]})}):
        assert not list_coloring(graph, outputs | wrong, given)


def test_the_page_states_the_theorem_and_each_nodes_standing(lesson):
    words, data = read(lesson)
    assert "Roundwise Theorem 1.1 of Fabian Kuhn, Faster Deterministic" in words[:120]
    assert "O(r · C 2/r /ε³ · log n) rounds" in words
    assert "more than 5.0625 colors for each arrow. That holds for all 24 nodes." in words
    for event, heading in (("level", "5.0625"), ("reduced", "2.25")):
        logged = [it for it in lesson.log(events=event) if it["level"] == 1]
        sizes, arrows = (" ".join(str(it[k]) for it in logged) for k in ("list_size", "out_degree"))
        assert f"an arrow needs {heading} colors colors {sizes} arrows {arrows}" in words
    assert f"colors {'1 ' * 24}arrows {'0 ' * 24}" in words
    told = " ".join(captions(data).values())
    assert "Nodes 4, 10, 16 and 22 choose part 0" in told
    assert "Nodes 3, 9, 15 and 21 send 20 messages" in told
    assert "smaller ID" not in told


def test_the_page_counts_the_nodes_that_meet_the_premise(tmp_path):
    lists = {v: range(7) for v in range(5)}  # out-degrees are 0 to 4, and an arrow needs 3
    run = Scenario("complete:n=5", "recursive-list", lists=lists, parameters={"r": 1}).run(tmp_path)
    assert "That holds for 3 of the 5 nodes." in read(run)[0]


@pytest.mark.parametrize("fields", [{}, {"color_space": 4, "r": 10**9, "eps": 1}])
def test_a_programs_own_event_of_that_name_states_no_theorem(tmp_path, fields):
    async def namesake(node):
        node.log("recursive-list", **fields)

    assert "Theorem" not in read(Scenario("path:n=2", program=namesake).run(tmp_path))[0]


def test_the_command_writes_the_page(cli, tmp_path):
    assert cli("lesson --out here").out.split()[-1] == "here/report.html"
    assert "Theorem 1.1" in (tmp_path / "here/report.html").read_text(encoding="utf-8")
