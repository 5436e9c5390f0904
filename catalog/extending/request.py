"""What `extend` is asked to do, checked before anything is loaded or written."""

from dataclasses import dataclass

from mec.catalog.errors import InputError
from mec.catalog.running.options import check_workers
from mec.enumerator.totals.limits import MAX_CENSUS_VERTICES, MAX_LONG_CENSUS_VERTICES
from mec.enumerator.totals.maxima.limits import MAX_SEARCH_VERTICES


@dataclass(frozen=True)
class Request:
    n: int
    workers: int | None = None
    all_sizes: bool = False

    def __post_init__(self) -> None:
        if isinstance(self.n, bool) or not 1 <= self.n <= MAX_SEARCH_VERTICES:
            raise InputError(
                f"n must be from 1 to {MAX_SEARCH_VERTICES}, not {self.n!r}. For larger n, "
                "see `mec formula --by-size` and `mec show multipartite_bounds`."
            )
        check_workers(self.workers)

    @property
    def census_top(self) -> int:
        """The highest level that is to have the tables from the census."""
        return min(self.n, MAX_LONG_CENSUS_VERTICES if self.all_sizes else MAX_CENSUS_VERTICES)
