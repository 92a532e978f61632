"""`check` on rules: planted bugs are found and shrunk, and right rules pass."""

import pytest

from algorithms.dynamic import Rule
from algorithms.practical._stabilizing import Stabilizing
from scenarios import InputError, check
from scenarios.ready.stabilizing_mis import Mis
from scenarios.ready.token_ring import TokenRing

QUICK = {"workers": 1, "ids": "shuffled"}
RINGS = {"family": "rings", "directed": True, "max_rounds": 50}


class NeverLeaves(Mis):
    """Right from its own start, on a fixed graph."""

    states = (None, False, True)
    withstands = ("corrupt",)

    def step(self, node, state, heard):
        smaller = [heard[u] for u in node.neighbors if u < node.id]
        return state or (None if None in smaller else not any(smaller))


class NeverLeavesOnNewLinks(NeverLeaves):
    withstands = ("link", "unlink")


class ClaimsClosure(Mis):
    closed = True
    withstands = ("corrupt",)


class ClaimsRadius(Mis):
    radius = 1


class StuckAbove(Rule):
    states = range(20)

    def step(self, node, state, heard):
        return state if state >= 5 else 0

    def check(self, graph, outputs):
        return not any(outputs.values())


class Divides(StuckAbove):
    def step(self, node, state, heard):
        return 0 // (state < 12)


class AlwaysYields(Stabilizing):
    def step(self, node, state, heard):
        color, x, moving = super().step(node, state, heard)
        lowest = min(set(range(node.degree + 1)) - {it[0] for it in heard.values()})
        return None if state[0] is not None and state[0] > lowest else color, x, moving


class TooFewStates(TokenRing):
    def states(self, node):
        return range(2)


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


def found(rule, **options):
    with pytest.raises(AssertionError) as caught:
        check(rule, **QUICK | {"save": False, "runs": 2000} | options)
    return caught.value.findings


@pytest.mark.parametrize(
    ("rule", "kind", "nodes", "story"),
    [
        slow(NeverLeaves, "no-recovery", 2, ["round 1: node 0 is corrupted to False"]),
        (NeverLeavesOnNewLinks, "no-recovery", 2, ["round 2: link 0 -- 1 comes"]),
        slow(ClaimsClosure, "relapse", 2, ["round 1: node 1 is corrupted to True"]),
        (StuckAbove, "no-recovery", 1, ["round 1: node 0 is corrupted to 5"]),
        (Divides, "exception", 1, ["round 1: node 0 is corrupted to 12"]),
    ],
)
def test_graph_script_and_states_are_shrunk(rule, kind, nodes, story):
    findings = found(rule)
    assert (findings.kind, len(findings.graph), list(findings.story)) == (kind, nodes, story)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rule", "options", "kind", "nodes"),
    [
        (ClaimsRadius, {"min_nodes": 3}, "radius", 3),
        (AlwaysYields, {}, "relapse", 2),
        (TooFewStates, RINGS, "no-recovery", 3),
    ],
)
def test_subtler_bugs(rule, options, kind, nodes):
    findings = found(rule, **options)
    assert (findings.kind, len(findings.graph)) == (kind, nodes)


@pytest.mark.parametrize("runs", [6, slow(150)])
@pytest.mark.parametrize(
    ("rule", "options"),
    [(Mis, {"family": "connected"}), (Stabilizing, {"ids": "random"}), (TokenRing, RINGS)],
)
def test_right_rules_pass(rule, options, runs):
    findings = check(rule, **QUICK | options, runs=runs, min_nodes=3, max_nodes=8)
    assert findings.tried == runs and "arbitrary states and scripts" in " ".join(
        findings.text.split()
    )


def test_a_finding_is_saved_and_fails_again(cli):
    findings = found(StuckAbove, save=True, out="found")
    assert "Repeat" in findings.text and "did not fail" not in findings.text
    again = cli("run found", code=1)
    assert "no recovery" in again.out + again.err and "is corrupted" in again.text


def test_faults_of_coroutines_are_refused():
    with pytest.raises(InputError, match="scripts of events"):
        check(Mis, crashes=1)
