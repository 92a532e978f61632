"""`Faults` as flags, as tables and in words."""

import json
from dataclasses import fields

import pytest

from actors import Faults
from scenarios._fault_flags import FAULT_FLAGS

EVERY_KIND = Faults(
    loss=0.25,
    cuts={("a", "b,c"): 3},
    crashes={"x@y": 1, "a": 4},
    reaches={"x@y": ["a", "b,c"]},
    drops=[("a", "x@y", 2)],
    duplicate=0.5,
)
FLAGS = {
    "loss": 0.25,
    "cut": ['a,"b,c"@3'],
    "crash": ["x@y@1", "a@4"],
    "reaches": ['x@y,a,"b,c"'],
    "drop": ["a,x@y@2"],
    "duplicate": 0.5,
}


def test_every_kind_has_a_flag_and_survives_saving():
    assert all(getattr(EVERY_KIND, it.name) for it in fields(Faults))
    assert FLAGS.keys() == FAULT_FLAGS.keys()
    assert Faults().with_flags(FLAGS | {"seed": 3}) == EVERY_KIND
    assert Faults.from_table(json.loads(json.dumps(EVERY_KIND.to_table()))) == EVERY_KIND
    assert all(Faults().with_flags({it: FLAGS[it]}) for it in FLAGS.keys() - {"reaches"})


def test_tables_keep_their_released_form():
    assert Faults().to_table() == {"loss": 0.0, "cuts": [], "crashes": []}
    table = {"Loss": 1, "cuts": [[0, 1, 2]], "crashes": {"a": 3}}
    assert Faults.from_table(table) == Faults(1, {(0, 1): 2}, {"a": 3})


def test_flags_add_to_a_scenarios_faults():
    base = Faults(0.1, crashes={"a": 1, "b": 2})
    added = base.with_flags(dict.fromkeys(FLAGS) | {"crash": ["b@5"]})
    assert added == Faults(0.1, crashes={"a": 1, "b": 5})


def test_relabeling_reaches_every_node_and_no_round():
    relabeled = EVERY_KIND.relabeled(str.upper)
    assert relabeled.nodes == ["A", "B,C", "X@Y"]
    assert relabeled.relabeled(str.lower) == EVERY_KIND


def test_faults_are_told_in_order():
    assert EVERY_KIND.describe() == [
        "each message is lost with probability 0.25",
        "each message arrives twice with probability 0.5",
        "round 1: node x@y crashes after reaching nodes a, b,c only",
        "round 2: the message from node a to node x@y is lost",
        "round 3: the link between nodes a and b,c is cut",
        "round 4: node a crashes",
    ]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"los": 0.1}, "unknown key 'los'"),
        ({"loss": True}, "must be a number"),
        ({"loss": 0, "LOSS": 0}, "twice"),
        ({"cuts": [0, 1, 2]}, "write cuts = "),
        ({"cuts": ["ab3"]}, "write cuts = "),
        ({"crashes": [[[0], 1]]}, "write crashes = "),
        ({"reaches": {"a": ["b"]}}, "write reaches = "),
        ({"drops": [[0, 1]]}, "write drops = "),
        ({"drops": [[0, 1, "2"]]}, "needs a round"),
    ],
)
def test_a_wrong_table_is_refused(table, message):
    with pytest.raises(ValueError, match=message):
        Faults.from_table(table)


@pytest.mark.parametrize(
    ("flag", "text"), [("crash", "3"), ("cut", "1@2"), ("drop", "1,2,3@1"), ("reaches", "")]
)
def test_a_wrong_flag_is_refused(flag, text):
    with pytest.raises(ValueError, match=f"write --{flag} "):
        Faults().with_flags({flag: [text]})
