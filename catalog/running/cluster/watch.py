"""Watching a cluster's workers: which of them can work, and for how long none could."""

import logging
import threading
import time
from typing import Any

from mec.catalog.errors import MecError
from mec.catalog.output.units import duration
from mec.catalog.running.options import RESUME, SECONDS_WITH_PAUSED_WORKERS, SECONDS_WITHOUT_WORKERS

POLL_SECONDS = 2.0
# A long wait is announced even where progress is not. With no handler, this goes to stderr.
_log = logging.getLogger(__name__)


def _is_stuck(worker: dict[str, Any]) -> bool:
    """Whether a worker is paused and idle. A paused one ends its tasks, but starts no other."""
    is_busy = worker["metrics"].get("task_counts", {}).get("executing")
    return worker["status"] == "paused" and not is_busy


class Watch:
    """Tracks which workers can work. The threads that wait for shards share one."""

    def __init__(self, client: Any, address: str, wait: float | None) -> None:
        self._client, self._address, self._wait = client, address, wait
        self._lock = threading.Lock()
        self._next_look = 0.0
        self._awaited: tuple[str, float] | None = None  # What for, and since when.
        self.threads = 0  # Of the workers that take tasks.
        self.stranded: set[str] = set()  # Tasks that stuck workers hold, and others could take.

    def look(self, *, at_once: bool = False) -> None:
        """Bring the fields up to date. Raises when no worker could work for too long."""
        with self._lock:
            if time.monotonic() < self._next_look and not at_once:
                return
            workers = self._client.scheduler_info(n_workers=-1).get("workers", {})
            stuck = [address for address, worker in workers.items() if _is_stuck(worker)]
            self.threads = sum(w["nthreads"] for w in workers.values() if w["status"] == "running")
            held = self._client.processing() if stuck and self.threads else {}
            # A stuck worker may have left by now, so asking for it by name could fail.
            self.stranded = {key for address in stuck for key in held.get(address, ())}
            if len(workers) > len(stuck):
                self._awaited = None
            elif stuck:
                self._keep_waiting(
                    "a worker to resume, as all have paused at their memory limit",
                    SECONDS_WITH_PAUSED_WORKERS,
                    "Restart them with a higher --memory-limit or fewer --nthreads",
                )
            else:
                self._keep_waiting(
                    "a worker to join",
                    SECONDS_WITHOUT_WORKERS,
                    f"Start one with `dask worker {self._address}`",
                )
            self._next_look = time.monotonic() + POLL_SECONDS

    def _keep_waiting(self, event: str, default_limit: float, remedy: str) -> None:
        limit = default_limit if self._wait is None else self._wait
        is_news = not self._awaited or self._awaited[0] != event
        since = self._awaited[1] if self._awaited and not is_news else time.monotonic()
        self._awaited = event, since
        if time.monotonic() - since >= limit:
            raise MecError(
                f"Waited {limit:g} s at {self._address} for {event}. "
                f"{remedy}, or allow longer with --wait. {RESUME}"
            )
        if is_news:
            span = "without limit" if limit == float("inf") else f"up to {duration(limit)}"
            _log.warning("Waiting %s (--wait) at %s for %s.", span, self._address, event)
