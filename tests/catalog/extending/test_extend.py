import shutil

import pytest

from mec.catalog import InputError, MecError, extend, populate
from mec.catalog.store import connection

from support import SAMPLES, change, column, contents, held_open, mec_here, rows

_SIZES = "SELECT n, class_size, classes FROM {} WHERE n <= {} ORDER BY ALL"
_MAXIMA = "SELECT n, max_classes, classes_graph6, classes_names FROM {} WHERE n <= {} ORDER BY n"


def assert_known_as_enumerated(path, enumerated, n):
    for query, view in ((_SIZES, "by_size"), (_MAXIMA, "maxima")):
        expected = rows(enumerated, query.format(view, n))
        assert expected[-1]["n"] == n
        assert rows(path, query.format(f"known_{view}", n)) == expected


def searched_levels(path):
    return column(path, "SELECT n FROM known_maxima WHERE source = 'search' ORDER BY n")


def test_six_extended_to_nine_is_what_enumeration_gives(nine, tmp_path):
    path = tmp_path / "six.duckdb"
    populate(6, path)
    before = contents(path)
    extend(9, path)
    assert_known_as_enumerated(path, nine, 9)
    assert searched_levels(path) == [7, 8, 9]
    assert contents(path) == before
    assert column(path, "SELECT count(*) FROM stored_extension_work") == [0]

    populate(7, path)
    assert_known_as_enumerated(path, nine, 9)
    assert searched_levels(path) == [8, 9]


def test_a_missing_catalog_is_made(seven, tmp_path):
    extend(7, workers=3)
    assert_known_as_enumerated(tmp_path / "mec.duckdb", seven, 7)
    assert searched_levels(tmp_path / "mec.duckdb") == [1, 2, 3, 4, 5, 6, 7]


@pytest.mark.parametrize(("kind", "searched"), [("mixed", [8]), ("partial", [7, 8])])
def test_only_a_complete_level_counts_as_enumerated(request, nine, tmp_path, kind, searched):
    path = shutil.copy(request.getfixturevalue(kind), tmp_path / "copy.duckdb")
    extend(8, path)
    assert_known_as_enumerated(path, nine, 8)
    assert searched_levels(path) == searched


def test_a_catalog_of_the_first_release_is_extended(seven, tmp_path):
    path = tmp_path / "old.duckdb"
    change(path, (SAMPLES / "format_1.sql").read_text())
    extend(7, path)
    assert_known_as_enumerated(path, seven, 7)


def test_the_command_states_its_cost_first_and_does_nothing_twice(scratch, capsys):
    run = mec_here("extend", 8, "--db", scratch, "--format", "csv")
    assert run.stderr.startswith("To compute: every class size for n = 8; the most classes for")
    assert run.stdout.splitlines()[-1].startswith('8,3978,"K(3,3,2)",')
    extend(8, scratch, progress=True)
    assert "Nothing to compute" in capsys.readouterr().err
    assert column(scratch, "SELECT count(*) FROM stored_search_maxima") == [1]


@pytest.mark.parametrize(
    ("n", "workers"), [(0, None), (15, None), (8.5, None), ("8", None), (True, None), (8, 0)]
)
def test_bad_requests_write_nothing(tmp_path, n, workers):
    with pytest.raises(InputError, match=r"must be (from 1 to|a whole number)"):
        extend(n, workers=workers)
    assert not list(tmp_path.iterdir())


def test_a_lack_of_room_is_found_first(tmp_path, monkeypatch):
    with pytest.raises(MecError, match="There is no folder"):
        extend(8, tmp_path / "absent" / "mec.duckdb")
    usage = shutil.disk_usage(tmp_path)._replace(free=10**6)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    with pytest.raises(MecError, match=r"has 1\.0 MB free"):
        extend(8)
    assert not list(tmp_path.iterdir())


def test_a_catalog_in_use_is_named(scratch, monkeypatch):
    monkeypatch.setattr(connection, "LOCK_WAIT_SECONDS", 0)
    with held_open(scratch, read_only=True) as holder, pytest.raises(MecError) as refusal:
        extend(8, scratch)
    assert f"process {holder.pid}" in str(refusal.value)
