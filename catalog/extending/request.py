"""What `extend` is asked to do, checked before anything is loaded or written."""

from dataclasses import dataclass
from numbers import Integral

from mec.catalog.errors import InputError
from mec.catalog.filling.request import MAX_WORKERS
from mec.enumerator.totals.maxima.limits import MAX_SEARCH_VERTICES


def _is_from_one_to(most: int, value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool) and 1 <= int(value) <= most


@dataclass(frozen=True)
class Request:
    n: int
    workers: int | None = None

    def __post_init__(self) -> None:
        if not _is_from_one_to(MAX_SEARCH_VERTICES, self.n):
            raise InputError(
                f"n must be from 1 to {MAX_SEARCH_VERTICES}, not {self.n!r}. For larger n, "
                "see `mec formula --by-size` and `mec show multipartite_bounds`."
            )
        if self.workers is not None and not _is_from_one_to(MAX_WORKERS, self.workers):
            raise InputError(f"--workers must be from 1 to {MAX_WORKERS}, not {self.workers!r}.")
