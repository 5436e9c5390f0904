"""bnlearn's model strings, such as [A][B|A][C|A:B]."""

import re

from mec.catalog.readers.graph import GraphBuilder, Line, NamedGraph, at, quoted

_NODE = re.compile(r"\s*\[([^\[\]|]+)(?:\|([^\[\]|]+))?\]")


def model_of(line: Line) -> str:
    """Without what R prints around a string."""
    return re.sub(r'^\[1\]\s+(?=")', "", line.text.strip()).strip("\"'")


def read_bnlearn(lines: list[Line]) -> NamedGraph:
    builder, arcs = GraphBuilder(), []
    for line in lines:
        model, place = model_of(line), 0
        if line is lines[0] and "[" not in model and len(lines) > 1:
            builder.note(f"Line {line.number} was skipped as a title.")
            continue
        while place < len(model):
            node = _NODE.match(model, place)
            names = [node[1], *(node[2].split(":") if node[2] else [])] if node else [""]
            child, *parents = names = [name.strip() for name in names]
            if not node or not all(names):
                raise at(
                    line.number,
                    f"{quoted(model[place:])} is not part of a model string. "
                    "Write each vertex as [A], or with its parents as [C|A:B].",
                )
            builder.add_vertices([child], line.number)
            arcs += [(parent, child, line.number) for parent in parents]
            place = node.end()
    declared = {node[1].strip() for line in lines for node in _NODE.finditer(model_of(line))}
    for parent, child, number in arcs:
        if parent not in declared:
            raise at(number, f"The parent {quoted(parent)} has no brackets of its own. Add them.")
        builder.add_edge(parent, child, number, is_directed=True)
    return builder.build()
