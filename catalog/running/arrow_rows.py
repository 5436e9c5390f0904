"""A shard's arrays as Arrow data, which DuckDB and the Parquet writer read without a copy.

Everything is built from buffers and handed over as a bare stream. The usual ways, like parameters
in a query, import pandas and more, which would add a fifth to a small run.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from math import factorial

import numpy as np
import pyarrow as pa

from mec.catalog.store.record_types import IMMORALITY_COUNTS, record_types
from mec.enumerator.compiled.jit import Array
from mec.enumerator.levels.invariants import unpacked_degrees
from mec.enumerator.levels.shards import Records


@dataclass(frozen=True)
class ArrowRows:
    batch: pa.RecordBatch

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self.batch.__arrow_c_stream__(requested_schema)


def _numbers(values: Array) -> pa.Array:
    data = np.packbits(values, bitorder="little") if values.dtype == bool else values
    buffer = pa.py_buffer(np.ascontiguousarray(data))
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), [None, buffer])


def _lists(starts: Array, items: pa.Array) -> pa.Array:
    return pa.LargeListArray.from_arrays(_numbers(starts), items)


def _rows(columns: Mapping[str, pa.Array]) -> ArrowRows:
    return ArrowRows(pa.RecordBatch.from_arrays(list(columns.values()), list(columns)))


def number_rows(numbers: Mapping[str, Array]) -> ArrowRows:
    return _rows({name: _numbers(values) for name, values in numbers.items()})


def _stored_columns(n: int, records: Records) -> dict[str, pa.Array]:
    """Give the columns that a catalog stores, each in whatever type its kernel uses."""
    (codes, automorphisms), invariants = records.graphs, records.invariants._asdict()
    characters = invariants.pop("graph6")
    offsets = np.arange(len(codes) + 1, dtype=np.int32) * characters.shape[1]
    numbers = {
        "n": np.full(len(codes), n, np.int8),
        "code": codes,
        "edges": np.bitwise_count(codes),
        "automorphisms": automorphisms,
        "labelings": factorial(n) // automorphisms,
        "classes": records.classes,
        "dags": records.dags,
        **invariants,
    }
    columns = {name: _numbers(values) for name, values in numbers.items()}
    buffers = map(pa.py_buffer, (offsets, characters))
    columns["graph6"] = pa.StringArray.from_buffers(len(codes), *buffers)
    if records.histograms:
        starts, *entries = records.histograms
        names = record_types()["histogram"].value_type.names
        structs = pa.StructArray.from_arrays(list(map(_numbers, entries)), names)
        columns["histogram"] = _lists(starts, structs)
    return columns


def record_rows(n: int, records: Records) -> ArrowRows:
    """Give records as rows to insert into a catalog's storage."""
    return _rows(_stored_columns(n, records))


def _up_to_last_entry(rows: Array) -> pa.Array:
    """Make a list of each row, without the zeros at its end."""
    is_kept = np.logical_or.accumulate(rows[:, ::-1] != 0, axis=1)[:, ::-1]
    starts = np.concatenate(([0], np.cumsum(is_kept.sum(axis=1))))
    return _lists(starts, _numbers(rows[is_kept]))


def scan_schema(histograms: bool, immoralities: bool) -> pa.Schema:
    """Give a scan's columns: those of the view `skeletons`, less or plus the optional ones."""
    types = {**record_types(), "immorality_counts": IMMORALITY_COUNTS}
    is_wanted = {"histogram": histograms, "immorality_counts": immoralities}
    return pa.schema(column for column in types.items() if is_wanted.get(column[0], True))


def scan_rows(n: int, records: Records) -> pa.RecordBatch:
    """Give records as the rows of a scan."""
    columns = _stored_columns(n, records)
    degrees = unpacked_degrees(n, records.invariants.packed_degrees)
    columns["degrees"] = _lists(np.arange(len(degrees) + 1) * n, _numbers(degrees.ravel()))
    if records.by_immoralities is not None:
        columns["immorality_counts"] = _up_to_last_entry(records.by_immoralities)
    schema = scan_schema("histogram" in columns, "immorality_counts" in columns)
    typed = [columns[field.name].cast(field.type) for field in schema]
    return pa.RecordBatch.from_arrays(typed, schema=schema)
