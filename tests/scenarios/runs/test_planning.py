"""From a table of stations to a plan, and from yesterday's plan to today's."""

from pathlib import Path

import pytest
from openpyxl import load_workbook

import roundwise
from algorithms.driver import _fewest
from scenarios import Run, Scenario, load_scenario

STATIONS = "AP,x,y,Channel\nhall,0,0,11\nlab,10,0,\ndesk,20,0,\nyard,90,0,\n"
PLAN = "--range 12 --colors 1,6,11 -a rounding-quick"


@pytest.fixture(autouse=True)
def stations(cli):
    Path("aps.csv").write_text(STATIONS)


def test_a_new_station_changes_only_what_it_must(cli):
    summary = cli(f"color aps.csv {PLAN} --fixed aps.csv --export plan.xlsx --out first").text
    first = Run("first").coloring()
    assert first["hall"] == 11 and set(first.values()) <= {1, 6, 11} and "Read as" in summary
    cli("verify aps.csv plan.xlsx --range 12 --colors 1,6,11")
    cli("verify aps.csv plan.xlsx --range 12 --colors 1,6", code=1)
    Path("aps.csv").write_text(STATIONS.replace("yard,90", "roof,30"))
    figures = cli(f"color aps.csv {PLAN} --previous plan.xlsx --out second --json").json
    assert figures["changed"]["count"] == 0
    assert (figures["new"]["first"], figures["gone"]["first"]) == (["roof"], ["yard"])
    assert load_scenario("second").run().figures["gone"] == figures["gone"]


def test_a_scenario_file_and_python_take_the_same_options(cli):
    Path("old.csv").write_text("node,color\nhall,6\nlab,6\ndesk,1\nyard,1\n")
    Path("s.toml").write_text(
        'graph = "aps.csv"\ncolors = [1, 6, 11]\nprevious = "old.csv"\nexport = "new.xlsx"\n'
        "[read]\nrange = 12\n"
    )
    assert cli("run s.toml --out a --json").json["changed"]["first"] == [["hall", 6, 1]]
    rows = list(load_workbook("new.xlsx").active.values)
    assert rows[0][:4] == ("AP", "x", "y", "Channel")
    assert ("hall", 0, 0, 1, 6) in [row[:5] for row in rows]
    graph = roundwise.load_graph("aps.csv", roundwise.ReadOptions(range=12))
    result = roundwise.color(graph, colors="1,6,11", previous="old.csv")
    assert result.coloring == Run("a").coloring()
    assert roundwise.verify(graph, "new.xlsx", fixed=result.coloring).ok


def test_an_interrupted_search_for_the_fewest_colors_keeps_its_best(cli, monkeypatch):
    def attempt(request, budget, *more, real=_fewest.attempt):
        if budget is not None:
            raise KeyboardInterrupt
        return real(request, budget, *more)

    monkeypatch.setattr(_fewest, "attempt", attempt)
    reply = cli("color queen:n=5 -a kuhn-quick --fewest --export best.csv --out a", code=130)
    assert "INTERRUPTED" in reply.text and "verified: proper" in reply.text
    assert Run("a").status == "interrupted"
    cli("verify a")
    cli("verify queen:n=5 best.csv")


def test_an_export_is_refused_before_the_run():
    with pytest.raises(roundwise.InputError, match="exists"):
        Scenario("karate", export="aps.csv").run("a")
    assert not Path("a").exists() and Path("aps.csv").read_text() == STATIONS


def test_every_table_says_how_it_was_read(cli):
    facts = cli(f"color aps.csv {PLAN} --fixed aps.csv --export plan.csv --json").json
    assert "hall–lab" in facts["reading"] and "`Channel`" in facts["fixed_reading"]
    facts = cli("verify aps.csv plan.csv --range 12 --json").json
    assert "hall–lab" in facts["reading"] and "hall: 11" in facts["coloring_reading"]


def test_colors_without_labels_follow_the_graphs_file(cli):
    Path("g.txt").write_text("z y\ny a\na b\nz a\n")
    Path("c.txt").write_text("0\n1\n2\n1\n")
    expected = {"z": 0, "y": 1, "a": 2, "b": 1}
    assert Scenario("g.txt", fixed="c.txt").run().coloring() == expected
    assert roundwise.color("g.txt", fixed="c.txt").coloring == expected
    assert roundwise.verify("g.txt", "c.txt", fixed=expected).ok
