"""Computing a shard: the skeletons of one level that have given edge counts and buckets.

A shard is the unit of work. Its result depends on its description alone, so it can be computed
anywhere, and again.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import comb, factorial
from typing import NamedTuple

import numpy as np

from mec.enumerator.compiled.jit import Array
from mec.enumerator.levels.counts import Counts, fill_counts, new_counts
from mec.enumerator.levels.invariants import Invariants, count_v_configurations, describe
from mec.enumerator.levels.orderly import (
    BUCKETS,
    Graphs,
    forget_roots,
    made_canonical,
    representatives,
)
from mec.enumerator.levels.orientations import histograms_by_orientation
from mec.enumerator.levels.recurrence import class_histograms
from mec.enumerator.levels.rollup import (
    EdgeTotals,
    SizeTotals,
    classes_and_dags,
    leads_its_edge_count,
    totals_by_edges,
    totals_by_size,
)
from mec.enumerator.levels.size_histograms import Histograms, select
from mec.enumerator.levels.tables import (
    Kind,
    Map,
    TableCache,
    count_tables,
    histogram_tables,
    immorality_tables,
)

_tables = TableCache()


@dataclass(frozen=True)
class Shard:
    n: int
    edge_counts: tuple[int, ...]
    buckets: range
    keep_records: bool = True
    engine: str = "recurrence"
    histograms: bool = True  # Only a scan can do without them.
    immoralities: bool = False


class Records(NamedTuple):
    graphs: Graphs
    classes: Array
    dags: Array
    histograms: Histograms | None
    invariants: Invariants
    by_immoralities: Array | None = None  # [graph, immoralities]


class ShardResult(NamedTuple):
    records: Records | None
    record_holders: Records  # For each edge count: most classes, and most v-configurations.
    by_edges: EdgeTotals
    by_size: SizeTotals


def _edge_range(shards: list[Shard]) -> range:
    edge_counts = {edges for shard in shards for edges in shard.edge_counts}
    return range(min(edge_counts), max(edge_counts) + 1)


def _table_kinds(shard: Shard) -> list[Kind]:
    """Choose the tables that a shard reads. If it needs counts, theirs come last."""
    if shard.engine == "orientations":
        return []
    kinds: list[Kind] = [histogram_tables] if shard.histograms else []
    return [*kinds, immorality_tables] if shard.immoralities else kinds or [count_tables]


def prepare(shards: list[Shard], map_: Map = map) -> None:
    """Build the tables that these shards of one level share, in parallel through `map_`.

    This only saves time: `run_shard` builds them if they are missing.
    """
    for kind in _table_kinds(shards[0]):
        _tables.get(kind, shards[0].n, _edge_range(shards), map_)


def release() -> None:
    """Free what `prepare` and `run_shard` keep between calls."""
    _tables.clear()
    forget_roots()


def count_classes(shard: Shard, codes: Array) -> Histograms:
    if shard.engine == "orientations":
        return histograms_by_orientation(shard.n, codes)
    tables = _tables.get(histogram_tables, shard.n, _edge_range([shard]))
    return class_histograms(tables, shard.n, codes)


def count_without_sizes(shard: Shard, codes: Array) -> Counts:
    """Count each graph's classes and DAGs, and if the shard asks, its classes by immoralities."""
    counts = new_counts(len(codes), shard.n, shard.immoralities)
    tables = _tables.get(_table_kinds(shard)[-1], shard.n, _edge_range([shard]))
    fill_counts(tables, shard.n, codes, counts)
    return counts


def make_records(n: int, graphs: Graphs, histograms: Histograms) -> Records:
    canonical = made_canonical(n, graphs)
    invariants = describe(n, canonical.codes, relabelled=graphs.codes)
    return Records(canonical, *classes_and_dags(histograms), histograms, invariants)


def summarise(shard: Shard, graphs: Graphs, histograms: Histograms) -> ShardResult:
    """Gather a shard's result from its graphs and their histograms: records, holders and sums."""
    n = shard.n
    if shard.keep_records:
        records = make_records(n, graphs, histograms)
        classes, v_configurations = records.classes, records.invariants.v_configurations
    else:
        records = None
        classes = classes_and_dags(histograms)[0]
        v_configurations = count_v_configurations(n, graphs.codes)
    edges = np.bitwise_count(graphs.codes)
    labelings = factorial(n) // graphs.automorphisms
    leaders = np.flatnonzero(
        leads_its_edge_count(edges, classes) | leads_its_edge_count(edges, v_configurations)
    )
    holders = Graphs(graphs.codes[leaders], graphs.automorphisms[leaders])
    return ShardResult(
        records,
        make_records(n, holders, select(histograms, leaders)),
        totals_by_edges(n, edges, labelings),
        totals_by_size(n, edges, labelings, histograms),
    )


def run_shard(shard: Shard) -> ShardResult:
    graphs = representatives(shard.n, shard.edge_counts, shard.buckets)
    return summarise(shard, graphs, count_classes(shard, graphs.codes))


def sorted_records(shard: Shard) -> Records:
    """Compute a shard's records for a scan, in the order of their edges and then their codes."""
    n = shard.n
    graphs = representatives(n, shard.edge_counts, shard.buckets)
    codes = made_canonical(n, graphs).codes
    order = np.argsort(np.bitwise_count(codes).astype(np.int64) << comb(n, 2) | codes)
    histograms = by_immoralities = None
    if shard.histograms:
        histograms = select(count_classes(shard, graphs.codes), order)
        classes, dags = classes_and_dags(histograms)
    if shard.immoralities or not shard.histograms:
        counts = count_without_sizes(shard, graphs.codes)
        classes, dags = counts.totals.take(order, axis=0).T
    if shard.immoralities:
        by_immoralities = counts.by_immoralities[order]
    invariants = describe(n, codes, relabelled=graphs.codes)
    return Records(
        Graphs(codes[order], graphs.automorphisms[order]),
        classes,
        dags,
        histograms,
        Invariants._make(column.take(order, axis=0) for column in invariants),
        by_immoralities,
    )


def compile_kernels(shard: Shard, cores: int, job: Callable[[Shard], object] = run_shard) -> None:
    """Compile the kernels that a job on such shards needs, on several cores.

    This only saves time: a kernel is otherwise compiled when it is first called.
    """
    from mec.enumerator.compiled.side_by_side import compile_kernels_of

    tiny = replace(shard, n=3, edge_counts=(0, 1, 2, 3), buckets=range(BUCKETS))
    compile_kernels_of(lambda: job(tiny), cores)
