"""Finding a graph's stored record."""

from typing import Any

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.analysis import RECORD_COLUMNS, Skeleton
from mec.catalog.readers.sources import to_graph
from mec.enumerator.limits import MAX_CODE_VERTICES
from mec.enumerator.symmetry import canonical


def stored_record(connection: Connection, n: int, code: int) -> Skeleton | None:
    """A summary level has no records, but it does keep its record holders."""
    for view in ("skeletons", "record_holders"):
        query = f"SELECT {', '.join(RECORD_COLUMNS)} FROM {view} WHERE n = ? AND code = ?"
        for row in connection.execute(query, [n, code]).fetchall():
            record = dict(zip(RECORD_COLUMNS, row, strict=True))
            record["histogram"] = {e["class_size"]: e["classes"] for e in record["histogram"]}
            return Skeleton(**record | {"degrees": tuple(record["degrees"])})
    return None


def find(connection: Connection, graph: Any, input_format: str) -> Skeleton | None:
    adjacency = to_graph(graph, input_format).adjacency
    if len(adjacency) > MAX_CODE_VERTICES:
        return None
    return stored_record(connection, len(adjacency), canonical(adjacency).code)
