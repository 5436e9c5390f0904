"""A class and its DAGs with the user's names, and the forms in which they are written."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from random import Random
from typing import Any

from mec.catalog.arguments import checked_limit
from mec.catalog.graph_tools.readers.names import quote_name
from mec.catalog.graph_tools.seeds import checked_count, checked_seed
from mec.catalog.graph_tools.writers import write
from mec.catalog.results import result_type
from mec.catalog.wording import whole_repr
from mec.enumerator.equivalence.clique_picking import random_dags
from mec.enumerator.equivalence.member_listing import member_dags
from mec.enumerator.equivalence.mixed_graph import MixedGraph, arrows, with_neighbours
from mec.enumerator.graphs.plain import Adjacency, components, vertices_in

Names = tuple[str, ...]

_MISLEADING = re.compile(r'[,;"]|--|->|<-|\s-\s|^[\s#]|\s$|^$')


def display_name(name: str) -> str:
    """Spell a name for people: in quotes only if it could be taken for a part of the notation."""
    return quote_name(name) if _MISLEADING.search(name) or not name.isprintable() else name


def immorality_text(immorality: Names) -> str:
    return "{} -> {} <- {}".format(*map(display_name, immorality))


class _Graph:
    """What a class and a DAG share: comparing by vertices and edges, and being written or drawn."""

    vertices: Names
    directed: tuple[Names, ...]
    undirected: tuple[Names, ...]

    def _unordered(self) -> tuple[frozenset[Any], ...]:
        lines = frozenset(map(frozenset, self.undirected))
        return frozenset(self.vertices), frozenset(self.directed), lines

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._unordered() == other._unordered()

    def __hash__(self) -> int:
        return hash(self._unordered())

    def __str__(self) -> str:
        joined = {name for edge in self.directed + self.undirected for name in edge}
        written = {name: display_name(name) for name in self.vertices}
        return ", ".join(
            [f"{written[a]} -> {written[b]}" for a, b in self.directed]
            + [f"{written[a]} -- {written[b]}" for a, b in self.undirected]
            + [written[name] for name in self.vertices if name not in joined]
        )

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        """Draw the graph in a notebook."""
        from mec.catalog.graph_tools.drawing.notebook import graph_shown

        return graph_shown(self.vertices, numbered(self), getattr(self, "size", None))

    def to_format(self, name: str) -> str:
        """Write the graph as text that another tool can load, and that reads back exactly here.

        Parameters
        ----------
        name : str
            One of "text", "dot", "matrix" (CSV with names), "edges" (CSV with from, to and type),
            "tetrad", "dagitty", "graphml" and, if no edge is undirected, "bnlearn".

        Returns
        -------
        str
            The contents of a file, with no final line break.

        Raises
        ------
        InputError
            If the format is unknown, or cannot hold one of the names or edges.

        Warns
        -----
        UserWarning
            If another tool would misread the text, such as a vertex named `node` in dagitty.

        Examples
        --------
        >>> class_of("a -> b <- c").to_format("bnlearn")
        '[a][b|a:c][c]'
        """
        return write(name, self.vertices, self.directed, self.undirected)

    def to_text(self) -> str:
        """Write the graph on one line, which every command and function reads back exactly.

        Returns
        -------
        str
            Arrows, with names quoted as needed. Where those would be ambiguous, a line of DOT.

        Examples
        --------
        >>> class_of("a -> b, c").to_text()
        'a -- b, c'
        """
        return self.to_format("text")

    def to_dot(self) -> str:
        """Write the graph for Graphviz.

        Returns
        -------
        str
            A `digraph`, in which an undirected edge has `dir=none`.

        Examples
        --------
        >>> print(class_of("a -> b").to_dot())
        digraph {
          "a";
          "b";
          "a" -> "b" [dir=none];
        }
        """
        return self.to_format("dot")

    def to_networkx(self) -> Any:
        """Convert the graph for networkx.

        Returns
        -------
        networkx.DiGraph
            It has each undirected edge in both directions.

        Examples
        --------
        >>> list(class_of("a -> b").to_networkx().edges)
        [('a', 'b'), ('b', 'a')]
        """
        import networkx as nx

        graph = nx.DiGraph()
        graph.add_nodes_from(self.vertices)
        graph.add_edges_from(self.directed + self.undirected)
        graph.add_edges_from(edge[::-1] for edge in self.undirected)
        return graph


@result_type
@dataclass(frozen=True, eq=False)
class Dag(_Graph):
    """One DAG of a class, as `EquivalenceClass.members` and `random_members` give it.

    Two DAGs are equal if they have the same vertices and arrows, in any order. Every function that
    takes a graph takes a `Dag`.

    Attributes
    ----------
    vertices : tuple of str
        The names of all the vertices.
    directed : tuple of (str, str)
        The arrows, with (a, b) for a -> b.

    Examples
    --------
    >>> dag = next(class_of("a -> b <- c").members())
    >>> dag.directed
    (('a', 'b'), ('c', 'b'))
    """

    vertices: Names
    directed: tuple[Names, ...]
    undirected = ()


@result_type
@dataclass(frozen=True, eq=False)
class EquivalenceClass(_Graph):
    """A Markov equivalence class of DAGs, held as its essential graph (CPDAG).

    `class_of` and `classes` give these. Two are equal if they have the same vertices and edges, in
    any order. With background knowledge, it holds only the DAGs that obey, and its graph has all
    the arrows that those share.

    Attributes
    ----------
    size : int
        The exact number of DAGs.
    vertices : tuple of str
        The names of all the vertices.
    directed : tuple of (str, str)
        The compelled arrows, which all the DAGs have, with (a, b) for a -> b.
    undirected : tuple of (str, str)
        The edges that point one way in some DAGs, and the other way in the rest.
    immoralities : tuple of (str, str, str)
        (a, b, c) for each a -> b <- c in which a and c are not adjacent.
    not_compelled : tuple of (str, str)
        The arrows given to `class_of` that some DAG of the whole class reverses.
    notes : tuple of str
        Remarks on how the input was read.
    whole_size : int or None
        With background knowledge, the number of DAGs in the whole class. Otherwise None.
    chain_components : tuple of tuple of str
        The groups of two or more vertices that undirected edges join, in the order of `vertices`.

    Examples
    --------
    >>> found = class_of("a -> b, b -> c, d -> c")
    >>> found.size, found.directed, found.undirected
    (2, (('b', 'c'), ('d', 'c')), (('a', 'b'),))
    >>> found.chain_components
    (('a', 'b'),)
    """

    size: int
    vertices: Names
    directed: tuple[Names, ...]
    undirected: tuple[Names, ...]
    immoralities: tuple[Names, ...]
    not_compelled: tuple[Names, ...] = field(default=(), repr=False)
    notes: tuple[str, ...] = field(default=(), repr=False)
    whole_size: int | None = field(default=None, repr=False)

    __repr__ = whole_repr

    @property
    def chain_components(self) -> tuple[Names, ...]:
        siblings = numbered(self).siblings
        parts = components(siblings, with_neighbours(siblings))
        return named(map(vertices_in, parts), self.vertices)

    def members(self, limit: int | None = None) -> Iterator[Dag]:
        """List the DAGs of the class, each once.

        They are found as they are asked for, so the first come at once however large the class is.

        Parameters
        ----------
        limit : int, optional
            Stop after this many. By default all are listed.

        Returns
        -------
        iterator of Dag

        Raises
        ------
        InputError
            If the limit is negative.

        Examples
        --------
        >>> [str(dag) for dag in class_of("a -> b -> c").members()]
        ['a -> b, b -> c', 'b -> a, b -> c', 'b -> a, c -> b']
        """
        return self._named(islice(member_dags(numbered(self)), checked_limit(limit)))

    def random_members(self, count: int, seed: int | None = None) -> Iterator[Dag]:
        """Draw DAGs of the class at random, each with exactly the same probability.

        The draws are independent, so a DAG can come more than once. Nothing is listed, and the
        class can be of any size.

        Parameters
        ----------
        count : int
            How many to draw.
        seed : int, optional
            A whole number, 0 or more. The same seed gives the same draws for the same input. By
            default they differ from call to call.

        Returns
        -------
        iterator of Dag

        Raises
        ------
        InputError
            If the count or the seed is not a whole number, 0 or more.

        Examples
        --------
        >>> found = class_of("a -> b -> c")
        >>> set(found.random_members(100, seed=1)) == set(found.members())
        True
        """
        drawn = random_dags(numbered(self), Random(checked_seed(seed)))
        return self._named(islice(drawn, checked_count(count)))

    def _named(self, dags: Iterable[Adjacency]) -> Iterator[Dag]:
        return (Dag(self.vertices, named(arrows(dag), self.vertices)) for dag in dags)


def numbered(graph: _Graph) -> MixedGraph:
    """Replace a graph's names by their places in its `vertices`."""
    number = {name: vertex for vertex, name in enumerate(graph.vertices)}
    directed, undirected = (
        [(number[a], number[b]) for a, b in edges] for edges in (graph.directed, graph.undirected)
    )
    return MixedGraph.from_edges(len(number), directed, undirected)


def named(items: Iterable[Iterable[int]], names: Names) -> tuple[Names, ...]:
    """Replace the numbers in edges or immoralities by the vertices' names."""
    return tuple(tuple(map(names.__getitem__, item)) for item in items)


def with_names(graph: Any, names: Names) -> EquivalenceClass:
    """Make a class from one that the enumerator has listed, whose vertices are numbers."""
    parts = (graph.directed, graph.undirected, graph.immoralities)
    directed, undirected, immoralities = (named(items, names) for items in parts)
    return EquivalenceClass(graph.size, names, directed, undirected, immoralities)
