"""Which results a catalog lacks, and what they will cost."""

from dataclasses import dataclass

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.output.units import duration, file_size
from mec.enumerator.totals.census.pieces import cpu_seconds
from mec.enumerator.totals.limits import MAX_CENSUS_VERTICES

# Rough costs on one core, from docs/performance.md. Lower levels take no time to speak of.
_SEARCH_SECONDS = {12: 1, 13: 9, 14: 150}
_WORK_BYTES = {12: 10_000_000, 13: 10_000_000, 14: 30_000_000}
_SPARE_BYTES = 4_000_000  # The results, the views and DuckDB's log.
_PROGRAM_BYTES = 500e6
_BYTES_PER_WORKER = 50e6
_BYTES_PER_WORKER_FROM_12 = 200e6  # For a piece of the largest census.


@dataclass(frozen=True)
class Plan:
    """The levels that lack each kind of result."""

    sizes: list[int]
    maxima: list[int]

    @property
    def levels(self) -> list[int]:
        return sorted({*self.sizes, *self.maxima})

    @property
    def seconds(self) -> float:
        census = sum(map(cpu_seconds, range(1, max(self.sizes, default=0) + 1)))
        return census + sum(_SEARCH_SECONDS.get(n, 0) for n in self.maxima)

    def forecast(self, cores: int, free_bytes: int) -> str:
        kinds = {"every class size": self.sizes, "the most classes": self.maxima}
        wanted = (f"{kind} for n = {_listed(levels)}" for kind, levels in kinds.items() if levels)
        return (
            f"To compute: {'; '.join(wanted)}. Expect about {duration(self.seconds / cores)} on "
            f"{cores} core{'s' * (cores > 1)}, and {file_size(disk_bytes(self.levels[-1]))} "
            f"of disk ({file_size(free_bytes)} free)."
        )


def _listed(levels: list[int]) -> str:
    if len(levels) > 2 and levels[-1] - levels[0] == len(levels) - 1:
        return f"{levels[0]} to {levels[-1]}"
    return ", ".join(map(str, levels))


def disk_bytes(n: int) -> int:
    return _SPARE_BYTES + _WORK_BYTES.get(n, 0)


def memory_bytes(n: int, workers: int) -> float:
    return _PROGRAM_BYTES + workers * (_BYTES_PER_WORKER if n < 12 else _BYTES_PER_WORKER_FROM_12)


def plan(connection: Connection, n: int) -> Plan:
    """A partial level counts for nothing."""

    def lacking(table: str, highest: int) -> list[int]:
        query = f"SELECT n FROM coverage WHERE is_complete UNION SELECT n FROM {table}"
        present = connection.execute(query).fetchall()
        return [level for level in range(1, highest + 1) if (level,) not in present]

    return Plan(
        lacking("stored_census_sizes", min(n, MAX_CENSUS_VERTICES)),
        lacking("stored_search_maxima", n),
    )
