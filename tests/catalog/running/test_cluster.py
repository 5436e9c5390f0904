import os
import subprocess
import sys
import threading
from contextlib import ExitStack

import pyarrow.parquet as pq
import pytest
from distributed import Client, Future, KilledWorker, LocalCluster, get_worker

from mec.catalog import InputError, MecError, populate, scan
from mec.catalog.filling import planning
from mec.catalog.filling.request import Request
from mec.catalog.running import workers
from mec.catalog.running.cluster import client, on_worker, watch
from mec.catalog.scanning import parts
from mec.catalog.scanning import planning as scan_planning
from mec.enumerator.levels import shards

from support import contents, free_port, mec, mec_here, running, wait_until

QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
DASK = (sys.executable, "-m", "dask")
HAS_TABLES = "__import__('sys').modules['mec.enumerator.levels.shards']._tables._held is not None"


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
    real_run, started, in_flight, most = client.Cluster.run, [], set(), [0]

    def run(self, job, *arguments):
        shard = arguments[-1]
        in_flight.add(shard)
        most[0] = max(most[0], len(in_flight))
        started.append(shard.n)
        if started.count(9) == 10:
            action()
        try:
            return real_run(self, job, *arguments)
        finally:
            in_flight.remove(shard)

    monkeypatch.setattr(client.Cluster, "run", run)
    return most


def test_the_catalog_equals_a_local_one_though_a_worker_is_killed(dask, nine, seven, monkeypatch):
    doomed, _ = dask.add_worker(), dask.add_worker()
    mec("populate", 7, "--scheduler", dask.address)
    assert contents("mec.duckdb") == contents(seven)
    most_in_flight = on_shard_of_level_9(monkeypatch, doomed.kill)
    assert contents(populate(9, scheduler=dask.address).path) == contents(nine)
    assert doomed.poll() is not None and 1 < most_in_flight[0] <= 4
    assert not any(dask.client.run(eval, HAS_TABLES).values())


def test_a_scan_equals_a_local_one_though_a_worker_is_killed(dask, monkeypatch):
    doomed, _ = dask.add_worker(), dask.add_worker()
    monkeypatch.setattr(scan_planning, "_SECONDS_PER_SHARD", 0.02)
    local = scan(9, "local", where="triangles < 9")
    on_shard_of_level_9(monkeypatch, doomed.kill)
    remote = scan(9, "remote", where="triangles < 9", scheduler=dask.address)
    assert doomed.poll() is not None and pq.read_table(remote) == pq.read_table(local)
    assert sorted(os.listdir(remote)) == sorted(os.listdir(local))  # noqa: PTH208


def test_results_that_take_longer_to_fetch_than_one_poll(dask, nine, monkeypatch):
    dask.add_worker()
    monkeypatch.setattr(watch, "POLL_SECONDS", 0.01)
    monkeypatch.setattr(planning, "_SECONDS_PER_SHARD", 0.2)
    assert contents(populate(9, scheduler=dask.address, workers=8).path) == contents(nine)


def test_losing_the_scheduler_keeps_what_was_stored(dask, nine, monkeypatch):
    dask.add_worker()
    on_shard_of_level_9(monkeypatch, dask.scheduler.kill)
    with pytest.raises(MecError, match="same command to resume"):
        populate(9, scheduler=dask.address)
    assert contents(populate(9).path) == contents(nine)


def test_no_worker_and_then_one_of_another_version(dask, tmp_path_factory, tmp_path):
    said = mec("populate", 5, "--scheduler", dask.address, "--wait", 1, status=1).stderr
    assert f"Waiting up to 1 s (--wait) at {dask.address} for a worker to join" in said
    assert "dask worker" in said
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
def test_an_unreachable_scheduler(tmp_path, address, monkeypatch):
    monkeypatch.setattr(client, "CONNECT_SECONDS", 0.3)
    is_malformed = not address.startswith("tcp")  # Dask could then fail again as a process ends.
    run = (mec if is_malformed else mec_here)(
        "populate", 5, "--scheduler", address.format(free_port()), status=1
    )
    assert "Could not reach" in run.stderr and len(run.stderr.splitlines()) == 1
    assert not list(tmp_path.iterdir())


@pytest.fixture
def threaded(tmp_path_factory, monkeypatch):
    """A cluster on loopback whose workers are threads of this process, and so cheap to start."""
    monkeypatch.setattr(watch, "POLL_SECONDS", 0.05)
    monkeypatch.setattr(planning, "_SECONDS_PER_SHARD", 0.0005)
    with LocalCluster(
        n_workers=0,
        threads_per_worker=1,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        memory_limit="100GB",
        local_directory=tmp_path_factory.mktemp("cluster"),
    ) as cluster:
        yield cluster


def started(cluster, count):
    cluster.scale(count)
    cluster.wait_for_workers(count)
    return list(cluster.workers.values())


def set_paused(worker, is_paused):
    """Through Dask's own monitor, by moving the share of the memory limit at which it pauses."""
    worker.memory_manager.memory_pause_fraction = 1e-9 if is_paused else 0.8
    wait_until(lambda: (worker.status.name == "paused") == is_paused)


def before_first_shard_of_level_7(monkeypatch, action):
    real_count, once = shards.count_classes, threading.Lock()

    def count_classes(shard, codes):
        if shard.n == 7 and once.acquire(blocking=False):
            action()
        return real_count(shard, codes)

    monkeypatch.setattr(shards, "count_classes", count_classes)


def test_a_paused_cluster_is_reported_and_the_run_resumes(threaded, seven, monkeypatch, caplog):
    [worker] = started(threaded, 1)
    before_first_shard_of_level_7(monkeypatch, lambda: set_paused(worker, True))
    for _ in ("during a run", "from its start"):
        with pytest.raises(MecError, match=r"paused at their memory limit.*--memory-limit"):
            populate(7, scheduler=threaded.scheduler_address, wait=0.3)
        assert shards._tables._held is None
    caplog.clear()

    def resume_once_awaited():
        wait_until(lambda: "Waiting without limit" in caplog.text)
        set_paused(worker, False)

    threading.Thread(target=resume_once_awaited).start()
    catalog = populate(7, scheduler=threaded.scheduler_address, wait=float("inf"))
    assert contents(catalog.path) == contents(seven)


def test_shards_held_by_a_paused_worker_go_to_another(threaded, seven, monkeypatch):
    started(threaded, 2)
    threaded.scheduler.periodic_callbacks["stealing"].stop()  # It moves only some of them.
    before_first_shard_of_level_7(monkeypatch, lambda: set_paused(get_worker(), True))
    catalog = populate(7, scheduler=threaded.scheduler_address, workers=8, wait=0)
    assert contents(catalog.path) == contents(seven)


def test_an_adaptive_cluster_starts_from_no_worker(threaded, seven):
    threaded.adapt(minimum=0, maximum=1, interval="100ms", wait_count=50)
    assert contents(populate(7, scheduler=threaded.scheduler_address).path) == contents(seven)


def test_a_finished_run_waits_for_no_worker(threaded, scratch, seven):
    populate(7, scratch, scheduler=threaded.scheduler_address, wait=0)
    assert contents(scratch) == contents(seven)


def test_more_shards_are_sent_as_workers_join(threaded):
    started(threaded, 1)
    request = Request(5, scheduler=threaded.scheduler_address)
    with workers.workers_for(request, planning.plan(None, request).peak_bytes) as chosen:
        assert chosen.shards_wanted() == 2
        started(threaded, 3)
        wait_until(lambda: chosen.shards_wanted() == 6)


def test_a_scan_needs_a_folder_that_the_workers_see(threaded, tmp_path, monkeypatch):
    started(threaded, 1)
    real_run = client.Cluster.run

    def run(self, job, folder, *arguments):
        return real_run(self, job, f"{folder}-on-another-disk", *arguments)

    monkeypatch.setattr(client.Cluster, "run", run)
    monkeypatch.delattr(parts, "sorted_records")
    with pytest.raises(MecError, match="file system that the client and all the workers share"):
        scan(7, "seven", scheduler=threaded.scheduler_address)
    assert not list(tmp_path.iterdir())


def test_wait_holds_if_the_last_worker_leaves_just_before_a_fetch(threaded, monkeypatch):
    started(threaded, 1)
    real_result = Future.result

    def result(future):
        wait_until(future.done)
        threaded.scale(0)
        wait_until(lambda: not threaded.scheduler.workers)
        return real_result(future)

    with client.connect(threaded.scheduler_address, wait=0.2) as cluster:
        monkeypatch.setattr(Future, "result", result)
        with pytest.raises(MecError, match=r"Waited 0\.2 s"):
            cluster.run(abs, -1)


def test_a_shard_that_the_scheduler_gives_up_is_sent_again_a_few_times(threaded, monkeypatch):
    [worker] = started(threaded, 1)
    real_result, deaths = Future.result, []

    def result(future):
        if deaths:
            raise deaths.pop()
        return real_result(future)

    monkeypatch.setattr(Future, "result", result)
    death = KilledWorker("shard", threaded.scheduler.workers[worker.address].clean(), 3)
    with client.connect(threaded.scheduler_address, wait=None) as cluster:
        deaths += [death] * client._MOST_RESENDS
        assert cluster.run(abs, -1) == 1
        deaths += [death] * (client._MOST_RESENDS + 1)
        with pytest.raises(MecError, match="enough memory"):
            cluster.run(abs, -1)


@pytest.mark.parametrize("bug", [TypeError, ZeroDivisionError])
def test_a_bug_in_a_worker_shows_its_traceback(threaded, monkeypatch, bug):
    def faulty_kernel():
        raise bug("a bug")

    started(threaded, 1)
    before_first_shard_of_level_7(monkeypatch, faulty_kernel)
    with pytest.raises(on_worker.WorkerBugError, match=rf"(?s)in faulty_kernel.*{bug.__name__}"):
        populate(7, scheduler=threaded.scheduler_address)


def test_a_worker_may_leave_between_two_questions(threaded, monkeypatch):
    started(threaded, 1)
    real_info, real_run = Client.scheduler_info, Client.run
    gone = {"tcp://127.0.0.1:1": {"status": "paused", "metrics": {}, "nthreads": 1}}

    def scheduler_info(self, **options):
        return {"workers": {**real_info(self, **options)["workers"], **gone}}

    def run(self, function, *arguments, on_error="raise"):
        if on_error == "raise":
            raise OSError("A worker has left.")
        return {**real_run(self, function, *arguments), **dict.fromkeys(gone, OSError())}

    with client.connect(threaded.scheduler_address, wait=None) as cluster:
        monkeypatch.setattr(Client, "scheduler_info", scheduler_info)
        monkeypatch.setattr(Client, "run", run)
        cluster.start()
        assert cluster.threads == 1


@pytest.mark.parametrize("client_says_so", [True, False])
def test_a_shard_that_outlives_its_run_leaves_no_tables(client_says_so, monkeypatch):
    if client_says_so:
        before_first_shard_of_level_7(monkeypatch, on_worker.end_run)
    monkeypatch.setattr(on_worker, "IDLE_SECONDS", 1000 if client_says_so else 0.01)
    result = on_worker.run(on_worker.build(), shards.run_shard, shards.Shard(7, (3,), range(4096)))
    assert result.by_edges.skeletons.tolist() == [5]
    wait_until(lambda: shards._tables._held is None)


@pytest.mark.parametrize(("wait", "scheduler"), [(-1, "x"), (float("nan"), "x"), (5, None)])
def test_a_bad_wait_is_refused(wait, scheduler):
    with pytest.raises(InputError, match="--wait"):
        Request(5, scheduler=scheduler, wait=wait)
