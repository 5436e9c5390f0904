import os
import subprocess
import sys
from contextlib import ExitStack

import pytest
from distributed import Client

from mec.catalog import MecError, populate
from mec.catalog.filling import cluster, planning

from support import contents, free_port, mec, running, wait_until

QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
DASK = (sys.executable, "-m", "dask")


class LoopbackCluster:
    """A real scheduler and real worker processes, in a folder of their own."""

    def __init__(self, stack, folder):
        self._stack, self._folder, port = stack, folder, free_port()
        self.address = f"tcp://127.0.0.1:{port}"
        self.scheduler = self._start("scheduler", "--port", port)
        self.client = stack.enter_context(Client(self.address, timeout=90, set_as_default=False))

    def _start(self, *arguments, **variables):
        local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
        options = {"cwd": self._folder, "env": {**os.environ, **variables}, **QUIET}
        return self._stack.enter_context(running(*DASK, *arguments, *local, **options))

    def add_worker(self, **variables):
        before = len(self.client.nthreads())
        worker = self._start(
            "worker", self.address, "--nthreads", 1, "--no-nanny", "--memory-limit", 0, **variables
        )
        wait_until(lambda: len(self.client.nthreads()) > before)
        return worker


@pytest.fixture
def dask(tmp_path_factory, monkeypatch):
    monkeypatch.setattr(planning, "_SECONDS_PER_SHARD", 0.05)
    with ExitStack() as stack:
        yield LoopbackCluster(stack, tmp_path_factory.mktemp("cluster"))


def on_shard_of_level_9(monkeypatch, action):
    """Act once, while shards are in flight. Returns the most that were ever in flight."""
    real_run, started, in_flight, most = cluster.Cluster.run, [], set(), [0]

    def run(self, shard):
        in_flight.add(shard)
        most[0] = max(most[0], len(in_flight))
        started.append(shard.n)
        if started.count(9) == 10:
            action()
        try:
            return real_run(self, shard)
        finally:
            in_flight.remove(shard)

    monkeypatch.setattr(cluster.Cluster, "run", run)
    return most


def test_the_catalog_equals_a_local_one_though_a_worker_is_killed(dask, nine, seven, monkeypatch):
    doomed, _ = dask.add_worker(), dask.add_worker()
    mec("populate", 7, "--scheduler", dask.address)
    assert contents("mec.duckdb") == contents(seven)
    most_in_flight = on_shard_of_level_9(monkeypatch, doomed.kill)
    assert contents(populate(9, scheduler=dask.address).path) == contents(nine)
    assert doomed.poll() is not None and 1 < most_in_flight[0] <= 4


def test_results_that_take_longer_to_fetch_than_one_poll(dask, nine, monkeypatch):
    dask.add_worker()
    monkeypatch.setattr(cluster, "_POLL_SECONDS", 0.01)
    monkeypatch.setattr(planning, "_SECONDS_PER_SHARD", 0.2)
    assert contents(populate(9, scheduler=dask.address, workers=8).path) == contents(nine)


def test_losing_the_scheduler_keeps_what_was_stored(dask, nine, monkeypatch):
    dask.add_worker()
    on_shard_of_level_9(monkeypatch, dask.scheduler.kill)
    with pytest.raises(MecError, match="same command to resume"):
        populate(9, scheduler=dask.address)
    assert contents(populate(9).path) == contents(nine)


def test_no_worker_and_then_one_of_another_version(dask, tmp_path_factory, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "SECONDS_WITHOUT_WORKERS", 0.5)
    with pytest.raises(MecError, match="dask worker"):
        populate(5, scheduler=dask.address)
    other = tmp_path_factory.mktemp("other") / "mec_catalog-0.1.dist-info"
    other.mkdir()
    (other / "METADATA").write_text("Metadata-Version: 2.1\nName: mec-catalog\nVersion: 0.1\n")
    dask.add_worker(PYTHONPATH=str(other.parent))
    assert (
        "A worker has mec-catalog 0.1"
        in mec("populate", 5, "--scheduler", dask.address, status=1).stderr
    )
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("address", ["tcp://127.0.0.1:{}", "foo://127.0.0.1:{}", "127.0.0.1", ""])
def test_an_unreachable_scheduler(tmp_path, address):
    run = mec("populate", 5, "--scheduler", address.format(free_port()), status=1)
    assert "Could not reach" in run.stderr and len(run.stderr.splitlines()) == 1
    assert not list(tmp_path.iterdir())
