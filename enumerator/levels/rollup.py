"""Sums over a batch of skeletons, in exact integers."""

from math import comb
from typing import NamedTuple

import numpy as np

from mec.enumerator.compiled.jit import Array, filling_kernel, integers
from mec.enumerator.levels.size_histograms import Histograms, table_by_size

_MAX_SIZES = 4096  # Level 11 has 3,873.


class EdgeTotals(NamedTuple):
    edges: Array
    skeletons: Array
    labelings: Array


class SizeTotals(NamedTuple):
    """Labelled classes by edges and size. They can pass 64 bits: each is high * 2^32 + low."""

    edges: Array
    class_size: Array
    high: Array
    low: Array


@filling_kernel
def _sum_rows(histograms: Histograms, classes: Array, dags: Array) -> None:
    for row in range(len(classes)):
        class_count = dag_count = 0
        for entry in range(histograms.starts[row], histograms.starts[row + 1]):
            class_count += histograms.counts[entry]
            dag_count += histograms.counts[entry] * histograms.sizes[entry]
        classes[row], dags[row] = class_count, dag_count


def classes_and_dags(histograms: Histograms) -> tuple[Array, Array]:
    classes, dags = np.empty((2, len(histograms.starts) - 1), np.int32)
    _sum_rows(histograms, classes, dags)
    return classes, dags


def totals_by_edges(n: int, edges: Array, labelings: Array) -> EdgeTotals:
    skeletons = np.bincount(edges, minlength=comb(n, 2) + 1)
    labelled = np.zeros_like(skeletons)
    np.add.at(labelled, edges, labelings)
    present = np.flatnonzero(skeletons)
    return EdgeTotals(present, skeletons[present], labelled[present])


def labelled_sums(edges: Array, labelings: Array, counts: Array) -> list[int]:
    """Sum a count over all labellings, for each number of edges up to the last that occurs."""
    products = labelings * counts  # At most n! * n! < 2^51. Their sums can pass 64 bits.
    high, low = integers(2, int(edges.max(initial=0)) + 1)
    np.add.at(high, edges, products >> 32)
    np.add.at(low, edges, products & 0xFFFFFFFF)
    return [(upper << 32) + lower for upper, lower in zip(high.tolist(), low.tolist(), strict=True)]


@filling_kernel
def _add_up(
    histograms: Histograms,
    edges: Array,
    labelings: Array,
    row_of_size: Array,
    size_of_row: Array,
    sums: Array,
) -> int:
    """Sum the labelled classes by size and edges into `sums`, and return its first unused row.

    Each size gets the next row when it is first met, counting from 1.
    """
    unused = 1
    for graph in range(len(edges)):
        edge_count, weight = edges[graph], labelings[graph]
        for entry in range(histograms.starts[graph], histograms.starts[graph + 1]):
            size = histograms.sizes[entry]
            if not row_of_size[size]:
                if unused == len(size_of_row):
                    raise OverflowError("a level has more class sizes than _MAX_SIZES")
                row_of_size[size], size_of_row[unused] = unused, size
                unused += 1
            classes = histograms.counts[entry] * weight  # At most n! * n! < 2^51.
            sums[row_of_size[size], edge_count, 0] += classes >> 32
            sums[row_of_size[size], edge_count, 1] += classes & 0xFFFFFFFF
    return unused


def totals_by_size(n: int, edges: Array, labelings: Array, histograms: Histograms) -> SizeTotals:
    row_of_size, size_of_row = table_by_size(n, 1, np.uint16).ravel(), integers(_MAX_SIZES)
    sums = integers(_MAX_SIZES, comb(n, 2) + 1, 2)
    used = _add_up(histograms, edges, labelings, row_of_size, size_of_row, sums)
    rows, edge_counts = np.nonzero(sums[:used].any(axis=2))
    high, low = sums[rows, edge_counts].T.copy()
    return SizeTotals(edge_counts, size_of_row[rows], high, low)


def leads_its_edge_count(edges: Array, values: Array) -> Array:
    """Marks the rows that have the largest value among those with as many edges."""
    largest = np.zeros(int(edges.max(initial=0)) + 1, values.dtype)
    np.maximum.at(largest, edges, values)
    return values == largest[edges]
