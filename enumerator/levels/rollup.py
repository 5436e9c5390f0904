"""Sums over a batch of skeletons, in exact integers."""

from math import comb, factorial
from typing import NamedTuple

import numpy as np

from mec.enumerator.compiled.jit import Array, integers, kernel
from mec.enumerator.levels.size_histograms import Histograms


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


@kernel
def classes_and_dags(histograms: Histograms) -> tuple[Array, Array]:
    rows = len(histograms.starts) - 1
    classes, dags = np.empty(rows, np.int32), np.empty(rows, np.int32)
    for row in range(rows):
        class_count = dag_count = 0
        for entry in range(histograms.starts[row], histograms.starts[row + 1]):
            class_count += histograms.counts[entry]
            dag_count += histograms.counts[entry] * histograms.sizes[entry]
        classes[row], dags[row] = class_count, dag_count
    return classes, dags


def totals_by_edges(n: int, edges: Array, labelings: Array) -> EdgeTotals:
    skeletons = np.bincount(edges, minlength=comb(n, 2) + 1)
    labelled = np.zeros_like(skeletons)
    np.add.at(labelled, edges, labelings)
    present = np.flatnonzero(skeletons)
    return EdgeTotals(present, skeletons[present], labelled[present])


@kernel
def _number_sizes(sizes: Array, column_of_size: Array) -> Array:
    """Give each size a column, counting from 1, and return the size of each column."""
    size_of_column = [0]
    for size in sizes:
        if not column_of_size[size]:
            column_of_size[size] = len(size_of_column)
            size_of_column.append(size)
    return np.array(size_of_column)


@kernel
def _add_up(
    histograms: Histograms, edges: Array, labelings: Array, column_of_size: Array, sums: Array
) -> None:
    for row in range(len(edges)):
        edge_count, weight = edges[row], labelings[row]
        for entry in range(histograms.starts[row], histograms.starts[row + 1]):
            column = column_of_size[histograms.sizes[entry]]
            classes = histograms.counts[entry] * weight  # At most n! * n! < 2^51.
            sums[edge_count, column, 0] += classes >> 32
            sums[edge_count, column, 1] += classes & 0xFFFFFFFF


def totals_by_size(n: int, edges: Array, labelings: Array, histograms: Histograms) -> SizeTotals:
    column_of_size = np.zeros(factorial(n) + 1, np.uint32)
    size_of_column = _number_sizes(histograms.sizes, column_of_size)
    sums = integers(comb(n, 2) + 1, len(size_of_column), 2)
    _add_up(histograms, edges, labelings, column_of_size, sums)
    edge_counts, columns = np.nonzero(sums.any(axis=2))
    high, low = sums[edge_counts, columns].T.copy()
    return SizeTotals(edge_counts, size_of_column[columns], high, low)


def leads_its_edge_count(edges: Array, values: Array) -> Array:
    """Marks the rows that have the largest value among those with as many edges."""
    largest = np.zeros(int(edges.max(initial=0)) + 1, values.dtype)
    np.maximum.at(largest, edges, values)
    return values == largest[edges]
