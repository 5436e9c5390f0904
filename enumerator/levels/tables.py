"""Build the tables of the lower levels, which the recurrence reads."""

import threading
from collections.abc import Callable, Iterable
from functools import partial
from math import comb
from typing import Any

import numpy as np

from mec.enumerator.compiled.jit import Array, integers
from mec.enumerator.graphs.canonical import new_search
from mec.enumerator.levels import removals
from mec.enumerator.levels.naming import Names, enter_graphs, reverse_deletions, search_extensions
from mec.enumerator.levels.orderly import BUCKETS, generate
from mec.enumerator.levels.recurrence import Tables, class_histograms, weights_and_moral_counts
from mec.enumerator.levels.size_histograms import (
    Histograms,
    concatenate,
    new_histograms,
    new_slots,
    split_off_common,
)

Map = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
_GRAPHS_PER_TASK = 1 << 15
_PARENTS_PER_TASK = 1 << 10


def _pieces(whole: range, length: int) -> list[range]:
    return [whole[start : start + length] for start in range(0, len(whole), length)]


def _level_codes(n: int, max_edges: int, max_non_edges: int, map_: Map) -> Array:
    pairs = comb(n, 2)
    edge_counts = range(max(0, pairs - max_non_edges), min(pairs, max_edges) + 1)
    buckets = _pieces(range(BUCKETS), BUCKETS // (1 if n < 9 else 32))
    parts = map_(partial(generate, n, edge_counts), buckets)
    return np.sort(np.concatenate([part.codes for part in parts]))


def _empty_tables(levels: list[range]) -> Tables:
    graphs, width = levels[-1].stop, len(levels) - 1
    extension_base, slots = integers(len(levels)), 0
    for n, numbers in enumerate(levels[:-1]):
        extension_base[n] = slots - (numbers.start << n)
        slots += len(numbers) << n
    names = Names(
        np.zeros((graphs, width), np.int16),
        integers(graphs, width),
        integers(slots),
        extension_base,
    )
    moral_counts = np.zeros(graphs, np.int32)
    moral_counts[0] = 1
    common = new_slots(graphs)
    return Tables(
        names,
        removals.of_the_empty_graph(),
        common,
        new_histograms(1, 0),
        moral_counts,
        new_histograms(1, 0),
    )


def _add_level(tables: Tables, levels: list[range], n: int, codes: Array, map_: Map) -> Tables:
    first = levels[n].start

    def enter(numbers: range) -> tuple[Histograms, Histograms]:
        rows = slice(numbers.start, numbers.stop)
        some_codes = codes[numbers.start - first : numbers.stop - first]
        enter_graphs(tables.names, n, numbers.start, some_codes)
        # Tasks write disjoint slots, since an extension determines its graph.
        reverse_deletions(tables.names, n, numbers.start, numbers.stop)
        weights, tables.moral_counts[rows] = weights_and_moral_counts(tables, n, some_codes)
        histograms = class_histograms(tables, n, some_codes)
        return split_off_common(histograms, tables.common[rows]), weights

    def complete(parents: range) -> None:
        search_extensions(tables.names, n, np.array(parents), first, codes, new_search(n))

    rare, weights = zip(*map_(enter, _pieces(levels[n], _GRAPHS_PER_TASK)), strict=True)
    list(map_(complete, _pieces(levels[n - 1], _PARENTS_PER_TASK)))
    if n < len(levels) - 1:
        tables = tables._replace(
            removals=removals.with_level(tables.removals, tables.names, n, levels[n])
        )
    return tables._replace(
        rare=concatenate([tables.rare, *rare]), weights=concatenate([tables.weights, *weights])
    )


def build_tables(n: int, edge_counts: range, map_: Map = map) -> Tables:
    """The tables for graphs on n vertices with these edge counts. `map_` may run in threads.

    An induced subgraph has no more edges than its graph and no more non-edges, so a sparse or a
    dense slice needs only a small part of each lower level.
    """
    max_edges, max_non_edges = edge_counts[-1], comb(n, 2) - edge_counts[0]
    codes = {k: _level_codes(k, max_edges, max_non_edges, map_) for k in range(1, n)}
    levels = [range(1)]
    for level_codes in codes.values():
        levels.append(range(levels[-1].stop, levels[-1].stop + len(level_codes)))
    tables = _empty_tables(levels)
    for k, level_codes in codes.items():
        tables = _add_level(tables, levels, k, level_codes, map_)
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
