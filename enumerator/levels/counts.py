"""A skeleton's classes and DAGs as signed sums of smaller skeletons' counts, with no histogram.

In a *sink set*, any two adjacent vertices are twins: they have the same other neighbours. The
classes c(G) are the sum of -(-1)^|S| c(G - S) over the non-empty sink sets S. The DAGs are the same
sum over the independent sets alone. To count the classes by their immoralities, each term is
shifted by those that have their centre in S. docs/method.md has the reasons.

A table's counts are 32-bit, which holds the at most n! of a skeleton.
"""

from math import comb
from typing import NamedTuple

import numpy as np

from mec.enumerator.compiled.bits import below, lowest, prefetch, size_of, without_lowest
from mec.enumerator.compiled.jit import Array, filling_kernel, inline, integers, routine
from mec.enumerator.graphs.codes import pair_count, toggle_edges
from mec.enumerator.graphs.structure import neighbours_of, non_adjacent_pairs
from mec.enumerator.levels.subgraphs.naming import (
    Names,
    label_of,
    name_subgraph,
    relabel,
    with_label,
)
from mec.enumerator.levels.subgraphs.removals import Removals
from mec.enumerator.levels.subgraphs.terms import (
    Parent,
    Terms,
    finish_vertex_terms,
    list_parent,
    list_remainders,
    list_vertex_terms,
    new_entries,
    new_terms,
    parent_bits_of,
    start_vertex_terms,
)

CLASSES, DAGS = range(2)
# The tables are far larger than the cache, and a term takes two look-ups, one after the other. So
# each is started for a batch of graphs before it is needed, which halves the time.
_BATCH = 16


class Counts(NamedTuple):
    """The counts on some graphs."""

    totals: Array  # [graph, CLASSES or DAGS]
    by_immoralities: Array  # [graph, immoralities]: the classes. It has no column if not wanted.


class CountTables(NamedTuple):
    """What is known of the lower levels, by graph number."""

    names: Names
    removals: Removals  # Of the graphs with at least two vertices fewer than the top level.
    counts: Counts


class Workspace(NamedTuple):
    adjacency: Array
    parent_entries: Array
    terms: Terms
    batch: Terms  # [graph, term]
    lengths: Array  # [graph]: what `start_vertex_terms` returned.
    centred: Array  # [label]: the immoralities whose centre this vertex is, if it is a sink.


def new_counts(graphs: int, n: int, immoralities: bool) -> Counts:
    """Make zeroed room for graphs of up to n vertices."""
    width = comb(n, 3) + 1 if immoralities else 0  # Three vertices hold at most one.
    return Counts(np.zeros((graphs, 2), np.int32), np.zeros((graphs, width), np.int32))


@inline
def _twinned(adjacency: Array) -> int:
    """Find the vertices that are adjacent to a twin."""
    twinned = 0
    for first in range(len(adjacency)):
        for second in range(first):
            pair = 1 << first | 1 << second
            twinned |= pair * (adjacency[first] ^ adjacency[second] == pair)
    return twinned


@inline
def _is_cliques_of_twins(adjacency: Array, vertices: int) -> bool:
    """Whether these vertices are a sink set in which each has a neighbour."""
    unseen = vertices
    while unseen:
        vertex = lowest(unseen)
        unseen = without_lowest(unseen)
        near = adjacency[vertex] & vertices
        if not near:
            return False
        while near:
            other = lowest(near)
            near = without_lowest(near)
            if adjacency[vertex] ^ adjacency[other] != 1 << vertex | 1 << other:
                return False
    return True


@inline
def _sum_terms(totals: Array, terms: Terms, count: int) -> tuple[int, int]:
    classes = dags = 0
    for index in range(count):
        classes += terms.signs[index] * totals[terms.graphs[index], CLASSES]
        dags += terms.signs[index] * totals[terms.graphs[index], DAGS]
    return classes, dags


@routine
def _add_shifted_terms(
    table: Array, work: Workspace, count: int, cliques: int, labels: int, total: Array
) -> None:
    """Add the listed terms to a graph's classes by immoralities.

    Each term removes `cliques`, and a set that is written in the relabelling `labels`.
    """
    adjacency, terms, common_shift = work.adjacency, work.terms, 0
    for vertex in range(len(adjacency)):
        centred = non_adjacent_pairs(adjacency, adjacency[vertex])
        if cliques >> vertex & 1:
            common_shift += centred
        else:
            work.centred[label_of(vertex, labels)] = centred
    for index in range(count):
        shift, removed = common_shift, terms.sets[index]
        while removed:
            shift += work.centred[lowest(removed)]
            removed = without_lowest(removed)
        sign = -terms.signs[index] if size_of(cliques) & 1 else terms.signs[index]
        smaller = table[terms.graphs[index]]
        for immoralities in range(min(len(smaller), len(total) - shift)):
            total[shift + immoralities] += sign * smaller[immoralities]


@routine
def _classes_with_cliques(
    tables: CountTables, work: Workspace, cliques: int, by_immoralities: Array
) -> int:
    """Sum the terms that remove these cliques of twins, and any independent set beside them."""
    adjacency, known = work.adjacency, tables.counts
    rest = below(len(adjacency)) & ~cliques
    graph, labels = name_subgraph(tables.names, adjacency, rest)
    removable = relabel(rest & ~neighbours_of(adjacency, cliques), labels)
    count = list_remainders(tables.removals, graph, removable, work.terms)
    if len(by_immoralities):
        _add_shifted_terms(known.by_immoralities, work, count, cliques, labels, by_immoralities)
    classes = _sum_terms(known.totals, work.terms, count)[CLASSES]
    return -classes if size_of(cliques) & 1 else classes


@inline
def _count_the_rest(
    tables: CountTables, work: Workspace, parent: Parent, by_immoralities: Array
) -> int:
    """Fill in the classes by immoralities, and sum the terms that remove adjacent twins."""
    adjacency, classes = work.adjacency, 0
    if len(by_immoralities):
        last, table = len(adjacency) - 1, tables.counts.by_immoralities
        count = list_vertex_terms(tables.names, parent, adjacency, below(last + 1), work.terms)
        labels = with_label(parent.labels, last, last)
        _add_shifted_terms(table, work, count, 0, labels, by_immoralities)
    cliques = twinned = _twinned(adjacency)
    while cliques:
        if _is_cliques_of_twins(adjacency, cliques):
            classes += _classes_with_cliques(tables, work, cliques, by_immoralities)
        cliques = (cliques - 1) & twinned  # The next smaller subset.
    return classes


@inline
def _terms_of(batch: Terms, graph: int) -> Terms:
    return Terms(batch.graphs[graph], batch.signs[graph], batch.sets[graph])


@inline
def _add_batch(tables: CountTables, work: Workspace, totals: Array) -> None:
    """Add the started terms of each graph in the batch to its row of `totals`."""
    for row in range(len(totals)):
        graphs, unfinished = work.batch.graphs[row], work.lengths[row, 0]
        finish_vertex_terms(tables.names, graphs, unfinished)
        for index in range(unfinished):
            prefetch(tables.counts.totals, 2 * graphs[index])
    for row in range(len(totals)):
        terms = _terms_of(work.batch, row)
        classes, dags = _sum_terms(tables.counts.totals, terms, work.lengths[row, 1])
        totals[row, CLASSES] += classes
        totals[row, DAGS] = dags


@filling_kernel
def _fill(tables: CountTables, work: Workspace, codes: Array, out: Counts) -> None:
    names, adjacency, n = tables.names, work.adjacency, len(work.adjacency)
    parent, parent_code, parent_bits = Parent(work.parent_entries, 0, 0), -1, parent_bits_of(n)
    previous = 0
    for row in range(len(codes)):
        toggle_edges(codes[row] ^ previous, adjacency)
        previous, place = codes[row], row % _BATCH
        if codes[row] & parent_bits != parent_code:
            parent_code = codes[row] & parent_bits
            length, labels = list_parent(names, tables.removals, adjacency, parent.entries)
            parent = Parent(parent.entries, length, labels)
        lengths = start_vertex_terms(
            names, parent, adjacency, below(n), _terms_of(work.batch, place)
        )
        work.lengths[place, 0], work.lengths[place, 1] = lengths
        out.totals[row, CLASSES] = _count_the_rest(tables, work, parent, out.by_immoralities[row])
        if place == _BATCH - 1 or row == len(codes) - 1:
            _add_batch(tables, work, out.totals[row - place : row + 1])


def fill_counts(tables: CountTables, n: int, codes: Array, out: Counts) -> None:
    """Count the classes and DAGs on these graphs of n vertices, into zeroed rows.

    Their smaller induced subgraphs must all be in the tables. Any labelling will do, but it is
    quickest if graphs that differ only at the last vertex come together.
    """
    batch = new_terms(n, _BATCH), integers(_BATCH, 2)
    work = Workspace(integers(n), new_entries(n), new_terms(n), *batch, integers(n))
    _fill(tables, work, codes & below(pair_count(n)), out)
