"""Changing networks, and changes to an earlier coloring."""

import json
from collections import Counter
from math import dist

import networkx as nx
import pytest

from algorithms import CheckFailed
from roundwise import Run, Scenario
from scenarios.report.replay import _network
from tests.scenarios.report.browser.looking import boxes, follow, labels, marks, strokes
from tests.scenarios.report.reading import read


def history(run):
    return list(map(json.loads, (run.folder / "history.jsonl").read_text().splitlines()))


def links_at(run, round):
    links = set(map(frozenset, run.graph().edges))
    for line in history(run):
        if line["round"] <= round:
            links -= set(map(frozenset, line.get("down", ())))
            links |= set(map(frozenset, line.get("up", ())))
    return links


def test_a_new_link_flares_and_heals(visit, cli):
    cli("color path:n=4 -a stabilizing --out calm")
    colors = Run("calm").coloring()
    u, v = next((u, v) for u in colors for v in colors if u < v and colors[u] == colors[v])
    cli(f"color path:n=4 -a stabilizing --link {u},{v}@20 --leave 1@30 --corrupt 3@40 --out run")
    page = visit(Run(Run("run").folder.resolve()), link="#round=19")

    def drawn():
        return [strokes(page, it) for it in (".plain", ".came", ".guilty")]

    assert drawn() == [3, 0, 0]
    follow(page, "round=20")
    assert drawn() == [4, 1, 1]
    assert len(labels(page, ".node.guilty") & {str(u), str(v)}) == 1
    assert "1 wrong" in page.inner_text("#detail")
    follow(page, "round=29")
    assert drawn() == [4, 0, 0]
    assert labels(page, ".node.guilty") == set()
    follow(page, "round=30")
    assert labels(page, ".node.dim") == {"1"}
    assert strokes(page, ".went") == 4 - strokes(page, ".plain") >= 2
    follow(page, "round=40")
    assert labels(page, ".node.struck") == {"3"}


@pytest.fixture(scope="module")
def moving(tmp_path_factory):
    scenario = Scenario("unit-disk:n=12,radius=0.4", "stabilizing", waypoints=40, speed=0.2)
    return scenario.run(tmp_path_factory.mktemp("moving"))


@pytest.mark.slow
def test_nodes_are_drawn_where_the_links_of_that_round_put_them(visit, moving):
    page = visit(moving)
    for round in (1, 13, 27, 40):
        follow(page, f"round={round}")
        names = page.locator(".node").evaluate_all("all => all.map(it => +it.dataset.label)")
        places = {
            v: (it["x"], it["y"]) for v, it in zip(names, boxes(page, ".node .disk"), strict=True)
        }
        links = links_at(moving, round)
        apart = {frozenset((u, v)): dist(places[u], places[v]) for u in places for v in range(u)}
        assert strokes(page, ".plain") == len(links)
        assert max(apart[it] for it in links) < min(apart[it] for it in apart.keys() - links) + 0.1


@pytest.mark.parametrize("budget", [10**6, 30])
def test_the_last_step_has_the_last_graph_even_beyond_the_budget(moving, monkeypatch, budget):
    monkeypatch.setattr(_network, "BUDGET", budget)
    words, data = read(moving)
    network = data["network"]
    flips = Counter({int(edge): len(steps) for edge, steps in network["edgeFlips"].items()})
    flips.update(range(network["firstEdges"]))
    last = {frozenset(data["edges"][edge]) for edge, count in flips.items() if count % 2}
    assert last == links_at(moving, 10**6)
    assert ("changes too often" in words) == (budget == 30)
    judged = {it["round"]: it["wrong"] for it in history(moving) if "wrong" in it}
    rounds = range(1, moving.figures["rounds"] + 1)
    right = sum(not judged[max(it for it in judged if it <= round)] for round in rounds)
    assert f"right after {right} of {len(rounds)} rounds" in words


def test_a_damaged_history_is_named_and_the_rest_is_shown(tmp_path):
    run = Scenario("path:n=3", "stabilizing").run(tmp_path)
    (tmp_path / "history.jsonl").write_text('{"round": 1, "up": [3]}')
    words, data = read(run)
    assert "history.jsonl is damaged" in words
    assert len(data["edges"]) == 2


@pytest.mark.slow
def test_a_node_that_changed_tells_its_former_color(visit, tmp_path):
    options = {"colors": [1, 6, 11], "previous": {0: 6, 1: 6, 2: 1}}
    run = Scenario("path:n=3", "rounding-quick", **options).run(tmp_path)
    page = visit(run)
    (changed,) = (str(v) for v, color in run.coloring().items() if color != options["previous"][v])
    assert labels(page, ".node.struck") == {changed}
    assert page.locator(".struck .name").all_text_contents() == [changed, "was 6"]
    assert marks(page)[changed] != "6"


def test_an_impossible_plan_opens_on_the_clique(tmp_path):
    with pytest.raises(CheckFailed):
        Scenario(nx.lollipop_graph(4, 3), "rounding-quick", colors=[1, 6, 11]).run(tmp_path)
    words, data = read(Run(tmp_path))
    assert (sorted(data["fault"]["nodes"]), len(data["fault"]["edges"])) == ([0, 1, 2, 3], 6)
    assert "What the checker found Impossible:" in words


def test_colors_are_replayed_even_if_a_large_run_kept_no_shown_state(moving, monkeypatch):
    def colors(data):
        texts = data["texts"]
        shown = (it for it in data["changes"] if it[4] is not None and texts[it[4]] == "color")
        return {(step, node): value and texts[value] for step, _, node, _, _, value in shown}

    with_state = colors(read(moving)[1])
    monkeypatch.setitem(moving.record, "state", False)
    assert colors(read(moving)[1]) == with_state != {}
