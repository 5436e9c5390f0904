"""The cost of the tests: the time, and the peaks of memory, disk and processes.

It runs ./run-tests with its own arguments, and with an empty cache of kernels.
"""

import os
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from measuring import report

_RUN_TESTS = Path(__file__).parent.parent / "run-tests"
_SECONDS_BETWEEN_SAMPLES = 1


def _memory(process: psutil.Process) -> int:
    """Its resident bytes. On Linux, a page that several processes share is divided among them."""
    with suppress(psutil.Error):
        memory = process.memory_full_info()
        return getattr(memory, "pss", memory.rss)
    return 0


def _family(run: psutil.Popen) -> list[psutil.Process]:
    with suppress(psutil.Error):
        return [run, *run.children(recursive=True)]
    return []


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        environment = {**os.environ, "TMPDIR": folder, "NUMBA_CACHE_DIR": str(Path(folder, "code"))}
        used, start, samples = shutil.disk_usage(folder).used, time.perf_counter(), [(0, 0, 0)]
        run = psutil.Popen([sys.executable, _RUN_TESTS, *sys.argv[1:]], env=environment)
        while run.poll() is None:
            family = _family(run)
            disk = shutil.disk_usage(folder).used - used
            samples.append((sum(map(_memory, family)), disk, len(family)))
            time.sleep(_SECONDS_BETWEEN_SAMPLES)
        minutes = (time.perf_counter() - start) / 60
    memory, disk, processes = map(max, zip(*samples, strict=True))
    row = (round(minutes, 1), round(memory / 1e9, 1), round(disk / 1e9, 1), processes)
    report("The tests", ("minutes", "GB of memory", "GB of disk", "processes"), [row])
    sys.exit(run.returncode)


if __name__ == "__main__":
    main()
