"""The replay, in a browser."""

import networkx as nx
import pytest

from actors import Faults
from scenarios import Scenario
from tests.scenarios.report.browser.looking import boxes, find, follow, marks, overflows, strokes

HOSTILE = ["</script><b>", "<img src=x onerror=alert(1)>", "{{ 7*7 }}", "a&amp;'\"", "<!--<script>"]


def colors_by(run, round):
    """Return the lines up to a round in which a color is logged or shown."""
    lines = run.log(events=["color", "edge-color", "show"], rounds=(0, round))
    return [it for it in lines if it.get("color") is not None]


def test_it_opens_on_the_checked_coloring(visit, karate):
    page = visit(karate)
    assert marks(page) == {str(node): str(color) for node, color in karate.coloring().items()}
    assert strokes(page, ".plain") == karate.figures["edges"]


@pytest.mark.slow
def test_scrubbing_shows_each_rounds_messages_and_the_colors_so_far(visit, karate):
    page = visit(karate)
    for traffic in list(karate.traffic())[::6]:
        follow(page, f"round={traffic['round']}&paint=color")
        so_far = colors_by(karate, traffic["round"])
        assert page.inner_text("#round") == f"Round {traffic['round']:,}"
        assert strokes(page, ".arrows") == traffic["messages"]
        assert marks(page) == {str(it["node"]): str(it["color"]) for it in so_far}


@pytest.mark.slow
def test_buttons_and_keys_step_and_play(visit, karate):
    page = visit(karate)
    last = int(page.get_attribute("#slider", "max"))
    for button, step in [("first", 0), ("next", 1), ("next", 2), ("back", 1), ("last", last)]:
        page.click(f"#{button}")
        assert page.input_value("#slider") == str(step)
    page.focus("#slider")
    for key, step in [("ArrowRight", last), ("Home", 0), ("ArrowLeft", 0), ("ArrowRight", 1)]:
        page.keyboard.press(key)
        assert page.input_value("#slider") == str(step)
    page.keyboard.press("Space")
    assert page.inner_text("#play") == "Pause"
    page.keyboard.press("Space")
    assert page.inner_text("#play") == "Play"
    page.select_option("#speed", "500")
    page.click("#play")
    page.locator("#round", has_text="Result").wait_for()
    assert page.inner_text("#play") == "Play"


@pytest.mark.slow
def test_a_click_or_the_keyboard_opens_a_log(visit, karate):
    page = visit(karate)
    page.click('.node[data-label="17"] .disk')
    page.uncheck("#with-messages")
    events = [it for it in karate.log(17) if it["event"] not in ("send", "receive", "show", "mark")]
    assert page.locator("#log .line b").all_inner_texts() == [it["event"] for it in events]
    assert f"color={karate.coloring()[17]}" in page.inner_text("#log")
    page.locator("#log .line button").first.click()
    assert page.inner_text("#round") == "Start"
    find(page, "18")
    assert page.get_attribute(".node.selected", "data-label") == "18"
    page.keyboard.press("Escape")
    assert page.locator("#log .line").count() == 0


@pytest.mark.slow
def test_the_layout_is_repeatable_and_zoom_spreads_it(visit, karate):
    def places(page):
        return [(round(it["x"]), round(it["y"])) for it in boxes(page, ".disk")]

    first = places(visit(karate))
    page = visit(karate)
    assert places(page) == first
    assert len(set(first)) == karate.figures["nodes"]
    page.keyboard.press("+")
    assert places(page) != first
    page.keyboard.press("-")
    assert places(page) == first


@pytest.mark.slow
def test_fifty_colors_stay_apart_on_a_narrow_window(visit, tmp_path):
    page = visit(Scenario("complete:n=50", "random-trials").run(tmp_path), width=360)
    paints = page.locator(".disk").evaluate_all("all => all.map(it => it.getAttribute('fill'))")
    assert len(set(paints)) == len(set(marks(page).values())) == 50
    assert not overflows(page)
    page.locator("#legend button").nth(7).click()
    assert page.locator(".node:not(.dim) .mark").all_text_contents() == ["7"]


def test_hostile_labels_and_colors_stay_text(visit, tmp_path):
    lists = dict.fromkeys(HOSTILE, HOSTILE)
    page = visit(Scenario(nx.complete_graph(HOSTILE), lists=lists).run(tmp_path), width=360)
    assert set(marks(page)) == set(HOSTILE)
    find(page, "</script><b>")
    assert HOSTILE[1] in page.inner_text("#log")
    assert page.locator("img").count() == 0
    assert page.locator("script").count() == 2
    assert not overflows(page)


async def late_giant(node):
    node.phase("</style><i>")
    await node.sleep_until(2**70)
    node.broadcast([2**63 + 1, "x" * 100_000])
    await node.round()
    node.log("send", level="mine")
    node.log("level", level=1)
    return node.id == 1


@pytest.mark.slow
def test_a_program_with_huge_rounds_and_messages(visit, tmp_path):
    run = Scenario("path:n=3", program=late_giant, model="local").run(tmp_path)
    page = visit(run, width=360)
    assert marks(page) == {"0": "F", "1": "T", "2": "F"}
    page.click("#back")
    find(page, "0")
    assert page.inner_text("#round") == f"Round {2**70 + 1:,}"
    for text in (f"{2**70 + 1:,}", str(2**63 + 1), "100,025 characters", "level=mine"):
        assert text in page.inner_text("#log")
    assert "</style><i>" in page.inner_text("#phases")
    assert "LOCAL sets no limit" in page.inner_text("#sizes")
    assert page.locator("#recursion").count() == 0
    assert not overflows(page)


async def recolor(node):
    for color in (5, "red", -1):
        node.log("color", color=color)
        node.broadcast(0)
        await node.round()
    return node.id


@pytest.mark.slow
def test_the_latest_color_counts_and_many_outputs_get_a_scale(visit, tmp_path):
    page = visit(Scenario("cycle:n=30", program=recolor).run(tmp_path))
    assert marks(page) == {str(node): str(node) for node in range(30)}
    assert page.inner_text(".scale").split() == ["0", "29"]
    page.select_option("#paint", label="color")
    assert set(marks(page).values()) == {"-1"}
    page.click("#first")
    assert set(marks(page).values()) == {"5"}
    page.click("#next")
    assert page.locator('.disk[fill="#ff0000"]').count() == 30
    find(page, "29")
    assert "ends with output 29" in page.inner_text("#about")


@pytest.mark.slow
def test_edges_take_their_colors(visit, tmp_path):
    run = Scenario("petersen", "edge").run(tmp_path)
    page = visit(run)
    colors = [str(color) for _, color in sorted(run.coloring().items())]
    assert page.locator("text.edge-color").all_text_contents() == colors
    assert marks(page) == {}
    for traffic in list(run.traffic())[::5]:
        follow(page, f"round={traffic['round']}&paint=edge color")
        so_far = colors_by(run, traffic["round"])
        colored = {frozenset((it["node"], it["neighbor"])) for it in so_far}
        assert strokes(page, ".painted") == len(colored)
    assert colored


def test_faults_and_conflicts_show(visit, tmp_path):
    faults = Faults(loss=0.4, crashes={3: 1}, cuts={(0, 1): 1})
    run = Scenario("complete:n=12", "random-trials", faults=faults).run(tmp_path)
    page = visit(run)
    assert strokes(page, ".guilty") == run.figures["verdict"]["conflicts"]["count"] > 0
    assert page.get_attribute(".node.crashed", "data-label") == "3"
    assert strokes(page, ".cut") == 1
    assert page.inner_text(".badge") == "Not a valid coloring"
    follow(page, "round=1")
    lost = list(run.log(events="message-lost", rounds=(1, 1)))
    assert strokes(page, ".lost") == len(lost) > 0


@pytest.mark.slow
def test_own_positions_are_used(visit, tmp_path):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: (0, 0), 1: (2, 0), 2: (1, 1)}, "pos")
    page = visit(Scenario(graph, trace="none").run(tmp_path))
    a, b, c = page.locator(".disk").evaluate_all("all => all.map(it => it.getBoundingClientRect())")
    assert a["x"] < c["x"] < b["x"]
    assert c["y"] < a["y"] == b["y"]
    assert len(marks(page)) == 3


async def count_long(node):
    for count in range(700):
        node.log("count", count=count)


@pytest.mark.slow
def test_a_long_log_of_a_lone_node_comes_in_pages(visit, tmp_path):
    page = visit(Scenario(nx.empty_graph(1), program=count_long).run(tmp_path))
    find(page, "0")
    assert "count=699" in page.inner_text("#log")
    page.get_by_text("600 earlier lines").click()
    page.get_by_text("300 earlier lines").click()
    assert "count=0" in page.locator("#log .line").first.inner_text()
