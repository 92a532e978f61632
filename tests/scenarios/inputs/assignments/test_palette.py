import pytest

from scenarios.inputs import InputError
from scenarios.inputs.assignments._palette import parse_palette


@pytest.mark.parametrize(
    ("text", "colors"),
    [
        ("1-13", [*range(1, 14)]),
        ("11, 1,6,1", [11, 1, 6]),
        ("1..3,-1,7.0,007", [1, 2, 3, -1, 7, "007"]),
        ("Mon am,Mon pm", ["Mon am", "Mon pm"]),
        ('"9-11","Mon, 9",09-11', ["9-11", "Mon, 9", "09-11"]),
    ],
)
def test_reads(text, colors):
    assert parse_palette(text) == colors


@pytest.mark.parametrize("text", ["", "1,,2", "13-1", "1 6 11", "1;6", "0-99999999999", "n/a"])
def test_refuses(text):
    with pytest.raises(InputError, match="--colors"):
        parse_palette(text)
