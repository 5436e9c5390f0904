"""graph6 and sparse6. networkx decodes them, but accepts invalid text, so it is checked first."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import comb

import networkx as nx

from mec.catalog.readers.graph import GraphBuilder, Line, NamedGraph, at, check_vertex_count, quoted
from mec.enumerator.graphs.plain import Adjacency

_OFFSET = 63
_HEADER = re.compile(">>(graph6|sparse6)<<")
_COLUMN_TITLE = re.compile(r"(?i)(graph6|g6|sparse6|s6|graphs?|skeletons?)")


def to_graph6(adjacency: Adjacency) -> str:
    """networkx's writer would take a quarter of the time of `mec skeleton` on a long list."""
    n = len(adjacency)
    bits = f"{n:06b}" if n < _OFFSET else f"111111{n:018b}"
    bits += "".join("01"[adjacency[b] >> a & 1] for b in range(n) for a in range(b))
    sixes = (bits[start : start + 6].ljust(6, "0") for start in range(0, len(bits), 6))
    return "".join(chr(_OFFSET + int(six, 2)) for six in sixes)


def token_of(line: Line) -> str:
    """The line without the header, and the quotes and empty cells that a spreadsheet adds."""
    return _HEADER.sub("", line.text.strip().rstrip(",;").strip("\"'"), count=1)


def _vertex_count(body: str) -> tuple[int, int]:
    """The count, and the number of characters that hold it."""
    if not body.startswith("~"):
        return ord(body[0]) - _OFFSET, 1
    start, stop = (2, 8) if body.startswith("~~") else (1, 4)
    count = 0
    for character in body[start:stop]:
        count = count << 6 | ord(character) - _OFFSET
    return count, stop


def _fault(token: str) -> str | None:
    body = token.removeprefix(":")
    if stray := re.search("[^?-~]", body):
        return f"it contains {stray[0]!r}, and only the characters from ? to ~ are allowed"
    if not body or len(body) < _vertex_count(body)[1]:
        return "it ends too soon"
    if token.startswith(":"):
        return None
    n, start = _vertex_count(body)
    length = start + (comb(n, 2) + 5) // 6
    if len(body) != length:
        return f"{n} vertices take {length} characters, and it has {len(body)}"
    padding = (ord(body[-1]) - _OFFSET) % (1 << -comb(n, 2) % 6)
    return "its unused last bits are not zero" if padding else None


def is_graph6(line: Line) -> bool:
    return _fault(token_of(line)) is None


def is_title(line: Line) -> bool:
    """Whether a first line is plainly no attempt at graph6, and no edge either."""
    token = token_of(line)
    return bool(_COLUMN_TITLE.fullmatch(token) or re.match(r"\w[\w:,.]+ +\w+[:,.]? +\w", token))


def _decode(line: Line) -> NamedGraph:
    token = token_of(line)
    is_sparse = token.startswith(":")
    if fault := _fault(token):
        raise at(
            line.number,
            f"{quoted(token)} is not valid {'sparse6' if is_sparse else 'graph6'}: {fault}. "
            "Correct it, or name another format with --input-format.",
        )
    n = _vertex_count(token.removeprefix(":"))[0]
    check_vertex_count(n, line.number)
    graph = (nx.from_sparse6_bytes if is_sparse else nx.from_graph6_bytes)(token.encode())
    builder = GraphBuilder()
    builder.add_vertices(map(str, range(n)))
    for a, b in graph.edges():
        builder.add_edge(str(a), str(b), line.number)
    if graph.is_multigraph():
        builder.note("Repeated edges were counted once.")
    return builder.build()


def read_graph6(lines: Iterable[Line]) -> Iterator[NamedGraph]:
    notes: tuple[str, ...] = ()
    for index, line in enumerate(lines):
        if index == 0 and is_title(line):
            notes = (f"Line {line.number} was skipped as a title.",)
        elif token_of(line):
            graph = _decode(line)
            yield replace(graph, notes=notes + graph.notes, line=line.number)
