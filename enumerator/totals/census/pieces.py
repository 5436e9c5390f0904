"""The whole census of b vertices, in pieces that can run in any order and side by side.

The graphs on b vertices are never named. A labelled one comes from as many labelled parents as it
has simplicial vertices of least rank, so an extension counts as b * labelings(parent) / ties.
"""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from math import lcm

import numpy as np

from mec.enumerator.compiled.bits import size_of
from mec.enumerator.compiled.jit import Array, integers, kernel
from mec.enumerator.graphs.codes import decode
from mec.enumerator.totals.census.class_size import (
    Workspace,
    clique_count,
    forget_sizes,
    new_workspace,
    size_of_extension,
)
from mec.enumerator.totals.census.extensions import Extensions, list_extensions, new_extensions
from mec.enumerator.totals.census.parents import Graphs, Map, batches, chordal_graphs, engine_for
from mec.enumerator.totals.census.small import Census
from mec.enumerator.totals.limits import MAX_CENSUS_VERTICES

# A piece's counts are multiplied by this, since only all pieces together are whole numbers.
_DENOMINATOR = lcm(*range(1, MAX_CENSUS_VERTICES + 1))
_FIELD_BITS = 16  # A key holds the class size, the cliques and the ties, in this order.
_FIELD = (1 << _FIELD_BITS) - 1


def piece_count(b: int) -> int:
    return 6 ** max(b - 10, 0)


def cpu_seconds(b: int) -> float:
    """A rough forecast for the whole census of b, with compiled kernels."""
    return 18 * 14.0 ** (b - 12)


def prepare(b: int, map_: Map = map) -> None:
    """List the parents through `map_`. Otherwise the first piece does, while the others wait."""
    chordal_graphs(max(b - 1, 1), map_)


@kernel
def _measure_children(
    parents: Graphs, adjacency: Array, found: Extensions, work: Workspace, out: Array
) -> int:
    """Fill rows of `out` with a key and the parent's labelings, and return how many."""
    count = 0
    for parent in range(len(parents.codes)):
        decode(parents.codes[parent], adjacency)
        forget_sizes(work)
        parents_cliques = clique_count(adjacency)
        for index in range(list_extensions(adjacency, found)):
            clique = found.cliques[index]
            size = size_of_extension(adjacency, clique, work)
            cliques = parents_cliques + (1 << size_of(clique))
            out[count, 0] = (size << _FIELD_BITS | cliques) << _FIELD_BITS | found.ties[index]
            out[count, 1] = parents.labelings[parent]
            count += 1
    return count


def _measured(b: int, parents: Graphs) -> Array:
    n = b - 1
    out = np.empty((len(parents.codes) << n, 2), np.int64)
    with engine_for(b):
        count = _measure_children(parents, integers(n), new_extensions(n), new_workspace(n), out)
    return out[:count].copy()


def count_piece(b: int, piece: int) -> Census:
    """One of `piece_count(b)` parts, always the same. Only `merged` gives its counts a meaning."""
    if b == 1:
        return {(1, 1): _DENOMINATOR}
    parents = Graphs(*(column[piece :: piece_count(b)] for column in chordal_graphs(b - 1)))
    rows = np.concatenate([_measured(b, batch) for batch in batches(parents)])
    keys, places = np.unique(rows[:, 0], return_inverse=True)
    sums = integers(len(keys))  # At most the labelled graphs on b vertices, some 5e15 at b = 12.
    np.add.at(sums, places, rows[:, 1])
    counts: Counter[tuple[int, int]] = Counter()
    for key, labelings in zip(keys.tolist(), sums.tolist(), strict=True):
        size, cliques, ties = key >> 2 * _FIELD_BITS, key >> _FIELD_BITS & _FIELD, key & _FIELD
        counts[cliques, size] += b * labelings * _DENOMINATOR // ties
    return counts


def merged(pieces: Iterable[Census]) -> Census:
    """The census, from the result of each of its pieces."""
    counts: Counter[tuple[int, int]] = Counter()
    for piece in pieces:
        counts.update(piece)
    if any(count % _DENOMINATOR for count in counts.values()):
        raise ValueError("These are not all the pieces of one census, each once.")
    return {term: count // _DENOMINATOR for term, count in sorted(counts.items())}


@cache
def census(b: int) -> Census:
    return merged(count_piece(b, piece) for piece in range(piece_count(b)))
