"""Streaming the rows of a query into a file."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from io import TextIOWrapper
from pathlib import Path
from typing import IO, Any

import duckdb
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.errors import InputError
from mec.catalog.output import b_files
from mec.catalog.output.atomic_file import replacing
from mec.catalog.output.parquet_metadata import parquet_metadata
from mec.catalog.output.result_text import (
    SAVED,
    csv_lines,
    graph6_lines,
    json_objects,
    lay_out,
    write_lines,
)
from mec.catalog.output.sequences import sequence_named
from mec.catalog.output.text_tables import inert_in_spreadsheets
from mec.catalog.querying.notices import notices
from mec.catalog.querying.portable import for_arrow
from mec.catalog.querying.queries import Selection, querying
from mec.catalog.querying.result import Result
from mec.catalog.querying.statements import blaming_the_query
from mec.catalog.store.attached import Sources
from mec.catalog.store.connection import PathLike
from mec.catalog.store.quoting import identifier

_ROWS_PER_BATCH = 1 << 16
_FORMAT_OF_SUFFIX = {
    ".parquet": "parquet",
    ".csv": "csv",
    ".json": "json",
    ".tex": "tex",
    ".md": "markdown",
    ".g6": "graph6",
    ".graph6": "graph6",
    ".b": "bfile",
    ".bfile": "bfile",
}


def _format_of(target: PathLike) -> str:
    name = Path(target)
    if sequence_named(name):
        return "bfile"
    if name.suffix.lower() not in _FORMAT_OF_SUFFIX:
        raise InputError(
            f"The format of {name.name!r} is not clear from its name. End it in .parquet, .csv, "
            ".json, .tex, .md or .g6, name a b-file like b007984.txt, or use --format."
        )
    return _FORMAT_OF_SUFFIX[name.suffix.lower()]


def _with_duckdbs_errors(batches: Iterable[Any]) -> Iterator[Any]:
    """Arrow passes a query's failure on as an OSError, which would be blamed on the target."""
    try:
        yield from batches
    except OSError as error:
        kinds = {"IO Error": duckdb.IOException, "Out of Memory Error": duckdb.OutOfMemoryException}
        raise kinds.get(str(error).partition(":")[0], duckdb.Error)(str(error)) from None


def _write_parquet(result: Result, sql: str, out: IO[bytes]) -> int:
    from pyarrow.parquet import ParquetWriter

    reader, count = for_arrow(result).to_arrow_reader(_ROWS_PER_BATCH), 0
    schema = reader.schema.with_metadata(parquet_metadata(sql))
    with ParquetWriter(out, schema, compression="zstd") as writer:
        for batch in _with_duckdbs_errors(reader):
            writer.write_batch(batch)
            count += batch.num_rows
    return count


def _write_csv(result: Result, out: IO[bytes]) -> int:
    names = map(inert_in_spreadsheets, result.names)
    header = (name if name.isidentifier() else identifier(name) for name in names)
    out.write((",".join(header) + "\n").encode())
    return write_lines(csv_lines(result, SAVED), lambda text: out.write(text.encode()))


def _write_json(result: Result, out: IO[bytes]) -> int:
    count = 0
    out.write(b"[")
    for objects in json_objects(result, SAVED):
        out.write(((",\n" if count else "\n") + ",\n".join(objects)).encode())
        count += len(objects)
    out.write(b"\n]\n")
    return count


def _write_graph6(result: Result, out: IO[bytes]) -> int:
    return write_lines(graph6_lines(result), lambda text: out.write(text.encode()))


def _write_layout(format_: str, result: Result, out: IO[bytes]) -> int:
    with TextIOWrapper(out, encoding="utf-8", newline="\n") as text:
        return lay_out(result, format_, text)


_TEXT_WRITERS: dict[str, Callable[[Result, IO[bytes]], int]] = {
    "csv": _write_csv,
    "json": _write_json,
    "graph6": _write_graph6,
    **{format_: partial(_write_layout, format_) for format_ in ("markdown", "latex", "tex")},
}
_FORMATS = ("parquet", *_TEXT_WRITERS, "bfile")


def export(
    connection: Connection,
    sql: str,
    target: PathLike,
    format_: str | None = None,
    column: str | None = None,
    view: str | None = None,
    warn: b_files.Warn = warnings.warn,
) -> int:
    """Write a query's rows to a file, and return how many there were.

    A b-file also needs the `view` that they were selected from, if known, and may call `warn`.
    """
    format_ = format_ or _format_of(target)
    if format_ not in _FORMATS:
        raise InputError(f"Unknown format {format_!r}. Use {', '.join(_FORMATS)}.")
    if column and format_ != "bfile":
        raise InputError("--column chooses the terms of a b-file. Leave it out for other formats.")
    result = Result(connection, sql)
    with replacing(target) as draft, draft.open("wb") as out, blaming_the_query():
        if format_ == "parquet":
            return _write_parquet(result, sql, out)
        if format_ != "bfile":
            return _TEXT_WRITERS[format_](result, out)
        terms = b_files.terms(result, Path(target), column, view, warn)
        out.writelines(f"{index} {term}\n".encode() for index, term in terms)
        return len(terms)


def export_from(
    sources: Sources,
    rows: Selection | str,
    target: PathLike,
    format_: str | None,
    column: str | None,
) -> tuple[int, list[str]]:
    """Write a selection or a query. Returns how many rows, and notes on what they leave out."""
    view, limits, words = (
        (None, {}, rows) if isinstance(rows, str) else (rows.view, rows.limits, rows.words)
    )
    sources.check_target(target)
    with querying(sources, limits, only_for=words) as connection:
        sql = rows if isinstance(rows, str) else rows.to_sql(connection)
        doubts: list[str] = []
        count = export(connection, sql, target, format_, column, view, doubts.append)
        return count, [*notices(connection, sql), *doubts]
