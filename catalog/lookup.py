"""Finding a graph's stored record."""

from typing import Any

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.analysis import RECORD_COLUMNS, Skeleton
from mec.catalog.queries import fetch
from mec.catalog.readers.sources import to_graph
from mec.enumerator.limits import MAX_CODE_VERTICES
from mec.enumerator.symmetry import canonical


def record_sql(n: int, code: int, view: str = "skeletons") -> str:
    return f"SELECT {', '.join(RECORD_COLUMNS)}\nFROM {view} WHERE n = {n:d} AND code = {code:d}"


def stored_record(connection: Connection, n: int, code: int) -> Skeleton | None:
    """A summary level has no records, but it does keep its record holders."""
    for view in ("skeletons", "record_holders"):
        for record in fetch(connection, record_sql(n, code, view)):
            record["histogram"] = {e["class_size"]: e["classes"] for e in record["histogram"]}
            record["degrees"] = tuple(record["degrees"])
            return Skeleton(**record)
    return None


def find(connection: Connection, graph: Any, input_format: str) -> Skeleton | None:
    adjacency = to_graph(graph, input_format).adjacency
    if len(adjacency) > MAX_CODE_VERTICES:
        return None
    return stored_record(connection, len(adjacency), canonical(adjacency).code)
