"""Arguments that several functions of the API take."""

import os
from collections.abc import Iterable, Set
from contextlib import suppress
from pathlib import Path
from typing import Any

from mec.catalog.errors import InputError

EdgeRange = int | tuple[int, int] | None
_LARGEST_LIMIT = 2**62  # What DuckDB and islice take.


def whole_number(value: Any, name: str) -> int:
    """Take a whole number of any type, such as the 4.0 that pandas gives, as an int.

    Every whole-number argument of the API goes through here. `name` is what a refusal calls it.
    """
    with suppress(TypeError, ValueError, OverflowError):
        if int(value) == value:
            return value if isinstance(value, int) else int(value)
    raise InputError(f"{name} must be a whole number, not {value!r}.")


def optional_whole_number(value: Any, name: str) -> int | None:
    """Do as `whole_number` does, for an argument that may be None."""
    return None if value is None else whole_number(value, name)


def as_edge_range(edges: EdgeRange) -> tuple[int, int] | None:
    """Take a number of edges, or the fewest and the most, as those two ends. None means any."""
    if edges is None:
        return None
    fault = InputError(
        f"The edges must be a whole number, or a pair such as (10, 15). Found {edges!r}."
    )
    if isinstance(edges, str | bytes):  # "12" would fall apart into 1 and 2.
        raise fault
    try:
        ends = edges if isinstance(edges, Iterable) else (edges, edges)
        low, high = (
            int(end) if isinstance(end, str) else whole_number(end, "edges") for end in ends
        )
    except (InputError, TypeError, ValueError):
        raise fault from None
    if isinstance(edges, Set | range) and abs(high - low) > 1:  # It leaves out those between.
        raise fault
    if low > high:
        raise InputError(
            f"The range of edges from {low} to {high} is backwards, and so is empty. "
            "Put the lower first."
        )
    return low, high


def checked_limit(limit: int | None) -> int | None:
    limit = optional_whole_number(limit, "limit")
    if limit is not None and limit < 0:
        raise InputError(f"The limit must be 0 or more, not {limit}.")
    return limit and min(limit, _LARGEST_LIMIT)


def with_home(path: str | os.PathLike[str]) -> Path:
    """Expand a leading ~, which cmd and quotes leave alone."""
    return Path(os.path.expanduser(path))  # noqa: PTH111 (pathlib's raises for an unknown user.)
