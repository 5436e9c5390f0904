"""Writing records as a Parquet file that can be queried beside the catalog's view `skeletons`.

Each column has the type that it has there, unless a number does not fit. Then it gets the first
wider type that holds all its numbers exactly. That is known only after the last record, so the rows
wait in a temporary file.
"""

import pickle
import tempfile
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq

from mec.catalog.graph_tools.skeleton_api import Skeleton
from mec.catalog.output.atomic_file import replacing
from mec.catalog.output.parquet_metadata import parquet_metadata
from mec.catalog.output.record_layout import records_table
from mec.catalog.store.connection import PathLike
from mec.catalog.store.record_types import IMMORALITY_COUNTS, record_types

_INTEGER, _BIGINT, _TEXT = pa.int32(), pa.int64(), pa.string()
# Each type with the first number that it cannot hold.
_WIDENINGS = ((_INTEGER, 2**31), (_BIGINT, 2**63), (pa.decimal128(38, 0), 10**38))
_VALUES_PER_BATCH = 250_000


class Written(NamedTuple):
    """What `write_records` has to report."""

    rows: int
    wider_columns: list[str]  # Those whose type is not that of `skeletons`.
    has_text_numbers: bool  # Whether any of those holds its numbers as text.


def _usual_types() -> dict[str, Any]:
    types = record_types()
    joint_entry = pa.struct([("immoralities", _INTEGER), *types["histogram"].value_type])
    return {
        **types,
        "by_immoralities": pa.list_(joint_entry),
        "immorality_counts": IMMORALITY_COUNTS,
    }


def _holding(values: list[Any], type_: Any) -> Any:
    """Return the type, or the first wider one that holds all these values."""
    if pa.types.is_list(type_):
        items = [item for value in values if value for item in value]
        return pa.list_(_holding(items, type_.value_type))
    if pa.types.is_struct(type_):
        return pa.struct([(f.name, _holding([v[f.name] for v in values], f.type)) for f in type_])
    if type_ in (_TEXT, pa.bool_()):
        return type_
    largest = max(filter(None, values), default=0)
    wide_enough = (
        wider for wider, end in _WIDENINGS if wider.bit_width >= type_.bit_width and largest < end
    )
    return next(wide_enough, _TEXT)


def _spelled(value: Any, type_: Any) -> Any:
    """Replace the numbers by their digits, wherever the type has text."""
    if isinstance(value, list):
        return [_spelled(item, type_.value_type) for item in value]
    if isinstance(value, dict):
        return {name: _spelled(item, type_[name].type) for name, item in value.items()}
    return f"{Decimal(value):f}" if isinstance(value, int) and type_ == _TEXT else value


def _array(values: list[Any], type_: Any) -> Any:
    try:
        return pa.array(values, type_)
    except pa.ArrowTypeError:  # Arrow does not turn an int into text by itself.
        return pa.array([_spelled(value, type_) for value in values], type_)


def _batches(rows: Iterable[Any]) -> Iterator[list[Any]]:
    """Cut the rows into batches of about one size in memory, however long their histograms are."""
    batch, values = [], 0
    for row in rows:
        batch.append(row)
        values += sum(len(cell) if isinstance(cell, list) else 1 for cell in row)
        if values > _VALUES_PER_BATCH:
            yield batch
            batch, values = [], 0
    if batch:
        yield batch


def write_records(records: Iterable[Skeleton], with_immoralities: bool, file: PathLike) -> Written:
    """Write the records as Parquet. The file appears only when it is whole."""
    table = records_table(records, with_immoralities)
    usual = _usual_types()
    types, batch_count, rows = [usual[name] for name in table.columns], 0, 0
    with replacing(file) as draft, tempfile.TemporaryFile(dir=draft.parent) as waiting:
        for batch in _batches(table.rows):
            columns = list(map(list, zip(*batch, strict=True)))
            types = list(map(_holding, columns, types))
            pickle.dump(columns, waiting)
            batch_count, rows = batch_count + 1, rows + len(batch)
        waiting.seek(0)
        command = "mec skeleton --immoralities" if with_immoralities else "mec skeleton"
        schema = pa.schema(zip(table.columns, types, strict=True), parquet_metadata(command))
        with draft.open("wb") as out, pq.ParquetWriter(out, schema, compression="zstd") as writer:
            for _ in range(batch_count):
                writer.write(
                    pa.table(list(map(_array, pickle.load(waiting), types)), schema=schema)
                )
    wider = [field for field in schema if field.type != usual[field.name]]
    has_text = any(str(_TEXT) in str(field.type) for field in wider)
    return Written(rows, [field.name for field in wider], has_text)
