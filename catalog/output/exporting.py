"""Streaming the rows of a query into a file. DuckDB makes the text, and Arrow carries it."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO

import pyarrow as pa
import pyarrow.parquet
from duckdb import DuckDBPyConnection as Connection
from duckdb import DuckDBPyRelation as Relation

from mec.catalog.errors import InputError
from mec.catalog.output.atomic_file import replacing
from mec.catalog.output.text_tables import FORMULA_START, inert_in_spreadsheets
from mec.catalog.querying.queries import blaming_the_query, relation_of, with_portable_integers
from mec.catalog.store.connection import PathLike
from mec.catalog.store.quoting import identifier, literal

_ROWS_PER_BATCH = 1 << 16
_FORMAT_OF_SUFFIX = {
    ".parquet": "parquet",
    ".csv": "csv",
    ".json": "json",
    ".g6": "graph6",
    ".graph6": "graph6",
    ".b": "bfile",
    ".bfile": "bfile",
}


def _format_of(target: PathLike) -> str:
    name = Path(target)
    if re.fullmatch(r"b\d+\.txt", name.name):
        return "bfile"
    if name.suffix.lower() not in _FORMAT_OF_SUFFIX:
        raise InputError(
            f"The format of {name.name!r} is not clear from its name. End it in .parquet, .csv, "
            ".json or .g6, name a b-file like b007984.txt, or use --format."
        )
    return _FORMAT_OF_SUFFIX[name.suffix.lower()]


def _types(rows: Relation) -> dict[str, str]:
    return {name: type_.id for name, type_ in zip(rows.columns, rows.types, strict=True)}


def _text_batches(rows: Relation, expression: str) -> Iterator[list[str]]:
    for batch in rows.project(expression).to_arrow_reader(_ROWS_PER_BATCH // 8):
        if batch.num_rows:
            yield batch.column(0).to_pylist()


def _write_parquet(rows: Relation, out: IO[bytes]) -> int:
    reader, count = with_portable_integers(rows).to_arrow_reader(_ROWS_PER_BATCH), 0
    with pa.parquet.ParquetWriter(out, reader.schema, compression="zstd") as writer:
        for batch in reader:
            writer.write_batch(batch)
            count += batch.num_rows
    return count


def _csv_cell(column: str, type_: str) -> str:
    text = f"CAST({column} AS VARCHAR)"
    if type_ in ("list", "array", "struct", "map"):
        text = f"CAST(to_json({column}) AS VARCHAR)"
    elif type_.endswith(("int", "integer")) or type_ in ("decimal", "double", "float", "bignum"):
        return f"coalesce({text}, '')"
    inert = f"CASE WHEN regexp_matches({text}, {literal(FORMULA_START)}) THEN '''' END"
    quoted = f"""'"' || replace(concat({inert}, {text}), '"', '""') || '"'"""
    return f"""CASE WHEN regexp_matches({text}, '[",;\t\r\n]') THEN {quoted}
        ELSE concat({inert}, {text}) END"""


def _write_lines(batches: Iterator[list[str]], out: IO[bytes]) -> int:
    count = 0
    for lines in batches:
        out.write(("\n".join(lines) + "\n").encode())
        count += len(lines)
    return count


def _write_csv(rows: Relation, out: IO[bytes]) -> int:
    names = (inert_in_spreadsheets(name) for name in rows.columns)
    header = (name if name.isidentifier() else identifier(name) for name in names)
    out.write((",".join(header) + "\n").encode())
    cells = (_csv_cell(identifier(name), type_) for name, type_ in _types(rows).items())
    return _write_lines(_text_batches(rows, f"concat_ws(',', {', '.join(cells)})"), out)


def _write_json(rows: Relation, out: IO[bytes]) -> int:
    def field(name: str, type_: str) -> str:
        column = identifier(name)
        if type_ in ("double", "float"):  # JSON has no NaN or infinity.
            return f"{column} := CASE WHEN isfinite({column}) THEN {column} END"
        return f"{column} := {column}"

    fields = ", ".join(field(*column) for column in _types(rows).items())
    count = 0
    out.write(b"[")
    for objects in _text_batches(rows, f"CAST(to_json(struct_pack({fields})) AS VARCHAR)"):
        out.write(((",\n" if count else "\n") + ",\n".join(objects)).encode())
        count += len(objects)
    out.write(b"\n]\n")
    return count


def _write_graph6(rows: Relation, out: IO[bytes]) -> int:
    if _types(rows).get("graph6") != "varchar":
        raise InputError("This view has no column graph6. Export skeletons or record_holders.")
    return _write_lines(_text_batches(rows.filter("graph6 IS NOT NULL"), "graph6"), out)


def _b_file_lines(rows: Relation, column: str) -> Iterator[str]:
    """A view with a row for each n is indexed by n. Any other is read by rows, from index 1."""
    keys = [key for key in ("edges", "class_size", "code") if key in rows.columns]
    is_by_n = "n" in rows.columns and not keys
    index = "n" if is_by_n else "NULL"
    is_partial = "share IS NULL" if "share" in rows.columns else "false"
    terms = rows.project(f"{index}, CAST({identifier(column)} AS VARCHAR), {is_partial}")
    previous = None if is_by_n else 0
    for batch in terms.to_arrow_reader(_ROWS_PER_BATCH):
        for n, term, lacks_rows in zip(*(part.to_pylist() for part in batch.columns), strict=True):
            place = n if is_by_n else (previous or 0) + 1
            if lacks_rows or previous not in (None, place - 1):
                raise InputError(
                    "A b-file has no gaps or repeats, and these rows skip a level, repeat one or "
                    "come from a partial one. Narrow them with --where, or complete the level."
                )
            if not re.fullmatch(r"-?\d+", term or ""):
                raise InputError(
                    f"Term {place} of {column} is {term!r}, and a b-file holds integers. "
                    "Choose another --column, or narrow the rows with --where."
                )
            previous = place
            yield f"{place} {term}"


def _write_b_file(rows: Relation, out: IO[bytes], column: str | None = None) -> int:
    defaults = [name for name in ("classes_digits", "classes") if name in rows.columns]
    column = column or next(iter(defaults), None)
    if column not in rows.columns:
        raise InputError(f"Choose the b-file's terms with --column: {', '.join(rows.columns)}.")
    return _write_lines(([line] for line in _b_file_lines(rows, str(column))), out)


_WRITERS: dict[str, Callable[[Relation, IO[bytes]], int]] = {
    "parquet": _write_parquet,
    "csv": _write_csv,
    "json": _write_json,
    "graph6": _write_graph6,
    "bfile": _write_b_file,
}


def export(
    connection: Connection, sql: str, target: PathLike, format_: str | None, column: str | None
) -> int:
    """Returns the number of rows written."""
    format_ = format_ or _format_of(target)
    if format_ not in _WRITERS:
        raise InputError(f"Unknown format {format_!r}. Use {', '.join(_WRITERS)}.")
    if column and format_ != "bfile":
        raise InputError("--column chooses the terms of a b-file. Leave it out for other formats.")
    rows = relation_of(connection, sql)
    with replacing(target) as draft, draft.open("wb") as out, blaming_the_query():
        return _write_b_file(rows, out, column) if column else _WRITERS[format_](rows, out)
