"""Graphs with long names or many vertices, as DOT for the Graphviz that Streamlit ships."""

import textwrap
from collections.abc import Sequence

from mec.catalog.browsing.files import cell_text
from mec.catalog.graph_tools.drawing.placement import place_vertices
from mec.catalog.graph_tools.drawing.shapes import is_cycle
from mec.catalog.graph_tools.drawing.svg import VERTEX_COLOUR, Faint, Marks, pen
from mec.catalog.graph_tools.readers.graph import NamedGraph, Pair
from mec.catalog.output.figures import GREY, ORANGE

_LETTERS_PER_LINE = 22
_LONGEST_NAME = 200
_MOST_EDGES_TO_BEND = 150
_ENDS = {"tail": "none", "arrow": "normal", "circle": "odot"}
# Do not add outputorder=edgesfirst: with it, the browser fails to redraw a graph that has changed.
_STYLE = f"""bgcolor=transparent; pad=0.05; nodesep=0.12; ranksep=0.3;
node [shape=box, style="rounded,filled", color="{VERTEX_COLOUR}", fontcolor=white,
    fontname=Helvetica, fontsize=9.5, margin="0.06,0.03", width=0.26, height=0.26];
edge [dir=both, arrowsize=0.7, len=0.8];"""


def _label(name: str) -> str:
    """A name as a quoted label, escaped so that Graphviz reads no command or entity in it."""
    text = cell_text(name)
    if len(text) > _LONGEST_NAME:
        text = f"{text[: _LONGEST_NAME // 2]}…{text[-_LONGEST_NAME // 2 :]}"
    lines = textwrap.wrap(text, _LETTERS_PER_LINE)
    escaped = (x.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for x in lines)
    return '"' + "\\n".join(escaped) + '"'


def _pinned(graph: NamedGraph) -> list[str]:
    """Pin a cycle's vertices to a regular polygon, with sides long enough for the names."""
    side = 0.55 + 0.07 * min(max(map(len, graph.names)), _LETTERS_PER_LINE)
    places = place_vertices(graph)
    [a, b, *_] = graph.edges[0]
    inches = side / abs(places[a] - places[b])
    return [
        f'{v} [pos="{inches * p.real:.3f},{-inches * p.imag:.3f}!"];' for v, p in places.items()
    ]


def _layout(graph: NamedGraph) -> list[str]:
    if graph.directed:
        return ["layout=dot;"]
    if is_cycle(graph) and len(graph.names) <= 12:
        return ["layout=neato;", *_pinned(graph)]
    bends = "true" if len(graph.edges) <= _MOST_EDGES_TO_BEND else "false"
    return [f'layout=neato; overlap=false; sep="+6"; splines={bends};']


def to_dot(
    graph: NamedGraph,
    arrows: Sequence[Pair] | None,
    marked: Marks,
    faint: Faint,
) -> str:
    """The graph in DOT, with `arrows` in place of its own if they are given.

    Edges keep the order that was read, so every class on a graph has the same layout.
    """
    heads = set(arrows or ())
    statements = [_STYLE, *_layout(graph)]
    statements += [f"{vertex} [label={_label(name)}];" for vertex, name in enumerate(graph.names)]
    for a, b, at_a, at_b in graph.edges:
        if arrows is not None:
            at_a = "arrow" if (b, a) in heads else "tail"
            at_b = "arrow" if (a, b) in heads else "tail"
        colour, width = pen((a, b), GREY if at_a == at_b == "tail" else ORANGE, marked, faint)
        ends = f"arrowtail={_ENDS[at_a]}, arrowhead={_ENDS[at_b]}"
        statements.append(f'{a} -> {b} [{ends}, color="{colour}", penwidth={0.7 * width:.1f}];')
    return "\n".join(["digraph {", *statements, "}"])
