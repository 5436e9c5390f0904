"""Polars frames with exact integers, and exact ways from them to pandas and Parquet."""

from typing import TYPE_CHECKING, Any

import polars as pl

from mec.catalog.errors import InputError, MecError
from mec.catalog.output.atomic_file import replacing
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
    """Write a polars frame as Parquet that other programs read, with Int128 as DECIMAL(38,0)."""
    try:
        storable = frame.cast({name: _storable(type_) for name, type_ in frame.schema.items()})
    except pl.exceptions.InvalidOperationError:
        raise InputError(
            "Parquet holds integers of up to 38 digits. Cast the longer ones to pl.String."
        ) from None
    with replacing(file) as draft, draft.open("wb") as out:
        storable.write_parquet(out)


def to_pandas(frame: pl.DataFrame) -> "pd.DataFrame":
    """A polars frame as a pandas one. Int128 becomes Python's int, and no integer a float."""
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
