"""Exact labelled totals from formulas, with no catalog."""

from collections.abc import Callable
from decimal import Decimal
from math import factorial
from typing import NamedTuple

from mec.catalog.errors import InputError
from mec.enumerator.totals import formulas, sizes
from mec.enumerator.totals.limits import (
    MAX_CENSUS_VERTICES,
    MAX_FORMULA_VERTICES,
    MAX_FORMULA_VERTICES_BY_EDGES,
    MAX_FORMULA_VERTICES_BY_SIZE,
    MAX_SMALL_SIZE,
)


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


class SizeTotals(NamedTuple):
    n: int
    class_size: int
    classes: int
    share: float  # Of all classes on n vertices, whichever sizes are listed.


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


def _check_sizes(n: int, max_size: int | None) -> None:
    if not 1 <= n <= MAX_FORMULA_VERTICES_BY_SIZE:
        raise InputError(f"By size, n must be from 1 to {MAX_FORMULA_VERTICES_BY_SIZE}, not {n}.")
    _check_max_size(max_size)
    if n > MAX_CENSUS_VERTICES and (max_size is None or max_size > MAX_SMALL_SIZE):
        raise InputError(
            f"Every size is known up to n = {MAX_CENSUS_VERTICES}, and above that only the sizes "
            f"up to {MAX_SMALL_SIZE}. Ask for a largest size of at most {MAX_SMALL_SIZE}."
        )


def _check_max_size(max_size: int | None) -> None:
    if max_size is not None and max_size < 1:
        raise InputError(f"The largest size must be 1 or more, not {max_size}.")


def formula_by_size(
    n: int, max_size: int | None = None, progress: Callable[[float], object] | None = None
) -> list[SizeTotals]:
    """A row for each class size that occurs on n vertices, up to `max_size`.

    Above n = 12 that must be given, and at most 24. `progress` is told the fraction that is done.

    >>> [(row.class_size, row.classes) for row in formula_by_size(3)]
    [(1, 4), (2, 3), (3, 3), (6, 1)]
    """
    _check_sizes(n, max_size)
    largest, progress = max_size or factorial(n), progress or sizes.silent
    if largest <= MAX_SMALL_SIZE:
        counts = sizes.small_sizes(n, progress)[n]
    else:
        from mec.enumerator.totals.census.in_threads import censuses_up_to

        counts = sizes.classes_by_size(censuses_up_to(n, progress))
    total = formulas.class_counts(n)[n]
    return [
        SizeTotals(n, size, classes, classes / total)
        for size, classes in counts.items()
        if size <= largest
    ]


def formula_size_limits(max_size: int | None = None) -> dict[int, Decimal]:
    """For each size up to 24, its limiting share of all classes, cut after 30 decimals."""
    _check_max_size(max_size)
    largest = max_size or MAX_SMALL_SIZE
    if largest > MAX_SMALL_SIZE:
        raise InputError(
            f"The limits are known for the sizes up to {MAX_SMALL_SIZE}, not {largest}. "
            "Ask for fewer."
        )
    shares = sizes.limiting_shares()
    return {size: Decimal(digits) for size, digits in shares.items() if size <= largest}


def formula_limits() -> dict[str, Decimal]:
    """The values at which the ratios settle, cut after 30 decimals."""
    return {name: Decimal(digits) for name, digits in formulas.limiting_ratios().items()}
