"""`plan`."""

import json
import math
import re
from bisect import bisect_left
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from scenarios.cli import _options as options

if TYPE_CHECKING:
    from algorithms import Schedule

_MOST_BITS = 512
_BASELINE = "additive-group"
#: Those whose schedules grow more slowly than the baseline's.
_RIVALS = ("sublinear", "rounding", "kuhn")


def plan(
    nodes: Annotated[str, Option(metavar="N", help="The number of nodes: 1000, 1e6 or 2^200.")],
    max_degree: Annotated[str, Option(metavar="D", help="The maximum degree, written likewise.")],
    algorithms: options.Algorithms = None,
    parameters: options.Parameters = None,
    as_json: options.Json = False,
) -> None:
    """Show the exact length of each schedule, without running anything.

    \b
    Example:
      roundwise plan --nodes 1e6 --max-degree 100
    """
    from algorithms import CATALOG, share_parameters
    from algorithms import plan as schedule_of
    from scenarios._terminal import table, wrap
    from scenarios.folders._values import plain_number

    n, degree = _size("--nodes", nodes), _size("--max-degree", max_degree)
    given = options.parse_parameters(parameters)
    names = options.parse_algorithms(algorithms)
    shares = share_parameters(names or [k for k, it in CATALOG.items() if it.deterministic], given)
    schedules = [schedule_of(name, n, degree, best_r=True, **own) for name, own in shares.items()]
    exponents = {} if names else {name: _crossover(n, name, shares[name]) for name in _RIVALS}

    def settings(schedule: "Schedule") -> dict[str, Any]:
        return {key: plain_number(it) for key, it in schedule.parameters.items() if it is not None}

    if as_json:
        described = [
            {"algorithm": it.algorithm, "rounds": it.rounds, "colors": it.colors}
            | {"parameters": settings(it)}
            | {"phases": [{"name": name, "rounds": rounds} for name, rounds in it.phases]}
            for it in schedules
        ]
        degrees = {name: None if k is None else 2**k for name, k in exponents.items()}
        answer = {} if names else {"crossover_degree": degrees["kuhn"], "crossovers": degrees}
        print(json.dumps({"nodes": n, "max_degree": degree, "schedules": described, **answer}))
        return
    rows: list[tuple[str, int, str]] = []
    for schedule in schedules:
        colors = _power(schedule.colors) or f"{schedule.colors:,}"
        notes = [_power(schedule.rounds), f"{colors} colors"]
        notes += [f"{key}={_power(value) or value}" for key, value in settings(schedule).items()]
        rows.append((schedule.algorithm, schedule.rounds, ", ".join(filter(None, notes))))
        rows += [(f"  {name}", rounds, "") for name, rounds in _grouped(schedule.phases)]
    print(table(("Algorithm and phases", "Rounds", ""), rows))
    remarks = "These are upper bounds, for IDs below n and no lists."
    if any("r" in it.parameters for it in schedules):
        remarks += " r gives the fewest rounds, unless -p r fixes it. A run's default r may differ."
    print(f"\n{wrap(remarks)}")
    if exponents:
        print(f"\n{wrap(f'With this n, these are shorter than the O(Δ) baseline, {_BASELINE}:')}")
        for name, k in exponents.items():
            print(f"  {name}, {'at no Δ' if k is None else f'from about Δ = 2^{k} on'}")


def _size(option: str, text: str) -> int:
    from scenarios.inputs import InputError

    form = re.fullmatch(r"(\d{1,160})(?:(\^|\*\*|e)(\d{1,3}))?", re.sub("[ _,]", "", text.lower()))
    if not form:
        raise InputError(f"{option} takes a number such as 1000, 1e6 or 2^200, not {text!r}")
    base, exponent = int(form[1]), int(form[3] or 1)
    size: int = base * 10**exponent if form[2] == "e" else base**exponent
    if size > 2**_MOST_BITS:
        raise InputError(f"{option} can be at most 2^{_MOST_BITS}")
    return size


def _power(value: object) -> str:
    return f"2^{math.log2(value):.1f}" if isinstance(value, int) and value >= 10**12 else ""


def _grouped(phases: tuple[tuple[str, int], ...]) -> list[tuple[str, int]]:
    """Sum the phases whose names differ only in a number."""
    groups: dict[str, list[tuple[str, int]]] = {}
    for phase in phases:
        groups.setdefault(re.sub(r"\d+", "#", phase[0]), []).append(phase)
    return [
        (it[0][0] if len(it) == 1 else name.replace("#", f"1-{len(it)}"), sum(r for _, r in it))
        for name, it in groups.items()
    ]


def _crossover(n: int, algorithm: str, parameters: dict[str, Any]) -> int | None:
    """Return the k from which on an algorithm beats the baseline at Δ = 2^k < n.

    Large degrees are slow to plan for, so k doubles up to a win, and is then bisected.
    """
    from algorithms import plan as schedule_of

    def wins(k: int) -> bool:
        ours = schedule_of(algorithm, n, 2**k, best_r=True, **parameters)
        return ours.rounds < schedule_of(_BASELINE, n, 2**k).rounds

    exponents = range((n - 1).bit_length())
    low = 0
    while low < len(exponents):
        high = min(2 * low + 4, exponents[-1])
        if wins(high):
            return bisect_left(exponents, True, low, high, key=wins)
        low = high + 1
    return None
