"""What `populate` is asked to do, checked before anything is loaded or written."""

from dataclasses import dataclass
from math import comb

from mec.catalog.errors import InputError
from mec.enumerator.limits import MAX_CODE_VERTICES

ENGINES = ("recurrence", "orientations")
MAX_WORKERS = 1024


@dataclass(frozen=True)
class Request:
    n: int
    engine: str = "recurrence"
    edges: tuple[int, int] | None = None
    summary: bool = False
    workers: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if not 1 <= self.n <= MAX_CODE_VERTICES:
            raise InputError(
                f"n must be from 1 to {MAX_CODE_VERTICES}, not {self.n}. "
                "For the totals of larger n, use `mec formula`."
            )
        if self.engine not in ENGINES:
            raise InputError(f"Unknown engine {self.engine!r}. Use {' or '.join(ENGINES)}.")
        if self.workers is not None and not 1 <= self.workers <= MAX_WORKERS:
            raise InputError(f"--workers must be from 1 to {MAX_WORKERS}, not {self.workers}.")
        if self.edges and not 0 <= self.edges[0] <= self.edges[1] <= comb(self.n, 2):
            raise InputError(
                f"--edges {self.edges[0]}-{self.edges[1]} is not a range within "
                f"0-{comb(self.n, 2)}, the edge counts of {self.n} vertices. Put the lower first."
            )

    def edge_counts(self, level: int) -> range:
        """A slice applies to the top level only."""
        first, last = self.edges if self.edges and level == self.n else (0, comb(level, 2))
        return range(first, last + 1)

    @property
    def command(self) -> str:
        """For the record of runs. It leaves out addresses and paths, since catalogs get shared."""
        edges = f" --edges {self.edges[0]}-{self.edges[1]}" if self.edges else ""
        return f"mec populate {self.n}{edges}" + " --summary" * self.summary
