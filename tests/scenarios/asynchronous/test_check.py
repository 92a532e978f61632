"""`check` under the model "async": it finds the schedule, shrinks it, and saves it."""

import pytest

from scenarios import check
from scenarios.inputs import InputError
from tests.scenarios.asynchronous import bugs

DISTANCES = {"problem": "distances", "inputs": bugs.first_is_the_source}
slow = pytest.mark.slow


def search(program, **options):
    options = {"model": "async", "family": "connected", "save": False, "workers": 1, **options}
    try:
        return check(program, **options)
    except AssertionError as error:
        return error.findings


def late(findings):
    return [line for line in findings.story if "is late" in line or "twice" in line]


@pytest.mark.parametrize(
    ("program", "options", "nodes", "late_messages"),
    [
        pytest.param(bugs.first_is_nearest, DISTANCES, 3, 1, marks=slow),
        pytest.param(bugs.assumes_order, DISTANCES, 4, 2, marks=slow),
        pytest.param(bugs.returns_too_early, DISTANCES, 4, 1, marks=slow),
        pytest.param(
            bugs.mixes_rounds, {"problem": bugs.largest_within_two_hops}, 3, 1, marks=slow
        ),
        (bugs.counts_duplicates, {"problem": bugs.largest_within_one_hop, "duplicate": 0.2}, 3, 1),
        (bugs.trusts_a_timeout, {"problem": "leader", "parameters": {"patience": 10**6}}, 2, 1),
    ],
)
def test_it_finds_the_least_graph_and_the_fewest_late_messages(
    program, options, nodes, late_messages
):
    findings = search(program, **options)
    assert (findings.kind, len(findings.graph)) == ("wrong-result", nodes)
    assert len(late(findings)) == late_messages
    punctual = {**options, "duplicate": 0, "max_delay": 1, "min_nodes": nodes}
    assert not search(program, runs=30, **punctual).found


@pytest.mark.parametrize("runs", [20, pytest.param(300, marks=slow)])
@pytest.mark.parametrize(
    ("program", "options"),
    [
        (bugs.assumes_order, {**DISTANCES, "fifo": True}),
        (bugs.counts_duplicates, {"problem": bugs.largest_within_one_hop}),
        (bugs.trusts_a_timeout, {"problem": "leader", "max_delay": 20}),
    ],
)
def test_it_keeps_to_what_a_program_may_assume(program, options, runs):
    findings = search(program, runs=runs, min_nodes=4, **options)
    assert not findings.found and not findings.exhausted


def test_a_counterexample_repeats_though_its_late_message_never_arrived(cli):
    findings = search(f"{bugs.__file__}:raises_if_overtaken", save=True, out="found")
    assert findings.kind == "exception" and "give fifo" in findings.text
    assert late(findings)[0].endswith("it takes 2 ticks")
    assert "at time 1, raised AssertionError" in findings.reason
    assert "at time 1, raised AssertionError" in cli("run found", code=1).err


def test_faults_and_delays_are_searched_together():
    lost = search(bugs.first_is_nearest, losses=1, **DISTANCES)
    assert (lost.kind, len(lost.graph), len(lost.faults.drops), late(lost)) == (
        "deadlock",
        2,
        1,
        [],
    )
    crashed = search(bugs.first_is_nearest, crashes=1, **DISTANCES)
    assert (crashed.kind, dict(crashed.faults.crashes)) == ("deadlock", {0: 1})


@slow
def test_a_run_that_never_falls_silent_is_found():
    findings = search(bugs.never_silent, workers=2)
    assert (findings.kind, len(findings.graph)) == ("endless", 2)


@pytest.mark.parametrize("option", [{"fifo": True}, {"duplicate": 0.1}, {"max_delay": 3}])
def test_its_options_need_the_model(option):
    with pytest.raises(InputError, match="async"):
        check(bugs.never_silent, **option)
