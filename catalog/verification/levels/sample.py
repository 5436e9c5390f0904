"""A seeded sample of records, recomputed by listing every acyclic orientation."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, pairwise
from math import factorial
from typing import Any

import numpy as np
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.verification.check import Finding, compare_rows
from mec.catalog.verification.effort import Effort
from mec.enumerator.compiled.jit import Array
from mec.enumerator.levels.orderly import complement_codes
from mec.enumerator.levels.orientations import histograms_by_orientation

# Holders have far more DAGs than most skeletons, so their sample is limited by DAGs.
_HOLDER_DAGS_PER_SAMPLE = 300_000
_PIECES = 16


def _sampled(connection: Connection, n: int, size: int, seed: int) -> list[tuple[int, Any]]:
    """The codes and histograms of a seeded sample of records, and of some holders."""
    order = f"hash(code, {seed % 2**63:d}), code"
    chosen = f"SELECT code FROM stored_records WHERE n = {n} ORDER BY {order} LIMIT {size:d}"
    return connection.sql(
        f"""
        SELECT code, histogram FROM stored_records WHERE n = {n} AND code IN ({chosen})
        UNION ALL
        SELECT code, histogram FROM record_holders WHERE n = {n} AND code IS NOT NULL
        QUALIFY classes = max(classes) OVER ()
            OR sum(least(dags, {factorial(n)})) OVER (ORDER BY {order})
                <= {size * _HOLDER_DAGS_PER_SAMPLE:d}
        """
    ).fetchall()


def _histograms(n: int, codes: Array) -> list[list[dict[str, int]]]:
    starts, sizes, counts = (part.tolist() for part in histograms_by_orientation(n, codes))
    return [
        [{"class_size": sizes[i], "classes": counts[i]} for i in range(start, stop)]
        for start, stop in pairwise(starts)
    ]


def check_level(connection: Connection, n: int, effort: Effort) -> Iterator[Finding]:
    rows = _sampled(connection, n, effort.sample, effort.seed) if effort.sample else []
    if not rows:
        return
    effort.announce(n, "listing the orientations of a sample")
    codes = np.unique(np.array([code for code, _ in rows], np.int64))
    pieces = np.array_split(codes, min(len(codes), _PIECES))
    histograms = chain.from_iterable(effort.map(partial(_histograms, n), pieces))
    expected = dict(zip(codes.tolist(), histograms, strict=True))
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
