"""Narrowing a class to the DAGs that have some known arrows (background knowledge).

Meek's rules give all the arrows that those DAGs share. The edges that stay undirected join the
vertices into *buckets*, which can be oriented independently of each other. Without known arrows
the buckets are the chain components of the essential graph.

An arrow a -> b can lie inside a bucket, but only if a is adjacent to all of b's other neighbours
there: for any other neighbour d, the rules carry "child of b, not adjacent to a" from d along
every undirected edge, so that a is not in d's bucket. Every maximal clique that holds b thus holds
a, and such an arrow restricts nothing but the order within cliques. That is why counting, drawing
and listing meet no dead end.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from mec.enumerator.equivalence.essential import essential_graph
from mec.enumerator.equivalence.extension import directed_cycle, extension_order
from mec.enumerator.equivalence.limits import MAX_CLASH_STEPS
from mec.enumerator.equivalence.mixed_graph import MixedGraph, arrows, with_neighbours
from mec.enumerator.graphs.plain import Adjacency, Pair, components, vertices_in

_FEWEST_ROUNDS = 3  # So that a clash of a few arrows is found whole in a graph of any size.


def _with_arrows(essential: MixedGraph, known: Sequence[Pair]) -> MixedGraph:
    """Direct just these edges. One that is directed the other way too then has both arrows."""
    given = MixedGraph.from_edges(len(essential.parents), known, ())
    return MixedGraph(
        tuple(map(int.__or__, essential.parents, given.parents)),
        tuple(map(int.__or__, essential.children, given.children)),
        tuple(own & ~a for own, a in zip(essential.siblings, given.adjacency, strict=True)),
    )


def _do_clash(essential: MixedGraph, known: Sequence[Pair]) -> bool:
    """Tell whether no DAG of the class has all these arrows, which must lie on its edges."""
    graph = _with_arrows(essential, known)
    if any(map(int.__and__, graph.parents, graph.children)):
        return True
    order = extension_order(graph)
    # An extension lies in another class if two of the arrows make a new immorality.
    return order is None or essential_graph(essential.adjacency, order) != essential


def clashing_arrows(essential: MixedGraph, known: Sequence[Pair]) -> list[Pair]:
    """Find some of the arrows that no DAG of the class has together, or none if one has them all.

    The shortest start of the list that clashes needs its last arrow. Each round keeps one such
    arrow, until those that are kept clash: they are then a minimal set. If the limit on work comes
    first, the start that is left follows them, or just the arrows on a cycle among all these.
    """
    if not _do_clash(essential, known):
        return []
    needed: list[Pair] = []

    def start_clashes(length: int) -> bool:
        return _do_clash(essential, [*needed, *known[:length]])

    length = len(known)
    size = len(essential.adjacency) + sum(map(int.bit_count, essential.adjacency)) // 2
    for _ in range(max(_FEWEST_ROUNDS, MAX_CLASH_STEPS // (size * length.bit_length()))):
        length = bisect_left(range(1, length), True, key=start_clashes)
        needed.insert(0, known[length])
        if start_clashes(0):
            return needed
    suspects = [*needed, *known[:length]]
    cycle = directed_cycle(_with_arrows(essential, suspects))
    on_cycle = set(pairwise(cycle + cycle[:1]))
    return [arrow for arrow in suspects if arrow in on_cycle] or suspects


def with_known_arrows(essential: MixedGraph, known: Adjacency) -> MixedGraph:
    """Direct the known arrows in an essential graph, and all that follow by Meek's rules.

    `known` holds each vertex's known children, and some DAG of the class must have them all. The
    third rule starts from an immorality, so the essential graph has all that it gives already.
    """
    parents, children = list(essential.parents), list(essential.children)
    reversible, siblings = essential.siblings, list(essential.siblings)
    pending: list[tuple[int, int]] = []

    def direct(a: int, b: int) -> None:
        siblings[a] ^= 1 << b
        siblings[b] ^= 1 << a
        children[a] |= 1 << b
        parents[b] |= 1 << a
        pending.append((a, b))

    for a, b in arrows(map(int.__and__, known, reversible)):
        direct(a, b)
    unsettled = with_neighbours(siblings)
    while pending:
        a, b = pending.pop()
        # Rule 2: a path of two arrows directs the edge between its ends, or there is a cycle.
        for c in vertices_in(siblings[a] & children[b]):
            direct(a, c)
        for c in vertices_in(siblings[b] & parents[a]):
            direct(c, b)
        # Rules 1 and 4: a neighbour of b that is not adjacent to a comes after b, and so after a.
        # An arrow from it to any neighbour of a would make a cycle or a new immorality.
        for d in vertices_in(reversible[b] & unsettled & ~reversible[a] & ~(1 << a)):
            for c in vertices_in(siblings[d] & reversible[a]):
                direct(c, d)
    return MixedGraph(tuple(parents), tuple(children), tuple(siblings))


class Buckets(NamedTuple):
    """The part of a graph that is left to orient: all the edges that lie inside a bucket."""

    adjacency: Adjacency
    known_parents: Adjacency


def buckets_of(graph: MixedGraph) -> Buckets:
    """Find the buckets of an essential graph, or of a result of `with_known_arrows`."""
    adjacency = [0] * len(graph.siblings)
    for bucket in components(graph.siblings, with_neighbours(graph.siblings)):
        for vertex in vertices_in(bucket):
            adjacency[vertex] = graph.adjacency[vertex] & bucket
    return Buckets(tuple(adjacency), tuple(map(int.__and__, graph.parents, adjacency)))
