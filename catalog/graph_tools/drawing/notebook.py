"""What a notebook shows for a class, a DAG or a skeleton: a drawing, or if it is large one line."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

from mec.catalog.graph_tools.drawing import svg
from mec.catalog.graph_tools.readers.graph import NamedGraph
from mec.catalog.graph_tools.readers.sources import read_pasted
from mec.catalog.wording import counted
from mec.enumerator.equivalence.mixed_graph import MixedGraph, arrows

if TYPE_CHECKING:
    from mec.catalog.graph_tools.skeleton_api import Skeleton

_MOST_VERTICES, _MOST_EDGES, _LONGEST_NAME = 40, 60, 40
_MOST_VERTICES_IN_A_RING = 5  # A larger graph with arrows is clearer in layers.
_MOST_DIGITS = 30


def _briefly(count: int, singular: str, plural: str) -> str:
    """Write a count with its noun, or only its power of ten if it would fill the line."""
    if count < 10**_MOST_DIGITS:
        return counted(count, singular, plural)
    return f"at least 10^{Decimal(count).adjusted()} {plural}"


def _shown(what: str, n: int, edges: int, draw: Callable[[], svg.Picture]) -> dict[str, str]:
    """Give a captioned drawing, or else the caption alone, under its media type."""
    caption = f"{what}: {counted(n, 'vertex', 'vertices')}, {counted(edges, 'edge')}"
    if n > _MOST_VERTICES or edges > _MOST_EDGES:
        return {"text/plain": f"{caption}. It is too large to draw."}
    return {"image/svg+xml": draw().with_caption(caption).svg}


def _shortened(name: str) -> str:
    half = _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[:half]}…{name[-half:]}"


def graph_shown(names: Sequence[str], graph: MixedGraph, size: int | None) -> dict[str, str]:
    """Show a class of this size, or with no size a DAG."""
    n, edges = len(names), sum(row.bit_count() for row in graph.adjacency) // 2

    def draw() -> svg.Picture:
        directed = tuple(arrows(graph.children))
        named = NamedGraph(tuple(map(_shortened, names)), graph.adjacency, directed=directed)
        if n <= _MOST_VERTICES_IN_A_RING and max(map(len, names)) <= svg.LONGEST_NAME:
            return svg.picture(named, directed, 50 * n)
        return svg.picture_in_layers(named)

    return _shown(
        f"A class of {_briefly(size, 'DAG', 'DAGs')}" if size else "A DAG", n, edges, draw
    )


def skeleton_shown(record: "Skeleton") -> dict[str, str]:
    """Show a skeleton without names, since its record keeps none of the user's."""
    classes, dags = (
        _briefly(record.classes, "class", "classes"),
        _briefly(record.dags, "DAG", "DAGs"),
    )

    def draw() -> svg.Picture:
        return svg.without_names(read_pasted(record.graph6, "graph6"), 20 + 7 * record.n, 4.5)

    return _shown(f"A skeleton with {classes} and {dags}", record.n, record.edges, draw)
