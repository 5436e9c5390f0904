import shutil

import pytest

from mec.catalog import open_catalog, populate
from mec.catalog.store import upgrading
from mec.catalog.store.inventory import added_after
from mec.sql import DEFINITIONS, VIEWS, VIEWS_REVISION

from support import change, mec_here

REVISION = "UPDATE catalog_info SET value = '{}' WHERE key = 'views_revision';"
FIRST_VIEWS = ",".join(view for view in VIEWS if view not in added_after(1))
AS_FIRST_RELEASED = (
    "".join(f"DROP {DEFINITIONS[name].kind} {name};" for name in added_after(1)).replace(
        "MACRO skeleton", "MACRO TABLE skeleton"
    )
    + REVISION.format(1)
    + f"UPDATE catalog_info SET value = '{FIRST_VIEWS}' WHERE key = 'views';"
)


def wrapped(view, select):
    query = DEFINITIONS[view].create.partition(" AS")[2].strip().removesuffix(";")
    return f"CREATE OR REPLACE VIEW {view} AS {select.format(f'({query})')};"


@pytest.fixture
def path(small, tmp_path):
    return shutil.copy(small["four"], tmp_path / "mec.duckdb")


def failed(path):
    return [check.found for check in open_catalog(path).verify(sample=0) if check.result != "ok"]


@pytest.mark.parametrize(
    ("damage", "found"),
    [
        ("DROP VIEW edge_coverage; DROP VIEW size_limits", "edge_coverage missing, size_limits m"),
        (wrapped("totals", "SELECT * REPLACE (dags AS classes) FROM {}"), "totals redefined"),
        (wrapped("by_size", "SELECT * REPLACE (share * 1.000001 AS share) FROM {}"), "by_size re"),
        (AS_FIRST_RELEASED + wrapped("skeletons", "FROM {} WHERE code <> 7"), "skeletons redef"),
        ("CREATE OR REPLACE VIEW runs AS FROM runs", "runs redefined"),
        (REVISION.format("two"), "'two'"),
        ("DELETE FROM catalog_info WHERE key = 'views_revision'", "None"),
        (
            REVISION.format(1) + wrapped("known_totals", "FROM {} WHERE n <> 9"),
            "asymptotic_laws, canonical_code, ",
        ),
        ("DROP MACRO edge_list; DROP MACRO TABLE skeleton", "skeleton missing, edge_list missing"),
        ("CREATE OR REPLACE MACRO canonical_code(graph6) AS 0", "canonical_code redefined"),
        ("CREATE OR REPLACE MACRO skeleton(graph) AS TABLE FROM skeletons", "skeleton redefined"),
    ],
    ids=range(11),
)
def test_altered_views_fail_until_populate_restores_them(path, damage, found):
    change(path, damage)
    [failure] = failed(path)
    assert failure.startswith(found)
    populate(1, path)
    assert not failed(path)


def test_views_are_checked_without_a_folder_for_scratch_files(path, monkeypatch):
    change(path, wrapped("maxima_bounds", "FROM {} WHERE n <> 3") + "DROP VIEW runs")
    upgrading._definitions_as_stored.cache_clear()
    monkeypatch.setattr("tempfile.tempdir", "no such folder")
    assert failed(path) == ["maxima_bounds changed, runs changed"]


def test_the_command_names_the_repair(path):
    change(path, REVISION.format("²") + "DROP VIEW totals")
    assert "run `mec populate 1` on this catalog" in mec_here("verify", status=1).stderr


@pytest.mark.parametrize(
    ("difference", "note"),
    [
        (AS_FIRST_RELEASED, ""),
        (wrapped("skeletons", "FROM {}") + wrapped("totals", "FROM {}"), "skeletons, totals"),
        (REVISION.format(VIEWS_REVISION + 1) + "DROP VIEW runs", "another release"),
    ],
    ids=["older", "worded differently", "newer"],
)
def test_views_from_other_versions_are_healthy(path, difference, note):
    change(path, difference)
    report = open_catalog(path).verify(sample=0)
    assert {check.result for check in report} == {"ok"}
    assert note in " ".join(report.notes)
