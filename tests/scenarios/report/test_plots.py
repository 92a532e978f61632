"""The page of a comparison, and the standalone plot."""

import re
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from scenarios import InputError
from scenarios.report import line_plot_svg, write_comparison

FIGURES = ("colors", "rounds", "active_rounds", "messages", "bits", "max_message_bits", "seconds")


def row(algorithm, x, seed=0, error=None, **figures):
    graph = {"graph": f"cycle:n={x}", "x": x, "nodes": x, "edges": x, "max_degree": 2}
    outcome = {"verified": error is None, "error": error} | dict.fromkeys(FIGURES) | figures
    return {"algorithm": algorithm, "seed": seed, **graph, **outcome}


ROWS = [
    row("kuhn", 10, 0, colors=3, rounds=2**80, seconds=0.5),
    row("kuhn", 10, 1, colors=4, rounds=2**80 + 2, seconds=0.25),
    row("kuhn", 10, 2, error="</script><img src=x>"),
    row("kuhn", 100, colors=3, rounds=0, seconds=0.001),
    row("greedy", 10, colors=2, seconds=0.0),
]


@pytest.mark.parametrize("sweep", [None, "n"])
def test_a_comparison_shows_exact_medians_zeros_and_failures(visit, tmp_path, sweep):
    write_comparison(tmp_path / "page.html", ROWS, sweep)
    page = visit(tmp_path / "page.html", width=360)
    cells = page.locator("#figures tbody tr").nth(1).locator("td").all_inner_texts()
    rounds, seconds = f"{2**80:,}\n{2**80:,} to {2**80 + 2:,}", "0.25\n0.25 to 0.5"
    assert cells == ["3\n3 to 4", rounds, "–", "–", "–", seconds, "–", "1 of 3 failed"]
    assert "</script><img src=x>" in page.inner_text("#failures")
    assert page.locator("figure svg").count() == 6
    rounds = page.locator("figure svg").nth(1)
    assert {"0", "failed"} <= set(rounds.locator("text").all_text_contents())
    assert rounds.locator("title").count() == 3
    assert (rounds.locator("polyline").count() > 0) == bool(sweep)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_an_empty_comparison_and_an_unwritable_place(tmp_path):
    write_comparison(tmp_path / "page.html", [], "n")
    assert "nothing to compare" in (tmp_path / "page.html").read_text(encoding="utf-8")
    with pytest.raises(InputError, match="cannot write"):
        write_comparison(tmp_path, ROWS)


def plot(series):
    return ElementTree.fromstring(line_plot_svg(series, title="<&\0>", x_label="Δ", y_label="y"))


def test_a_power_law_is_straight_up_to_huge_values():
    svg = plot({"a <b>": [(2**k, 4**k) for k in (200, 0, 50)]})
    points = svg.find("{*}polyline").get("points").split()
    xs, ys = zip(*(map(float, point.split(",")) for point in points), strict=True)
    for places in (xs, ys):
        assert (places[1] - places[0]) / (places[2] - places[0]) == pytest.approx(0.25, abs=0.001)
    texts = ["^".join(text.itertext()) for text in svg.findall("{*}text")]
    assert {"2^0", "2^200", "2^400", "a <b>", "Δ"} <= set(texts)


@pytest.mark.parametrize("points", [[], [(3, 3)], [(0, 0), (1, 5)]])
def test_degenerate_series_stay_inside_the_picture(points):
    drawn = plot({"a": points}).find("{*}polyline").get("points").split()
    assert len(drawn) == len(points)
    assert all(0 < float(number) < 720 for point in drawn for number in point.split(","))


def test_negative_values_are_refused():
    with pytest.raises(InputError, match="negative"):
        plot({"a": [(1, -1)]})


def test_equal_series_stay_in_sight_and_rows_need_no_colors(tmp_path):
    rows = [
        {"graph": f"g{x}", "x": x, "algorithm": name, "rounds": 3 * x, "colors": None}
        for x in (2, 4)
        for name in ("a.py:f", "b.py:f", "c.py:f")
    ]
    write_comparison(tmp_path / "page.html", rows, "n")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "Colors" not in page
    markers = re.findall(r'd="M([\d.]+) ([\d.]+)[^"]*" fill="[^"]*"><title>\S+ on g4', page)
    xs = sorted(float(x) for x, _ in markers)
    assert len({y for _, y in markers}) == 1
    assert [round(b - a) for a, b in pairwise(xs)] == [10, 10]
    dashes = re.findall(r'<polyline[^>]*dasharray="([^"]*)"', page)
    assert dashes == ["0 0 7 14", "0 7 7 7", "0 14 7 0"]
