"""What a catalog holds and lacks, in words."""

from collections.abc import Collection
from typing import NamedTuple

from duckdb import DuckDBPyConnection as Connection

from mec.enumerator.limits import MAX_CODE_VERTICES
from mec.enumerator.totals.polya import graphs_by_edges

_VIEWS_OF_RECORDS = ("skeletons", "class_sizes")
_VIEWS_BY_EDGES = ("by_edges", "by_edges_size", "record_holders")
_VIEWS_OF_WHOLE_LEVELS = ("totals", "by_size", "maxima", "maxima_skeletons", "maxima_bounds")


class Level(NamedTuple):
    """A row of the view `coverage`."""

    n: int
    skeletons: int
    is_complete: bool
    stored_skeletons: int
    records: str

    @property
    def all_skeletons(self) -> int:
        return sum(graphs_by_edges(self.n))

    @property
    def state(self) -> str:
        if not self.is_complete:
            return "partial"
        return "complete" if self.records == "all" else "summary"

    @property
    def missing_counts(self) -> str | None:
        if self.is_complete:
            return None
        return (
            f"n = {self.n} is partial: {self.skeletons:,} of {self.all_skeletons:,} skeletons are "
            "counted. It has no totals, and only finished edge counts are shown."
        )

    @property
    def missing_records(self) -> str | None:
        if self.records == "all":
            return None
        if self.records == "none":
            return f"n = {self.n} is a summary: its individual records are not stored."
        return (
            f"n = {self.n} has only part of its individual records stored: "
            f"{self.stored_skeletons:,} of {self.all_skeletons:,}."
        )


def levels(connection: Connection) -> dict[int, Level]:
    rows = connection.execute(f"SELECT {', '.join(Level._fields)} FROM coverage").fetchall()
    return {row[0]: Level(*row) for row in rows}


def caveats(connection: Connection, view: str, n: int | None) -> list[str]:
    """What a reader of this view's rows, at one level or all, must know is missing."""
    view = view.lower()
    if view not in _VIEWS_OF_RECORDS + _VIEWS_BY_EDGES + _VIEWS_OF_WHOLE_LEVELS:
        return []
    present = levels(connection)
    if n is not None and n not in present:
        remedy = f"`mec populate {n}` adds it" if n <= MAX_CODE_VERTICES else "See `mec formula`"
        return [f"n = {n} is not in this catalog. {remedy}."]
    shown = present.values() if n is None else [present[n]]
    notes = (
        level.missing_records if view in _VIEWS_OF_RECORDS else level.missing_counts
        for level in shown
    )
    return [note for note in notes if note]


def all_caveats(present: Collection[Level]) -> list[str]:
    notes = [level.missing_counts for level in present]
    notes += [level.missing_records for level in present]
    return [note for note in notes if note]
