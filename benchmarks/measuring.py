"""Timing a command in a process of its own."""

import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from mec.catalog.output.text_tables import WRITERS
from mec.catalog.querying.table import Table

MEC = Path(sys.executable).with_name("mec")
GENG = shutil.which("nauty-geng") or shutil.which("geng")
_BYTES_PER_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


class Cost(NamedTuple):
    seconds: float
    megabytes: int | None


def measure(*command: object, **options: Any) -> Cost:
    with tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)), stdout=subprocess.DEVNULL, stderr=errors, **options
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, status
        if status:
            errors.seek(0)
            sys.exit(f"{command} failed: {errors.read().decode()}")
    # A process inherits its parent's peak, which hides any smaller one.
    is_known = usage.ru_maxrss > resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = usage.ru_maxrss * _BYTES_PER_RSS_UNIT // 10**6
    return Cost(round(seconds, 2), megabytes if is_known else None)


def populate_afresh(path: Path, *arguments: object, program: Path = MEC, **options: Any) -> Cost:
    path.unlink(missing_ok=True)
    os.sync()  # Or this run would pay for the last one's writes.
    return measure(program, "populate", *arguments, "--db", path, **options)


def median(costs: Iterable[Cost]) -> Cost:
    ordered = sorted(costs, key=lambda cost: cost.seconds)
    return ordered[len(ordered) // 2]


def report(title: str, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    print(f"\n{title}\n")
    WRITERS["markdown"](Table(columns, rows), sys.stdout)
    sys.stdout.flush()
