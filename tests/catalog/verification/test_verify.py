import shutil

import pytest

from mec.catalog import open_catalog
from mec.catalog.verification import published_values

from support import change, mec, mec_json

ONE = "n = 7 AND code = (SELECT max(code) FROM stored_records WHERE n = 7 AND edges = 9)"
CELL = "n = 6 AND edges = 7"

DAMAGE = {
    f"UPDATE stored_records SET classes = classes + 1 WHERE {ONE}": "records whose columns agree",
    f"UPDATE stored_records SET dags = dags - 1 WHERE {ONE}": "records whose columns agree",
    f"UPDATE stored_records SET triangles = 30 WHERE {ONE}": "records whose columns agree",
    f"UPDATE stored_records SET graph6 = 'F????' WHERE {ONE}": "records whose columns agree",
    f"UPDATE stored_records SET is_chordal = NOT is_chordal WHERE {ONE}": "records whose columns",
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
    "UPDATE stored_formula_totals SET classes = '7' WHERE n = 30": "stored formula values: totals",
    "UPDATE stored_formula_edges SET dags = '7' WHERE n = 12": "stored formula values: edges",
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
    checks = mec_json("verify", "--db", request.getfixturevalue(catalog))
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
        DELETE FROM stored_formula_totals;
        DELETE FROM stored_formula_edges;
        DELETE FROM stored_formula_limits;
        """,
    )
    assert failures(scratch, sample=2000) == names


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
