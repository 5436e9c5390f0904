"""Sniffing a table with no header, which may be edges, adjacency lists, or edges under a count.

Each rival of the plain list of edges says whether it fits, and whether that settles the matter.
"""

from dataclasses import replace
from typing import NamedTuple

from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers import Given
from mec.catalog.graph_tools.readers.builder import MAX_VERTICES
from mec.catalog.graph_tools.readers.graph import Layout, ambiguous, flag, refusal
from mec.catalog.graph_tools.readers.names import Quoted
from mec.catalog.graph_tools.readers.tables.cells import (
    Row,
    Table,
    cells_in,
    integers_in,
    is_number,
    is_serial,
    is_unbroken,
    number_in,
    whole_number,
)
from mec.catalog.graph_tools.readers.tables.columns import with_columns
from mec.catalog.graph_tools.readers.tables.parsers import fits_columns

_MEANINGS = {
    "matrix": "for an adjacency matrix",
    "edges": "for an edge on every line",
    "weighted-edges": "if a weight of 0 means no edge",
    "adjlist": "for a vertex and its neighbours on each line",
    "indexed-edges": "if each line starts with a row number",
    "counted-edges": "if the first line counts the vertices",
    "edge-rows": "for the tails in one row and the heads in the other",
}


class _Fit(NamedTuple):
    layout: Layout
    is_sure: bool


def undecided(table: Table, formats: list[str]) -> InputError:
    meanings = {name: _MEANINGS[name] for name in formats}
    return ambiguous(table.rows[0].number, "The layout of this table", meanings)


def fits_edges(table: Table, layout: Layout) -> bool:
    """Whether every row that is held has the layout's columns, and none is a loop."""
    tail, head = layout.ends
    return all(
        fits_columns(row.cells, layout)
        and (layout.zero == "no edge" or not row.cell(tail) or row.cell(tail) != row.cell(head))
        for row in table.body(layout)
    )


def is_complete(rows: list[Row]) -> bool:
    """Whether each vertex heads just one row, as in the adjacency lists that programs write."""
    heads = {row.cells[0] for row in rows}
    return len(heads) == len(rows) and all(heads.issuperset(row.filled) for row in rows)


def is_mutual(rows: list[Row]) -> bool:
    """Whether each edge of adjacency lists is listed at both of its ends."""
    lists: dict[str, set[str]] = {}
    for row in rows:
        lists.setdefault(row.cells[0], set()).update(filter(None, row.cells[1:]))
    return all(head in lists.get(other, ()) for head, others in lists.items() for other in others)


def list_layout(table: Table, input_format: str, has_header: bool = False) -> Layout:
    """The table as a vertex and its children, or its parents, on each row."""
    body = table.rows[has_header:]
    return Layout(
        input_format,
        table.delimiter,
        header=has_header,
        undirected=not table.rest and is_mutual(body),
        whole_numbers=integers_in(cells_in(body)) is not None,
    )


def _as_lists(table: Table, edges_fit: bool) -> _Fit | None:
    """A third name on a line is a neighbour, or a weight that happens to be a vertex's number."""
    rows, widths = table.rows, {len(row.filled) for row in table.rows}
    if max(widths) < 3 or any(len(set(row.filled)) < len(row.filled) for row in rows):
        return None
    if is_complete(rows):
        layout = list_layout(table, "adjlist")
        return _Fit(layout, len(widths) > 1 or not edges_fit or layout.undirected)
    has_each_once = len({row.cells[0] for row in rows}) == len(rows)
    if len(widths) > 1 and has_each_once and is_unbroken(cells_in(rows)):
        return _Fit(Layout("adjlist"), False)
    return None


def _as_indexed(table: Table, edges_fit: bool) -> _Fit | None:
    """A first column that counts up is row numbers, or the vertices of a weighted path or tree."""
    rows = table.rows
    firsts, widths = [row.cells[0] for row in rows], {len(row.filled) for row in rows}
    if len(rows) < 2 or min(widths) < 3 or not is_serial(firsts):
        return None
    layout = with_columns(table, Layout("indexed-edges", table.delimiter), Given())
    ends = [cell for row in rows for cell in row.cells[1:3]]
    if not fits_edges(table, layout):
        return None
    is_from_r = table.is_spaced and isinstance(firsts[0], Quoted)
    if is_from_r or not any(map(is_number, ends if edges_fit else ends[:1])):
        return _Fit(layout, True)
    has_repeats = len({tuple(row.cells[1:]) for row in rows}) < len(rows)
    if widths != {3} or has_repeats or not integers_in(ends):
        return None
    if not edges_fit:
        return _Fit(layout, not is_complete(rows))
    return _Fit(layout, False) if is_unbroken(ends) or not is_unbroken(firsts + ends[::2]) else None


def _could_be_edge(counts: list[int], body: list[Row], has_lone: bool) -> bool:
    """Whether `n m` would be at home among the edges under it."""
    pairs = [integers_in(row.filled) or [] for row in body]
    if counts[0] == counts[1] or counts in pairs or any(len(pair) != 2 for pair in pairs):
        return False
    if len(pairs) > 3 and pairs == sorted(pairs) and pairs[0] < counts:
        return False
    used = {number for pair in pairs for number in pair}
    is_joined = has_lone and not used.isdisjoint(counts)
    return not pairs or is_joined or is_unbroken(map(str, {*used, *counts}))


def _counted_vertices(n: int, names: list[str]) -> list[str] | None:
    """All n vertices. Only numbers tell the names of those that are in no edge."""
    numbers = integers_in(names)
    if numbers is not None and (first := min([1, *numbers])) + n > max(numbers, default=0):
        return list(map(str, range(first, first + n)))
    return names if len(names) == n else None


def _as_counted(table: Table) -> _Fit | None:
    """The first line is `n m` or `n`, or the two stand on a line each, and the edges agree."""
    rows = table.rows
    height = 2 if [len(row.filled) for row in rows[:2]] == [1, 1] else 1
    counts = integers_in(cell for row in rows[:height] for cell in row.filled)
    if not counts or len(counts) > 2 or not 0 < counts[0] <= MAX_VERTICES:
        return None
    n, m, body = counts[0], counts[1] if counts[1:] else None, rows[height:]
    cells = [cell for row in body for cell in row.filled]
    is_packed = m is not None and len(cells) == 2 * m > 2 * len(body)
    if not is_packed and any(len(row.filled) < 2 for row in body):
        return None
    ends = list(map(whole_number, cells if is_packed else [c for r in body for c in r.cells[:2]]))
    totals = (len(ends) // 2, len(set(map(frozenset, zip(ends[::2], ends[1::2], strict=True)))))
    is_longer = bool(table.rest) and (m is None or m >= len(body))  # No vertex has such a number.
    names = list(dict.fromkeys(ends))
    vertices = _counted_vertices(n, names)
    if not vertices or not (m in totals or (m is None and body) or is_longer):
        return None
    layout = with_columns(table, Layout("counted-edges", table.delimiter, height), Given())
    if not is_packed and not fits_edges(table, layout):
        return None
    has_lone = len(names) < n
    if m is None:  # A lone number can also count the edges.
        could_be_data = has_lone and n == len(body)
    else:
        could_be_data = height == 1 and not is_longer and _could_be_edge(counts, body, has_lone)
    layout = replace(layout, vertices=tuple(vertices), undirected=True, packed=is_packed)
    return _Fit(layout, not could_be_data and (is_longer or 2 * len(names) >= n))


def stated_counts(table: Table) -> Layout:
    if not (fit := _as_counted(table)):
        raise refusal(
            table.rows[0].number,
            "This line does not count the vertices, or the vertices and edges, that follow. "
            "Correct it or remove it.",
        )
    return fit.layout


def edge_rows(table: Table) -> Layout:
    """The tails in one row and the heads in the next, like PyTorch Geometric's edge_index."""
    rows = table.rows
    if len(rows) != 2 or len(rows[0].cells) != len(rows[1].cells):
        raise refusal(rows[0].number, "Edges as rows are two rows of the same length. Fix them.")
    are_whole = integers_in(cells_in(rows)) is not None
    return Layout("edge-rows", table.delimiter, width=2, ends=(0, 1), whole_numbers=are_whole)


def _as_edge_rows(table: Table) -> _Fit | None:
    tails, *others = [row.filled for row in table.rows[:3]]
    if len(others) != 1 or not len(tails) == len(others[0]) > 2:
        return None
    has_loop = any(map(str.__eq__, tails, others[0]))
    return None if has_loop or not is_unbroken(tails + others[0]) else _Fit(edge_rows(table), False)


def _refuse_metis(rows: list[Row]) -> None:
    """METIS has `n m`, and then the neighbours of vertex 1, of vertex 2 and so on."""
    counts = integers_in(rows[0].filled) or []
    if len(counts) != 2 or counts[0] != len(rows) - 1 or counts[0] < 4:
        return
    lists = [Row(None, [str(vertex), *row.filled]) for vertex, row in enumerate(rows[1:], 1)]
    if sum(len(row.filled) for row in rows[1:]) == 2 * counts[1] and is_mutual(lists):
        raise refusal(
            rows[0].number,
            "This looks like METIS, where a line lists only the neighbours. Remove the counts, and "
            "begin each line with its vertex and a colon.",
        )


def choose(table: Table, edges: Layout | None, given: Given) -> Layout | None:
    """The one layout that fits, or else `edges`. If several fit, the table is refused."""
    _refuse_metis(table.rows)
    edges_fit = bool(edges and fits_edges(table, edges))
    found = [_as_edge_rows(table)]
    if table.origin == "text":
        counted = _as_counted(table)
        if counted and (counted.is_sure or given.ending == "gr"):
            return counted.layout
        found += [counted, _as_lists(table, edges_fit), _as_indexed(table, edges_fit)]
    rivals = [fit for fit in found if fit]
    if len(sure := [fit.layout for fit in rivals if fit.is_sure]) == 1:
        return sure[0]
    if not rivals:
        return edges
    formats = [fit.layout.format for fit in rivals]
    thirds = [row.cell(2) for row in table.rows]
    has_zero = any(number_in(cell) == 0 for cell in thirds)
    are_weights = all(thirds) and 2 * len(set(thirds)) <= len(thirds) + 1 and not has_zero
    if edges and edges_fit and are_weights:  # Vertices would not repeat so much.
        others = ", or ".join(f"{flag(name)} {_MEANINGS[name]}" for name in formats)
        doubt = f"The third column was read as weights. Use {others}."
        return replace(edges, doubts=(*edges.doubts, doubt))
    own = ["edges", "weighted-edges"] if has_zero else ["edges"]
    raise undecided(table, formats + own if edges_fit else formats)
