"""A scan's parts: computing a shard and writing it as one Parquet file, wherever that runs.

A part's footer holds its shard's sums from before the filter, so a part needs no other note.
"""

import json
import os
from dataclasses import asdict
from math import factorial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from mec.catalog.errors import MecError
from mec.catalog.output.atomic_file import replacing
from mec.catalog.output.parquet_metadata import parquet_metadata
from mec.catalog.running.arrow_rows import scan_rows
from mec.catalog.running.options import RESUME
from mec.catalog.scanning.condition import meeting
from mec.catalog.scanning.request import command
from mec.catalog.store.scan_folder import Options
from mec.enumerator.levels.rollup import labelled_sums
from mec.enumerator.levels.shards import Records, Shard, sorted_records

PLAN = "_plan.json"
_FOOTER_KEY = "mec_scan"
_ROWS_PER_GROUP = 1 << 17  # The rows are sorted by edges, so a reader can skip groups by them.
# Each column has the encoding that was smallest for its time, of those that any reader takes.
_FEW_VALUES = ["n", "edges", "automorphisms", "labelings", "degrees.list.element"]
_BY_DIFFERENCES = ["code", "v_configurations", "classes", "dags", "triangles"]
_WRITING = {
    "compression": "zstd",
    "compression_level": 1,
    "use_dictionary": [*_FEW_VALUES, "histogram.list.element.class_size"],
    "column_encoding": dict.fromkeys(
        [*_BY_DIFFERENCES, "immorality_counts.list.element"], "DELTA_BINARY_PACKED"
    ),
    "write_statistics": ["n", "edges", "automorphisms", "is_chordal", *_BY_DIFFERENCES],
    "write_page_checksum": True,
    "write_batch_size": 1 << 13,
}


class Sums(NamedTuple):
    """The skeletons with one number of edges, and the labelled classes and DAGs on them."""

    edges: int
    skeletons: int
    classes: int
    dags: int


class Footer(NamedTuple):
    rows: int
    sums: list[Sums]


def part_name(buckets: range) -> str:
    return f"part-{buckets[0]:04}-{buckets[-1]:04}.parquet"


def read_footer(part: Path, options: Options) -> Footer | None:
    """Read what a part says of itself. None if it is missing, damaged or of another scan."""
    try:
        with part.open("rb") as file:
            metadata = pq.read_metadata(file)
        notes = json.loads(metadata.metadata[_FOOTER_KEY.encode()])
        if Options.from_json(notes["options"]) == options:
            return Footer(metadata.num_rows, list(map(Sums._make, notes["sums"])))
    except (OSError, ValueError, TypeError, KeyError):
        pass
    return None


def _sums(n: int, records: Records) -> list[Sums]:
    edges = np.bitwise_count(records.graphs.codes).astype(np.intp)
    labelings = factorial(n) // records.graphs.automorphisms
    classes = labelled_sums(edges, labelings, records.classes)
    dags = labelled_sums(edges, labelings, records.dags)
    skeletons = enumerate(np.bincount(edges).tolist())
    return [Sums(at, count, classes[at], dags[at]) for at, count in skeletons if count]


def _check_immoralities(records: Records) -> None:
    """Each class is in one entry, and just the chordal skeletons have one with no immorality."""
    if (lists := records.by_immoralities) is not None and not (
        np.array_equal(lists.sum(axis=1), records.classes)
        and np.array_equal(lists[:, 0], records.invariants.is_chordal)
    ):
        raise MecError(
            "The counts by immoralities do not fit the other columns, so the scan was stopped. "
            "Please report this, with the output of `mec --version`."
        )


def computed_rows(shard: Shard) -> tuple[pa.RecordBatch, list[Sums]]:
    """Compute all of a shard's rows, and their sums."""
    records = sorted_records(shard)
    _check_immoralities(records)
    return scan_rows(shard.n, records), _sums(shard.n, records)


def write_part(folder: str, options: Options, shard: Shard) -> int:
    """Compute a shard, filter it and write it. Returns its number of skeletons, kept or not."""
    if not (os.access(folder, os.W_OK) and Path(folder, PLAN).exists()):
        raise MecError(
            f"A worker cannot write to {folder}. With --scheduler, --output must be on a file "
            "system that the client and all the workers share, under the same path."
        )
    rows, sums = computed_rows(shard)
    kept = meeting(options.where, rows) if options.where else rows
    schema = rows.schema.with_metadata(parquet_metadata(command(options)))
    try:
        with (
            replacing(Path(folder, part_name(shard.buckets))) as draft,
            draft.open("wb") as file,
            pq.ParquetWriter(file, schema, **_WRITING) as writer,
        ):
            writer.write_batch(kept, _ROWS_PER_GROUP)
            notes = json.dumps({"options": asdict(options), "sums": sums})
            writer.add_key_value_metadata({_FOOTER_KEY: notes})
    except MecError as error:
        raise MecError(f"{error} {RESUME}") from None
    return len(rows)
