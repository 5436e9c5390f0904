"""How records are laid out for printing."""

import io
from collections.abc import Iterable, Iterator
from typing import Any

from mec.catalog.graph_tools.skeleton_api import RECORD_COLUMNS, Skeleton
from mec.catalog.output.text_tables import WRITERS, readable
from mec.catalog.querying.table import Table

_BAR_WIDTH = 40


def _row(record: Skeleton, with_immoralities: bool) -> list[Any]:
    row = {column: getattr(record, column) for column in RECORD_COLUMNS}
    row["histogram"] = record.histogram and [
        {"class_size": size, "classes": count} for size, count in record.histogram.items()
    ]
    if with_immoralities:
        row["by_immoralities"] = record.by_immoralities and [
            {"immoralities": immoralities, "class_size": size, "classes": count}
            for (immoralities, size), count in record.by_immoralities.items()
        ]
        row["immorality_counts"] = record.immorality_counts and list(record.immorality_counts)
    return list(row.values())


def records_table(records: Iterable[Skeleton], with_immoralities: bool) -> Table:
    """Make a table with one row for each record, which is computed as the rows are read."""
    rows = (_row(record, with_immoralities) for record in records)
    added = ("by_immoralities", "immorality_counts") if with_immoralities else ()
    return Table(RECORD_COLUMNS + added, rows)


def _aligned(columns: tuple[str, ...], rows: Iterable[tuple[Any, ...]]) -> str:
    out = io.StringIO()
    WRITERS["table"](Table(columns, rows), out)
    return "\n" + out.getvalue().rstrip()


def record_lines(record: Skeleton, with_immoralities: bool) -> Iterator[str]:
    """Lay out a single record for people: a line for each column, then its histogram as bars."""
    for column in RECORD_COLUMNS:
        if column != "histogram" or record.histogram is None:
            yield f"{column:18}{readable(getattr(record, column)) or 'null'}"
    if record.histogram:
        tallest = max(record.histogram.values())
        yield _aligned(
            ("class_size", "classes", "histogram"),
            (
                (size, count, "#" * (_BAR_WIDTH * count // tallest) or ".")
                for size, count in record.histogram.items()
            ),
        )
    if record.by_immoralities:
        rows = ((*key, count) for key, count in record.by_immoralities.items())
        yield _aligned(("immoralities", "class_size", "classes"), rows)
    if record.immorality_counts:
        entries = ((j, count) for j, count in enumerate(record.immorality_counts) if count)
        yield _aligned(("immoralities", "immorality_counts"), entries)
    elif with_immoralities:
        yield "immorality_counts null"
