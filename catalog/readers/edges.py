"""Edge lists: two names a line, in columns or joined by a mark. A lone name is a vertex."""

import re

from mec.catalog.readers.arrows import HYPHEN, MARK, add_marked_edges, read_arrows
from mec.catalog.readers.cells import (
    Row,
    delimiter_of,
    masked,
    number_in,
    plain_name,
    split,
    tidied,
    usual_delimiter,
    without_margin,
)
from mec.catalog.readers.graph import AmbiguityError, GraphBuilder, Line, NamedGraph, at, quoted
from mec.catalog.readers.headers import Header, header_in

_NETWORKX_DATA = re.compile(r"\s\{[^{}]*\}\s*$")
_MOST_TITLE_LINES = 3


def _is_marked(line: Line) -> bool:
    return bool(MARK.search(masked(line.text)))


def _is_all_hyphenated(line: Line) -> bool:
    words = re.findall(r"[^\s,;]+", masked(line.text))
    return all(len(HYPHEN.findall(word)) == 1 for word in words)


def is_hyphen_list(line: Line) -> bool:
    """Such as `a-b, b-c, d`. Two words with no space between, as in `IL-6,TNF`, are one edge."""
    text = masked(line.text).strip()
    items = [Line(line.number, item) for item in re.split("[,;]", text) if item.strip()]
    are_edges = list(map(_is_all_hyphenated, items))
    others = [item for item, is_edge in zip(items, are_edges, strict=True) if not is_edge]
    is_one_edge = len(items) == 2 and " " not in text and bool(others)
    return any(are_edges) and not is_one_edge and all(len(i.text.split()) == 1 for i in others)


def _is_title(line: Line, delimiter: str | None) -> bool:
    cells = [cell for cell in split(line, delimiter).cells if cell]
    if _is_marked(line) or not cells or (len(cells) > 1 and delimiter):
        return False
    words = " ".join(cells).split()
    prose = [word for word in words if len(word) > 1 and number_in(word) is None]
    return words[-1].endswith(":") or (len(words) > 2 and words[-1] in prose and len(prose) > 1)


class _EdgeList:
    """`is_stated` means that the user named this format, which settles what is ambiguous."""

    def __init__(self, lines: list[Line], is_stated: bool) -> None:
        lines = [tidied(Line(number, _NETWORKX_DATA.sub("", text))) for number, text in lines]
        self._is_stated = is_stated
        self._builder = GraphBuilder()
        self._header: Header | None = None
        self._delimiter = usual_delimiter([line for line in lines if not _is_marked(line)][1:])
        if not self._delimiter and len(lines) <= 2:
            self._delimiter = usual_delimiter([line for line in lines if not _is_marked(line)])
        self._rows = without_margin([self._row_of(line) for line in lines])
        self._skip_heading()

    def _row_of(self, line: Line) -> Row:
        if _is_marked(line):
            return Row(line, [line.text])
        has_the_usual = self._delimiter and self._delimiter in masked(line.text)
        return split(
            line, self._delimiter if has_the_usual else delimiter_of(line) or self._delimiter
        )

    def _skip_heading(self) -> None:
        rows = self._rows
        for place, row in enumerate(rows[: _MOST_TITLE_LINES + 1]):
            if header := header_in(row, rows[place + 1 :]):
                self._header, self._rows = header, rows[place + 1 :]
                self._builder.note(f"Reading began after the header in line {row.number}.")
                if self._has_row_numbers(len(row.cells)):
                    self._header = header._replace(ends=(header.ends[0] + 1, header.ends[1] + 1))
                return
            is_in_use = any(set(row.cells) & set(other.cells) for other in rows[place + 1 :])
            if is_in_use or _is_marked(row.line):
                return
            if _is_title(row.line, self._delimiter) and row is not rows[-1]:
                self._builder.note(f"Line {row.number} was skipped as a title.")
                self._rows = rows[place + 1 :]
            elif len(row.cells) > 1:
                return

    def _has_row_numbers(self, headings: int) -> bool:
        """A column with no heading is R's row numbers at the left, or weights at the right."""
        wider = [row for row in self._rows if len(row.cells) > headings]
        firsts = {row.cells[0] for row in self._rows}
        if not wider or len(firsts) < len(self._rows):
            return False
        if any(number_in(row.cells[-1]) is None for row in wider):
            return True
        if not all(map(str.isdecimal, firsts)):
            return False
        is_quoted_as_in_r = wider[0].line.text.startswith('"')
        if not is_quoted_as_in_r and not self._is_stated:
            raise AmbiguityError(
                f"Line {wider[0].number} is ambiguous: it has more entries than the header, so it "
                "may begin with a row number or end with a weight. Give every column a heading, "
                "or use --input-format edges if these are weights."
            )
        return is_quoted_as_in_r

    def _ends(self, row: Row) -> list[str]:
        if self._header:
            return [cell for i, cell in enumerate(row.cells) if i in self._header.ends and cell]
        if len(row.cells) > 3 or (len(row.cells) == 3 and number_in(row.cells[2]) is None):
            raise at(
                row.number,
                f"An edge has two names and perhaps a weight, and this line has {len(row.cells)} "
                "entries. Put quotes around names with spaces, and # before a title.",
            )
        return [cell for cell in row.cells[:2] if cell]

    def _check_weight(self, row: Row) -> None:
        extra = row.cells[max(self._header.ends if self._header else (1,)) + 1 :]
        if extra:
            self._builder.note("Columns after the two vertices were ignored.")
        if not self._is_stated and extra and number_in(extra[0]) == 0:
            raise at(
                row.number,
                "A weight of 0 is ambiguous: it may mean that there is no edge. Remove the line, "
                "or use --input-format edges to count every line as an edge.",
            )

    def _add_lone(self, row: Row, cell: str, used: set[str]) -> None:
        """One cell: a vertex, unless it is an edge in another style than the other lines."""
        line = row.line
        halves = cell.split() if len(cell.split()) > 1 else HYPHEN.split(cell)
        is_plain = cell in masked(line.text) and not delimiter_of(line) and cell not in used
        if len(halves) == 2 and is_plain and used & set(halves):
            self._builder.add_edge(halves[0], halves[1], row.number)
            self._builder.note(f"Line {row.number}, {quoted(cell)}, was read as an edge.")
        elif len(halves) > 1 and is_plain and not self._is_stated:
            raise AmbiguityError(
                f"Line {row.number}: {quoted(cell)} is ambiguous: it may be a title, an edge or "
                "one vertex. Put # before a title, write an edge as a -- b, or use "
                "--input-format edges to make it a vertex."
            )
        else:
            self._builder.add_vertex(plain_name(cell), row.number)
            if cell not in used and row is self._rows[0] and len(self._rows) > 1:
                self._builder.note(f"{quoted(cell)} was read as a vertex. Put # before a title.")

    def _warn_of_header(self, pairs: list[list[str]]) -> None:
        others = {name for pair in pairs[1:] for name in pair}
        if not self._header and len(pairs) > 1 and not others & set(pairs[0]):
            self._builder.note(
                f"{quoted(' '.join(pairs[0]))} was read as an edge. Put # before a header."
            )

    def read(self) -> NamedGraph:
        ends = [None if _is_marked(row.line) else self._ends(row) for row in self._rows]
        pairs = [names for names in ends if names and len(names) == 2]
        used = {name for pair in pairs for name in pair}
        self._warn_of_header(pairs)
        for row, names in zip(self._rows, ends, strict=True):
            if names is None or (not pairs and _is_all_hyphenated(row.line)):
                add_marked_edges(row.line, self._builder)
            elif len(names) == 2:
                self._check_weight(row)
                is_directed = bool(self._header and self._header.is_directed)
                a, b = map(plain_name, names)
                self._builder.add_edge(a, b, row.number, is_directed)
            elif names:
                self._add_lone(row, names[0], used)
        return self._builder.build()


def read_edges(lines: list[Line], is_stated: bool = True) -> NamedGraph:
    widths = {len(re.findall(r"[^\s,;]+", masked(line.text))) for line in lines}
    with_hyphens = [line for line in lines if _is_all_hyphenated(line)]
    if len(lines) == 1 and is_hyphen_list(lines[0]):
        return read_arrows(lines)
    if len(with_hyphens) == len(lines) and widths != {1}:
        if max(widths) > 2:
            return read_arrows(lines)
        if not is_stated:
            raise AmbiguityError(
                f"Line {lines[0].number}: {quoted(lines[0].text)} is ambiguous: the hyphens may "
                "be part of the names (--input-format edges) or join them (--input-format arrows)."
            )
    return _EdgeList(lines, is_stated).read()
