"""A scan's --where: checking the condition, and keeping the rows that meet it."""

from collections.abc import Iterator
from contextlib import contextmanager

import duckdb
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.errors import InputError, first_line
from mec.catalog.querying.statements import is_plain_text
from mec.catalog.querying.syntax import expressions_in, parsed
from mec.catalog.running.arrow_rows import scan_schema
from mec.catalog.store.connection import SEALED
from mec.catalog.store.scan_folder import Options
from mec.catalog.store.views import create_views
from mec.sql import SCALAR_MACROS
from mec.sql.definitions import words

_FLAG_OF_COLUMN = {"histogram": "--histograms", "immorality_counts": "--immoralities"}


@contextmanager
def _evaluating(where: str, columns: list[str]) -> Iterator[Connection]:
    """Give a database with the macros and no way to a file, whose errors are the condition's."""
    try:
        with duckdb.connect(config={**SEALED, "threads": 1, "temp_directory": ""}) as connection:
            if not words(where).isdisjoint(SCALAR_MACROS):
                create_views(connection, SCALAR_MACROS)
            yield connection
    except duckdb.Error as error:
        lacking = sorted(_FLAG_OF_COLUMN.keys() & words(where) - set(columns))
        remedy = f"Correct it. The columns are {', '.join(columns)}."
        if lacking:
            remedy = f"The column {lacking[0]} needs {_FLAG_OF_COLUMN[lacking[0]]}."
        raise InputError(f"--where failed: {first_line(error)}\n{remedy}") from None


def meeting(where: str, rows: pa.RecordBatch) -> pa.RecordBatch:
    """Keep the rows that meet a condition, in their order."""
    with _evaluating(where, rows.schema.names) as connection:
        skeletons = connection.from_arrow(pa.Table.from_batches([rows])).set_alias("skeletons")
        codes = skeletons.filter(where).select("code").to_arrow_table()["code"]
    return rows.filter(pc.is_in(rows["code"], codes))


def check_condition(options: Options) -> None:
    """Refuse a --where that is not one condition on a single row of this scan."""
    if not (where := options.where):
        return
    if not is_plain_text(where):
        raise InputError("--where is not plain text. Give it as UTF-8.")
    schema = scan_schema(options.histograms, options.immoralities)
    with _evaluating(where, schema.names) as connection:
        duckdb.SQLExpression(where)
        tree = parsed(connection, f"SELECT ({where}\n)")
    if tree["error"]:
        raise InputError('--where takes one condition, such as "classes > 100", and nothing more.')
    if any(expressions_in(tree, "SUBQUERY")):
        raise InputError(
            "--where sees one row at a time, so it cannot hold a subquery. Leave that part out, "
            "and ask it of the finished scan with `mec sql --with`."
        )
    # A constant of the wrong type fails only when there is a row.
    nulls = [pa.nulls(1, field.type) for field in schema]
    meeting(where, pa.RecordBatch.from_arrays(nulls, schema=schema))
