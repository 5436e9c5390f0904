"""What the graph allows of the heights and flags of a few vertices.

The rule is that no induced path c - a - b has height(c) <= height(a) = height(b). The ends of an
edge that is in no triangle can therefore tie only below all their neighbours. Such pairs are put on
the floor, and nothing else is, which spares most of the flags on a graph with few triangles.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mec.enumerator.compiled.jit import Array
from mec.enumerator.graphs.plain import Adjacency, members, renumbered
from mec.enumerator.single.heights.terms import LOWER, ORDER, Terms
from mec.enumerator.single.heights.weak_orders import Comparisons, comparisons


class Ties(NamedTuple):
    """A graph, and the neighbours that each vertex may tie with."""

    adjacency: Adjacency
    above_floor: Adjacency
    on_floor: Adjacency


def ties_for_classes(adjacency: Adjacency) -> Ties:
    in_triangles = tuple(
        sum(1 << b for b in members(neighbours) if neighbours & adjacency[b])
        for neighbours in adjacency
    )
    others = tuple(row & ~taken for row, taken in zip(adjacency, in_triangles, strict=True))
    return Ties(adjacency, in_triangles, others)


def ties_for_dags(adjacency: Adjacency) -> Ties:
    return Ties(adjacency, (0,) * len(adjacency), (0,) * len(adjacency))


@lru_cache(256)
def _allowed_orders(ties: Ties, may_be_on_floor: int) -> Array:
    """`ties` is by place."""
    orders = comparisons(len(ties.adjacency))
    faults = orders.floor & ~np.uint8(may_be_on_floor)
    for a, neighbours in enumerate(ties.adjacency):
        is_on_floor = orders.floor >> a & 1
        partners = np.where(is_on_floor, np.uint8(ties.on_floor[a]), np.uint8(ties.above_floor[a]))
        faults |= orders.tied[a] & neighbours & ~partners
        for b in members(neighbours):
            strangers = neighbours & ~ties.adjacency[b] & ~(1 << b)
            faults |= (orders.tied[a] >> b & 1) * (orders.no_higher[a] & strangers)
    return np.flatnonzero(faults == 0).astype(np.int32)


def _flag(holds: Array, bit: int) -> Array:
    return (holds != 0).astype(np.int64) << bit


class Scope:
    """A few vertices, each at a place. Those neither here nor summed out are *outside*."""

    def __init__(self, ties: Ties, vertices: Sequence[int]) -> None:
        self._ties, self._vertices = ties, vertices
        self._set = sum(1 << vertex for vertex in vertices)
        self._here = Ties(
            *(tuple(renumbered(rows[v], vertices) for v in vertices) for rows in ties)
        )

    def allowed_orders(self) -> Array:
        """Those that break no rule within the scope."""
        on_floor = (bool(self._ties.on_floor[v]) << a for a, v in enumerate(self._vertices))
        return _allowed_orders(self._here, sum(on_floor))

    def forbidden_flags(self, orders: Comparisons, places: Sequence[int]) -> Array:
        """For a table on these places, whose summed-out vertices have no neighbour at the rest."""
        forbidden = np.zeros(len(orders.floor), np.int64)
        known = sum(1 << place for place in places)
        for a in places:
            if new := self._here.adjacency[a] & ~known:
                forbidden |= _flag(orders.tied[a] & new, LOWER + a)
                forbidden |= _flag(orders.no_higher[a] & new, a)
        return forbidden

    def first_is_tied(self, orders: Comparisons) -> Array:
        """Where place 0 counts -1. The floor is no level: there only a neighbour is a tie."""
        rivals = np.where(orders.floor & 1, self._here.adjacency[0], -1)
        return orders.tied[0] & rivals != 0

    def flags_from_first(self, orders: Comparisons) -> Array:
        """The flags that place 0 gives its neighbours as it is summed out."""
        neighbours = self._here.adjacency[0]
        higher = (neighbours & ~orders.no_higher[0]).astype(np.int64)
        return higher << LOWER | neighbours & orders.tied[0]

    def _can_tie(self, place: int, partners: int) -> Array:
        """By the set of places no higher: whether a partner could have the same parents."""
        remaining = [partners]
        for other, vertex in enumerate(self._vertices):
            neighbours = self._ties.adjacency[vertex]
            sharing = neighbours if self._here.adjacency[place] >> other & 1 else ~neighbours
            remaining += [each & sharing for each in remaining]
        return np.array([each != 0 for each in remaining])

    def tidied(self, terms: Terms, orders: Comparisons, summed_out: int) -> Terms:
        """Drop the flags that cannot matter, and terms that leave a vertex alone on the floor."""
        outside = ~(summed_out | self._set)
        kept = orders.floor.astype(np.int64) | -1 << ORDER
        needed = np.zeros_like(kept)
        for a, vertex in enumerate(self._vertices):
            if self._ties.adjacency[vertex] & outside:
                kept |= 1 << a
            if partners := self._ties.above_floor[vertex] & outside:
                kept |= _flag(self._can_tie(a, partners)[orders.no_higher[a]], LOWER + a)
            if self._ties.on_floor[vertex] and not self._ties.on_floor[vertex] & outside:
                is_alone = orders.tied[a] & self._here.adjacency[a] == 0
                needed |= _flag(is_alone, a) & orders.floor
        if needed.any():
            terms = terms.at(np.flatnonzero(needed[terms.keys >> ORDER] & ~terms.keys == 0))
        return Terms(terms.keys & kept[terms.keys >> ORDER], terms.values)
