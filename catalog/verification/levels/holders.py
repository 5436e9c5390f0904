"""The holders: against the records, or where there are none, against their rivals."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import combinations
from math import comb
from typing import Any

import numpy as np
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.graph_tools.readers.graph6 import to_graph6
from mec.catalog.graph_tools.skeleton_api import analyse
from mec.catalog.verification.check import (
    Finding,
    compare,
    compare_rows,
    count_of,
    keyed,
    runs_of,
    spelled,
)
from mec.catalog.verification.effort import Effort, pieces_of
from mec.catalog.verification.levels.work import Work, among
from mec.enumerator.compiled.jit import Array
from mec.enumerator.graphs.codes import adjacency_of
from mec.enumerator.levels.invariants import count_v_configurations
from mec.enumerator.levels.orderly import complement_codes
from mec.enumerator.levels.rollup import leads_its_edge_count
from mec.enumerator.levels.shards import run_shard
from mec.enumerator.totals.maxima.class_counts import class_count

_COMPARED = "code, (classes, v_configurations, histogram)"
_LEADERS = f"""
    WITH best AS (
        SELECT edges, max(classes) AS most_classes, max(v_configurations) AS most_v
        FROM stored_records WHERE {{rows}} GROUP BY edges
    )
    SELECT {_COMPARED} FROM stored_records JOIN best USING (edges)
    WHERE {{rows}} AND (classes = most_classes OR v_configurations = most_v)
"""


def _holders(connection: Connection, n: int, edge_counts: list[int], value: str) -> dict[int, Any]:
    rows = f"{among(n, edge_counts)} AND code BETWEEN 0 AND {(1 << comb(n, 2)) - 1}"
    return keyed(connection, f"SELECT code, {value} FROM record_holders WHERE {rows}")


def _against_records(connection: Connection, work: Work) -> Finding:
    rows = among(work.n, work.in_full)
    leaders = keyed(connection, _LEADERS.format(rows=rows))
    holders = keyed(connection, f"SELECT {_COMPARED} FROM record_holders WHERE {rows}")
    return compare_rows("record holders against records", work.n, leaders, holders)


def _against_search(connection: Connection, n: int, effort: Effort) -> Finding:
    most, skeletons = effort.most_classes(n)
    holders = f"SELECT graph6, maximum FROM maxima_skeletons WHERE n = {n} AND measure = 'classes'"
    proven = dict.fromkeys(map(to_graph6, skeletons), most)
    return compare_rows("most classes (threshold search)", n, proven, keyed(connection, holders))


def _histograms(connection: Connection, work: Work) -> Finding:
    stored = _holders(connection, work.n, work.summarised, "histogram")
    exact = {}
    for code in stored:
        record = analyse(to_graph6(adjacency_of(work.n, code)), input_format="graph6")
        entries = (record.histogram or {}).items()
        exact[code] = [{"class_size": size, "classes": classes} for size, classes in entries]
    return compare_rows("record holders' histograms (single graphs)", work.n, exact, stored)


def _found_again(connection: Connection, n: int, edge_counts: list[int], effort: Effort) -> Finding:
    candidates = []
    for run in runs_of(edge_counts):
        effort.announce(n, f"finding the holders with {spelled(run)} edges again")
        with effort.tables_for(n, run) as whole:
            pieces = (replace(whole, buckets=piece) for piece in pieces_of(n, whole.buckets, run))
            for result in effort.map(run_shard, pieces):
                found = result.record_holders
                columns = found.graphs.codes, found.classes, found.invariants.v_configurations
                candidates.append(np.column_stack(columns))
    rows = np.concatenate(candidates)
    edges = np.bitwise_count(rows[:, 0])
    leads = leads_its_edge_count(edges, rows[:, 1]) | leads_its_edge_count(edges, rows[:, 2])
    leaders = {code: values for code, *values in rows[leads].tolist()}
    holders = _holders(connection, n, edge_counts, "[classes, v_configurations]")
    return compare_rows("record holders found again (recurrence)", n, leaders, holders)


def _nearby(n: int, codes: Iterable[int], changes: int) -> Array:
    """The graphs that differ from one of these in up to so many pairs of vertices."""
    bits = [1 << pair for pair in range(comb(n, 2))]
    masks = [sum(some) for k in range(changes + 1) for some in combinations(bits, k)]
    return np.unique(np.bitwise_xor.outer(np.array(list(codes), np.int64), masks))


def _canonical(n: int, codes: Array) -> Array:
    return np.unique(complement_codes(n, codes ^ (1 << comb(n, 2)) - 1))


def _class_counts(n: int, codes: Array) -> Array:
    return np.array([class_count(adjacency_of(n, code)) for code in codes.tolist()], np.int64)


def _against_neighbours(
    connection: Connection, work: Work, edge_counts: list[int]
) -> Iterator[Finding]:
    """Compare the holders with the graphs that are an edge or two away from one.

    A neighbour that does better refutes a holder, and one that does as well must be listed.
    """
    n = work.n
    seeds = _holders(connection, n, work.finished, "NULL")
    for measure, changes, values_of in (
        ("classes", 1, _class_counts),
        ("v_configurations", 2, count_v_configurations),
    ):
        rivals = _nearby(n, seeds, changes)
        rivals = _canonical(n, rivals[np.isin(np.bitwise_count(rivals), edge_counts)])
        values = values_of(n, rivals)
        leads = leads_its_edge_count(np.bitwise_count(rivals), values)
        leaders = dict(zip(rivals[leads].tolist(), values[leads].tolist(), strict=True))
        holders = f"record_holders WHERE {among(n, edge_counts)} AND has_most_{measure}"
        found = keyed(connection, f"SELECT code, {measure} FROM {holders}")
        name = f"holders of most {measure.replace('_', '-')} against their neighbours"
        yield compare_rows(name, n, leaders, found)


def check_level(connection: Connection, work: Work, effort: Effort) -> Iterator[Finding]:
    n = work.n
    if work.in_full:
        yield _against_records(connection, work)
    covered = count_of(connection, f"(SELECT DISTINCT edges FROM record_holders WHERE n = {n})")
    yield compare("edge counts with a record holder", n, len(work.finished), covered)
    if work.is_whole:
        yield _against_search(connection, n, effort)
    if work.summarised:
        yield _histograms(connection, work)
    if within_reach := sorted(effort.reach(n).intersection(work.summarised)):
        yield _found_again(connection, n, within_reach, effort)
    if beyond := sorted(set(work.summarised) - effort.reach(n)):
        effort.announce(n, "comparing the holders with their neighbours")
        yield from _against_neighbours(connection, work, beyond)
        yield (
            f"At n = {n} with {spelled(beyond)} edges, holders are compared only with their "
            "neighbours, which does not prove that each leads its edge count. --thorough finds "
            "them again, and takes as long as `mec populate` did."
        )
