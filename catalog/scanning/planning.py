"""A scan cut into shards, and what they will cost."""

from dataclasses import dataclass
from functools import cache
from math import comb

from mec.catalog.running.memory import level_bytes
from mec.catalog.running.options import edge_counts
from mec.catalog.running.tasks import Task, cut
from mec.catalog.store.scan_folder import Options
from mec.enumerator.levels.orderly import BUCKETS
from mec.enumerator.levels.shards import Shard
from mec.enumerator.totals.polya import graphs_by_edges


@dataclass(frozen=True)
class Cost:
    """Roughly what one record takes on one core, from docs/performance.md."""

    seconds: float
    disk_bytes: float
    memory_bytes: float


_PLAIN = Cost(1.5e-6, 12.5, 450)
_HISTOGRAM = Cost(4e-6, 65, 1500)  # On top of that, as is the next.
_IMMORALITIES = Cost(5e-6, 40, 1700)
_SECONDS_PER_GRAPH_WALKED = 3e-7
_SECONDS_PER_SHARD = 0.4  # A larger shard compresses no better, and its memory is slower to get.


def _cost(options: Options) -> Cost:
    costs = [_PLAIN, *[_HISTOGRAM] * options.histograms, *[_IMMORALITIES] * options.immoralities]
    return Cost(*map(sum, zip(*(vars(cost).values() for cost in costs), strict=True)))


@cache
def _whole(options: Options) -> tuple[int, float]:
    """Give the skeletons of a scan, and the seconds that it takes on one core."""
    graphs, wanted = graphs_by_edges(options.n), edge_counts(options.n, options.edges)
    skeletons = sum(graphs[edges] for edges in wanted)
    depth = max(min(edges, comb(options.n, 2) - edges) for edges in wanted)
    walked = sum(graphs[: depth + 1])  # The generator passes through all the sparser graphs.
    return skeletons, skeletons * _cost(options).seconds + walked * _SECONDS_PER_GRAPH_WALKED


def new_cuts(options: Options) -> list[range]:
    """Choose the buckets of each part."""
    return cut(range(BUCKETS), _whole(options)[1] / _SECONDS_PER_SHARD)


def task_of(options: Options, buckets: range) -> Task:
    wanted = tuple(edge_counts(options.n, options.edges))
    shard = Shard(
        options.n, wanted, buckets, histograms=options.histograms, immoralities=options.immoralities
    )
    return Task(shard, *(amount * len(buckets) / BUCKETS for amount in _whole(options)))


def disk_bytes(options: Options, tasks: list[Task]) -> float:
    """Estimate the size of these tasks' parts, were every record kept."""
    return _cost(options).disk_bytes * sum(task.skeletons for task in tasks)


def peak_bytes(options: Options, tasks: list[Task], in_flight: int, is_local: bool) -> float:
    """Estimate this process's peak memory with so many shards under way."""
    return level_bytes(tasks, _cost(options).memory_bytes * is_local, in_flight, is_local)
