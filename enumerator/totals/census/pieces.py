"""The whole census of b vertices, in pieces that can run in any order and side by side.

The graphs on b vertices are never named. A labelled one comes from as many labelled parents as it
has simplicial vertices of least rank, so an extension counts as b * labelings(parent) / ties.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from math import lcm

import numpy as np

from mec.enumerator.compiled.jit import Array, integers, kernel
from mec.enumerator.graphs.codes import decode
from mec.enumerator.totals.census.class_size import (
    Workspace,
    forget_sizes,
    new_workspace,
    size_of_extension,
)
from mec.enumerator.totals.census.extensions import Extensions, list_extensions, new_extensions
from mec.enumerator.totals.census.parents import Graphs, Map, batches, chordal_graphs, engine_for
from mec.enumerator.totals.census.profiles import cliques_in, profile_of, profile_of_vertex
from mec.enumerator.totals.census.small import Census
from mec.enumerator.totals.limits import MAX_CENSUS_VERTICES

# A piece's counts are multiplied by this, so that dividing them by the ties is exact.
_DENOMINATOR = lcm(*range(1, MAX_CENSUS_VERTICES + 1))
_TIE_BITS = 4
_taken: dict[tuple[int, object], Census] = {}


def piece_count(b: int) -> int:
    return 6 ** max(b - 10, 0)


def cpu_seconds(b: int) -> float:
    """A rough forecast for the whole census of b, with compiled kernels."""
    return 20 * 14.0 ** (b - 12)


def prepare(b: int, map_: Map = map) -> None:
    """List the parents through `map_`. Otherwise the first piece does, while the others wait."""
    chordal_graphs(max(b - 1, 1), map_)


@kernel
def _measure_children(
    parents: Graphs, adjacency: Array, found: Extensions, work: Workspace, out: Array
) -> int:
    """Fill rows of `out` with a profile, a size with its ties, and labelings. Returns how many."""
    count = 0
    for parent in range(len(parents.codes)):
        decode(parents.codes[parent], adjacency)
        forget_sizes(work)
        profile = profile_of(adjacency)
        for index in range(list_extensions(adjacency, found)):
            clique = found.cliques[index]
            size = size_of_extension(adjacency, clique, work)
            out[count, 0] = profile + profile_of_vertex(clique)
            out[count, 1] = size << _TIE_BITS | found.ties[index]
            out[count, 2] = parents.labelings[parent]
            count += 1
    return count


def _measured(b: int, parents: Graphs) -> Array:
    n = b - 1
    out = np.empty((len(parents.codes) << n, 3), np.int64)
    with engine_for(b):
        count = _measure_children(parents, integers(n), new_extensions(n), new_workspace(n), out)
    return out[:count].copy()


def _tally(b: int, kind_of: Callable[[int], int], piece: int) -> Census:
    """One piece, by the kind of each graph's profile and by class size."""
    if b == 1:
        return {(kind_of(profile_of_vertex(0)), 1): _DENOMINATOR}
    parents = Graphs(*(column[piece :: piece_count(b)] for column in chordal_graphs(b - 1)))
    rows = np.concatenate([_measured(b, batch) for batch in batches(parents)])
    profiles = np.unique(rows[:, 0])
    kinds, kind_numbers = np.unique(list(map(kind_of, profiles.tolist())), return_inverse=True)
    keys = rows[:, 1] * len(kinds) + kind_numbers[np.searchsorted(profiles, rows[:, 0])]
    keys, places = np.unique(keys, return_inverse=True)
    sums = integers(len(keys))  # At most the labelled graphs on b vertices, some 5e15 at b = 12.
    np.add.at(sums, places, rows[:, 2])
    sizes, ties = np.divmod(keys // len(kinds), 1 << _TIE_BITS)
    columns = kinds[keys % len(kinds)], sizes, b * _DENOMINATOR // ties, sums
    counts: dict[tuple[int, int], int] = defaultdict(int)
    for kind, size, weight, labelings in zip(*(c.tolist() for c in columns), strict=True):
        counts[kind, size] += weight * labelings
    return dict(counts)


def count_piece(b: int, piece: int) -> Census:
    """One of `piece_count(b)` parts, always the same. Only `merged` gives its counts a meaning."""
    return _tally(b, cliques_in, piece)


def merged(pieces: Iterable[Census]) -> Census:
    """The census, from the result of each of its pieces."""
    counts: Counter[tuple[int, int]] = Counter()
    for piece in pieces:
        counts.update(piece)
    return {term: count // _DENOMINATOR for term, count in sorted(counts.items())}


def _whole(b: int, kind_of: Callable[[int], int], map_: Map) -> Census:
    if (b, kind_of) not in _taken:
        prepare(b, map_)
        _taken[b, kind_of] = merged(map_(partial(_tally, b, kind_of), range(piece_count(b))))
    return _taken[b, kind_of]


def census(b: int, map_: Map = map) -> Census:
    """It is taken once in a process, through `map_`."""
    return _whole(b, cliques_in, map_)


def census_by_profile(b: int, map_: Map = map) -> Census:
    """Like `census`, with the whole profile in place of the number of cliques."""
    return _whole(b, int, map_)
