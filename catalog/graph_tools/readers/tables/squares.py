"""Sniffing a matrix: the square of entries, and the titles, header and row names around it."""

import re
from collections.abc import Iterator
from dataclasses import replace

from mec.catalog.graph_tools.readers import MATRIX_READINGS, Given
from mec.catalog.graph_tools.readers.graph import Layout, listed, refusal
from mec.catalog.graph_tools.readers.tables.cells import (
    Row,
    Table,
    integers_in,
    is_blank,
    is_number,
    is_serial,
    is_unbroken,
    is_word,
    number_in,
    values_in,
    whole_number,
)
from mec.catalog.graph_tools.readers.tables.columns import numbered_ends, titled_ends
from mec.catalog.graph_tools.readers.tables.matrices import (
    column_names,
    entry_cells,
    fault_in,
    has_corner,
    row_names,
)

_MOST_ROWS_ABOVE = 6
_PCALG_TITLE = re.compile(r"Adjacency Matrix .?amat.* of type .?(cpdag|pag)")


def entries_in(table: Table, layout: Layout) -> set[str]:
    """The distinct entries, with "" for any that is blank."""
    cells = set[str]().union(*(entry_cells(row, layout) for row in table.body(layout)))
    return {"" if is_blank(cell) else cell for cell in cells}


def are_binary(entries: set[str]) -> bool:
    return all(number_in(entry) in (0, 1) for entry in entries - {""})


def has_names_twice(table: Table, layout: Layout) -> bool:
    """Whether the rows have the same distinct names as the columns, in any order."""
    if not layout.header or layout.row_names is None:
        return False
    header = table.header(layout).filled
    rows = sorted(map(whole_number, row_names(table, layout)))
    are_distinct = len(set(header)) == len(header) or (
        is_word(header[0]) and len(set(rows)) == len(rows)
    )
    is_plausible = are_distinct and (len(rows) > 1 or not header[0])
    return is_plausible and rows == sorted(map(whole_number, column_names(table, layout)))


def _candidates(table: Table, given: Given) -> Iterator[Layout]:
    """Every way to cut rows off the top, and names off the side, that could leave a square."""
    rows, is_text = table.rows, table.origin == "text"
    most_above = _MOST_ROWS_ABOVE if is_text else 1
    for above in range(table.origin == "frame", min(most_above + 1, len(rows))):
        n, last = len(rows) - above, rows[above - 1]
        sides: list[tuple[bool, int | None]] = [(False, None), (False, 0)]
        if above and n > 1:  # A frame can have the names in any column, and row numbers too.
            has_index = not last.cells[0] and len(last.cells) == n + 2
            headings, first = set(last.cells), rows[above]
            words = [i for i, heading in enumerate(last.cells) if i and not is_number(heading)]
            for i in (i for i in words if first.cell(i) in headings):
                if len({row.cell(i) for row in rows[above:]} & headings) == n:
                    sides.append((has_index, i))
                    break
        for has_index, name_column in sides:
            width = len(last.filled) - has_index
            could_be_header = above > 0 and width in (n, n + (name_column is not None))
            has_header = could_be_header and given.header is not False
            is_as_wanted = has_header or not (given.header or table.origin == "frame")
            if is_as_wanted and (is_text or above == has_header):
                titles = above - has_header
                cut = Layout("matrix", table.delimiter, titles, has_header, has_index, name_column)
                if _has_sound_frame(table, cut, given):
                    yield cut


def _is_title(row: Row, n: int, is_first: bool) -> bool:
    """Whether a row above a matrix is words, or the matrix's size, and so not one of its rows."""
    is_size = is_first and row.filled in ([str(n)], [str(n)] * 2) and n > len(row.filled)
    half = max(2, n, len(row.cells)) // 2
    is_numeric = sum(map(is_number, row.cells)) > half and not is_word(row.cells[0])
    has_words = any(map(is_word, row.filled[1:] or row.filled))
    return is_size or (has_words and not is_numeric)


def _is_header(table: Table, layout: Layout, given: Given) -> bool:
    """Whether the header holds names, and is no row of entries. Numbers must look like names."""
    names = column_names(table, layout)
    if given.header or table.origin == "frame" or has_names_twice(table, layout):
        return True
    header = table.header(layout).filled
    if len(set(names)) < len(names) or not all(names) or len(names) < 2:
        return False
    if not header[0] or (is_serial(names) and len(header) == len(names)):
        return True
    if not all(map(is_number, names)):
        return True
    is_plausible = is_unbroken(names) or are_binary(entries_in(table, layout))
    return len(names) > 2 and layout.row_names is None and is_plausible


def _are_row_names(table: Table, layout: Layout) -> bool:
    """Whether the column holds a name for each row. Only the first can be unlike the header."""
    labels, n = row_names(table, layout), len(table.body(layout))
    if n == 1 or layout.row_names:
        return all(labels) and has_names_twice(table, layout)
    # Then the first row is a corner and a header of numbers.
    is_under_corner = is_word(labels[0]) and not any(map(is_word, labels[1:]))
    has_numeric_header = not layout.header and len(set(table.body(layout)[0].cells)) > n > 2
    return len(set(labels) - {""}) == n and not (is_under_corner and has_numeric_header)


def _has_sound_frame(table: Table, layout: Layout, given: Given) -> bool:
    """Whether the titles, the header and the row names are what the layout takes them for."""
    titles, n = table.rows[: layout.titles], len(table.body(layout))
    if not all(_is_title(row, n, row is titles[0]) for row in titles) or (titles and n == 1):
        return False
    if layout.header and not _is_header(table, layout, given):
        return False
    if layout.row_names is not None and not _are_row_names(table, layout):
        return False
    names = {*column_names(table, layout), *row_names(table, layout)}
    # A title that is as wide as the rows, and has their names, is part of another table.
    wide = [row for row in titles if len(row.filled) >= max(n, 2) and row.cells[0] in {"", *names}]
    return all(names.isdisjoint(row.cells) for row in wide)


def _bad_rows(table: Table, layout: Layout) -> int:
    """How many rows are not one number, or blank, for each vertex."""
    body = table.body(layout)
    has_entries = any(is_number(cell) for row in body for cell in row.cells[1:])
    is_labelled = has_names_twice(table, layout) and has_corner(table, layout)
    may_be_short = is_labelled and has_entries and not table.is_spaced
    return sum(bool(fault_in(entry_cells(row, layout), len(body), may_be_short)) for row in body)


def _with_convention(table: Table, layout: Layout, given: Given) -> Layout:
    """Which way entries point: as the user says, or pcalg's title, or the names of the axes."""
    if given.format != "auto":
        return replace(layout, format=given.format)
    text = " ".join(cell for title in table.rows[: layout.titles] for cell in title.cells)
    if kind := _PCALG_TITLE.search(text[:1000]):
        return replace(layout, format="pcalg" if kind[1] == "cpdag" else "pcalg-pag")
    corner = ""
    if layout.row_names is not None and has_corner(table, layout):
        corner = table.header(layout).cells[layout.row_names]
    axes = re.findall(r"\w+", f"{corner} {text}")
    is_transposed = corner and len(axes) == 2 and titled_ends(axes) == (1, 0)
    return replace(layout, format="transposed" if is_transposed else "auto")


def _has_zero_diagonal(table: Table, layout: Layout) -> bool:
    body = table.body(layout)
    places = list(range(len(body)))
    if has_names_twice(table, layout):  # The rows can be in another order.
        columns = {whole_number(name): i for i, name in enumerate(column_names(table, layout))}
        places = [columns[whole_number(name)] for name in row_names(table, layout)]
    rows = zip(places, (entry_cells(row, layout) for row in body), strict=True)
    return not any(number_in(cell) for place, cells in rows for cell in cells[place : place + 1])


def fitting_layout(table: Table, given: Given) -> Layout | None:
    """The layout of a matrix that every row fits, if there is one."""
    width = max(len(row.cells) for row in table.rows[: _MOST_ROWS_ABOVE + 1])
    if len(table.rows) > width + _MOST_ROWS_ABOVE:
        return None
    fitting = [each for each in _candidates(table, given) if not _bad_rows(table, each)]
    if not table.rows[0].cells[0] and "0" in table.rows[-1].cells:  # The blank is no entry.
        fitting.sort(key=lambda each: not each.header)
    for layout in sorted(fitting, key=lambda each: not has_names_twice(table, each)):
        is_labelled = has_names_twice(table, layout)
        has_both_names = layout.header and layout.row_names is not None
        if entries_in(table, layout) == {""}:
            is_sound = layout.header and (is_labelled or not has_both_names)
        else:  # Rows with names of their own are matched later, and so is their diagonal.
            is_unmatched = has_both_names and not is_labelled and len(table.body(layout)) > 2
            is_in_words = any(map(is_word, column_names(table, layout)))
            is_sound = _has_zero_diagonal(table, layout) or (is_unmatched and is_in_words)
        if is_sound:
            return _with_convention(table, layout, given)
    return None


def nearest_layout(table: Table, given: Given) -> Layout:
    """The layout of a matrix that the fewest rows are at odds with."""

    def distance(layout: Layout) -> tuple[bool, int]:
        body = table.body(layout)
        is_named = 2 * sum(is_word(row.cells[0]) for row in body) > len(body)
        return is_named and layout.row_names is None, _bad_rows(table, layout)

    nearest = min(_candidates(table, given), key=distance, default=None)
    first = table.body(nearest)[0] if nearest else table.rows[0]
    is_like_a_header = len(set(first.cells)) > 3 and any(map(is_word, first.cells))
    if not nearest or (is_like_a_header and not nearest.header and nearest.row_names is None):
        raise refusal(
            first.number,
            "The matrix is not square: this line is no title, nor one name or entry for each row. "
            "Give one matrix, with a row and a column for each vertex.",
        )
    return _with_convention(table, nearest, given)


def refuse_remarks(table: Table, given: Given) -> None:
    """Refuse a table that would be a matrix without the columns of words at its right."""
    height, widest = len(table.rows), max((len(row.cells) for row in table.rows), default=0)
    for width in range(max(2, height - _MOST_ROWS_ABOVE), min(height + 2, widest)):
        left = replace(table, rows=[Row(line, cells[:width]) for line, cells in table.rows])
        matrix = fitting_layout(left, given) if given.format in ("auto", *MATRIX_READINGS) else None
        remarks = values_in(table.rows[matrix.titles :], width) if matrix else []
        are_words = any(map(is_word, remarks[1:] or remarks)) and not any(map(is_number, remarks))
        if are_words and not titled_ends(table.rows[0].cells):
            problem = f"The matrix has a last column of remarks ({listed(remarks)})."
            raise refusal(None, f"{problem} Remove that column.")


def is_like_a_matrix(table: Table, headings: list[str]) -> bool:
    """Whether a table that fits no matrix was meant as one, so that it must not pass for edges.

    Its rows are then named like its columns, or hold only 0 and 1, or hold too many numbers.
    """
    rows = table.rows[:200]
    body = rows[bool(headings) :]
    labels, names = {row.cells[0] for row in body}, set(headings[1:]) - {""}
    if len(names) > 1 and names <= labels and len(body) - len(names) in (0, 1):
        are_entries = not any(is_word(cell) for row in body for cell in row.cells[1:])
        if not integers_in(names) and (are_entries or not headings[0]):
            return True
    has_third = any(cell.endswith(("3", "c", "C")) for cell in headings)  # As in V1, V2, V3.
    if titled_ends(headings) or (numbered_ends(headings) and not has_third):
        return False
    height = len(body)
    body = [row for row in body if not any(map(is_word, set(row.cells[1:])))]
    binary = [row for row in body if len(row.filled) > 2 and are_binary(set(row.cells[1:]))]
    is_binary = all(number_in(row.cells[0]) in (0, 1, None) for row in binary)
    wide = [row for row in body if len(list(filter(None, row.cells[1:]))) > 2]
    return (is_binary and 1 < len(binary) == height) or 2 * len(wide) > height
