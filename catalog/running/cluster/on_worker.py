"""What runs in a Dask worker, which lives on after the run and must not keep its tables."""

import threading
import traceback
from collections.abc import Callable
from typing import Any

from mec.catalog.errors import MecError
from mec.catalog.store.provenance import release
from mec.enumerator.compiled.errors import CompilerError
from mec.enumerator.compiled.sources import source_digest
from mec.enumerator.levels import shards

IDLE_SECONDS = 60  # A client that was killed cannot say that its run is over.


class WorkerBugError(Exception):
    """A job failed by a fault of this package. The message is the worker's traceback."""


# The errors that come from a job, and not from the cluster.
PASSED_ON = (MecError, CompilerError, WorkerBugError)


class _Tenancy:
    """Runs shards in a worker, and frees the tables when the run ends or the worker is idle.

    It waits until no shard is under way, since such a shard could build them again.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._under_way = 0
        self._has_ended = False
        self._timer: threading.Timer | None = None

    def run(self, job: Callable[..., Any], *arguments: Any) -> Any:
        with self._lock:
            self._under_way += 1
            self._has_ended = False
        try:
            return job(*arguments)
        finally:
            with self._lock:
                self._under_way -= 1
                if self._timer:
                    self._timer.cancel()
                self._timer = threading.Timer(0 if self._has_ended else IDLE_SECONDS, self.end)
                self._timer.daemon = True
                self._timer.start()

    def end(self) -> None:
        with self._lock:
            self._has_ended = True
            if not self._under_way:
                shards.release()


_tenancy = _Tenancy()


def build() -> str:
    return f"mec-catalog {release()} (kernels {source_digest('levels')})"


def require_build(wanted: str) -> None:
    if build() != wanted:
        raise MecError(
            f"A worker has {build()}, and this client has {wanted}. Install the same version "
            "everywhere, restart the workers, and run the command again."
        )


def run(wanted_build: str, job: Callable[..., Any], *arguments: Any) -> Any:
    require_build(wanted_build)  # A worker can join at any time.
    try:
        return _tenancy.run(job, *arguments)
    except (*PASSED_ON, MemoryError):
        raise
    except Exception:
        raise WorkerBugError(f"A job failed on a worker.\n{traceback.format_exc()}") from None


def end_run() -> None:
    _tenancy.end()
