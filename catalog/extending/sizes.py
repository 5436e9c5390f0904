"""Taking the census of chordal graphs, and storing the class sizes that follow from it."""

from functools import partial

import pyarrow as pa
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.extending.crew import Crew, Rows, Stage, forget_work
from mec.catalog.store.coverage import note_highest_level
from mec.enumerator.totals.census import pieces
from mec.enumerator.totals.census.small import Census
from mec.enumerator.totals.sizes import classes_by_size

_JOB = "census"


def _count(vertices: int, piece: int) -> Rows:
    counts = pieces.count_piece(vertices, piece)
    return [[*kind, graphs] for kind, graphs in counts.items()]


class SizeTables:
    """Adds levels up to `highest`. Each needs the census on its own and all fewer vertices."""

    def __init__(self, crew: Crew, highest: int) -> None:
        self._crew, self._highest = crew, highest
        self._censuses: list[Census] = []

    def _take_census(self, vertices: int) -> Census:
        counts = [partial(_count, vertices, piece) for piece in range(pieces.piece_count(vertices))]
        label = f"chordal graphs on {vertices} vertices"
        prepare = partial(pieces.prepare, vertices, self._crew.pool.map)
        results = self._crew.run(Stage(_JOB, vertices, 1, label, counts, prepare))
        return pieces.merged(
            {(cliques, size): graphs for cliques, size, graphs in rows} for rows in results
        )

    def add(self, n: int) -> int:
        """Returns the number of sizes."""
        while len(self._censuses) < n:
            self._censuses.append(self._take_census(len(self._censuses) + 1))
        sizes = classes_by_size(self._censuses[:n])

        def store(cursor: Connection) -> None:
            digits = [str(classes) for classes in sizes.values()]  # They pass 64 bits.
            cursor.register("sizes", pa.table({"class_size": list(sizes), "classes": digits}))
            cursor.execute(f"INSERT INTO stored_census_sizes BY NAME SELECT {n} AS n, * FROM sizes")
            note_highest_level(cursor, "stored_census_sizes")
            if n == self._highest:
                forget_work(cursor, _JOB, range(1, n + 1))

        self._crew.transact(store)
        return len(sizes)
