"""Shown state, marked edges and the words that go with them."""

import json
from itertools import product

import networkx as nx
import pytest

from scenarios import Run, Scenario
from tests.scenarios.report.browser.looking import boxes, find, follow, labels, marks, strokes


async def thinker(node):
    node.show(phase="early", half=node.id / 2, says="hello {}")
    node.show(free={"strip": [[0, 1], [2, 3 + node.id]], "of": 2**70})
    if node.id < 3:
        node.mark(node.id + 1, "next")
    node.broadcast(node.id)
    await node.round()
    node.show(phase=None if node.id else "late")
    if node.id == 1:
        node.mark(0, "next")
        node.mark(2, None)
        node.show(neighbor=2, load=7)
    if node.id == 3:
        node.mark(2, "faded")
    await node.sleep_until(9)
    node.show(status="choosing")
    await node.sleep_until(12)
    node.show(half=0)


def test_shown_names_paint_and_marks_are_drawn_step_by_step(visit, tmp_path):
    page = visit(Scenario("path:n=4", program=thinker).run(tmp_path), link="#round=0&paint=half")
    menu = ["phase", "half", "free", "status", "edge load", "output", "ID"]
    assert page.locator("#paint option").all_inner_texts()[1:] == menu
    assert marks(page) == {"0": "0.0", "1": "0.5", "2": "1.0", "3": "1.5"}
    assert (strokes(page, ".marked"), strokes(page, ".marked-heads")) == (3, 3)
    assert strokes(page, ".strip-runs") == 8
    page.select_option("#paint", label="free")
    assert marks(page) == {"0": "2", "1": "3", "2": "4", "3": "5"}

    follow(page, "round=1&node=1&paint=phase")
    assert marks(page) == {"0": "L"}
    assert [strokes(page, it) for it in (".marked", ".marked-heads", ".faded")] == [1, 0, 1]
    values = page.locator(".value text").all_text_contents()
    assert sorted(values) == [f"hello {node}" for node in range(4)]
    state = " ".join(page.inner_text("#state").split())
    assert state == f"half 0.5 free 3 of {2**70:,}: 0, 2–3 next → 0 edge to 2 load 7"

    follow(page, "round=11")
    assert page.inner_text("#round") == "Round 9"
    assert len(labels(page, ".choosing")) == 4
    page.click("#next")
    assert labels(page, ".choosing") == set()


@pytest.mark.slow
def test_the_recursion_is_told_and_no_node_covers_a_value(visit, karate):
    *_, chosen = karate.log(events="part")
    page = visit(karate, link=f"#round={chosen['round']}&node={chosen['node']}")
    assert "Lemma 3.2" in page.inner_text("#caption")
    assert marks(page)[str(chosen["node"])] == str(chosen["part"])
    assert str(chosen["node"]) in labels(page, ".choosing")
    assert f"part {chosen['part']}" in page.inner_text("#why")
    page.click("#next")
    assert f"part {chosen['part']}" in page.locator(".value text").all_text_contents()
    follow(page, "round=1")
    values = boxes(page, ".value rect")
    assert len(values) > 25
    for a, b in product(values, boxes(page, ".disk")):
        across = min(a["right"], b["right"]) - max(a["left"], b["left"])
        down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
        assert min(across, down) <= 1.5


async def namesake(node):
    node.log("show", says="this")
    node.broadcast(1)
    node.log("show", color=[1], neighbor={}, strip={"strip": [[3, 1]], "of": 0}, __proto__=1)
    node.log("mark", neighbor=[node.id], label={"a": 1})
    node.log("mark", neighbor=node.neighbors[0], grade="A")
    node.log("mark", neighbor=node.neighbors[0], label="<b>")
    await node.round()


@pytest.mark.slow
@pytest.mark.parametrize("released", [True, False])
def test_a_programs_own_events_may_be_named_show_and_mark(visit, tmp_path, released):
    record = Scenario(nx.path_graph(2), program=namesake).run(tmp_path).record
    if released:
        del record["state"]
        (tmp_path / "run.json").write_text(json.dumps(record))
    page = visit(Run(tmp_path))
    find(page, "0")
    assert page.locator("#log .line").count() == 8
    assert ("this 1" in page.inner_text("#log")) != released
    assert strokes(page, ".marked") == (0 if released else 1)
    assert ("__proto__" in page.inner_text("#paint")) != released
