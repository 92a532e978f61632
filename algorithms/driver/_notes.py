"""A result in words: the notes of the summary, and why a run failed."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from algorithms.driver._errors import counted, some
from algorithms.driver._lists import Color
from algorithms.driver._request import Request
from algorithms.driver._result import Changes, ColoringResult, Obstacle, Search

_COLORS_TOLD = 24


def notes(request: Request, result: ColoringResult) -> tuple[tuple[str, str], ...]:
    rows, item = [], request.item
    if result.distance == 2:
        rows.append((
            "Distance",
            "2: nodes within two hops differ. The nodes simulate the square of the graph; rounds"
            " and bits are the real network's.",
        ))  # fmt: skip
    if request.has_palette and request.lists:
        rows.append(("Palette", _palette(request.lists.space)))
    if result.fixed:
        rows.append(("Fixed", f"{counted(result.fixed, item)} with a given color"))
    if result.changes:
        rows.append(("Previous", _changes(result.changes, item)))
    if result.impossible:
        rows.append(("Impossible", _obstacle(result.impossible, item)))
    if result.search:
        rows.append(("Search", _search(result.search, request.has_palette)))
    if result.attempts:
        rows.append(("Fewest", _fewest(result, item)))
    return tuple(rows)


def _palette(colors: Sequence[Color]) -> str:
    if len(colors) > 3 and type(colors) is range and colors.step == 1:
        return f"{colors[0]} to {colors[-1]}"
    first = colors[:_COLORS_TOLD]
    more = f" and {len(colors) - len(first):,} more" * (len(colors) > len(first))
    return ", ".join(map(repr, first)) + more


def _changes(changes: Changes, item: str) -> str:
    moves = [
        f"{key!r} from {old!r} to {'no color' if new is None else repr(new)}"
        for (key, old), new in zip(
            changes.changed.items(), changes.changed_to.values(), strict=True
        )
    ]
    parts = [f"{changes.kept:,} of {counted(changes.kept + len(moves), item)} kept their color"]
    if moves:
        parts.append(f"{len(moves):,} changed ({some(moves)})")
    if changes.new:
        parts.append(f"{len(changes.new):,} new ({_names(changes.new)})")
    if changes.gone:
        parts.append(f"{len(changes.gone):,} gone ({_names(changes.gone)})")
    return "; ".join(parts)


def _obstacle(obstacle: Obstacle, item: str) -> str:
    members, colors = obstacle.items, obstacle.colors
    holders = some([f"{u!r} has {color!r}" for u, color in obstacle.fixed.items()])
    if not colors:
        why = f"its fixed neighbors hold all of its list ({holders})"
        return (
            f"{item} {members[0]!r} can take no color, as {why if holders else 'its list is empty'}"
        )
    return (
        f"the {len(members):,} {item}s {_names(members)} must all differ, but have only"
        f" {counted(len(colors), 'color')} between them: {_names(colors)}"
    ) + (f". Their fixed neighbors hold the others ({holders})" if holders else "")


def _search(search: Search, has_palette: bool) -> str:
    within = "the palette" if has_palette else "the lists"
    if search.max_colors is not None:
        within = counted(search.max_colors, "color")
    change = "It changed no color."
    if search.last_change is not None:
        change = f"Its last change was in round {search.last_change:,} (step {search.last_step:,})."
    return (
        f"a randomized search with no guarantee followed the algorithm, for"
        f" {counted(search.steps, 'step')}, within {within}. {change} No node can know when all are"
        " colored, so the rounds are those of the whole schedule."
    )


def _fewest(result: ColoringResult, item: str) -> str:
    runs, last = result.attempts, result.attempts[-1]
    number, kept = next((i, it) for i, it in enumerate(runs, 1) if it.kept)
    budget = "no budget" if kept.max_colors is None else f"--max-colors {kept.max_colors}"
    clique = f"clique of {counted(len(result.clique), item)}"
    what = "figures" if result.stopped == "interrupted" else "figures and logs"
    if result.stopped == "clique":
        end = f"A {clique} proves that no fewer colors will do."
    elif result.stopped == "fixed":
        end = "The fixed colors allow no smaller budget."
    elif result.stopped == "limit":
        end = "The next run was stopped by the limit on time or rounds."
    elif result.stopped == "interrupted":
        end = "It is the best that finished before the interrupt; its logs are not complete."
    elif result.impossible:
        end = "It could not succeed."
    else:
        run = (
            "The first run"
            if last.kept
            else f"The run with {counted(last.max_colors or 0, 'color')}"
        )
        how = f"left {counted(last.left, item)} uncolored" if last.left else "failed"
        end = f"{run} {how}, which proves nothing. A {clique} is the best lower bound found."
    return (
        f"{counted(len(runs), 'run')}; the retries with fewer colors are made centrally."
        f" The {what} are those of run {number} alone, with {budget}. {end}"
    )


def failure(request: Request, result: ColoringResult) -> str:
    """Say what is wrong with a coloring that is not verified, and what to do."""
    entry, item = request.entry, request.item
    if not (result.search and replace(result.verdict, uncolored=()).ok):
        doubts = " or ".join(name for name in entry.bounds if name in request.given)
        hint = f" Is {doubts} too small? Leave it out to have a bound computed." if doubts else ""
        return f"the coloring by {entry.name} is wrong: {result.verdict}.{hint}"
    left, budget = result.verdict.uncolored, result.search.max_colors
    text = f"the search left {counted(len(left), item)} uncolored: {_names(left)}. "
    if budget is not None and len(result.clique) > budget:
        size = len(result.clique)
        return text + (
            f"{counted(budget, 'color')} cannot do, since a clique of {size:,} {item}s needs"
            f" {size:,}: {_names(result.clique)}"
        )
    if result.impossible:
        return text + f"A coloring is impossible: {_obstacle(result.impossible, item)}"
    more = "longer lists" if budget is None and not request.has_palette else "more colors"
    return text + f"That does not prove it impossible: try more --steps, another --seed or {more}"


def _names(items: Iterable[Any]) -> str:
    return some(list(map(repr, items)))
