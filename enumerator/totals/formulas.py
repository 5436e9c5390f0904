"""Labelled totals for any n, from recurrences that list no graph.

All of them count by inclusion and exclusion over a set of k sinks, and differ only in the number of
ways to attach those k vertices to the n - k others.
"""

from collections.abc import Callable
from functools import cache, lru_cache, partial
from math import comb

from gmpy2 import mpz

Attachments = Callable[[int, int], mpz]  # Of the number of sinks, and of the other vertices.


def _peel_sinks(top: int, attachments: Attachments) -> list[mpz]:
    """Count on 0, 1 ... `top` vertices, by inclusion and exclusion over the sets of sinks."""
    counts = [mpz(1)]
    for n in range(1, top + 1):
        terms = (
            (-1) ** (k + 1) * comb(n, k) * attachments(k, n - k) * counts[n - k]
            for k in range(1, n + 1)
        )
        counts.append(sum(terms))
    return counts


def stirling_numbers(top: int) -> list[list[mpz]]:
    """Return rows in which [k][j] counts the ways to split k things into j non-empty sets."""
    rows = [[mpz(1)]]
    for _ in range(top):
        padded = [*rows[-1], mpz(0)]
        rows.append([mpz(0)] + [j * padded[j] + padded[j - 1] for j in range(1, len(padded))])
    return rows


def _at_power_of_two(coefficients: list[mpz], exponent: int) -> mpz:
    """Evaluate a polynomial at 2^exponent, by Horner's rule."""
    value = mpz(0)
    for coefficient in reversed(coefficients):
        value = (value << exponent) + coefficient
    return value


def class_counts(top: int) -> list[int]:
    """Count the Markov equivalence classes on 0, 1 ... `top` labelled vertices."""
    stirling = stirling_numbers(top)
    counts = _peel_sinks(top, lambda k, rest: _at_power_of_two(stirling[k], rest))
    return list(map(int, counts))


def dag_counts(top: int) -> list[int]:
    """Count the DAGs on 0, 1 ... `top` labelled vertices (Robinson)."""
    return list(map(int, _peel_sinks(top, lambda k, rest: mpz(1) << k * rest)))


def singleton_class_counts(top: int) -> list[int]:
    """Count the classes of size 1 on 0, 1 ... `top` labelled vertices (Steinsky)."""
    counts = _peel_sinks(top, lambda k, rest: ((mpz(1) << rest) - rest) ** k)
    return list(map(int, counts))


def _coefficients(top: int, attachments_at: Callable[[mpz], Attachments]) -> list[list[int]]:
    """Count by edges on each level, by running the recurrence with a weight y for each edge.

    The result is a polynomial in y. It is evaluated at a power of two above every coefficient, so
    that the coefficients can be read off the bits.
    """
    bits = dag_counts(top)[top].bit_length()
    values = map(int, _peel_sinks(top, attachments_at(mpz(1) << bits)))
    return [
        [value >> bits * edges & (1 << bits) - 1 for edges in range(comb(n, 2) + 1)]
        for n, value in enumerate(values)
    ]


def classes_by_edges_up_to(top: int) -> list[list[int]]:
    """Count the classes with 0, 1, 2 ... edges, on each of 0, 1 ... `top` labelled vertices."""

    def attachments_at(y: mpz) -> Attachments:
        bits = y.bit_length() - 1  # As y is a power of two, shifts can stand for the slow products.

        @cache
        def cliques(k: int, rest: int) -> mpz:
            """Sum over the set partitions of k sinks, by the size of the first one's clique."""
            total = mpz(0 if k else 1)
            for size in range(1, k + 1):
                ways = comb(k - 1, size - 1) * cliques(k - size, rest)
                for _ in range(rest):  # Each is a parent of the whole clique, or of none of it.
                    ways += ways << bits * size  # Times 1 + y^size.
                total += ways << bits * comb(size, 2)  # Times y for each edge of the clique.
            return total

        return cliques

    return _coefficients(top, attachments_at)


def dags_by_edges_up_to(top: int) -> list[list[int]]:
    """Count the DAGs with 0, 1, 2 ... edges, on each of 0, 1 ... `top` labelled vertices."""
    return _coefficients(top, lambda y: lambda k, rest: (1 + y) ** (k * rest))


def dags_by_edges(n: int) -> list[int]:
    return dags_by_edges_up_to(n)[n]


def _with_few_parents(top: int, max_parents: int, largest: int, y: mpz) -> Attachments:
    """Attach sinks so that none has over `max_parents` parents, with a weight y for each edge.

    The sinks fall into cliques of up to `largest` that share their other parents. For DAGs, whose
    sinks are not adjacent, that is 1. See docs/method.md.
    """

    @cache
    def clique(size: int, rest: int) -> mpz:
        most = min(max_parents - (size - 1), rest)  # Its last vertex has the others as parents too.
        return sum(comb(rest, p) * y ** (size * p + comb(size, 2)) for p in range(most + 1))

    @lru_cache(2 * top * (largest + 1))  # A level reads only the last `largest` levels.
    def cliques(k: int, rest: int) -> mpz:
        """Sum over the set partitions of k sinks, by the size of the first one's clique."""
        terms = (
            comb(k - 1, size - 1) * clique(size, rest) * cliques(k - size, rest)
            for size in range(1, min(k, largest) + 1)
        )
        return sum(terms) if k else mpz(1)

    return cliques


def bounded_counts(top: int, max_parents: int) -> tuple[list[int], list[int]]:
    """Count the classes and the DAGs within a bound on the parents, on 0, 1 ... `top` vertices."""
    classes, dags = (
        list(map(int, _peel_sinks(top, _with_few_parents(top, max_parents, largest, mpz(1)))))
        for largest in (min(max_parents + 1, top), 1)
    )
    return classes, dags


def bounded_counts_by_edges(n: int, max_parents: int) -> tuple[list[int], list[int]]:
    """Count those on n vertices with 0, 1, 2 ... edges, up to the complete graph."""
    classes, dags = (
        _coefficients(n, partial(_with_few_parents, n, max_parents, largest))[n]
        for largest in (min(max_parents + 1, n), 1)
    )
    return classes, dags
