"""Threads that compute the pieces of a job, and keep each in the catalog until the job is done."""

import json
from collections.abc import Callable, Sequence
from concurrent.futures import as_completed
from typing import NamedTuple, Self, TypeVar

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.running.progress_bar import ProgressBar
from mec.catalog.running.stop_guard import StopGuard
from mec.enumerator.compiled.sources import source_digest
from mec.enumerator.threads import Threads

Result = TypeVar("Result")
Rows = list[list[int]]  # What a piece gives. It is kept as JSON, since a count can pass 64 bits.


class Stage(NamedTuple):
    """Pieces of about equal cost, which can run in any order."""

    job: str
    n: int
    step: int
    label: str
    pieces: Sequence[Callable[[], Rows]]
    prepare: Callable[[], object] = lambda: None

    def names(self) -> list[str]:
        """Name each piece. Other code may cut the work differently, so it gets other names."""
        prefix = f"{source_digest('totals')} step {self.step}"
        return [f"{prefix}, {index} of {len(self.pieces)}" for index in range(len(self.pieces))]


def forget_work(cursor: Connection, job: str, levels: Sequence[int]) -> None:
    cursor.execute(
        "DELETE FROM stored_extension_work WHERE job = ? AND list_contains(?, n)",
        [job, list(levels)],
    )


class Crew:
    """The threads of one run, which do all its computing and writing."""

    def __init__(self, connection: Connection, threads: int, bar: ProgressBar) -> None:
        self.pool = Threads(threads)
        self._guard, self._bar = StopGuard(connection), bar

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        """Let a write that is under way finish, and refuse further ones."""
        self.pool.close()
        self._guard.stop()

    def _in_transaction(self, action: Callable[[Connection], Result]) -> Result:
        with self._guard.transaction() as cursor:
            return action(cursor)

    def transact(self, action: Callable[[Connection], Result]) -> Result:
        """Run `action` in a transaction, so that what it writes is stored whole or not at all."""
        return self.pool.submit(self._in_transaction, action).result()

    def _kept(self, stage: Stage) -> dict[str, bytes]:
        query = "SELECT piece, result FROM stored_extension_work WHERE job = ? AND n = ?"
        key = [stage.job, stage.n]
        return dict(self.transact(lambda cursor: cursor.execute(query, key).fetchall()))

    def _compute_and_keep(self, stage: Stage, name: str, piece: Callable[[], Rows]) -> Rows:
        result = piece()
        insert = "INSERT INTO stored_extension_work (job, n, piece, result) VALUES (?, ?, ?, ?)"
        row = [stage.job, stage.n, name, json.dumps(result, separators=(",", ":")).encode()]
        self._in_transaction(lambda cursor: cursor.execute(insert, row))
        return result

    def run(self, stage: Stage) -> list[Rows]:
        """The result of every piece, from this run or an earlier one."""
        pieces, kept = dict(zip(stage.names(), stage.pieces, strict=True)), self._kept(stage)
        results = [json.loads(kept[name]) for name in pieces if name in kept]
        if len(results) < len(pieces):
            self._bar.prepare(stage.label, len(pieces), len(results))
            stage.prepare()
            self._bar.start()
        futures = [
            self.pool.submit(self._compute_and_keep, stage, name, piece)
            for name, piece in pieces.items()
            if name not in kept
        ]
        for future in as_completed(futures):
            results.append(future.result())
            self._bar.add(1)
        return results
