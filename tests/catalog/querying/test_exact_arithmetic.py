"""The exact ways of docs/clients.md, and its traps, on the totals of n = 11 and 13."""

import random
import warnings
from decimal import Decimal
from math import isclose

import duckdb
import polars as pl
import pytest
from typer.testing import CliRunner

from mec.catalog import InputError, formula, formula_by_edges, open_catalog, to_pandas
from mec.catalog.cli import app
from mec.catalog.querying.float_notices import float_notices
from mec.catalog.querying.queries import querying

from support import rows

at_11_and_13 = pytest.mark.parametrize("level", formula(13)[10::2], ids=lambda level: level.n)


@at_11_and_13
def test_the_exact_way_in_sql(seven, level):
    a, b = level.classes, level.dags
    expected = {
        "a + b - 1": a + b - 1,
        "a * 720": a * 720,
        "b // a": b // a,
        "a // 7": a // 7,
        "b % a": b % a,
        "format('{:,}', a)": f"{a:,}",
        "exact_product(a, b)": a * b,
        "exact_product(a, a) - exact_product(a - 1, a + 1)": 1,
        "exact_product(exact_product(a, a), -b)": -(a**2) * b,
        "exact_product(a, a) > exact_product(a - 1, a + 1)": True,
    }
    query = f"""
        SELECT {", ".join(expected)} FROM (
            SELECT classes::HUGEINT AS a, dags::HUGEINT AS b FROM known_totals WHERE n = {level.n}
        )
    """
    with warnings.catch_warnings(action="error"):
        found = open_catalog(seven).sql(query).row(0)
    assert list(map(str, found)) == list(map(str, expected.values()))


def test_exact_product_against_python(seven):
    rng = random.Random(1)
    numbers = [0, 1, -1, 10**9 - 1, 10**9, 10**36 - 1, formula(40)[-1].dags]
    numbers += [rng.randrange(-(10**digits), 10**digits) for digits in range(1, 60, 4)]
    listed = f"(SELECT unnest({list(map(str, numbers))}))"
    query = f"SELECT a, b, exact_product(a, b)::VARCHAR AS c FROM {listed} t(a), {listed} u(b)"
    found = rows(seven, query)
    assert len(found) == len(numbers) ** 2
    assert all(str(int(row["a"]) * int(row["b"])) == row["c"] for row in found)
    assert rows(seven, "SELECT exact_product(NULL, 2) AS c") == [{"c": None}]
    for inexact in ("pow(2, 3), 1", "1, 1.5", "'', 1", "'1 2', 3"):
        with pytest.raises(duckdb.InvalidInputException, match="takes whole numbers"):
            rows(seven, f"SELECT exact_product({inexact})")


@at_11_and_13
def test_the_exact_way_in_python_and_the_traps_beside_it(seven, level):
    a, b = level.classes, level.dags
    frame = open_catalog(seven).view("known_by_edges", n=level.n)
    assert frame["classes"].to_list() == [row.classes for row in formula_by_edges(level.n)]
    frame = open_catalog(seven).view("known_totals", n=level.n)
    classes, dags = pl.col("classes"), pl.col("dags")
    for exact, value in (
        (classes + dags, a + b),
        (dags // classes, b // a),
        (dags % classes, b % a),
    ):
        assert frame.select(exact).item() == value
    for trap, value in ((classes * dags, a * b), (classes**2, a * a), (classes / 1, a)):
        assert frame.select(trap).item() != value
    table = to_pandas(frame)
    assert (table["classes"] * table["dags"])[0] == a * b
    assert (table["skeletons"] ** 3)[0] != table["skeletons"].tolist()[0] ** 3
    [plain] = rows(seven, f"SELECT classes, dags FROM known_totals WHERE n = {level.n}")
    assert isinstance(plain["dags"], Decimal) and plain["classes"] * plain["dags"] != a * b
    assert isclose(frame.cast({pl.Int128: float}).to_pandas()["classes"][0], a)


@pytest.fixture(scope="module")
def noted(seven):
    with querying(seven) as connection:
        yield lambda sql: [note.split("`")[1] for note in float_notices(connection, sql)]


@pytest.mark.parametrize(
    ("expression", "operation"),
    [
        ("classes // 7", "//"),
        ("dags // classes > 3", "//"),
        ("format('{:,}', classes)", "format"),
        ("classes ** 2", "**"),
        ("POW(classes::HUGEINT, 2)", "pow"),
        ("CAST(classes / n AS HUGEINT)", "/"),
        ("sum(classes) / 2", "/"),
        ("classes * pow(-1, n)", "*"),
        ("classes - 1e3", "-"),
        ("avg(classes) OVER ()", "avg"),
        ("product(classes)", "product"),
        ("exact_product(classes, dags) * 2", "*"),
        ("CAST(classes_digits AS VARINT) // 2", "//"),
        ("classes / dags", None),
        ("100.0 * classes / sum(classes) OVER ()", None),
        ("classes / 1e18, ln(classes), classes > 1e18", None),
        ("classes::DOUBLE * class_ratio, pow(CAST(dags AS DOUBLE), 2)", None),
        ("classes::HUGEINT // 7, classes % 7, classes * n - dags, n // 2, pow(n, 2)", None),
        ("sum(n) / count(*), avg(n)", None),
    ],
)
def test_a_total_that_becomes_a_float_is_noted(noted, expression, operation):
    found = noted(f"SELECT {expression} FROM known_totals;")
    assert set(found) == ({operation} if operation else set())


def test_it_is_followed_through_subqueries_and_sums_of_records(noted):
    assert noted("WITH t AS (SELECT dags AS x FROM by_edges) FROM t WHERE x // 2 = 1") == ["//"]
    assert noted("SELECT sum(classes * labelings) / 2 FROM skeletons") == ["/"]


def test_the_command_says_so_and_an_overflow_names_the_remedy(seven):
    query = "SELECT classes // 7 FROM known_totals WHERE n = 11"
    run = CliRunner().invoke(app, ["sql", query, "--db", str(seven)])
    assert "Note: `//` turns a total into a float" in run.stderr and "HUGEINT" in run.stderr
    for product in ("classes * dags", "classes::HUGEINT * dags::HUGEINT"):
        with pytest.raises(InputError, match="exact_product"):
            open_catalog(seven).sql(f"SELECT {product} FROM known_totals WHERE n = 11")
