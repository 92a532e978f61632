"""What a run's page says, read without a browser."""

import json
import re
from statistics import median_low

import networkx as nx
import pytest

from actors import Faults, RunError
from scenarios import InputError, Run, Scenario
from scenarios.report import _overview, _timeline, write_report
from scenarios.report.replay import _logs
from tests.scenarios.report.reading import read


def test_phases_and_levels_are_those_of_the_run(karate):
    words, _ = read(karate)
    for phase in karate.figures["phases"]:
        row = "{name} {rounds:,} {active_rounds:,} {messages:,} {bits:,} {max_message_bits:,}"
        assert row.format_map(phase) in words
    entered = [it for it in karate.log(events="level") if it["level"] == 1]
    left = next(karate.log(events="reduced"))
    ratio = median_low(it["list_size"] / it["out_degree"] for it in entered if it["out_degree"])
    spaces = f"{entered[0]['color_space']} → {left['color_space']}"
    assert f"1 {len(entered)} {spaces} {round(ratio, 2):g} →" in words
    assert "limit: 96 bits" in words


def test_the_page_goes_where_it_is_told_and_is_repeatable(karate, tmp_path):
    assert write_report(karate) == karate.folder / "report.html"
    other = write_report(karate, tmp_path / "other.html")
    assert other.read_bytes() == (karate.folder / "report.html").read_bytes()
    with pytest.raises(InputError, match="cannot write"):
        write_report(karate, tmp_path / "missing" / "page.html")


@pytest.mark.parametrize(
    ("scenario", "expected"),
    [
        (Scenario("petersen"), "The recursion was idle"),
        (Scenario("petersen", trace="events"), "--trace messages keeps them"),
        (Scenario("karate", parameters={"classes": 2}, trace="none"), "The chart needs the nodes'"),
        (Scenario("petersen", "defective"), "within the allowed defect"),
        (Scenario(nx.empty_graph(0)), "nothing to draw"),
        (
            Scenario("complete:n=4", "recursive-list", lists={v: [0] for v in range(4)}),
            "proper but partial",
        ),
    ],
)
def test_it_says_what_is_not_there(scenario, expected, tmp_path):
    assert expected in read(scenario.run(tmp_path))[0]


@pytest.mark.parametrize("graph", ["regular:n=900,d=4", "complete:n=100"])
def test_a_large_graph_is_drawn_in_a_connected_part(graph, tmp_path):
    run = Scenario(graph, "linial").run(tmp_path)
    words, data = read(run)
    labels = [int(label) for label in data["texts"][: len(data["ids"])]]
    part = run.graph().subgraph(labels)
    assert nx.is_connected(part)
    assert len(part) <= 500
    assert len(data["edges"]) == part.number_of_edges() <= 4000
    assert f"{len(part)} of {run.figures['nodes']} nodes" in words
    assert sum(data["steps"]["messages"]) == run.figures["messages"]


async def chatter(node):
    for count in range(250):
        node.phase(f"part {count // 25}")
        node.log("tick", count=count)
        node.broadcast(count)
        await node.round()
    node.log("color", color=node.id)


def test_a_long_run_is_cut_where_the_page_says(tmp_path, monkeypatch):
    monkeypatch.setattr(_logs, "BUDGETS", (5000, 2000, 2000, 2000))
    monkeypatch.setattr(_timeline, "MOST_STEPS", 100)
    monkeypatch.setattr(_overview, "MOST_PHASES", 4)
    words, data = read(Scenario("path:n=2", program=chatter).run(tmp_path))
    cuts = [int(it) for it in re.findall(r"From round (\d+) on", words)]
    for event, first, cut in zip(("send", "tick"), (1, 0), cuts, strict=True):
        rows = [row for row in data["logs"][0] if data["texts"][row[3]] == event]
        assert [int(data["texts"][row[1]]) for row in rows] == list(range(first, cut))
    assert [change[2] for change in data["changes"] if change[5] is not None] == [0, 1]
    assert "covers 3 active rounds" in words
    assert data["steps"]["rounds"][-2:] == ["247 to 249", "250"]
    assert sum(data["steps"]["messages"]) == 500
    assert "6 more phases 150 150 300" in words


async def stumble(node):
    node.broadcast(1)
    await node.round()
    raise ValueError("<b>no</b>")


def test_a_failed_run_shows_its_error_and_what_happened_before(tmp_path):
    with pytest.raises(RunError):
        Scenario("cycle:n=4", program=stumble).run(tmp_path)
    words, data = read(Run(tmp_path))
    assert "The run failed." in words
    assert "<b>no</b>" in words
    assert data["steps"]["messages"] == [8]


async def idle(node):
    await node.round()


def test_a_failed_check_is_announced_once_and_a_node_is_not_taken_for_a_count(tmp_path):
    def never(graph, outputs):
        return "nobody did a thing"

    words, _ = read(Scenario("path:n=3", program=idle, check=never).run(tmp_path / "a"))
    assert words.lower().count("the check failed") == 1
    assert "The check failed. nobody did a thing" in words
    crashing = Scenario("path:n=3", program=idle, faults=Faults(crashes={0: 1}))
    assert "Crashed (1): node 0." in read(crashing.run(tmp_path / "b"))[0]


@pytest.mark.parametrize("missing", ["coloring.csv", "trace.db", "graph.json"])
def test_a_killed_run_shows_what_is_left(missing, tmp_path):
    record = Scenario("petersen").run(tmp_path).record
    early = ("algorithm", "model", "nodes", "edges", "max_degree")
    figures = {key: record["figures"][key] for key in early}
    record |= {"status": "unfinished", "seconds": None, "figures": figures}
    (tmp_path / "run.json").write_text(json.dumps(record))
    (tmp_path / missing).unlink()
    words, _ = read(Run(tmp_path))
    assert "The run is unfinished" in words
    assert (f"{missing} is missing or damaged" in words) == (missing != "coloring.csv")
    assert ("Messages" in words) == (missing != "trace.db")
    assert str(tmp_path) not in words


@pytest.mark.parametrize("damage", [{"nodes": "ten"}, {"phases": [1]}, {"verdict": 3}])
def test_senseless_figures_are_bad_input(damage, tmp_path):
    run = Scenario("petersen").run(tmp_path)
    run.record["figures"] |= damage
    with pytest.raises(InputError, match="damaged"):
        write_report(run)
