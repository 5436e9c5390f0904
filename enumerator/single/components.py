"""Splitting a graph into connected components, and finding which engines can take each."""

from collections.abc import Iterator

from mec.enumerator.graphs.plain import Adjacency, all_vertices, components, induced, vertices_in
from mec.enumerator.single.elimination import Elimination, best_elimination, estimated_width
from mec.enumerator.single.limits import (
    COMPONENT_LIMITS,
    MAX_SMALL_VERTICES,
    MAX_WIDER_STEPS,
    MAX_WIDTH,
)
from mec.enumerator.single.twins import has_few_states


class TooWideError(Exception):
    """A component is too large for the subsets and too wide for heights, and has too few twins."""

    def __init__(self, component: Adjacency, width: int) -> None:
        self.vertices, self.edges, self.width = len(component), edge_count(component), width


def edge_count(adjacency: Adjacency) -> int:
    return sum(map(int.bit_count, adjacency)) // 2


def vertex_lists(adjacency: Adjacency) -> Iterator[list[int]]:
    return (list(vertices_in(part)) for part in components(adjacency, all_vertices(adjacency)))


def split(adjacency: Adjacency) -> list[Adjacency]:
    """Return the connected components, each as a graph of its own with vertices from 0."""
    parts = list(vertex_lists(adjacency))
    return [adjacency] if len(parts) == 1 else [induced(adjacency, part) for part in parts]


def is_small(component: Adjacency) -> bool:
    """Tell whether the recurrence over subsets can take this component."""
    n, edges = len(component), edge_count(component)
    return any(n <= most and edges <= most_edges for most, most_edges in COMPONENT_LIMITS)


def is_small_graph(parts: list[Adjacency]) -> bool:
    """Tell whether a graph with these components is small enough to have its classes listed."""
    return sum(map(len, parts)) <= MAX_SMALL_VERTICES and all(map(is_small, parts))


def _narrow_elimination(component: Adjacency) -> Elimination | None:
    found = best_elimination(component, MAX_WIDTH + 1)
    if found and found.widths.count(MAX_WIDTH + 1) <= MAX_WIDER_STEPS:
        return found
    if has_few_states(component):
        return None
    raise TooWideError(component, found.width if found else estimated_width(component))


def eliminations_of_large(parts: list[Adjacency]) -> dict[Adjacency, Elimination | None]:
    """Find a narrow order of elimination for each component that is not small.

    One that has no such order gets None if its twins allow a count, and else raises TooWideError.
    """
    return {part: _narrow_elimination(part) for part in dict.fromkeys(parts) if not is_small(part)}
