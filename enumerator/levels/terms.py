"""List the recurrence's commonest terms: a graph less an independent set I, with sign -(-1)^|I|."""

from typing import NamedTuple

from mec.enumerator.compiled.bits import below, prefetch, size_of
from mec.enumerator.compiled.jit import Array, inline, integers
from mec.enumerator.levels.naming import (
    Names,
    extended,
    extension_slot,
    name_subgraph,
    relabel,
    unpack,
)
from mec.enumerator.levels.removals import Removals


class Terms(NamedTuple):
    """A signed list of graphs."""

    graphs: Array
    signs: Array
    # Terms whose look-up is likely to miss the cache. They are fetched together, and read later.
    pending_slots: Array
    pending_signs: Array


def new_terms(n: int) -> Terms:
    return Terms(*(integers((1 << n) + 1) for _ in range(4)))


@inline
def _append_if(wanted: int, terms: Terms, count: int, graph: int, sign: int) -> int:
    terms.graphs[count], terms.signs[count] = graph, sign  # Cheaper than an unpredictable branch.
    return count + wanted


@inline
def _sign(removed: int) -> int:
    return 2 * (size_of(removed) & 1) - 1


@inline
def list_remainders(removals: Removals, graph: int, removable: int, terms: Terms) -> int:
    """List a small graph less each independent set of the removable vertices, or less nothing."""
    count = 0
    for entry in range(removals.starts[graph], removals.starts[graph + 1]):
        removed, rest = removals.sets[entry], unpack(removals.remainders[entry])[0]
        count = _append_if(not removed & ~removable, terms, count, rest, _sign(removed))
    return count


@inline
def _append_pending(names: Names, terms: Terms, count: int, pending: int) -> int:
    for index in range(pending):
        graph = unpack(names.extensions[terms.pending_slots[index]])[0]
        count = _append_if(1, terms, count, graph, terms.pending_signs[index])
    return count


@inline
def list_vertex_terms(
    names: Names, removals: Removals, adjacency: Array, removable: int, terms: Terms
) -> int:
    """List G - I for each non-empty independent set I of the removable vertices.

    G is beyond the tables. Its core, which lacks the last two vertices u and v, is not. So take
    each independent set out of the core, and put back u, v, both or neither.
    """
    if len(adjacency) == 1:
        return _append_if(removable, terms, 0, 0, 1)
    u, v = len(adjacency) - 2, len(adjacency) - 1
    core, to_core = name_subgraph(names, adjacency, below(u))
    for entry in range(removals.starts[core], removals.starts[core + 1], 8):
        prefetch(removals.remainders, entry)
    near_u = relabel(adjacency[u] & below(u), to_core)
    near_v = relabel(adjacency[v] & below(u), to_core)
    staying, are_joined = relabel(below(u) & ~removable, to_core), adjacency[v] >> u & 1
    count = pending = 0
    for entry in range(removals.starts[core], removals.starts[core + 1]):
        removed = removals.sets[entry]
        if removed & staying:
            continue
        rest, to_rest = unpack(removals.remainders[entry])
        size, sign = u - size_of(removed), _sign(removed)
        rest_near_v = relabel(near_v & ~removed, to_rest)
        with_u, to_with_u = extended(names, rest, size, relabel(near_u & ~removed, to_rest))
        with_v = extended(names, rest, size, rest_near_v)[0]
        if removed:  # With both put back, and nothing removed, it would be G itself.
            neighbours = relabel(rest_near_v | are_joined << size, to_with_u)
            slot = extension_slot(names, with_u, size + 1, neighbours)
            prefetch(names.extensions, slot)
            terms.pending_slots[pending], terms.pending_signs[pending] = slot, sign
            pending += 1
        u_can_go = removable >> u & (not removed & near_u)
        v_can_go = removable >> v & (not removed & near_v)
        count = _append_if(v_can_go, terms, count, with_u, -sign)
        count = _append_if(u_can_go, terms, count, with_v, -sign)
        count = _append_if(u_can_go & v_can_go & ~are_joined, terms, count, rest, sign)
    return _append_pending(names, terms, count, pending)
