"""What a scan holds, against a catalog, another engine and published counts."""

import json
import re
from collections import Counter
from math import comb, factorial

import duckdb
import networkx as nx
import numpy as np
import polars as pl
import pyarrow.parquet as pq
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mec as package
from mec.catalog import InputError, analyse, formula, formula_by_edges, scan
from mec.catalog.scanning import planning
from mec.enumerator.levels.orderly import BUCKETS
from mec.enumerator.levels.rollup import labelled_sums
from mec.enumerator.levels.shards import Shard, count_without_sizes

import naive
from support import ROOT, graphs, mec, rows

# OEIS A058862
LABELLED_CHORDAL_GRAPHS = [1, 2, 8, 61, 822, 18154, 617675, 30888596, 2192816760, 215488096587]


def scanned(folder, columns="*"):
    found = duckdb.sql(f"SELECT {columns} FROM '{folder}/*.parquet' ORDER BY code")
    return [dict(zip(found.columns, row, strict=True)) for row in found.fetchall()]


@pytest.fixture
def small_parts(monkeypatch):
    monkeypatch.setattr(planning, "_SECONDS_PER_SHARD", 0.003)


@pytest.mark.parametrize("histograms", [False, True])
def test_every_column_and_type_equals_the_catalogs(nine, small_parts, histograms):
    columns = "*" if histograms else "* EXCLUDE (histogram)"
    for n in range(1, 9):
        folder = scan(n, f"level{n}", histograms=histograms)
        stored = f"SELECT {columns} FROM skeletons WHERE n = {n} ORDER BY code"
        assert scanned(folder) == rows(nine, stored)
        types = duckdb.sql(f"DESCRIBE FROM '{folder}/*.parquet'").fetchall()
        assert [row[:2] for row in types] == [
            (row["column_name"], row["column_type"]) for row in rows(nine, f"DESCRIBE {stored}")
        ]
    assert len(list(folder.iterdir())) > 3
    by_polars = pl.read_parquet(folder / "*.parquet").sort("code").to_dicts()
    assert by_polars == pq.read_table(folder).sort_by("code").to_pylist() == scanned(folder)


@pytest.mark.parametrize("edges", [(0, 7), (50, 55)])
def test_slices_of_level_11_equal_the_recurrence_over_subsets(edges):
    found = scanned(scan(11, "slice", edges=edges), "graph6, classes, dags, degrees")
    for row in found[:: len(found) // 40]:
        record = analyse(row["graph6"], input_format="graph6")
        assert (record.classes, record.dags) == (row["classes"], row["dags"])
        assert list(record.degrees) == row["degrees"]


@given(st.lists(graphs(6, min_vertices=6), min_size=1, max_size=3))
def test_counts_in_any_labelling_equal_brute_force(some):
    shard = Shard(6, tuple(range(16)), range(BUCKETS), histograms=False, immoralities=True)
    codes = np.array([naive.code_of(graph, list(graph)) for graph in some])
    for graph, totals, listed in zip(some, *count_without_sizes(shard, codes), strict=True):
        classes = naive.classes(graph)
        assert totals.tolist() == [len(classes), sum(map(len, classes.values()))]
        assert {k: count for k, count in enumerate(listed) if count} == Counter(map(len, classes))


@pytest.mark.parametrize("n", range(1, 9))
def test_immorality_counts(n):
    found = scanned(scan(n, "level", immoralities=True, histograms=n == 5))
    assert list(found[0])[-1] == "immorality_counts"
    assert all(sum(row["immorality_counts"]) == row["classes"] for row in found)
    without_any = sum(row["immorality_counts"][0] * row["labelings"] for row in found)
    assert without_any == LABELLED_CHORDAL_GRAPHS[n - 1]
    for row in found[:: 1 + len(found) // 60]:
        summed = Counter()
        joint = analyse(nx.from_graph6_bytes(row["graph6"].encode()), immoralities=True)
        for (immoralities, _), count in joint.by_immoralities.items():
            summed[immoralities] += count
        assert row["immorality_counts"] == [summed[k] for k in range(max(summed) + 1)]


def test_the_manifest_has_the_sums_from_before_the_filter(nine, small_parts):
    where = "classes > 1500 AND NOT is_bipartite(graph6) -- a comment"
    folder = scan(8, "rich", edges=(10, 24), where=where)
    stored = f"FROM skeletons WHERE n = 8 AND edges BETWEEN 10 AND 24 AND {where}\nORDER BY code"
    assert scanned(folder) == rows(nine, f"SELECT * EXCLUDE (histogram) {stored}") != []
    manifest = json.loads((folder / "_manifest.json").read_text())
    assert sum(manifest["parts"].values()) == len(scanned(folder))
    assert {entry.name for entry in folder.iterdir()} == {*manifest["parts"], "_manifest.json"}
    assert [(8, row["edges"], row["classes"], row["dags"]) for row in manifest["by_edges"]] == (
        formula_by_edges(8)[10:25]
    )
    notes = pq.read_schema(folder / min(manifest["parts"])).metadata
    assert notes[b"mec_version"].decode() == manifest["version"] == package.__version__
    assert notes[b"mec_query"].startswith(b"mec scan 8 --edges 10-24 --where")


def test_a_scan_with_no_matching_row_has_one_empty_part(small_parts):
    folder = scan(8, "none", where="classes > 5040")
    assert len(list(folder.glob("*.parquet"))) == 1
    assert scanned(folder, "code, degrees") == [] and pq.read_table(folder).num_rows == 0


def test_sums_stay_exact_beyond_64_bits():
    count, most = 20_000, factorial(11)
    labelings, counts = np.full(count, most), np.full(count, most, np.int32)
    assert labelled_sums(np.ones(count, int), labelings, counts) == [0, count * most**2]
    assert count * most**2 > 2**64


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"n": 12}, "from 1 to 11"),
        ({"n": 4.5}, "whole number"),
        ({"edges": (3, comb(5, 2) + 1)}, "not a range within"),
        ({"n": 11, "immoralities": True}, "up to n = 10"),
        ({"workers": 0}, "--workers"),
        ({"wait": 5}, "--scheduler"),
        ({"where": " "}, "takes a condition"),
        ({"where": "classes >"}, "--where failed"),
        ({"where": "klasses > 5"}, "The columns are n, code"),
        ({"where": "classes > 'many'"}, "Could not convert"),
        ({"where": "len(histogram) > 2"}, "needs --histograms"),
        ({"where": "immorality_counts[1] = 1"}, "needs --immoralities"),
        ({"where": "classes = max(classes)"}, "aggregate"),
        ({"where": "row_number() OVER () = 1"}, "window"),
        ({"where": "classes = (SELECT max(classes) FROM skeletons)"}, "subquery"),
        ({"where": "code IN (FROM 'codes.csv')"}, "subquery"),
        ({"where": "true) UNION (SELECT 1"}, "--where"),
        ({"where": "true; SELECT 1"}, "--where"),
        ({"where": "true, false"}, "--where"),
        ({"where": "true LIMIT 3"}, "--where"),
    ],
)
def test_a_bad_request_is_refused_before_any_work(options, cause, tmp_path, monkeypatch):
    monkeypatch.delattr(planning, "new_cuts")
    with pytest.raises(InputError, match=cause):
        scan(**{"n": 5, "output": "five", **options})
    assert not list(tmp_path.iterdir())


def test_the_command_forecasts_and_suggests_a_query_that_runs():
    said = mec("scan", 6, "--where", "is_chordal", "--output", "six").stderr
    assert "About 156 skeletons" in said and "at most" in said
    assert "holds 94 records, of the 156 scanned" in said  # OEIS A048193
    assert "--with scan=six" in said
    counted = mec("sql", "SELECT count(*) FROM scan", "--with", "scan=six")
    assert counted.stdout.split()[-1] == "94" and "is_chordal" in counted.stderr


def test_the_published_table_by_immoralities():
    published = pl.read_csv(ROOT / "docs" / "data" / "by_immoralities.csv")
    by_level = published.group_by("n", maintain_order=True)
    assert by_level.sum()["classes"].to_list() == [row.classes for row in formula(10)]
    assert by_level.first()["classes"].to_list() == LABELLED_CHORDAL_GRAPHS
    page = (ROOT / "docs" / "scans.md").read_text(encoding="utf-8")
    [program] = re.findall(r"(?s)```py\n(.*?)```", page)
    exec(program.replace("range(1, 11)", "range(1, 9)"), {})
    assert pl.read_csv("by_immoralities.csv").equals(published.filter(pl.col("n") < 9))
