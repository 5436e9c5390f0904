"""Recognising well-known graphs, to name them and to draw them as they are usually drawn."""

from mec.catalog.graph_tools.readers.graph import NamedGraph
from mec.enumerator.graphs.plain import all_vertices, complement, components, vertices_in
from mec.enumerator.totals.maxima import multipartite

_MOST_PARTS = 12


def _degrees(graph: NamedGraph) -> list[int]:
    return sorted(neighbours.bit_count() for neighbours in graph.adjacency)


def connected_parts(graph: NamedGraph) -> list[list[int]]:
    adjacency = graph.adjacency
    return [list(vertices_in(part)) for part in components(adjacency, all_vertices(adjacency))]


def complement_of(graph: NamedGraph) -> NamedGraph:
    return NamedGraph(graph.names, complement(graph.adjacency), warnings=graph.warnings)


def dense_parts(graph: NamedGraph) -> list[list[int]] | None:
    """Group the vertices that have the same neighbours, if that untangles a dense skeleton."""
    parts: dict[int, list[int]] = {}
    for vertex, neighbours in enumerate(graph.adjacency):
        parts.setdefault(neighbours, []).append(vertex)
    n = len(graph.names)
    is_clearer = len(graph.edges) > 2 * n and len(parts) <= min(2 * n / 3, _MOST_PARTS)
    return list(parts.values()) if is_clearer else None


def is_cycle(graph: NamedGraph) -> bool:
    return set(_degrees(graph)) == {2} and len(connected_parts(graph)) == 1


def _is_path(graph: NamedGraph) -> bool:
    degrees = _degrees(graph)
    return degrees[0] == 1 and degrees[-1] == 2 and len(connected_parts(graph)) == 1


def is_petersen(graph: NamedGraph) -> bool:
    """Whether this is the Petersen graph.

    No other graph has 10 vertices of degree 3, each within two steps of all the others.
    """
    rows = graph.adjacency
    return _degrees(graph) == [3] * 10 and all(
        rows[a] >> b & 1 or rows[a] & rows[b] for a in range(10) for b in range(a)
    )


def _multipartite_name(graph: NamedGraph) -> str | None:
    if not (parts := multipartite.parts_of(graph.adjacency)):
        return None
    return f"K{len(parts)}" if max(parts) == 1 else multipartite.name_of(parts)


def name_of(graph: NamedGraph) -> str | None:
    """Return the graph's names, such as K(4,3,3), P10 or C4 = K(2,2), if it has any.

    The readers take each of these names.
    """
    n = len(graph.names)
    names = [
        f"P{n}" if _is_path(graph) else None,
        f"C{n}" if is_cycle(graph) else None,
        "Petersen" if is_petersen(graph) else None,
        _multipartite_name(graph),
    ]
    return " = ".join(filter(None, names)) or None
