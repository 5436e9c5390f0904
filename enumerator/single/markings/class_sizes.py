"""Computing the histogram of class sizes, by following a plan of merges.

Each state of a part has a histogram of the factors that its markings bring to a class's size.
"""

from collections import defaultdict

from mec.enumerator.graphs.plain import Adjacency
from mec.enumerator.single.effort import Budget, Report, unreported
from mec.enumerator.single.histograms import ONE, Histogram, sum_of_products, term_count
from mec.enumerator.single.markings.merging import Wanted
from mec.enumerator.single.markings.parts import Group, Recipe
from mec.enumerator.single.markings.plan import Step, plan_merges

_ByState = dict[int, Histogram]
_OF_ONE_EDGE: _ByState = dict.fromkeys(range(3), ONE)


def _drop_dead_ends(steps: dict[int, Step]) -> None:
    """Remove from the plan every move whose state leads to no class of the whole graph."""
    wanted = {max(steps): {0}}
    for part, (left, right, recipe) in reversed(steps.items()):
        states = wanted.pop(part)
        recipe.moves[:] = [move for move in recipe.moves if move[2] in states]
        for side, (source, groups) in enumerate([(left, recipe.left), (right, recipe.right)]):
            used = {move[side] for move in recipe.moves}
            groups[:] = [group if number in used else [] for number, group in enumerate(groups)]
            wanted[source] = {state for group in groups for state, _ in group}


def _pooled(groups: list[Group], part: _ByState, budget: Budget) -> list[Histogram]:
    """Add up the histograms of the states in each group."""
    return [
        sum_of_products([(part[state], ONE, factor, 0) for state, factor in group], budget)
        for group in groups
    ]


def _merged(recipe: Recipe, left: _ByState, right: _ByState, budget: Budget) -> _ByState:
    """Compute the histograms of a merged part's states, from those of its two halves."""
    firsts, seconds = _pooled(recipe.left, left, budget), _pooled(recipe.right, right, budget)
    on_left, on_right = list(map(term_count, firsts)), list(map(term_count, seconds))
    budget.foresee(sum(on_left[i] * on_right[j] for i, j, *_ in recipe.moves))
    products = defaultdict(list)
    for i, j, state, factor, immoralities in recipe.moves:
        products[state].append((firsts[i], seconds[j], factor, immoralities))
    return {state: sum_of_products(each, budget) for state, each in products.items()}


def histogram_by_markings(
    adjacency: Adjacency,
    with_immoralities: bool,
    budget: Budget,
    report: Report = unreported,
) -> Histogram:
    """Find the class sizes on a connected graph that has an edge, or raise OverBudgetError."""
    wanted = Wanted(with_immoralities, sizes=True)
    steps = plan_merges(adjacency, wanted, budget, lambda done: report(done / 2))
    _drop_dead_ends(steps)
    parts: dict[int, _ByState] = {}
    for done, (part, step) in enumerate(steps.items(), 1):
        left, right = (parts.pop(side, _OF_ONE_EDGE) for side in (step.left, step.right))
        parts[part] = _merged(step.recipe, left, right, budget)
        report((1 + done / len(steps)) / 2)
    return parts[max(steps)][0]
