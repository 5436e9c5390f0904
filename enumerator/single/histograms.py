"""Adding and multiplying histograms of class sizes.

A histogram is a formal sum with a term [s] for each class of size s. A class on a disjoint union is
a pair of classes, so in a product [a][b] = [ab], and immoralities add up.
"""

from collections import defaultdict
from collections.abc import Sequence

from mec.enumerator.single.effort import Budget

# Immoralities, which are 0 unless they are being counted -> class size -> classes.
# Histograms share their parts, so none is changed once it is made.
Histogram = dict[int, dict[int, int]]
Product = tuple[Histogram, Histogram, int, int]  # Two of them, a size and more immoralities.

ONE: Histogram = {0: {1: 1}}
_STEPS_PER_PRODUCT = 8


def term_count(histogram: Histogram) -> int:
    return sum(map(len, histogram.values()))


def by_size(histogram: Histogram) -> dict[int, int]:
    """Return the number of classes of each size, whatever their immoralities."""
    first, *others = histogram.values()
    total = dict(first)
    for sizes in others:
        for size, count in sizes.items():
            total[size] = total.get(size, 0) + count
    return dict(sorted(total.items()))


def by_immoralities_alone(histogram: Histogram) -> tuple[int, ...]:
    """Return the numbers of classes with 0, 1, 2, ... immoralities, up to the most that one has."""
    return tuple(sum(histogram.get(j, {}).values()) for j in range(max(histogram) + 1))


def sum_of_products(products: Sequence[Product], budget: Budget) -> Histogram:
    """Add up products of two histograms, each with its sizes scaled and immoralities added."""
    if len(products) == 1 and products[0][1:] == (ONE, 1, 0):
        return products[0][0]
    total: Histogram = defaultdict(dict)
    for left, right, factor, immoralities in products:
        for i, first in left.items():
            for j, second in right.items():
                budget.spend(_STEPS_PER_PRODUCT + len(first) * len(second))
                longer, shorter = (first, second) if len(first) > len(second) else (second, first)
                sizes = total[i + j + immoralities]
                for size, count in shorter.items():
                    scale, found = size * factor, sizes.get
                    for other, other_count in longer.items():
                        key = other * scale
                        sizes[key] = found(key, 0) + count * other_count
    return total


def product(left: Histogram, right: Histogram, budget: Budget) -> Histogram:
    """Return the histogram of the disjoint union of two graphs, from theirs."""
    if left == ONE:
        return right
    budget.spend(term_count(left) * term_count(right))
    return sum_of_products([(left, right, 1, 0)], Budget())
