"""What a reader must be able to see on a laptop's screen."""

import pytest

from scenarios import Scenario
from tests.scenarios.report.browser.looking import boxes, cut_off, follow, marks, strokes

pytestmark = pytest.mark.slow

LAPTOP = {"width": 1366, "height": 768}


def test_the_lesson_opens_at_its_start_and_no_step_cuts_off_text(visit, lesson):
    page = visit(lesson, **LAPTOP)
    assert page.inner_text("#round") == "Start"
    assert strokes(page, ".marked-heads") == 64
    hidden_stages = []
    while page.inner_text("#round") != "Result":
        assert cut_off(page, "#caption, #introduction") == []
        hidden_stages.append(page.locator("#standings .later").count())
        page.keyboard.press("ArrowRight")
    assert list(dict.fromkeys(hidden_stages)) == [2, 1, 0]
    page.wait_for_url("**#round=end")


@pytest.mark.parametrize("algorithm", ["kuhn", "recursive-list", "edge", "delta", "rounding-quick"])
def test_the_opening_words_fit(visit, tmp_path, algorithm):
    page = visit(Scenario("queen:n=6", algorithm).run(tmp_path), **LAPTOP)
    for link in ("round=end", "round=0"):
        follow(page, link)
        assert cut_off(page, "#caption, #introduction") == []


def test_a_class_does_not_look_like_a_part(visit, karate):
    chosen = next(karate.log(events="part"))
    page = visit(karate, link=f"#round={chosen['round']}")
    assert set(page.locator("text.class").all_text_contents()) == {"c0", "c1"}
    assert marks(page) == {str(chosen["node"]): str(chosen["part"])}


def test_labels_stand_clear_of_the_edges(visit, lesson):
    page = visit(lesson, link="#round=end", **LAPTOP)
    middles = [
        (it["x"] + it["width"] / 2, it["y"] + it["height"] / 2) for it in boxes(page, ".disk")
    ]
    ends = [(middles[u], middles[v]) for u, v in lesson.graph().edges]
    points = [
        (x + (p - x) * k / 50, y + (q - y) * k / 50) for (x, y), (p, q) in ends for k in range(50)
    ]
    plates = boxes(page, ".plate")
    assert len(plates) == 24
    for it in plates:
        assert not any(
            it["left"] < x < it["right"] and it["top"] < y < it["bottom"] for x, y in points
        )
