"""The classes on one graph of any size: each component is solved, and the results multiplied."""

from collections import Counter
from math import prod

from mec.enumerator.graphs.plain import (
    Adjacency,
    all_vertices,
    components,
    induced,
    members,
    renumbered,
)
from mec.enumerator.single.limits import MAX_PRODUCT_TERMS
from mec.enumerator.single.subset_recurrence import Subgraphs, solve_subgraphs

Counts = dict[tuple[int, int], int]  # Classes by (immoralities, size).


def _product(left: Counts, right: Counts) -> Counts:
    if len(left) * len(right) > MAX_PRODUCT_TERMS:
        raise OverflowError(
            f"multiplying its components' histograms takes over {MAX_PRODUCT_TERMS:,} terms"
        )
    product: Counter[tuple[int, int]] = Counter()
    for (immoralities, size), classes in left.items():
        for (more, factor), other_classes in right.items():
            product[immoralities + more, size * factor] += classes * other_classes
    return product


def _parts(adjacency: Adjacency) -> list[list[int]]:
    return [list(members(part)) for part in components(adjacency, all_vertices(adjacency))]


def count_classes(adjacency: Adjacency, with_immoralities: bool) -> tuple[Counts, bool]:
    """The classes, and whether the graph is chordal. One component is in memory at a time."""
    counts, is_chordal = {(0, 1): 1}, True
    for part in _parts(adjacency):
        whole = (1 << len(part)) - 1
        subgraphs = solve_subgraphs(induced(adjacency, part), with_immoralities)
        counts = _product(counts, subgraphs.classes(whole))
        is_chordal &= subgraphs.moral_count(whole) > 0
        del subgraphs
    return counts, is_chordal


class Solution:
    """The results for every connected induced subgraph, kept for listing classes."""

    def __init__(self, adjacency: Adjacency) -> None:
        self.adjacency = adjacency
        self._part_of: dict[int, tuple[list[int], Subgraphs]] = {}
        self._counts: list[Counts] = []
        for part in _parts(adjacency):
            subgraphs = solve_subgraphs(induced(adjacency, part))
            self._part_of.update(dict.fromkeys(part, (part, subgraphs)))
            self._counts.append(subgraphs.classes((1 << len(part)) - 1))

    def _locate(self, connected: int) -> tuple[Subgraphs, int]:
        part, subgraphs = self._part_of[connected.bit_length() - 1]
        return subgraphs, renumbered(connected, part)

    def moral_count(self, connected: int) -> int:
        subgraphs, subset = self._locate(connected)
        return subgraphs.moral_count(subset)

    def largest_class(self, connected: int) -> int:
        subgraphs, subset = self._locate(connected)
        return subgraphs.largest_class(subset)

    def class_count(self, size: int | None = None) -> int:
        if size is None:
            return prod(sum(counts.values()) for counts in self._counts)
        total = {(0, 1): 1}
        for counts in self._counts:
            total = {key: n for key, n in _product(total, counts).items() if size % key[1] == 0}
        return total.get((0, size), 0)
