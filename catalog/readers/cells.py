"""Splitting lines into cells, for edge lists and matrices."""

import csv
import re
from collections import Counter
from decimal import Decimal, InvalidOperation
from typing import NamedTuple

from mec.catalog.readers.graph import Line, at

QUOTED = r""""(?:[^"]|"")*"|(?<![^\s,;>-])'[^']*'(?![^\s,;<-])"""
_DELIMITERS = "\t;,|"
_NUMBER = re.compile(r"[-+]?([0-9]++[.,]?[0-9]*+|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_TRUTH = {"true": 1, "false": 0}
_R_INDEX = re.compile(r"\[(,\d+|\d+,)\]")
_TYPOGRAPHY = str.maketrans("\u201c\u201d\u2212", '""-')


class Row(NamedTuple):
    line: Line
    cells: list[str]

    @property
    def number(self) -> int:
        """Not a key: rows that were typed on one line share it."""
        return self.line.number


def number_in(cell: str) -> Decimal | None:
    """A Decimal, since a float would round 1e-400 to no edge."""
    if cell.lower() in _TRUTH:
        return Decimal(_TRUTH[cell.lower()])
    try:
        return Decimal(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None
    except InvalidOperation:
        return None


def unquoted(cell: str) -> str:
    cell = cell.strip()
    if re.fullmatch(QUOTED, cell):
        return cell[1:-1].replace('""', '"').strip()
    return cell


def masked(text: str) -> str:
    """The text at the same length, with whatever is in quotes made plain."""
    return re.sub(QUOTED, lambda match: "_" * len(match[0]), text)


def tidied(line: Line) -> Line:
    return Line(line.number, _R_INDEX.sub("", line.text).translate(_TYPOGRAPHY))


def delimiter_of(line: Line) -> str | None:
    """None stands for runs of spaces."""
    text = masked(line.text).strip(" ")
    return next((delimiter for delimiter in _DELIMITERS if delimiter in text), None)


def usual_delimiter(lines: list[Line]) -> str | None:
    """Lines of one word have no say. The last line, which is no title, settles a tie."""
    votes = Counter(
        delimiter_of(line)
        for line in reversed(lines)
        if delimiter_of(line) or len(masked(line.text).split()) > 1
    )
    return votes.most_common(1)[0][0] if votes else None


def split(line: Line, delimiter: str | None) -> Row:
    """Empty cells at the end are dropped."""
    if line.text.count('"') % 2 and re.search(r'(^|[\s,;|])"', masked(line.text)):
        raise at(line.number, "A quote is not closed. Keep each name on one line.")
    if delimiter is None:
        spans = (word.span() for word in re.finditer(r"\S+", masked(line.text)))
        return Row(line, [unquoted(line.text[start:stop]) for start, stop in spans])
    try:
        [cells] = csv.reader([line.text], delimiter=delimiter, skipinitialspace=True)
    except csv.Error as error:
        raise at(line.number, f"This is not valid CSV ({error}). Correct it.") from None
    cells = [unquoted(cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return Row(line, cells)


def without_margin(rows: list[Row]) -> list[Row]:
    """Drop the empty columns at the left of a sheet."""
    rows = [row for row in rows if row.cells]
    margin = min((next((i for i, c in enumerate(row.cells) if c), 0) for row in rows), default=0)
    return [Row(row.line, row.cells[margin:]) for row in rows]


def plain_name(cell: str) -> str:
    """A spreadsheet can save the vertex 1 as 1.0."""
    return re.sub(r"^([0-9]+)[.,]0+$", r"\1", cell)
