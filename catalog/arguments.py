"""Arguments that several functions of the API take."""

from collections.abc import Iterable

from mec.catalog.errors import InputError

EdgeRange = int | tuple[int, int] | None
_LARGEST_LIMIT = 2**62  # What DuckDB and islice take.


def as_edge_range(edges: EdgeRange) -> tuple[int, int] | None:
    if edges is None:
        return None
    low, high = edges if isinstance(edges, Iterable) else (edges, edges)
    return int(low), int(high)


def checked_limit(limit: int | None) -> int | None:
    if limit is not None and limit < 0:
        raise InputError(f"The limit must be 0 or more, not {limit}.")
    return limit and min(limit, _LARGEST_LIMIT)
