"""Small graphs as images on a page."""

from base64 import b64encode
from collections.abc import Mapping, Sequence

from markupsafe import Markup

from mec.app.display.markup import image
from mec.catalog.graph_tools.drawing import svg
from mec.catalog.graph_tools.drawing.shapes import dense_parts
from mec.catalog.graph_tools.readers.graph import NamedGraph, Pair

ABOUT_PARTS = (
    "A ring holds vertices with no edge between them. A band joins every vertex of one ring to "
    "every vertex of the other."
)
_SMALLEST_SCALE = 0.85  # In a narrower place the picture scrolls, so that names stay legible.


def _image(
    drawn: svg.Picture, graph: NamedGraph, width: float = 0, title: str | None = None
) -> Markup:
    """The picture as an image, at its own width unless another is given."""
    source = f"data:image/svg+xml;base64,{b64encode(drawn.svg.encode()).decode()}"
    width, description = width or drawn.size.real, f"A graph on {len(graph.names)} vertices"
    least = f"min-width: {_SMALLEST_SCALE * width:.0f}px"
    return image(src=source, width=round(width), style=least, alt=description, title=title)


def thumbnail(graph: NamedGraph, width: int) -> Markup:
    """A small picture of the graph's skeleton, with no names. A dense one is drawn by its parts."""
    if parts := dense_parts(graph):
        return _image(svg.picture_by_parts(graph, parts, False), graph, width, ABOUT_PARTS)
    return _image(svg.thumbnail(graph, width), graph)


def picture(
    graph: NamedGraph,
    arrows: Sequence[Pair],
    width: int,
    marked: Mapping[Pair, str] = {},
    faint: svg.Faint = None,
) -> Markup:
    """The skeleton with names and these arrows. It is wider than `width` if they need the room."""
    return _image(svg.picture(graph, arrows, width, marked, faint), graph)


def picture_by_parts(graph: NamedGraph, parts: Sequence[Sequence[int]]) -> Markup:
    """The skeleton with names, and with a ring around each of its `dense_parts`."""
    return _image(svg.picture_by_parts(graph, parts, True), graph)
