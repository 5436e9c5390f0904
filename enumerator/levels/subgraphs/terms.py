"""List the recurrence's commonest terms: a graph less an independent set I, with sign -(-1)^|I|.

The graph is beyond the tables. Its *parent* lacks its last vertex v, and its *core* lacks the one
before too, u. The parent's independent sets are worked out from the core's, which are tabulated,
and then serve every graph with that parent.
"""

from typing import NamedTuple

from mec.enumerator.compiled.bits import below, prefetch, size_of
from mec.enumerator.compiled.jit import Array, inline, integers, routine
from mec.enumerator.levels.subgraphs.naming import (
    Names,
    compose,
    extension_slot,
    name_subgraph,
    relabel,
    unpack,
    with_label,
    within,
)
from mec.enumerator.levels.subgraphs.removals import Removals

# The columns of a parent's entries: an independent set I, the sign of its term, the number of the
# parent less I, the relabelling to that graph, and the first slot of that graph's extensions.
_SET, _SIGN, _REMAINDER, _RELABELLING, _SLOT = range(5)


class Terms(NamedTuple):
    """A signed list of graphs, each with the independent set whose removal left it."""

    graphs: Array
    signs: Array
    sets: Array


class Parent(NamedTuple):
    """A graph without its last vertex, with the independent sets that all graphs above it share.

    `labels` is the relabelling in which those sets are written: the core's vertices have their
    canonical labels, and u keeps its own.
    """

    entries: Array  # [independent set, column]. The empty set comes first.
    length: int
    labels: int


def new_terms(n: int, *lists: int) -> Terms:
    return Terms(*(integers(*lists, (1 << n) + 1) for _ in Terms._fields))


def new_entries(n: int) -> Array:
    return integers((1 << n) + 1, _SLOT + 1)


@inline
def _append_if(wanted: int, terms: Terms, count: int, graph: int, sign: int, removed: int) -> int:
    # Writing an unwanted term is cheaper than an unpredictable branch.
    terms.graphs[count], terms.signs[count], terms.sets[count] = graph, sign, removed
    return count + wanted


@inline
def _sign(removed: int) -> int:
    return 2 * (size_of(removed) & 1) - 1


@inline
def list_remainders(removals: Removals, graph: int, removable: int, terms: Terms) -> int:
    """List what is left of a small graph without each independent set of `removable` vertices.

    The empty set counts too. The graphs and their signs go into `terms`, and their number is
    returned.
    """
    count = 0
    for entry in range(removals.starts[graph], removals.starts[graph + 1]):
        removed, rest = removals.sets[entry], unpack(removals.remainders[entry])[0]
        count = _append_if(not removed & ~removable, terms, count, rest, _sign(removed), removed)
    return count


@inline
def _enter(names: Names, entry: Array, removed: int, size: int, name: tuple[int, int]) -> None:
    entry[_SET], entry[_SIGN] = removed, _sign(removed)
    entry[_REMAINDER], entry[_RELABELLING] = name
    entry[_SLOT] = extension_slot(names, name[0], size, 0)


@routine
def list_parent(
    names: Names, removals: Removals, adjacency: Array, entries: Array
) -> tuple[int, int]:
    """Fill the entries of a graph's `Parent`, and return its other two fields."""
    u = len(adjacency) - 2
    if u < 0:  # The parent is the empty graph.
        _enter(names, entries[0], 0, 0, (0, 0))
        return 1, 0
    core, to_core = name_subgraph(names, adjacency, below(u))
    near_u, count = relabel(adjacency[u] & below(u), to_core), 0
    for entry in range(removals.starts[core], removals.starts[core + 1]):
        removed = removals.sets[entry]
        kept, size = below(u) & ~removed, u - size_of(removed)
        rest, to_rest = unpack(removals.remainders[entry])
        slot = extension_slot(names, rest, size, relabel(near_u & kept, to_rest))
        if removed:
            with_u, step = unpack(names.extensions[slot])
            to_with_u = compose(kept | 1 << u, with_label(to_rest, u, size), step)
        else:  # The parent itself is never extended, since that would give the graph again.
            with_u, to_with_u = names.numbers[slot], 0
        _enter(names, entries[count], removed, size + 1, (with_u, to_with_u))
        _enter(names, entries[count + 1], removed | 1 << u, size, (rest, within(kept, to_rest)))
        count += 1 if removed & near_u else 2
    return count, with_label(to_core, u, u)


@inline
def parent_bits_of(n: int) -> int:
    """The bits of a code that do not concern the last vertex."""
    bits = 0
    for later_vertices in range(n - 1, 0, -1):
        bits = bits << later_vertices | below(later_vertices) - 1
    return bits


@inline
def parent_number(parent: Parent) -> int:
    return parent.entries[0, _REMAINDER]


@inline
def start_vertex_terms(
    names: Names, parent: Parent, adjacency: Array, removable: int, terms: Terms
) -> tuple[int, int]:
    """Do as `list_vertex_terms` does, but only start loading the graphs that keep the last vertex.

    Those terms come first, and hold slots for `finish_vertex_terms`. Returns how many they are,
    and the number of all terms.
    """
    v, entries = len(adjacency) - 1, parent.entries
    near_v = relabel(adjacency[v], parent.labels)
    staying = relabel(below(v) & ~removable, parent.labels)
    count = 0
    for row in range(1, parent.length):  # The sets without v.
        removed, sign = entries[row, _SET], entries[row, _SIGN]
        slot = entries[row, _SLOT] + relabel(near_v, entries[row, _RELABELLING])
        prefetch(names.numbers, slot)
        count = _append_if(not removed & staying, terms, count, slot, sign, removed)
    unfinished = count
    for row in range(parent.length if removable >> v else 0):  # The sets with v.
        removed, sign, rest = entries[row, _SET], -entries[row, _SIGN], entries[row, _REMAINDER]
        wanted = not removed & (staying | near_v)
        count = _append_if(wanted, terms, count, rest, sign, removed | 1 << v)
    return unfinished, count


@inline
def finish_vertex_terms(names: Names, graphs: Array, unfinished: int) -> None:
    for index in range(unfinished):
        graphs[index] = names.numbers[graphs[index]]


@inline
def list_vertex_terms(
    names: Names, parent: Parent, adjacency: Array, removable: int, terms: Terms
) -> int:
    """List G - I for each non-empty independent set I of the removable vertices.

    The sets are written in the parent's labels, and the last vertex keeps its own.
    """
    unfinished, count = start_vertex_terms(names, parent, adjacency, removable, terms)
    finish_vertex_terms(names, terms.graphs, unfinished)
    return count
