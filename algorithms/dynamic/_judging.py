"""How one round of a rule is judged, and what the verdict on the whole run is."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from algorithms.dynamic._history import History
from algorithms.dynamic._timeline import Change, Links, with_attributes
from algorithms.problems import Checker, GraphView, Judgment, judge, view_of
from algorithms.simulations._rule import Rule


class RoundJudge:
    """Holds the graph of the round, and judges outputs on it as any program's are judged."""

    def __init__(self, check: str | Checker, first: GraphView, **keywords: Any) -> None:
        """`first` has all nodes that ever exist. The keywords are for `judge`."""
        self._check, self._first, self._view = check, first, first
        self._all_keywords = self._keywords = keywords
        self._needs_attributes = callable(check) or keywords["weight"] or keywords["directed"]

    def follow(self, change: Change, links: Links) -> None:
        """Take the graph after a change."""
        ends, passing = change.ends, change.passing
        if not (ends or passing):
            return
        if self._needs_attributes:
            first, weight = self._first.to_networkx(), self._keywords["weight"]
            self._view = view_of(with_attributes(links, first, weight))
        elif passing or self._view is self._first:
            self._view = GraphView(links)
        else:
            self._view.relink({v: links[v] for v in ends})
        if passing:
            self._keywords = dict(self._all_keywords)
            for name in ("ids", "inputs"):
                self._keywords[name] = {
                    v: it for v, it in self._keywords[name].items() if v in links
                }

    def __call__(self, outputs: Mapping[Hashable, Any]) -> Judgment:
        return judge(self._check, self._view, outputs, **self._keywords)


def verdict(rule: Rule, history: History, last: Judgment, lossy: bool) -> Judgment:
    """Add to the judgment of the last round what the rounds before it show."""
    if last.ok:
        return Judgment(tuple(_objections(rule, history, lossy))[:1])
    if last.undecided:
        return last
    end = "came to rest" if history.at_rest else "reached its limit"
    first, *others = last.problems
    first = f"no recovery: the run {end} in round {history.rounds:,}, and {first}"
    return replace(last, problems=(first, *others))


def _objections(rule: Rule, history: History, lossy: bool) -> Iterator[str]:
    """Under loss a node acts on old messages, so the rule's claims are not held against it."""
    if rule.closed and history.relapses and not lossy:
        yield (
            f"relapse: round {history.relapses[0]:,} began right and ended wrong, though the rule"
            " claims to be closed"
        )
    halfway = (history.recoveries[-1].last_round + history.rounds) / 2
    if not history.at_rest and history.relapses and history.relapses[-1] > halfway:
        yield (
            f"no lasting recovery: the last round, {history.rounds:,}, was right, but the outputs"
            f" had gone wrong again as late as round {history.relapses[-1]:,}"
        )
    if rule.radius is not None and not lossy:
        for recovery in history.recoveries:
            if recovery.distance is None or recovery.distance > rule.radius:
                yield f"too wide a change for a radius of {rule.radius}: {recovery}"
