"""The DAGs of a class, each once and with no dead end (Wienöbst, Luttermann, Bannach, Liskiewicz).

Every run of maximum cardinality search on the undirected edges gives a member. Two choices of the
next vertex lead to different members if a path of candidates joins them, and otherwise to the same
ones. So each step branches over one connected component of the candidates.
"""

from collections.abc import Iterator

from mec.enumerator.equivalence.cardinality_search import Waiting, after_visiting, candidates
from mec.enumerator.equivalence.mixed_graph import MixedGraph, lowest
from mec.enumerator.graphs.plain import Adjacency, components, members


def _choices(siblings: Adjacency, waiting: Waiting) -> Iterator[int]:
    among = candidates(waiting)
    yield lowest(among)  # The component is not looked for until a second choice is wanted.
    yield from members(next(components(siblings, among)) & among - 1)


def member_dags(essential: MixedGraph) -> Iterator[Adjacency]:
    """Each DAG as the children of each vertex, in an order fixed by the labelled graph."""
    siblings, children = essential.siblings, list(essential.children)
    free = sum(1 << vertex for vertex, row in enumerate(siblings) if row)
    if not free:
        yield essential.children
        return
    steps = [(free, {0: free}, _choices(siblings, {0: free}))]
    while steps:
        unvisited, waiting, choices = steps[-1]
        vertex = next(choices, None)
        if vertex is None:
            steps.pop()
            continue
        children[vertex] = essential.children[vertex] | siblings[vertex] & unvisited
        if waiting := after_visiting(vertex, waiting, siblings):
            steps.append((unvisited ^ 1 << vertex, waiting, _choices(siblings, waiting)))
        else:
            yield tuple(children)
