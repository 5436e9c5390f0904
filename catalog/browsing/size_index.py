"""Which skeletons have a class of each rare size, kept in memory for one large level.

A page of skeletons with a common size is found among the first few candidates. A rare size would
need every histogram to be read, so that is done once, in the background, for all rare sizes.
"""

import threading
from collections.abc import Iterable
from contextlib import suppress
from math import factorial

import numpy as np
import pyarrow as pa

from mec.catalog.browsing.reader import Level, Reader
from mec.catalog.errors import MecError

# Fewer records are searched quickly without an index, and more would take minutes to index.
RECORDS_WORTH_INDEXING = range(1_000_000, 20_000_000)
# A size is rare if its labelled classes, over n!, are fewer. That is roughly its skeletons.
RARE_BELOW = 300_000

_building = threading.Lock()
_indexes: dict[tuple[Reader, int], dict[int, np.ndarray]] = {}


def _rows_by_size(reader: Reader, n: int) -> dict[int, np.ndarray]:
    rare = f"FROM by_size WHERE n = {n} AND classes < {RARE_BELOW * factorial(n)}"
    sizes = reader.column(f"SELECT class_size {rare} ORDER BY class_size")
    if not sizes:
        return {}
    entries = (
        "SELECT CAST(rowid AS INTEGER) AS place, unnest(histogram).class_size AS size "
        f"FROM stored_records WHERE n = {n}"
    )
    found = reader.connection.execute(
        f"FROM ({entries}) WHERE size >= {sizes[0]} AND size IN (SELECT class_size {rare})"
    ).fetchnumpy()
    order = np.argsort(found["size"])
    starts = np.searchsorted(found["size"][order], sizes)
    return dict(zip(sizes, np.split(found["place"][order], starts[1:]), strict=True))


def _levels_to_index(reader: Reader, levels: Iterable[Level]) -> list[int]:
    return [
        level.n
        for level in levels
        if level.records == "all"
        and level.stored_skeletons in RECORDS_WORTH_INDEXING
        and (reader, level.n) not in _indexes
    ]


def build() -> None:
    """Index the catalog as it is now, unless that is done or under way."""
    if not _building.acquire(blocking=False):
        return
    try:
        with suppress(MecError), Reader() as reader:  # Searches work without it.
            for n in _levels_to_index(reader, reader.levels().values()):
                _indexes.clear()
                _indexes[reader, n] = _rows_by_size(reader, n)
    finally:
        _building.release()


def renew_in_background(reader: Reader, level: Level) -> None:
    """For a catalog that has changed since the server started."""
    if _levels_to_index(reader, [level]):
        threading.Thread(target=build, daemon=True).start()


def table_of_rows(reader: Reader, n: int, size: int) -> str | None:
    """The name of a table of the rowids of the records that have this size, if it is indexed."""
    rows = _indexes.get((reader, n), {}).get(size)
    if rows is None:
        return None
    name = f"rows_{n:d}_with_size_{size:d}"
    reader.connection.register(name, pa.table({"place": rows}))
    return name
