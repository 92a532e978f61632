from dataclasses import replace
from fractions import Fraction

import pytest

from algorithms import CATALOG, PARAMETERS, BadInput

TAKES_ALL = replace(CATALOG["kuhn"], parameters=tuple(PARAMETERS))


@pytest.mark.parametrize(
    ("name", "given", "value"),
    [
        ("schedule", "paper", "paper"),
        ("schedule", " Tight", "tight"),
        ("defect", "1e-600", Fraction(1, 10**600)),
        ("defect", 5e-324, Fraction(5, 10**324)),
        ("arboricity", "1e600", 10**600),
        ("theta", "1e999", 10**999),
        ("eps", "1e-6", Fraction(1, 10**6)),
    ],
    ids=lambda it: str(it)[:12],
)
def test_values_are_read_exactly(name, given, value):
    assert TAKES_ALL.read_parameters({name: given}) == {name: value}


@pytest.mark.parametrize(
    ("name", "given", "message"),
    [
        ("schedule", "tigt", "must be paper or tight, not 'tigt'"),
        ("schedule", 1, "must be paper or tight, not 1"),
        ("r", "tight", "whole number"),
        ("defect", "1e-999", "up to 600 places"),
        ("defect", "1/" + "7" * 700, "up to 600 places"),
        ("arboricity", "1e999", "at most 1e600"),
        ("classes", "1e9999", "at most 1e4000"),
        ("theta", 10**5000, "thousands of digits"),
    ],
    ids=lambda it: it[:12] if isinstance(it, str) else "number",
)
def test_wrong_words_and_overlong_numbers_are_refused(name, given, message):
    with pytest.raises(BadInput, match=message) as caught:
        TAKES_ALL.read_parameters({name: given})
    assert len(str(caught.value)) < 200
