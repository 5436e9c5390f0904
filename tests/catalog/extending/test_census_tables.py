"""The classes by edges and size and by undirected edges, from the command to their checks."""

import shutil

import pytest

from mec import sql
from mec.catalog import extend, open_catalog, populate
from mec.catalog.extending import planning, request
from mec.catalog.verification import sizes
from mec.enumerator.totals.limits import MAX_SMALL_SIZE

from support import change, column, mec_here, rows

_CELLS = "SELECT n, edges, class_size, classes FROM known_by_edges_size ORDER BY ALL"
_SIZES = "SELECT n, class_size, classes FROM {} WHERE n = 7 ORDER BY ALL"


@pytest.fixture(scope="module")
def four_to_seven(tmp_path_factory):
    path = tmp_path_factory.mktemp("extended") / "mec.duckdb"
    populate(4, path)
    return extend(7, path).path


@pytest.fixture
def extended(four_to_seven, tmp_path):
    return shutil.copy(four_to_seven, tmp_path / "copy.duckdb")


def failed(report):
    return {check.check for check in report if check.result != "ok"}


def test_figure_4_from_the_census_is_what_enumeration_gives(four_to_seven, seven):
    for view in ("by_edges_size", "independence"):
        found = rows(four_to_seven, f"FROM known_{view}")
        for row, expected in zip(found, rows(seven, f"FROM {view}"), strict=True):
            assert row.pop("source") == ("enumerated" if row["n"] <= 4 else "formula")
            assert row.pop("classes", None) == expected.pop("classes", None)
            assert row == pytest.approx(expected, rel=1e-12)


def test_a_level_is_shown_once_and_only_whole(extended, partial):
    before = rows(extended, _CELLS)
    populate(6, extended, edges=(2, 9))
    assert rows(extended, _CELLS) == before
    sources = "SELECT DISTINCT n, source FROM known_by_edges_size WHERE n > 4 ORDER BY n"
    assert [row["source"] for row in rows(extended, sources)] == ["enumerated", *["formula"] * 2]
    assert column(partial, "SELECT max(n) FROM known_by_edges_size") == [6]


def test_the_undirected_edges_are_stored_for_the_enumerated_levels_too(four_to_seven):
    found = rows(four_to_seven, "FROM known_by_undirected WHERE n = 4")
    assert [(r["undirected_edges"], r["chain_components"], r["classes"]) for r in found] == [
        *[(0, 0, 59), (1, 1, 48), (2, 1, 36), (2, 2, 3)],
        *[(3, 1, 20), (4, 1, 12), (5, 1, 6), (6, 1, 1)],
    ]
    assert found[0]["share"] == pytest.approx(59 / 185)
    levels = "SELECT DISTINCT n FROM known_by_undirected ORDER BY n"
    assert column(four_to_seven, levels) == [1, 2, 3, 4, 5, 6, 7]


def test_a_catalog_extended_before_these_tables_existed_gets_them(extended, four_to_seven):
    change(
        extended,
        f"DELETE FROM {planning.EDGE_SIZES}; DELETE FROM {planning.UNDIRECTED};"
        "DELETE FROM catalog_info WHERE key SIMILAR TO 'highest.*(edge_sizes|undirected)'",
    )
    said = mec_here("extend", 7, "--db", extended).stderr
    assert said.startswith(
        "To compute: the classes by edges and size for n = 5 to 7; "
        "the classes by undirected edges for n = 1 to 7."
    )
    for table in (planning.SIZES, planning.EDGE_SIZES, planning.UNDIRECTED, planning.MAXIMA):
        query = f"FROM {table} ORDER BY ALL"
        assert rows(extended, query) == rows(four_to_seven, query)


def test_all_sizes_adds_the_level_that_a_plain_run_leaves_out(seven, monkeypatch, capsys):
    """Level 7 stands in for 13."""
    for module in (request, planning, sizes):
        monkeypatch.setattr(module, "MAX_CENSUS_VERTICES", 6)
    monkeypatch.setattr(request, "MAX_LONG_CENSUS_VERTICES", 7)
    path = extend(7, progress=True).path
    assert "Whole size tables end at n = 6" in capsys.readouterr().err
    assert column(path, "SELECT DISTINCT cut_at_size FROM known_by_size WHERE n = 7") == [24]
    assert column(path, "SELECT max(n) FROM known_by_undirected") == [6]

    catalog = extend(8, all_sizes=True)
    assert rows(path, _SIZES.format("known_by_size")) == rows(seven, _SIZES.format("by_size"))
    assert column(path, "SELECT DISTINCT cut_at_size FROM known_by_size WHERE n = 7") == [None]
    assert column(path, "SELECT max(n) FROM known_by_undirected") == [7]
    assert column(path, f"SELECT max(n) FROM {planning.SIZES}") == [6]
    assert column(path, "SELECT count(*) FROM stored_extension_work") == [0]

    # This keeps the classes and the DAGs of the edge count, and the small sizes.
    change(
        path,
        f"UPDATE {planning.EDGE_SIZES} SET classes = classes + if(class_size = 30, -2, 1) "
        "WHERE n = 7 AND edges = 12 AND class_size IN (28, 30, 32)",
    )
    report = catalog.verify(sample=0)
    assert not failed(report)
    assert any("At n = 7" in note and "takes the census again" in note for note in report.notes)
    assert failed(catalog.verify(sample=0, thorough=True)) == {
        "extended edges and sizes: every size (other recurrence)",
        "extended edges and sizes: every row (census)",
    }


@pytest.mark.parametrize(
    ("damage", "check"),
    [
        (
            f"UPDATE {planning.UNDIRECTED} SET chain_components = 3 - chain_components "
            "WHERE n = 4 AND undirected_edges = 2",
            "undirected edges: every row (recurrence by profile)",
        ),
        (
            f"DELETE FROM {planning.UNDIRECTED} WHERE n = 3",
            "levels missing from the extended undirected edges",
        ),
        (
            f"DELETE FROM {planning.EDGE_SIZES} WHERE n = 7",
            "levels missing from the extended edges and sizes",
        ),
    ],
)
def test_damage_that_keeps_the_totals_is_found(extended, damage, check):
    change(extended, damage)
    assert failed(open_catalog(extended).verify(sample=0)) == {check}


def test_the_sql_has_the_small_sizes_of_the_formulas():
    """sql/ and enumerator/ cannot import each other, so each states the largest once."""
    assert sql.script("largest_small_size").split()[-1] == str(MAX_SMALL_SIZE)
