"""One graph, with no catalog: its record, and its classes."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from itertools import islice
from math import comb, factorial
from typing import Any

from mec.catalog.arguments import checked_limit
from mec.catalog.errors import InputError
from mec.catalog.readers.graph import NamedGraph, at
from mec.catalog.readers.graph6 import to_graph6
from mec.catalog.readers.sources import to_graph
from mec.enumerator.graphs.plain import all_vertices, components, members, triangle_count
from mec.enumerator.limits import MAX_CODE_VERTICES
from mec.enumerator.single.by_components import Solution, count_classes
from mec.enumerator.single.class_listing import EssentialGraph, essential_graphs
from mec.enumerator.single.limits import COMPONENT_LIMITS
from mec.enumerator.single.symmetry import canonical, count_automorphisms


@dataclass(frozen=True)
class Skeleton:
    """A graph's record, with the columns of the view `skeletons`. Counts are for one labelling."""

    n: int
    code: int | None  # None above 11 vertices. graph6 then has the input's labelling.
    graph6: str
    edges: int
    automorphisms: int
    labelings: int
    v_configurations: int
    classes: int
    dags: int
    histogram: dict[int, int]  # Class size -> classes.
    triangles: int
    degrees: tuple[int, ...]
    is_connected: bool
    is_chordal: bool
    # (immoralities, class size) -> classes, if asked for.
    by_immoralities: dict[tuple[int, int], int] | None = field(default=None, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)  # On how the input was read.


@dataclass(frozen=True)
class EquivalenceClass:
    """One class, as its essential graph."""

    size: int
    vertices: tuple[str, ...]
    directed: tuple[tuple[str, ...], ...]  # (a, b) for a -> b.
    undirected: tuple[tuple[str, ...], ...]
    immoralities: tuple[tuple[str, ...], ...]  # (a, b, c) for a -> b <- c.

    def __str__(self) -> str:
        joined = {name for edge in self.directed + self.undirected for name in edge}
        return ", ".join(
            [" -> ".join(edge) for edge in self.directed]
            + [" -- ".join(edge) for edge in self.undirected]
            + [name for name in self.vertices if name not in joined]
        )


RECORD_COLUMNS = tuple(column.name for column in fields(Skeleton) if column.compare)


def check_limits(graph: NamedGraph) -> None:
    for part in components(graph.adjacency, all_vertices(graph.adjacency)):
        vertices = part.bit_count()
        edges = sum(graph.adjacency[vertex].bit_count() for vertex in members(part)) // 2
        if not any(vertices <= most and edges <= cap for most, cap in COMPONENT_LIMITS):
            sparse = ", ".join(f"{most} with up to {cap}" for most, cap in COMPONENT_LIMITS[1:])
            raise at(
                graph.line,
                f"A connected component has {vertices} vertices and {edges} edges, which is past "
                f"the limit: {COMPONENT_LIMITS[0][0]} vertices with any number of edges, {sparse}. "
                "Give a smaller part of the graph.",
            )


@contextmanager
def _within_limits(graph: NamedGraph) -> Iterator[None]:
    check_limits(graph)
    try:
        yield
    except OverflowError as error:
        message = f"The graph is past the limit: {error}. Give its components one at a time."
        raise at(graph.line, message) from None


def analyse(graph: Any, *, immoralities: bool = False, input_format: str = "auto") -> Skeleton:
    """The record of a networkx graph, a matrix, a string in any input format, or a Path.

    >>> analyse("a-b, b-c, c-d, d-a").histogram
    {1: 2, 3: 4}
    """
    named = to_graph(graph, input_format)
    adjacency, n = named.adjacency, len(named.names)
    with _within_limits(named):
        counts, is_chordal = count_classes(adjacency, immoralities)
    code: int | None = None
    if n <= MAX_CODE_VERTICES:
        code, automorphisms, adjacency = canonical(adjacency)
    else:
        automorphisms = count_automorphisms(adjacency)
    histogram: Counter[int] = Counter()
    for (_, size), count in counts.items():
        histogram[size] += count
    degrees = sorted((neighbours.bit_count() for neighbours in adjacency), reverse=True)
    triangles = triangle_count(adjacency)
    return Skeleton(
        n=n,
        code=code,
        graph6=to_graph6(adjacency),
        edges=sum(degrees) // 2,
        automorphisms=automorphisms,
        labelings=factorial(n) // automorphisms,
        v_configurations=sum(comb(degree, 2) for degree in degrees) - 3 * triangles,
        classes=histogram.total(),
        dags=sum(size * count for size, count in histogram.items()),
        histogram=dict(sorted(histogram.items())),
        triangles=triangles,
        degrees=tuple(degrees),
        is_connected=next(components(adjacency, all_vertices(adjacency))).bit_count() == n,
        is_chordal=is_chordal,
        by_immoralities=dict(sorted(counts.items())) if immoralities else None,
        notes=named.notes,
    )


def _with_names(graph: EssentialGraph, names: tuple[str, ...]) -> EquivalenceClass:
    directed, undirected, immoralities = (
        tuple(tuple(names[vertex] for vertex in item) for item in items)
        for items in (graph.directed, graph.undirected, graph.immoralities)
    )
    return EquivalenceClass(graph.size, names, directed, undirected, immoralities)


def count_and_list(graph: NamedGraph, size: int | None) -> tuple[int, Iterator[EquivalenceClass]]:
    if size is not None and size < 1:
        raise InputError(f"A class size is 1 or more, not {size}.")
    with _within_limits(graph):
        solution = Solution(graph.adjacency)
        listed = (_with_names(each, graph.names) for each in essential_graphs(solution, size))
        return solution.class_count(size), listed


def classes(
    graph: Any, *, size: int | None = None, limit: int | None = None, input_format: str = "auto"
) -> Iterator[EquivalenceClass]:
    """The classes on a graph's skeleton, found one at a time as they are asked for.

    >>> [str(each) for each in classes("a-b, b-c")]
    ['a -- b, b -- c', 'a -> b, c -> b']
    """
    return islice(count_and_list(to_graph(graph, input_format), size)[1], checked_limit(limit))
