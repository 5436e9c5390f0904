"""Edges under a line that counts them, and edges as two long rows."""

from dataclasses import replace
from typing import NamedTuple

from mec.catalog.readers.graph import NamedGraph, at, check_vertex_count
from mec.catalog.readers.tables.cells import Row, Sheet, integers_in, is_unbroken, plain_name
from mec.catalog.readers.tables.edges import read_edges


class Counts(NamedTuple):
    """A count line that agrees with the edges under it."""

    vertices: list[str]
    body: list[Row]
    could_be_data: bool


def _vertices(n: int, names: list[str]) -> list[str] | None:
    """All n of them. Only numbers tell the names of those that are in no edge."""
    numbers = integers_in(names)
    if numbers is not None and (first := min([1, *numbers])) + n > max(numbers, default=0):
        check_vertex_count(n)
        return list(map(str, range(first, first + n)))
    return names if len(names) == n else None


def counts_in(rows: list[Row]) -> Counts | None:
    """`n m`, `n`, or the two on a line each."""
    height = 2 if [len(row.filled) for row in rows[:2]] == [1, 1] else 1
    counts = integers_in(cell for row in rows[:height] for cell in row.filled)
    body = rows[height:]
    if not counts or len(counts) > 2 or not counts[0]:
        return None
    if counts[1:] and sum(len(row.filled) for row in body) == 2 * counts[1] > 2 * len(body):
        cells = [(row.number, cell) for row in body for cell in row.filled]  # Several pairs a line.
        body = [
            Row(number, [a, b]) for (number, a), (_, b) in zip(cells[::2], cells[1::2], strict=True)
        ]
    pairs = [[plain_name(cell) for cell in row.filled[:2]] for row in body]
    if any(len(pair) < 2 for pair in pairs) or not (pairs or counts[1:]):
        return None
    if counts[1:] and counts[1] not in (len(pairs), len(set(map(frozenset, pairs)))):
        return None
    names = list(dict.fromkeys(name for pair in pairs for name in pair))
    if not (vertices := _vertices(counts[0], names)):
        return None
    if height == len(counts):  # A lone number can also be a vertex, or count the edges.
        is_doubtful = len(counts) == 1 and counts[0] == len(pairs) and len(vertices) > len(names)
        return Counts(vertices, body, is_doubtful or (height == 2 and not pairs))
    as_edge = list(map(str, counts))
    is_new = counts[0] != counts[1] and as_edge not in pairs and len(rows) == len(body) + 1
    is_like_the_rest = all(len(row.filled) == 2 for row in body) and (
        not pairs
        or is_unbroken(names + as_edge)
        or (len(names) < len(vertices) and bool(set(as_edge) & set(names)))
    )
    ordered = [integers_in(pair) or [] for pair in pairs]
    breaks_order = len(pairs) > 3 and ordered == sorted(ordered) and [] < ordered[0] < counts
    return Counts(vertices, body, is_new and is_like_the_rest and not breaks_order)


def read_counted(sheet: Sheet) -> NamedGraph:
    if not (counts := counts_in(sheet.rows)):
        raise at(
            sheet.rows[0].number,
            "This line does not count the vertices, or the vertices and edges, that follow. "
            "Correct it or remove it.",
        )
    lone = [Row(sheet.rows[0].number, [name]) for name in counts.vertices]
    graph = read_edges(Sheet(lone + counts.body, "tuples", sheet.is_spaced), "undirected-edges")
    note = f"Line {sheet.rows[0].number} was read as a count: {len(lone):,} vertices."
    return replace(graph, format="counted-edges", notes=(note, *graph.notes))


def read_edge_rows(sheet: Sheet) -> NamedGraph:
    """The tails in one row and the heads in the next, like PyTorch Geometric's edge_index."""
    rows = sheet.rows
    if len(rows) != 2 or len(rows[0].cells) != len(rows[1].cells):
        raise at(rows[0].number, "Edges as rows are two rows of the same length. Correct them.")
    pairs = [Row(rows[0].number, [a, b]) for a, b in zip(*(row.cells for row in rows), strict=True)]
    return replace(read_edges(Sheet(pairs, "tuples", sheet.is_spaced), "edges"), format="edge-rows")


def is_metis(rows: list[Row]) -> bool:
    """`n m`, and then the neighbours of vertex 1, of vertex 2 and so on."""
    counts = integers_in(rows[0].filled) or []
    if len(counts) != 2 or counts[0] != len(rows) - 1 or counts[0] < 4:
        return False
    arcs = {(str(a), b) for a, row in enumerate(rows[1:], 1) for b in row.filled}
    return len(arcs) == 2 * counts[1] and all(a != b and (b, a) in arcs for a, b in arcs)
