"""Exact labelled totals from formulas, with no catalog."""

from decimal import Decimal
from typing import NamedTuple

from mec.catalog.errors import InputError
from mec.enumerator.totals import formulas
from mec.enumerator.totals.limits import MAX_FORMULA_VERTICES, MAX_FORMULA_VERTICES_BY_EDGES


class Totals(NamedTuple):
    n: int
    classes: int
    dags: int
    singleton_classes: int
    class_ratio: float


class EdgeTotals(NamedTuple):
    n: int
    edges: int
    classes: int
    dags: int


def formula(n: int) -> list[Totals]:
    """A row for each number of vertices from 1 to n.

    >>> formula(3)[-1]
    Totals(n=3, classes=11, dags=25, singleton_classes=4, class_ratio=0.44)
    """
    if not 1 <= n <= MAX_FORMULA_VERTICES:
        raise InputError(f"n must be from 1 to {MAX_FORMULA_VERTICES}, not {n}.")
    classes, dags = formulas.class_counts(n), formulas.dag_counts(n)
    singletons = formulas.singleton_class_counts(n)
    return [
        Totals(k, classes[k], dags[k], singletons[k], classes[k] / dags[k]) for k in range(1, n + 1)
    ]


def formula_by_edges(n: int) -> list[EdgeTotals]:
    """A row for each number of edges on n vertices.

    >>> [row.classes for row in formula_by_edges(3)]
    [1, 3, 6, 1]
    """
    if not 1 <= n <= MAX_FORMULA_VERTICES_BY_EDGES:
        raise InputError(f"By edges, n must be from 1 to {MAX_FORMULA_VERTICES_BY_EDGES}, not {n}.")
    counts = zip(formulas.classes_by_edges_up_to(n)[n], formulas.dags_by_edges(n), strict=True)
    return [EdgeTotals(n, edges, *pair) for edges, pair in enumerate(counts)]


def formula_limits() -> dict[str, Decimal]:
    """The values at which the ratios settle, cut after 30 decimals."""
    return {name: Decimal(digits) for name, digits in formulas.limiting_ratios().items()}
