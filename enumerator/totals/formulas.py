"""Labelled totals for any n, from recurrences that list no graph.

All three count by inclusion and exclusion over a set of k sinks, and differ only in the number of
ways to attach those k vertices to the n - k others.
"""

from collections.abc import Callable
from functools import cache
from math import comb

from gmpy2 import mpz


def _peel_sinks(top: int, attachments: Callable[[int, int], mpz]) -> list[mpz]:
    counts = [mpz(1)]
    for n in range(1, top + 1):
        terms = (
            (-1) ** (k + 1) * comb(n, k) * attachments(k, n - k) * counts[n - k]
            for k in range(1, n + 1)
        )
        counts.append(sum(terms))
    return counts


def _stirling_numbers(top: int) -> list[list[mpz]]:
    rows = [[mpz(1)]]
    for _ in range(top):
        padded = [*rows[-1], mpz(0)]
        rows.append([mpz(0)] + [j * padded[j] + padded[j - 1] for j in range(1, len(padded))])
    return rows


def _at_power_of_two(coefficients: list[mpz], exponent: int) -> mpz:
    """Evaluate by pairing terms (Estrin), which keeps most of the operands short."""
    while len(coefficients) > 1:
        highs = [*coefficients[1::2], 0]
        pairs = zip(coefficients[::2], highs, strict=False)
        coefficients = [low + (high << exponent) for low, high in pairs]
        exponent *= 2
    return coefficients[0]


def class_counts(top: int) -> list[int]:
    """Markov equivalence classes on 0, 1 ... `top` labelled vertices."""
    stirling = _stirling_numbers(top)
    return list(map(int, _peel_sinks(top, lambda k, rest: _at_power_of_two(stirling[k], rest))))


def dag_counts(top: int) -> list[int]:
    """DAGs on 0, 1 ... `top` labelled vertices (Robinson)."""
    return list(map(int, _peel_sinks(top, lambda k, rest: mpz(1) << k * rest)))


def singleton_class_counts(top: int) -> list[int]:
    """Classes of size 1 on 0, 1 ... `top` labelled vertices (Steinsky)."""
    return list(map(int, _peel_sinks(top, lambda k, rest: ((mpz(1) << rest) - rest) ** k)))


def _coefficients(n: int, count_at: Callable[[mpz], mpz]) -> list[int]:
    """Read a polynomial in y off its value at a power of two above every coefficient."""
    bits = dag_counts(n)[n].bit_length()
    value = int(count_at(mpz(1) << bits))
    return [value >> bits * edges & (1 << bits) - 1 for edges in range(comb(n, 2) + 1)]


def classes_by_edges(n: int) -> list[int]:
    """Classes on n labelled vertices with 0, 1, 2 ... edges."""

    def count_at(y: mpz) -> mpz:
        @cache
        def clique(size: int, rest: int) -> mpz:
            return y ** comb(size, 2) * (1 + y**size) ** rest

        @cache
        def cliques(k: int, rest: int) -> mpz:
            """Sums over the set partitions of k sinks, by the size of the first one's part."""
            parts = (
                comb(k - 1, size - 1) * clique(size, rest) * cliques(k - size, rest)
                for size in range(1, k + 1)
            )
            return sum(parts) if k else mpz(1)

        return _peel_sinks(n, cliques)[n]

    return _coefficients(n, count_at)


def dags_by_edges(n: int) -> list[int]:
    """DAGs on n labelled vertices with 0, 1, 2 ... edges."""
    return _coefficients(n, lambda y: _peel_sinks(n, lambda k, rest: (1 + y) ** (k * rest))[n])


@cache
def limiting_ratios(digits: int = 30) -> dict[str, str]:
    """The limits of the ratios as decimals, cut to the digits on which two large n agree."""
    # Each further vertex about halves the distance to the limit.
    nearer, farther = 4 * digits, 4 * digits + 20
    classes, dags = class_counts(farther), dag_counts(farther)
    singletons = singleton_class_counts(farther)

    def limit(part: list[int], whole: list[int]) -> str:
        first, second = (part[n] * 10**digits // whole[n] for n in (nearer, farther))
        agreed = digits
        while first != second:
            first, second, agreed = first // 10, second // 10, agreed - 1
        return f"0.{first:0{agreed}}"

    return {
        "class_ratio": limit(classes, dags),
        "singleton_ratio": limit(singletons, classes),
        "singleton_dag_ratio": limit(singletons, dags),
    }
