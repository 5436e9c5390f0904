"""Counting the classes on a graph, one connected component at a time.

Each component gets the engine that suits it, and the components' results multiply.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache, reduce
from math import prod

from mec.enumerator.compiled.jit import interpreted
from mec.enumerator.graphs.plain import Adjacency
from mec.enumerator.single import compiler_choice, limits
from mec.enumerator.single.components import (
    edge_count,
    eliminations_of_large,
    is_small_graph,
    split,
)
from mec.enumerator.single.counts import (
    Counts,
    by_heights,
    by_subsets,
    by_twins,
    from_histogram,
)
from mec.enumerator.single.effort import Budget, OverBudgetError, Progress, Report
from mec.enumerator.single.elimination import Elimination, best_elimination, first_elimination
from mec.enumerator.single.histograms import (
    ONE,
    Histogram,
    by_immoralities_alone,
    product,
)
from mec.enumerator.single.immoralities import Packing, immorality_polynomial
from mec.enumerator.single.markings.class_sizes import histogram_by_markings
from mec.enumerator.single.subsets.subgraphs import steps_if_interpreted
from mec.enumerator.single.twins import has_few_states, step_count

_TINY = 6  # Vertices. No other engine is as quick as the subsets here, even uncompiled.
_QUICK_WHEN_COMPILED, _QUICK_TO_SEARCH = 16, 100
_WIDTH_FOR_MARKINGS, _QUICK_WIDTH = 4, 5
_STEPS_TO_SPARE_COMPILER, _STEPS_PER_SUBSET = 3_000_000, 3
_QUICK_STEPS, _QUICK_HISTOGRAM_STEPS = 5_000_000, 2_500_000
_TWIN_STEP_COST = 50  # Where summing out one vertex by heights costs 8^width.


@lru_cache(4096)
def _tiny(component: Adjacency, with_immoralities: bool) -> Counts:
    """Count the classes on a tiny component. The result is cached, since a stream repeats them."""
    return by_subsets(component, with_immoralities)


def _with_histogram(component: Adjacency, with_immoralities: bool, report: Report) -> Counts:
    """Count on a small component, class sizes included.

    If it is sparse, markings are tried first, which need neither the compiler nor all 2^n subsets.
    """
    n, spares_compiler = len(component), compiler_choice.avoids_compiler()
    if n <= _TINY:
        return _tiny(component, with_immoralities)
    is_worth_trying = spares_compiler or n > _QUICK_WHEN_COMPILED
    if is_worth_trying and (elimination := first_elimination(component, _WIDTH_FOR_MARKINGS)):
        steps = _STEPS_TO_SPARE_COMPILER * spares_compiler + (_STEPS_PER_SUBSET << n)
        with suppress(OverBudgetError):
            histogram = histogram_by_markings(component, with_immoralities, budget := Budget(steps))
            compiler_choice.charge(int(steps - budget.steps))
            return from_histogram(histogram, not elimination.adds_edges_to(component))
    return by_subsets(component, with_immoralities, report)


def _without_histogram(
    component: Adjacency, elimination: Elimination | None, report: Report
) -> Counts:
    """Count by heights, or by twins if that is quicker or there is no order of elimination."""
    if elimination is None:
        return by_twins(component, report)._replace(is_too_wide_for_sizes=True)
    if not has_few_states(component):
        return by_heights(component, elimination, Budget(), report)
    if sum(8**width for width in elimination.widths) < _TWIN_STEP_COST * step_count(component):
        with suppress(OverflowError):  # Of a table at the greatest width.
            return by_heights(component, elimination, Budget(), report)
    return by_twins(component, report)


def _reporting(
    parts: list[Adjacency], stage: str, progress: Progress
) -> Iterator[tuple[Adjacency, Report]]:
    """Yield each different component, with a function that reports on its share of the stage."""
    different = dict.fromkeys(parts)
    total, done = sum(map(len, different)), 0

    def report(start: int, length: int) -> Report:
        return lambda share: progress(stage, (start + share * length) / total)

    for part in different:
        yield part, report(done, len(part))
        done += len(part)


def _multiplied(parts: list[Counts]) -> Counts:
    """Combine the components' counts into the whole graph's, leaving out the histogram."""
    classes, dags = prod(part.classes for part in parts), prod(part.dags for part in parts)
    is_too_wide = any(part.is_too_wide_for_sizes for part in parts)
    return Counts(classes, dags, all(part.is_chordal for part in parts), None, is_too_wide)


def _small_product(parts: list[Counts], budgets: int) -> Histogram:
    """Multiply the histograms of a small graph's components, with a budget for each product."""
    total = ONE
    for part in parts:
        assert part.terms
        total = product(total, part.terms, Budget(budgets * limits.MAX_PRODUCT_TERMS))
    return total


def _histogram(
    parts: list[Adjacency],
    counts: dict[Adjacency, Counts],
    with_immoralities: bool,
    budget: Budget,
    progress: Progress,
) -> Histogram:
    """Find the components' missing histograms and multiply them all, within one budget."""
    found = {
        part: counts[part].terms or histogram_by_markings(part, with_immoralities, budget, report)
        for part, report in _reporting(parts, "Finding class sizes", progress)
    }
    total = ONE
    for part in parts:
        total = product(total, found[part], budget)
    return total


def _immorality_counts(
    parts: list[Adjacency], counts: dict[Adjacency, Counts], packing: Packing, progress: Progress
) -> tuple[int, ...]:
    """Count each component's classes by immoralities alone, and combine them."""
    found = {
        part: immorality_polynomial(part, counts[part], packing, report)
        for part, report in _reporting(parts, "Counting by immoralities", progress)
    }
    return packing.unpacked(reduce(packing.product, (found[part] for part in parts)))


def _histogram_steps(classes: int, edges: int) -> int:
    """Return the usual budget for the histogram of a large graph."""
    if classes <= limits.MANY_CLASSES:
        return limits.HISTOGRAM_STEPS
    return limits.SHORT_TRY_STEPS + limits.SHORT_TRY_STEPS_PER_EDGE * edges


def count_classes(
    adjacency: Adjacency, with_immoralities: bool, budgets: int, progress: Progress
) -> Counts:
    """Count the classes and DAGs on a graph, and find its class sizes if the budget allows.

    The histogram may take `budgets` times the usual work. If it fails, the counts by immoralities
    alone get a budget of their own. A graph that no engine can take raises TooWideError before any
    counting starts.
    """
    parts = split(adjacency)
    eliminations = eliminations_of_large(parts)
    is_small = budgets > 0 and is_small_graph(parts)
    counts: dict[Adjacency, Counts] = {}
    for part, report in _reporting(parts, "Counting classes", progress):
        elimination = eliminations.get(part)
        if not elimination and not is_small and len(part) > _TINY:
            elimination = first_elimination(part, _QUICK_WIDTH)
        if elimination or part in eliminations:
            counts[part] = _without_histogram(part, elimination, report)
        else:
            counts[part] = _with_histogram(part, with_immoralities, report)
    whole = _multiplied([counts[part] for part in parts])
    with suppress(OverBudgetError):
        if is_small:
            whole = whole._replace(terms=_small_product([counts[part] for part in parts], budgets))
        elif budgets and not whole.is_too_wide_for_sizes:
            budget = Budget(budgets * _histogram_steps(whole.classes, edge_count(adjacency)))
            terms = _histogram(parts, counts, with_immoralities, budget, progress)
            whole = whole._replace(terms=terms)
    if not with_immoralities:
        return whole
    if whole.terms:
        return whole._replace(immorality_counts=by_immoralities_alone(whole.terms))
    packing = Packing(whole.classes, Budget(max(budgets, 1) * limits.HISTOGRAM_STEPS))
    with suppress(OverBudgetError):
        found = _immorality_counts(parts, counts, packing, progress)
        return whole._replace(immorality_counts=found)
    return whole


def _cheaply(component: Adjacency, budget: Budget) -> Counts:
    """Count the classes on one component without the compiler, or raise OverBudgetError."""
    search = best_elimination if len(component) <= _QUICK_TO_SEARCH else first_elimination
    if len(component) > _TINY and (elimination := search(component, _QUICK_WIDTH)):
        return by_heights(component, elimination, budget)
    if (steps := steps_if_interpreted(len(component))) is None:
        raise OverBudgetError
    budget.spend(steps)
    with interpreted():
        return by_subsets(component, False)


def count_if_cheap(adjacency: Adjacency) -> Counts | None:
    """Count the classes on a graph if that is quick, and otherwise return None.

    It takes about a second at most, also when it gives up, and never loads the compiler.
    """
    if max(len(adjacency), edge_count(adjacency)) > limits.MAX_VERTICES:
        return None
    parts, budget = split(adjacency), Budget(_QUICK_STEPS)
    try:
        counts = {part: _cheaply(part, budget) for part in dict.fromkeys(parts)}
    except OverBudgetError:
        return None
    budget = Budget(min(budget.steps, _QUICK_HISTOGRAM_STEPS))
    whole = _multiplied([counts[part] for part in parts])
    with suppress(OverBudgetError):
        return whole._replace(terms=_histogram(parts, counts, False, budget, lambda *_: None))
    return whole
