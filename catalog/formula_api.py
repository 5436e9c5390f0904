"""Exact totals from formulas, and their limits, with no catalog."""

from collections.abc import Callable
from decimal import Decimal
from math import factorial
from typing import NamedTuple, overload

from mec.catalog.arguments import optional_whole_number, whole_number
from mec.catalog.errors import InputError
from mec.catalog.results import result_type
from mec.enumerator.totals import formulas, polya, sizes, unlabelled
from mec.enumerator.totals.limits import (
    MAX_CENSUS_VERTICES,
    MAX_FORMULA_VERTICES,
    MAX_FORMULA_VERTICES_BY_EDGES,
    MAX_FORMULA_VERTICES_BY_SIZE,
    MAX_LONG_CENSUS_VERTICES,
    MAX_PARENTS_FOR_ANY_VERTICES,
    MAX_SMALL_SIZE,
    MAX_UNLABELLED_VERTICES,
    MAX_VERTICES_FOR_ANY_PARENTS,
)

_LIMIT_DECIMALS = 30
_LAW_DECIMALS = 20


@result_type
class Totals(NamedTuple):
    n: int
    classes: int
    dags: int
    singleton_classes: int
    class_ratio: float


@result_type
class BoundedTotals(NamedTuple):
    n: int
    classes: int
    dags: int


@result_type
class EdgeTotals(NamedTuple):
    n: int
    edges: int
    classes: int
    dags: int


@result_type
class SizeTotals(NamedTuple):
    n: int
    class_size: int
    classes: int
    share: float  # Of all classes on n vertices, whichever sizes are listed.


@result_type
class UnlabelledTotals(NamedTuple):
    n: int
    skeletons: int
    classes: int
    dags: int


@result_type
class LawTerm(NamedTuple):
    quantity: str
    term: str
    coefficient: float
    is_proven: bool
    digits: str


def _checked_vertices(n: int, most: int, opening: str = "") -> int:
    n = whole_number(n, "n")
    if not 1 <= n <= most:
        raise InputError(f"{opening}n must be from 1 to {most}, not {n}.")
    return n


def _checked_max_parents(n: int, max_parents: int) -> int:
    max_parents = whole_number(max_parents, "The most parents")
    if max_parents < 0:
        raise InputError(f"The most parents must be 0 or more, not {max_parents}.")
    if n > MAX_VERTICES_FOR_ANY_PARENTS and max_parents > MAX_PARENTS_FOR_ANY_VERTICES:
        raise InputError(
            f"Above n = {MAX_VERTICES_FOR_ANY_PARENTS}, the most parents can be up to "
            f"{MAX_PARENTS_FOR_ANY_VERTICES}, not {max_parents}. Lower one of them, or give no "
            "bound on the parents."
        )
    return max_parents


@overload
def formula(n: int, *, max_parents: None = None) -> list[Totals]: ...
@overload
def formula(n: int, *, max_parents: int) -> list[BoundedTotals]: ...
def formula(n: int, *, max_parents: int | None = None) -> list[Totals] | list[BoundedTotals]:
    """Count the classes and the DAGs on 1 to n labelled vertices, exactly.

    Parameters
    ----------
    n : int
        The most vertices, from 1 to 600.
    max_parents : int, optional
        Count only the DAGs in which no vertex has more parents than this, and their classes. A
        class's DAGs all meet such a bound, or none does. Above 200 vertices it can be up to 20.

    Returns
    -------
    list of Totals
        A named tuple for each number of vertices: `n`, `classes`, `dags`, `singleton_classes`
        (the classes of size 1) and `class_ratio` (classes per DAG). With `max_parents`, it has
        only the first three.

    Raises
    ------
    InputError
        If `n` or `max_parents` is out of range.

    Examples
    --------
    >>> formula(3)[-1]
    Totals(n=3, classes=11, dags=25, singleton_classes=4, class_ratio=0.44)
    >>> formula(3, max_parents=1)[-1]
    BoundedTotals(n=3, classes=7, dags=16)
    """
    n = _checked_vertices(n, MAX_FORMULA_VERTICES)
    if max_parents is not None:
        classes, dags = formulas.bounded_counts(n, _checked_max_parents(n, max_parents))
        return [BoundedTotals(k, classes[k], dags[k]) for k in range(1, n + 1)]
    classes, dags = formulas.class_counts(n), formulas.dag_counts(n)
    singletons = formulas.singleton_class_counts(n)
    return [
        Totals(k, classes[k], dags[k], singletons[k], classes[k] / dags[k]) for k in range(1, n + 1)
    ]


def formula_by_edges(n: int, *, max_parents: int | None = None) -> list[EdgeTotals]:
    """Count the classes and the DAGs on n labelled vertices by their number of edges, exactly.

    Parameters
    ----------
    n : int
        The number of vertices, from 1 to 40.
    max_parents : int, optional
        Count only the DAGs in which no vertex has more parents than this, and their classes. The
        rows then end at the most edges that such a DAG can have.

    Returns
    -------
    list of EdgeTotals
        A named tuple for each number of edges, from 0: `n`, `edges`, `classes` and `dags`.

    Raises
    ------
    InputError
        If `n` or `max_parents` is out of range.

    Examples
    --------
    >>> [row.classes for row in formula_by_edges(3)]
    [1, 3, 6, 1]
    >>> [row.dags for row in formula_by_edges(3, max_parents=1)]
    [1, 6, 9]
    """
    n = _checked_vertices(n, MAX_FORMULA_VERTICES_BY_EDGES, "By edges, ")
    if max_parents is None:
        classes, dags = formulas.classes_by_edges_up_to(n)[n], formulas.dags_by_edges(n)
    else:
        classes, dags = formulas.bounded_counts_by_edges(n, _checked_max_parents(n, max_parents))
    counts = enumerate(zip(classes, dags, strict=True))
    return [EdgeTotals(n, edges, *pair) for edges, pair in counts if any(pair)]


def formula_unlabelled(n: int) -> list[UnlabelledTotals]:
    """Count the skeletons, classes and DAGs on 1 to n vertices up to renaming them, exactly.

    Parameters
    ----------
    n : int
        The most vertices, from 1 to 20.

    Returns
    -------
    list of UnlabelledTotals
        A named tuple for each number of vertices: `n`, `skeletons`, `classes` and `dags`.

    Raises
    ------
    InputError
        If `n` is out of range.

    Examples
    --------
    >>> formula_unlabelled(4)[-1]
    UnlabelledTotals(n=4, skeletons=11, classes=20, dags=31)
    """
    n = _checked_vertices(n, MAX_UNLABELLED_VERTICES, "For unlabelled counts, ")
    classes, dags = unlabelled.class_counts(n), unlabelled.dag_counts(n)
    return [UnlabelledTotals(k, polya.graph_count(k), classes[k], dags[k]) for k in range(1, n + 1)]


def _check_sizes(n: int, max_size: int | None) -> None:
    if n > MAX_CENSUS_VERTICES and (max_size is None or max_size > MAX_SMALL_SIZE):
        is_in_reach = n <= MAX_LONG_CENSUS_VERTICES
        raise InputError(
            f"The formulas give every size up to n = {MAX_CENSUS_VERTICES}, and above that only "
            f"the small ones. Ask for a largest size of at most {MAX_SMALL_SIZE}."
            + (f" `mec extend {n} --all-sizes` stores every size." if is_in_reach else "")
        )


def _checked_max_size(max_size: int | None) -> int | None:
    max_size = optional_whole_number(max_size, "The largest size")
    if max_size is not None and max_size < 1:
        raise InputError(f"The largest size must be 1 or more, not {max_size}.")
    return max_size


def formula_by_size(
    n: int, max_size: int | None = None, progress: Callable[[float], object] | None = None
) -> list[SizeTotals]:
    """Count the classes on n labelled vertices by their size, exactly.

    The size of a class is its number of DAGs. Every size on 12 vertices takes some seconds. For
    every size on 13, use `extend` with `all_sizes=True`.

    Parameters
    ----------
    n : int
        The number of vertices, from 1 to 200.
    max_size : int, optional
        The largest size to count. Above 12 vertices it must be given, and be at most 24.
    progress : callable, optional
        It is called now and then with the fraction of the work that is done.

    Returns
    -------
    list of SizeTotals
        A named tuple for each size that occurs, ascending: `n`, `class_size`, `classes` and
        `share`. A share is of all classes, also when larger sizes are left out.

    Raises
    ------
    InputError
        If `n` or `max_size` is out of range.

    Examples
    --------
    >>> [(row.class_size, row.classes) for row in formula_by_size(3)]
    [(1, 4), (2, 3), (3, 3), (6, 1)]
    """
    n = _checked_vertices(n, MAX_FORMULA_VERTICES_BY_SIZE, "By size, ")
    max_size = _checked_max_size(max_size)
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
    """Give the limit of each small class size's share of all classes, as n grows.

    Every digit is proven, in docs/limits.md.

    Parameters
    ----------
    max_size : int, optional
        The largest size, from 1 to 24. By default 24.

    Returns
    -------
    dict of int to Decimal
        The share of each size, cut after 30 decimals.

    Raises
    ------
    InputError
        If `max_size` is out of range.

    Examples
    --------
    >>> round(formula_size_limits()[2], 6)
    Decimal('0.258927')
    """
    from mec.enumerator.totals.asymptotics import enclosures, ratios

    largest = _checked_max_size(max_size) or MAX_SMALL_SIZE
    if largest > MAX_SMALL_SIZE:
        raise InputError(
            f"The limits are known for the sizes up to {MAX_SMALL_SIZE}, not {largest}. "
            "Ask for fewer."
        )
    return {
        size: Decimal(enclosures.proven_digits(share, _LIMIT_DECIMALS))
        for size, share in ratios.size_limits().items()
        if size <= largest
    }


def formula_limits() -> dict[str, Decimal]:
    """Give the limits of the ratios of classes and DAGs, as n grows.

    Every digit is proven, in docs/limits.md.

    Returns
    -------
    dict of str to Decimal
        `class_ratio` (classes per DAG), `singleton_ratio` (the share of classes that have size 1)
        and `singleton_dag_ratio` (the share of DAGs in those), each cut after 30 decimals.

    Examples
    --------
    >>> round(formula_limits()["class_ratio"], 7)
    Decimal('0.2671291')
    """
    from mec.enumerator.totals.asymptotics import enclosures, ratios

    return {
        name: Decimal(enclosures.proven_digits(limit, _LIMIT_DECIMALS))
        for name, limit in ratios.limits().items()
    }


def formula_laws() -> list[LawTerm]:
    """Give the laws that the ratios and a uniform class's edges follow as n grows.

    A quantity is the sum of its terms times their coefficients, up to an error that shrinks
    exponentially. The proofs are in docs/limits.md.

    Returns
    -------
    list of LawTerm
        A named tuple for each term: `quantity`, `term`, `coefficient`, `is_proven` and `digits`
        (the coefficient as text, cut after 20 decimals). The ratios of `formula_limits` have the
        terms "1" and "2^-n", and `mean_edges` and `edge_variance` have "n^2", "n" and "1".

    Examples
    --------
    >>> [(row.term, row.digits[:9]) for row in formula_laws() if row.quantity == "class_ratio"]
    [('1', '0.2671290'), ('2^-n', '0.8722036')]
    """
    from mec.enumerator.totals.asymptotics import edges, enclosures, ratios

    rows = []
    for (quantity, term), coefficient in (ratios.laws() | edges.laws()).items():
        digits = enclosures.proven_digits(coefficient, _LAW_DECIMALS)
        rows.append(LawTerm(quantity, term, float(digits), True, digits))
    return rows
