"""A query's rows as text, for printing and for files. DuckDB makes the text."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, count, islice
from typing import NamedTuple, TextIO

from duckdb.sqltypes import DuckDBPyType as Type

from mec.catalog.errors import InputError
from mec.catalog.output import text_tables
from mec.catalog.output.text_tables import FORMULA_START, LAYOUTS, ROWS_TO_MEASURE, Cells, printable
from mec.catalog.querying import value_text
from mec.catalog.querying.result import Result
from mec.catalog.querying.table import Table
from mec.catalog.querying.value_text import NESTED, Spelling, is_number
from mec.catalog.store.quoting import literal

_AROUND_A_PLAN = {
    "table": "{}\n",
    "markdown": "```\n{}\n```\n",
    **dict.fromkeys(["latex", "tex"], "\\begin{{verbatim}}\n{}\n\\end{{verbatim}}\n"),
}


class Style(NamedTuple):
    scalar: Spelling
    json: Callable[..., str]
    comma: str
    colon: str
    quoted_in_csv: str


PRINTED = Style(value_text.plain_text, value_text.spaced_json, ", ", ": ", '[",\r\n]')
# A file is smaller, and is quoted for the spreadsheets that also split at semicolons and tabs.
SAVED = Style(
    lambda value, _: value_text.own_text(value), value_text.compact_json, ",", ":", '[",;\t\r\n]'
)


def _csv_field(text: str, type_: Type, style: Style) -> str:
    """Make the SQL that quotes a value's text for CSV, and keeps a spreadsheet from running it.

    The JSON of a nested value has its quotes doubled already, and starts no formula.
    """
    if is_number(type_) or type_.id in ("bignum", "boolean"):
        return f"coalesce({text}, '')"
    needs_quotes = f"regexp_matches({text}, {literal(style.quoted_in_csv)})"
    if type_.id not in NESTED:
        is_formula = f"regexp_matches({text}, {literal(FORMULA_START)})"
        text = f"CASE WHEN {is_formula} THEN '''' || {text} ELSE {text} END"
        text = f"""replace({text}, '"', '""')"""
    quoted = f"""concat('"', {text}, '"')"""
    return f"CASE WHEN {needs_quotes} THEN {quoted} ELSE coalesce({text}, '') END"


def _lines(result: Result, *projections: Sequence[str]) -> Iterator[list[str]]:
    return ([line for (line,) in batch] for batch in result.batches(*projections))


def csv_lines(result: Result, style: Style) -> Iterator[list[str]]:
    """Yield the rows as lines of CSV, in batches and without the header."""
    texts = [
        style.json(value, type_, '""') if type_.id in NESTED else style.scalar(value, type_)
        for _, value, type_ in result.columns
    ]
    fields = [_csv_field(value, type_, style) for _, value, type_ in result.columns]
    line = "concat(" + ", ',', ".join(fields) + ")"
    if len(fields) == 1:  # Readers skip a blank line.
        line = f"""coalesce(nullif({line}, ''), '""')"""
    return _lines(result, texts, [line])


def json_objects(result: Result, style: Style) -> Iterator[list[str]]:
    fields = [(name, style.json(value, type_)) for name, value, type_ in result.columns]
    return _lines(result, [value_text.json_object(fields, style.comma, style.colon)])


def graph6_lines(result: Result) -> Iterator[list[str]]:
    """Yield the rows' graph6 strings, in batches.

    They come from the column graph6, or else from the only column with graph6 in its name, which
    may hold lists.
    """
    holding_text = [c for c in result.columns if str(c.type) in ("VARCHAR", "VARCHAR[]")]
    named = [c for c in holding_text if c.name.lower() == "graph6"]
    named = named or [c for c in holding_text if "graph6" in c.name.lower()]
    if len(named) != 1:
        raise InputError(
            "These rows have no column graph6. Export skeletons or record_holders, "
            "or name one in a query, as in `SELECT classes_graph6 AS graph6 FROM maxima`."
        )
    [(_, value, type_)] = named
    batches = _lines(result, [f"unnest({value})" if type_.id == "list" else value])
    return ([line for line in batch if line is not None] for batch in batches)


def _cells(result: Result, format_: str) -> Cells:
    texts = [f"coalesce({value_text.readable_text(c.sql, c.type)}, '')" for c in result.columns]
    rows: Iterator[Sequence[str]] = (
        row if "".join(row).isprintable() else tuple(map(printable, row))
        for row in chain.from_iterable(result.batches(texts))
    )
    first = list(islice(rows, ROWS_TO_MEASURE))
    is_numeric = [
        # The released layouts set a BIGNUM as text, and scripts may read them.
        (is_number(column.type) or (column.type.id == "bignum" and format_ == "tex"))
        and any(row[place] for row in first)
        for place, column in enumerate(result.columns)
    ]
    return Cells(list(map(printable, result.names)), is_numeric, first, rows)


def write_lines(batches: Iterator[list[str]], write: Callable[[str], object]) -> int:
    written = 0
    for lines in batches:
        write("\n".join([*lines, ""]))
        written += len(lines)
    return written


def lay_out(result: Result, format_: str, out: TextIO) -> int:
    """Write the rows in one of the `LAYOUTS` for people, and return how many there were."""
    if result.is_plan:
        plans = [row[-1] for batch in result.batches() for row in batch]
        drawing = "\n".join(printable(line) for plan in plans for line in plan.splitlines())
        out.write(_AROUND_A_PLAN[format_].format(drawing))
        return len(plans)
    cells = _cells(result, format_)
    counter = count(len(cells.first))
    rest = (row for row, _ in zip(cells.rest, counter, strict=False))
    LAYOUTS[format_](cells._replace(rest=rest), out)
    return next(counter)


def write_result(result: Result, format_: str, out: TextIO) -> None:
    """Print all the rows, as csv, json, graph6 or one of the `LAYOUTS`."""
    if format_ == "csv":
        lines = csv_lines(result, PRINTED)
        text_tables.WRITERS["csv"](Table(result.names, []), out)
        write_lines(lines, out.write)
    elif format_ == "json":
        text_tables.write_json_list(map(",\n".join, json_objects(result, PRINTED)), out)
    elif format_ == "graph6":
        write_lines(graph6_lines(result), out.write)
    else:
        lay_out(result, format_, out)
