"""The plans that our own algorithms wire in, against the inequalities of their proofs."""

from dataclasses import replace
from fractions import Fraction
from math import ceil, prod

import networkx as nx
import pytest

from algorithms import color
from algorithms.practical._compaction import with_compaction
from tests.algorithms.inequalities import assert_linial, is_prime, least
from tests.algorithms.test_shipped_plans import assert_kuhn, each_size, wired


def space_of(known):
    return known.color_space or known.max_degree + 1


@each_size
@pytest.mark.parametrize("algorithm", ["rounding", "rounding-quick"])
def test_rounding(algorithm, known):
    plan, space = wired(algorithm, known)[1]["plan"], space_of(known)
    plan = getattr(plan, "rest", plan)
    assert_linial(plan.base, known.id_bound, known.max_degree)
    r = least(lambda it: 4**it >= space)
    assert [it.width for it in plan.levels] == [4**i for i in reversed(range(r))]
    growth = []
    for level in plan.levels:
        colors, q, chain = plan.base.colors, level.classes.q, level.classes.chain
        for prime in chain:
            assert is_prime(prime) and colors <= prime**3
            colors = prime**2
        assert is_prime(q) and colors <= q**2 and level.scale >= 2**22 * (known.max_degree + 1)
        share = Fraction(3, q) + sum(Fraction(2, prime) for prime in chain)
        parts = min(4, ceil(Fraction(space, level.width)))
        growth.append(1 + (parts - 1) * share + Fraction(1, 2**19))
    assert known.n * (prod(growth) / 2) ** plan.passes < 2 and prod(growth) <= Fraction(7, 5)
    # A level: the sizes, the chain, q trials for a class, and a round for each class to choose.
    one_pass = sum(1 + len(it.classes.chain) + 2 * it.classes.q for it in plan.levels) + 1
    assert plan.rounds == plan.base.rounds + bool(plan.base.rounds) + plan.passes * one_pass


@each_size
def test_the_quick_algorithms_leave_time_for_all_their_tries(known):
    tries = 8 + 2 * known.n.bit_length()
    assert wired("rounding-quick", known)[0].phases[0][1] == 1 + 2 * tries
    assert wired("kuhn-quick", known, r=3)[0].phases[0][1] == (3 + 1) * tries


@each_size
@pytest.mark.parametrize(("equal_lists", "gossip"), [(True, 0), (False, 12)])
def test_compaction_has_a_round_for_each_color_in_each_of_four_sweeps(known, equal_lists, gossip):
    known = replace(known, equal_lists=equal_lists)
    before = wired("rounding", known)[0]
    after = with_compaction(before, known)
    length = 1 + gossip + 4 * min(known.n, before.colors)
    assert after.phases == (*before.phases, ("compaction", length))
    assert after.program.keywords["deadline"] == sum(rounds for _, rounds in after.phases)


def test_what_surrounds_an_algorithm_adds_its_rounds_to_the_bound():
    def bound(algorithm="rounding", **options):
        return color(nx.path_graph(4), algorithm, **options).round_bound

    assert bound(fixed={0: 0}) == 1 + bound()
    assert bound(max_colors=3, steps=7) == bound() + 1 + 3 * 7
    # A trial takes two rounds, and fails with probability at most 3/4.
    trials = (bound("random-trials", max_colors=3, steps=7) - (1 + 3 * 7)) // 2
    assert trials == 16 + 3 * (4).bit_length() and 4 * Fraction(3, 4) ** trials < Fraction(1, 100)


@each_size
def test_sublinear(known):
    degree, colors = known.max_degree, known.id_bound
    *stages, last = wired("sublinear", known)[1]["stages"]
    for stage in (*stages, last):
        assert stage.degree == degree
        assert_linial(stage.base, colors, degree)
        colors, q = stage.base.colors, stage.classes
        k = least(lambda it, q=q, colors=colors: q ** (it + 1) >= colors, 1)
        assert is_prime(q) and 2 * k * degree // q <= stage.out_degree
        if curves := stage.curves:
            assert_linial(curves.names, colors, stage.out_degree)
            assert is_prime(curves.q) and curves.q**2 >= space_of(known)
            assert curves.q**curves.digits >= curves.names.colors
            left = curves.digits * curves.q * stage.out_degree - 1
            assert 5 * left < 2 * degree
            degree = left
        turns = curves.names.rounds + 2 * q if curves else q
        assert stage.lengths == (stage.base.rounds + 1 + q, turns)
    assert last.out_degree == 0 and all(it.curves for it in stages)


@each_size
def test_kuhn_quick_falls_back_on_theorem_1_2(known):
    rest = wired("kuhn-quick", known)[1]["plan"].rest
    assert_kuhn(rest, known, known.max_degree, space_of(known), rest.r, 1, None)
