"""The memory that a run needs, and so how many workers this machine has room for."""

from collections.abc import Callable, Collection, Sequence
from math import comb

from mec.catalog.errors import MecError
from mec.catalog.output.units import file_size
from mec.catalog.running.machine import usable_memory
from mec.catalog.running.tasks import Task
from mec.enumerator.totals.polya import graphs_by_edges

# Rough sizes in bytes, fitted to the peaks in docs/performance.md.
_PROGRAM = 250e6  # The kernels and DuckDB, which are loaded after the free memory is read.
_PER_TABLE_EXTENSION = 4  # A graph on k vertices has 2^k, except on the tables' top level.
# For each graph in the tables, by what they hold.
_WITH_COUNTS, _WITH_HISTOGRAMS, _WITH_IMMORALITIES = 50, 285, 400


def table_bytes(n: int, edge_counts: Collection[int], per_graph: int = _WITH_HISTOGRAMS) -> float:
    """Estimate the memory for the lower levels' tables, which the recurrence reads on level n.

    A slice needs only the smaller graphs with no more edges, and no more non-edges.
    """
    most_edges, most_non_edges = max(edge_counts), comb(n, 2) - min(edge_counts)
    return sum(
        sum(graphs_by_edges(k)[max(0, comb(k, 2) - most_non_edges) : most_edges + 1])
        * (per_graph + (_PER_TABLE_EXTENSION << k if k < n - 1 else 0))
        for k in range(1, n)
    )


def level_bytes(tasks: Sequence[Task], each: float, in_flight: int, is_local: bool) -> float:
    """Estimate this process's peak memory on one level, at `each` bytes a skeleton under way."""
    shard = tasks[0].shard
    largest = sorted((task.skeletons for task in tasks), reverse=True)[:in_flight]
    edge_counts = {edges for task in tasks for edges in task.shard.edge_counts}
    per_graph = _WITH_HISTOGRAMS * shard.histograms + _WITH_IMMORALITIES * shard.immoralities
    has_tables = is_local and shard.engine == "recurrence"
    tables = table_bytes(shard.n, edge_counts, per_graph or _WITH_COUNTS) if has_tables else 0
    return _PROGRAM + each * sum(largest) + tables


def workers_that_fit(
    needed: Callable[[int], float], most: int, asked: int | None, remedy: str
) -> int:
    """Choose the number of workers: `asked`, or else as many as fit in memory, up to `most`.

    `needed` gives the bytes for a number of workers. A run that does not fit is refused.
    """
    free = usable_memory()
    fitting = next((count for count in range(asked or most, 0, -1) if needed(count) <= free), 0)
    if not fitting:
        raise MecError(
            f"This needs about {file_size(needed(1))} of memory even with one worker, and "
            f"{file_size(free)} is available. Nothing was changed. {remedy}"
        )
    if asked and fitting < asked:
        raise MecError(
            f"{asked} workers need about {file_size(needed(asked))} of memory, and "
            f"{file_size(free)} is available. Nothing was changed. Use --workers {fitting}."
        )
    return fitting
