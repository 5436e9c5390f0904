import json
import os
import shutil
import sys

import pytest

from mec import sql
from mec.catalog import CoverageWarning, MecError, analyse, extend, open_catalog, populate
from mec.catalog.querying.queries import querying
from mec.catalog.store.inventory import added_after, changed_after, commented_after
from mec.catalog.store.views import columns_of

from released import RELEASES
from support import ROOT, SAMPLES, change, column, contents, mec, mec_here, rows

MINE = "CREATE TABLE notes AS SELECT 3 AS n; CREATE VIEW noted AS FROM notes JOIN totals USING (n)"


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "old.duckdb"
    change(path, (SAMPLES / "format_1.sql").read_text())
    return path


def test_a_catalog_of_the_first_format_opens_whole_and_unchanged(old):
    before, catalog = old.read_bytes(), open_catalog(old)
    assert catalog.view("totals")["classes"].to_list() == [1, 2, 11]
    assert catalog.find("a-b, b-c") == analyse("a-b, b-c")
    assert tuple(catalog.views()) == sql.VIEWS
    assert all(check.result == "ok" for check in catalog.verify() if check.n)
    assert old.read_bytes() == before


def test_it_gets_newer_views_without_recomputing_and_can_grow(old, seven):
    change(old, MINE)
    populate(3, old)
    assert column(old, "SELECT classes FROM totals") == [1, 2, 11]
    assert column(old, "SELECT count(*) FROM stored_runs") == [1]
    assert contents(populate(7, old).path) == contents(seven)
    assert column(old, "SELECT classes FROM noted") == [11]


def test_users_tables_and_views_survive_populate(scratch):
    change(scratch, MINE)
    assert populate(8, scratch).view("noted")["classes"].to_list() == [11]


def test_a_users_view_is_never_replaced_by_a_new_one_of_ours(old):
    change(old, "CREATE VIEW maxima AS SELECT 'mine' AS owner")
    with pytest.raises(MecError, match="Rename yours"):
        populate(4, old)
    assert rows(old, "FROM maxima") == [{"owner": "mine"}]


def layout(path):
    """The columns of each table, in their order."""
    tables = """SELECT table_name, list((column_name, data_type, is_nullable) ORDER BY column_index)
        FROM duckdb_columns() SEMI JOIN duckdb_tables() USING (table_oid) GROUP BY table_name"""
    return dict(row.values() for row in rows(path, tables))


def test_a_change_of_a_released_table_needs_a_new_format(old, catalog_of, seven):
    assert sql.FORMAT_VERSION == 1, "Compare the tables after the new format's migration."
    today = layout(seven)
    assert layout(old).keys() == today.keys() - sql.ADDED_TABLES.keys()
    for then in (layout(old), *(layout(catalog_of(release)) for release in RELEASES)):
        assert "stored_records" in then
        assert then == {table: today.get(table) for table in then}


@pytest.fixture(params=RELEASES, ids=lambda file: file.stem)
def released(request, catalog_of):
    return catalog_of(request.param)


def revision_of(path):
    return int(column(path, "SELECT value FROM catalog_info WHERE key = 'views_revision'")[0])


def failures(path):
    return [check for check in open_catalog(path).verify(sample=0) if check.result != "ok"]


def test_a_catalog_of_each_release_is_read_unchanged_and_then_upgraded(released, seven):
    before, catalog = released.read_bytes(), open_catalog(released)
    assert tuple(catalog.views()) == sql.VIEWS
    assert catalog.view("totals")["classes"].to_list() == [1, 2, 11, 185]
    assert not failures(released)
    assert released.read_bytes() == before
    assert contents(populate(7, released).path) == contents(seven)
    for view in ("connected_totals", "asymptotic_laws", "unlabelled_totals"):
        assert rows(released, f"FROM {view}") == rows(seven, f"FROM {view}")
    assert not failures(released)


@pytest.mark.parametrize(
    ("released", "mine", "query"),
    [
        (RELEASES[0], "VIEW asymptotic_laws AS SELECT 'mine' AS owner", "FROM asymptotic_laws"),
        (RELEASES[1], "MACRO complement(x) AS 'mine'", "SELECT complement(1) AS owner"),
        (
            RELEASES[2],
            "TABLE unlabelled_totals AS SELECT 'mine' AS owner",
            "FROM unlabelled_totals",
        ),
    ],
    ids=["view", "macro", "table"],
    indirect=["released"],
)
def test_a_name_that_a_user_took_before_we_did_stops_no_run(released, caplog, mine, query):
    change(released, f"CREATE {mine}")
    populate(5, released)
    catalog = extend(6, released)
    assert "keeps its older views" in caplog.text
    assert rows(released, query) == catalog.sql(query).to_dicts() == [{"owner": "mine"}]
    assert catalog.view("known_by_edges_size", n=6)["classes"].sum() == 1067825
    assert not failures(released)
    change(released, f"DROP {mine.split()[0]} {mine.split()[1].partition('(')[0]}")
    populate(1, released)
    assert column(released, "SELECT sum(classes) FROM known_by_undirected WHERE n = 4") == [185]


def test_a_view_that_differs_from_a_releases_says_so_in_its_header(released, seven):
    """If this fails, give the view a `-- changed:` line with the next revision.

    If only its comments differ, the line is `-- commented:`.
    """
    revision = revision_of(released)
    views = "SELECT view_name, sql, comment FROM duckdb_views() WHERE NOT internal"
    then, now = ({row["view_name"]: row for row in rows(path, views)} for path in (released, seven))
    assert then.keys() == set(sql.VIEWS) - added_after(revision)
    for view in then.keys() - changed_after(revision):
        assert then[view]["sql"] == now[view]["sql"]
        assert then[view] == now[view] or view in commented_after(revision)


def test_a_reader_of_a_release_gets_todays_comments_and_hears_what_is_missing(released):
    assert "unlabelled_totals" in mec_here("show", "--db", released).stdout
    with querying(released) as connection:
        comments = {name: comment for name, _, comment in columns_of(connection, "skeletons")}
    assert "see unlabelled_totals" in comments["classes"]
    query = "SELECT exact_product(dags, 2) FROM skeleton('C4')"
    assert open_catalog(released).sql(query).item() == "28"
    for view in {"unlabelled_totals", "asymptotic_laws"} & added_after(revision_of(released)):
        with pytest.warns(CoverageWarning, match="`mec extend` fills it"):
            assert open_catalog(released).view(view).is_empty()


def test_a_table_that_a_release_had_is_missed(tmp_path):
    change(tmp_path / "mec.duckdb", RELEASES[1].read_text() + "DROP TABLE stored_census_sizes")
    assert [check.check for check in failures(tmp_path / "mec.duckdb")] == ["stored columns"]


_WITH_OTHER_SQL = """
import importlib.resources, json, pathlib, sys
files, folder = importlib.resources.files, pathlib.Path(sys.argv.pop(1))
importlib.resources.files = lambda package: folder if package == "mec.sql" else files(package)
from mec.catalog.cli import app
from typer.testing import CliRunner
for command in json.load(sys.stdin):
    result = CliRunner().invoke(app, command, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    print(json.dumps(result.output))
"""
NEW_VIEW = f"""-- One row per stored skeleton that is a tree.
--
-- revision: {sql.VIEWS_REVISION + 1}
-- covers: records
CREATE VIEW all_trees AS
SELECT n, graph6, classes FROM skeletons WHERE is_connected AND edges = n - 1;

COMMENT ON VIEW all_trees IS 'One row per stored skeleton that is a tree.';
"""


def test_adding_a_view_takes_one_file_and_changing_one_takes_one_line(scratch, tmp_path):
    """The steps of docs/contributing.md, in a copy of sql/."""
    folder = shutil.copytree(ROOT / "sql", tmp_path / "later")
    (folder / "all_trees.sql").write_text(NEW_VIEW)
    text = (folder / "runs.sql").read_text().replace("software\nFROM", "software, 7 AS more\nFROM")
    changed = f"-- changed: {sql.VIEWS_REVISION + 1}\nCREATE"
    (folder / "runs.sql").write_text(text.replace("CREATE", changed))

    query = "SELECT count(*), any_value(more) FROM all_trees, runs WHERE n IN (7, 8)"
    verify = ["verify", "--sample", "0"]
    commands = json.dumps([["sql", query, "--format", "csv"], verify, ["populate", "1"], verify])
    options = {"input": commands, "env": {**os.environ, "MEC_DB": str(scratch)}}
    later = mec("-c", _WITH_OTHER_SQL, folder, program=sys.executable, **options)
    answer, before, _, after = map(json.loads, later.stdout.splitlines())
    assert "11,7" in answer.splitlines() and "n = 8 is not in this catalog" in answer
    assert "are not checked: runs" in before and "are not checked" not in after
    assert rows(scratch, "SELECT count(*) AS trees FROM all_trees, runs WHERE more = 7") == [
        {"trees": 25}
    ]


@pytest.mark.parametrize(
    ("right", "wrong"),
    [("covers: records", "covers: trees"), ("-- revision", "-- added"), ("records", "census")],
)
def test_a_faulty_header_is_named(tmp_path, monkeypatch, right, wrong):
    (tmp_path / "all_trees.sql").write_text(NEW_VIEW.replace(right, wrong))
    monkeypatch.setattr(sql.definitions, "_FOLDER", tmp_path)
    with pytest.raises(ValueError, match=r"all_trees\.sql.*header"):
        sql.definitions.views_and_macros()
