"""Scripts from flags, tables of contacts and waypoints."""

import math
from itertools import combinations

import pytest

from algorithms.dynamic import Script, Timeline
from scenarios.inputs import InputError, ReadOptions
from scenarios.runs.loading._changes import load_changes


def loaded(graph, read=None, seed=0, **options):
    _, found, script = load_changes(options, graph, ReadOptions(**read or {}), seed)
    return found, script


def edges_by_round(found, script, rounds):
    timeline = Timeline(found.graph, script)
    graphs = (timeline.links_in(t) for t in range(1, rounds + 1))
    return [{(u, v) for u in links for v in links[u] if u < v} for links in graphs]


def test_flags_name_nodes_by_their_text_and_may_bring_new_ones():
    found, script = loaded("path:n=3", join=["7@2"], link=[" 7, 0 @2"], corrupt="all@3")
    assert script == Script().join(7, at=2).link(7, 0, at=2).corrupt("all", at=3)
    assert list(found.graph) == [0, 1, 2, 7]
    assert loaded("path:n=3")[1] is None


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"link": ["0@2"]}, "write --link U,V@ROUND"),
        ({"leave": ["0"]}, "write --leave NODE@ROUND"),
        ({"corrupt": ["0@0"]}, "from 1 on"),
        ({"link": ["0,0@2"]}, "two different nodes"),
        ({"link": ["0,9@2"]}, "no node '9'; a new one must join"),
        ({"speed": 0.1}, "add --waypoints"),
        ({"waypoints": 5}, "use unit-disk"),
        ({"waypoints": 0}, "from 1 on"),
        ({"contacts": 0}, "positive"),
        ({"script": 3}, "Script or a file"),
    ],
)
def test_bad_options_are_refused(options, words):
    with pytest.raises(InputError, match=words):
        loaded("path:n=3", **options)


@pytest.mark.parametrize("speed", [0.03, 0.15, 3])
def test_links_are_the_pairs_in_range_where_the_replay_has_the_points(speed):
    found, script = loaded("unit-disk:n=30,radius=0.25", waypoints=40, speed=speed)
    places, ways = dict(found.positions), {}
    for round, edges in enumerate(edges_by_round(found, script, 42), 1):
        ways |= {v: way for v, *way in script.heads.get(round, ())}
        for v, (x, y, arrival) in ways.items():
            if arrival >= round:
                old, left = places[v], arrival - round + 1
                places[v] = old[0] + (x - old[0]) / left, old[1] + (y - old[1]) / left
                assert 0 < math.dist(old, places[v]) <= speed * 0.25 + 1e-9 and round <= 40
        near = combinations(range(30), 2)
        assert edges == {(u, v) for u, v in near if math.dist(places[u], places[v]) <= 0.25}
    assert len(script.trace) > 20


def test_the_points_of_a_table_move_whatever_the_order_of_its_rows(tmp_path):
    rows = ["a,0,0", "b,10,0", "c,30,20", "d,5,25"]
    traces = []
    for seed, order in ((0, rows), (0, rows[::-1]), (1, rows)):
        (tmp_path / "aps.csv").write_text("\n".join(["AP,x,y", *order]))
        moved = loaded(tmp_path / "aps.csv", {"range": "12"}, seed, waypoints=30, speed=0.2)
        traces.append(edges_by_round(*moved, 30))
    assert traces[0] == traces[1] != traces[2]


#: All say the same: 1-2 in rounds 1 and 2, 2-3 from round 2 on, and 1-3 in round 4.
TRACES = {
    "time first": "100 1 2\n120 2 1\n120 2 3\n140 2 3\n160 3 2\n160 1 3",
    "with classes": "100\t1\t2\tA\tA\n120\t2\t1\tA\tA\n120\t2\t3\tA\tB\n140\t2\t3\tA\tB\n"
    "160\t3\t2\tB\tA\n160\t1\t3\tA\tB",
    "time last": "1 2 100\n1 3 165\n2 1 139\n2 3 120\n2 3 140\n3 2 179",
    "intervals": "1 2 100 130 1 0\n2 3 125 170 1 0\n3 1 161 161 1 0",
    "switches": "0.0 CONN 1 2 up\n20.0 CONN 2 3 up\n40.0 CONN 2 1 down\n60.0 CONN 1 3 up",
    "headings": "Start (s),End (s),From,To\n0,30,1,2\n25,70,2,3\n61,61,3,1",
    "unknown ends": "a,b,start,end\n1,2,0,30\n2,3,25,70\n3,1,61,61",
    "ends called start and end": "start,end,time\n1,2,0\n1,2,20\n2,3,20\n2,3,40\n2,3,60\n1,3,60",
    "durations": "node1;node2;time;duration\n1;2;0,5;30\n2;3;25;45\n1;3;61;0",
    "dates": "u,v,onset,terminus\n1,2,2024-05-01 09:00:00,2024-05-01 09:00:30\n"
    "2,3,2024-05-01 09:00:25,2024-05-01 09:01:10\n1,3,2024-05-01 09:01:01,2024-05-01 09:01:01",
}
EXPECTED = [{(1, 2)}, {(1, 2), (2, 3)}, {(2, 3)}, {(2, 3), (1, 3)}, {(2, 3), (1, 3)}]


@pytest.mark.parametrize("layout", TRACES)
def test_published_layouts_of_contacts(tmp_path, layout):
    (tmp_path / "trace.txt").write_text(TRACES[layout])
    found, script = loaded(tmp_path / "trace.txt", contacts=20)
    assert edges_by_round(found, script, 5) == EXPECTED
    assert found.reading.startswith("4 rounds of contacts")


def test_columns_settle_what_the_cells_do_not(tmp_path):
    path = tmp_path / "weighted.txt"
    path.write_text("1 2 1 0\n1 2 1 20\n2 3 1 20\n2 3 1 40\n2 3 1 60\n3 1 1 60")
    with pytest.raises(InputError, match="give --columns U,V,TIME"):
        loaded(path, contacts=20)
    found, script = loaded(path, {"columns": "1,2,4"}, contacts=20)
    assert edges_by_round(found, script, 5) == EXPECTED and "left out column 3" in found.reading


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1 2 3\n2 3 1\n3 1 2", "cannot tell"),
        ("a b\nb c", "cannot tell"),
        ("u,v,time\na,b,1\nb,c,", "line 3.* in `time`"),
        ("u,v,time\na,b,1\nb,c,noon", "line 3.*write a number"),
        ("u,v,start,end\na,b,5,2", "ends before it starts"),
        ("0 CONN a b down", "never up"),
        ("u,v,time\na,a,1", "no contacts"),
        ("u,v,time\na,b,0\na,b,1e12", "give --contacts more time"),
    ],
)
def test_a_table_that_does_not_fit_is_refused(tmp_path, text, words):
    (tmp_path / "trace.txt").write_text(text)
    with pytest.raises(InputError, match=words):
        loaded(tmp_path / "trace.txt", contacts=20)
