"""Printing rows as text. Every format streams, cuts nothing off and keeps integers exact.

The values here are Python's. Those of a query become text in DuckDB: see result_text.
"""

import csv
import json
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import partial
from itertools import chain, islice
from typing import Any, NamedTuple, TextIO

from mec.catalog.querying.table import Table
from mec.catalog.wording import grouped

# A spreadsheet runs text that starts like this. A lone @ is the graph6 of one vertex, and harmless.
FORMULA_START = r"^(\s*([=+\-]|@[\s\S])|[\t\r])"

_PLAIN_JSON = json.JSONEncoder(ensure_ascii=False, allow_nan=False)
ROWS_TO_MEASURE = 1000
_MARKUP = re.compile(r"[\\`*\[\]<>|~$&_](?:(?<!_)|(?<![^\W_]_)|(?![^\W_]))")
_NUMBER = re.compile(r"(-?)(0|[1-9][0-9]*|(?=\.))(\.[0-9]+)?(?:e([-+][0-9]+))?")
_MOST_DIGITS_IN_A_NAME = 15
_AT_THE_POINT = "r@{}l"  # Two columns with no gap: the whole part, and the rest.
_LATEX = {
    **{ord(character): "\\" + character for character in "#$%&_{}"},
    **{ord(character): "{" + character + "}" for character in "[]*"},
    ord("\\"): r"\textbackslash{}",
    ord("^"): r"\textasciicircum{}",
    ord("~"): r"\textasciitilde{}",
    ord("`"): r"\textasciigrave{}",
    ord("|"): r"\textbar{}",
    ord("<"): r"\textless{}",
    ord(">"): r"\textgreater{}",
}


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def _digits(number: int | Decimal) -> str:
    return f"{Decimal(number):f}"  # str() refuses an int of over 4300 digits.


def _with_invisibles_escaped(text: str) -> str:
    """Rewrite JSON so that characters such as U+200B and U+202E can be seen, as \\u escapes."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else json.dumps(c)[1:-1] for c in text)


def to_json(value: Any) -> str:
    """Like `json.dumps`, which can write neither a Decimal nor a very long int as a number."""
    with suppress(TypeError, ValueError):
        return _with_invisibles_escaped(_PLAIN_JSON.encode(value))
    if isinstance(value, dict):
        pairs = (f"{to_json(str(key))}: {to_json(item)}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(to_json, value)) + "]"
    if isinstance(value, float):
        return "null"  # JSON has no NaN or infinity.
    if _is_number(value):
        return _digits(value)
    return to_json(str(value))


def printable(text: str) -> str:
    """Spell out control characters, so that text cannot steer a terminal or break a row."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def readable(value: Any) -> str:
    if isinstance(value, dict) and {"class_size", "classes"} <= value.keys():
        return ":".join(map(readable, value.values()))
    if isinstance(value, dict):
        return "{" + ", ".join(f"{readable(k)}={_inner(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        are_numbers = all(isinstance(item, dict) or _is_number(item) for item in value)
        return (" " if are_numbers else ", ").join(map(_inner, value))
    if isinstance(value, float):
        return f"{value:.8g}"
    if isinstance(value, int | Decimal):
        return to_json(value)
    return "" if value is None else printable(str(value))


def _inner(value: Any) -> str:
    return "NULL" if value is None else readable(value)


def inert_in_spreadsheets(text: str) -> str:
    return "'" + text if re.match(FORMULA_START, text) else text


def _csv_cell(value: Any) -> str:
    if isinstance(value, str):
        return inert_in_spreadsheets(value)
    if isinstance(value, int | Decimal | list | tuple | dict):
        return to_json(value)
    return "" if value is None else str(value)


def _write_csv(table: Table, out: TextIO) -> None:
    rows = chain([table.columns], table.rows)
    csv.writer(out, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)


def write_json_list(objects: Iterable[str], out: TextIO) -> None:
    opening = "["
    for text in objects:
        out.write(f"{opening}\n{text}")
        opening = ","
    out.write("[]\n" if opening == "[" else "\n]\n")


def _write_json(table: Table, out: TextIO) -> None:
    write_json_list((to_json(dict(zip(table.columns, r, strict=True))) for r in table.rows), out)


class Cells(NamedTuple):
    """A table as text. The first rows decide the layout of the rest."""

    titles: Sequence[str]
    is_numeric: Sequence[bool]
    first: Sequence[Sequence[str]]
    rest: Iterable[Sequence[str]]


def _lay_out_aligned(cells: Cells, out: TextIO) -> None:
    widths = [max(map(len, column)) for column in zip(cells.titles, *cells.first, strict=True)]
    sides = ("" if is_numeric else "-" for is_numeric in cells.is_numeric)
    line = "  ".join(f"%{side}{width}s" for side, width in zip(sides, widths, strict=True))
    rows = chain([cells.titles, ["-" * width for width in widths]], cells.first, cells.rest)
    out.writelines((line % tuple(row)).rstrip() + "\n" for row in rows)


def escape_markdown(text: str) -> str:
    """Escape what Markdown would take for markup. An underscore inside a word needs no escape."""
    return _MARKUP.sub(r"\\\g<0>", text)


def _lay_out_markdown(cells: Cells, out: TextIO) -> None:
    def line(row: Sequence[str]) -> str:
        return "| " + " | ".join(map(escape_markdown, row)) + " |\n"

    out.write(line(cells.titles) + line(["---:" if right else "---" for right in cells.is_numeric]))
    out.writelines(map(line, chain(cells.first, cells.rest)))


def _escape_latex(text: str) -> str:
    return text.translate(_LATEX)


def _write_tabular(
    alignment: Iterable[str],
    titles: Iterable[str],
    rows: Iterable[Iterable[str]],
    out: TextIO,
    rule: str = r"\hline",
) -> None:
    def line(row: Iterable[str]) -> str:
        return " & ".join(row) + " \\\\\n"

    out.write(f"\\begin{{tabular}}{{{''.join(alignment)}}}\n{rule}\n{line(titles)}{rule}\n")
    out.writelines(map(line, rows))
    out.write("\\hline\n\\end{tabular}\n")


def _lay_out_latex(cells: Cells, out: TextIO) -> None:
    alignment = ("r" if right else "l" for right in cells.is_numeric)
    rows = (map(_escape_latex, row) for row in chain(cells.first, cells.rest))
    _write_tabular(alignment, map(_escape_latex, cells.titles), rows, out)


def _tex_alignment(title: str, is_numeric: bool, texts: list[str]) -> str:
    """Choose a column's specifier. Text counts as numbers where it holds those too long for SQL."""
    if not is_numeric:
        is_long = any(len(text) > _MOST_DIGITS_IN_A_NAME for text in texts)
        are_numbers = all(map(_NUMBER.fullmatch, filter(None, texts)))
        if not (are_numbers and (is_long or title.endswith("digits"))):
            return "l"
    return _AT_THE_POINT if any("." in text or "e" in text for text in texts) else "r"


def _tex_cell(text: str, alignment: str) -> str:
    whole, rest = _escape_latex(text), ""
    if alignment != "l" and (number := _NUMBER.fullmatch(text)):
        sign, digits, decimals, exponent = number.groups("")
        whole = ("$-$" if sign else "") + grouped(digits or 0).replace(",", r"\,")
        rest = decimals + (rf"${{}}\times 10^{{{int(exponent)}}}$" if exponent else "")
    return f"{whole}&{rest}" if alignment == _AT_THE_POINT else whole + rest


def _lay_out_tex(cells: Cells, out: TextIO) -> None:
    """Write LaTeX for a paper, with grouped digits and aligned decimals. It needs no package."""
    columns = ([row[place] for row in cells.first] for place in range(len(cells.titles)))
    alignment = list(map(_tex_alignment, cells.titles, cells.is_numeric, columns))
    titles = (
        rf"\multicolumn{{2}}{{c}}{{{title}}}" if each == _AT_THE_POINT else title
        for title, each in zip(map(_escape_latex, cells.titles), alignment, strict=True)
    )
    rows = (map(_tex_cell, row, alignment) for row in chain(cells.first, cells.rest))
    # An exponent in the first row would touch a plain rule.
    _write_tabular(alignment, titles, rows, out, r"\hline\noalign{\smallskip}")


LAYOUTS = {
    "table": _lay_out_aligned,
    "markdown": _lay_out_markdown,
    "latex": _lay_out_latex,
    "tex": _lay_out_tex,
}


def write_for_people(
    format_: str, table: Table, out: TextIO, rows_to_measure: int = ROWS_TO_MEASURE
) -> None:
    rest = iter(table.rows)
    first = list(islice(rest, rows_to_measure))
    is_numeric = [any(_is_number(row[i]) for row in first) for i in range(len(table.columns))]
    titles, *texts = (list(map(readable, row)) for row in (table.columns, *first))
    LAYOUTS[format_](Cells(titles, is_numeric, texts, (list(map(readable, r)) for r in rest)), out)


WRITERS: dict[str, Callable[[Table, TextIO], None]] = {
    "csv": _write_csv,
    "json": _write_json,
    **{format_: partial(write_for_people, format_) for format_ in LAYOUTS},
}
