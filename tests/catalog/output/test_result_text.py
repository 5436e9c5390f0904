import csv
import io
import json
import random
import struct
from decimal import Decimal

import duckdb
import pyarrow as pa
import pytest
from typer.testing import CliRunner

from mec.catalog import open_catalog
from mec.catalog.cli import app
from mec.catalog.output.exporting import export
from mec.catalog.output.frames import frame_of
from mec.catalog.output.result_text import write_result
from mec.catalog.output.text_tables import WRITERS, printable, readable, to_json
from mec.catalog.querying.queries import querying, run_query
from mec.catalog.querying.result import Result

FORMATS = ["table", "csv", "json", "markdown", "latex", "tex"]
EVERY_TYPE = """
    SELECT * EXCLUDE (medium_enum, large_enum), NULL AS nothing, [NULL] AS nothings,
        {'a': 'nan'::DOUBLE}::VARIANT AS variant, get_type(1) AS type, '[1]'::JSON AS json,
        [MAP {[1]: {'a"b': [union_value(k := 'inf'::DOUBLE)]}}] AS deep
    FROM test_all_types()
"""


@pytest.fixture
def connection():
    with duckdb.connect() as connection:
        yield connection


def printed(connection, sql, format_):
    out = io.StringIO()
    write_result(Result(connection, sql), format_, out)
    return out.getvalue()


def printed_by_python(connection, sql, format_):
    out = io.StringIO()
    WRITERS[format_](run_query(connection, sql), out)
    return out.getvalue()


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


@pytest.mark.parametrize("format_", FORMATS)
def test_duckdb_spells_the_views_as_python_does(seven, format_):
    with querying(seven) as connection:
        for view in ("skeletons", "known_totals", "known_maxima", "runs", "totals LIMIT 0"):
            sql = f"FROM {view}"
            assert printed(connection, sql, format_) == printed_by_python(connection, sql, format_)


@pytest.mark.parametrize("format_", ["table", "csv"])
def test_floats_have_pythons_digits(connection, format_):
    generator = random.Random(1)
    values = [struct.unpack("d", generator.randbytes(8))[0] for _ in range(10_000)]
    values += [generator.random() * 10 ** generator.randint(-9, 18) for _ in range(10_000)]
    values += [generator.randrange(10**9) / 10 ** generator.randint(0, 9) for _ in range(10_000)]
    connection.register("floats", pa.table({"x": values + [2.0**k for k in range(-1074, 1024)]}))
    ours, theirs = (f(connection, "FROM floats", format_) for f in (printed, printed_by_python))
    assert ours.splitlines() == theirs.splitlines()


@pytest.mark.parametrize(
    ("value", "table", "as_json"),
    [
        ("MAP {1: 5, 2: 4}", "{1=5, 2=4}", '{"1": 5, "2": 4}'),
        ("{'a': 1, 'b': 'x'}", "{'a': 1, 'b': x}", '{"a": 1, "b": "x"}'),
        ("[{'class_size': 1, 'classes': 2}]", "1:2", '[{"class_size": 1, "classes": 2}]'),
        ("[1, NULL]", "1 NULL", "[1, null]"),
        ("[[1, 2], [3]]", "1 2, 3", "[[1, 2], [3]]"),
        ("[['a', 'b'], ['c']]", "[[a, b], [c]]", '[["a", "b"], ["c"]]'),
        ("INTERVAL 1 MONTH", "1 month", '"1 month"'),
        ("'a\\xFF'::BLOB", "a\\xFF", '"a\\\\xFF"'),
        ("-0.5::DECIMAL(3,3)", "-0.500", "-0.500"),
        (f"{2**127 - 1}::HUGEINT", str(2**127 - 1), str(2**127 - 1)),
        (f"'{-(7**99)}'::BIGNUM", str(-(7**99)), f'"{-(7**99)}"'),
        ("0 / 0", "nan", "null"),
        ("TIME '10:00:00.12'", "10:00:00.120000", '"10:00:00.120000"'),
        ("'10:00:00.1234567'::TIME_NS", "10:00:00.1234567", '"10:00:00.1234567"'),
        ("TIMETZ '10:00:00+02'", "10:00:00+02:00", '"10:00:00+02:00"'),
        ("union_value(k := 7)", "7", "7"),
    ],
)
def test_nothing_of_a_value_is_lost(connection, value, table, as_json):
    sql = f"SELECT {value} AS x"
    assert printed(connection, sql, "table").splitlines()[2].strip() == table
    assert printed(connection, sql, "json") == f'[\n{{"x": {as_json}}}\n]\n'
    assert list(csv.reader(printed(connection, sql, "csv").splitlines()))[1][0] in (table, as_json)


def test_every_type_in_every_format(connection, tmp_path):
    result = Result(connection, EVERY_TYPE)
    own_text = connection.execute(f"SELECT COLUMNS(*)::VARCHAR FROM ({EVERY_TYPE})").fetchall()
    for format_ in ("csv", "json"):
        export(connection, EVERY_TYPE, f"out.{format_}")
    for text in (printed(connection, EVERY_TYPE, "json"), (tmp_path / "out.json").read_text()):
        assert [list(row) for row in strict_json(text)] == [result.names] * 3
    for text in (printed(connection, EVERY_TYPE, "csv"), (tmp_path / "out.csv").read_text()):
        _, *rows = csv.reader(io.StringIO(text))
        for row, expected in zip(rows, own_text, strict=True):
            for column, cell, value in zip(result.columns, row, expected, strict=True):
                if cell and column.type.id in ("list", "array", "map", "struct", "tuple"):
                    strict_json(cell)
                elif column.type.id not in ("float", "varchar") and "time" not in column.name:
                    assert cell.removeprefix("'") == (value or ""), column
    for format_, lines in (("table", 5), ("markdown", 5), ("latex", 9)):
        assert printed(connection, EVERY_TYPE, format_).count("\n") == lines
    assert all(readable(row[0]) for row in list(run_query(connection, EVERY_TYPE).rows)[:2])


def test_every_type_comes_back_from_parquet_and_enters_polars(connection):
    sql = f"SELECT * EXCLUDE (hugeint, uhugeint), [2::HUGEINT] AS HUGEINT_ FROM ({EVERY_TYPE})"
    assert export(connection, sql, "out.parquet") == frame_of(Result(connection, sql)).height == 3
    # These keep their values under another type.
    texts = "SELECT COLUMNS(* EXCLUDE (tuple, geometry))::VARCHAR FROM ({})"
    found, expected = (
        connection.execute(texts.format(rows)).fetchall() for rows in ("FROM 'out.parquet'", sql)
    )
    assert found == expected


def test_awkward_text_survives_csv_and_json(connection, tmp_path):
    texts = ['a"b', "a,b", "a\rb", "a\nb", "NaN", '\\"Infinity', "\x01", "é\x1b", ""]
    connection.register("texts", pa.table({"x": texts}))
    sql = "SELECT {'x': x, 'y': 0 / 0} AS s FROM texts"
    export(connection, sql, "out.json")
    expected = [{"s": {"x": text, "y": None}} for text in texts]
    assert strict_json((tmp_path / "out.json").read_text()) == expected
    assert strict_json(printed(connection, sql, "json")) == expected
    _, *rows = csv.reader(io.StringIO(printed(connection, sql, "csv")))
    assert [{"s": json.loads(cell)} for (cell,) in rows] == expected
    _, *rows = csv.reader(io.StringIO(printed(connection, "FROM texts", "csv"), newline=""))
    assert rows == [[text] for text in texts]
    assert printed(connection, "FROM texts", "table").split("\n")[2:-1] == [*map(printable, texts)]


@pytest.mark.parametrize("format_", ["table", "markdown", "latex"])
def test_a_plan_is_drawn(seven, format_):
    run = CliRunner().invoke(app, ["sql", "EXPLAIN SELECT 1", "--db", seven, "--format", format_])
    [plan] = open_catalog(seven).sql("EXPLAIN SELECT 1")["explain_value"]
    assert plan.count("\n") > 2 and plan in run.stdout


def test_json_escapes_invisible_characters_and_keeps_them():
    names = ["a\u200bb", "\u202ec", "é\U000e0001", "d\x7f"]
    text = to_json({"names": names, "size": Decimal(3)})
    assert text.isprintable() and "é" in text
    assert json.loads(text) == {"names": names, "size": 3}


FOR_A_PAPER = """
    FROM (VALUES
        (1118902054495975181, 12345.5::DOUBLE, '1000', '31', 'a_1'),
        (-999, -0.0000125, '2000', '123456789012345678901234567890123456789012', '3.5'),
        (NULL, 1, '3000', NULL, NULL)
    ) AS t (classes, mean_size, vertex, total, name)
"""


def test_tex_groups_digits_and_aligns_decimals_and_leaves_names_alone(connection):
    long = r"\,".join(["123", "456", "789", "012", "345", "678", "901", "234", "567", "890"])
    assert printed(connection, FOR_A_PAPER, "tex").splitlines() == [
        r"\begin{tabular}{rr@{}llrl}",
        r"\hline\noalign{\smallskip}",
        r"classes & \multicolumn{2}{c}{mean\_size} & vertex & total & name \\",
        r"\hline\noalign{\smallskip}",
        r"1\,118\,902\,054\,495\,975\,181 & 12\,345&.5 & 1000 & 31 & a\_1 \\",
        rf"$-$999 & $-$1&.25${{}}\times 10^{{-5}}$ & 2000 & {long}\,123\,456\,789\,012 & 3.5 \\",
        r" & 1& & 3000 &  &  \\",
        r"\hline",
        r"\end{tabular}",
    ]


def test_tex_groups_an_exact_product_however_short(connection):
    assert r"1\,234 \\" in printed(connection, "SELECT 1234::BIGNUM", "tex")
    assert "{l}" in printed(connection, "SELECT 1234::BIGNUM", "latex")


def test_latex_is_as_it_was_released(connection):
    assert printed(connection, FOR_A_PAPER + " LIMIT 1", "latex") == (
        "\\begin{tabular}{rrlll}\n\\hline\n"
        "classes & mean\\_size & vertex & total & name \\\\\n\\hline\n"
        "1118902054495975181 & 12345.5 & 1000 & 31 & a\\_1 \\\\\n\\hline\n\\end{tabular}\n"
    )


def test_tex_keeps_what_comes_after_the_rows_that_chose_the_layout(connection):
    late = "CASE WHEN range < 1000 THEN {} ELSE {} END"
    columns = [late.format("1", "1234.5::DOUBLE"), late.format("'1'", "'1 & 2'") + " AS x_digits"]
    lines = printed(connection, f"SELECT {', '.join(columns)} FROM range(1001)", "tex").splitlines()
    assert (lines[0], lines[-3]) == (r"\begin{tabular}{rr}", r"1\,234.5 & 1 \& 2 \\")
