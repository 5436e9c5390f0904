"""Build the tables of the lower levels, which the recurrence reads."""

import threading
from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise
from math import comb
from typing import Any, NamedTuple

import numpy as np

from mec.enumerator.compiled.jit import Array, integers
from mec.enumerator.graphs.canonical import new_search
from mec.enumerator.levels.orderly import BUCKETS, generate
from mec.enumerator.levels.recurrence import Tables, class_histograms, weights_and_moral_counts
from mec.enumerator.levels.size_histograms import (
    Histograms,
    concatenate,
    new_histograms,
    new_slots,
    split_off_common,
)
from mec.enumerator.levels.subgraphs import removals
from mec.enumerator.levels.subgraphs.extensions import enter_graphs, search_extensions
from mec.enumerator.levels.subgraphs.naming import new_names

Map = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
_GRAPHS_PER_TASK = 1 << 15
_PARENTS_PER_TASK = 1 << 10


class _Level(NamedTuple):
    n: int
    edge_counts: range
    first_number: int
    codes: Array  # Ascending, in the order of the graphs' numbers.

    @property
    def numbers(self) -> range:
        return range(self.first_number, self.first_number + len(self.codes))

    def pieces(self, length: int) -> list[tuple[int, Array]]:
        starts = range(0, len(self.codes), length)
        return [(self.first_number + start, self.codes[start : start + length]) for start in starts]


def _level_above(lower: _Level, max_edges: int, max_non_edges: int, map_: Map) -> _Level:
    n, pairs = lower.n + 1, comb(lower.n + 1, 2)
    edge_counts = range(max(0, pairs - max_non_edges), min(pairs, max_edges) + 1)
    step = BUCKETS // (1 if n < 9 else 32)
    buckets = [range(start, start + step) for start in range(0, BUCKETS, step)]
    parts = map_(partial(generate, n, edge_counts), buckets)
    codes = np.sort(np.concatenate([part.codes for part in parts]))
    return _Level(n, edge_counts, lower.numbers.stop, codes)


def _empty_tables(levels: list[_Level]) -> Tables:
    graphs = levels[-1].numbers.stop
    moral_counts = np.zeros(graphs, np.int32)
    moral_counts[0] = 1
    return Tables(
        new_names([level.numbers for level in levels]),
        removals.of_the_empty_graph(),
        new_slots(graphs),
        new_histograms(1, 0),
        moral_counts,
        new_histograms(1, 0),
    )


def _add_level(tables: Tables, deletions: Array, lower: _Level, level: _Level, map_: Map) -> Tables:
    n = level.n

    def enter(piece: tuple[int, Array]) -> tuple[Histograms, Histograms]:
        first, codes = piece
        rows = slice(first, first + len(codes))
        # Tasks write disjoint slots, since an extension determines its graph.
        enter_graphs(tables.names, deletions, integers(n), first, codes)
        weights, tables.moral_counts[rows] = weights_and_moral_counts(tables, n, codes)
        return split_off_common(class_histograms(tables, n, codes), tables.common[rows]), weights

    def complete(parents: tuple[int, Array]) -> None:
        whole, bounds = (
            (level.first_number, level.codes),
            (level.edge_counts[0], level.edge_counts[-1]),
        )
        search_extensions(tables.names, integers(n), parents, whole, bounds, new_search(n))

    rare, weights = zip(*map_(enter, level.pieces(_GRAPHS_PER_TASK)), strict=True)
    list(map_(complete, lower.pieces(_PARENTS_PER_TASK)))
    return tables._replace(
        rare=concatenate([tables.rare, *rare]), weights=concatenate([tables.weights, *weights])
    )


def build_tables(n: int, edge_counts: range, map_: Map = map) -> Tables:
    """The tables for graphs on n vertices with these edge counts. `map_` may run in threads.

    An induced subgraph has no more edges than its graph and no more non-edges, so a sparse or a
    dense slice needs only a small part of each lower level.
    """
    max_edges, max_non_edges = edge_counts[-1], comb(n, 2) - edge_counts[0]
    levels = [_Level(0, range(1), 0, integers(1))]
    while len(levels) < n:
        levels.append(_level_above(levels[-1], max_edges, max_non_edges, map_))
    tables, deletions = _empty_tables(levels), integers(levels[-1].first_number, n)
    for lower, level in pairwise(levels):
        tables = _add_level(tables, deletions, lower, level, map_)
        if level is not levels[-1]:
            listed = removals.with_level(tables.removals, tables.names, level.n, level.codes)
            tables = tables._replace(removals=listed)
    return tables


class TableCache:
    """Keeps the latest tables, so that a process builds them once for all its shards."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._held: tuple[int, range, Tables] | None = None

    def get(self, n: int, edge_counts: range, map_: Map = map) -> Tables:
        with self._lock:
            if self._held and self._held[0] == n and set(edge_counts) <= set(self._held[1]):
                return self._held[2]
            self._held = None  # Frees the old tables before the new ones take their memory.
            self._held = (n, edge_counts, build_tables(n, edge_counts, map_))
            return self._held[2]

    def clear(self) -> None:
        self._held = None
