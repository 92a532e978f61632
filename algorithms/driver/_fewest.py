"""Runs with ever smaller budgets. This is central: each is a run of its own, from the start."""

from collections.abc import Sequence
from dataclasses import replace

from actors import Observer, RoundLimitExceeded, TimeLimitExceeded
from algorithms.driver._attempt import attempt
from algorithms.driver._request import Request
from algorithms.driver._result import Attempt, ColoringResult, Interrupted
from algorithms.problems._coloring import count_colors


def fewest_colors(
    request: Request, max_colors: int | None, clique: int, observers: Sequence[Observer]
) -> ColoringResult:
    """Return the last run that succeeded, or the first if none did.

    A run is decided by its seed. So the trials keep no logs, and the best is made again, with the
    observers. After an interrupt, `Interrupted` carries the best run so far.
    """
    attempts: list[Attempt] = []
    onlookers = [it for it in observers if hasattr(it, "trying")]

    def trial(budget: int | None) -> ColoringResult:
        for onlooker in onlookers:
            onlooker.trying(budget)
        run = attempt(request, budget, onlookers)
        used, left = count_colors(request.view, run.coloring), len(run.verdict.uncolored)
        attempts.append(Attempt(budget, used, left, run.rounds, run.verified, kept=False))
        return run

    def summed_up(stopped: str) -> ColoringResult:
        runs = tuple(replace(it, kept=i == kept) for i, it in enumerate(attempts))
        return replace(best, attempts=runs, stopped=stopped)

    least = max(clique, _least_for_fixed(request), 1)
    best, kept, stopped = trial(max_colors), 0, "failed"
    try:
        while best.verified:
            used = attempts[kept].colors
            # One color less; or as many, if that closes gaps between them.
            budget = min(_span(request, best, used) - 1, used)
            if budget < least:
                stopped = "clique" if used <= clique else "fixed"
                break
            try:
                run = trial(budget)
            except (RoundLimitExceeded, TimeLimitExceeded):
                stopped = "limit"
                break
            if not run.verified:
                break
            best, kept = run, len(attempts) - 1
        if len(onlookers) < len(observers):
            # It has met the time limit, and must not miss it now for the sake of its logs.
            unhurried = replace(request, options=request.options | {"time_limit": None})
            best = attempt(unhurried, attempts[kept].max_colors, observers)
    except KeyboardInterrupt as interrupt:
        if not best.verified:
            raise
        raise Interrupted(summed_up("interrupted")) from interrupt
    return summed_up(stopped)


def _span(request: Request, run: ColoringResult, used: int) -> int:
    """Return the least budget that the run has met."""
    if request.lists:
        return used
    return max(request.view.gather([max(map(int, run.coloring.values()), default=-1)])) + 1


def _least_for_fixed(request: Request) -> int:
    colors = request.fixed_colors
    return len(colors) if request.lists else max(map(int, colors), default=0) + 1
