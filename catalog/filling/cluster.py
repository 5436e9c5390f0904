"""Running shards on a Dask cluster. Workers need this package, and no shared file system."""

import logging
import threading
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from mec.catalog.errors import MecError, first_line
from mec.catalog.store.provenance import release
from mec.enumerator.compiled.sources import source_digest
from mec.enumerator.levels.shards import Shard, ShardResult, run_shard

CONNECT_SECONDS = 5
SECONDS_WITHOUT_WORKERS = 30
_POLL_SECONDS = 2
_RESUME = "What was stored is kept: run the same command to resume."


def _build() -> str:
    return f"mec-catalog {release()} (kernels {source_digest('levels')})"


def _require_build(wanted: str) -> None:
    if _build() != wanted:
        raise MecError(
            f"A worker has {_build()}, and this client has {wanted}. Install the same version "
            "everywhere, restart the workers, and run the command again."
        )


def _run_on_worker(wanted_build: str, shard: Shard) -> ShardResult:
    _require_build(wanted_build)  # A worker can join at any time.
    return run_shard(shard)


class Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address, self._build = client, address, _build()
        with self._plain_errors():
            self._wait_for_a_worker()
            client.run(_require_build, self._build)
            self.threads = max(1, sum(client.nthreads().values()))
        # A second shard for each thread keeps it busy while the first is sent and stored.
        self.default_in_flight = 2 * self.threads

    @contextmanager
    def _plain_errors(self) -> Iterator[None]:
        try:
            yield
        except MecError:
            raise
        except (ImportError, AttributeError, TypeError) as error:
            raise MecError(
                f"The cluster could not load a task: {first_line(error)}. Install the same version "
                f"of {self._build} and of Dask on the scheduler and on every worker."
            ) from None
        except Exception as error:  # Dask has many, with no common base.
            raise MecError(
                f"The cluster at {self._address} failed: {first_line(error)[:300]}. Check that the "
                f"scheduler is up and that the workers have enough memory. {_RESUME}"
            ) from None

    def _wait_for_a_worker(self) -> None:
        deadline = time.monotonic() + SECONDS_WITHOUT_WORKERS
        while not self._client.nthreads():
            if time.monotonic() > deadline:
                raise MecError(
                    f"The scheduler at {self._address} has had no worker for "
                    f"{SECONDS_WITHOUT_WORKERS} s. Start one with `dask worker {self._address}`. "
                    + _RESUME
                )
            time.sleep(0.2)

    def run(self, shard: Shard) -> ShardResult:
        """If its worker dies, the scheduler gives the shard to another."""
        with self._plain_errors():
            future = self._client.submit(_run_on_worker, self._build, shard, pure=False)
            # A timeout on result() would cancel a transfer that other shards can share.
            is_done = threading.Event()
            future.add_done_callback(lambda _: is_done.set())
            while not is_done.wait(_POLL_SECONDS) and not future.done():
                self._wait_for_a_worker()
            result: ShardResult = future.result()
            return result


@contextmanager
def _quiet_dask() -> Iterator[None]:
    """Dask logs tracebacks of its own for the faults that are reported here."""
    logger = logging.getLogger("distributed")
    level = logger.level
    logger.setLevel(logging.CRITICAL + 1)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        logger.setLevel(level)


@contextmanager
def connect(address: str) -> Iterator[Cluster]:
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise MecError(
            '--scheduler needs Dask. In the project\'s folder, run: pip install ".[cluster]"'
        ) from None
    with _quiet_dask():
        try:
            get_address_host_port(address)  # A Client with a malformed one fails again at exit.
            client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except Exception as error:
            raise MecError(
                f"Could not reach a Dask scheduler at {address!r}: {first_line(error)}. Start one "
                "with `dask scheduler`, and give the address that it prints."
            ) from None
        try:
            yield Cluster(client, address)
        finally:
            client.close()
