import duckdb
import polars as pl
import pytest

from mec.catalog import InputError, to_pandas, to_parquet

BIG = 2**100 + 1
FRAME = pl.DataFrame(
    {
        "wide": pl.Series([BIG, None], dtype=pl.Int128),
        "long": [2**60 + 1, None],
        "nested": pl.Series([[BIG], []], dtype=pl.List(pl.Int128)),
        "text": ["a", "b"],
    }
)


def test_pandas_gets_every_digit():
    first = to_pandas(FRAME).iloc[0]
    assert list(first) == [BIG, 2**60 + 1, [BIG], "a"] and type(first["wide"]) is int


def test_duckdb_reads_the_parquet_as_numbers():
    to_parquet(FRAME, "out.parquet")
    assert "mec_version" in pl.read_parquet_metadata("out.parquet")
    assert duckdb.connect().execute("FROM 'out.parquet'").fetchall() == FRAME.rows()
    with pytest.raises(InputError, match="38 digits"):
        to_parquet(pl.DataFrame({"x": pl.Series([2**127 - 1], dtype=pl.Int128)}), "out.parquet")
