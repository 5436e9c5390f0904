"""Parsing edge tables and adjacency lists by their layout. A row with one name is a vertex."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product

from mec.catalog.errors import InputError, option
from mec.catalog.graph_tools.readers import LIST_READINGS
from mec.catalog.graph_tools.readers.builder import GraphBuilder, check_edge_count
from mec.catalog.graph_tools.readers.graph import (
    Layout,
    Line,
    NamedGraph,
    flag,
    listed,
    quoted,
    refusal,
    zero_weight,
)
from mec.catalog.graph_tools.readers.marks import (
    BACKWARDS,
    DIRECTED,
    END_WORDS,
    UNDIRECTED,
    Marks,
    is_symbol,
    mark_words,
    marks_of,
    symbol_of,
)
from mec.catalog.graph_tools.readers.names import Quoted, unquoted
from mec.catalog.graph_tools.readers.tables.cells import (
    Cells,
    Listed,
    Row,
    Table,
    is_missing,
    is_number,
    number_in,
    values_in,
    whole_number,
)
from mec.catalog.graph_tools.readers.tables.columns import ALL_ENDS, SIGNS, titled_ends
from mec.catalog.graph_tools.readers.text import masked
from mec.catalog.graph_tools.readers.typed.chains import add_chain, chains_in

_BRACKETS = re.compile(r"\[(.*)\]|\{(.*)\}|c?\((.*)\)")
_NO_NAMES = ("", "-", "none", "character(0)", "set()")


def fits_columns(cells: list[str], layout: Layout) -> bool:
    """Whether a row has no more cells than the layout, and with no header, a weight that is one."""
    if any(cells[layout.width :]):
        return False
    if layout.header or layout.weight is None or len(cells) <= layout.weight:
        return True
    weight = cells[layout.weight]
    has_ends = all(cells[end] for end in layout.ends)
    return is_missing(weight) or (has_ends and (is_number(weight) or weight in SIGNS))


def _vertex(cell: str, layout: Layout) -> str:
    """The vertex that a cell names, or "" for none."""
    if isinstance(cell, Quoted):
        return cell
    if cell in layout.missing:
        return ""
    return whole_number(cell) if layout.whole_numbers else cell


def _names_in(cell: str, separator: str) -> list[str]:
    """The names that a cell lists, as in `a, b` or `['a', 'b']`."""
    if isinstance(cell, Listed):
        return list(cell.names)
    if cell in _NO_NAMES:
        return []
    inner = _BRACKETS.fullmatch(cell)
    text = inner[inner.lastindex or 0] if inner else cell
    if not inner and separator == "\n":
        return [cell]
    separator = "," if inner and "," in text else separator
    items = re.finditer(f"[^{re.escape(separator)}]+", masked(text))
    return list(filter(None, (unquoted(text[slice(*item.span())]) for item in items)))


class _EdgeRows:
    """Adds the rows of one edge table to a builder."""

    def __init__(self, table: Table, layout: Layout, builder: GraphBuilder) -> None:
        self._table, self._layout, self._builder = table, layout, builder
        self._header = table.header(layout).cells
        corner = [""] if layout.index and self._header and self._header[0] else []
        self._headings = (corner + self._header + [""] * layout.width)[: layout.width]
        columns = range(1 if layout.index else 0, layout.width)
        used = layout.ends + layout.marks
        self._unused = {i: self._headings[i] or str(i + 1) for i in columns if i not in used}
        self._kinds = {} if layout.undirected else table.attributes.kinds
        self._usual = UNDIRECTED if layout.undirected else DIRECTED
        self._words = mark_words(self._headings[layout.marks[0]]) if layout.marks else {}
        marks = set(values_in(table.rows, layout.marks[0])) if layout.marks else set()
        self._needs_mark = len(layout.marks) > 1 or any(map(is_symbol, marks))

    def _misfit(self, line: int | None, cells: list[str]) -> InputError:
        count = len(Row(line, cells).filled)
        if self._layout.header:
            return refusal(
                line,
                f"This line has {count} entries, and the header {len(self._header)}. Put quotes "
                "around names with spaces or commas, and give every column a heading.",
            )
        return refusal(
            line,
            f"An edge has two names and perhaps a weight, and this line has {count} entries. Put "
            "quotes around names with spaces, # before a title, and a header such as from,to,type "
            f"over further columns. {flag('adjlist')} reads an adjacency list, and "
            f"{option('columns')} picks two columns.",
        )

    def _padded(self, line: int | None, cells: list[str]) -> list[str]:
        """A row of another width than the layout's, with a cell for each column."""
        layout = self._layout
        # Between spaces an empty cell leaves no trace, so the later ones may have moved left.
        is_short = self._table.is_spaced and 1 < len(cells) < min(layout.width, len(self._header))
        if any(cells[layout.width :]) or (is_short and max(layout.ends) > 1):
            raise self._misfit(line, cells)
        if any(cells) and len(cells) <= min(layout.ends):
            raise refusal(line, "This line names no vertex. Remove it, or put # before it.")
        return cells + [""] * (layout.width - len(cells))

    def _is_edge(self, line: int | None, cells: list[str], weight: str) -> bool:
        """Whether the weight of a row with two ends lets it be an edge."""
        if not fits_columns(cells, self._layout):
            raise self._misfit(line, cells)
        if self._layout.zero == "edge":
            return True
        is_zero = number_in(weight) == 0 or weight.lower() in ("no", "absent")
        if is_zero and not self._layout.zero:
            raise zero_weight(line)
        if is_zero:
            self._builder.note("A weight of 0 was read as no edge.")
        return not is_zero

    def _marks(self, line: int | None, cells: list[str]) -> Marks:
        """The marks of a row, from its tail to its head."""
        layout = self._layout
        first, *others = [cells[column].lower() for column in layout.marks]
        if others and first in END_WORDS and others[0] in END_WORDS:
            return END_WORDS[first], END_WORDS[others[0]]
        if first in self._words:
            return self._words[first]
        if is_symbol(first):
            is_reversed = layout.ends[1] < layout.marks[0] < layout.ends[0]
            return marks_of(first)[::-1] if is_reversed else marks_of(first)
        if self._needs_mark:
            raise refusal(line, f"{quoted(first)} is not an edge's mark. Write -> or --.")
        self._builder.warn(f"{quoted(first)} is no mark, and was read as {symbol_of(self._usual)}.")
        return self._usual

    def _add_row(self, line: int | None, cells: list[str]) -> None:
        layout, builder = self._layout, self._builder
        ends = [[_vertex(cells[end], layout)] for end in layout.ends]
        if layout.lists:
            column, separator = layout.lists
            names = _names_in(cells[column], separator)
            ends[layout.ends.index(column)] = [_vertex(name, layout) for name in names]
        tails, heads = ([name for name in names if name] for names in (ends[0], ends[-1]))
        is_edge = bool(tails and heads)
        if layout.weight is not None and (is_edge or not layout.header):
            is_edge &= self._is_edge(line, cells, cells[layout.weight])
        if len(ends) == 1:
            for chain in chains_in(Line(line or 0, cells[layout.ends[0]])):
                add_chain(chain, builder, is_edge)
            return
        for name in tails + heads:
            builder.add_vertex(name, line)
        if is_edge:
            usual = self._marks(line, cells) if layout.marks else self._usual
            kinds = self._kinds.get((cells[0], cells[1]), [usual])
            for tail, head, marks in product(tails, heads, kinds):
                builder.add_edge(tail, head, line, marks)
            for column, heading in self._unused.items():
                if column != layout.weight or not is_number(cells[column]):
                    builder.ignore("column", heading, cells[column])

    def add(self, rows: Iterable[Cells]) -> None:
        layout, builder = self._layout, self._builder
        tail, head = layout.ends[0], layout.ends[-1]
        is_pair = tail != head and not (layout.marks or layout.undirected or self._kinds)
        if is_pair and not titled_ends(self._headings, ALL_ENDS):
            other = flag("undirected-edges")
            builder.assume(f"Each pair was read as first -> second. {other} reads a -- b.")
        if further := [name for column, name in self._unused.items() if column > min(layout.ends)]:
            builder.note(f"Other columns were not used: {listed(further)}.")
        # Files that were joined repeat their header.
        is_worded = self._header and not is_number(self._header[-1])
        repeated = self._header if is_worded and self._table.origin == "text" else None
        # Most rows are two names and perhaps a weight, and need none of the care of `_add_row`.
        weight = layout.weight
        is_plain = tail != head and not (layout.lists or layout.missing or layout.marks)
        is_plain &= set(self._unused) <= {weight} and not self._kinds
        name = lru_cache(maxsize=None, typed=True)(lambda cell: _vertex(cell, layout))
        for line, cells in rows:
            if cells == repeated:
                builder.note("A line that repeats the header was skipped.")
                continue
            if len(cells) != layout.width:
                cells = self._padded(line, cells)
            a, b = cells[tail], cells[head]
            if is_plain and a and b and (weight is None or number_in(cells[weight])):
                builder.add_edge(name(a), name(b), line, self._usual)
            else:
                self._add_row(line, cells)


def _edge_rows(table: Table, layout: Layout) -> Iterator[Cells]:
    """The rows under the header, rearranged if need be so that each holds one edge."""
    rows = table.rows_from(layout.titles + layout.header)
    if layout.format == "edge-rows":
        (line, tails), (_, heads) = rows
        return ((line, [a, b]) for a, b in zip(tails, heads, strict=True))
    if layout.packed:
        cells = ((line, cell) for line, row in rows for cell in row if cell)
        return ((line, [a, b]) for (line, a), (_, b) in zip(cells, cells, strict=True))
    return rows


def _add_lists(table: Table, layout: Layout, builder: GraphBuilder) -> None:
    marks = (
        UNDIRECTED if layout.undirected else DIRECTED if layout.format == "adjlist" else BACKWARDS
    )
    check_edge_count(sum(len(row.filled) - 1 for row in table.rows) // (1 + layout.undirected))
    lists = []
    for line, cells in table.rows_from(layout.header):
        head, *others = [_vertex(cell, layout) for cell in (cells[0], *filter(None, cells[1:]))]
        if not head or len(set(others)) < len(others):
            raise refusal(line, "An adjacency list has a vertex, then each neighbour once. Fix it.")
        builder.add_vertex(head, line)
        lists.append((line, head, others))
    for line, head, others in lists:
        for other in others:
            builder.add_edge(head, other, line, marks)
    if layout.format == "adjlist":
        other = flag("parents")
        builder.assume(f"Each list was read as a vertex's children. {other} reads parents.")


def report_reading(table: Table, layout: Layout, builder: GraphBuilder) -> None:
    """Tell the builder which lines were no data, and what was doubted on the way."""
    if layout.vertices:
        count = f"{len(layout.vertices):,} vertices"
        builder.note(f"Line {table.rows[0].number} was read as a count: {count}.")
    else:
        for title in table.rows[: layout.titles]:
            builder.skip_title(title.number, " ".join(title.filled))
    for doubt in (*table.doubts, *layout.doubts):
        builder.warn(doubt)


def parse_rows(table: Table, layout: Layout) -> NamedGraph:
    """The graph of any table but a matrix."""
    builder = GraphBuilder(layout.format, has_bare_names=True)
    builder.add_vertices(layout.vertices)
    if layout.format in LIST_READINGS:
        _add_lists(table, layout, builder)
    else:
        _EdgeRows(table, layout, builder).add(_edge_rows(table, layout))
    for (name, value), is_kind in table.attributes.items():
        if not is_kind or layout.undirected or layout.format in LIST_READINGS:
            builder.ignore("edge attribute", name, value)
    report_reading(table, layout, builder)
    return builder.build(layout)
