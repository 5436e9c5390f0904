"""Counting the classes and DAGs on a graph with many twins. docs/sparse.md has the proof.

Twins have the same neighbours, apart from each other. They fall into *groups*, each a clique or
without any edge. Up to isomorphism, an induced subgraph depends only on how many vertices it keeps
of each group. So the sink recurrence needs only the *states*: the subgraphs that keep the lowest
vertices of each group. A state is a set of vertices.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, product
from math import prod
from operator import mul

from mec.enumerator.graphs.plain import Adjacency, is_clique, vertices_in
from mec.enumerator.single import limits
from mec.enumerator.single.effort import Report, unreported

_STATES_PER_REPORT = 256


def twin_groups(adjacency: Adjacency) -> list[int]:
    """Split the vertices into groups of twins, largest first. A group can be a single vertex."""
    alike: defaultdict[int, int] = defaultdict(int)
    for vertex, neighbours in enumerate(adjacency):
        alike[neighbours] |= 1 << vertex
        alike[neighbours | 1 << vertex] |= 1 << vertex
    groups = {alike[row] | alike[row | 1 << vertex] for vertex, row in enumerate(adjacency)}
    return sorted(groups, key=lambda group: (-group.bit_count(), group))


def state_count(adjacency: Adjacency) -> int:
    return prod(group.bit_count() + 1 for group in twin_groups(adjacency))


def step_count(adjacency: Adjacency) -> int:
    """Estimate the work of one recurrence."""
    return state_count(adjacency) * len(adjacency)


def most_states(vertices: int) -> int:
    """Return the most states that a component with this many vertices may have."""
    return min(limits.MAX_TWIN_STATES, limits.MAX_TWIN_STEPS // vertices)


def has_few_states(adjacency: Adjacency) -> bool:
    return state_count(adjacency) <= most_states(len(adjacency))


def is_chordal_with_twins(adjacency: Adjacency) -> bool:
    """Tell whether a graph with few groups is chordal, by removing simplicial vertices."""
    # An induced cycle has at most two vertices of one group.
    left = sum(1 << v for group in twin_groups(adjacency) for v in list(vertices_in(group))[:2])
    while simplicial := [v for v in vertices_in(left) if is_clique(adjacency, adjacency[v] & left)]:
        left -= sum(1 << vertex for vertex in simplicial)
    return not left


@lru_cache(256)
def signed_binomials(size: int) -> list[int]:
    """Return (-1)^j C(size, j), for j from 1 to `size`."""
    row = [1]
    for j in range(size):
        row.append(-row[j] * (size - j) // (j + 1))
    return row[1:]


class ClassRecurrence:
    """The sink recurrence for the classes, over the states of one graph."""

    def __init__(self, adjacency: Adjacency) -> None:
        self._adjacency = adjacency
        self._groups = [(group, next(vertices_in(group))) for group in twin_groups(adjacency)]
        self._closed = [neighbours | 1 << vertex for vertex, neighbours in enumerate(adjacency)]
        # By the vertices that may be sinks, then by state: the sum of (-1)^|S| count(state - S)
        # over those sink sets S, the empty one included. With no such vertex, that is the count.
        self._sums: defaultdict[int, dict[int, int]] = defaultdict(dict, {0: {0: 1}})

    def _twins(self, vertex: int, group: int, state: int, allowed: int) -> int:
        """Find a vertex's allowed twins within a state, where groups can have become one clique."""
        twins, closed = group & state, self._closed[vertex] & state
        if not twins & ~closed:
            for other, lowest in self._groups:
                if other & allowed and self._closed[lowest] & state == closed:
                    twins |= other & state
        return twins

    def _weighted(self, vertex: int, group: int, state: int, sums: list[int]) -> int:
        """Add up the sums for the state without one, two and so on of this vertex's twins."""
        return sum(map(mul, signed_binomials(len(sums)), sums))

    def _over_sink_sets(self, state: int, allowed: int) -> int:
        """Add up (-1)^|S| count(state - S) over the non-empty sink sets S of allowed vertices."""
        total, counts = 0, self._sums[0]
        for group, vertex in self._groups:
            if not group & allowed:
                continue
            twins = self._twins(vertex, group, state, allowed)
            allowed &= ~twins
            # The other sinks are not adjacent to these, so they keep their neighbours in the rest.
            others = allowed & ~self._adjacency[vertex]
            rest, known, sums = state, self._sums[others], []
            while twins:
                highest = 1 << twins.bit_length() - 1
                twins, rest = twins ^ highest, rest ^ highest
                if rest not in known:
                    known[rest] = counts[rest] + self._over_sink_sets(rest, others)
                sums.append(known[rest])
            total += self._weighted(vertex, group, state, sums)
        return total

    def _states(self) -> Iterator[int]:
        """Yield every state but the empty one, each after its own subgraphs."""
        members = ([1 << vertex for vertex in vertices_in(group)] for group, _ in self._groups)
        return filter(None, map(sum, product(*(accumulate(bits, initial=0) for bits in members))))

    def count(self, report: Report = unreported) -> int:
        """Count on every state in turn, and return the count on the whole graph."""
        counts, total = self._sums[0], state_count(self._adjacency)
        for state in self._states():
            counts[state] = -self._over_sink_sets(state, state)
            if not len(counts) % _STATES_PER_REPORT:
                report(len(counts) / total)
        report(1)
        return counts[state]


class DagRecurrence(ClassRecurrence):
    """The same recurrence for the DAGs, in which no two sinks are adjacent."""

    def _twins(self, vertex: int, group: int, state: int, allowed: int) -> int:
        return group & state

    def _weighted(self, vertex: int, group: int, state: int, sums: list[int]) -> int:
        if self._adjacency[vertex] & group:
            return -len(sums) * sums[0]
        return super()._weighted(vertex, group, state, sums)
