"""nauty's graph6, sparse6 and digraph6, one graph a line."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import comb, isqrt

from mec.catalog.errors import option
from mec.catalog.graph_tools.readers.builder import GraphBuilder, check_edge_count
from mec.catalog.graph_tools.readers.graph import Line, NamedGraph, quoted, refusal
from mec.catalog.graph_tools.readers.marks import DIRECTED
from mec.enumerator.graphs.plain import Adjacency

KNOWN_NAMES = "The known names are of the forms K5, K(3,3), C8, P10, Petersen and Asia."
_OFFSET = 63
_HEADER = re.compile(">>(graph6|sparse6|digraph6)<<")
_KINDS = {":": "sparse6", "&": "digraph6"}
_CHARACTERS = {f"{six:06b}": chr(_OFFSET + six) for six in range(64)}
_SIXES = bytes((code - _OFFSET) % 64 for code in range(256))  # The bits of each character.
_ONES = [[place for place, bit in enumerate(bits) if bit == "1"] for bits in _CHARACTERS]
_COLUMN_TITLE = re.compile(r"(?i)(graph6|g6|sparse6|s6|graphs?|skeletons?)")


def to_graph6(adjacency: Adjacency) -> str:
    """Return a graph's graph6 string. networkx's writer is too slow for long lists of graphs."""
    n = len(adjacency)
    bits = f"{n:06b}" if n < _OFFSET else f"111111{n:018b}"
    bits += "".join(f"{adjacency[b] & (1 << b) - 1:0{b}b}"[::-1] for b in range(1, n))
    bits += "0" * (-len(bits) % 6)
    return "".join([_CHARACTERS[bits[start : start + 6]] for start in range(0, len(bits), 6)])


def token_of(line: Line) -> str:
    """Return the line without the header, and without a spreadsheet's quotes and empty cells."""
    return _HEADER.sub("", line.text.strip().rstrip(",;").strip("\"'"), count=1)


def _vertex_count(body: str) -> tuple[int, int]:
    """Return the number of vertices, and the number of characters that hold it."""
    if not body.startswith("~"):
        return ord(body[0]) - _OFFSET, 1
    start, stop = (2, 8) if body.startswith("~~") else (1, 4)
    count = 0
    for character in body[start:stop]:
        count = count << 6 | ord(character) - _OFFSET
    return count, stop


def _kind_and_body(token: str) -> tuple[str, str]:
    return (_KINDS[token[0]], token[1:]) if token[:1] in _KINDS else ("graph6", token)


def _fault(token: str) -> str | None:
    """Say why a string is not graph6, sparse6 or digraph6, or return None if it is."""
    kind, body = _kind_and_body(token)
    if stray := re.search("[^?-~]", body):
        return f"it contains {stray[0]!r}, and only the characters from ? to ~ are allowed"
    if not body or len(body) < _vertex_count(body)[1]:
        return "it ends too soon"
    if kind == "sparse6":
        return None
    n, start = _vertex_count(body)
    bits = comb(n, 2) if kind == "graph6" else n * n
    length = start + (bits + 5) // 6
    if len(body) != length:
        return f"{n} vertices take {length} characters, and it has {len(body)}"
    padding = (ord(body[-1]) - _OFFSET) % (1 << -bits % 6)
    return "its unused last bits are not zero" if padding else None


def is_graph6(line: Line) -> bool:
    return _fault(token_of(line)) is None


def is_title(line: Line) -> bool:
    """Tell whether a first line is plainly no attempt at graph6, and no edge either."""
    token = token_of(line)
    return bool(_COLUMN_TITLE.fullmatch(token) or re.match(r"\w[\w:,.]+ +\w+[:,.]? +\w", token))


def _add_sparse_edges(data: bytes, n: int, line: int, builder: GraphBuilder) -> None:
    """Add the edges of sparse6, whose data is a list of records: one bit, and a vertex x.

    The bit steps to the next vertex v. Then x is a neighbour of v, or if it is larger the new v.
    """
    import numpy as np

    width = 1 + max(1, (n - 1).bit_length())
    step, v, listed = width * 2**14, 0, 0  # A piece holds whole records.
    pairs: set[int] = set()
    for start in range(0, len(data), step):
        sixes = np.frombuffer(data[start : start + step], np.uint8)
        bits = np.unpackbits(sixes[:, None], axis=1)[:, 2:].ravel()
        records = bits[: len(bits) - len(bits) % width].reshape(-1, width).astype(np.int64)
        steps, x = records[:, 0].cumsum(), records[:, 1:] @ (1 << np.arange(width - 1)[::-1])
        jumps = np.maximum.accumulate(np.append(v, x - steps))
        current = jumps[:-1] + steps
        is_edge = (x <= current) & (current < n)  # What lies past the last vertex is padding.
        pairs.update((x * n + current)[is_edge].tolist())
        check_edge_count(len(pairs), line)
        listed += int(is_edge.sum())
        v = int(jumps[-1] + records[:, 0].sum())
    for pair in sorted(pairs):
        builder.add_edge(str(pair // n), str(pair % n), line)
    if listed > len(pairs):
        builder.note("Repeated edges were counted once.")


def _add_dense_edges(sixes: bytes, n: int, line: int, builder: GraphBuilder) -> None:
    """Add the edges from a bit for each entry of a matrix.

    digraph6 has the whole matrix by rows, and graph6 the upper triangle by columns.
    """
    check_edge_count(int.from_bytes(sixes).bit_count(), line)
    for found in re.finditer(b"[^\\0]", sixes):
        for bit in _ONES[found[0][0]]:
            place = 6 * found.start() + bit
            if builder.format == "digraph6":
                builder.add_edge(str(place // n), str(place % n), line, DIRECTED)
            else:
                column = (1 + isqrt(1 + 8 * place)) // 2
                builder.add_edge(str(place - comb(column, 2)), str(column), line)


def _decode(line: Line, title: Line | None) -> NamedGraph:
    token = token_of(line)
    kind, body = _kind_and_body(token)
    if fault := _fault(token):
        raise refusal(
            line.number,
            f"{quoted(token)} is not valid {kind}: {fault}. Correct it, or name another format "
            f"with {option('input-format')}. {KNOWN_NAMES if line.number == 1 else ''}".strip(),
        )
    n, start = _vertex_count(body)
    builder = GraphBuilder(kind)
    if title:
        builder.skip_title(*title)
    builder.add_numbered_vertices(range(n), line.number)
    add_edges = _add_sparse_edges if kind == "sparse6" else _add_dense_edges
    add_edges(body[start:].encode().translate(_SIXES), n, line.number, builder)
    return builder.build()


def read_graph6(lines: Iterable[Line]) -> Iterator[NamedGraph]:
    """Yield the graph of each line as it comes, so that a stream can be of any length."""
    title = None
    for index, line in enumerate(lines):
        if index == 0 and is_title(line):
            title = line
        elif token_of(line):
            yield replace(_decode(line, title), line=line.number)
