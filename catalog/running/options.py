"""The options that long runs share, checked before anything is loaded or written."""

from dataclasses import dataclass
from math import comb

from mec.catalog.errors import InputError
from mec.enumerator.limits import MAX_CODE_VERTICES

MAX_WORKERS = 1024
# The defaults of --wait. A batch queue takes its time, but a paused worker seldom recovers.
SECONDS_WITHOUT_WORKERS = 600
SECONDS_WITH_PAUSED_WORKERS = 30
RESUME = "What was stored is kept: run the same command to resume."


def check_workers(workers: int | None) -> None:
    """Refuse a value of --workers that is out of range. None stands for the default."""
    if workers is not None and workers not in range(1, MAX_WORKERS + 1):
        raise InputError(f"--workers must be from 1 to {MAX_WORKERS}, not {workers!r}.")


def check_level(n: int, edges: tuple[int, int] | None) -> None:
    """Refuse a level that cannot be enumerated, or edge counts that it does not have."""
    if not 1 <= n <= MAX_CODE_VERTICES:
        raise InputError(
            f"n must be from 1 to {MAX_CODE_VERTICES}, not {n}. "
            "For larger n, `mec formula` gives totals, and `mec extend` sizes and maxima."
        )
    if edges and not 0 <= edges[0] <= edges[1] <= comb(n, 2):
        raise InputError(
            f"--edges {edges[0]}-{edges[1]} is not a range within "
            f"0-{comb(n, 2)}, the edge counts of {n} vertices. Put the lower first."
        )


def edge_counts(n: int, edges: tuple[int, int] | None) -> range:
    """Give the numbers of edges that a slice of a level has. None stands for all of the level."""
    first, last = edges or (0, comb(n, 2))
    return range(first, last + 1)


@dataclass(frozen=True, kw_only=True)
class Resources:
    """Where a run computes, here or on a cluster, and how many shards at once."""

    workers: int | None = None
    scheduler: str | None = None
    wait: float | None = None

    def __post_init__(self) -> None:
        check_workers(self.workers)
        if self.wait is not None and self.scheduler is None:
            raise InputError("--wait is for a cluster's workers. Add --scheduler, or leave it out.")
        if self.wait is not None and not self.wait >= 0:
            raise InputError(f"--wait must be 0 or more seconds, or inf. Found {self.wait:g}.")
