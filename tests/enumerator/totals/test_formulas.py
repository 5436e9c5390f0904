import json
from collections import Counter
from functools import cache
from math import comb

import numpy as np
import pytest
from typer.testing import CliRunner

from mec.catalog import (
    InputError,
    formula,
    formula_by_edges,
    formula_by_size,
    formula_limits,
    formula_size_limits,
    formula_unlabelled,
)
from mec.catalog.cli import app
from mec.catalog.verification import published_values

import naive


def printed(arguments):
    return CliRunner().invoke(app, ["formula", *arguments.split()], catch_exceptions=False).stdout


@cache
def totals_on_170():
    return formula(170)[-1]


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
    _, classes, dags, singletons, _ = totals_on_170()
    ratios = (classes, dags), (singletons, classes), (singletons, dags)
    expected = [f"0.{part * 10**30 // whole:030}" for part, whole in ratios]
    assert list(map(str, formula_limits().values())) == expected


def test_limits():
    limits = {name: str(value) for name, value in formula_limits().items()}
    assert limits["class_ratio"].startswith("0.2671290958501030910668576727")
    assert limits["singleton_ratio"].startswith("0.274213578722029887569583532")
    assert limits["singleton_dag_ratio"].startswith("0.07325")  # Steinsky's estimate.
    rows = json.loads(printed("--limits --format json"))
    assert {row["quantity"]: row["digits"] for row in rows} == limits


@pytest.mark.parametrize("format_", ["table", "csv", "json", "markdown", "latex"])
def test_integers_of_over_4300_digits_print_exactly(format_):
    classes = totals_on_170().classes
    assert classes > 10**4300
    text = printed(f"170 --format {format_}")
    assert f"{classes // 10**4000}{classes % 10**4000:04000}" in text


@pytest.mark.parametrize(("function", "n"), [(formula, 0), (formula, 601), (formula_by_edges, 41)])
def test_limits_are_stated(function, n):
    with pytest.raises(InputError, match="from 1 to"):
        function(n)


@pytest.mark.parametrize("n", [4, 1, 2, 3, 5])
def test_bounded_parents_by_brute_force(n):
    def most_parents(dag):
        return max(Counter(head for _, head in dag).values(), default=0)

    found = [
        (set(map(most_parents, dags)), len(dags[0]), len(dags))
        for _, dags in naive.labelled_classes(n)
    ]
    for bound in range(n + 1):
        kept = [(edges, size) for [most], edges, size in found if most <= bound]
        by_edges = [
            (n, count, len(sizes), sum(sizes))
            for count in range(max(kept)[0] + 1)
            for sizes in [[size for edges, size in kept if edges == count]]
        ]
        assert formula_by_edges(n, max_parents=bound) == by_edges
        assert formula(n, max_parents=bound)[-1] == (n, len(kept), sum(size for _, size in kept))


def test_one_parent_gives_forests():
    """A class is a forest (OEIS A001858), and a DAG a rooted forest (Cayley)."""
    found = formula(120, max_parents=1)
    forests = [1]
    for n in range(1, 121):
        trees = (comb(n - 1, k - 1) * k ** max(k - 2, 0) * forests[n - k] for k in range(1, n + 1))
        forests.append(sum(trees))
    assert found == [(n, forests[n], (n + 1) ** (n - 1)) for n in range(1, 121)]
    assert found[9].classes == 205608536


def test_a_bound_that_excludes_nothing():
    assert formula(30, max_parents=29) == [row[:3] for row in formula(30)]
    assert formula_by_edges(14, max_parents=10**9) == formula_by_edges(14)


def test_the_command_with_bounded_parents():
    lines = printed("10 --max-parents 2 --format csv").split()
    assert lines[0] == "n,classes,dags" and lines[-1].startswith("10,27028396049886,")
    rows = json.loads(printed("10 --max-parents 2 --by-edges --format json"))
    assert (len(rows), sum(row["classes"] for row in rows)) == (18, 27028396049886)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("5 --max-parents -1", "0 or more"),
        ("201 --max-parents 21", "up to 20, not 21"),
        ("601 --max-parents 2", "from 1 to 600"),
        ("--max-parents 2", "N"),
        ("5 --max-parents 2 --by-size", "goes only with"),
        ("5 --max-parents 2 --unlabelled", "goes only with"),
        ("--limits --max-parents 2", "goes only with"),
        ("--laws --max-parents 0", "goes only with"),
    ],
)
def test_refusals_with_bounded_parents(arguments, message):
    with pytest.raises(InputError, match=message):
        printed(arguments)


@pytest.mark.parametrize(
    "count",
    [
        formula,
        formula_by_edges,
        formula_by_size,
        formula_unlabelled,
        formula_size_limits,
        lambda size: formula_by_size(5, size),
        lambda bound: formula(6, max_parents=bound),
        lambda bound: formula_by_edges(6, max_parents=bound),
    ],
)
def test_a_whole_number_can_be_of_any_type(count):
    assert repr(count(4.0)) == repr(count(np.int8(4))) == repr(count(4))
    with pytest.raises(InputError, match="whole number"):
        count(4.5)
