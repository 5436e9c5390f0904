"""The text files of Tetrad and causal-learn: a list of nodes, and edges such as 1. X1 --> X2."""

import re

from mec.catalog.readers.graph import GraphBuilder, Line, NamedGraph, at, quoted

_EDGE = re.compile(r"\d+\. (\S.*?) ([<o-]-[>o-]) (\S.*)")
_SECTION = re.compile(r"(?i)(graph [a-z ]+|[a-z ]+ triples[^:]*):")


def _plain(line: Line) -> str:
    return " ".join(line.text.split())


def is_tetrad(lines: list[Line]) -> bool:
    texts = [_plain(line) for line in lines]
    has_sections = any(text.lower() in ("graph nodes:", "graph edges:") for text in texts)
    return has_sections or all(map(_EDGE.match, texts))


def _add_edge(line: Line, declared: list[str], builder: GraphBuilder) -> None:
    if not (edge := _EDGE.match(_plain(line))):
        raise at(line.number, f"{quoted(line.text)} is not an edge. Write it as 1. X1 --> X2.")
    tail, mark, rest = edge.groups()
    # Properties of the edge can follow the second name.
    heads = [name for name in declared if f"{rest} ".startswith(f"{name} ")]
    head = max(heads, key=len, default=rest.split()[0])
    for name in (tail, head):
        if declared and name not in declared:
            raise at(line.number, f"{quoted(name)} is not under Graph Nodes. Add it there.")
    builder.add_edge(tail, head, line.number, is_directed=mark != "---")


def read_tetrad(lines: list[Line]) -> NamedGraph:
    builder = GraphBuilder()
    declared: list[str] = []
    section = "" if any(_SECTION.fullmatch(_plain(line)) for line in lines) else "graph edges"
    for line in lines:
        if heading := _SECTION.fullmatch(_plain(line)):
            section = heading[1].lower()
        elif section == "graph nodes":
            names = (name.strip() for name in re.split("[;,]", _plain(line)))
            observed_or_latent = [re.sub(r"^\((.+)\)$", r"\1", name) for name in names if name]
            builder.add_vertices(observed_or_latent, line.number)
            declared += observed_or_latent
        elif section == "graph edges" or _EDGE.match(_plain(line)):
            _add_edge(line, declared, builder)
    return builder.build()
