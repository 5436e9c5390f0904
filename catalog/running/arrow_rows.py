"""A shard's arrays as Arrow data, which DuckDB reads without a copy.

Everything is built from buffers and handed over as a bare stream. The usual ways, like parameters
in a query, import pandas and more, which would add a fifth to a small run.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from math import factorial

import numpy as np
import pyarrow as pa

from mec.enumerator.compiled.jit import Array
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


def number_rows(numbers: Mapping[str, Array], **others: pa.Array) -> ArrowRows:
    columns = [*map(_numbers, numbers.values()), *others.values()]
    return ArrowRows(pa.RecordBatch.from_arrays(columns, [*numbers, *others]))


def record_rows(n: int, records: Records) -> ArrowRows:
    (codes, automorphisms), histograms = records.graphs, records.histograms
    invariants = records.invariants._asdict()
    characters = invariants.pop("graph6")
    offsets = np.arange(len(codes) + 1, dtype=np.int32) * characters.shape[1]
    entries = pa.StructArray.from_arrays(
        [_numbers(histograms.sizes), _numbers(histograms.counts)], ["class_size", "classes"]
    )
    return number_rows(
        {
            "n": np.full(len(codes), n, np.int32),
            "code": codes,
            "edges": np.bitwise_count(codes),
            "automorphisms": automorphisms,
            "labelings": factorial(n) // automorphisms,
            "classes": records.classes,
            "dags": records.dags,
            **invariants,
        },
        graph6=pa.StringArray.from_buffers(len(codes), *map(pa.py_buffer, (offsets, characters))),
        histogram=pa.LargeListArray.from_arrays(_numbers(histograms.starts), entries),
    )
