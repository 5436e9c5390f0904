"""Small graphs as SVG images, in colours that read in the light and the dark theme."""

from base64 import b64encode
from collections.abc import Collection, Iterable, Sequence
from itertools import combinations

from markupsafe import Markup

from mec.app.display.markup import image, tag
from mec.app.drawing.placement import place_vertices
from mec.catalog.browsing.files import cell_text
from mec.catalog.graph_tools.readers.graph import NamedGraph, Pair
from mec.catalog.output.figures import BLUE, GREY, ORANGE

Faint = Collection[Pair] | None  # The edges that are faded, while all others are thick.

VERTEX_COLOUR = "#2f6fad"  # Dark enough for white names.
MARK_COLOUR = "#a259d9"  # The pages call it purple.
LONGEST_NAME = 2
_FAINT = "70"  # An opacity, as the last two digits of a colour.
_SMALLEST_SCALE = 0.85  # In a narrower place the picture scrolls, so that names stay legible.
_RADIUS, _ROOM_FOR_AN_ARROW = 11, 22


def pen(edge: Pair, colour: str, marked: Collection[Pair], faint: Faint) -> tuple[str, float]:
    """Choose the colour and width of an edge, whose usual colour is given."""
    if edge in marked or edge[::-1] in marked:
        return MARK_COLOUR, 3
    if faint and edge in faint:
        return colour + _FAINT, 1.3
    return colour, 1.5 if faint is None else 3


def _line(start: complex, end: complex, colour: str, width: float) -> Markup:
    ends = {"x1": start.real, "y1": start.imag, "x2": end.real, "y2": end.imag}
    rounded = {name: round(value, 1) for name, value in ends.items()}
    return tag("line", stroke=colour, stroke_width=width, **rounded)


def _arrow(start: complex, end: complex, colour: str, width: float) -> Markup:
    """An arrow between the centres of two vertices, which stops at the rim of the second."""
    way = (end - start) / abs(end - start)
    tip = end - way * (_RADIUS + 1)
    corners = (tip, tip - way * (11 + 4j), tip - way * (11 - 4j))
    points = " ".join(f"{corner.real:.1f},{corner.imag:.1f}" for corner in corners)
    shaft = _line(start, tip - way * 9, colour, width)
    return tag("g", shaft, tag("polygon", points=points, fill=colour))


def _dot(place: complex, radius: float, colour: str) -> Markup:
    return tag("circle", cx=round(place.real, 1), cy=round(place.imag, 1), r=radius, fill=colour)


def _name(place: complex, name: str) -> Markup:
    x, y = round(place.real, 1), round(place.imag + 4, 1)
    return tag("text", cell_text(name), x=x, y=y, fill="white", text_anchor="middle")


def _image(shapes: Iterable[Markup], corner: complex, size: complex, description: str) -> Markup:
    box = f"{corner.real:.1f} {corner.imag:.1f} {size.real:.1f} {size.imag:.1f}"
    font = {"font_family": "sans-serif", "font_size": 12}
    svg = tag("svg", *shapes, xmlns="http://www.w3.org/2000/svg", viewBox=box, **font)
    source = f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
    least = f"min-width: {_SMALLEST_SCALE * size.real:.0f}px"
    return image(src=source, width=round(size.real), style=least, alt=description)


def _description(graph: NamedGraph) -> str:
    return f"A graph on {len(graph.names)} vertices"


def thumbnail(graph: NamedGraph, width: int) -> Markup:
    """A small picture of the graph's skeleton, with no names."""
    radius = 1.5 + width / 45
    reach = width / 2 - radius - 1
    places = {vertex: reach * place for vertex, place in place_vertices(graph).items()}
    shapes = [
        *(_line(places[edge.a], places[edge.b], GREY, 1) for edge in graph.edges),
        *(_dot(place, round(radius, 1), BLUE) for place in places.values()),
    ]
    return _image(shapes, -width * (0.5 + 0.5j), width * (1 + 1j), _description(graph))


def picture(
    graph: NamedGraph,
    arrows: Sequence[Pair],
    width: int,
    marked: Collection[Pair] = (),
    faint: Faint = None,
) -> Markup:
    """The skeleton with names and these arrows. It is wider than `width` if they need the room."""
    layout = place_vertices(graph)
    nearest = min((abs(a - b) for a, b in combinations(layout.values(), 2)), default=2)
    margin = _RADIUS + 2
    gap = _ROOM_FOR_AN_ARROW if arrows else 4
    reach = max(width / 2 - margin, (2 * _RADIUS + gap) / nearest)
    places = {vertex: reach * place for vertex, place in layout.items()}
    directed = set(map(frozenset, arrows))
    lines = (edge for edge in graph.edges if frozenset(edge[:2]) not in directed)
    shapes = [
        *(_line(places[a], places[b], *pen((a, b), GREY, marked, faint)) for a, b, *_ in lines),
        *(_arrow(places[a], places[b], *pen((a, b), ORANGE, marked, faint)) for a, b in arrows),
        *(_dot(place, _RADIUS, VERTEX_COLOUR) for place in places.values()),
        *(_name(place, graph.names[vertex]) for vertex, place in places.items()),
    ]
    xs, ys = zip(*((place.real, place.imag) for place in places.values()), strict=True)
    corner = complex(min(xs), min(ys)) - margin * (1 + 1j)
    size = complex(max(xs), max(ys)) + margin * (1 + 1j) - corner
    return _image(shapes, corner, size, _description(graph))
