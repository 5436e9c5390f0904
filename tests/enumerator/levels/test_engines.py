import os
import subprocess
import sys
from itertools import pairwise
from math import comb, factorial

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mec.catalog import analyse
from mec.enumerator.compiled.jit import interpreted
from mec.enumerator.levels.orderly import BUCKETS
from mec.enumerator.levels.orientations import histograms_by_orientation
from mec.enumerator.levels.rollup import totals_by_size
from mec.enumerator.levels.shards import Shard, count_classes, release, run_shard

import naive
from support import graphs


def as_dicts(histograms):
    starts, sizes, counts = (part.tolist() for part in histograms)
    return [dict(zip(sizes[a:b], counts[a:b], strict=True)) for a, b in pairwise(starts)]


def by_orientations(graph):
    code = naive.code_of(graph, list(graph))
    return as_dicts(histograms_by_orientation(len(graph), np.array([code])))[0]


def records(n, edge_counts, engine="recurrence"):
    return run_shard(Shard(n, tuple(edge_counts), range(BUCKETS), engine=engine)).records


@given(graphs(6))
def test_orientations_equal_brute_force(graph):
    assert by_orientations(graph) == naive.histogram(graph)


@given(graphs(9))
def test_the_engines_agree_in_any_labelling(graph):
    assert analyse(graph).histogram == by_orientations(graph)


@pytest.mark.parametrize("parts", [(5, 4), (5, 5), (6, 5)])
def test_orientations_with_more_than_64_v_configurations(parts):
    graph = nx.complete_multipartite_graph(*parts)
    assert len(naive.v_configurations(graph)) > 64
    assert by_orientations(graph) == analyse(graph).histogram


@pytest.mark.parametrize(("n", "edge_counts"), [(8, range(29)), (11, range(9))])
def test_the_engines_give_the_same_shard(n, edge_counts):
    ours, papers = (records(n, edge_counts, engine) for engine in ("recurrence", "orientations"))
    assert as_dicts(ours.histograms) == as_dicts(papers.histograms)


def test_dense_skeletons_on_11_vertices_equal_the_recurrence_over_subsets():
    found = records(11, range(50, 56))
    for code, sizes in zip(found.graphs.codes.tolist(), as_dicts(found.histograms), strict=True):
        assert analyse(naive.graph_of(11, code)).histogram == sizes
    assert {factorial(11): 1} in as_dicts(found.histograms)


def test_kernels_run_as_plain_python_give_the_same_records():
    compiled = records(5, range(11))
    release()
    with interpreted() as calls:
        plain = records(5, range(11))
    release()
    assert calls and as_dicts(plain.histograms) == as_dicts(compiled.histograms)
    assert plain.graphs.codes.tolist() == compiled.graphs.codes.tolist()


@given(st.lists(graphs(8, min_vertices=8), min_size=1, max_size=4))
def test_the_recurrence_takes_any_labelling_in_any_order(some):
    codes = np.array([naive.code_of(graph, list(graph)) for graph in some])
    found = count_classes(Shard(8, tuple(range(29)), range(BUCKETS)), codes)
    assert as_dicts(found) == list(map(by_orientations, some))


def test_roll_ups_stay_exact_beyond_64_bits():
    one = records(1, [0]).histograms
    rows, weight = 20_000, factorial(11)
    many = one._replace(
        starts=np.arange(rows + 1),
        sizes=np.repeat(one.sizes, rows),
        counts=np.repeat(one.counts * weight, rows),
    )
    sums = totals_by_size(11, np.zeros(rows, np.uint8), np.full(rows, weight), many)
    assert (int(sums.high[0]) << 32) + int(sums.low[0]) == rows * weight**2 > 2**64


_UNDER_BOUNDS_CHECKING = """
import networkx as nx
from mec.catalog import analyse, classes, populate
from mec.enumerator.single.compiler_choice import prefer_compiled

prefer_compiled()
for engine in ("recurrence", "orientations"):
    assert all(check.result == "ok" for check in populate(7, engine, engine=engine).verify())
from mec.enumerator.levels.shards import Shard, run_shard
for n, edges in ((9, range(37)), (11, range(7)), (11, range(50, 56))):
    print(run_shard(Shard(n, tuple(edges), range(4096))).by_edges.labelings.sum())
print(analyse(nx.petersen_graph(), immoralities=True).classes)
print(analyse(nx.complete_graph(13)).dags, len(list(classes(nx.wheel_graph(6)))))
"""


def test_kernels_pass_with_bounds_checking():
    environment = {**os.environ, "NUMBA_BOUNDSCHECK": "1"}
    command = [sys.executable, "-c", _UNDER_BOUNDS_CHECKING]
    run = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert list(map(int, run.stdout.split())) == [
        2**36,
        sum(comb(55, edges) for edges in range(7)),
        sum(comb(55, edges) for edges in range(50, 56)),
        5275,
        factorial(13),
        len(naive.classes(nx.wheel_graph(6))),
    ]
