"""For each small graph, its independent sets and the graph that is left without each.

With these lists at hand, the terms of the recurrence come from one loop whose steps do not wait
for each other. Searching for them anew in every skeleton is far slower.
"""

from typing import NamedTuple

import numpy as np

from mec.enumerator.compiled.bits import below
from mec.enumerator.compiled.jit import Array, integers, kernel
from mec.enumerator.levels.naming import Names, name_subgraph, pack


class Removals(NamedTuple):
    """Graph i has the entries from `starts[i]` to `starts[i + 1]`, smaller sets first."""

    starts: Array
    sets: Array
    remainders: Array  # Names.


def of_the_empty_graph() -> Removals:
    return Removals(np.arange(2), np.zeros(1, np.int16), integers(1))


@kernel
def _list_removals(names: Names, n: int, first_number: int, stop_number: int) -> Removals:
    stops, sets, remainders = [0][:0], [0][:0], [0][:0]
    for graph in range(first_number, stop_number):
        adjacency = names.adjacency[graph].astype(np.int64)
        sets.append(0)
        while len(remainders) < len(sets):
            removed = sets[len(remainders)]
            remainders.append(pack(*name_subgraph(names, adjacency, below(n) & ~removed)))
            for vertex in range(n):
                if not removed >> vertex and not adjacency[vertex] & removed:
                    sets.append(removed | 1 << vertex)
        stops.append(len(sets))
    return Removals(np.array(stops), np.array(sets, np.int16), np.array(remainders))


def with_level(removals: Removals, names: Names, n: int, numbers: range) -> Removals:
    """Append the graphs on n vertices, whose extensions must be complete."""
    level = _list_removals(names, n, numbers.start, numbers.stop)
    level = level._replace(starts=level.starts + removals.starts[-1])
    return Removals(*map(np.concatenate, zip(removals, level, strict=True)))
