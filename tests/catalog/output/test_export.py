import csv
import json
from importlib.metadata import version
from pathlib import Path

import polars as pl
import pyarrow.parquet as pq
import pytest

from mec.catalog import InputError, extend, formula, open_catalog
from mec.catalog.verification import published_values

from support import change, mec, mec_here, nauty, rows

READERS = {
    "parquet": lambda path: pl.read_parquet(path).to_dicts(),
    "csv": lambda path: list(csv.DictReader(path.open(newline="", encoding="utf-8"))),
    "json": lambda path: json.loads(path.read_text(encoding="utf-8")),
}


@pytest.mark.parametrize("format_", READERS)
def test_big_integers_come_back_exactly(scratch, tmp_path, format_):
    change(
        scratch, f"CREATE VIEW mine AS SELECT {2**100 + 1}::HUGEINT AS a, '{7**99}'::BIGNUM AS b"
    )
    target, catalog = tmp_path / f"out.{format_}", open_catalog(scratch)
    assert catalog.export("formula_totals", target, where="n <= 14") == 14
    assert [int(row["dags"]) for row in READERS[format_](target)] == [
        row.dags for row in formula(14)
    ]
    catalog.export("mine", target)
    assert list(map(int, READERS[format_](target)[0].values())) == [2**100 + 1, 7**99]


@pytest.mark.parametrize("format_", READERS)
def test_records_come_back_whole(nine, tmp_path, format_):
    target = tmp_path / f"out.{format_}"
    mec_here("export", "skeletons", target, "--n", 8, "--edges", "5-20", "--db", nine)
    found = READERS[format_](target)
    if format_ == "csv":
        found = [
            {k: v if k == "graph6" else json.loads(v) for k, v in row.items()} for row in found
        ]
    assert found == rows(
        nine, "FROM skeletons WHERE n = 8 AND edges BETWEEN 5 AND 20 ORDER BY code"
    )


@pytest.mark.filterwarnings("ignore::mec.catalog.errors.CoverageWarning")
def test_every_view_exports_and_so_does_an_empty_selection(scratch, tmp_path):
    catalog = extend(7, scratch)
    counts = {view: len(rows(scratch, f"FROM {view}")) for view in catalog.views()}
    for format_, read in READERS.items():
        target = tmp_path / f"out.{format_}"
        for view, count in counts.items():
            assert catalog.export(view, target) == len(read(target)) == count > 0
        assert catalog.export("totals", target, n=9) == len(read(target)) == 0


def test_a_parquet_file_records_the_version_and_a_query_that_gives_its_rows(seven):
    catalog = open_catalog(seven)
    catalog.export("skeletons", "out.parquet", n=5, where="is_chordal", limit=7)
    footer = {
        row["key"].decode(): row["value"].decode()
        for row in rows(seven, "FROM parquet_kv_metadata('out.parquet')")
    }
    assert footer["mec_version"] == version("mec-catalog")
    assert rows(seven, footer["mec_query"]) == READERS["parquet"]("out.parquet")
    assert seven.parent.name not in str(footer)
    catalog.export_sql("SELECT 'é' AS name", "out.parquet")
    assert pq.read_schema("out.parquet").metadata[b"mec_query"].decode() == "SELECT 'é' AS name"


@pytest.mark.parametrize(
    ("file", "chosen", "printed"),
    [("out.tex", None, "tex"), ("out.MD", None, "markdown"), ("out.tex", "latex", "latex")],
)
def test_a_table_for_people_is_saved_as_it_is_printed(seven, file, chosen, printed):
    for count in (0, 3, 2500):
        query = f"SELECT range * 999 AS a_b, range / 8 AS share, 'é' AS name FROM range({count})"
        assert open_catalog(seven).export_sql(query, file, format=chosen) == count
        shown = mec_here("sql", query, "--db", seven, "--format", printed)
        assert Path(file).read_bytes() == shown.stdout.encode()


def test_graph6_is_what_nauty_lists(seven, tmp_path):
    open_catalog(seven).export("skeletons", "out.g6", n=6, where="is_connected")
    ours, theirs = (tmp_path / "out.g6").read_text(), nauty("geng", "-c", 6)
    assert sorted(nauty("labelg", text=ours).split()) == sorted(
        nauty("labelg", text=theirs).split()
    )


def test_b_files(seven, partial, tmp_path):
    target, catalog = tmp_path / "terms.b", open_catalog(seven)
    for view, column, terms in (
        ("totals", None, published_values.A007984_CLASSES[:7]),
        ("maxima", "max_classes", published_values.TABLE_2_CLASSES[:7]),
        ("formula_totals", None, [row.classes for row in formula(40)]),
    ):
        catalog.export(view, target, column=column)
        assert target.read_text() == "".join(f"{n} {term}\n" for n, term in enumerate(terms, 1))
    catalog.export("by_edges", target, where="n <= 3")
    assert target.read_text() == "1 1\n2 1\n3 1\n4 1\n5 3\n6 6\n7 1\n"
    for view, options in (
        ("by_edges", {}),
        ("totals", {"where": "n <> 3"}),
        ("totals", {"column": "class_ratio"}),
    ):
        with pytest.raises(InputError, match="b-file"):
            open_catalog(partial).export(view, target, **options)


def test_users_text_cannot_become_a_formula(scratch, tmp_path):
    texts = ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", '=a,"b"\nc']
    values = ", ".join(f"('{text}', -1)" for text in [*texts, "@"])
    change(scratch, f'CREATE TABLE mine AS FROM (VALUES {values}) AS t ("=title", number)')
    open_catalog(scratch).export("mine", "out.csv")
    found = READERS["csv"](tmp_path / "out.csv")
    assert [row["'=title"] for row in found] == [*("'" + text for text in texts), "@"]
    assert {row["number"] for row in found} == {"-1"}


@pytest.mark.parametrize("format_", READERS)
def test_a_failed_export_leaves_the_old_file(nine, tmp_path, format_):
    target = tmp_path / f"out.{format_}"
    target.write_text("old")

    def limit_files():
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    run = mec(
        "export", "skeletons", target, "--n", 8, "--db", nine, status=1, preexec_fn=limit_files
    )
    assert "Nothing was changed" in run.stderr
    with pytest.raises(InputError):
        open_catalog(nine).export("totals", target, where="CAST(repeat('9', n * 3) AS INTEGER) > 0")
    assert target.read_text() == "old" and list(tmp_path.iterdir()) == [target]


def test_a_query_is_saved_in_every_format(seven, tmp_path):
    query = "SELECT graph6, classes AS x, dags AS x FROM skeletons WHERE n = 3 ORDER BY code;"
    for format_, read in READERS.items():
        assert open_catalog(seven).export_sql(query, f"out.{format_}") == 4
        assert [int(row["x_1"]) for row in read(tmp_path / f"out.{format_}")] == [1, 2, 4, 6]
    mec("export", "--sql", "-", "out.g6", "--db", seven, input=query)
    assert len((tmp_path / "out.g6").read_text().split()) == 4
    open_catalog(seven).export("known_maxima", "out.g6", n=7)
    holders = open_catalog(seven).view("maxima", n=7)["classes_graph6"].item().to_list()
    assert (tmp_path / "out.g6").read_text().split() == holders


@pytest.mark.parametrize("format_", READERS)
def test_a_query_that_fails_late_is_blamed_and_leaves_nothing(seven, tmp_path, format_):
    query = "SELECT CASE WHEN range < 700000 THEN range ELSE error('late') END FROM range(800000)"
    with pytest.raises(InputError, match="late"):
        open_catalog(seven).export_sql(query, f"out.{format_}")
    assert not list(tmp_path.iterdir())
