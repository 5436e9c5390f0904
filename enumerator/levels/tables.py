"""Build the tables of the lower levels, which the recurrences read."""

import threading
from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise
from math import comb
from typing import Any, NamedTuple

import numpy as np

from mec.enumerator.compiled.jit import Array, integers
from mec.enumerator.graphs.canonical import new_search
from mec.enumerator.levels.counts import Counts, CountTables, fill_counts, new_counts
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
from mec.enumerator.levels.subgraphs.naming import Names, new_names
from mec.enumerator.levels.subgraphs.removals import Removals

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


class Subgraphs(NamedTuple):
    """The graphs of the lower levels, and the look-ups that identify them as subgraphs."""

    levels: list[_Level]  # From the empty graph's on.
    names: Names
    removals: Removals

    @property
    def graphs(self) -> int:
        return self.levels[-1].numbers.stop


def _name_level(names: Names, deletions: Array, lower: _Level, level: _Level, map_: Map) -> None:
    n, whole = level.n, (level.first_number, level.codes)
    bounds = (level.edge_counts[0], level.edge_counts[-1])

    def enter(piece: tuple[int, Array]) -> None:
        # Tasks write disjoint slots, since an extension determines its graph.
        enter_graphs(names, deletions, integers(n), *piece)

    def complete(parents: tuple[int, Array]) -> None:
        search_extensions(names, integers(n), parents, whole, bounds, new_search(n))

    list(map_(enter, level.pieces(_GRAPHS_PER_TASK)))
    list(map_(complete, lower.pieces(_PARENTS_PER_TASK)))


def _subgraphs(n: int, edge_counts: range, map_: Map) -> Subgraphs:
    """List and name all that can be left of the graphs on n vertices with these edge counts.

    An induced subgraph has no more edges than its graph and no more non-edges, so a sparse or a
    dense slice needs only a small part of each lower level.
    """
    max_edges, max_non_edges = edge_counts[-1], comb(n, 2) - edge_counts[0]
    levels = [_Level(0, range(1), 0, integers(1))]
    while len(levels) < n:
        levels.append(_level_above(levels[-1], max_edges, max_non_edges, map_))
    names, listed = new_names([level.numbers for level in levels]), removals.of_the_empty_graph()
    deletions = integers(levels[-1].first_number, n)
    for lower, level in pairwise(levels):
        _name_level(names, deletions, lower, level, map_)
        if level is not levels[-1]:
            listed = removals.with_level(listed, names, level.n, level.codes)
    return Subgraphs(levels, names, listed)


def histogram_tables(subgraphs: Subgraphs, map_: Map) -> Tables:
    """Tabulate the histograms and the weights of the lower levels."""

    def enter(tables: Tables, n: int, piece: tuple[int, Array]) -> tuple[Histograms, Histograms]:
        first, codes = piece
        rows = slice(first, first + len(codes))
        weights, tables.moral_counts[rows] = weights_and_moral_counts(tables, n, codes)
        return split_off_common(class_histograms(tables, n, codes), tables.common[rows]), weights

    slots, moral_counts = new_slots(subgraphs.graphs), np.zeros(subgraphs.graphs, np.int32)
    moral_counts[0], empty = 1, new_histograms(1, 0)
    tables = Tables(subgraphs.names, subgraphs.removals, slots, empty, moral_counts, empty)
    for level in subgraphs.levels[1:]:
        pieces = map_(partial(enter, tables, level.n), level.pieces(_GRAPHS_PER_TASK))
        rare, weights = zip(*pieces, strict=True)
        tables = tables._replace(
            rare=concatenate([tables.rare, *rare]), weights=concatenate([tables.weights, *weights])
        )
    return tables


def count_tables(subgraphs: Subgraphs, map_: Map, immoralities: bool = False) -> CountTables:
    """Tabulate the classes and the DAGs of the lower levels, two integers for each graph."""
    counts = new_counts(subgraphs.graphs, subgraphs.levels[-1].n, immoralities)
    counts.totals[0] = counts.by_immoralities[0, :1] = 1  # The empty graph has one empty DAG.
    tables = CountTables(subgraphs.names, subgraphs.removals, counts)

    def enter(n: int, piece: tuple[int, Array]) -> None:
        first, codes = piece
        rows = Counts._make(column[first : first + len(codes)] for column in counts)
        fill_counts(tables, n, codes, rows)

    for level in subgraphs.levels[1:]:
        list(map_(partial(enter, level.n), level.pieces(_GRAPHS_PER_TASK)))
    return tables


def immorality_tables(subgraphs: Subgraphs, map_: Map) -> CountTables:
    """Tabulate the lower levels as `count_tables` does, with their classes by immoralities too."""
    return count_tables(subgraphs, map_, immoralities=True)


Kind = Callable[[Subgraphs, Map], Any]  # One of the three functions above.


class TableCache:
    """Keeps the latest level's tables, so that a process builds them once for all its shards."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._held: tuple[int, range, dict[Kind, Any]] | None = None

    def get(self, kind: Kind, n: int, edge_counts: range, map_: Map = map) -> Any:
        """Give the tables for graphs on n vertices with these edges. `map_` may run in threads."""
        with self._lock:
            held = self._held
            if not (held and held[0] == n and set(edge_counts) <= set(held[1])):
                # This frees the old tables before the new ones take their memory.
                held = self._held = (n, edge_counts, {})
            _, covered, tables = held
            if kind not in tables:
                tables[kind] = kind(_subgraphs(n, covered, map_), map_)
            return tables[kind]

    def clear(self) -> None:
        self._held = None
