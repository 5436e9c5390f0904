"""Whatever is changed in a catalog, a check fails, or a note says that none can."""

import random
import shutil
from contextlib import ExitStack, closing

import duckdb
import pytest

from mec.catalog import open_catalog, populate
from mec.catalog.filling import planning
from mec.catalog.store.views import define_temporary_views
from mec.catalog.verification import effort, formula_witnesses, run, storage, views
from mec.catalog.verification.check import Check
from mec.catalog.verification.storage import LEVEL_TABLES
from mec.enumerator.levels import shards
from mec.sql import STORAGE

from support import change

# The notes name these. test_stored_views.py covers catalog_info.
UNCHECKED = {"started_at", "command", "software"}
OTHER_TABLES = sorted(STORAGE - {*LEVEL_TABLES, "catalog_info", "stored_extension_work"})


@pytest.fixture(scope="module")
def opened(small, tmp_path_factory):
    folder = tmp_path_factory.mktemp("damaged")
    with ExitStack() as stack:
        connections = {
            kind: stack.enter_context(duckdb.connect(shutil.copy(path, folder)))
            for kind, path in small.items()
        }
        for connection in connections.values():
            define_temporary_views(connection)
        yield connections


def first_failure(connection, damage, named="", level=5):
    """For speed, the damage is rolled back, and the checks of other parts are left out."""
    check_level = run._check_level

    def check_one_level(connection, work, effort):
        return check_level(connection, work, effort) if work.n == level else []

    with closing(effort.Effort(0, 0, False, print)) as plain, pytest.MonkeyPatch.context() as patch:
        patch.setattr(views, "check", lambda _: [])
        patch.setattr(run, "define_temporary_views", lambda _: None)
        patch.setattr(run, "_check_level", check_one_level)
        if "stored_" in damage and "stored_formula" not in damage:
            patch.setattr(storage, "check_formulas", lambda _: [])
            patch.setattr(formula_witnesses, "check", lambda _: [])
        connection.begin()
        try:
            connection.execute(damage)
            checks = (found for found in run.findings(connection, plain) if type(found) is Check)
            return next((c for c in checks if c.result != "ok" and c.check.startswith(named)), None)
        finally:
            connection.rollback()


def changes_of_each_column(connection, table, rows, rng):
    ids = connection.sql(f"SELECT rowid FROM {table} WHERE {rows} ORDER BY {table}").fetchall()
    columns = connection.sql(f"DESCRIBE {table}").fetchall()
    for column, kind, may_be_null, *_ in columns:
        if kind == "BOOLEAN":
            values = [f"NOT {column}"]
        elif kind == "VARCHAR":
            values = [f"concat({column}, '1')", "'x'"]
        elif kind.startswith("STRUCT"):
            values = [f"{column}[2:]", f"list_append({column}, {column}[1])"]
        else:
            values = [f"{column} + 1", f"{column} - 1", f"-1 - {column}", "2147483647"]
        values += ["NULL"] * (may_be_null == "YES" and table == "stored_holders")
        if column not in UNCHECKED:
            [row] = rng.choice(ids)
            yield f"UPDATE {table} SET {column} = {rng.choice(values)} WHERE rowid = {row}"


@pytest.mark.parametrize(
    ("kind", "table"),
    [
        *((kind, table) for kind in ("full", "summary", "sliced") for table in LEVEL_TABLES),
        *(("extended", table) for table in OTHER_TABLES),
    ],
)
def test_damage_to_any_column_is_found(opened, kind, table):
    connection, rng = opened[kind], random.Random(f"{kind} {table}")
    level = 4 if (kind, table) == ("summary", "stored_records") else 5
    rows = f"n = {level}" if table in LEVEL_TABLES else "true"
    if table == "stored_shards":  # A bucket without graphs may be listed or not.
        rows += " AND first_bucket = 0"
    changes = list(changes_of_each_column(connection, table, rows, rng))
    missed = [sql for sql in changes if not first_failure(connection, sql, level=level)]
    assert changes and not missed


@pytest.mark.parametrize("kind", ["full", "summary", "sliced", "extended"])
def test_without_damage_nothing_fails(opened, kind):
    assert first_failure(opened[kind], "SELECT 1") is None


def moved(n, *cells):
    """Add these (edges, size, classes) to rows that exist, so that every row stays positive."""
    return "".join(
        f"UPDATE stored_size_totals SET classes = classes + {classes} "
        f"WHERE n = {n} AND edges = {edges} AND class_size = {size};"
        for edges, size, classes in cells
    )


def doubled(*tables):
    return "".join(f"INSERT INTO {table} FROM {table} WHERE n = 5;" for table in tables)


def deleted(rows, *tables):
    return "".join(f"DELETE FROM {table} WHERE {rows};" for table in tables)


WITHIN_EDGES = [(6, 2, 1), (6, 3, -2), (6, 4, 1)]
ACROSS_EDGES = [*WITHIN_EDGES, (5, 2, -1), (5, 3, 2), (5, 4, -1)]
NAMED_DAMAGE = [
    ("summary", moved(5, *WITHIN_EDGES), "classes by size (census)"),
    ("summary", moved(5, *ACROSS_EDGES), "classes by edges and size (census)"),
    ("sliced", moved(5, *ACROSS_EDGES), "classes by edges and size (census)"),
    (
        "summary",
        "INSERT INTO stored_size_totals VALUES (5, 6, 2, -9), (5, 6, 2, 9)",
        "impossible rows in stored_size_totals",
    ),
    (
        "summary",
        "UPDATE stored_holders SET automorphisms = labelings, labelings = automorphisms",
        "holder candidates whose columns agree",
    ),
    (
        "summary",
        """UPDATE stored_holders SET histogram = [(1, 1), (2, 1), (3, 2), (4, 2)], dags = 17,
        classes = 6 WHERE n = 5 AND edges = 4""",
        "record holders' histograms (single graphs)",
    ),
    (
        "summary",
        deleted("n = 5 AND edges = 5 AND classes > 9", "stored_holders"),
        "record holders found again (recurrence)",
    ),
    ("summary", deleted("classes = 22", "stored_holders"), "most classes (threshold search)"),
    ("summary", doubled("stored_shards"), "shards listed twice"),
    ("summary", doubled(*LEVEL_TABLES), "labelled graphs by edges"),
    (
        "full",
        "INSERT INTO stored_shards SELECT * REPLACE (false AS has_records) FROM stored_shards",
        "shards listed twice",
    ),
    (
        "full",
        "UPDATE stored_shards SET has_records = false WHERE n = 5",
        "records of the listed shards (generator)",
    ),
    (
        "sliced",
        "INSERT INTO stored_shards VALUES (5, 8, 0, 4094, false, 1)",
        "skeletons of the listed shards (generator)",
    ),
    (
        "full",
        """UPDATE stored_records AS mine
        SET histogram = other.histogram, classes = other.classes, dags = other.dags
        FROM stored_records AS other WHERE mine.n = 5 AND other.n = 5 AND mine.code <> other.code
        AND mine.edges = other.edges AND mine.labelings = other.labelings""",
        "records computed again (recurrence)",
    ),
    ("full", deleted("n = 3", *LEVEL_TABLES), "lower levels missing or unfinished"),
    *(
        (kind, deleted("n = 5", *LEVEL_TABLES), "highest level lost")
        for kind in ("full", "summary", "sliced")
    ),
    ("extended", deleted("n = 6", "stored_census_sizes"), "levels missing from the extended sizes"),
    ("extended", deleted("n > 0", "stored_search_maxima"), "levels missing from the extended max"),
    ("full", "ALTER TABLE stored_size_totals ALTER classes TYPE DOUBLE", "stored columns"),
    ("full", "DROP TABLE stored_census_sizes", "stored columns"),
    ("full", "INSERT INTO stored_edge_totals VALUES (70, 1, 1, 1)", "the stored values can be"),
    (
        "extended",
        """UPDATE stored_census_sizes SET classes = classes + if(class_size = 3, -2, 1)
        WHERE class_size IN (2, 3, 4)""",
        "extended sizes: every size (census)",
    ),
    *(
        ("extended", "UPDATE stored_census_sizes SET classes = 1", f"extended sizes: {total}")
        for total in ("classes (formula)", "DAGs", "classes of size 1")
    ),
    ("extended", doubled("stored_census_sizes"), "extended sizes: every size (census)"),
    ("extended", doubled("stored_search_maxima"), "extended maximum (single graphs)"),
    ("extended", deleted("n = 5", "stored_census_sizes"), "levels missing from the extended sizes"),
    ("extended", deleted("n = 5", "stored_search_maxima"), "levels missing from the extended max"),
    (
        "extended",
        "UPDATE stored_search_maxima SET classes = 1, graph6 = 'E???', name = NULL WHERE n = 6",
        "extended maximum (threshold search)",
    ),
]


@pytest.mark.parametrize(("kind", "damage", "check"), NAMED_DAMAGE, ids=lambda text: text[:30])
def test_damage_that_keeps_sums_or_whole_rows_is_found(opened, kind, damage, check):
    assert first_failure(opened[kind], damage, check)


def test_a_lost_top_level_fails_until_it_is_filled_again(small, tmp_path):
    path = shutil.copy(small["full"], tmp_path / "lost.duckdb")
    change(path, deleted("n >= 4", *LEVEL_TABLES))
    for n, failed in ((4, [("highest level lost", "5")]), (5, [])):
        report = populate(n, path).verify(sample=0)
        assert [(check.check, check.found) for check in report if check.result != "ok"] == failed
    with duckdb.connect(path) as connection:
        noted = connection.sql("SELECT value FROM catalog_info WHERE key LIKE 'highest%'")
        assert noted.fetchall() == [("5",)]


def test_neighbours_refute_false_holders_where_nothing_is_computed_again(mixed, tmp_path):
    path = shutil.copy(mixed, tmp_path / "mixed.duckdb")
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(effort._QUICK_DEPTH, 7, 3)
        report = open_catalog(path).verify(sample=0)
        assert {check.result for check in report} == {"ok"}
        assert any("4 to 17 edges" in note and "--thorough" in note for note in report.notes)
        change(
            path,
            """DELETE FROM stored_holders WHERE n = 7 AND code IN (
                SELECT code FROM record_holders WHERE n = 7 AND (
                    has_most_classes AND edges BETWEEN 8 AND 11
                    OR has_most_v_configurations AND edges = 15))""",
        )
        failed = {c.check for c in open_catalog(path).verify(sample=0) if c.result != "ok"}
        assert "holders of most classes against their neighbours" in failed
        assert "holders of most v-configurations against their neighbours" in failed
        report = open_catalog(path).verify(sample=0, thorough=True)
    assert not any("--thorough" in note for note in report.notes)
    assert (7, "record holders found again (recurrence)", "FAILED") in {
        (check.n, check.check, check.result) for check in report
    }


def test_a_maximum_that_is_not_searched_for_again_meets_its_rivals(small, opened, monkeypatch):
    monkeypatch.setattr(effort, "_QUICK_SEARCH_LEVELS", 5)
    report = open_catalog(small["extended"]).verify(sample=0)
    assert {check.result for check in report} == {"ok"}
    assert any("maximum at n = 6" in note for note in report.notes)
    assert any("n = 5 to 6" in note and "own witness" in note for note in report.notes)
    for damage, check in (
        ("classes = 1, graph6 = 'E???', name = NULL", "extended maximum against its rivals"),
        ("graph6 = 'D??'", "extended maximum: multipartite skeletons"),
    ):
        update = f"UPDATE stored_search_maxima SET {damage} WHERE n = 6"
        assert first_failure(opened["extended"], update, check)


@pytest.mark.parametrize("summary_first", [False, True])
def test_a_run_that_was_stopped_is_sound(small, tmp_path, monkeypatch, summary_first):
    path = shutil.copy(small["full"], tmp_path / "stopped.duckdb")
    if summary_first:
        populate(7, path, summary=True)
    real_run = shards.run_shard

    def run_shard(shard):
        if shard.n == 7 and shard.buckets.start > 2000:
            raise MemoryError
        return real_run(shard)

    monkeypatch.setattr(planning, "_SECONDS_PER_SHARD", 0.002)
    monkeypatch.setattr(shards, "run_shard", run_shard)
    with pytest.raises(MemoryError):
        populate(7, path, workers=1)
    report = open_catalog(path).verify(sample=0)
    assert {check.result for check in report} == {"ok"}
    assert any("n = 7 is unfinished" in note for note in report.notes) != summary_first
