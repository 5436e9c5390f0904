"""Merging two parts, by finding the state that each pair of their states becomes."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from mec.enumerator.graphs.plain import Adjacency
from mec.enumerator.single.effort import Budget
from mec.enumerator.single.markings.parents import Junction, Marks
from mec.enumerator.single.markings.parts import (
    Part,
    Recipe,
    Trace,
    Vector,
    open_neighbours,
)
from mec.enumerator.single.markings.sides import Side, lowest_terms

_STEPS_PER_MERGE, _STEPS_PER_MARKS, _STEPS_PER_TRACE, _STEPS_PER_MOVE = 600, 60, 100, 25


# The merged marks, the new immoralities, and the vectors that fit on each side with their groups.
_Pairing = tuple[tuple[Marks, ...], int, dict[Vector, int], dict[Vector, int]]


class Wanted(NamedTuple):
    """What the classes are told apart by. Without sizes, a vector only says which traces occur."""

    immoralities: bool
    sizes: bool


class _Vertex(NamedTuple):
    """A vertex on the boundary of either part, with its place in each, or -1 if it has none."""

    number: int
    left: int
    right: int
    junction: Junction
    stays: bool


class Merge:
    """The merging of two parts into one, which `run` carries out."""

    def __init__(
        self, adjacency: Adjacency, left: Part, right: Part, wanted: Wanted, budget: Budget
    ) -> None:
        self._left, self._right, self._budget = left, right, budget
        self._with_sizes = wanted.sizes
        still_open = open_neighbours(left, right)
        places = [{v: place for place, v in enumerate(side.boundary)} for side in (left, right)]
        self._vertices = [
            _Vertex(
                v,
                places[0].get(v, -1),
                places[1].get(v, -1),
                Junction(adjacency, neighbours, wanted.immoralities),
                neighbours != 0,
            )
            for v, neighbours in still_open.items()
        ]
        self._shared = [v for v in self._vertices if min(v.left, v.right) >= 0]
        self._boundary = {v: neighbours for v, neighbours in still_open.items() if neighbours}
        self._staying = sum(1 << v for v in self._boundary)
        self._traces: dict[Trace, int] = {}

    def _marks(
        self, left: tuple[Marks, ...], right: tuple[Marks, ...]
    ) -> tuple[tuple[Marks, ...], int] | None:
        """Combine the two parts' marks and count the new immoralities, or None if they clash."""
        left, right, merged, immoralities = (*left, Marks()), (*right, Marks()), [], 0
        for vertex in self._vertices:
            found = vertex.junction.marks(left[vertex.left], right[vertex.right])
            if found is None:
                return None
            if vertex.stays:
                merged.append(found[0])
            immoralities += found[1]
        return tuple(merged), immoralities

    def _trace(self, left: int, right: int) -> int | None:
        """Combine two traces and return the result's number, or None for a clash or a cycle."""
        self._budget.spend(_STEPS_PER_TRACE)
        left_unmarked, left_reached = ((*each, 0) for each in self._left.traces[left])
        right_unmarked, right_reached = ((*each, 0) for each in self._right.traces[right])
        reached = {v.number: left_reached[v.left] | right_reached[v.right] for v in self._vertices}
        for middle in self._shared:
            bit, onward = 1 << middle.number, reached[middle.number]
            if onward & bit:
                return None
            reached = {v: row | onward if row & bit else row for v, row in reached.items()}
        unmarked, rows = [], []
        for v in self._vertices:
            parents = v.junction.unmarked(left_unmarked[v.left], right_unmarked[v.right])
            if parents is None:
                return None
            if v.stays:
                unmarked.append(parents)
                # No later cycle can come in by a vertex that takes no more parents.
                rows.append(
                    0 if v.junction.is_closed(parents) else reached[v.number] & self._staying
                )
        return self._traces.setdefault(Trace(tuple(unmarked), tuple(rows)), len(self._traces))

    def _pairings(self, left: Side, right: Side) -> Iterator[_Pairing]:
        """Yield each pair of marks that go together, with the vectors that fit on each side.

        Each is paid for here, so that a merge past the budget is given up before it starts.
        """
        pairs_of_marks = len(self._left.states) * len(self._right.states)
        self._budget.spend(_STEPS_PER_MERGE + _STEPS_PER_MARKS * pairs_of_marks)
        for a, b in product(self._left.states, self._right.states):
            if found := self._marks(a, b):
                firsts, seconds = left.fitting(a, right.marked(b)), right.fitting(b, left.marked(a))
                self._budget.spend(_STEPS_PER_MOVE * len(firsts) * len(seconds))
                self._budget.spend(sum(map(len, firsts)) * sum(map(len, seconds)))
                yield *found, firsts, seconds

    def run(self) -> tuple[Part, Recipe]:
        """Return the merged part, and the recipe by which its histograms can be computed later."""
        left = Side(self._left, [(v.junction, v.left) for v in self._shared], self._budget)
        right = Side(self._right, [(v.junction, v.right) for v in self._shared], self._budget)
        states: dict[tuple[Marks, ...], dict[Vector, int]] = {}
        moves, state_count, merged_trace = [], 0, cache(self._trace)
        for marks, immoralities, firsts, seconds in list(self._pairings(left, right)):
            vectors = states.setdefault(marks, {})
            for (first, i), (second, j) in product(firsts.items(), seconds.items()):
                sums: dict[int, int] = {}
                for (x, count), (y, other_count) in product(first, second):
                    if (trace := merged_trace(x, y)) is not None:
                        sums[trace] = sums.get(trace, 0) + count * other_count
                if sums:
                    vector, factor = lowest_terms(
                        sums if self._with_sizes else dict.fromkeys(sums, 1)
                    )
                    state = vectors.setdefault(vector, state_count)
                    state_count += state == state_count
                    moves.append((i, j, state, factor, immoralities))
        states = {marks: vectors for marks, vectors in states.items() if vectors}
        size = sum(len(vector) for vectors in states.values() for vector in vectors)
        part = Part(self._boundary, list(self._traces), states, size)
        return part, Recipe(left.groups, right.groups, moves)
