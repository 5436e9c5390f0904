"""Undoing how R and pandas print a table in aligned columns, so that it is like a saved one."""

import re
from dataclasses import replace
from itertools import islice, pairwise

from mec.catalog.graph_tools.readers.graph import Line
from mec.catalog.graph_tools.readers.tables.cells import (
    R_INDEX,
    SAMPLE_ROWS,
    Row,
    Table,
    cells_of,
    is_number,
    is_serial,
)
from mec.catalog.graph_tools.readers.text import lines_of

_ROWS_TO_MEASURE = 20
_PHRASE = r"\S+(?: \S+)*"
_TITLE_OF_R = re.compile(
    r'(?m)^\d+ x \d+ (sparse )?Matrix of class "\w+"|^ *\[\[ suppressing .*|^> .*(?=\n\d+ x \d)'
)

Texts = dict[int | None, str]  # The lines, by their numbers.


def _indent(row: Row, texts: Texts) -> int:
    text = texts.get(row.number, "")
    return len(text) - len(text.lstrip(" "))


def _with_digits_apart(rows: list[Row]) -> list[Row]:
    """A square of 0 and 1 can be written with no spaces, under at most one title."""
    n = len(rows[-1].cells[0])
    titles, body = rows[:-n], rows[-n:]
    are_digits = all(re.fullmatch(f"[01]{{{n}}}", " ".join(row.cells)) for row in body)
    if not (len(titles) < 2 <= n == len(body) and are_digits):
        return rows
    titles = [Row(title.number, [" ".join(title.cells)]) for title in titles]
    return titles + [Row(row.number, list(row.cells[0])) for row in body]


def _with_index_name_in_header(rows: list[Row], texts: Texts) -> list[Row]:
    """pandas prints the name of the index on a line of its own, under the header."""
    if len(rows) < 3 or len(rows[1].cells) != 1 or len({len(row.cells) for row in rows[2:]}) > 1:
        return rows
    header, index, *body = rows
    width = len(body[0].cells) - 1
    axis_name, columns = header.cells[:-width], header.cells[-width:]
    above, below = texts.get(header.number, ""), texts.get(index.number, "")
    is_padded = len(above) == len(below) > len(below.rstrip()) + 1
    is_set_in = _indent(header, texts) > _indent(index, texts) and (is_padded or width > 1)
    is_matrix = width > 1 and sorted(columns) == sorted(row.cells[0] for row in body)
    if len(columns) == width and len(axis_name) <= is_matrix and (is_matrix or is_set_in):
        return [Row(header.number, ["/".join(index.cells + axis_name), *columns]), *body]
    return rows


def _with_headings_whole(rows: list[Row], texts: Texts) -> list[Row]:
    """A heading ends where the cells under it do, and so it can be told to have spaces."""
    header, *body = rows
    if len({len(row.cells) for row in body}) != 1 or len(body[0].cells) < 2:
        return rows
    lines = [texts.get(row.number, "") for row in body[:_ROWS_TO_MEASURE]]
    ends = [[word.end() for word in re.finditer(r"\S+", line)] or [0] for line in lines]
    # Row names are set to the left, so only the first column can end unevenly.
    cuts, text = [0, max(each[0] for each in ends), *ends[0][1:]], texts.get(header.number, "")
    headings = [text[start:stop].strip() for start, stop in pairwise(cuts)]
    is_flush = all(each[1:] == cuts[2:] for each in ends) and len(cuts) == len(body[0].cells) + 1
    are_whole = all(headings[1:]) and " ".join(headings).split() == header.cells
    has_phrase = any(" " in heading for heading in headings)
    is_printed = is_flush and are_whole and has_phrase and len(text.rstrip()) == cuts[-1]
    return [Row(header.number, headings), *body] if is_printed else rows


def _with_phrases_whole(rows: list[Row], texts: Texts) -> list[Row]:
    """Where single spaces give ragged rows and wider gaps even ones, the names have spaces."""
    if len({len(row.cells) for row in rows[1:]}) < 2 or not all(n in texts for n, _ in rows):
        return rows
    aligned = [Row(n, cells_of(Line(n or 0, texts[n]), " ", _PHRASE)) for n, _ in rows]
    aligned = _with_index_name_in_header(aligned, texts)
    width, *others = {len(row.cells) for row in aligned[1:]}
    return aligned if not others and max(2, width - 1) <= len(aligned[0].cells) <= width else rows


def _with_blocks_side_by_side(rows: list[Row], texts: Texts) -> list[Row]:
    """A wide table is printed as blocks of columns, each with a header and all the row names."""
    for top in range(min(3, len(rows) - 1)):
        names = [row.cells[0] for row in rows[top:]]
        height = names.index(names[1], 2) - 1 if names[1] in names[2:] else 0
        if height < 3 or len(names) % height:
            continue
        blocks = [rows[start : start + height] for start in range(top, len(rows), height)]
        if all(
            _indent(header, texts) > _indent(body[0], texts)
            and [row.cells[0] for row in body] == names[1:height]
            and all(len(row.cells) == len(header.cells) + 1 for row in body)
            for header, *body in blocks
        ):
            for block in blocks[1:]:
                for place, (row, more) in enumerate(zip(blocks[0], block, strict=True)):
                    row.cells.extend(more.cells[bool(place) :])
            return rows[: top + height]
    return rows


def _without_r_indexes(rows: list[Row]) -> list[Row]:
    """R labels the rows and columns of a matrix that has no names [1,] and [,1]."""
    if not any(R_INDEX.fullmatch(row.cells[0]) for row in rows[:5]):
        return rows
    rows = [Row(n, [cell for cell in cells if not R_INDEX.fullmatch(cell)]) for n, cells in rows]
    return [row for row in rows if row.cells]


def _with_corner(rows: list[Row], texts: Texts) -> list[Row]:
    """A header that is set in, over rows with one more cell, has no heading for the row names."""
    for top, (header, *body) in enumerate(rows[top:] for top in range(min(3, len(rows) - 1))):
        is_short = all(len(row.cells) == len(header.cells) + 1 for row in body)
        is_numbered = is_serial([row.cells[0] for row in body])
        is_header = len(header.cells) > 1 and (is_numbered or not all(map(is_number, header.cells)))
        is_set_in = _indent(header, texts) > min(_indent(row, texts) for row in body)
        if is_short and is_header and is_set_in:
            return [*rows[:top], Row(header.number, ["", *header.cells]), *body]
    return rows


def with_zeros(text: str) -> str:
    """R's print of a sparse matrix, without its title, and with 0 and 1 for its dots and bars."""
    if not _TITLE_OF_R.search(text[:2000]):
        return text
    return re.sub(r"(?<= )\.(?!\S)", "0", _TITLE_OF_R.sub("", text)).replace(" |", " 1")


def unprinted(table: Table, text: str) -> Table:
    """A table whose cells were apart by spaces, as it was before `text` was printed from it."""
    if not table.rows:
        return table
    texts: Texts = dict(islice(lines_of(text), SAMPLE_ROWS + 1))
    rows = _with_digits_apart(_with_headings_whole(table.rows, texts))
    rows = _with_phrases_whole(_with_index_name_in_header(rows, texts), texts)
    rows = _without_r_indexes(_with_blocks_side_by_side(rows, texts))
    is_aligned = bool(rows) and _indent(rows[0], texts) > 0
    return replace(table, rows=_with_corner(rows, texts), is_aligned=is_aligned)
