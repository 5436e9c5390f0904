"""Counting the classes on a graph by immoralities alone, where their sizes would take too long.

The counts are the coefficients of a polynomial in x. It is *packed* into one integer, as its value
at x = 2^bits. No coefficient is more than all the classes, so `bits` is their length in binary.
"""

from gmpy2 import mpz, pack, unpack

from mec.enumerator.graphs.plain import Adjacency
from mec.enumerator.single.counts import Counts
from mec.enumerator.single.effort import Budget, Report
from mec.enumerator.single.histograms import by_immoralities_alone
from mec.enumerator.single.markings.merging import Wanted
from mec.enumerator.single.markings.plan import plan_merges
from mec.enumerator.single.twins import ClassRecurrence, signed_binomials, step_count

_QUICK_TWIN_STEPS = 500_000
_BITS_PER_STEP, _BITS_PER_PASS, _MOST_PASSES = 1000, 256, 100


class Packing:
    """The arithmetic of packed polynomials, with each operation paid for from a budget."""

    def __init__(self, classes: int, budget: Budget) -> None:
        self._bits, self.budget = classes.bit_length(), budget

    def product(self, left: int, right: int, exponent: int = 0) -> int:
        """Multiply two polynomials, and x to this exponent."""
        shorter, longer = sorted((left.bit_length(), right.bit_length()))
        shift, passes = self._bits * exponent, min(1 + shorter // _BITS_PER_PASS, _MOST_PASSES)
        self.budget.spend(1 + (passes * longer + shift) // _BITS_PER_STEP)
        return mpz(left) * right << shift

    def packed(self, coefficients: tuple[int, ...]) -> int:
        return pack(list(coefficients), self._bits)

    def unpacked(self, polynomial: int) -> tuple[int, ...]:
        return tuple(map(int, unpack(mpz(polynomial), self._bits)))


class _ImmoralityRecurrence(ClassRecurrence):
    """The recurrence over twins, where a sink brings x for each non-adjacent pair of parents."""

    def __init__(self, adjacency: Adjacency, packing: Packing) -> None:
        super().__init__(adjacency)
        self._packing = packing

    def _weighted(self, vertex: int, group: int, state: int, sums: list[int]) -> int:
        parents = self._adjacency[vertex] & state
        pairs = (
            sum(
                (other & parents).bit_count() * (parents & ~self._closed[lowest]).bit_count()
                for other, lowest in self._groups
            )
            // 2
        )
        terms = enumerate(zip(signed_binomials(len(sums)), sums, strict=True), 1)
        return sum(self._packing.product(*term, sinks * pairs) for sinks, term in terms)


def _by_markings(component: Adjacency, packing: Packing, report: Report) -> int:
    """Follow a plan of merges, with the markings of each state counted by their immoralities."""
    wanted = Wanted(immoralities=True, sizes=False)
    steps = plan_merges(component, wanted, packing.budget, lambda done: report(done / 2))
    parts: dict[int, dict[int, int]] = {}
    for done, (part, (left, right, recipe)) in enumerate(steps.items(), 1):
        sides = [parts.pop(side, dict.fromkeys(range(3), 1)) for side in (left, right)]
        firsts, seconds = (
            [sum(side[state] for state, _ in group) for group in groups]
            for side, groups in zip(sides, (recipe.left, recipe.right), strict=True)
        )
        merged = parts[part] = {}
        for i, j, state, _, exponent in recipe.moves:
            merged[state] = merged.get(state, 0) + packing.product(firsts[i], seconds[j], exponent)
        report((1 + done / len(steps)) / 2)
    return parts[max(steps)][0]


def immorality_polynomial(
    component: Adjacency, counts: Counts, packing: Packing, report: Report
) -> int:
    """Find the packed polynomial of one connected graph, or raise OverBudgetError."""
    if counts.terms:
        return packing.packed(by_immoralities_alone(counts.terms))
    if counts.is_too_wide_for_sizes or step_count(component) <= _QUICK_TWIN_STEPS:
        return _ImmoralityRecurrence(component, packing).count(report)
    return _by_markings(component, packing, report)
