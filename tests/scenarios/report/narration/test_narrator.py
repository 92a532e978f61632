from collections import Counter

import networkx as nx
import pytest

from scenarios import Run, Scenario
from scenarios.ready.own_algorithm import independent_set
from scenarios.report.narration import Narrator, _narrator

PAPER = ["kuhn", "recursive-list", "arboricity", "neighborhood-independence", "edge", "delta"]


def saved(folder, graph, **settings):
    Scenario(graph, **settings).run(out=folder / "run")
    run = Run(folder / "run")
    return run, Narrator(run.record)


@pytest.fixture(scope="module")
def queens(tmp_path_factory):
    return saved(tmp_path_factory.mktemp("queens"), "queen:n=8", parameters={"classes": 4})


def without_state(records):
    """The log as the first release wrote it."""
    return [it for it in records if it["event"] not in ("show", "mark")]


def test_the_introduction_says_why_the_color_space_is_larger_than_the_palette(queens):
    text = " ".join(queens[1].introduction())
    assert "28 colors on offer" in text and "2 digits in base 6" in text
    assert "36 places, not 28" in text and "more than 9 colors per arrow" in text


def test_every_active_round_has_a_caption_with_stage_level_and_lemma(queens):
    run, narrator = queens
    captions = narrator.captions(run.log())
    assert {it["round"] for it in run.traffic()} <= captions.keys()
    for record in run.log(events=["part"]):
        caption = captions[record["round"]]
        assert caption.heading.startswith("Coarse stage 1 · level ") and caption.paint == "part"
        assert caption.heading.endswith("Lemma 3.2") and str(record["part"]) in caption.text
    headings = {it.heading for it in captions.values()}
    assert "Coarse stage 1 · level 2 · Lemma 3.1" in headings


def test_every_message_has_a_meaning(queens):
    run, narrator = queens
    told = list(narrator.meanings(run.log()))
    assert len(told) == run.figures["messages"]
    parts = {(it["node"], it["round"] + 1): it["part"] for it in run.log(events=["part"])}
    colors = run.coloring()
    for record, text in told:
        if (record["node"], record["round"]) in parts:
            assert text == f"part {parts[record['node'], record['round']]}"
        elif text.startswith("takes"):
            assert text == f"takes color {colors[record['node']]}"


def test_a_node_explains_its_choices_from_its_counts(queens):
    run, narrator = queens
    told = {record["event"]: text for record, text in narrator.explain(run.log(17))}
    assert "Neighbors have taken 1, 7 and 13 from its list, which leaves 25 colors" in told["turn"]
    assert "1/5 in part 0, 1/5 in part 1, 0/5 in part 2. It chooses part 2" in told["part"]
    assert told["color"] == "It takes color 12, the lowest that is left in its list."


def test_a_log_without_state_is_told_as_far_as_its_events_go(queens):
    run, narrator = queens
    old = without_state(run.log())
    assert any("chooses part" in it.text for it in narrator.captions(old).values())
    meanings = [text for _, text in narrator.meanings(old)]
    whole = [text for _, text in narrator.meanings(run.log())]
    assert meanings == [it for it in whole if it.startswith(("part", "takes"))] != []


@pytest.mark.parametrize("algorithm", [*PAPER, "linial", "defective"])
def test_no_sentence_fails_on_a_real_log(algorithm, tmp_path, monkeypatch):
    monkeypatch.setattr(_narrator, "_tried", lambda sentence, *arguments: sentence(*arguments))
    coarse = {"classes": 1} if algorithm in PAPER and algorithm != "recursive-list" else {}
    graph = nx.random_regular_graph(3, 12, seed=2) if algorithm == "delta" else nx.wheel_graph(7)
    run, narrator = saved(tmp_path, graph, algorithm=algorithm, parameters=coarse)
    assert narrator.introduction() and narrator.captions(run.log())
    for node in graph:
        assert "takes color" in " ".join(text for _, text in narrator.explain(run.log(node)))


def test_with_lists_a_message_is_not_passed_off_as_the_users_color(tmp_path):
    run, narrator = saved(tmp_path, nx.path_graph(2), lists={0: [7, 9], 1: [7, 9]})
    assert "takes color no. 0 of the table" in [text for _, text in narrator.meanings(run.log())]
    assert "It takes color 9" in list(narrator.explain(run.log(1)))[-1][1]


def test_a_program_gets_meanings_and_no_story_about_events_of_the_same_name():
    narrator = Narrator({"settings": {"program": "mine.py", "algorithm": None}, "figures": {}})
    at = {"node": "a", "phase": "main"}
    log = [
        {"round": 0, **at, "event": "root"},
        {"round": 0, **at, "event": "show", "says": "{} hops"},
        {"round": 1, **at, "event": "send", "to": "b", "value": 3},
    ]
    assert [text for _, text in narrator.meanings(log)] == ["3 hops"]
    assert not narrator.introduction() and not narrator.captions(log)
    assert not list(narrator.explain(log))


def test_a_run_without_figures_and_records_without_fields_lose_only_their_sentences():
    narrator = Narrator({"settings": {"algorithm": "kuhn"}, "figures": {}})
    at = {"round": 0, "node": 1, "phase": "stage 1: recursion"}
    log = [{**at, "event": "part"}, {**at, "event": "color", "color": 4}]
    assert narrator.introduction() == []
    assert narrator.captions(log)[0].text == "Node 1 takes color 4."
    assert [text for _, text in narrator.explain(log)] == ["It takes color 4."]


def test_a_block_does_not_name_its_callers_messages(tmp_path):
    run = Scenario("path:n=40", program=independent_set, trace="messages").run(tmp_path)
    assert any(it["value"] == "in" for it in run.log(events=["send"]))
    told = Narrator(run.record).meanings(run.log())
    assert {it["phase"] for it, _ in told} == {"linial"}


def test_a_repeated_caption_says_what_is_new(queens):
    run, narrator = queens
    texts = [caption.text for caption in narrator.captions(run.log()).values()]
    assert len(texts) > 100 and max(Counter(texts).values()) <= 2
    assert sum("later neighbors can count" in text for text in texts) == 1
    assert "Node 0 sends 3 messages: “part 0”." in texts
