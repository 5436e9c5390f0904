"""The unlabelled connected chordal graphs on n vertices, each once."""

import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from math import factorial
from typing import Any, NamedTuple

import numpy as np

from mec.enumerator.compiled.jit import Array, integers, interpreted, kernel
from mec.enumerator.graphs.canonical import Search, canonicalise, new_search
from mec.enumerator.graphs.codes import decode
from mec.enumerator.totals.census.extensions import Extensions, list_extensions, new_extensions

Map = Callable[..., Iterable[Any]]

_BATCH = 2048  # Parents a call. The output has room for every subset of each, mostly untouched.
_INTERPRETED_VERTICES = 8  # So far, plain Python is done before the compiler would be.


class Graphs(NamedTuple):
    codes: Array
    labelings: Array


_listed = {1: Graphs(integers(1), integers(1) + 1)}
_listing = threading.RLock()


def engine_for(n: int) -> AbstractContextManager[object]:
    """How to run the kernels that make graphs on n vertices."""
    return interpreted() if n <= _INTERPRETED_VERTICES else nullcontext()


def batches(graphs: Graphs) -> Iterator[Graphs]:
    for start in range(0, len(graphs.codes), _BATCH):
        yield Graphs(*(column[start : start + _BATCH].copy() for column in graphs))


@kernel
def _name_children(
    codes: Array, parent: Array, child: Array, found: Extensions, search: Search, out: Array
) -> int:
    """Fill rows of `out` with a canonical code and its automorphisms, and return how many."""
    count, new = 0, len(parent)
    for code in codes:
        decode(code, parent)
        for index in range(list_extensions(parent, found)):
            child[new] = found.cliques[index]
            for vertex in range(new):
                child[vertex] = parent[vertex] | (child[new] >> vertex & 1) << new
            out[count, 0], out[count, 1] = canonicalise(child, search)
            count += 1
    return count


def _children(n: int, codes: Array) -> Array:
    out = np.empty((len(codes) << n - 1, 2), np.int64)
    scratch = integers(n - 1), integers(n), new_extensions(n - 1), new_search(n)
    with engine_for(n):
        return out[: _name_children(codes, *scratch, out)].copy()


def chordal_graphs(n: int, map_: Map = map) -> Graphs:
    """In the order of their codes. They are listed once in a process, through `map_`."""
    with _listing:
        if n not in _listed:
            parents = batches(chordal_graphs(n - 1, map_))
            rows = np.concatenate(list(map_(lambda batch: _children(n, batch.codes), parents)))
            codes, first = np.unique(rows[:, 0], return_index=True)
            _listed[n] = Graphs(codes, factorial(n) // rows[first, 1])
        return _listed[n]
