"""Adjacency matrices, with or without a title, column names and row names."""

from collections.abc import Sequence

from mec.catalog.errors import InputError
from mec.catalog.readers.cells import (
    Row,
    number_in,
    plain_name,
    split,
    tidied,
    usual_delimiter,
    without_margin,
)
from mec.catalog.readers.graph import GraphBuilder, Line, NamedGraph, at, check_vertex_count, quoted


def matrix_rows(lines: list[Line]) -> list[Row]:
    lines = [tidied(line) for line in lines]
    delimiter = usual_delimiter(lines)
    return without_margin([split(line, delimiter) for line in lines])


def _is_numbering(cells: Sequence[str]) -> bool:
    numbers = [number_in(cell) for cell in cells]
    return any(numbers == list(range(first, first + len(cells))) for first in (0, 1))


def _is_text(row: Row, last: Row) -> bool:
    if len(row.cells) == 1:
        return len(last.cells) > 1 or number_in(row.cells[0]) is None
    return not row.cells[0] or any(number_in(cell) is None for cell in row.cells[1:])


def heading_and_body(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    count = 0
    while count < len(rows) - 1 and _is_text(rows[count], rows[-1]):
        follows_names = count and len(rows[count - 1].cells) >= len(rows) - count > 2
        if follows_names and sum(number_in(cell) is None for cell in rows[count].cells[1:]) == 1:
            break  # The first row of the matrix, with a bad entry.
        count += 1
    body = rows[count:]
    if len(body) > 2 and _is_numbering(body[0].cells):
        width = len(body[0].cells)
        count += len(body) == width + 1 and len(body[-1].cells) in (width, width + 1)
    elif len(body) > 2 and number_in(body[0].cells[0]) is None:  # A heading over the row names.
        count += body[0].cells[1:] == [row.cells[0] for row in body[1:]]
    return rows[:count], rows[count:]


def _has_row_names(body: list[Row]) -> bool:
    firsts = [row.cells[0] for row in body]
    if 2 * sum(number_in(cell) is None for cell in firsts) > len(body):
        return True
    return len(body[0].cells) == len(body) + 1 and len(set(firsts)) == len(body) > 1


def _check_square(body: list[Row]) -> None:
    for row in body:
        if len(row.cells) != len(body):
            raise at(
                row.number,
                f"The matrix is ragged or not square: it has {len(body)} rows, and this one has "
                f"{len(row.cells)} entries. Give every row one entry for each vertex.",
            )


def _row_order(columns: list[str], rows: list[str], builder: GraphBuilder, line: int) -> list[str]:
    """The vertex of each row, by its column's name."""
    if sorted(rows) == sorted(columns):
        return rows
    if _is_numbering(rows):
        return columns
    for row, column in zip(rows, columns, strict=True):
        if row != column and (row in columns or column in rows):
            raise at(line, "The rows and the columns name different vertices. Make them agree.")
    builder.note("The row names differ from the column names, and were matched by position.")
    return columns


def read_matrix(lines: list[Line]) -> NamedGraph:
    heading, body = heading_and_body(matrix_rows(lines))
    n, builder = len(body), GraphBuilder()
    check_vertex_count(n)
    row_names = []
    if _has_row_names(body):
        row_names = [plain_name(row.cells[0]) for row in body]
        body = [Row(row.line, row.cells[1:]) for row in body]
    _check_square(body)
    names = row_names or [str(vertex) for vertex in range(n)]
    if heading and len(heading[-1].cells) in (n, n + bool(row_names)):
        header = heading.pop()
        names = [plain_name(cell) for cell in header.cells[-n:]]
        if not all(names):
            raise at(header.number, "A column has no name. Name every column, or none.")
        builder.add_vertices(names, header.number)
        row_names = row_names and _row_order(names, row_names, builder, header.number)
    else:
        builder.add_vertices(names)
    for title in heading:
        if sum(number_in(cell) is not None for cell in title.cells) > max(1, n // 2):
            raise at(title.number, "This is neither a title nor a row of the matrix. Correct it.")
        builder.note(f"Line {title.number} was skipped as a title.")
    entries = {}
    for name, row in zip(row_names or names, body, strict=True):
        for other, cell in zip(names, row.cells, strict=True):
            if (value := number_in(cell)) is None:
                raise at(row.number, f"{quoted(cell)} is not a number. Write 0 for no edge.")
            entries[name, other] = (value, row.number)
    for (name, other), (value, line) in entries.items():
        if value:
            builder.add_edge(name, other, line, is_directed=value != entries[other, name][0])
    return builder.build()


def from_array(values: object, names: Sequence[str] | None = None) -> NamedGraph:
    """A matrix that is already in memory."""
    import numpy as np

    try:
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(
            "Give a networkx graph, a square matrix of numbers, a string such as graph6, "
            f"or a pathlib.Path. This {type(values).__name__} is none of them."
        ) from None
    if array.ndim != 2 or array.shape[0] != array.shape[1] or np.isnan(array).any():
        raise InputError(f"A matrix must be square and have no NaN. Its shape is {array.shape}.")
    names = names or [str(vertex) for vertex in range(len(array))]
    builder = GraphBuilder()
    builder.add_vertices(names)
    for a, b in np.argwhere(array):
        builder.add_edge(names[a], names[b], is_directed=array[a, b] != array[b, a])
    return builder.build()
