"""Reading and upgrading a catalog of the first release, or one whose views were changed."""

import pytest

from mec.catalog import MecError, open_catalog, populate
from mec.catalog.store import upgrading
from mec.catalog.store.connection import reading
from mec.catalog.store.inventory import added_after, file_lacks
from mec.catalog.store.upgrading import altered_views
from mec.catalog.store.views import columns_of, overlay_views
from mec.sql import VIEWS, VIEWS_REVISION

from released import RELEASES
from support import change, column, rows

LATER_VIEWS = added_after(1).intersection(VIEWS)


def set_info(path, key, value):
    change(path, f"UPDATE catalog_info SET value = '{value}' WHERE key = '{key}'")


def altered(path):
    with reading(path) as connection:
        return altered_views(connection)


def answer(path, sql, only_for):
    with reading(path) as connection:
        overlay_views(connection, only_for)
        return connection.execute(sql).fetchall()


@pytest.fixture
def released(catalog_of):
    """As the first release wrote it."""
    return catalog_of(RELEASES[0])


def test_its_known_views_give_what_it_has_and_it_stays_unchanged(released):
    before, catalog = released.read_bytes(), open_catalog(released)
    tops = [catalog.view(f"known_{view}")["n"].max() for view in ("totals", "by_edges", "by_size")]
    assert tops == [40, 14, 4]
    assert answer(released, "FROM limit_distances", None) == []
    assert tuple(catalog.views()) == VIEWS
    with reading(released) as connection:
        overlay_views(connection)
        assert file_lacks(connection) == added_after(1)
        assert all(comment for *_, comment in columns_of(connection, "known_by_size"))
    assert (altered(released), released.read_bytes()) == ({}, before)


def test_a_query_gets_only_the_views_that_it_can_reach(released):
    overlaid = "SELECT list(view_name) FROM duckdb_views() WHERE temporary AND NOT internal"
    assert answer(released, overlaid, "FROM totals") == [(None,)]
    [(views,)] = answer(released, overlaid, 'FROM "Limit_Distances"')
    assert set(views) == {"limit_distances", "known_by_size", "size_limits"}
    assert set(answer(released, overlaid, overlaid)[0][0]) == LATER_VIEWS | {"ratio_curves"}


def test_populate_adds_the_rest_and_keeps_the_format(released, seven):
    populate(7, released)
    for view in ("known_by_edges", "known_by_size", "size_limits", "multipartite_bounds"):
        assert rows(released, f"FROM {view}") == rows(seven, f"FROM {view}")
    assert column(released, "SELECT value FROM catalog_info WHERE key = 'format_version'") == ["1"]


@pytest.mark.parametrize("kind", ["TABLE", "VIEW"])
@pytest.mark.parametrize("name", ["known_totals", "Size_Limits", "stored_census_sizes"])
def test_a_users_own_relation_with_a_new_name_is_kept(released, kind, name):
    change(released, f"CREATE {kind} {name} AS SELECT 'mine' AS owner")
    assert answer(released, f"FROM {name}", f"FROM {name}") == [("mine",)]
    with reading(released) as connection:
        overlay_views(connection)
        for view in LATER_VIEWS:
            assert ("mine",) not in connection.execute(f"FROM {view}").fetchall()
    if name.startswith("stored_"):
        with pytest.raises(MecError, match=f"{name}.*Rename yours"):
            populate(7, released)
    else:
        assert populate(7, released).view("totals").height == 7
    assert rows(released, f"FROM {name}") == [{"owner": "mine"}]


@pytest.mark.parametrize("catalog", ["released", "scratch"])
def test_populate_restores_a_changed_view(request, catalog, seven):
    path = request.getfixturevalue(catalog)
    change(path, "CREATE OR REPLACE VIEW totals AS SELECT 1 AS n; DROP VIEW independence")
    assert altered(path) == {"totals": "redefined", "independence": "missing"}
    populate(7, path)
    assert altered(path) == {}
    assert rows(path, "FROM totals") == rows(seven, "FROM totals")


def test_populate_restores_a_dropped_or_emptied_table_of_formula_values(scratch, seven):
    change(scratch, "DROP TABLE stored_formula_sizes; DELETE FROM stored_formula_totals")
    populate(7, scratch)
    assert rows(scratch, "FROM known_by_size") == rows(seven, "FROM known_by_size")


@pytest.mark.parametrize("revision", ["²", "9" * 5000], ids=len)
def test_a_damaged_revision_is_read_past_and_mended(scratch, revision):
    set_info(scratch, "views_revision", revision)
    set_info(scratch, "views", "")
    assert open_catalog(scratch).view("known_totals")["n"].max() == 40
    populate(7, scratch)
    assert column(scratch, "SELECT value FROM catalog_info WHERE key = 'views_revision'") == [
        str(VIEWS_REVISION)
    ]


def test_the_views_of_a_later_release_are_left_alone(scratch):
    change(scratch, "CREATE OR REPLACE VIEW independence AS SELECT 'later' AS n")
    set_info(scratch, "views_revision", 99)
    assert populate(7, scratch).view("independence")["n"].to_list() == ["later"]


def test_populate_restores_the_views_without_a_folder_for_scratch_files(scratch, monkeypatch):
    change(scratch, "DROP VIEW independence")
    upgrading._definitions_as_stored.cache_clear()
    with monkeypatch.context() as patch:
        patch.setattr("tempfile.tempdir", "no such folder")
        with pytest.raises(MecError, match="TMPDIR"):
            altered(scratch)
        populate(7, scratch)
    assert altered(scratch) == {}
