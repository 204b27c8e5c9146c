"""From checks to the verdict."""

from math import nan

import numpy as np
import pytest
from support import long_pile, small_case

from workflows import design
from workflows.common.notices import Notice
from workflows.procedure.verdict import (
    Check,
    governing_check,
    most_severe,
    most_used,
    verdict_of,
)

BASIS = Notice("")


def check(demand, limit, **more):
    return Check(demand, limit, "kN", 0.0, BASIS, **more)


@pytest.mark.parametrize(
    ("made", "utilisation", "passed"),
    [
        (check(3, 4), 0.75, True),
        (check(4, 4), 1, True),
        (check(np.float64(4.004), 4), 1.001, False),
        (check(0, 0), 999, False),
        (check(0.998, 0.001), 998, False),
        (check(1e9, 4), 999, False),
        (check(nan, 4), 999, False),
        (check(0, None), None, None),
        (check(3, 4, is_whole=False), 0.75, None),
        (check(5, 4, is_whole=False), 1.25, False),
    ],
)
def test_one_check(made, utilisation, passed):
    assert made.utilisation == pytest.approx(utilisation)
    assert made.passed is passed


PASS, FAIL, UNDECIDED = check(9, 10), check(11, 10), check(0.1, None)


@pytest.mark.parametrize(
    ("checks", "verdict", "worst"),
    [
        ([check(50, 100), PASS], "pass", PASS),
        ([PASS, UNDECIDED], "incomplete", UNDECIDED),
        ([UNDECIDED, check(7, None)], "incomplete", check(7, None)),
        ([check(50, None), FAIL, PASS], "fail", FAIL),
        ([FAIL, check(3, 2)], "fail", check(3, 2)),
    ],
)
def test_many_checks(checks, verdict, worst):
    for order in (checks, checks[::-1]):
        assert (verdict_of(order), most_severe(order)) == (verdict, worst)


def test_the_most_severe_keeps_the_warnings_of_all():
    notice = Notice("heed this")
    assert most_severe([check(1, 9, notices=(notice,)), FAIL]).notices == (notice,)


def test_nothing_to_check_is_no_pass():
    assert verdict_of([]) == "incomplete"
    assert design(small_case({"load": None, "pile.length": 2})).verdict == "incomplete"


@pytest.mark.parametrize("failing", range(3))
def test_any_one_load_fails_the_design(failing):
    loads = [{"shear": 101 if number == failing else 99} for number in range(3)]
    result = design(long_pile(*loads, checks={"moment": 500, "shear": 100}))
    assert [load.passed for load in result.loads.values()] == [n != failing for n in range(3)]
    assert result.verdict == result.summary()["verdict"] == "fail"
    assert "Verdict: fail" in repr(result)


def test_a_load_with_an_undecided_check_has_not_failed_nor_passed():
    load = design(long_pile({"shear": 1})).loads["a"]
    assert (load.passed, load.verdict) == (True, "incomplete")


def test_the_governing_check_and_the_most_used():
    def used(demand, limit=1.0):
        return Check(demand, limit, "kN", 0.0, Notice(""))

    checks = {"a": used(0.2), "b": used(0.7), "c": used(0.1)}
    assert (governing_check(checks)[0], most_used(checks)) == ("b", ("b", 0.7))
    checks["d"] = used(0.01, None)
    assert (governing_check(checks)[0], most_used(checks)) == ("d", ("b", 0.7))
    assert governing_check(checks | {"e": used(1.1)})[0] == "e"
    assert most_used({"d": checks["d"]}) == ("d", 0)
