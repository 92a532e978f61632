"""Runs without a barrier."""

import pytest

from roundwise import Faults, Run, RunError, Scenario
from tests.scenarios.report.browser.looking import boxes, find, follow, marks
from tests.scenarios.report.reading import read


async def overtaken(node):
    """0 sends "a" and then "b" to 1, which passes each on to 2."""
    if node.id == 0:
        node.send(1, "a")
        node.send(1, "b")
    node.answer("none")
    while True:
        _, value = await node.receive()
        node.answer(value)
        if node.id == 1:
            node.send(2, value)


def crossing(folder, **options):
    """The second message reaches 1 at tick 2, and 2 at ticks 3 and 6; the first at 8 and 9."""
    delays = {(0, 1, 1): 8, (0, 1, 2): 2, (1, 2, 1): [1, 4], (1, 2, 2): 1}
    options |= {"program": overtaken, "model": "async", "delays": delays}
    return Scenario("path:n=3", **options).run(folder)


def flights(page, kind):
    return page.get_attribute(f".flights.{kind} path", "d").count("M")


def test_arrows_slant_by_their_delays_and_only_arrivals_are_causes(visit, tmp_path):
    page = visit(crossing(tmp_path), link="#view=time")
    dots = page.locator(".event").evaluate_all("all => all.map(it => it.dataset.at)")
    assert dots == ["0 0", "1 0", "1 1", "1 4", "2 0", "2 2", "2 3", "2 5"]  # of 0, 2, 3, 6, 8, 9
    start, _, early, late, *_ = (it["x"] for it in boxes(page, ".event"))
    assert late - start == pytest.approx(4 * (early - start), abs=1)
    assert flights(page, "plain") == 4
    assert flights(page, "copies") == 1
    (dot,) = boxes(page, '[data-at="2 2"]')
    page.mouse.click(dot["x"] + 3, dot["y"] + 3)
    assert "2 other nodes could have influenced node 2 at tick 3" in page.text_content(".remark")
    assert flights(page, "past") == 2


@pytest.mark.slow
def test_a_message_stays_on_its_edge_until_it_arrives(visit, tmp_path):
    page = visit(crossing(tmp_path), link="#round=3")
    assert page.inner_text("#round") == "Tick 3"
    assert "1 arrival, 16 bits · 2 on the way" in page.inner_text("#detail")
    assert sorted(page.locator(".value text").all_text_contents()) == ["a", "b", "b"]
    assert marks(page) == {"0": "N", "1": "b", "2": "b"}
    follow(page, "round=9")
    assert marks(page) == {"0": "N", "1": "a", "2": "a"}
    find(page, "2")
    assert "a copy; sent at tick 2" in page.inner_text("#log")


def test_the_figures_are_times_and_not_rounds(tmp_path):
    run = crossing(tmp_path)
    words, _ = read(run)
    network = run.figures["network"]
    assert f"Time {network['time']:.3g} × {network['longest_delay']} ticks" in words
    assert "Longest chain 2 " in words
    assert "round" not in words.lower().replace("roundwise", "")


def test_a_synchronizers_frames_stand_beside_the_programs_figures(tmp_path):
    run = Scenario("petersen", synchronizer=True, faults=Faults(loss=0.3)).run(tmp_path / "links")
    words, data = read(run)
    network = run.figures["network"]
    assert f"carried {network['messages']:,} frames with {network['bits']:,} bits" in words
    assert f"repeat {network['kinds']['repeat']}" in words
    assert data["steps"] == read(Scenario("petersen").run(tmp_path / "barrier"))[1]["steps"]


async def fragile(node, fail):
    if node.id == 0:
        node.send(1, "a")
        node.answer("sent")
    await node.receive()
    if fail:
        raise ValueError


def test_a_failure_is_told_in_ticks_and_a_node_that_answered_is_not_stuck(tmp_path):
    def page(name, fail, **options):
        options |= {"program": fragile, "parameters": {"fail": fail}, "model": "async"}
        with pytest.raises(RunError):
            Scenario("path:n=2", **options).run(tmp_path / name)
        return read(Run(tmp_path / name))

    assert "Node 1 failed at tick 7" in page("raised", True, delays={(0, 1, 1): 7})[0]
    words, data = page("stuck", False, faults=Faults(drops=[(0, 1, 1)]))
    assert data["fault"]["nodes"] == [1]
    assert "Faults: " in words
    assert "round 1" not in words
