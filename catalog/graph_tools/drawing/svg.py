"""Drawing a graph as SVG. Places and sizes are complex numbers, in pixels."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from html import escape
from itertools import combinations, pairwise
from types import MappingProxyType
from typing import NamedTuple
from unicodedata import east_asian_width

from mec.catalog.graph_tools.drawing import BLUE, GREY, ORANGE
from mec.catalog.graph_tools.drawing.layers import place_in_layers
from mec.catalog.graph_tools.drawing.placement import place_in_rings, place_vertices
from mec.catalog.graph_tools.readers.graph import NamedGraph, Pair

Faint = Collection[Pair] | None  # The edges that are faded, while all others are thick.
Marks = Mapping[Pair, str]  # The edges that stand out, each with its colour.

VERTEX_COLOUR = "#2f6fad"  # Dark enough for white names.
MARK_COLOUR = "#a259d9"  # The pages call it purple.
LONGEST_NAME = 2  # That fits in the circles of `picture`.
_FAINT = "70"  # An opacity, as the last two digits of a colour.
_RADIUS, _ROOM_FOR_AN_ARROW = 11, 22
_MARGIN = _RADIUS + 2


def _tag(name: str, content: str = "", **attributes: object) -> str:
    """Write an element. The content is markup, and no attribute holds a user's text."""
    values = {key: round(v, 1) if isinstance(v, float) else v for key, v in attributes.items()}
    written = "".join(f' {key.replace("_", "-")}="{value}"' for key, value in values.items())
    return f"<{name}{written}>{content}</{name}>"


def _visible(text: str) -> str:
    """Spell out control characters, which XML cannot hold."""
    return text if text.isprintable() else repr(text)[1:-1]


def _width_of(text: str) -> float:
    """Guess generously how wide text will be, since the font is the viewer's."""
    return sum(
        12 if c in "mwMW@%" or east_asian_width(c) in "WF" else 9 if c.isupper() else 7
        for c in _visible(text)
    )


def _text(place: complex, text: str, colour: str = "white") -> str:
    content = escape(_visible(text))
    return _tag("text", content, x=place.real, y=place.imag + 4, fill=colour, text_anchor="middle")


class Picture(NamedTuple):
    """Some SVG elements, and the top left corner and the size of the box that holds them."""

    shapes: Sequence[str]
    corner: complex
    size: complex

    def with_caption(self, caption: str) -> "Picture":
        widening = max(_width_of(caption) - self.size.real, 0)
        below = self.corner + complex(self.size.real / 2, self.size.imag + _MARGIN)
        shapes = [*self.shapes, _text(below, caption, GREY)]
        return Picture(shapes, self.corner - widening / 2, self.size + widening + 2j * _MARGIN)

    @property
    def svg(self) -> str:
        shapes, corner, size = self
        return _tag(
            "svg",
            "".join(shapes),
            xmlns="http://www.w3.org/2000/svg",
            viewBox=f"{corner.real:.1f} {corner.imag:.1f} {size.real:.1f} {size.imag:.1f}",
            width=size.real,
            height=size.imag,
            font_family="sans-serif",
            font_size=12,
        )


def _around(shapes: Sequence[str], places: Iterable[complex]) -> Picture:
    """Frame the shapes, with room for a vertex at each of these places."""
    xs, ys = zip(*((place.real, place.imag) for place in places), strict=True)
    corner = complex(min(xs), min(ys)) - _MARGIN * (1 + 1j)
    return Picture(shapes, corner, complex(max(xs), max(ys)) + _MARGIN * (1 + 1j) - corner)


def pen(edge: Pair, colour: str, marked: Marks, faint: Faint) -> tuple[str, float]:
    """Choose the colour and width of an edge, whose usual colour is given."""
    if mark := marked.get(edge) or marked.get((edge[1], edge[0])):
        return mark, 3
    if faint and edge in faint:
        return colour + _FAINT, 1.3
    return colour, 1.5 if faint is None else 3


def _line(start: complex, end: complex, colour: str, width: float) -> str:
    ends = {"x1": start.real, "y1": start.imag, "x2": end.real, "y2": end.imag}
    return _tag("line", "", stroke=colour, stroke_width=width, **ends)


def _arrow(start: complex, end: complex, colour: str, width: float, short: int = _RADIUS) -> str:
    """An arrow that stops `short` of its end: by default at the rim of a vertex there."""
    way = (end - start) / abs(end - start)
    tip = end - way * (short + 1)
    corners = (tip, tip - way * (11 + 4j), tip - way * (11 - 4j))
    points = " ".join(f"{corner.real:.1f},{corner.imag:.1f}" for corner in corners)
    shaft = _line(start, tip - way * 9, colour, width)
    return _tag("g", shaft + _tag("polygon", points=points, fill=colour))


def _dot(place: complex, radius: float, colour: str) -> str:
    return _tag("circle", cx=place.real, cy=place.imag, r=radius, fill=colour)


def without_names(graph: NamedGraph, reach: float, radius: float) -> Picture:
    """The graph's skeleton, with dots of this radius that lie within about `reach` of 0."""
    places = {vertex: reach * place for vertex, place in place_vertices(graph).items()}
    shapes = [
        *(_line(places[edge.a], places[edge.b], GREY, 1) for edge in graph.edges),
        *(_dot(place, radius, BLUE) for place in places.values()),
    ]
    return _around(shapes, places.values())


def thumbnail(graph: NamedGraph, width: int) -> Picture:
    """A small square picture of the graph's skeleton, with no names."""
    radius = 1.5 + width / 45
    shapes = without_names(graph, width / 2 - radius - 1, radius).shapes
    return Picture(shapes, -width * (0.5 + 0.5j), width * (1 + 1j))


def picture(
    graph: NamedGraph,
    arrows: Sequence[Pair],
    width: int,
    marked: Marks = MappingProxyType({}),
    faint: Faint = None,
) -> Picture:
    """The skeleton with names and these arrows. It is wider than `width` if they need the room."""
    layout = place_vertices(graph)
    nearest = min((abs(a - b) for a, b in combinations(layout.values(), 2)), default=2)
    gap = _ROOM_FOR_AN_ARROW if arrows else 4
    reach = max(width / 2 - _MARGIN, (2 * _RADIUS + gap) / nearest)
    places = {vertex: reach * place for vertex, place in layout.items()}
    directed = set(map(frozenset, arrows))
    lines = (edge for edge in graph.edges if frozenset(edge[:2]) not in directed)
    shapes = [
        *(_line(places[a], places[b], *pen((a, b), GREY, marked, faint)) for a, b, *_ in lines),
        *(_arrow(places[a], places[b], *pen((a, b), ORANGE, marked, faint)) for a, b in arrows),
        *(_dot(place, _RADIUS, VERTEX_COLOUR) for place in places.values()),
        *(_text(place, graph.names[vertex]) for vertex, place in places.items()),
    ]
    return _around(shapes, places.values())


def picture_by_parts(graph: NamedGraph, parts: Sequence[Sequence[int]], has_names: bool) -> Picture:
    """A skeleton with a ring around each part, and one band for all the edges between two parts.

    The vertices of a part must have the same neighbours.
    """
    places, rings = place_in_rings(parts, _RADIUS)
    shapes = []
    for (one, (start, a)), (other, (end, b)) in combinations(zip(parts, rings, strict=True), 2):
        if graph.adjacency[one[0]] >> other[0] & 1:
            way = (end - start) / abs(end - start)
            shapes.append(_line(start + a * way, end - b * way, GREY, 7))
    outline = {"fill": "none", "stroke": GREY, "stroke_width": 2}
    shapes += [_tag("circle", "", cx=c.real, cy=c.imag, r=r, **outline) for c, r in rings]
    shapes += [_dot(at, _RADIUS, VERTEX_COLOUR if has_names else BLUE) for at in places.values()]
    shapes += [_text(at, graph.names[vertex]) for vertex, at in places.items() if has_names]
    return _around(
        shapes, (c + side * (r - _RADIUS) for c, r in rings for side in (1 + 1j, -1 - 1j))
    )


def picture_in_layers(graph: NamedGraph) -> Picture:
    """An acyclic graph with names of any length, and all its arrows pointing down."""
    widths = [max(_width_of(name) + 10, 2 * _RADIUS) for name in graph.names]
    places, routes = place_in_layers(graph, widths)
    shapes, extremes = [], [bend for route in routes.values() for bend in route]
    for edge, route in routes.items():
        # An edge slants only in the gaps between the layers, so it passes under no name.
        points = [place + side * _RADIUS for place in route for side in (-1j, 1j)][1:-1]
        *steps, last = pairwise(points)
        is_arrow = edge in graph.directed
        shapes += [_line(*step, ORANGE if is_arrow else GREY, 1.5) for step in steps]
        shapes.append(_arrow(*last, ORANGE, 1.5, short=0) if is_arrow else _line(*last, GREY, 1.5))
    for name, place, width in zip(graph.names, places, widths, strict=True):
        box = {"x": place.real - width / 2, "y": place.imag - _RADIUS, "height": 2 * _RADIUS}
        shapes += [_tag("rect", "", width=width, rx=6, fill=VERTEX_COLOUR, **box)]
        shapes += [_text(place, name)]
        extremes += [place + side * (width / 2 - _RADIUS) for side in (-1, 1)]
    return _around(shapes, extremes)
