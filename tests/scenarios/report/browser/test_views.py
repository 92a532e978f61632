"""Time and space, links, zoom, saved pictures, frames, phones and large graphs."""

from html import escape
from xml.etree import ElementTree

import networkx as nx
import pytest

from scenarios import Scenario
from scenarios.report import report_html
from tests.scenarios.report.browser.looking import boxes, cut_off, find, follow, overflows, strokes


def middle(box):
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


async def relay(node):
    """0 tells 1 in round 1; 1 tells 2, and 3 tells 2 and 4, in round 10; 4 tells 3 in round 11."""
    round, receivers = {0: (1, [1]), 1: (10, [2]), 3: (10, [2, 4]), 4: (11, [3])}.get(
        node.id, (1, [])
    )
    await node.sleep_until(round - 1)
    for receiver in receivers:
        node.send(receiver, 0)
    await node.sleep_until(12)


def test_an_event_shows_what_could_have_influenced_it(visit, tmp_path):
    page = visit(Scenario("path:n=5", program=relay).run(tmp_path), link="#view=time")
    assert page.locator("#time .row").all_text_contents() == list("01234")
    assert strokes(page, ".break") == 1
    assert "7 silent" in page.text_content("#time")
    page.mouse.click(*middle(boxes(page, '[data-at="2 5"]')[0]))
    script = "all => all.map(it => it.dataset.at)"  # a node, and one of 0, 1, 9, 10, 11, 12
    past = page.locator(".event.past").evaluate_all(script)
    assert past == ["0 0", "1 1", "1 2", "2 3", "2 5", "3 2"]
    assert page.get_attribute(".flights.past path", "d").count("M") == 3
    assert "3 other nodes could have influenced node 2 in round 12" in page.text_content(".remark")


@pytest.mark.slow
def test_a_larger_run_has_lines_for_a_node_and_its_neighbors(visit, tmp_path):
    page = visit(Scenario("cycle:n=60", "linial").run(tmp_path), link="#view=time&node=7")
    assert page.locator("#time .row").all_text_contents() == ["6", "7", "8"]


@pytest.mark.slow
def test_links_and_saved_pictures_hold_users_text_as_text(visit, tmp_path):
    names = ["a&node=b #1", "</text><script>alert(1)</script>", "\ufffe\x07é+"]
    run = Scenario(nx.complete_graph(names), lists=dict.fromkeys(names, names)).run(tmp_path)
    page = visit(run, link="#round=x&node=%&paint=constructor&view=<b>")
    assert page.inner_text("#round") == "Result"
    page.click("#first")
    find(page, names[0])
    page.select_option("#paint", label="ID")
    page.wait_for_url("**#round=0&node=a%26node%3Db+%231&paint=ID")
    page = visit(run, link="#" + page.url.partition("#")[2])
    assert (page.inner_text("#round"), page.inner_text("#name")) == ("Start", f"Node {names[0]}")
    follow(page, "ids=1")
    with page.expect_download() as download:
        page.click("#save")
    picture = ElementTree.parse(download.value.path())
    tags = {it.tag.partition("}")[2] for it in picture.iter()}
    assert tags == {"svg", "g", "rect", "path", "circle", "text"}
    assert {"</text><scr… #0", "a&node=b #1 #1", "color:"} <= set(picture.getroot().itertext())


@pytest.mark.slow
def test_wheel_and_pinch_zoom_around_their_place(visit, karate):
    page = visit(karate)
    disks = '.node[data-label="0"] .disk, .node[data-label="2"] .disk'

    def places():
        (x, y), (other, _) = map(middle, boxes(page, disks))
        return x, y, abs(other - x)

    x, y, gap = places()
    page.mouse.move(x, y)
    page.mouse.wheel(0, -200)
    assert places() == pytest.approx((x, y, gap * 1.49), abs=2)
    touch = page.context.new_cdp_session(page)
    for kind, half in (("Start", 40), ("Move", 34), ("Move", 32), ("End", 32)):
        points = [{"x": x + side * half, "y": y, "id": side + 1} for side in (-1, 1)]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    assert places() == pytest.approx((x, y, gap * 1.49 * 0.8), abs=2)
    page.click("#full")
    assert boxes(page, ".player")[0]["height"] == page.evaluate("innerHeight")
    page.click("#full")


@pytest.mark.slow
def test_on_a_phone_a_nodes_sheet_leaves_picture_slider_and_caption_in_view(visit, karate):
    page = visit(karate, width=360, height=640, link="#round=1")
    assert max(it["right"] for it in boxes(page, "#phases td")) < 360
    page.click('.node[data-label="17"] .disk')
    parts = (".selected .disk", "#slider", "#caption", "#log")
    edges = [boxes(page, it)[0][side] for it in parts for side in ("top", "bottom")]
    assert [0, *edges, 640] == sorted([0, *edges, 640])
    assert cut_off(page, "#caption") == []
    assert not overflows(page)


@pytest.mark.slow
def test_the_page_works_in_a_notebooks_frame(visit, karate, tmp_path):
    frame = f'<iframe width=1000 height=700 srcdoc="{escape(report_html(karate))}"></iframe>'
    (tmp_path / "cell.html").write_text(f"<meta charset=utf-8>{frame}", encoding="utf-8")
    page = visit(tmp_path / "cell.html")
    inner = page.frame_locator("iframe")
    inner.locator("#first").click()
    page.wait_for_timeout(200)  # by then it would have tried to change its address
    assert inner.locator("#round").inner_text() == "Start"


@pytest.mark.slow
def test_ten_thousand_nodes_with_positions_are_drawn_whole(visit, tmp_path):
    page = visit(Scenario("grid:rows=100,cols=100", "random-trials").run(tmp_path))
    assert "drawn" not in page.inner_text("#detail")
    with page.expect_download() as download:
        page.click("#save")
    assert download.value.path().read_text(encoding="utf-8").count('class="disk"') == 10_000
    find(page, "5050")
    page.mouse.click(*middle(boxes(page, "#graph")[0]))
    assert page.is_hidden("#panel")
