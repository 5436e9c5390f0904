"""Running a query from a web page within hard limits.

DuckDB's own limits are soft, so the query gets a process of its own, which can be killed.
"""

import pickle
import subprocess
import sys
import time
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import psutil

from mec.catalog.errors import InputError, MecError
from mec.catalog.querying.queries import querying, run_query
from mec.catalog.querying.table import Table

MAX_ROWS = 1000
MAX_SECONDS = 20
MAX_MEGABYTES = 700
_MAX_RESULT_BYTES = 20_000_000
_DUCKDB_LIMITS = {"memory_limit": "500MB", "temp_directory": "", "threads": 2}
_WAY_OUT = "Narrow it, or run it with `mec sql`, which has no such limit."


class Answer(NamedTuple):
    table: Table
    is_cut: bool


def _answer(path: Path, sql: str) -> bytes:
    try:
        with querying(path, _DUCKDB_LIMITS, wait=0.5, only_for=sql) as connection:
            columns, rows = run_query(connection, sql)
            answer = pickle.dumps(Table(columns, list(islice(rows, MAX_ROWS + 1))))
    except MecError as error:
        return pickle.dumps(error)
    if len(answer) > _MAX_RESULT_BYTES:
        return pickle.dumps(InputError(f"The result is too large to show. {_WAY_OUT}"))
    return answer


def _watch(process: subprocess.Popen[bytes], request: bytes | None) -> bytes:
    deadline = time.monotonic() + MAX_SECONDS
    while time.monotonic() < deadline:
        with suppress(subprocess.TimeoutExpired):
            return process.communicate(request, timeout=0.02)[0]
        request = None
        with suppress(psutil.Error):
            if psutil.Process(process.pid).memory_info().rss > MAX_MEGABYTES * 10**6:
                raise InputError(f"The query took more than {MAX_MEGABYTES} MB. {_WAY_OUT}")
    raise InputError(f"The query took more than {MAX_SECONDS} s. {_WAY_OUT}")


def run_limited(path: Path, sql: str) -> Answer:
    command = [sys.executable, "-P", "-m", __name__]
    pipe, nowhere = subprocess.PIPE, subprocess.DEVNULL
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=nowhere) as process:
        try:
            output = _watch(process, pickle.dumps((path, sql)))
        finally:
            process.kill()
    if not output.startswith(pickle.PROTO):
        raise InputError(f"The query gave no result that can be shown here. {_WAY_OUT}")
    result = pickle.loads(output)
    if isinstance(result, MecError):
        raise result
    return Answer(Table(result.columns, result.rows[:MAX_ROWS]), len(result.rows) > MAX_ROWS)


if __name__ == "__main__":
    sys.stdout.buffer.write(_answer(*pickle.load(sys.stdin.buffer)))
