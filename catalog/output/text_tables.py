"""Printing rows as text. Every format streams, cuts nothing off and keeps integers exact."""

import csv
import json
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import chain, islice
from typing import Any, TextIO

from mec.catalog.querying.table import Table

# A spreadsheet runs text that starts like this. A lone @ is the graph6 of one vertex, and harmless.
FORMULA_START = r"^(\s*([=+\-]|@[\s\S])|[\t\r])"

_PLAIN_JSON = json.JSONEncoder(ensure_ascii=False, allow_nan=False)
_ROWS_TO_MEASURE = 1000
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


def to_json(value: Any) -> str:
    """Like `json.dumps`, which can write neither a Decimal nor a very long int as a number."""
    with suppress(TypeError, ValueError):
        return _PLAIN_JSON.encode(value)
    if isinstance(value, dict):
        pairs = (f"{to_json(str(key))}: {to_json(item)}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(to_json, value)) + "]"
    if isinstance(value, float):
        return "null"  # JSON has no NaN or infinity.
    if _is_number(value):
        return _digits(value)
    return json.dumps(value, ensure_ascii=False, default=str)


def printable(text: str) -> str:
    """Spell out control characters, so that text cannot steer a terminal or break a row."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def readable(value: Any) -> str:
    if isinstance(value, dict):
        return ":".join(map(readable, value.values()))
    if isinstance(value, list | tuple):
        are_numbers = all(isinstance(item, dict) or _is_number(item) for item in value)
        return (" " if are_numbers else ", ").join(map(readable, value))
    if isinstance(value, float):
        return f"{value:.8g}"
    if isinstance(value, int | Decimal):
        return to_json(value)
    return "" if value is None else printable(str(value))


def inert_in_spreadsheets(text: str) -> str:
    return "'" + text if re.match(FORMULA_START, text) else text


def _csv_cell(value: Any) -> str:
    if isinstance(value, str):
        return inert_in_spreadsheets(value)
    if isinstance(value, int | Decimal | list | tuple | dict):
        return to_json(value)
    return "" if value is None else str(value)


def _peek(table: Table) -> tuple[list[Sequence[Any]], Iterator[Sequence[Any]], list[bool]]:
    """The first rows, the rest, and which columns hold numbers."""
    rest = iter(table.rows)
    first = list(islice(rest, _ROWS_TO_MEASURE))
    numeric = [any(_is_number(row[i]) for row in first) for i in range(len(table.columns))]
    return first, rest, numeric


def _write_aligned(table: Table, out: TextIO) -> None:
    first, rest, numeric = _peek(table)
    widths = [max(map(len, map(readable, c))) for c in zip(table.columns, *first, strict=True)]
    for row in chain([table.columns, ["-" * width for width in widths]], first, rest):
        cells = (
            readable(value).rjust(width) if is_numeric else readable(value).ljust(width)
            for value, width, is_numeric in zip(row, widths, numeric, strict=True)
        )
        out.write("  ".join(cells).rstrip() + "\n")


def _write_csv(table: Table, out: TextIO) -> None:
    rows = chain([table.columns], table.rows)
    csv.writer(out, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)


def _write_json(table: Table, out: TextIO) -> None:
    opening = "["
    for row in table.rows:
        out.write(f"{opening}\n{to_json(dict(zip(table.columns, row, strict=True)))}")
        opening = ","
    out.write("[]\n" if opening == "[" else "\n]\n")


def escape_markdown(text: str) -> str:
    """An underscore inside a word is plain text already."""
    return re.sub(r"[\\`*\[\]<>|~$&]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", text)


def _write_markdown(table: Table, out: TextIO) -> None:
    def line(row: Sequence[Any]) -> str:
        return "| " + " | ".join(escape_markdown(readable(value)) for value in row) + " |\n"

    first, rest, numeric = _peek(table)
    out.write(line(table.columns) + line(["---:" if right else "---" for right in numeric]))
    out.writelines(map(line, chain(first, rest)))


def _write_latex(table: Table, out: TextIO) -> None:
    def line(row: Sequence[Any]) -> str:
        return " & ".join(readable(value).translate(_LATEX) for value in row) + " \\\\\n"

    first, rest, numeric = _peek(table)
    alignment = "".join("r" if right else "l" for right in numeric)
    out.write(f"\\begin{{tabular}}{{{alignment}}}\n\\hline\n{line(table.columns)}\\hline\n")
    out.writelines(map(line, chain(first, rest)))
    out.write("\\hline\n\\end{tabular}\n")


WRITERS: dict[str, Callable[[Table, TextIO], None]] = {
    "table": _write_aligned,
    "csv": _write_csv,
    "json": _write_json,
    "markdown": _write_markdown,
    "latex": _write_latex,
}
