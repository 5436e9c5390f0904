"""The Arrow types of a record's columns. They are stated once, in the SQL, and read from there."""

from functools import cache

import duckdb
import pyarrow as pa

from mec.sql import script

IMMORALITY_COUNTS = pa.list_(pa.int64())  # Of a column that scans and files have, and no catalog.


@cache
def record_types() -> dict[str, pa.DataType]:
    """Give each column of the view `skeletons` with its type, in the view's order."""
    with duckdb.connect() as connection:
        connection.execute(script("schema") + script("skeletons"))
        schema = connection.sql("FROM skeletons").to_arrow_reader().schema
    return {field.name: field.type for field in schema}
