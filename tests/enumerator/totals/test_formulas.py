from math import comb

import pytest

from mec.catalog import InputError, formula, formula_by_edges, formula_limits
from mec.catalog.verification import published_values

from support import mec, mec_json


def test_totals_equal_the_oeis():
    found = formula(13)
    assert tuple(row.classes for row in found[:11]) == published_values.A007984_CLASSES
    assert found[12].classes == 4991058955493997577840793161279  # A007984
    assert found[12].dags == 18676600744432035186664816926721  # A003024
    assert found[12].singleton_classes == 1369158635491114830895696234696  # A026586


@pytest.mark.parametrize("n", range(1, 7))
def test_by_edges_equal_the_oeis(n):
    _, _, classes, dags = zip(*formula_by_edges(n), strict=True)
    assert classes == published_values.A368569_CLASSES_BY_EDGES[n - 1]
    assert dags == published_values.A081064_DAGS_BY_EDGES[n - 1]


def test_by_edges_sum_to_the_totals():
    by_edges, totals = formula_by_edges(25), formula(25)[-1]
    assert len(by_edges) == comb(25, 2) + 1
    assert sum(row.classes for row in by_edges) == totals.classes
    assert sum(row.dags for row in by_edges) == totals.dags


def test_limits_equal_the_exact_ratios_at_a_larger_n():
    _, classes, dags, singletons, _ = formula(160)[-1]
    ratios = (classes, dags), (singletons, classes), (singletons, dags)
    expected = [f"0.{part * 10**30 // whole:030}" for part, whole in ratios]
    assert list(map(str, formula_limits().values())) == expected


def test_limits():
    limits = {name: str(value) for name, value in formula_limits().items()}
    assert limits["class_ratio"].startswith("0.2671290958501030910668576727")
    assert limits["singleton_ratio"].startswith("0.274213578722029887569583532")
    assert limits["singleton_dag_ratio"].startswith("0.07325")  # Steinsky's estimate.
    assert {row["quantity"]: row["digits"] for row in mec_json("formula", "--limits")} == limits


@pytest.mark.parametrize("format_", ["table", "csv", "json", "markdown", "latex"])
def test_integers_of_over_4300_digits_print_exactly(format_):
    classes = formula(200)[-1].classes
    assert classes > 10**4300
    printed = mec("formula", 200, "--format", format_).stdout
    assert f"{classes // 10**4000}{classes % 10**4000:04000}" in printed


@pytest.mark.parametrize(("function", "n"), [(formula, 0), (formula, 601), (formula_by_edges, 41)])
def test_limits_are_stated(function, n):
    with pytest.raises(InputError, match="from 1 to"):
        function(n)
