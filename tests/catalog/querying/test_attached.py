"""Scans and Parquet files as views: `--with` and `attach`."""

import json
import pickle
import shutil
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb
import polars as pl
import pytest
from typer.testing import CliRunner

from mec.catalog import CoverageWarning, InputError, MecError, formula, open_catalog, scan
from mec.catalog.cli import app
from mec.catalog.querying.queries import querying
from mec.catalog.store.attached import Sources
from mec.catalog.store.scan_folder import MANIFEST

pytestmark = pytest.mark.filterwarnings("error::mec.catalog.CoverageWarning")
TOTAL = "SELECT sum(classes * labelings) AS classes FROM six"
CLASSES = formula(6)[-1].classes


@pytest.fixture(scope="module")
def scanned(tmp_path_factory):
    return scan(6, tmp_path_factory.mktemp("scans") / "six")


@pytest.fixture
def six(scanned):
    return Path(shutil.copytree(scanned, "six"))


def part_of(folder):
    return min(Path(folder).glob("*.parquet"))


def run(*arguments, status=0):
    result = CliRunner().invoke(app, list(map(str, arguments)))
    assert result.exit_code == status, result.output
    return result


def refusal(*arguments):
    result = CliRunner().invoke(app, list(map(str, arguments)))
    assert result.exit_code and not result.stdout
    return f"{result.stderr}{result.exception}"


def test_a_scan_and_a_file_join_the_catalogs_views(seven, six):
    run("skeleton", "C6", "--output", "mine.parquet")
    query = """
        SELECT six.classes, mine.dags, totals.classes AS total
        FROM six JOIN mine USING (n, code) JOIN totals USING (n)
    """
    given = ("--with", "six=six", "--with", "mine=mine.parquet", "--db", seven)
    printed = run("sql", query, *given, "--format", "json")
    assert json.loads(printed.stdout) == [{"classes": 17, "dags": 62, "total": CLASSES}]
    assert not printed.stderr
    run("export", "six", "out.parquet", "--edges", "5", *given)
    assert pl.read_parquet("out.parquet").height == 15


def test_no_catalog_is_needed_and_none_is_made(six):
    catalog = open_catalog(attach={"six": six})
    assert catalog.sql(TOTAL).item() == CLASSES
    assert list(catalog.views()) == ["six"]
    cycle = "code = canonical_code(complement(complement('EhEG')))"
    assert catalog.view("six", where=cycle)["classes"].item() == 17
    assert pickle.loads(pickle.dumps(catalog)).export_sql(TOTAL, "total.csv") == 1
    assert run("sql", TOTAL, "--with", "six=six", "--format", "csv").stdout.split()[1:] == [
        str(CLASSES)
    ]
    for needs_one in ("FROM six JOIN totals USING (n)", "FROM skeleton('Cl')"):
        with pytest.raises(MecError, match="needs a catalog, and there is none"):
            catalog.sql(needs_one)
    with pytest.raises(MecError, match="totals needs a catalog"):
        catalog.view("totals")
    with pytest.raises(MecError, match=r"no catalog at .*misspelt"):
        open_catalog("misspelt.duckdb", attach={"six": six})
    assert {path.name for path in Path().iterdir()} == {"six", "total.csv"}


def test_a_weighted_sum_is_exact_past_64_bits():
    classes, labelings, count = 5_930_017, 39_916_800, 100_001
    record = {"classes": [classes] * count, "labelings": [labelings] * count}
    pl.DataFrame(record).write_parquet("big.parquet")
    catalog, total = open_catalog(attach={"six": "big.parquet"}), classes * labelings * count
    assert catalog.sql(TOTAL).item() == total > 2**64
    catalog.export_sql(TOTAL, "total.parquet")
    assert pl.read_parquet("total.parquet").item() == total


@pytest.mark.parametrize("beside", ["no catalog", "a catalog", "the user's connection"])
def test_those_paths_are_read_and_no_others_and_none_is_written(scratch, six, beside):
    shutil.copytree(six, "six-other")
    shutil.copy(part_of(six), "one.parquet")
    before = {path: path.read_bytes() for path in (*six.iterdir(), Path("one.parquet"))}
    with duckdb.connect(scratch if "user" in beside else ":memory:"):
        path = None if beside == "no catalog" else scratch
        catalog = open_catalog(path, attach={"six": six, "one": "one.parquet"})
        assert catalog.sql(TOTAL).item() == CLASSES
        assert catalog.sql("SELECT options.n FROM read_json('six/_manifest.json')").item() == 6
        for other in ("six-other/*.parquet", f"six/../{part_of('six-other')}", "*.parquet"):
            with pytest.raises(InputError, match="--with NAME=PATH"):
                catalog.sql(f"FROM '{other}'")
        for write in (
            f"COPY (SELECT 1) TO '{part_of(six)}'",
            "EXPLAIN ANALYZE COPY (SELECT 1) TO 'one.parquet'",
            "EXPLAIN ANALYZE EXPORT DATABASE 'six'",
            "EXPLAIN ANALYZE ATTACH 'six/new.duckdb'",
            "FROM enable_logging(storage = 'file', storage_path = 'six')",
        ):
            with pytest.raises(InputError):
                catalog.sql(write)
        for target in ("one.parquet", "six/more.parquet"):
            with pytest.raises(InputError, match="would change"):
                catalog.export("six", target)
    assert {path: path.read_bytes() for path in (*six.iterdir(), Path("one.parquet"))} == before


def test_threads_share_what_is_attached_and_a_plain_reader_gets_none_of_it(seven, six):
    catalog = open_catalog(seven, attach={"six": six})
    with ThreadPoolExecutor(3) as pool:
        assert set(pool.map(lambda _: catalog.sql(TOTAL).item(), range(6))) == {CLASSES}
    with (
        querying(Sources.named(seven, [("six", six)])),
        querying(seven, wait=0) as plain,
        pytest.raises(duckdb.PermissionException),
    ):
        plain.execute("FROM 'six/*.parquet'")


@pytest.mark.parametrize("name", ["n=5", "run[1]", "it's a=b"])
def test_a_folders_name_is_only_a_name(scanned, name):
    shutil.copytree(scanned, name)
    scan(6, "run1", edges=3)
    shutil.copy(part_of(name), f"{name}.parquet")
    query = "SELECT min(n), count(*), (SELECT max(n) FROM one) FROM six"
    given = ("--with", f"six={name}", "--with", f"one={name}.parquet")
    assert run("sql", query, *given, "--format", "csv").stdout.split("\n")[1] == "6,156,6"


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda six: six.rename("six.unfinished"), "is unfinished"),
        (shutil.rmtree, "There is nothing at"),
        (lambda six: (six / MANIFEST).unlink(), "not a folder that `mec scan` finished"),
        (lambda six: part_of(six).unlink(), "has lost part-"),
        (lambda six: shutil.copy(part_of(six), six / "copy.parquet"), "is no part"),
        (lambda six: pl.read_parquet(part_of(six))[1:].write_parquet(part_of(six)), "is damaged"),
        (lambda six: part_of(six).write_bytes(b"PAR1"), "Could not read .*part-"),
    ],
)
def test_a_scan_that_is_not_whole_is_refused_also_once_it_is_open(six, damage, message):
    catalog = open_catalog(attach={"six": six})
    damage(six)
    with pytest.raises(InputError, match=message):
        catalog.sql(TOTAL)
    with pytest.raises(InputError, match=message):
        open_catalog(attach={"six": six})


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (["six"], "NAME=PATH"),
        (["=six"], "cannot name a view"),
        (["a b=six"], "cannot name a view"),
        (["a=six", "A=six"], "attached twice"),
        (["Skeletons=six"], "a name of the catalog's"),
        (["a=six/_manifest.json"], "as Parquet"),
        (["a=six/*.parquet"], "a scan's folder"),
    ],
)
def test_bad_attachments(six, given, message):
    assert message in refusal("sql", "SELECT 1", *(f"--with={each}" for each in given))


def test_notices_say_what_a_scan_lacks(seven, six):
    attach = {
        "six": six,
        "Slice": scan(6, "slice", edges=(5, 9)),
        "rich": scan(6, "rich", where="classes > 50"),
    }
    sliced = "Slice is a slice of n = 6: it has only the skeletons with 5 to 9 edges."
    filtered = "rich is a filtered scan of n = 6: it has only the rows where classes > 50."
    expected = {
        "FROM six JOIN totals USING (n)": [],
        "FROM six WHERE n = 5": ["six is a scan of n = 6, and has no other level."],
        "SELECT count(*) FROM slice": [sliced],
        "FROM slice WHERE edges >= 7": [sliced],
        "FROM (FROM slice) WHERE edges BETWEEN 5 AND 9 AND classes > 3": [],
        "SELECT max(classes) FROM rich": [filtered],
        "SELECT 'rich' FROM six": [],
        "FROM six JOIN totals USING (n) WHERE code = canonical_code('K(5,6)')": [],
        "FROM six, skeleton(complement(six.graph6))": [],
        # A note here would show that the scan was read a second time, to find the string.
        "FROM six WHERE graph6 = (SELECT max('EhE' || 'G') FROM six)": [],
        "FROM six WHERE graph6 = 'EhEG'": [
            "'EhEG' is not in the catalog's labelling, so no stored graph6 equals it. "
            "code = canonical_code('EhEG') finds a graph in any labelling."
        ],
    }
    catalog = open_catalog(seven, attach=attach)
    for query, notes in expected.items():
        with warnings.catch_warnings(record=True, action="always") as caught:
            catalog.sql(query)
        assert [str(warning.message) for warning in caught] == notes, query
    with pytest.warns(CoverageWarning, match="is a slice"):
        open_catalog(attach=attach).view("slice")
    assert f"Note: {filtered}" in run("export", "rich", "out.csv", "--with", "rich=rich").stderr


def test_damage_inside_a_part_is_not_blamed_on_the_query(six):
    with part_of(six).open("r+b") as part:
        part.seek(4)
        part.write(bytes(500))
    with pytest.raises(MecError, match="An attached file is damaged"):
        open_catalog(attach={"six": six}).export("six", "out.parquet")


def test_every_way_to_name_a_file_points_to_the_option(seven, six):
    for query in ("FROM 'six/*.parquet'", "FROM 'six'", "FROM read_csv('six.csv')"):
        assert "--with NAME=PATH" in refusal("sql", query, "--db", seven)
    assert "--with NAME=PATH" in refusal("sql", "FROM 'six/*.parquet'")
