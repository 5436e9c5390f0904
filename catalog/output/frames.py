"""Polars frames with exact integers, and exact ways from them to pandas and Parquet."""

from typing import TYPE_CHECKING, Any

import polars as pl

from mec.catalog.errors import InputError, MecError
from mec.catalog.output.atomic_file import replacing
from mec.catalog.output.parquet_metadata import parquet_metadata
from mec.catalog.querying.portable import for_arrow
from mec.catalog.querying.result import Result
from mec.catalog.querying.statements import blaming_the_query
from mec.catalog.store.connection import PathLike

if TYPE_CHECKING:
    import pandas as pd

_WHOLE_DECIMAL = pl.Decimal(38, 0)


def frame_of(result: Result) -> pl.DataFrame:
    with blaming_the_query():
        frame = for_arrow(result).pl()
    # In polars, dividing two whole Decimals gives a whole Decimal: classes / dags would be 0.
    return frame.cast(
        {name: pl.Int128 for name, type_ in frame.schema.items() if type_ == _WHOLE_DECIMAL}
    )


def _storable(type_: Any) -> Any:
    if isinstance(type_, pl.List):
        return pl.List(_storable(type_.inner))
    if isinstance(type_, pl.Array):
        return pl.Array(_storable(type_.inner), type_.size)
    if isinstance(type_, pl.Struct):
        return pl.Struct({field.name: _storable(field.dtype) for field in type_.fields})
    return _WHOLE_DECIMAL if type_ in (pl.Int128, pl.UInt128) else type_


def to_parquet(frame: pl.DataFrame, file: PathLike) -> None:
    """Write a polars frame as a Parquet file in which other programs find the exact integers.

    Polars' own writer stores Int128 in a way that they cannot read. Here it is DECIMAL(38,0).

    Parameters
    ----------
    frame : polars.DataFrame
        Such as the result of `Catalog.sql`.
    file : str or Path
        Where to write. The file appears only once it is whole, and replaces an older one.

    Raises
    ------
    InputError
        If an integer has more than 38 digits.
    MecError
        If the file cannot be written.

    Examples
    --------
    >>> import duckdb, polars as pl
    >>> to_parquet(pl.DataFrame({"big": pl.Series([10**30 + 1], dtype=pl.Int128)}), "big.parquet")
    >>> int(duckdb.sql("FROM 'big.parquet'").fetchall()[0][0]) == 10**30 + 1
    True
    """
    try:
        storable = frame.cast({name: _storable(type_) for name, type_ in frame.schema.items()})
    except pl.exceptions.InvalidOperationError:
        raise InputError(
            "Parquet holds integers of up to 38 digits. Cast the longer ones to pl.String."
        ) from None
    with replacing(file) as draft, draft.open("wb") as out:
        storable.write_parquet(out, metadata=parquet_metadata())


def to_pandas(frame: pl.DataFrame) -> "pd.DataFrame":
    """Convert a polars frame to a pandas one without rounding any integer.

    Parameters
    ----------
    frame : polars.DataFrame
        Such as the result of `Catalog.sql`.

    Returns
    -------
    pandas.DataFrame
        Int128 columns hold Python's own integers. An integer column with nulls gets a nullable
        integer type, and never becomes a float.

    Raises
    ------
    MecError
        If pandas is not installed.

    Examples
    --------
    >>> import polars as pl
    >>> to_pandas(pl.DataFrame({"big": pl.Series([10**20 + 1], dtype=pl.Int128)}))["big"][0]
    100000000000000000001
    """
    try:
        import pandas as pd
    except ImportError:
        raise MecError("pandas is not installed. Run `pip install pandas`.") from None

    def column(values: pl.Series) -> "pd.Series":
        if values.dtype in (pl.Int128, pl.UInt128) or values.dtype.is_nested():
            return pd.Series(values.to_list(), dtype=object)
        if values.dtype.is_integer() and values.has_nulls():
            return pd.Series(values.to_list(), dtype=str(values.dtype))
        return values.to_pandas()

    return pd.DataFrame({values.name: column(values) for values in frame})
