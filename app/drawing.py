"""Graphs as SVG pictures, in colours that read in the light and the dark theme."""

from collections.abc import Sequence
from html import escape
from itertools import combinations

import streamlit as st

from mec.app.placement import place_vertices
from mec.catalog.output.figures import GREY, ORANGE
from mec.catalog.output.text_tables import printable
from mec.catalog.readers.graph import NamedGraph
from mec.catalog.readers.sources import to_graph
from mec.enumerator.graphs.plain import (
    edge_list,
)

_REACH, _RADIUS, _LETTER_WIDTH = 100, 11, 7
_ROOM_FOR_AN_ARROW = 20
_LONGEST_NAME = 12
_VERTEX_COLOUR = "#2f6fad"


def _line(start: complex, end: complex, style: str) -> str:
    ends = f'x1="{start.real:.1f}" y1="{start.imag:.1f}" x2="{end.real:.1f}" y2="{end.imag:.1f}"'
    return f"<line {ends} {style}/>"


def _arrow(start: complex, end: complex, half_width: float) -> str:
    """It stops at the rim of its head vertex."""
    way = (end - start) / abs(end - start)
    straight_part = half_width - _RADIUS
    rim = min(
        _RADIUS / max(abs(way.imag), 1e-9), _RADIUS + straight_part / max(abs(way.real), 1e-9)
    )
    tip = end - way * (rim + 1)
    corners = (tip, tip - way * (11 + 4j), tip - way * (11 - 4j))
    points = " ".join(f"{corner.real:.1f},{corner.imag:.1f}" for corner in corners)
    shaft = _line(start, tip - way * 9, f'stroke="{ORANGE}" stroke-width="1.5"')
    return f'{shaft}<polygon points="{points}" fill="{ORANGE}"/>'


def _vertex(place: complex, name: str, half_width: float) -> str:
    return (
        f'<rect x="{place.real - half_width:.1f}" y="{place.imag - _RADIUS:.1f}" rx="{_RADIUS}" '
        f'width="{2 * half_width}" height="{2 * _RADIUS}" fill="{_VERTEX_COLOUR}"/>'
        f'<text x="{place.real:.1f}" y="{place.imag + 4:.1f}" fill="white">{escape(name)}</text>'
    )


def to_svg(graph: NamedGraph, arrows: Sequence[Sequence[str]] = ()) -> str:
    """`arrows` lists the edges that are directed, by name."""
    names = [printable(name) for name in graph.names]
    names = [
        name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…" for name in names
    ]
    half_widths = [max(_RADIUS, len(name) * _LETTER_WIDTH / 2 + 4) for name in names]
    layout = place_vertices(graph.adjacency)
    nearest = min((abs(a - b) for a, b in combinations(layout, 2)), default=2)
    reach = max(min(_REACH, 15 * len(names)), (2 * max(half_widths) + _ROOM_FOR_AN_ARROW) / nearest)
    places = [reach * place for place in layout]
    directed = [(graph.names.index(tail), graph.names.index(head)) for tail, head in arrows]
    undirected = set(edge_list(graph.adjacency)) - {(min(pair), max(pair)) for pair in directed}
    shapes = [
        *(
            _line(places[a], places[b], f'stroke="{GREY}" stroke-width="1.5"')
            for a, b in sorted(undirected)
        ),
        *(_arrow(places[a], places[b], half_widths[b]) for a, b in directed),
        *map(_vertex, places, names, half_widths),
    ]
    half = max(reach, *(abs(place.real) for place in places)) + max(half_widths) + 2
    half_height = max(0.6 * half, *(abs(place.imag) + _RADIUS + 2 for place in places))
    box = f"{-half:.1f} {-half_height:.1f} {2 * half:.1f} {2 * half_height:.1f}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}" '
        f'font-family="sans-serif" font-size="12" text-anchor="middle">{"".join(shapes)}</svg>'
    )


def draw(graph: NamedGraph, width: int, arrows: Sequence[Sequence[str]] = ()) -> None:
    description = f"A graph on {len(graph.names)} vertices"
    st.image(to_svg(graph, arrows), width=width, alt=description)


def skeleton_card(graph6: str, n: int, code: int, title: str, width: int = 170) -> None:
    with st.container(width=width + 20, gap="xsmall", horizontal_alignment="center"):
        draw(to_graph(graph6, "graph6"), width)
        st.page_link(
            "screens/skeleton.py", label=title, query_params={"n": str(n), "code": str(code)}
        )
