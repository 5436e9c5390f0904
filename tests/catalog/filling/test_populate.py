import itertools
import random
import shutil
from math import comb

import pytest

from mec.catalog import CoverageWarning, InputError, MecError, formula_by_edges, populate
from mec.catalog.filling import planning
from mec.catalog.verification import published_values

import naive
from support import column, contents, mec, mec_json, rows


@pytest.mark.parametrize("n", range(1, 7))
def test_every_record_equals_brute_force(nine, n):
    stored = rows(nine, f"FROM skeletons WHERE n = {n}")
    assert (
        len({row["code"] for row in stored})
        == len(stored)
        == published_values.A000088_GRAPHS[n - 1]
    )
    for row in stored:
        assert row == naive.record(n, row["code"])


@pytest.mark.parametrize(("n", "count"), [(7, 25), (8, 6)])
def test_a_seeded_sample_equals_brute_force(nine, n, count):
    stored = rows(nine, f"FROM skeletons WHERE n = {n} ORDER BY code")
    for row in random.Random(n).sample(stored, count):
        assert row == naive.record(n, row["code"])


def test_totals_and_maxima_equal_the_published_values(nine):
    for published, sql in (
        (published_values.A000088_GRAPHS, "SELECT skeletons FROM totals"),
        (published_values.A007984_CLASSES, "SELECT classes FROM totals"),
        (published_values.TABLE_1_CLASS_RATIOS, "SELECT round(class_ratio, 5) FROM totals"),
        (published_values.TABLE_1_SINGLETON_RATIOS, "SELECT round(singleton_ratio, 5) FROM totals"),
        (published_values.TABLE_2_CLASSES, "SELECT max_classes FROM maxima"),
        (published_values.TABLE_2_V_CONFIGURATIONS, "SELECT max_v_configurations FROM maxima"),
    ):
        assert tuple(column(nine, sql)) == published[:9]
    [last] = rows(nine, "FROM totals WHERE n = 9")
    assert last["dags"] == 1213442454842881  # A003024
    assert last["singleton_classes"] == 90018247082416  # A026586


def test_by_edges_equals_the_oeis_and_the_formula(nine):
    found = [
        tuple(row.values()) for row in rows(nine, "SELECT n, edges, classes, dags FROM by_edges")
    ]
    assert found == [row for n in range(1, 10) for row in formula_by_edges(n)]
    published = [count for row in published_values.A368569_CLASSES_BY_EDGES for count in row]
    assert [row[2] for row in found[: len(published)]] == published


def test_the_command_forecasts_and_ends_with_table_1():
    run = mec("populate", 5, "--workers", 1)
    assert "8782" in run.stdout and "29281" in run.stdout
    assert "of disk" in run.stderr and "mec verify" in run.stderr


def test_a_rerun_computes_nothing(scratch, seven):
    assert "Nothing to compute" in mec("populate", 7, "--db", scratch).stderr
    assert contents(scratch) == contents(seven)


def test_the_papers_engine_gives_the_same_catalog(seven):
    catalog = populate(7, engine="orientations")
    assert contents(catalog.path) == contents(seven)
    assert catalog.view("runs")["engine"].to_list() == ["orientations"]


_STEPS = ({"edges": (3, 12)}, {"summary": True}, {"edges": (9, 18), "summary": True}, {})


@pytest.mark.parametrize("steps", list(itertools.permutations(_STEPS))[::3])
def test_slices_summaries_and_full_runs_in_any_order_count_nothing_twice(seven, steps, monkeypatch):
    for number, step in enumerate(steps):
        monkeypatch.setattr(planning, "_SECONDS_PER_SHARD", 0.002 * (number + 1))  # Other cuts.
        catalog = populate(7, **step)
    assert contents(catalog.path) == contents(seven)
    assert all(check.result == "ok" for check in catalog.verify(sample=0))


def test_a_summary_has_every_summary_view_and_no_records(mixed, seven):
    assert contents(mixed)[2:] == contents(seven)[2:]
    assert rows(mixed, "FROM skeletons WHERE n = 7") == []
    assert "records are not stored" in mec("show", "skeletons", "--n", 7, "--db", mixed).stderr


def test_a_partial_level_is_never_shown_as_a_total(partial):
    for view in ("totals", "maxima", "by_size", "edges_fit", "small_sizes", "independence"):
        assert max(column(partial, f"SELECT n FROM {view}")) == 6
    assert rows(partial, "SELECT edges, share FROM by_edges WHERE n = 7") == [
        {"edges": edges, "share": None} for edges in range(5, 10)
    ]
    assert "n = 7 is partial" in mec("show", "totals", "--db", partial).stderr
    assert mec_json("status", "--db", partial)[-1]["state"] == "partial"


def test_the_top_edge_count_of_a_level_is_the_complete_graph():
    catalog = populate(6, edges=comb(6, 2))
    with pytest.warns(CoverageWarning, match="1 of 156"):
        sizes = catalog.view("class_sizes", n=6)
    assert sizes.select("class_size", "classes").rows() == [(720, 1)]


@pytest.mark.parametrize(
    "arguments",
    [
        {"n": 0},
        {"n": 12},
        {"n": 5, "edges": (4, 11)},
        {"n": 5, "workers": 0},
        {"n": 5, "engine": "x"},
    ],
)
def test_a_bad_request_creates_nothing(arguments, tmp_path):
    with pytest.raises(InputError):
        populate(**arguments)
    assert not list(tmp_path.iterdir())


def test_a_run_that_will_not_fit_is_refused_at_the_start(tmp_path, monkeypatch):
    usage = shutil.disk_usage(tmp_path)._replace(free=10**9)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    with pytest.raises(MecError, match=r"needs about 1\.5\d GB"):
        populate(10)
    assert not list(tmp_path.iterdir())
