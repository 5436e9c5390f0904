"""The size of a class in polynomial time, by Clique-Picking (Wienöbst, Bannach and Liskiewicz).

The size is the product, over the essential graph's undirected components, of their orientations
with no cycle and no immorality. Each of those has a topological order that opens with a maximal
clique. It is counted at just one clique of a clique tree, if no clique's order may open with a
separator that lies between it and the root.

With an opening clique in a fixed order, the ways to finish do not depend on that order. Opening
with a separator leaves each component of its common neighbours undirected, to be oriented on its
own. These *petals* are the subproblems, and there are at most two for each edge of the tree.
"""

from collections.abc import Iterator
from functools import cache
from math import factorial, prod
from typing import NamedTuple

from mec.enumerator.equivalence.cardinality_search import TreeClique, clique_tree
from mec.enumerator.equivalence.mixed_graph import lowest
from mec.enumerator.graphs.plain import Adjacency, all_vertices, components, members

_factorial = cache(factorial)


class _Counted(NamedTuple):
    orientations: int
    completions: dict[
        int, int
    ]  # Maximal clique -> the orientations that open with one order of it.


class _Subproblem(NamedTuple):
    tree: list[TreeClique]
    petals: list[tuple[int, int]]  # For each clique but the root: its parent's petal, and its own.


def _subproblem(adjacency: Adjacency, within: int) -> _Subproblem:
    @cache
    def petals_around(separator: int) -> dict[int, int]:
        common = within
        for vertex in members(separator):
            common &= adjacency[vertex]
        return {v: petal for petal in components(adjacency, common) for v in members(petal)}

    def petal(clique: int, separator: int) -> int:
        return petals_around(separator)[lowest(clique & ~separator)]

    tree = clique_tree(adjacency, within)
    petals = [
        (petal(tree[parent].vertices, separator), petal(clique, separator))
        for clique, parent, separator in tree[1:]
    ]
    return _Subproblem(tree, petals)


def _openings(tree: list[TreeClique]) -> Iterator[int]:
    """For each clique, its orders that open with no separator on the way to the root."""

    def orders(vertices: int, barred: list[tuple[int, int]]) -> int:
        size = vertices.bit_count()
        return _factorial(size) - sum(
            ways * _factorial(size - prefix.bit_count()) for prefix, ways in barred
        )

    # A clique's barred prefixes are nested. Each comes with its orders that avoid the smaller ones.
    prefixes: list[list[tuple[int, int]]] = [[]]
    yield orders(tree[0].vertices, [])
    for clique, parent, separator in tree[1:]:
        barred = [(prefix, ways) for prefix, ways in prefixes[parent] if not prefix & ~separator]
        if not barred or barred[-1][0] != separator:
            barred.append((separator, orders(separator, barred)))
        prefixes.append(barred)
        yield orders(clique, barred)


def _solve(problem: _Subproblem, counted: dict[int, _Counted]) -> _Counted:
    tree, petals = problem
    root = tree[0].vertices
    completions, covered = {root: 1}, root
    for _, petal in petals:  # The outermost petals are what the root leaves undirected.
        if not petal & covered:
            completions[root] *= counted[petal].orientations
            covered |= petal
    for (clique, parent, separator), (behind, ahead) in zip(tree[1:], petals, strict=True):
        # Both cliques can open with their separator, and then differ in these two petals alone.
        previous, old, new = tree[parent].vertices, counted[behind], counted[ahead]
        completions[clique] = (
            completions[previous]
            // (old.completions[previous & ~separator] * new.orientations)
            * (new.completions[clique & ~separator] * old.orientations)
        )
    ways = zip(_openings(tree), completions.values(), strict=True)
    return _Counted(sum(map(prod, ways)), completions)


def class_size(siblings: Adjacency) -> int:
    """The DAGs in a class, from the undirected edges of its essential graph."""
    parts = list(components(siblings, all_vertices(siblings)))
    problems: dict[int, _Subproblem] = {}
    pending = parts.copy()
    while pending:
        within = pending.pop()
        if within not in problems:
            problems[within] = _subproblem(siblings, within)
            pending.extend(petal for pair in problems[within].petals for petal in pair)
    counted: dict[int, _Counted] = {}
    for within in sorted(problems, key=int.bit_count):
        counted[within] = _solve(problems.pop(within), counted)
    return prod(counted[part].orientations for part in parts)
