"""Tables as rows of cells: what one cell can mean, and how text is split into them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from itertools import chain, count, islice
from typing import Any, Literal, NamedTuple

from mec.catalog.graph_tools.readers.builder import MAX_VERTICES, check_long_list
from mec.catalog.graph_tools.readers.graph import Layout, Line, quoted, refusal
from mec.catalog.graph_tools.readers.marks import HYPHEN, Marks, mark_words
from mec.catalog.graph_tools.readers.names import QUOTED, Quoted, unquoted, with_plain_typography
from mec.catalog.graph_tools.readers.text import (
    head_of,
    is_content,
    masked,
    texts_of,
    without_remark,
)

# The rows that are held to sniff by. No matrix or adjacency list within the limits has more.
SAMPLE_ROWS = MAX_VERTICES + 100
MISSING = frozenset({"NA", "<NA>", "N/A", "#N/A", "n/a", "NaN", "nan", "None", "NULL", "null"})
R_INDEX = re.compile(r"\[(,\d+|\d+,)\]")  # How R labels a row or column that has no name.

_NUMBER = re.compile(r"[-+\u2212]?([0-9]++[.,]?[0-9]*+|[.,][0-9]+)([eE][-+]?[0-9]{1,9})?")
_WHOLE = re.compile(r"[0-9]{1,15}([.,]0+|\.)|[0-9]\.[0-9]+e\+0[0-9]")
_TRUTH = {"true": Decimal(1), "false": Decimal(0)}
_NETWORKX_DATA = re.compile(r"[\s,;|](?=\{([\"']|\}$))")

_DELIMITERS = "\t;,|"
_PLAIN_CELL = re.compile(r'"[^"]*"|(?>[\w +]|[-.](?![-.]))*+')
_DECIMAL_COMMAS = re.compile(
    r"[^\s,]++(?> ++(?:-?\d+,\d+|[^\s,]++)){2,}+|(-?\d+,\d+ +)+-?\d+,\d\d+"
)
ATTRIBUTE = re.compile(r"""["'](\w+)["']: ["']?([^"',}]*)""")
_BARS = str.maketrans("\u2502\u2506\u2503", "|||")
# What programs print around a table: rules, its size, and the types of its columns.
_FRAME = re.compile(
    r"(?=.*[-=\u2500-\u257f]{3})[-=\s|+:\u2500-\u257f]*+"
    r"|shape: \(\d+, \d+\)|\[\d+ rows x \d+ columns\]|dtype: \w+"
    r"|(?=.*[<|])(?>[\s|]*+(?:<[a-z]{3,4}>|str|cat|bool|[iuf](?:8|16|32|64)))++[\s|]*"
)
_CUT_SHORT = re.compile(r"#.{1,9} [\d,]+ more (rows?|variables?)\b|\s*+\[ reached .*omitted")
_DOTS = re.compile(r"(?<![^\s|,;])(\.\.++|\u2026)(?![^\s|,;])")


class Listed(str):
    """A cell that holds a list of names in memory, as a column of parents can."""

    names: Sequence[str] = ()


class Attributes(dict[tuple[str, str], bool]):
    """The distinct names and values of the edges' attributes, and whether each is in `kinds`."""

    def __init__(self) -> None:
        self.kinds: dict[tuple[str, ...], list[Marks]] = {}  # By the two ends of an edge.

    def add(self, pairs: Iterable[tuple[Any, Any]], ends: Sequence[str] = ()) -> None:
        for name, value in ((str(name), str(value)) for name, value in pairs):
            if marks := len(ends) == 2 and mark_words(name).get(value.lower()):
                self.kinds.setdefault(tuple(ends), []).append(marks)
            if len(self) < SAMPLE_ROWS:
                self[name, value] = bool(marks) and self.get((name, value), True)


class Row(NamedTuple):
    number: int | None  # Of its line. Rows that were typed on one line share it.
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        """The cells, without the empty ones at the end."""
        stop = len(self.cells)
        while stop and not self.cells[stop - 1]:
            stop -= 1
        return self.cells[:stop]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


Cells = tuple[int | None, list[str]]  # A Row, or the plain tuple that is quicker to make.


@dataclass(frozen=True)
class Table:
    """The first rows, which the sniffer sees, and the rest, which the parser reads once."""

    rows: list[Row]
    rest: Iterable[Cells] = ()
    # Only text can have titles and stray lines. A frame's first row is its header, and no tuple is.
    origin: Literal["text", "literal", "lists", "tuples", "frame"] = "text"
    delimiter: str | None = None
    is_aligned: bool = False  # The first row is set in, as a printed header is.
    is_unordered: bool = False  # The source says that a pair has no direction.
    first_vertex: int = 0  # Of a matrix with no names: the number of its first row.
    # These two fill as the rows are read.
    attributes: Attributes = field(default_factory=Attributes)
    doubts: list[str] = field(default_factory=list)

    @property
    def is_spaced(self) -> bool:
        return self.delimiter == " "

    def header(self, layout: Layout) -> Row:
        """The header of this layout, which has no cells if there is none."""
        return self.rows[layout.titles] if layout.header else Row(None, [])

    def body(self, layout: Layout) -> list[Row]:
        """The first rows under the titles and the header."""
        return self.rows[layout.titles + layout.header :]

    def rows_from(self, start: int) -> Iterator[Cells]:
        return chain(self.rows[start:], self.rest)


@lru_cache(maxsize=4096)
def number_in(cell: str) -> Decimal | None:
    """The number in a cell, if any. It is a Decimal, as a float would round 1e-400 to no edge."""
    if not _NUMBER.fullmatch(cell):
        return _TRUTH.get(cell.lower())
    return Decimal(cell.replace(",", ".").replace("\u2212", "-"))


def is_number(cell: str) -> bool:
    return number_in(cell) is not None


def is_missing(cell: str) -> bool:
    return not cell or (cell in MISSING and not isinstance(cell, Quoted))


def is_blank(cell: str) -> bool:
    """Whether the cell is an entry of a matrix that is left out."""
    return is_missing(cell) or cell in (".", "-", "\u00b7", "\u2013")


def is_word(cell: str) -> bool:
    return not is_number(cell) and not is_blank(cell)


def values_in(rows: Iterable[Row], column: int) -> list[str]:
    """The cells of a column that are not missing."""
    return [cell for row in rows if not is_missing(cell := row.cell(column))]


def cells_in(rows: Iterable[Row]) -> set[str]:
    """The distinct cells that are not empty."""
    return {cell for row in rows for cell in row.cells} - {""}


def whole_number(cell: str) -> str:
    """The cell as 1, if a spreadsheet saved that number as 1.0 or numpy as 1.000e+00."""
    number = number_in(cell) if _WHOLE.fullmatch(cell) else None
    return cell if number is None or number % 1 else str(int(number))


def integers_in(cells: Iterable[str]) -> list[int] | None:
    """The cells as numbers that could be vertices, or None if any is not one."""
    numbers = []
    for name in map(whole_number, cells):
        if not (name.isascii() and name.isdigit() and len(name) < 16):
            return None
        numbers.append(int(name))
    return numbers


def is_serial(cells: Sequence[str]) -> bool:
    """Whether the cells count up from 0 or 1."""
    numbers = integers_in(cell.removesuffix(":") for cell in cells)
    return any(numbers == list(range(first, first + len(cells))) for first in (0, 1))


def is_unbroken(cells: Iterable[str]) -> bool:
    """Whether the cells are the numbers from 0 or 1 upwards, in any order."""
    numbers = set(integers_in(cells) or ())
    return bool(numbers) and min(numbers) <= 1 and max(numbers) - min(numbers) < len(numbers)


def _is_square_with_blanks(rows: list[Row]) -> bool:
    """Whether this is a matrix with blanks for 0, in which empty rows and columns count."""
    n = len(rows[0].cells)
    if n < 2 or len(rows) not in (n, n + 1) or any(len(row.cells) != n for row in rows):
        return False
    header, body = rows[:-n], rows[-n:]
    entries = {cell for row in body for cell in row.cells} - {""}
    has_blank_diagonal = not any(row.cells[i] for i, row in enumerate(body))
    is_named = all(all(row.cells) for row in header)
    is_meant = bool(entries) or (bool(header) and n > 2)  # And not merely some empty lines.
    return has_blank_diagonal and is_named and is_meant and all(map(number_in, entries))


def _trimmed(rows: list[Row]) -> list[Row]:
    """The rows without empty ones, and without the empty columns at either side."""
    if rows and _is_square_with_blanks(rows):
        return rows
    rows = [row for row in rows if any(row.cells)]
    left = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    right = max((len(row.filled) for row in rows), default=0)
    return [Row(n, cells[left:right] if left or cells[right:] else cells) for n, cells in rows]


def table_of(rows: Iterable[Cells], **details: Any) -> Table:
    """A table of these rows, of which only the first are read yet."""
    rest = iter(rows)
    first = [Row(*row) for row in islice(rest, SAMPLE_ROWS)]
    if len(first) < SAMPLE_ROWS:
        return Table(_trimmed(first), **details)
    return Table([row for row in first if any(row.cells)], rest, **details)


def without_data(text: str) -> tuple[str, str]:
    """A line, and apart from it the dictionary that networkx writes after an edge."""
    data = text.rstrip().endswith("}") and _NETWORKX_DATA.search(text.rstrip())
    return (text[: data.start()], text[data.end() :]) if data else (text, "")


def _delimiters_in(text: str) -> list[str]:
    """Those that stand between cells in this line, outside quotes."""
    text = R_INDEX.sub("", masked(text)).rstrip().rstrip(",;").lstrip(" ")
    found = [delimiter for delimiter in _DELIMITERS if delimiter in text]
    return [] if found == [","] and _DECIMAL_COMMAS.fullmatch(text) else found


def sniff_delimiter(text: str) -> str:
    """The delimiter that most of the first lines have, where a space stands for any spaces."""
    lines = [without_data(line.text.translate(_BARS))[0] for line in head_of(text)]
    lines = [masked(line) for line in lines if not _FRAME.fullmatch(line)]
    if lines and lines[-1].lstrip().startswith("|"):
        return "|"
    found = list(map(_delimiters_in, lines))
    inner = {delimiter for delimiters in found for delimiter in delimiters}
    votes = Counter[str]()
    for line, delimiters in zip(lines[::-1], found[::-1], strict=True):  # The last wins a tie.
        last = line.rstrip(" ")[-1:]
        seen = [*delimiters, last] if last in inner and last not in delimiters else delimiters
        votes.update(seen or ([" "] if len(line.split()) > 1 else []))
    return votes.most_common(1)[0][0] if votes else " "


def _cell(text: str) -> str:
    cell = text.strip()
    return Quoted(unquoted(cell).strip()) if QUOTED.fullmatch(cell) else cell


@lru_cache(maxsize=4 * MAX_VERTICES)
def _plain_cell(text: str) -> str | None:
    """The cell, or None if it has punctuation that takes its whole line to understand."""
    return _cell(text) if _PLAIN_CELL.fullmatch(text) else None


def cells_of(line: Line, delimiter: str, word: str = r"\S+") -> list[str]:
    """Split a line at the delimiters outside quotes. Between spaces, a cell matches `word`."""
    text = line.text.rstrip().rstrip(",;") if delimiter == " " else line.text
    mask, other = masked(text), f"[^{re.escape(delimiter)}]"
    if re.search(r'(^|[\s,;|])"', mask):
        raise refusal(line.number, "A quote is not closed. Keep each name on one line.")
    pattern = word if delimiter == " " else f"(?<!{other}){other}*"
    return [_cell(text[slice(*found.span())]) for found in re.finditer(pattern, mask)]


class _Splitter:
    """Splits the lines of one text. Unless `is_strict`, a line can have a delimiter of its own."""

    def __init__(self, delimiter: str, is_strict: bool) -> None:
        self._delimiter, self._is_strict = delimiter, is_strict
        self._attributes, self._doubts = Attributes(), list[str]()
        self._comments: list[Line] = []  # Those that begin like a name such as #beds.
        # What the first rows show, by which to judge a line that is unlike them.
        self._known: set[str] = set()
        self._first = Row(0, [])
        self._is_headed = False

    def _split(self, line: Line) -> list[str]:
        text, data = without_data(line.text)
        delimiter = self._delimiter
        if not self._is_strict and (delimiter == " " or delimiter not in masked(text)):
            delimiter = next(iter(_delimiters_in(text)), delimiter)
        if delimiter == "|" and text.lstrip().startswith("|") and text.rstrip().endswith("|"):
            text = text.strip()[1:-1]
        cells = cells_of(Line(line.number, text), delimiter)
        self._attributes.add(ATTRIBUTE.findall(data), cells)
        return cells

    def _careful_cells(self, line: Line) -> list[str]:
        """The cells of a line that may be a comment, or part of the frame of a printed table."""
        text = with_plain_typography(line.text).removesuffix(" \\")
        line = Line(line.number, text if text.isascii() or '"' in text else text.translate(_BARS))
        if _CUT_SHORT.match(text) or (is_content(line) and _DOTS.search(masked(text))):
            raise refusal(line.number, "This print is cut short. Save the graph to a file.")
        # data.table leaves out the rows between its first five and its last.
        if text.strip() == "---" and self._delimiter == " " and line.number > 6:
            self._doubts.append(f"Rows may be left out at the --- in line {line.number}.")
        if _FRAME.fullmatch(line.text):
            return []
        if re.match(r"[#%]+\s?\w", text) and not text.count('"') % 2:
            self._comments.append(line)
        if not is_content(line):
            is_empty_row = self._delimiter != " " and text and not text.strip(self._delimiter)
            return text.split(self._delimiter) if is_empty_row else []
        shorter = line if self._delimiter == "|" and text.endswith("|") else without_remark(line)
        is_second_cell = (
            shorter.text.count(self._delimiter) == 0 < text.count(self._delimiter + "#")
        )
        return self._split(line if is_second_cell and self._delimiter != " " else shorter)

    def _rows(self, lines: Iterable[tuple[int, str]]) -> Iterator[Cells]:
        separator = None if self._delimiter == " " else self._delimiter
        for number, text in lines:
            check_long_list(text, number)
            cells: Any = list(map(_plain_cell, text.split(separator)))
            if len(cells) < 2 or None in cells or (separator == "|" and not cells[0]):
                cells = self._careful_cells(Line(number, text))
            if cells:
                yield number, cells

    def _commented_rows(self) -> Iterator[Row]:
        """The lines so far that begin with # or %, and yet are rows."""
        while self._comments:
            line = self._comments.pop()
            name, *others = cells = cells_of(line, self._delimiter)
            is_tight = self._delimiter != " " and f"{self._delimiter} " not in masked(line.text)
            is_like_a_row = is_tight and len(cells) == len(self._first.cells) > 1
            is_name = not name.startswith("# ") and name.lstrip("#% ") not in self._known
            is_under_header = self._is_headed and line.number > (self._first.number or 0)
            is_apart = set(others).isdisjoint(self._first.cells)
            if name in self._known or (is_like_a_row and is_name and is_under_header and is_apart):
                yield Row(line.number, cells)

    def _mended(self, row: Row) -> Row:
        """A line such as `a b` or `a-b` among rows such as `a,b`, split as they are."""
        cell = row.cells[0]
        if len(row.cells) > 1 or self._is_strict or isinstance(cell, Quoted) or cell in self._known:
            return row
        halves = cell.split() if " " in cell else HYPHEN.split(cell)
        is_lenient = not self._is_headed and (row.number or 0) > (self._first.number or 0)
        known = sum(half in self._known for half in halves)
        if len(halves) != 2 or known < 2 - is_lenient or cell.endswith((":", "edges")):
            return row
        self._doubts.append(f"Line {row.number}, {quoted(cell)}, was read as an edge.")
        return Row(row.number, halves)

    def table(self, text: str) -> Table:
        rest = self._rows(zip(count(1), texts_of(text)))
        rows = [Row(*row) for row in islice(rest, SAMPLE_ROWS)]
        self._first, *others = [row for row in rows if len(row.cells) > 1] or [self._first]
        if self._comments or len(others) + 1 < len(rows) or len(rows) == SAMPLE_ROWS:
            self._known = {cell for row in others for cell in row.cells}
            self._is_headed = self._known.isdisjoint(self._first.filled)
            self._known.update(self._first.cells)
            rows = [*map(self._mended, rows), *self._commented_rows()]
            rows.sort(key=lambda row: row.number or 0)
        return table_of(
            chain(rows, rest, self._commented_rows()),  # The last runs when the rest is read.
            delimiter=self._delimiter,
            attributes=self._attributes,
            doubts=self._doubts,
        )


def split_text(text: str, delimiter: str | None = None) -> Table:
    """The table in a text, by this delimiter or else by the one that is sniffed."""
    return _Splitter(delimiter or sniff_delimiter(text), is_strict=bool(delimiter)).table(text)
