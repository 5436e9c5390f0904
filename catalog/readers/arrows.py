"""Edges that are written with a mark between the names: a -> b, a -- b or a-b."""

import re

from mec.catalog.readers.cells import masked, plain_name, unquoted
from mec.catalog.readers.graph import GraphBuilder, Line, NamedGraph, at, quoted

_DASHES = "\u2013\u2014"
# An o is an end mark only where it stands apart from the names.
MARK = re.compile(
    rf"(?<=\s)(?:o-+[>o-]?|[<-]-*o|[-{_DASHES}])(?=\s)|<-+>?|-+>|--+|[\u2190\u2192\u2194]"
)
HYPHEN = re.compile(rf"(?<=[^\s,;])[-{_DASHES}](?=[^\s,;])")


def _pieces(text: str, separator: re.Pattern[str]) -> list[str]:
    """Alternately what lies between separators and the separators. Quotes protect."""
    cuts = [place for found in separator.finditer(masked(text)) for place in found.span()]
    return [text[start:stop] for start, stop in zip([0, *cuts], [*cuts, len(text)], strict=True)]


def _items(text: str) -> list[str]:
    """A line can list several edges, apart by commas, semicolons or, if they are tight, spaces."""
    items = []
    for item in _pieces(text, re.compile("[,;]"))[::2]:
        words = _pieces(item.strip(), re.compile(r"\s+"))[::2]
        are_edges = all(
            not MARK.fullmatch(word) and re.search(rf"[^-<>][-<>{_DASHES}]+[^-<>]", masked(word))
            for word in words
        )
        items += words if are_edges else [item.strip()]
    return [item for item in items if item]


def add_marked_edges(line: Line, builder: GraphBuilder) -> None:
    for item in _items(re.sub(r"^\s*\d+\.\s+", "", line.text)):
        has_marks = MARK.search(masked(item))
        pieces = _pieces(item, MARK if has_marks else HYPHEN)
        names = [plain_name(unquoted(piece)) for piece in pieces[::2]]
        if not all(names):
            raise at(line.number, f"An edge in {quoted(item)} lacks a vertex. Name both ends.")
        if len(names) > 2 and not has_marks:
            raise at(
                line.number,
                f"{quoted(item)} is ambiguous: a hyphen may join two vertices or be part of a "
                "name. Write edges as a -- b, or use --input-format edges if it is one name.",
            )
        if any(re.search(r"\s(\[.*=|\{)|\t", masked(piece.strip())) for piece in pieces[::2]):
            raise at(line.number, f"{quoted(item)} has more than names and marks. Remove the rest.")
        builder.add_vertex(names[0], line.number)
        for a, mark, b in zip(names, pieces[1::2], names[1:], strict=False):
            a, b = (b, a) if mark[0] in "<\u2190" else (a, b)
            builder.add_edge(a, b, line.number, is_directed=bool(mark.strip("-" + _DASHES)))


def read_arrows(lines: list[Line]) -> NamedGraph:
    builder = GraphBuilder()
    for line in lines:
        add_marked_edges(line, builder)
    return builder.build()
