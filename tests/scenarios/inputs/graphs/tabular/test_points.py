import math
from itertools import combinations
from random import Random

import pytest

from scenarios.inputs import (
    InputError,
    ReadOptions,
    _options,
    _pairs,
    load_graph,
    read_coloring,
    read_lists,
)
from scenarios.inputs._pairs import pairs_within
from tests.scenarios.inputs.samples import expected, shape

NEAR = expected([("a", "b")], ["c"])


@pytest.mark.parametrize("dimensions", [1, 2, 3])
@pytest.mark.parametrize("radius", [0, 1, 2.5, 50])
def test_pairs_are_those_of_comparing_all(monkeypatch, dimensions, radius):
    monkeypatch.setattr(_pairs, "_BLOCK", 50)
    rng = Random(dimensions)
    points = [[rng.randint(-8, 8) / 2 for _ in range(dimensions)] for _ in range(80)]
    points += [[1e12] * dimensions, [-1e90] * dimensions]
    right = [
        [i, j] for i, j in combinations(range(82), 2) if math.dist(points[i], points[j]) <= radius
    ]
    counts = []
    assert pairs_within(points, radius, counts.append).tolist() == right
    assert max(counts) == len(right)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("AP,x,y\na,0,0\nb,3,4\nc,3,9.1", {}),
        ("Site plan\n\nFloor;Y (m);X (m);Name\n1;0;0;a\n1;2,5;3;b\n1;1.000;0;c", {}),
        (",AP,x,y,z\n0,a,0,0,0\n1,b,0,0,5\n2,c,0,1,11", {}),
        ("id,x,y\na,0.1,0\nb,0.4,0\nc,0.71,0", {"range": 0.3}),
        ("id,x_km,y_km\na,0,0\nb,0.2,0\nc,1,0", {"range": "300 m"}),
        ("a 0 0\nb 3 4\nc 9 9", {"columns": "1,2,3"}),
        ("Ost,Nord,Mast\n0,0,a\n3,4,b\n9,9,c", {"columns": "Mast,Ost,Nord"}),
        ("name,lat,lon\na,60,10\nb,60,10.0053\nc,60.0028,10", {"range": "300m"}),
        ("name,Longitude,Latitude\na,179.999,0\nb,-179.999,0\nc,0,0", {"range": "0.3km"}),
        ("name,lat,lng\na,89.999,0\nb,89.999,180\nc,-89.999,0", {"range": "1000ft"}),
    ],
)
def test_reads(file, text, options):
    assert shape(load_graph(file(text), ReadOptions(**{"range": 5, **options})).graph) == NEAR


def test_places_distances_and_the_reading(file):
    path = file("AP,x,y,Room\na,0,0,Hall\nb,3,4,Lab")
    loaded = load_graph(path, ReadOptions(range="5", weight="distance"))
    assert (loaded.positions, loaded.reach) == ({"a": (0, 0), "b": (3, 4)}, 5)
    assert list(loaded.graph.edges(data="weight")) == [("a", "b", 5)]
    assert (
        loaded.reading
        == "edges between the points in `AP` within 5 by `x`, `y`: a–b; left out `Room`"
    )
    path = file("id,lat,lon\nLondon,51.5074,-0.1278\nParis,48.8566,2.3522")
    loaded = load_graph(path, ReadOptions(range="400km", weight="distance"))
    assert loaded.graph["London"]["Paris"]["weight"] == pytest.approx(343.6, abs=0.1)
    assert math.dist(*loaded.positions.values()) == pytest.approx(343_600, rel=0.01)


@pytest.mark.parametrize(
    ("text", "radius", "message"),
    [
        ("AP,x,y\na,0,0\nb,1,", 5, "line 3: the row with 'b' has no value in `y`"),
        ("AP,x,y\na,0,0\nb,n/a,1", 5, "line 3: .* no value in `x`"),
        ("AP,x,y\na,0,0\nb,1,north", 5, "line 3: `y` is 'north'"),
        ("AP,x,y,Channel\na,0,0,1\nb,1,6", 5, "line 3: .* has 3 cells"),
        ("AP,x,y\na,0,0\nb,1,5,2,5", 5, "line 3: .* has 5 cells"),
        ("AP,x,y\na,0,0\na,1,1", 5, "line 3: 'a' is in `AP` twice"),
        ("AP,lat,lon\na,0,0", 300, "a unit, as in 300m"),
        ("AP,lat,lon\na,120,0", "1km", "within ±90"),
        ("from,to\na,b", 5, "needs the columns x and y"),
        ("p edge 2 1\ne 1 2", 5, "needs a table of points"),
        *(("AP,x,y\na,0,0", it, "--range is") for it in (0, "-1", "far", "5 yards", "nan", "")),
    ],
)
def test_refuses(file, text, radius, message):
    with pytest.raises(InputError, match=message):
        load_graph(file(text), ReadOptions(range=radius))


def test_the_edge_limit_comes_before_any_comparison(file, monkeypatch):
    monkeypatch.setitem(_options.LIMITS, "edges", 1000)
    monkeypatch.delattr(_pairs, "_blocks")
    path = file("id,x,y\n" + "".join(f"{i},0,{i}\n" for i in range(100)))
    with pytest.raises(InputError, match="limit of 1,000 edges"):
        load_graph(path, ReadOptions(range=1000))


def test_one_table_gives_the_graph_the_fixed_colors_and_the_lists(file):
    path = file("x,y,AP,Channel,Allowed channels\n1,2,2,6,1 6\n2,3,3,,1-3\n3,1,1,-,11")
    graph = load_graph(path, ReadOptions(range=2)).graph
    assert read_coloring(path, graph).colors == {2: 6, 3: None, 1: None}
    assert read_lists(path, graph) == {2: [1, 6], 3: [1, 2, 3], 1: [11]}
