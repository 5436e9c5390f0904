import json
import shutil

import pytest

from mec.catalog import open_catalog
from mec.catalog.store.creation import create_if_missing
from mec.catalog.store.formula_values import formula_tables
from mec.catalog.verification import published_values

from support import change, mec, mec_here

ONE = "n = 7 AND code = (SELECT max(code) FROM stored_records WHERE n = 7 AND edges = 9)"
CELL = "n = 6 AND edges = 7"

DAMAGE = {
    f"UPDATE stored_records SET histogram = [] WHERE {ONE}": "roll-up by size against records",
    f"UPDATE stored_records SET automorphisms = 1 WHERE {ONE}": "complement symmetry of auto",
    f"UPDATE stored_records SET code = 1 WHERE {ONE}": "sampled codes are canonical",
    f"UPDATE stored_records SET n = 70 WHERE {ONE}": "levels out of range",
    f"DELETE FROM stored_records WHERE {ONE}": "roll-up by edges against records",
    "DELETE FROM stored_records WHERE n = 7": "roll-up by edges against records",
    f"INSERT INTO stored_records FROM stored_records WHERE {ONE}": "distinct records",
    f"UPDATE stored_size_totals SET classes = classes + 1 WHERE {CELL}": "roll-up by size",
    f"DELETE FROM stored_size_totals WHERE {CELL} AND class_size = 1": "classes of size 1",
    f"DELETE FROM stored_edge_totals WHERE {CELL}": "labelled graphs by edges",
    f"UPDATE stored_edge_totals SET skeletons = 1 WHERE {CELL}": "complement symmetry of skeletons",
    f"DELETE FROM stored_shards WHERE {CELL}": "skeletons by edges (Polya)",
    f"DELETE FROM stored_holders WHERE {CELL}": "record holders against records",
    "UPDATE stored_holders SET classes = 999, v_configurations = 99 WHERE n = 6": "most classes",
    "DELETE FROM stored_formula_limits": "stored formula values: limits",
    # Two skeletons with equal weights trade results. Every sum stays right.
    """UPDATE stored_records AS mine
    SET histogram = other.histogram, classes = other.classes, dags = other.dags
    FROM stored_records AS other
    WHERE mine.n = 4 AND other.n = 4 AND mine.code + other.code = 108 AND mine.edges = 3
    AND other.edges = 3""": "sampled histograms (orientations)",
}


def failures(path, **options):
    return {check.check for check in open_catalog(path).verify(**options) if check.result != "ok"}


@pytest.mark.parametrize("catalog", ["nine", "mixed", "partial"])
def test_a_sound_catalog_passes(catalog, request):
    path = request.getfixturevalue(catalog)
    checks = json.loads(mec_here("verify", "--db", path, "--format", "json").stdout)
    assert {check["result"] for check in checks} == {"ok"}
    assert "0 rows" not in {check["expected"] for check in checks}
    assert {
        "n": 6,
        "check": "DAGs (Robinson)",
        "expected": "3781503",
        "found": "3781503",
        "result": "ok",
    } in checks


@pytest.mark.parametrize(("damage", "check"), DAMAGE.items(), ids=lambda text: text[:50])
def test_damage_is_found(scratch, damage, check):
    change(scratch, damage)
    sample = 2000 if check.startswith("sampled") else 0
    assert any(name.startswith(check) for name in failures(scratch, sample=sample))


def test_every_check_can_fail(scratch):
    names = {check.check for check in open_catalog(scratch).verify()}
    change(
        scratch,
        """
        UPDATE stored_records SET code = 1, automorphisms = 7 WHERE n = 5 AND edges = 4;
        UPDATE stored_records SET n = 70 WHERE n = 1;
        INSERT INTO stored_holders SELECT * REPLACE (999 AS classes, 99 AS v_configurations)
            FROM stored_holders WHERE n = 4;
        UPDATE stored_size_totals SET classes = 2 * classes WHERE n = 6 AND class_size = 1;
        DELETE FROM stored_edge_totals WHERE n = 7 AND edges = 3;
        DELETE FROM stored_records WHERE n = 3 AND edges = 1;
        INSERT INTO stored_shards VALUES (2, 0, 0, 4095, true, 1), (2, 9, 0, 0, true, 1);
        INSERT INTO stored_edge_totals VALUES (2, 9, 1, 1);
        INSERT INTO stored_size_totals VALUES (2, 9, 1, 1);
        DELETE FROM stored_shards WHERE n = 1;
        UPDATE stored_runs SET engine = 'guess';
        UPDATE stored_formula_sizes SET classes = '0';
        UPDATE stored_formula_connected SET classes = '0', dags = '0';
        UPDATE catalog_info SET value = '8' WHERE key = 'highest_in_stored_shards';
        DROP VIEW runs;
        DROP MACRO complement;
        """
        + "".join(
            f"DELETE FROM stored_formula_{t};"
            for t in formula_tables()
            if t not in ("sizes", "connected")
        ),
    )
    tested_elsewhere = {"stored columns", "the catalog has a level", "revision of the views"}
    assert names - failures(scratch, sample=2000) == tested_elsewhere


def test_a_stale_roll_up_of_a_summary_level_fails_the_command(mixed, tmp_path):
    path = shutil.copy(mixed, tmp_path / "stale.duckdb")
    change(
        path,
        "UPDATE stored_size_totals SET classes = classes + 1 WHERE n = 7 AND class_size = 5040",
    )
    run = mec("verify", "--db", path, status=1)
    assert "FAILED" in run.stdout and "312510571" in run.stdout and "312510572" in run.stdout
    assert "Do not cite" in run.stderr


def test_a_misprint_is_an_erratum_and_no_failure(seven, monkeypatch):
    monkeypatch.setattr(published_values, "MISPRINTED_LEVEL", 7)
    [erratum] = [check for check in open_catalog(seven).verify() if check.result != "ok"]
    assert erratum[2:] == ("1118902054495975141", "312510571", "erratum")


def test_an_empty_catalog_is_not_called_sound(tmp_path):
    create_if_missing(tmp_path / "mec.duckdb")
    assert "The catalog is empty" in mec_here("verify", status=1).stderr


def test_notes_say_what_was_not_checked(partial):
    report = open_catalog(partial).verify(sample=0)
    assert isinstance(report, list) and {check.result for check in report} == {"ok"}
    said = mec_here("verify", "--sample", 0, "--db", partial).stderr
    assert all(f"Note: {note}\n" in said for note in report.notes)
    assert "n = 7 is partial" in said and "the same code that computed them" in said
