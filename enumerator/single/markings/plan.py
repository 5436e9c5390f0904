"""Planning the merges that join all the edges of a connected graph into one part.

This finds every state. Their histograms, which cost more, are left to class_sizes.py.
"""

import heapq
from collections import defaultdict
from functools import reduce
from itertools import combinations
from math import inf, prod
from typing import NamedTuple

from mec.enumerator.graphs.plain import Adjacency, edge_list
from mec.enumerator.single.effort import Budget, Report
from mec.enumerator.single.markings.merging import Merge, Wanted
from mec.enumerator.single.markings.parts import NO_EDGES, Recipe, one_edge, open_neighbours

_SMALL_PART = 40
_CHEAP_MERGE = 10_000
_MOST_PARTS_EXAMINED = 12


class Step(NamedTuple):
    """One merge, of the parts with these numbers.

    A part that no step makes is a single edge or empty, and has one marking in each state.
    """

    left: int
    right: int
    recipe: Recipe


class _Planner:
    """Chooses which parts to merge next, and records each merge in `steps`."""

    def __init__(
        self, adjacency: Adjacency, wanted: Wanted, budget: Budget, report: Report
    ) -> None:
        self._adjacency, self._wanted = adjacency, wanted
        self._budget, self._report = budget, report
        self._parts = [NO_EDGES, *(one_edge(adjacency, *edge) for edge in edge_list(adjacency))]
        self._edge_count = self._unmerged = len(self._parts) - 1
        self._parts_at: defaultdict[int, set[int]] = defaultdict(set)
        for number, part in enumerate(self._parts):
            for vertex in part.boundary:
                self._parts_at[vertex].add(number)
        self.steps: dict[int, Step] = {}  # By the part that they make.

    def _merged(self, left: int, right: int) -> int:
        sides = self._parts[left], self._parts[right]
        part, recipe = Merge(self._adjacency, *sides, self._wanted, self._budget).run()
        self.steps[len(self._parts)] = Step(left, right, recipe)
        self._parts.append(part)
        self._report(1 - (self._unmerged - 1) / self._edge_count)
        return len(self._parts) - 1

    def _cost(self, left: int, right: int) -> tuple[int, int]:
        """Estimate a merge by the size of its boundary, and its pairs of vector entries."""
        a, b = self._parts[left], self._parts[right]
        return sum(map(bool, open_neighbours(a, b).values())), a.size * b.size

    def _halves(self, whole: int, piece: int) -> list[int]:
        """Return the two parts that made a piece, if they are cheaper to take in one by one."""
        boundary, pairs = self._cost(whole, piece)
        if pairs < _CHEAP_MERGE or self._parts[piece].size < _SMALL_PART:
            return []
        halves = sorted(self.steps[piece][:2], key=lambda half: self._cost(whole, half))
        widest = max(boundary, len(self._parts[whole].boundary))
        return halves if self._cost(whole, halves[0])[0] <= widest else []

    def _absorbed(self, left: int, right: int) -> int:
        """Merge two parts, and return the number of the result.

        A merge costs the product of two sizes, so the smaller part may be taken in by pieces.
        """
        for number in (left, right):
            for vertex in self._parts[number].boundary:
                self._parts_at[vertex].remove(number)
        self._unmerged -= bool(left and right)
        smaller, whole = sorted((left, right), key=lambda number: self._parts[number].size)
        pieces = [smaller]
        while pieces:
            piece = pieces.pop()
            if halves := self._halves(whole, piece):
                del self.steps[piece]
                pieces += reversed(halves)
            else:
                whole = self._merged(whole, piece)
        for vertex in self._parts[whole].boundary:
            self._parts_at[vertex].add(whole)
        return whole

    def _close(self, vertex: int) -> None:
        """Merge all the parts that meet at a vertex, which takes it off every boundary."""
        if len(self._parts_at[vertex]) == 1:  # A leaf's edge.
            self._absorbed(min(self._parts_at[vertex]), 0)
        alike = defaultdict(list)
        for number in sorted(self._parts_at[vertex], key=lambda n: (self._parts[n].size, n)):
            alike[frozenset(self._parts[number].boundary)].append(number)
        numbers = [reduce(self._absorbed, group) for group in alike.values()]
        while len(numbers) > 1:
            pair = min(combinations(numbers, 2), key=lambda pair: self._cost(*pair))
            numbers = [*(n for n in numbers if n not in pair), self._absorbed(*pair)]

    def _priority(self, vertex: int) -> tuple[float, int]:
        """Guess the cost of closing a vertex. A hub waits, and is not examined each time."""
        if len(self._parts_at[vertex]) > _MOST_PARTS_EXAMINED:
            return inf, len(self._parts_at[vertex])
        parts = [self._parts[number] for number in self._parts_at[vertex]]
        still_open: dict[int, int] = {}
        for part in parts:
            still_open |= {v: still_open.get(v, -1) & rest for v, rest in part.boundary.items()}
        boundary = sum(map(bool, still_open.values()))
        return boundary, prod(part.size for part in parts)

    def close_all(self) -> None:
        """Close every vertex, cheapest first, so that a large part goes through few merges."""
        queue = sorted((self._priority(vertex), vertex) for vertex in self._parts_at)
        while queue:
            priority, vertex = heapq.heappop(queue)
            if self._parts_at[vertex] and priority == self._priority(vertex):
                self._close(vertex)
                for other in self._parts[-1].boundary:
                    heapq.heappush(queue, (self._priority(other), other))


def plan_merges(
    adjacency: Adjacency, wanted: Wanted, budget: Budget, report: Report
) -> dict[int, Step]:
    """Return the merges in turn, by the number of the part that each makes.

    The last makes the whole graph, which has one state, number 0.
    """
    planner = _Planner(adjacency, wanted, budget, report)
    planner.close_all()
    return planner.steps
