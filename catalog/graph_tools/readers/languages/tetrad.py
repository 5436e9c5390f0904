"""The text files of Tetrad and causal-learn: a list of nodes, and edges such as 1. X1 --> X2."""

import re
from collections.abc import Iterable, Iterator

from mec.catalog.graph_tools.readers.builder import (
    MAX_EDGES,
    GraphBuilder,
    check_edge_count,
    check_vertex_count,
)
from mec.catalog.graph_tools.readers.graph import Line, NamedGraph, quoted, refusal
from mec.catalog.graph_tools.readers.marks import EDGE, PROPERTIES, marks_of
from mec.catalog.graph_tools.readers.names import unquoted
from mec.catalog.graph_tools.readers.text import content, head_of, lines_of

_ENDING = re.compile(PROPERTIES + "$")
_SYMBOL = re.compile(" ([<o-]-[>o-]) ")
_NUMBER = re.compile(r"^\d++\. ")
_PLAIN_EDGE = re.compile(rf"\d++\. [\w.]++{_SYMBOL.pattern}[\w.]++{PROPERTIES}")
_SECTION = re.compile(r"(?i)(graph [a-z ]{1,40}|[a-z ]{1,40} triples[^:]{0,200}):")
_NEXT_GRAPH = re.compile(r"(?i)\n(?=[ \t]*+graph nodes:)")
_PHRASE = re.compile(r'"[^"]*+"(?= ?[;,]|$)|[^;, ][^;,]*+')
_WORD = re.compile(r'"[^"]*+"(?![^ ])|[^ ]++')
_MOST_UNKNOWN_WORDS = 10


def _plain(line: Line) -> Line:
    return Line(line.number, re.sub(r"\s\s++|[^\S ]", " ", line.text).strip())


def add_tetrad_edge(line: Line, is_declared: bool, builder: GraphBuilder) -> None:
    """Add an edge such as `1. a --> b dd`. If `is_declared`, its ends must be vertices already."""
    tail, *rest = _SYMBOL.split(_NUMBER.sub("", line.text), maxsplit=1)
    symbol, head = rest or ("", "")
    if unquoted(head) not in builder:
        head = _ENDING.sub("", head, count=1)
    if not head or _SYMBOL.search(head):
        raise refusal(line.number, f"{quoted(line.text)} is not an edge. Write it as 1. X1 --> X2.")
    # With the names known, whatever follows the second one is a property of the edge.
    for _ in range(_MOST_UNKNOWN_WORDS * is_declared):
        if unquoted(head) in builder or " " not in head:
            break
        head, _, word = head.rpartition(" ")
        builder.ignore_attributes({"property": word})
    add_edge = builder.add_declared_edge if is_declared else builder.add_edge
    add_edge(unquoted(tail), unquoted(head), line.number, marks_of(symbol))


def _add_nodes(lines: list[Line], edges: list[Line], builder: GraphBuilder) -> None:
    """Add the vertices. Old versions put spaces between them, and a latent one is in brackets."""
    has_separators = any(re.search("[;,]", line.text) for line in lines)
    ends = {end for edge in edges for end in _SYMBOL.split(_NUMBER.sub("", edge.text))}
    latent = []
    for line in lines:
        pattern = _PHRASE if has_separators or line.text in ends else _WORD
        for found in pattern.finditer(line.text):
            in_brackets = re.fullmatch(r"\((.+)\) ?", found[0])
            name = unquoted(in_brackets[1] if in_brackets else found[0])
            latent += [name] if in_brackets else []
            builder.add_vertices([name], line.number)
    builder.warn_of_latent(latent)


def _read_graph(lines: Iterable[Line], section: str) -> NamedGraph:
    builder, separators = GraphBuilder("tetrad"), 0
    nodes: list[Line] = []
    edges: list[Line] = []
    for line in map(_plain, lines):
        if heading := _SECTION.match(line.text):
            section = heading[1].lower()
            line = Line(line.number, line.text[heading.end() :].strip())
        if not line.text:
            continue
        if section == "graph nodes":
            nodes.append(line)
            separators += line.text.count(";") + line.text.count(",")
            check_vertex_count(max(len(nodes), separators), line.number)
        elif section == "graph edges" or (_NUMBER.match(line.text) and _SYMBOL.search(line.text)):
            if nodes:
                edges.append(line)
            else:
                add_tetrad_edge(line, False, builder)
        elif EDGE.search(line.text):
            builder.skip_title(*line)
    _add_nodes(nodes, edges, builder)
    for line in edges:
        add_tetrad_edge(line, True, builder)
    return builder.build()


def is_tetrad(text: str) -> bool:
    """Tell whether the text has Tetrad's headings, or nothing but its numbered edges."""
    texts = [_plain(line).text for line in head_of(text)]
    has_sections = any(each.lower().startswith(("graph nodes:", "graph edges:")) for each in texts)
    return has_sections or (bool(texts) and all(map(_PLAIN_EDGE.fullmatch, texts)))


def read_tetrad(text: str) -> Iterator[NamedGraph]:
    """Yield the graphs of a text. Each heading Graph Nodes after the first begins another."""
    parts = _NEXT_GRAPH.split("\n" + text)
    first_line = 0  # The line that was added above.
    for part in ["\n".join(parts[:2]), *parts[2:]]:
        if part.count("\n") > MAX_EDGES:  # Parsing up to the limit would take many seconds.
            check_edge_count(sum(map(part.count, (" --> ", " --- ", " <-> ", " o-> ", " o-o "))))
        has_sections = any(_SECTION.match(_plain(line).text) for line in head_of(part))
        lines = (Line(first_line + n - 1, each) for n, each in content(lines_of(part)))
        yield _read_graph(lines, "" if has_sections else "graph edges")
        first_line += part.count("\n") + 1
