"""Parsing an adjacency matrix by its layout."""

import re
from array import array
from dataclasses import replace
from itertools import compress

from mec.catalog.graph_tools.readers.builder import GraphBuilder, check_edge_count
from mec.catalog.graph_tools.readers.entries import Entry, add_entries, check_entry_count
from mec.catalog.graph_tools.readers.graph import Layout, NamedGraph, ambiguous, quoted, refusal
from mec.catalog.graph_tools.readers.names import Quoted
from mec.catalog.graph_tools.readers.tables.cells import (
    R_INDEX,
    Row,
    Table,
    integers_in,
    is_blank,
    is_number,
    is_serial,
    is_word,
    number_in,
    whole_number,
)
from mec.catalog.graph_tools.readers.tables.columns import word_of
from mec.catalog.graph_tools.readers.tables.parsers import report_reading
from mec.enumerator.graphs.plain import Pair


def entry_cells(row: Row, layout: Layout) -> list[str]:
    """The cells of a row, without its number and its name."""
    if layout.row_names is None:
        return row.cells
    return row.cells[layout.index : layout.row_names] + row.cells[layout.row_names + 1 :]


def has_corner(table: Table, layout: Layout) -> bool:
    """Whether the header has a cell above the row names, which R leaves out."""
    return len(table.header(layout).filled) > len(table.rows) - layout.titles - 1


def column_names(table: Table, layout: Layout) -> list[str]:
    """The names in the header, if there is one."""
    header = Row(None, table.header(layout).filled)
    return entry_cells(header, layout) if has_corner(table, layout) else header.cells


def row_names(table: Table, layout: Layout) -> list[str]:
    """The names beside the rows, if there are any."""
    column = layout.row_names
    return [] if column is None else [row.cell(column) for row in table.body(layout)]


def _as_names(cells: list[str]) -> list[str]:
    """Spreadsheets save the vertex 1 as 1.0, and R as [1,]. Names in quotes stay as they are."""
    cells = [c.strip("[,]") if R_INDEX.fullmatch(c) and type(c) is str else c for c in cells]
    are_whole = integers_in(cells) and not any(isinstance(cell, Quoted) for cell in cells)
    return list(map(whole_number, cells)) if are_whole else cells


def _spelling(name: str) -> str:
    """R writes `blood pressure` as blood.pressure in a header, and 1 as X1."""
    return re.sub(r"^x(?=\d)", "", word_of(name))


def _matched(columns: list[str], rows: list[str]) -> tuple[list[str], list[str]] | None:
    """The vertex of each column and of each row, if their names show which belong together."""
    if not rows or not columns or sorted(rows) == sorted(columns):
        return columns or rows, rows or columns
    spellings = {_spelling(name): name for name in columns}
    if len(spellings) == len(columns) and spellings.keys() == set(map(_spelling, rows)):
        return columns, [spellings[_spelling(row)] for row in rows]
    if is_serial(rows) and not all(map(is_number, columns)):
        return columns, columns
    are_placeholders = is_serial([name.removeprefix("V") for name in columns])  # Of pandas or R.
    if are_placeholders and set(columns).isdisjoint(rows):
        return (columns, columns) if is_serial(rows) else (rows, rows)
    return None


def _check_match_by_position(
    columns: Row, rows: list[str], body: list[Row], layout: Layout
) -> None:
    """Refuse rows that are named unlike the columns, if they may be other vertices."""
    names, labels = set(columns.cells), set(rows)
    pairs = zip(rows, columns.cells, strict=True)
    if not is_serial(rows) and any(a != b and (a in names or b in labels) for a, b in pairs):
        raise refusal(
            columns.number, "The rows and the columns name different vertices. Make them agree."
        )
    # A cross table has a row only for each tail and a column for each head, so none is empty.
    grid = [tuple(bool(number_in(cell)) for cell in row.cells) for row in body]
    transposed = list(zip(*grid, strict=True))
    if layout.format == "auto" and grid != transposed and all(map(any, grid + transposed)):
        raise ambiguous(
            columns.number,
            "A table whose rows and columns have different names",
            {"matrix": "to match them by position"},
            "If it crosses tails with heads, give every vertex a row and a column.",
        )


def fault_in(cells: list[str], n: int, may_be_short: bool) -> str | None:
    """Why these are not the n entries of a row. A short row can lack only its last blanks."""
    if any(cells[n:]) or (len(cells) < n and not may_be_short):
        return (
            f"The matrix is ragged or not square: it has {n} rows, and this one has "
            f"{len(cells)} entries. Give every row one entry for each vertex."
        )
    word = min(filter(is_word, set(cells)), default=None)
    return word and f"{quoted(word)} is not a number. Write 0 for no edge."


def _square(table: Table, layout: Layout) -> list[Row]:
    """The rows of entries, each with one for every vertex."""
    body = table.body(layout)
    may_be_short = layout.header and layout.row_names is not None and not table.is_spaced
    n, square = len(body), []
    for row in body:
        cells = entry_cells(row, layout)
        if fault := fault_in(cells, n, may_be_short):
            raise refusal(row.number, fault)
        square.append(Row(row.number, cells if len(cells) == n else (cells + [""] * n)[:n]))
    return square


def _entries(body: list[Row], vertices: list[int]) -> dict[Pair, Entry]:
    """The entries that are not 0. They are counted first, as each takes much memory."""
    rows, columns = array("i"), array("i")
    for place, row in enumerate(body):
        columns.extend(compress(range(len(body)), map(number_in, row.cells)))
        rows.extend([place] * (len(columns) - len(rows)))
        check_edge_count(len(rows) // 2, row.number)
    check_entry_count(array("i", map(vertices.__getitem__, rows)), columns)
    return {
        (vertices[a], b): Entry(number_in(body[a].cells[b]) or 0, body[a].number)
        for a, b in zip(rows, columns, strict=True)
    }


def _is_half_blank(body: list[Row], vertices: list[int], builder: GraphBuilder) -> bool:
    """Blanks may be the diagonal, one whole triangle, or every absent edge, but not just some."""
    first_blank, has_zeros, blanks, diagonal = None, False, [0, 0], set()
    for vertex, row in zip(vertices, body, strict=True):
        diagonal.add(is_number(row.cells[vertex]))
        for side, cells in enumerate((row.cells[:vertex], row.cells[vertex + 1 :])):
            for cell in sorted(set(cells)):
                has_zeros |= number_in(cell) == 0
                if is_blank(cell):
                    blanks[side] += cells.count(cell)
                    first_blank = first_blank or (row.number, cell)
    if not first_blank:
        return False
    n = len(body)
    is_small = n < 3  # One blank is more likely missing than a pattern.
    if not has_zeros and len(diagonal) == 1 and not (is_small and any(diagonal)):
        builder.note("Entries that are blank or NA were read as no edge.")
        return False
    if sorted(blanks) == [0, n * (n - 1) // 2] and not is_small:
        builder.note("Half of the matrix is blank, so its edges were read as undirected.")
        return True
    raise refusal(first_blank[0], f"{quoted(first_blank[1])} is not a number. Write 0 for no edge.")


def parse_matrix(table: Table, layout: Layout) -> NamedGraph:
    """The graph of a matrix. The layout's format is a convention, or auto for the entries' own."""
    builder, body = GraphBuilder("matrix"), _square(table, layout)
    rows, columns = _as_names(row_names(table, layout)), _as_names(column_names(table, layout))
    line = table.rows[layout.titles].number
    if not all(rows + columns) or len(columns) not in (0, len(body)):
        raise refusal(line, "The matrix is not square, or a row or column has no name. Correct it.")
    if not rows and not columns:
        columns = [str(table.first_vertex + vertex) for vertex in range(len(body))]
    if not (matched := _matched(columns, rows)):
        _check_match_by_position(Row(line, columns), rows, body, layout)
        builder.warn("The row names differ from the column names, and were matched by position.")
    columns, rows = matched or (columns, columns)
    builder.add_vertices(columns, line)
    vertices = list(map(builder.add_vertex, rows))
    entries = _entries(body, vertices)
    if _is_half_blank(body, vertices, builder):
        entries |= {(b, a): entry for (a, b), entry in entries.items()}
    add_entries(entries, layout.format, builder)
    report_reading(table, layout, builder)
    return builder.build(replace(layout, format=builder.format))
