import hashlib

import pytest

from mec import sql
from mec.catalog import MecError, analyse, open_catalog, populate
from mec.catalog.store.inventory import ADDED_TABLES

from support import SAMPLES, change, column, contents, rows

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


def test_a_change_of_the_tables_needs_a_new_format(old, seven):
    layout = """SELECT table_name, column_name, data_type FROM duckdb_columns()
        SEMI JOIN duckdb_tables() USING (table_name) ORDER BY table_name, column_index"""
    kept = [row for row in rows(seven, layout) if row["table_name"] not in ADDED_TABLES]
    assert (rows(old, layout) == kept) == (sql.FORMAT_VERSION == 1)


def test_a_change_of_the_views_needs_a_new_revision():
    text = "".join(map(sql.script, sql.VIEWS)) + repr(sql.COMMON_COLUMNS)
    assert (sql.VIEWS_REVISION, hashlib.sha256(text.encode()).hexdigest()[:12]) == (
        2,
        "3bd93339dde0",
    )
