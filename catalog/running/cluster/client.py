"""The client's side: connecting, sending shards, and Dask's errors in plain words."""

import logging
import threading
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import closing, contextmanager, suppress
from typing import Any

from mec.catalog.errors import MecError, first_line
from mec.catalog.running.cluster import on_worker, watch
from mec.catalog.running.options import RESUME

CONNECT_SECONDS = 5
_SHARDS_PER_THREAD = 2  # The second keeps it busy while the first is sent and stored.
# By default, an adaptive cluster grows only while over 5 s of work wait for each thread.
_SHARDS_PER_ADAPTIVE_THREAD = 6
# The scheduler gives a task up once a few of its workers have died. On a batch queue that is seldom
# the task's fault, so it is sent again, this many times.
_MOST_RESENDS = 3


def _fetching(future: Any) -> Future[Any]:
    """Fetch a task's result in a thread of its own, so that the caller can watch the cluster.

    Even a task that is done can take for ever, since it is run again if its worker leaves. A
    timeout on result() would not do: it cancels a transfer that other shards can share.
    """
    fetched: Future[Any] = Future()

    def fetch() -> None:
        try:
            fetched.set_result(future.result())
        except BaseException as error:
            fetched.set_exception(error)

    threading.Thread(target=fetch, daemon=True).start()
    return fetched


class Cluster:
    def __init__(self, client: Any, address: str, wait: float | None) -> None:
        self._client, self._address, self._build = client, address, on_worker.build()
        self._watch = watch.Watch(client, address, wait)
        self._shards_per_thread = _SHARDS_PER_THREAD

    @contextmanager
    def _plain_errors(self) -> Iterator[None]:
        try:
            yield
        except on_worker.PASSED_ON:
            raise
        except (ImportError, AttributeError, TypeError) as error:
            raise MecError(
                f"The cluster could not load a task: {first_line(error)}. Install the same version "
                f"of {self._build} and of Dask on the scheduler and on every worker."
            ) from None
        except Exception as error:  # Dask has many, with no common base.
            raise MecError(
                f"The cluster at {self._address} failed: {first_line(error)[:300]}. Check that the "
                f"scheduler is up and that the workers have enough memory. {RESUME}"
            ) from None

    def start(self) -> None:
        """Return once a worker has run a task. An adaptive cluster starts none without one."""
        with self._plain_errors():
            answers = self._client.run(on_worker.require_build, self._build, on_error="return")
            for answer in answers.values():
                if answer and not isinstance(answer, OSError):  # That is a worker that has left.
                    raise answer
            if not answers:
                self._shards_per_thread = _SHARDS_PER_ADAPTIVE_THREAD
            self._call(on_worker.require_build, self._build)
            self._watch.look(at_once=True)

    @property
    def threads(self) -> int:
        """The number of threads on the workers that take tasks now."""
        with self._plain_errors():
            self._watch.look()
        return max(1, self._watch.threads)

    def shards_wanted(self) -> int:
        return self._shards_per_thread * self.threads

    def _finishes(self, key: str, fetched: Future[Any]) -> bool:
        """Wait for a task's result. False if it has to be sent again."""
        while not wait([fetched], watch.POLL_SECONDS).done:
            self._watch.look()
            if key in self._watch.stranded:
                return False
        return True

    def _call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Run a function on the cluster, and send it again if its worker pauses or many die.

        The scheduler moves a task off a worker that dies, but not off one that pauses.
        """
        from distributed import KilledWorker

        resends = 0
        while True:
            future = self._client.submit(function, *arguments, pure=False)
            try:
                if self._finishes(future.key, fetched := _fetching(future)):
                    return fetched.result()
            except KilledWorker:
                if (resends := resends + 1) > _MOST_RESENDS:
                    raise
                continue
            future.cancel()

    def run(self, job: Callable[..., Any], *arguments: Any) -> Any:
        """Call a function of this package on a worker, and return its result."""
        with self._plain_errors():
            return self._call(on_worker.run, self._build, job, *arguments)

    def close(self) -> None:
        """Have the workers free their tables. Any that cannot be told do so once they are idle."""

        def tell_workers() -> None:
            with suppress(Exception):
                self._client.run(on_worker.end_run, on_error="ignore")

        telling = threading.Thread(target=tell_workers, daemon=True)
        telling.start()
        telling.join(CONNECT_SECONDS)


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
def connect(address: str, wait: float | None) -> Iterator[Cluster]:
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
        with closing(client), closing(Cluster(client, address, wait)) as cluster:
            yield cluster
