"""Choosing among the readings of a table. Where plausible ones differ, the user must choose."""

from collections.abc import Callable

from mec.catalog.errors import InputError
from mec.catalog.readers import LIST_READINGS, MATRIX_READINGS
from mec.catalog.readers.graph import AmbiguityError, NamedGraph, ambiguous, at, flag
from mec.catalog.readers.names import Quoted
from mec.catalog.readers.tables.adjacency_lists import is_complete, read_lists
from mec.catalog.readers.tables.cells import (
    Row,
    Sheet,
    integers_in,
    is_missing,
    is_number,
    is_serial,
    is_unbroken,
    number_in,
)
from mec.catalog.readers.tables.counted import counts_in, is_metis, read_counted, read_edge_rows
from mec.catalog.readers.tables.edges import read_edges
from mec.catalog.readers.tables.headers import numbered_ends, sections, titled_ends
from mec.catalog.readers.tables.matrix import heading_and_body, read_matrix

_MEANINGS = {
    "matrix": "for an adjacency matrix",
    "edges": "for an edge on every line",
    "weighted-edges": "if a weight of 0 means no edge",
    "adjlist": "for a vertex and its neighbours on each line",
    "indexed-edges": "if each line starts with a row number",
    "counted-edges": "if the first line counts the vertices",
    "edge-rows": "for the tails in one row and the heads in the other",
}


def _read_as(sheet: Sheet, reading: str) -> NamedGraph:
    if reading in MATRIX_READINGS:
        return read_matrix(sheet, reading)
    if reading in LIST_READINGS:
        return read_lists(sheet.rows, reading, is_cell=not sheet.is_spaced)
    special = {"counted-edges": read_counted, "edge-rows": read_edge_rows}
    return special[reading](sheet) if reading in special else read_edges(sheet, reading)


def _attempt(
    read: Callable[[Sheet, str], NamedGraph], sheet: Sheet, reading: str
) -> NamedGraph | InputError:
    try:
        return read(sheet, reading)
    except InputError as error:
        return error


def _fits(sheet: Sheet, reading: str) -> bool:
    return isinstance(_attempt(_read_as, sheet, reading), NamedGraph)


def _undecided(sheet: Sheet, readings: list[str]) -> InputError:
    meanings = {reading: _MEANINGS[reading] for reading in readings}
    return ambiguous(sheet.rows[0].number, "The layout of this table", meanings)


def _looks_like_matrix(sheet: Sheet) -> bool:
    """Rows named like the columns, too many numbers for edges, or nothing but 0 and 1."""
    heading, body = heading_and_body(sheet)
    names = set(heading[-1].filled[1:]) if heading else set()
    if (
        len(names) > 1
        and len(body) - len(names) in (0, 1)
        and names <= {row.cells[0] for row in body}
    ):
        entries = (cell for row in body for cell in row.cells[1:])
        are_entries = all(is_number(cell) or is_missing(cell) for cell in entries)
        if not all(map(is_number, names)) and (are_entries or not heading[-1].cells[0]):
            return True
    if _has_edge_header(sheet):
        return False
    wide = sum(
        sum(is_number(c) or bool(c and is_missing(c)) for c in row.cells[1:]) > 2 for row in body
    )
    is_binary = len(body) > 1 and all(
        len(row.cells) > 2
        and number_in(row.cells[0]) in (0, 1, None)
        and all(number_in(cell) in (0, 1) for cell in row.cells[1:])
        for row in body
    )
    return is_binary or 2 * wide > len(body)


def _rivals(sheet: Sheet, is_edge_list: bool) -> dict[str, bool]:
    """The other plausible readings of a table with no header, each with whether it is decisive."""
    rows: list[Row] = sheet.rows
    widths = {len(row.filled) for row in rows}
    firsts, cells = [row.cells[0] for row in rows], [c for row in rows for c in row.filled]
    are_integers, found = integers_in(cells) is not None, {}
    if sheet.origin == "text" and (counts := counts_in(rows)):
        found["counted-edges"] = not counts.could_be_data
    if max(widths) > 2 and sheet.origin == "text":
        if is_complete(rows):
            found["adjlist"] = len(widths) > 1 or not is_edge_list or not is_serial(firsts)
        elif (
            are_integers
            and len(widths) > 1
            and len(set(firsts)) == len(rows)
            and is_unbroken(cells)
        ):
            found["adjlist"] = False
    if len(rows) > 1 and min(widths) > 2 and is_serial(firsts) and sheet.origin == "text":
        ends = [cell for row in rows for cell in row.cells[1:3]]
        as_weighted = [cell for row in rows for cell in row.cells[:2]]
        if not any(map(is_number, ends)) or (sheet.is_spaced and isinstance(firsts[0], Quoted)):
            found["indexed-edges"] = True
        elif (
            are_integers
            and widths == {3}
            and (is_unbroken(ends) or not is_edge_list or not is_unbroken(as_weighted))
        ):
            is_repeated = len({tuple(row.cells[1:]) for row in rows}) < len(rows)
            found |= (
                {}
                if is_repeated
                else {"indexed-edges": not is_edge_list and "adjlist" not in found}
            )
    if len(rows) == 2 and min(widths) > 2 and is_unbroken(cells):
        found["edge-rows"] = False
    return {reading: is_decisive for reading, is_decisive in found.items() if _fits(sheet, reading)}


def _read_list(sheet: Sheet, reading: str) -> NamedGraph:
    """Any table that is no matrix."""
    if sections(sheet)[1] or sheet.origin == "tuples":
        return read_edges(sheet, reading)
    as_edges = _attempt(read_edges, sheet, reading)
    is_edge_list = isinstance(as_edges, NamedGraph | AmbiguityError)
    rivals = _rivals(sheet, is_edge_list)
    decisive = [name for name, is_decisive in rivals.items() if is_decisive]
    if len(decisive) == 1 or decisive[:1] == ["counted-edges"]:
        return _read_as(sheet, decisive[0])
    if rivals:
        has_zeros = any(number_in(row.cell(2)) == 0 for row in sheet.rows)
        own = ["edges", *["weighted-edges"] * has_zeros] if is_edge_list else []
        raise _undecided(sheet, [*rivals, *(name for name in own if _fits(sheet, name))])
    if isinstance(as_edges, InputError):
        raise as_edges
    return as_edges


def _has_edge_header(sheet: Sheet) -> bool:
    """V1, V2 and V3 can also be the vertices of a matrix."""
    header = sections(sheet)[1]
    if not header:
        return False
    has_third = any(cell.endswith(("3", "c", "C")) for cell in header.cells)
    return bool(titled_ends(header.cells) or (numbered_ends(header.cells) and not has_third))


def read_table(sheet: Sheet, reading: str) -> NamedGraph:
    if not sheet.rows:
        raise at(None, "The graph has no vertices. Give at least one.")
    if reading != "auto":
        return _read_as(sheet, reading)
    if is_metis(sheet.rows):
        raise at(
            sheet.rows[0].number,
            "This looks like METIS, where a line lists only the neighbours. Remove the counts, and "
            "begin each line with its vertex and a colon.",
        )
    as_matrix = _attempt(read_matrix, sheet, reading)
    if _looks_like_matrix(sheet):
        if isinstance(as_matrix, NamedGraph):
            return as_matrix
        if sheet.origin == "text" and not sections(sheet)[1] and _rivals(sheet, is_edge_list=False):
            return _read_list(sheet, reading)
        others = [name for name in ("edge-rows", "adjlist") if _fits(sheet, name)]
        hints = [f"Or use {flag(name)} {_MEANINGS[name]}." for name in others]
        raise InputError(" ".join([str(as_matrix), *hints]))
    if isinstance(as_matrix, InputError):
        return _read_list(sheet, reading)
    as_edges = _attempt(read_edges, sheet, reading)
    has_blanks = any(is_missing(cell) for row in sheet.grid for cell in row.cells[1:])
    if isinstance(as_edges, InputError) or has_blanks:
        return as_matrix
    header = sections(sheet)[1]
    if sheet.origin == "tuples" or (header and titled_ends(header.cells)):
        return as_edges
    if as_edges.adjacency == as_matrix.adjacency:
        return as_matrix
    raise _undecided(sheet, ["matrix", "edges"])
