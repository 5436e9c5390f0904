"""bnlearn's model strings, such as [A][B|A][C|A:B], alone or in the print of a network."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import dropwhile, islice

from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers.builder import GraphBuilder, check_edge_count
from mec.catalog.graph_tools.readers.graph import Line, NamedGraph, quoted, refusal
from mec.catalog.graph_tools.readers.graph6 import is_graph6
from mec.catalog.graph_tools.readers.marks import DIRECTED
from mec.catalog.graph_tools.readers.names import unquoted
from mec.catalog.graph_tools.readers.text import head_of, is_content, lines_of, without_remark

_NAME = r"[^\[\]|\n]++"
_NODE = re.compile(rf"\s*+\[({_NAME})(?:\|({_NAME}))?\]")
_MODEL = re.compile(rf"(?>\[{_NAME}(?:\|{_NAME})?\]){{2,}}+")
_ROWS = re.compile(r"(?>\[[^\[\]|][^\[\]|\s-]*+[\s-][^\[\]|]++\]\s*+)++")
_BAR_OR_PLAIN_NODE = re.compile(r"\||\[[^\[\]\s,;-]++\]")
_FIRST_NODE = re.compile(r"""\[(?!')[^\[\]|,;"]++(\]\s*+(\[|$)|\|)""")
_R_OPENING = re.compile(r'\[1\]\s++(?=")|([\w.]++\s*+(<-|=)\s*+)?model2network\(')
_PROPERTY = re.compile(r"\s*+[a-zA-Z][^:\[]*+:|\s{20}")


def _model_of(line: Line) -> str:
    """Return the line without a remark, and without what R has around a string."""
    if _MODEL.fullmatch(text := line.text.strip()):
        return text
    text = without_remark(line).text.strip()
    text = text[opening.end() :] if (opening := _R_OPENING.match(text)) else text
    return (text[:-1] if text.endswith(('")', "')")) else text).strip("\"'")


def _is_print(text: str) -> bool:
    return any(line.text.strip() == "model:" for line in head_of(text)[:3])


def is_bnlearn(text: str) -> bool:
    """Tell whether the text is a model string, or bnlearn's print of a network."""
    if _is_print(text):
        return True
    first = next(filter(is_content, lines_of(text)), Line(1, ""))
    if is_graph6(first):  # By chance, a string of 64 characters can have the shape of both.
        with suppress(InputError):
            return "|" in first.text and bool(list(read_bnlearn(first.text)))
        return False
    model = _model_of(first)
    if _MODEL.fullmatch(model) and _BAR_OR_PLAIN_NODE.search(model):
        return True
    # With no bar and no plain name, words in brackets are rows, and [a] -> [b] is an edge.
    models = list(map(_model_of, head_of(text))) or [""]
    are_rows = all(map(_ROWS.fullmatch, models))
    is_nested_or_an_edge = re.search(r"^\[\[|->|--", models[0])
    return any(map(_FIRST_NODE.match, models[:2])) and not (are_rows or is_nested_or_an_edge)


def _models(text: str, builder: GraphBuilder) -> Iterator[Line]:
    """Yield the lines that hold the model."""
    lines, head = filter(is_content, lines_of(text)), head_of(text)
    if _is_print(text):
        if "partially directed" in text or "undirected graph" in text:
            raise refusal(None, "This print of a network lacks its edges. Save arcs(network).")
        rest = dropwhile(lambda line: not line.text.strip().startswith("model:"), lines)
        return (line for line in rest if not _PROPERTY.match(line.text))
    if len(head) > 1 and "[" not in head[0].text:
        builder.skip_title(*next(lines))
    return lines


def _nodes(line: Line) -> Iterator[tuple[str, str]]:
    """Yield each vertex of a line, and its parents as they are written."""
    model, place = _model_of(line), 0
    while place < len(model):
        if not (node := _NODE.match(model, place)) or node[1].isspace():
            raise refusal(
                line.number,
                f"{quoted(model[place:])} is not part of a model string. "
                "Write each vertex as [A], or with its parents as [C|A:B].",
            )
        yield unquoted(node[1]), node[2] or ""
        place = node.end()


def _network(builder: GraphBuilder, families: dict[str, Line]) -> NamedGraph:
    for child, (line, parents) in families.items():
        # causaldag puts commas between the parents, which for bnlearn are part of a name.
        separator = ":" if ":" in parents or unquoted(parents) in builder else ","
        for parent in map(unquoted, parents.split(separator) if parents else ()):
            if parent not in builder:
                raise refusal(line, f"The parent {quoted(parent)} has no brackets. Add them.")
            builder.add_edge(parent, child, line, DIRECTED)
    return builder.build()


def read_bnlearn(text: str) -> Iterator[NamedGraph]:
    """Yield the DAGs of a text. A line that has all the vertices again is another DAG."""
    builder, arcs = GraphBuilder("bnlearn"), 0
    families: dict[str, Line] = {}
    for line in _models(text, builder):
        children = islice((child for child, _ in _nodes(line)), len(families) + 1)
        if families and set(children) == families.keys():
            yield _network(builder, families)
            builder, families, arcs = GraphBuilder("bnlearn"), {}, 0
        for child, parents in _nodes(line):
            builder.add_vertices([child], line.number)
            families[child] = Line(line.number, parents)
            arcs += bool(parents) + parents.count(":")
            check_edge_count(arcs, line.number)
    yield _network(builder, families)
