"""A seeded sample of records, recomputed by listing every acyclic orientation."""

from collections.abc import Iterator
from itertools import pairwise
from math import factorial
from typing import Any

import numpy as np
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.verification.check import Check, compare_rows
from mec.enumerator.levels.orderly import complement_codes
from mec.enumerator.levels.orientations import histograms_by_orientation

# Record holders have far more DAGs than most skeletons, so their sample is limited by DAGs.
_HOLDER_DAGS_PER_SAMPLE = 300_000


def _sampled(connection: Connection, n: int, size: int, seed: int) -> list[tuple[int, Any]]:
    order = f"hash(code, {seed % 2**63:d}), code"
    chosen = f"SELECT code FROM stored_records WHERE n = {n} ORDER BY {order} LIMIT {size:d}"
    return connection.sql(
        f"""
        SELECT code, histogram FROM stored_records WHERE n = {n} AND code IN ({chosen})
        UNION ALL
        SELECT code, histogram FROM record_holders WHERE n = {n}
        QUALIFY classes = max(classes) OVER ()
            OR sum(least(dags, {factorial(n)})) OVER (ORDER BY {order})
                <= {size * _HOLDER_DAGS_PER_SAMPLE:d}
        """
    ).fetchall()


def check_level(connection: Connection, n: int, size: int, seed: int) -> Iterator[Check | None]:
    rows = _sampled(connection, n, size, seed) if size else []
    if not rows:
        return
    codes = np.unique(np.array([code for code, _ in rows], np.int64))
    starts, sizes, counts = (part.tolist() for part in histograms_by_orientation(n, codes))
    expected = {
        code: [{"class_size": sizes[i], "classes": counts[i]} for i in range(start, stop)]
        for code, (start, stop) in zip(codes.tolist(), pairwise(starts), strict=True)
    }
    # A skeleton can come twice, as a record and as a holder. A wrong copy must be the one kept.
    found = dict(sorted(rows, key=lambda row: row[1] != expected[row[0]]))
    yield compare_rows("sampled histograms (orientations)", n, expected, found)
    canonical = complement_codes(n, complement_codes(n, codes)).tolist()
    yield compare_rows(
        "sampled codes are canonical",
        n,
        dict(zip(expected, canonical, strict=True)),
        dict(zip(expected, expected, strict=True)),
    )
