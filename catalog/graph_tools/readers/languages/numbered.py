"""Formats that give the number of vertices first: DIMACS, Pajek, Matrix Market and showg."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from mec.catalog.graph_tools.readers.builder import (
    MAX_EDGES,
    MAX_VERTICES,
    GraphBuilder,
    check_edge_count,
    check_vertex_count,
)
from mec.catalog.graph_tools.readers.entries import Entry, add_entries
from mec.catalog.graph_tools.readers.graph import Line, NamedGraph, quoted, refusal
from mec.catalog.graph_tools.readers.marks import DIRECTED, UNDIRECTED
from mec.catalog.graph_tools.readers.text import content, head_of, lines_of

_COUNT = r"([0-9]{1,9})"
_DIMACS_START = rf"p (?:edges?|col|tw|td|sp) {_COUNT} {_COUNT}"
_SHOWG_START = re.compile(rf"(?m)^Graph [0-9]+, order {_COUNT}\.")
_PAJEK_VERTEX = r"""(\d++)(?: (?:'([^']++)'(?!\S)|("[^"]*+"|\S++)).*)?"""
_LENGTH_OF_OPENING = 100_000
is_matrix_market = re.compile(r"(?i)\s*+%%MatrixMarket").match


def _matched(pattern: str, line: Line, kind: str) -> re.Match[str]:
    """Match a whole line, or refuse it. A space in the pattern stands for any white space."""
    if not (match := re.fullmatch(pattern.replace(" ", r"\s++"), line.text.strip())):
        raise refusal(line.number, f"{quoted(line.text)} is not valid {kind} here. Correct it.")
    return match


def _check_total(line: Line, found: int, stated: int) -> None:
    if found != stated:
        raise refusal(line.number, f"This announces {stated} entries, not {found}. Correct it.")


def _count(pattern: str, text: str) -> int:
    """Count the matches, up to as many as are surely past the limit on edges."""
    return sum(1 for _ in islice(re.finditer(pattern, text), 2 * MAX_EDGES + 2))


def _check_pair_count(text: str, edge: str) -> None:
    """Refuse a text with too many edges in a second, where parsing up to the limit takes many.

    `edge` matches the line of an edge, with a group for each end. A repeated pair counts once.
    """
    if text.count("\n") < MAX_EDGES:
        return
    import polars as pl

    lines = pl.Series([text.encode(errors="replace").decode()]).str.split("\n").explode()
    a, b = (pl.first().str.extract(edge, end).cast(pl.Int32, strict=False) for end in (1, 2))
    ends = lines.to_frame().select(a=a, b=b).drop_nulls().cast(pl.Int64)
    pairs = ends.select(pl.min_horizontal("a", "b") * 2**32 + pl.max_horizontal("a", "b"))
    check_edge_count(pairs.to_series().sort().n_unique() - 1)  # One can be a line of sizes.


def is_dimacs(text: str) -> bool:
    """Tell whether a line such as `p edge 5 6` comes early, after any comments."""
    lines = text[:_LENGTH_OF_OPENING].split("\n")
    return any(re.fullmatch(_DIMACS_START, " ".join(line.split())) for line in lines)


def read_dimacs(text: str) -> Iterator[NamedGraph]:
    """Yield the graph of `p edge n m` and m lines such as `e 1 2`, or `a 1 2` for an arrow."""
    lines = (line for line in content(lines_of(text)) if line.text.split(maxsplit=1)[0] != "c")
    first, found = next(lines, Line(1, "")), 0
    n, m = _matched(_DIMACS_START, first, "DIMACS").groups()
    builder = GraphBuilder("dimacs")
    builder.add_numbered_vertices(range(1, int(n) + 1), first.number)
    _check_pair_count(text, r"^\s*(?:[ea]\s+)?([0-9]+)\s+([0-9]+)")
    for line in lines:
        edge = _matched(r"(?:([ea]) )?(\d++) (\d++)(?: ([-\d.]++))?", line, "DIMACS")
        kind, a, b, weight = edge.groups()
        builder.add_declared_edge(a, b, line.number, DIRECTED if kind == "a" else UNDIRECTED)
        builder.ignore_attributes({"weight": weight})
        found += 1
    if int(m) not in (2 * found, found / 2):  # Some files count or list each edge twice.
        _check_total(first, found, int(m))
    yield builder.build()


def is_pajek(text: str) -> bool:
    return any(re.match(r"(?i)\s*\*(vertices|network)\b", each) for _, each in head_of(text)[:1])


def read_pajek(text: str) -> Iterator[NamedGraph]:
    """Yield the graph of *Vertices with their labels, and of *Arcs, *Edges and their lists."""
    lines = (line for line in content(lines_of(text)) if not re.match(r"(?i)\*network", line.text))
    first = next(lines, Line(1, ""))
    n = int(_matched(rf"(?i)\*vertices {_COUNT}( \d+)?", first, "Pajek")[1])
    check_vertex_count(n, first.number)
    _check_pair_count(text, r"^\s*([0-9]+)\s+([0-9]+)")
    if lists := re.search(r"(?i)\*(arcs|edges)list[^*]*+", text):  # Each number but the first.
        check_edge_count(_count(r"\d[ \t]++(?=\d)", lists[0]))
    names, builder, section = {str(i): str(i) for i in range(1, n + 1)}, GraphBuilder("pajek"), ""

    def name_of(number: str, line: Line) -> str:
        if number not in names:
            raise refusal(line.number, f"The vertices are numbered from 1 to {n}. Correct this.")
        return names[number]

    for line in chain(lines, [Line(0, "*edges")]):  # The vertices end at a heading, so add one.
        if line.text.lstrip().startswith("*"):
            builder.add_vertices(() if section else names.values())
            section = _matched(r"(?i)\*((?:arcs|edges)(?:list)?)( .*)?", line, "Pajek")[1].lower()
        elif not section:
            number, in_single_quotes, label = _matched(_PAJEK_VERTEX, line, "Pajek").groups()
            name_of(number, line)
            names[number] = in_single_quotes or (label or number).strip('"')
        else:
            if section.endswith("list"):
                numbers = line.text.split(maxsplit=MAX_VERTICES)
            else:
                *numbers, weight = _matched(r"(\d++) (\d++)(?: (\S++).*)?", line, "Pajek").groups()
                builder.ignore_attributes({"weight": weight})
            tail, *heads = (name_of(number, line) for number in numbers)
            marks = DIRECTED if "arcs" in section else UNDIRECTED
            for head in heads:
                builder.add_edge(tail, head, line.number, marks)
    yield builder.build()


def read_matrix_market(text: str, convention: str = "auto") -> Iterator[NamedGraph]:
    """Yield the graph of a square matrix, whose entries mean what `convention` says."""
    kind, lines = "Matrix Market", content(lines_of(text))
    banner = next((line for line in lines_of(text) if line.text.strip()), Line(1, ""))
    symmetries = "general|symmetric|skew-symmetric|hermitian"
    pattern = rf"(?i)%%MatrixMarket matrix (coordinate|array) (?!complex)\S++ ({symmetries})"
    layout, symmetry = map(str.lower, _matched(pattern, banner, kind).groups())
    sizes = next(lines, banner)
    size, total = _matched(rf"{_COUNT} \1(?: {_COUNT})?", sizes, f"square {kind}").groups()
    n, stated = int(size), int(total or 0)
    builder = GraphBuilder("matrix-market")
    builder.add_numbered_vertices(range(1, n + 1), sizes.number)
    _check_pair_count(text, r"^\s*([0-9]+)\s+([0-9]+)(?:\s*$|\s+[-+.0]*[1-9])")
    # An array is listed by columns. With a symmetry, each column starts at or below the diagonal.
    is_general, is_skew = symmetry == "general", symmetry == "skew-symmetric"
    first_rows = [0 if is_general else column + is_skew for column in range(n)]
    places = ((a, b) for b, first_row in enumerate(first_rows) for a in range(first_row, n))
    if layout == "array":
        stated = n * n - sum(first_rows)
        if not is_general:  # Each entry that is not 0 is an edge.
            check_edge_count(_count(r"\n[-+.0]*+[1-9]", text) - 1)
    entries, found = {}, 0
    for line in lines:
        if layout == "array":
            (a, b), cell = next(places, (0, 0)), line.text
        else:
            row, column, cell = _matched(rf"{_COUNT} {_COUNT}(?: (\S++))?", line, kind).groups("1")
            a, b = int(row) - 1, int(column) - 1
        is_number = re.fullmatch(r"\s*+[-+]?(\d++\.?\d*+|\.\d++)([eE][-+]?\d++)?\s*+", cell)
        if not (is_number and 0 <= a < n and 0 <= b < n):
            raise refusal(line.number, f"{quoted(line.text)} is no entry of the matrix. Fix it.")
        if value := float(cell):
            entries[a, b] = Entry(value, line.number)
            if not is_general:
                entries[b, a] = Entry(-value if is_skew else value, line.number)
            check_edge_count(len(entries) // 2, line.number)
        found += 1
    _check_total(sizes, found, stated)
    convention = "auto" if convention == "matrix-market" else convention
    add_entries(entries, convention, builder)
    yield builder.build()


def _showg_lists(title: Line, body: str, n: int) -> dict[str, list[str]]:
    """Return each vertex's neighbours, from showg's lists or its matrix."""
    if ":" in body:  # A long list goes on in the next line, up to its semicolon.
        check_edge_count(_count(r"\d\s++(?=\d)", body) // 2, title.number)
        texts = [Line(title.number, text) for text in body.split(";", n) if text.strip()]
        matches = [_matched(r"(\d++)\s*+:([\d\s]*+)", text, "output of showg") for text in texts]
        return {match[1]: match[2].split() for match in matches}
    check_edge_count(body.count("1") // 2, title.number)
    rows = [row.replace(" ", "") for row in body.strip().split("\n", n)]
    for row in rows:
        _matched(f"[01]{{{n}}}", Line(title.number, row), "output of showg")
    return {
        str(a): [str(one.start()) for one in re.finditer("1", row)] for a, row in enumerate(rows)
    }


def _read_showg_graph(title: Line, body: str) -> NamedGraph:
    n = int(_matched(_SHOWG_START.pattern, title, "output of showg")[1])
    check_vertex_count(n, title.number)
    builder = GraphBuilder("showg")
    if counts := re.match(rf"\s*+{n} ++{_COUNT} *+(\n|$)", body):  # The edge list of showg -e.
        check_edge_count(int(counts[1]), title.number)
        ends = body[counts.end() :].split(maxsplit=2 * int(counts[1]))
        _check_total(title, len(ends), 2 * int(counts[1]))
        builder.add_numbered_vertices(range(n))
        pairs = list(zip(ends[::2], ends[1::2], strict=True))
        is_undirected = all((len(a), a) < (len(b), b) for a, b in pairs)
    else:
        lists = _showg_lists(title, body, n)
        _check_total(title, len(lists), n)
        builder.add_vertices(lists)
        pairs = [(a, b) for a, neighbours in lists.items() for b in neighbours]
        is_undirected = set(pairs) == {(b, a) for a, b in pairs}
    for a, b in pairs:
        builder.add_declared_edge(a, b, title.number, UNDIRECTED if is_undirected else DIRECTED)
    return replace(builder.build(), line=title.number)


def is_showg(text: str) -> bool:
    return any(_SHOWG_START.match(line.text) for line in head_of(text)[:1])


def read_showg(text: str) -> Iterator[NamedGraph]:
    """Yield the graphs that nauty's showg prints, as lists, edges or matrices."""
    lines = content(lines_of(text))
    title = next(lines, Line(1, ""))
    body: list[str] = []
    for line in lines:
        if _SHOWG_START.match(line.text):
            yield _read_showg_graph(title, "\n".join(body))
            title, body = line, []
        else:
            body.append(line.text)
    yield _read_showg_graph(title, "\n".join(body))
