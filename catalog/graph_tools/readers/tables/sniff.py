"""Sniffing the layout of a table: a matrix, a list of edges, or one of their rivals.

The shape of the table speaks first. Words count only as headings, and only after that.
"""

import re
from collections.abc import Callable
from dataclasses import replace

from mec.catalog.errors import InputError, option
from mec.catalog.graph_tools.readers import LIST_READINGS, MATRIX_READINGS, Given
from mec.catalog.graph_tools.readers.graph import (
    Layout,
    NamedGraph,
    ambiguous,
    flag,
    quoted,
    refusal,
)
from mec.catalog.graph_tools.readers.marks import EDGE, SYMBOL, is_symbol
from mec.catalog.graph_tools.readers.names import SHORT_NAME, Quoted
from mec.catalog.graph_tools.readers.tables import (
    columns,
    headless,
    matrices,
    parsers,
    prints,
    squares,
)
from mec.catalog.graph_tools.readers.tables.cells import (
    Row,
    Table,
    cells_in,
    integers_in,
    is_number,
    is_serial,
    is_word,
    number_in,
    split_text,
    values_in,
)
from mec.catalog.graph_tools.readers.tables.columns import numbered_ends, role_ends, titled_ends
from mec.catalog.graph_tools.readers.text import NUMBERING, without_list_marks

_MOST_TITLES = 3
_R_LABEL = re.compile(r"(?m)^[ \t]*+\[(?:,(\d{1,9})|(\d{1,9}),)\]")  # Such as [,1] or [1,].
_SURE_HEADINGS = re.compile(r"from to|source target|parents \w+")  # Even if a vertex has one.
_LIKELY_HEADINGS = ("u v", "i j", "left right", "input output", "id label", "first second")
_DEFAULT_HEADINGS = (["0", "1"], ["0", "1", "2"], ["V1", "V2"], ["X1", "X2"])  # Of pandas and R.


def is_prose(cells: list[str]) -> bool:
    """Whether a line reads like a title: three words or more, or a colon at the end."""
    words = " ".join(cells).split()
    long_words = [word for word in words if len(word) > 1 and not is_number(word)]
    is_sentence = len(words) > 2 and words[-1] in long_words and len(long_words) > 1
    are_names = len(cells) > 1 and all(isinstance(cell, Quoted) for cell in cells)
    return bool(words) and (
        words[-1].endswith(":")
        or words[0] in (">", ">>>")
        or " ".join(words).lower() in ("edges", "arcs", "links")
        or (is_sentence and not are_names)
    )


def _is_over_row_numbers(first: Row, body: list[Row]) -> bool:
    """Whether the row has an empty corner, or one cell too few, above a column of row names."""
    firsts = [row.cells[0] for row in body]
    if not first.cells[0]:
        return all(firsts)
    if first.cells[0].lower() in ("id", "index") and len(first.cells) > 2:
        return is_serial(firsts)
    is_short = all(len(row.cells) == len(first.cells) + 1 for row in body)
    return is_short and is_serial(firsts) and not all(map(is_number, first.cells + body[0].cells))


def _is_over_other_data(first: Row, body: list[Row], names: set[str]) -> bool:
    """Whether the row has words above numbers or marks, or pandas' 0 and 1 above words."""
    cells = first.filled[:100]
    if cells == list(map(str, range(len(cells)))):
        ends = [row.filled[:2] for row in body]
        return max(map(len, ends)) == 2 and not any(is_number(end) for row in ends for end in row)

    def stands_above(is_of_kind: Callable[[str], bool], column: int) -> bool:
        below = set(values_in(body, column)) - {"-"}
        return bool(below) and not is_of_kind(cells[column]) and all(map(is_of_kind, below))

    if any(stands_above(is_symbol, column) for column in range(len(cells))):
        return True
    over_numbers = [stands_above(is_number, column) for column in range(len(cells))]
    if all(over_numbers[:2]) and names.isdisjoint(cells[:2]):
        return True
    return any(over_numbers[2:]) and not any(map(is_number, cells))


def _is_header(first: Row, body: list[Row], given: Given) -> bool:
    if len(first.filled) < 2:
        return False
    if given.header or given.format == "header-edges":
        return True
    if given.columns and all(str(name) in first.cells for name in given.columns):
        return not all(str(name).isdecimal() for name in given.columns)
    body = [row for row in body if row.cells != first.cells]
    names = cells_in(body)
    if ends := titled_ends(first.cells) or (body and role_ends(first.cells)):
        headings = [first.cells[end] for end in ends]
        if names.isdisjoint(headings) or _SURE_HEADINGS.fullmatch(" ".join(headings).lower()):
            return True
    if not body:
        return False
    # pandas heads a column that has no name with 0.
    if names.isdisjoint(set(first.cells) - {"0"}) and numbered_ends(first.cells, names):
        return True
    return _is_over_row_numbers(first, body) or _is_over_other_data(first, body, names)


def _titles_and_header(table: Table, given: Given) -> tuple[int, bool]:
    """How many title rows an edge table has, and whether a header follows them."""
    if table.origin in ("frame", "tuples"):
        return 0, table.origin == "frame" or bool(given.header)
    titles = 0
    for place, row in enumerate(table.rows[: _MOST_TITLES + 1]):
        body = table.rows[place + 1 :]
        is_one_text = table.origin == "text" and (table.is_spaced or len(row.filled) == 1)
        is_title = is_one_text and bool(body) and is_prose(row.filled)
        is_wider = is_title and all(len(other.cells) < len(row.cells) for other in body)
        is_over_header = bool(body) and len(body[0].filled) > 1 and titled_ends(body[0].cells)
        is_above = is_title and (is_wider or is_over_header or row.filled[-1].endswith(":"))
        if given.header is not False and not is_above and _is_header(row, body, given):
            return place, True
        could_be_title = is_title or is_over_header or len(row.filled) == 1
        if not could_be_title or not cells_in(body).isdisjoint(row.filled):
            break
        titles = place + 1 if is_title else titles
    return titles, False


def _are_alike(names: list[str], others: set[str]) -> bool:
    """Whether the names are of a series that most others are in too, such as a, b or X1, X2."""

    def series(name: str) -> str | None:
        if len(name) == 1 and name.isalpha():
            return "upper" if name.isupper() else "lower"
        return re.sub(r"\d+", "0", name) if SHORT_NAME.fullmatch(name) else None

    kinds = set(map(series, names))
    is_most = 2 * sum(series(other) in kinds for other in others) > len(others)
    return None not in kinds and is_most and [name.lower() for name in names] != ["x", "y"]


def _doubts_of_header(table: Table, layout: Layout) -> list[str]:
    """A warning if a header of two words could also be an edge, as they are vertices too."""
    header, *body = table.rows[layout.titles :]
    if len(header.filled) > 2 or layout.index:
        return []
    names = cells_in([row for row in body if row.cells != header.cells])
    if names.isdisjoint(header.cells) and not role_ends(header.cells):
        return []
    line = quoted(" ".join(header.filled))
    return [f"{line} was read as a header. If it is an edge, use {option('no-header')}."]


def _doubts_of_first_edge(table: Table, layout: Layout) -> list[str]:
    """A warning if the first edge could be a header, or a refusal if that is just as likely."""
    first, *body = table.rows[layout.titles :]
    ends = [first.cell(end) for end in layout.ends]
    if not body or not all(ends) or any(row.cells == first.cells for row in body):
        return []
    names = {row.cell(end) for row in body for end in layout.ends} - {""}
    line, is_apart = quoted(" ".join(first.filled)), names.isdisjoint(ends)
    is_saved = not table.is_spaced or isinstance(ends[0], Quoted) or table.is_aligned
    is_default = first.filled in _DEFAULT_HEADINGS and is_saved
    is_over_fractions = len(body) > 2 and all("." in row.cell(2) for row in body)
    heads = [row.cell(layout.ends[1]) for row in body]
    is_over_numbers = len(body) > 1 and not is_number(ends[1]) and all(map(is_number, heads))
    is_likely = is_over_numbers or " ".join(ends).lower() in _LIKELY_HEADINGS
    if (is_default and is_over_fractions) or (is_apart and is_likely):
        readings = {"edges": "if it is an edge", "header-edges": "if it is a header"}
        raise ambiguous(first.number, line, readings)
    is_heading = titled_ends(ends) or role_ends(ends)
    if is_default or is_heading or (is_apart and not _are_alike(ends, names)):
        return [f"{line} was read as an edge. If it is a header, use {flag('header-edges')}."]
    return []


def _edge_layout(table: Table, given: Given) -> Layout:
    """The table as a list of edges, whether or not its rows then fit."""
    titles, has_header = _titles_and_header(table, given)
    layout = Layout(
        "edges" if given.format == "auto" else given.format,
        table.delimiter,
        titles,
        has_header,
        undirected=table.is_unordered or given.format == "undirected-edges",
    )
    layout = columns.with_columns(table, layout, given)
    could_be_either = table.origin == "text" or (has_header and table.origin != "frame")
    if could_be_either and given.format == "auto" and given.header is None:
        doubts_of = _doubts_of_header if has_header else _doubts_of_first_edge
        return replace(layout, doubts=(*layout.doubts, *doubts_of(table, layout)))
    return layout


def _column_of_edges(table: Table) -> Layout | None:
    """Cells such as `a -> b` that fill one column, after row numbers or before a weight."""
    rows = table.rows
    if len(rows) < 2 or table.is_spaced:
        return None
    column = int(not SYMBOL.search(rows[-1].cells[0]))
    has_header = not SYMBOL.search(rows[0].cell(column))
    body = rows[has_header:]
    if not all(SYMBOL.search(row.cell(column)) and not is_symbol(row.cell(column)) for row in body):
        return None
    width, *others = {len(row.filled) for row in rows}
    weights = values_in(body, column + 1)
    # With no header, the 2 of `0 -> 1, 2` may be a vertex.
    are_weights = all(is_number(cell) and (has_header or "." in cell) for cell in weights)
    is_indexed = not column or is_serial([row.cells[0] for row in body])
    is_typed = width == 1 and table.origin == "text"  # Such lines are read as arrows anyway.
    is_even = not others and width <= column + 2
    if is_typed or not (is_even and are_weights and is_indexed):
        return None
    if has_header and (titled_ends(rows[0].cells) or body[0].cell(column) in rows[0].cells):
        return None  # Then these are names, such as `Income - net`.
    return Layout(
        "arrows",
        table.delimiter,
        header=has_header,
        index=bool(column),
        width=width,
        ends=(column,),
        weight=column + 1 if weights else None,
    )


def has_marks_in_cells(table: Table) -> bool:
    """Whether the marks in a text are cells or parts of cells, and do not join its names."""
    rows = table.rows
    if _column_of_edges(table):
        return True
    if len(rows) > 1 and squares.fitting_layout(table, Given()):  # Its blanks can be dashes.
        return not all(is_symbol(row.cell(1)) for row in rows[-2:])
    titles, has_header = _titles_and_header(table, Given())
    header, *body = rows[titles:] or [Row(None, [])]
    if has_header and not any(SYMBOL.search(f" {cell} ") for cell in header.cells):
        if not table.is_spaced:
            return all(len(row.cells) > 1 or not SYMBOL.search(row.cells[0]) for row in body)
        width = len(header.cells)
        is_known = titled_ends(header.cells, columns.ALL_ENDS) or numbered_ends(header.cells)
        is_even = {len(row.cells) for row in body} <= {width, width + 1}
        return bool(is_known) and is_even and len(list(filter(None, header.cells))) > 2
    marked = [cell for row in rows[titles:] for cell in row.cells if SYMBOL.search(f" {cell} ")]
    return not table.is_spaced and bool(marked) and all(map(is_symbol, marked))


def _matrix_or_edges(table: Table, matrix: Layout, given: Given) -> Layout:
    """The layout of a table that fits a matrix, and that may fit a list of edges too."""
    try:
        edges = _edge_layout(table, given)
    except InputError:
        return matrix
    if not headless.fits_edges(table, edges):
        return matrix
    if matrix.titles > edges.titles:  # The matrix would pass over rows that are sound edges.
        return edges
    entries = squares.entries_in(table, matrix)
    is_binary = squares.are_binary(entries) and "" not in entries
    could_be_pandas_edges = table.rows[matrix.titles].cells == ["", "0", "1"] and not is_binary
    if squares.has_names_twice(table, matrix) and not could_be_pandas_edges:
        return matrix
    is_titled = edges.header and titled_ends(table.rows[edges.titles].cells)
    are_pairs = table.origin == "tuples" and (matrix.header or not is_binary)
    if are_pairs or (is_titled and matrix.row_names is not None):
        return edges
    if is_binary and (len(table.rows) > matrix.titles + 3 or not matrix.header):
        return matrix
    if "" in entries:
        begins_with_zero = table.origin == "text" and table.rows[-2].cells[0] == "0"
        return edges if is_titled or begins_with_zero else matrix
    if is_titled and edges.weight is None and not is_binary:
        return edges
    weights = [] if edges.weight is None else values_in(table.rows, edges.weight)
    has_zero_weight = any(number_in(weight) == 0 for weight in weights)
    if not is_titled and (has_zero_weight or not integers_in(entries)):
        return matrix
    is_in_memory = table.origin == "frame" or (table.origin == "lists" and not matrix.header)
    if is_binary or has_zero_weight or is_in_memory:
        doubt = f"The table was read as a matrix. If it lists edges, use {flag('edges')}."
        return replace(matrix, doubts=(doubt,))
    raise headless.undecided(table, ["matrix", "edges"])


def _unnamed_layout(table: Table, given: Given) -> Layout:
    """The layout of a table whose format the user has not named."""
    has_entries = not all(is_word(cell) for row in table.rows[:10] for cell in row.cells)
    if has_entries and (matrix := squares.fitting_layout(table, given)):
        return _matrix_or_edges(table, matrix, given)
    if all(len(row.filled) < 2 for row in table.rows):
        for row in (row for row in table.rows if EDGE.search(row.cells[0])):
            problem = f"The edge {quoted(row.cells[0])} is in quotes, and other lines are no edges."
            raise refusal(row.number, f"{problem} Remove any heading, or the quotes.")
        raise ambiguous(
            table.rows[0].number,
            "A list of names with no edge",
            {"edges": "if each is a vertex"},
            "Otherwise give two names on a line, with no quotes or brackets around both.",
        )
    titles, has_header = _titles_and_header(table, given)
    headings = table.rows[titles].cells if has_header else []
    if has_entries and squares.is_like_a_matrix(table, headings):
        is_headless_text = table.origin == "text" and not has_header
        rival = headless.choose(table, None, given) if is_headless_text else None
        return rival or squares.nearest_layout(table, given)
    edges = _edge_layout(table, given)
    if has_header or table.origin == "tuples":
        return edges
    return headless.choose(table, edges, given) or edges


def sniff_table(table: Table, given: Given) -> Layout:
    """The layout of a table, within what the user has said of it.

    It is refused if two layouts fit. If none does, the nearest is returned, so that its parser
    can name the line at fault.
    """
    if not table.rows:
        raise refusal(None, "The graph has no vertices. Give at least one.")
    if given.format in MATRIX_READINGS:
        return squares.fitting_layout(table, given) or squares.nearest_layout(table, given)
    if given.format in LIST_READINGS:
        return headless.list_layout(table, given.format, bool(given.header))
    if given.format == "counted-edges":
        return headless.stated_counts(table)
    if given.format == "edge-rows":
        return headless.edge_rows(table)
    if not given.columns and (layout := _column_of_edges(table)):
        return columns.with_meaning_of_zero(layout, [], given)
    if given.format != "auto" or given.columns:
        return _edge_layout(table, given)
    return _unnamed_layout(table, given)


def table_in(text: str, given: Given) -> Table:
    """The table in a text. Labels that only number its rows are dropped, but for the first."""
    plain = text if given.format in MATRIX_READINGS else without_list_marks(text)
    label = (_R_LABEL if plain == text else NUMBERING).search(text, 0, 100_000)
    text = prints.with_zeros(plain)
    table = split_text(text, given.delimiter)
    table = replace(table, first_vertex=int(label[1] or label[2])) if label else table
    return prints.unprinted(table, text) if table.is_spaced else table


def read_table(table: Table, given: Given) -> NamedGraph:
    """Sniff the layout of a table, and parse the table by it."""
    try:
        layout = sniff_table(table, given)
        is_matrix = layout.format in ("auto", *MATRIX_READINGS)
        return (matrices.parse_matrix if is_matrix else parsers.parse_rows)(table, layout)
    except InputError:
        squares.refuse_remarks(table, given)
        raise
