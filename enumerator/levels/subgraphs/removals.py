"""For each small graph, its independent sets and the graph that is left without each.

With these lists at hand, the terms of the recurrence come from one loop whose steps do not wait
for each other. Searching for them anew in every skeleton is far slower.
"""

from typing import NamedTuple

import numpy as np

from mec.enumerator.compiled.bits import below
from mec.enumerator.compiled.jit import Array, filling_kernel, integers
from mec.enumerator.graphs.codes import decode
from mec.enumerator.levels.subgraphs.naming import Names, name_subgraph, pack


class Removals(NamedTuple):
    """Graph i has the entries from `starts[i]` to `starts[i + 1]`, smaller sets first."""

    starts: Array
    sets: Array
    remainders: Array  # Names.


def of_the_empty_graph() -> Removals:
    return Removals(np.arange(2), np.zeros(1, np.int16), integers(1))


@filling_kernel
def _list_removals(names: Names, adjacency: Array, codes: Array, out: Removals) -> None:
    n, entry = len(adjacency), 0
    for row in range(len(codes)):
        decode(codes[row], adjacency)
        out.sets[entry], stop = 0, entry + 1
        while entry < stop:
            removed = out.sets[entry]
            graph, relabelling = name_subgraph(names, adjacency, below(n) & ~removed)
            out.remainders[entry] = pack(graph, relabelling)
            for vertex in range(n):
                if not removed >> vertex and not adjacency[vertex] & removed:
                    out.sets[stop] = removed | 1 << vertex
                    stop += 1
            entry += 1
        out.starts[row] = stop


def with_level(removals: Removals, names: Names, n: int, codes: Array) -> Removals:
    """Append the graphs on n vertices, whose extensions must be complete."""
    room = len(codes) << n  # Only the pages that are written take memory.
    level = Removals(integers(len(codes)), np.empty(room, np.int16), np.empty(room, np.int64))
    _list_removals(names, integers(n), codes, level)
    used = level.starts[-1]
    level = Removals(level.starts + removals.starts[-1], level.sets[:used], level.remainders[:used])
    return Removals(*map(np.concatenate, zip(removals, level, strict=True)))
