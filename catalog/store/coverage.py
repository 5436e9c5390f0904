"""What a catalog holds and lacks, in words."""

from collections.abc import Collection
from itertools import groupby
from typing import NamedTuple

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.store.inventory import file_lacks
from mec.enumerator.totals.polya import graphs_by_edges

_HIGHEST = "highest_in_"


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
        """A note if some of the level's skeletons are not yet counted."""
        if self.is_complete:
            return None
        return (
            f"n = {self.n} is partial: {self.skeletons:,} of {self.all_skeletons:,} skeletons are "
            "counted. It has no totals, and only finished edge counts are shown."
        )

    @property
    def missing_records(self) -> str | None:
        """A note if some of the level's skeletons have no record of their own."""
        if self.records == "all":
            return None
        if self.records == "none":
            return f"n = {self.n} is a summary: its individual records are not stored."
        return (
            f"n = {self.n} has only part of its individual records stored: "
            f"{self.stored_skeletons:,} of {self.all_skeletons:,}."
        )


def levels(connection: Connection) -> dict[int, Level]:
    """The levels that `populate` has begun, by n."""
    rows = connection.execute(f"SELECT {', '.join(Level._fields)} FROM coverage").fetchall()
    return {row[0]: Level(*row) for row in rows}


def extended_levels(connection: Connection) -> dict[int, str]:
    """What `mec extend` has stored for each level."""
    found: dict[int, list[str]] = {}
    lacking = file_lacks(connection)
    for table, result in (
        ("stored_census_sizes", "all sizes"),
        ("stored_census_edge_sizes", "all sizes"),
        ("stored_search_maxima", "maximum"),
    ):
        if table not in lacking:
            for (n,) in connection.execute(f"SELECT DISTINCT n FROM {table}").fetchall():
                found.setdefault(n, []).append(result)
    return {n: ", ".join(dict.fromkeys(results)) for n, results in found.items()}


def note_highest_level(cursor: Connection, table: str) -> None:
    """Record the highest level that a table has reached, once that level's work is stored.

    `mec verify` can then tell a level that was lost from a run that was stopped before it.
    """
    key, noted = _HIGHEST + table, highest_noted(cursor, table)
    cursor.execute(
        f"DELETE FROM catalog_info WHERE key = '{key}';"
        f"INSERT INTO catalog_info SELECT '{key}', greatest(max(n), {noted}) FROM {table}"
    )


def highest_noted(connection: Connection, table: str) -> int:
    """The highest level that a run has left in the table, or 0 if none said so."""
    [(n,)] = connection.execute(
        f"SELECT max(TRY_CAST(value AS INTEGER)) FROM catalog_info WHERE key = '{_HIGHEST}{table}'"
    ).fetchall()
    return int(n or 0)


def unfinished_edges(connection: Connection, n: int, of_records: bool) -> set[int]:
    """The edge counts of a level that lack some of their counts, or of their records."""
    counted = f"SELECT edges, skeletons FROM edge_coverage WHERE n = {n:d}"
    stored = f"SELECT edges, count(*) FROM stored_records WHERE n = {n:d} GROUP BY edges"
    found = dict(connection.execute(stored if of_records else counted).fetchall())
    return {edges for edges, count in enumerate(graphs_by_edges(n)) if found.get(edges) != count}


def finished_edges_note(connection: Connection, n: int, of_records: bool) -> str:
    """Name the edge counts of a level that have all their counts, or all their records."""
    unfinished = unfinished_edges(connection, n, of_records)
    groups = groupby(range(len(graphs_by_edges(n))), unfinished.__contains__)
    runs = [list(run) for is_unfinished, run in groups if not is_unfinished]
    spans = ", ".join(f"{run[0]} to {run[-1]}" if run[1:] else str(run[0]) for run in runs)
    return spans and f"It has every skeleton with {spans} edges."


def shortfall_note(connection: Connection, level: Level, of_records: bool) -> str | None:
    """A note for a result that may lack some of a level's counts, or of its records."""
    if not (note := level.missing_records if of_records else level.missing_counts):
        return None
    finished = finished_edges_note(connection, level.n, of_records)
    return " ".join(filter(None, (note, finished, "So this result may not be complete.")))


def all_caveats(present: Collection[Level]) -> list[str]:
    """The notes on all that these levels lack."""
    notes = [level.missing_counts for level in present]
    notes += [level.missing_records for level in present]
    return [note for note in notes if note]
