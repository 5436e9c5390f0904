"""Counting on one connected graph, by the recurrence over subsets, by heights or by twins."""

from math import prod
from typing import NamedTuple

from mec.enumerator.graphs.plain import Adjacency, all_vertices
from mec.enumerator.single.effort import Budget, Report, unreported
from mec.enumerator.single.elimination import Elimination
from mec.enumerator.single.heights.counting import signed_count
from mec.enumerator.single.heights.scopes import ties_for_classes, ties_for_dags
from mec.enumerator.single.histograms import Histogram, by_size
from mec.enumerator.single.subsets.subgraphs import solve_subgraphs
from mec.enumerator.single.twins import ClassRecurrence, DagRecurrence, is_chordal_with_twins

_SHARE_OF_CLASSES = 0.9  # Of the work: DAGs need no flags.


class Counts(NamedTuple):
    """What is known of the classes on a graph. `terms` is None if their sizes were not found."""

    classes: int
    dags: int
    is_chordal: bool
    terms: Histogram | None = None
    is_too_wide_for_sizes: bool = False  # Then no budget would bring them.
    immorality_counts: tuple[int, ...] | None = None

    @property
    def histogram(self) -> dict[int, int] | None:
        """The number of classes of each size, if that is known."""
        return None if self.terms is None else by_size(self.terms)

    @property
    def by_immoralities(self) -> dict[tuple[int, int], int] | None:
        """The number of classes for each (immoralities, class size), if that is known."""
        if self.terms is None:
            return None
        terms = self.terms.items()
        return dict(sorted(((j, size), n) for j, sizes in terms for size, n in sizes.items()))


def from_histogram(histogram: Histogram, is_chordal: bool) -> Counts:
    terms = [term for sizes in histogram.values() for term in sizes.items()]
    classes, dags = sum(count for _, count in terms), sum(size * count for size, count in terms)
    return Counts(classes, dags, is_chordal, histogram)


def by_subsets(
    component: Adjacency, with_immoralities: bool, report: Report = unreported
) -> Counts:
    """Count the classes, DAGs and class sizes on a small component."""
    subgraphs = solve_subgraphs(component, with_immoralities, report)
    whole = all_vertices(component)
    return from_histogram(subgraphs.histogram(whole), subgraphs.moral_count(whole) > 0)


def by_heights(
    component: Adjacency, elimination: Elimination, budget: Budget, report: Report = unreported
) -> Counts:
    """Count the classes and DAGs on a narrow component. This gives no class sizes."""
    first = _SHARE_OF_CLASSES
    classes = signed_count(
        ties_for_classes(component), elimination, budget, lambda done: report(first * done)
    )
    if not elimination.adds_edges_to(component):
        # Put back in reverse order, each vertex can take any place among its clique of neighbours.
        report(1)
        return Counts(classes, prod(width + 1 for width in elimination.widths), is_chordal=True)
    dags = signed_count(
        ties_for_dags(component),
        elimination,
        budget,
        lambda done: report(first + (1 - first) * done),
    )
    return Counts(classes, dags, is_chordal=False)


def by_twins(component: Adjacency, report: Report = unreported) -> Counts:
    """Count the classes and DAGs on a component with many twins. This gives no class sizes."""
    classes = ClassRecurrence(component).count(lambda done: report(done / 2))
    dags = DagRecurrence(component).count(lambda done: report((1 + done) / 2))
    return Counts(classes, dags, is_chordal_with_twins(component))
