"""What a notebook shows for a class, a DAG or a skeleton: a drawing, or if it is large one line."""

from collections.abc import Callable
from decimal import Decimal

from mec.catalog.graph_tools.drawing import svg
from mec.catalog.graph_tools.readers.graph import NamedGraph
from mec.catalog.wording import counted

_MOST_VERTICES, _MOST_EDGES, _LONGEST_NAME = 60, 120, 60
_MOST_VERTICES_IN_A_RING = 5  # A larger graph with arrows is clearer in layers.
_MOST_DIGITS = 30


def briefly(count: int, singular: str, plural: str = "") -> str:
    """Write a count with its noun, or only its power of ten if it would fill the line."""
    if count < 10**_MOST_DIGITS:
        return counted(count, singular, plural)
    return f"at least 10^{Decimal(count).adjusted()} {plural or singular + 's'}"


def _drawn(graph: NamedGraph) -> svg.Picture:
    n = len(graph.names)
    if n <= _MOST_VERTICES_IN_A_RING and max(map(len, graph.names)) <= svg.LONGEST_NAME:
        return svg.picture(graph, graph.directed, 40 * n)
    return svg.picture_in_layers(graph)


def shown(
    what: str, n: int, edges: int, graph: Callable[[], NamedGraph], has_names: bool = True
) -> dict[str, str]:
    """Give Jupyter's forms of a graph by their media types. `graph` is called only to draw it."""
    caption = f"{what} on {counted(n, 'vertex', 'vertices')}, with {counted(edges, 'edge')}"
    if n > _MOST_VERTICES or edges > _MOST_EDGES or max(map(len, graph().names)) > _LONGEST_NAME:
        return {"text/plain": f"{caption}. It is too large to draw."}
    picture = _drawn(graph()) if has_names else svg.thumbnail(graph(), min(60 + 15 * n, 400))
    return {"image/svg+xml": picture.with_caption(caption).svg}
