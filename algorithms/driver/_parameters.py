"""The algorithms' parameters: their meanings, and the reading of their values."""

from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from algorithms.driver._errors import BadInput


@dataclass(frozen=True)
class Parameter:
    meaning: str
    least: Fraction | int = 0
    most: int | None = None
    whole: bool = True
    #: If there are any, the value is one of these words and no number.
    words: tuple[str, ...] = ()
    #: Numerator and denominator are at most 10 to this power. Python prints 4,300 digits; a value
    #: that sets the size of a prime gets fewer, since the search takes minutes at 1,000.
    digits: int = 4_000


#: The parameters by name. Each has a `meaning`.
PARAMETERS = {
    "r": Parameter("the depth of the recursion", 1, 64),
    "eps": Parameter("the slack ε", Fraction(1, 10**6), 1, whole=False),
    "classes": Parameter("the number of outer classes in the coarse stages", 1, None),
    "schedule": Parameter(
        "paper, or tight to drop the waits that the plan rules out", words=("paper", "tight")
    ),
    "defect": Parameter(
        "the share of a node's neighbors that may have its color", 0, 1, whole=False, digits=600
    ),
    "arboricity": Parameter("an upper bound on the arboricity", 1, None, digits=600),
    "theta": Parameter("an upper bound on the neighborhood independence", 1, None),
    "passes": Parameter("the number of optimistic passes", 0, 10_000),
    "trials": Parameter("the number of trials before the guaranteed passes", 0, 10_000),
    "window": Parameter("the number of superiors for each color that a trial skips", 1),
    "pick": Parameter(
        "random, or lowest for fewer colors in more rounds", words=("random", "lowest")
    ),
}


def suggestion(word: object, choices: "Mapping[str, Any] | tuple[str, ...]") -> str:
    """Return the end of a sentence that says what to write in place of an unknown word."""
    close = get_close_matches(str(word).lower(), list(choices), n=1)
    return f"did you mean {close[0]}?" if close else f"choose from: {', '.join(choices)}"


def read_parameter(name: str, value: object) -> str | Fraction | int:
    return _read_word(name, value) if PARAMETERS[name].words else _read_number(name, value)


def _read_word(name: str, value: object) -> str:
    words = PARAMETERS[name].words
    word = value.strip().lower() if isinstance(value, str) else None
    if word is None or word not in words:
        raise BadInput(f"{name} must be {' or '.join(words)}, not {_shown(value)}")
    return word


def _read_number(name: str, value: object) -> Fraction | int:
    rule = PARAMETERS[name]
    number = _exact(value)
    if (
        number is None
        or (rule.whole and number.denominator != 1)
        or not rule.least <= number <= (rule.most or number)
    ):
        kind = "a whole number" if rule.whole else "a number"
        span = f"from {rule.least} to {rule.most}" if rule.most else f"of at least {rule.least}"
        raise BadInput(f"{name}, {rule.meaning}, must be {kind} {span}, not {_shown(value)}")
    if max(number.numerator, number.denominator) > 10**rule.digits:
        limit = f"be at most 1e{rule.digits}" if rule.whole else f"have up to {rule.digits} places"
        raise BadInput(f"{name}, {rule.meaning}, can {limit}; {_shown(value)} is too long to plan")
    return int(number) if rule.whole else number


def _exact(value: object) -> Fraction | None:
    try:
        text = str(value).strip()
        # A long exponent would have Fraction build a number of astronomical size.
        return Fraction(text) if len(text.lower().partition("e")[2]) <= 4 else None
    except (ValueError, ZeroDivisionError):
        return None


def _shown(value: object) -> str:
    try:
        text = repr(value)
    except ValueError:
        return "a number of thousands of digits"
    return text if len(text) <= 40 else f"{text[:20]}…{text[-10:]}"
