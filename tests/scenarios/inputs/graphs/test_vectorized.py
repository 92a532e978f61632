"""The vectorized readers give what the careful ones give, or nothing."""

from dataclasses import replace
from random import Random

import pytest

from actors import on_ranks
from scenarios.inputs import InputError, ReadOptions, load_graph
from scenarios.inputs.graphs._formats import read_carefully
from scenarios.inputs.graphs.vectorized import _body
from scenarios.inputs.graphs.vectorized._files import read_share, read_vectorized
from scenarios.inputs.text._source import Source
from tests.actors.transports import needs_mpi

OPTIONS = ReadOptions()
ODD = ["007", "-0", "+1", "1.0", "-", "1-2", "x", '"3"', str(2**63), str(-(2**63)), "", "1 2", "é"]
ASIDES = ["", "# a remark", "#3 4", "% 1 2", "# (1, 2) 3", " # indented", "c 1 2", "\r", "  "]
HEADERS = ["source{}target", "from{}to{}weight", "Student{}Course", "node{}color", "0{}1", "a{}b"]
PREAMBLES = ["# Nodes: 90 Edges: 500", "% sym unweighted", "% bip", "# u v", "# Zoë", "A title"]


def document(rng):
    """A file that is uniform, or just short of it."""
    n, m = rng.choice([3, 12, 90]), rng.choice([1, 4, 30, 70, 250])
    pairs = [(rng.randint(1, n), rng.randint(1, n)) for _ in range(m)]
    kind = rng.choice(["list", "list", "list", "dimacs", "mtx"])
    gap, lead, top = rng.choice([" ", " ", "\t", "  "]), "", []
    tail = rng.choice([[], [], [], ["1"], ["2", "7"], ["0.5", "1e3", "-2", "0"]])
    stated = rng.choice([m, m, m, m, 2 * m, m + 1, m // 2])
    if kind == "dimacs":
        lead, top = (
            rng.choice(["e ", "e ", ""]),
            ["c made up", f"p edge {n - (rng.random() < 0.1)} {stated}"],
        )
        tail = tail if rng.random() < 0.2 else []
    elif kind == "mtx":
        top = [
            "%%MatrixMarket matrix coordinate real general",
            f"{n} {rng.choice([n, n + 2])} {stated}",
        ]
    else:
        gap = rng.choice([gap, gap, ",", ";"])
        tail = rng.choice([tail, tail, tail, ["{}"], ["{'weight': 2}", "{}"]])
        pairs = rng.choice([
            pairs, pairs, sorted(pairs), sorted(pairs, reverse=True),
            [(u - 1, v - 1) for u, v in sorted(pairs)], [(u, v + n) for u, v in pairs],
            [(u * 10**17 - 2**62, v) for u, v in pairs], [(i, i + 1) for i in range(m)],
            [(u % 2, v % 2) for u, v in pairs],
        ])  # fmt: skip
        counts = [f"{n}{gap}{stated}", f"{m}{gap}{n}", f"{n}", f"{n}{gap}{n}{gap}{m}"]
        top = [
            rng.choice(it).format(gap, gap)
            for it in (PREAMBLES, HEADERS, counts)
            if rng.random() < 0.2
        ]
    rows = [[str(u), str(v), *rng.sample(tail, bool(tail))] for u, v in pairs]
    if rng.random() < 0.15:
        rng.choice(rows)[rng.randrange(2)] = rng.choice(ODD)
    lines = [lead + gap.join(row) for row in rows]
    while rng.random() < 0.25:
        lines.insert(rng.randint(0, len(lines)), rng.choice(ASIDES))
    end = rng.choice(["\n", "\n", "\r\n", " \n"])
    text = rng.choice(["", "", "", "\ufeff"]) + end.join(top + lines) + rng.choice([end, ""])
    return text.encode(), rng.choice(["", ".txt", ".csv", ".edges"] if kind == "list" else [""])


def documents(folder, count, seed=0):
    rng = Random(seed)
    for number in range(count):
        data, suffix = document(rng)
        (path := folder / f"{number}{suffix}").write_bytes(data)
        yield str(path)


def facts(loaded):
    """All that a caller can see, orders included."""
    arrays = [
        it.tolist() for it in (loaded.arrays.labels, loaded.arrays.starts, loaded.arrays.targets)
    ]
    adjacency = [(v, list(around)) for v, around in loaded.graph.adjacency()]
    return arrays, adjacency, replace(loaded, graph=None)


def short_heads():
    _body.HEAD_BYTES, _body._BLOCK_BYTES = 900, 200


@pytest.fixture(autouse=True)
def restored(monkeypatch):
    for name in ("HEAD_BYTES", "_BLOCK_BYTES"):
        monkeypatch.setattr(_body, name, getattr(_body, name))


@pytest.mark.parametrize("count", [150, pytest.param(6_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("short", [False, True], ids=["whole head", "short head"])
def test_both_ways_agree(tmp_path, short, count):
    if short:
        short_heads()
    taken = 0
    for path in documents(tmp_path, count, short):
        if fast := read_vectorized(path, Source(path, OPTIONS, None)):
            taken += 1
            assert facts(fast) == facts(read_carefully(Source(path, OPTIONS, None))), path
    assert count / 4 < taken < count


@pytest.mark.parametrize(
    ("top", "line"),
    [
        ("", "{} {}\n"),
        ("# Nodes: 300\n# FromNodeId\tToNodeId\n", "{}\t{}\r\n"),
        ("source,target\n", "{},{}\n"),
        ("", "{} {} {{}}\n"),
        ("", "-{}000000000000  {} 0.25\n\n# more\n"),
        ("p edge 300 299\n", "e {} {}\n"),
        ("%%MatrixMarket matrix coordinate real symmetric\n300 300 299\n", "{} {} 1.5\n"),
    ],
)
def test_usual_files_go_the_vectorized_way(file, top, line):
    _body.HEAD_BYTES = 3000
    path = str(file(top + "".join(line.format(v, v + 1) for v in range(1, 300))))
    assert read_vectorized(path, Source(path, OPTIONS, None)).arrays.edge_count == 299


def test_a_graph_that_was_changed_is_not_taken_from_the_arrays(file):
    loaded = load_graph(file("1 2\n2 3\n"))
    assert "3 nodes" in repr(loaded) and loaded.arrays.edge_count == 2
    loaded.graph.add_edge(1, 3)
    assert loaded.arrays is None and len(loaded.graph.edges) == 3


@needs_mpi
@pytest.mark.slow
def test_ranks_read_what_one_process_reads(tmp_path):
    paths = list(documents(tmp_path, 60, seed=2))

    def read(team):
        short_heads()
        for path in paths:
            try:
                loaded = read_share(path, OPTIONS, team)
            except InputError:
                loaded = None
            if loaded is None:
                yield None
                continue
            arrays = loaded.arrays
            rows = team.everyone((arrays.labels, arrays.degrees, arrays.targets))
            joined = [[x for it in kind for x in it.tolist()] for kind in zip(*rows, strict=True)]
            yield joined, loaded.notices, loaded.weight_names, loaded.merged_edges

    (alone,) = on_ranks(1, lambda team: list(read(team)))
    assert on_ranks(3, lambda team: list(read(team))) == [alone] * 3
    assert sum(map(bool, alone)) > 15
