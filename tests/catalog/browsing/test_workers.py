import os
import signal
import subprocess
import sys
import threading
import time

import psutil
import pytest
from typer.testing import CliRunner

from mec.catalog.browsing import console, limits, workers
from mec.catalog.browsing.limits import LIMITS
from mec.catalog.browsing.workers import JobFailedError, JobLimitError
from mec.catalog.cli import app, app_server

from support import mec, running


def test_a_worker_is_kept_until_its_job_is_stopped():
    def leave(seconds):
        raise KeyboardInterrupt

    worker = workers.run(os.getpid)
    assert workers.run(os.getpid) == worker != os.getpid()
    with pytest.raises(KeyboardInterrupt):
        workers.run(time.sleep, 100, tick=leave)
    assert not psutil.pid_exists(worker)


def test_waiting_for_a_worker_and_starting_it_are_not_the_jobs_time(monkeypatch):
    monkeypatch.setattr(workers, "_places", threading.Semaphore(0))
    program = f"import time; time.sleep(2.2); import {workers._PROGRAM[-1]} as w; w._serve()"
    monkeypatch.setattr(workers, "_PROGRAM", [sys.executable, "-c", program])
    monkeypatch.setattr(workers, "_idle", [])
    ticks = []

    def tick(seconds):
        ticks.append(seconds)
        if len(ticks) == 22:  # They are a tenth of a second apart.
            workers._places.release()

    assert workers.run(abs, -1, tick=tick, seconds=2) == 1
    assert ticks[:22] == [None] * 22 and ticks[-1] > 2
    workers._idle.pop().stop()


def test_no_standard_stream_is_the_channel():
    worker = workers.run(os.getpid)
    assert [workers.run(os.write, stream, b"\r50%\n") for stream in (1, 2)] == [5, 5]
    assert workers.run(os.system, "echo from a child") == 0
    assert workers.run(os.read, 0, 10) == b""
    assert workers.run(os.getpid) == worker


@pytest.mark.parametrize(
    ("job", "argument", "told", "logged"),
    [
        (os._exit, 3, "without an answer", "ran _exit ended with status 3"),
        (signal.raise_signal, signal.SIGTERM, "without an answer", "ran raise_signal ended with"),
        (int, "x", "ValueError: invalid literal", "Traceback"),
        (memoryview, b"a result that cannot be sent", "cannot pickle", "Traceback"),
    ],
)
def test_a_failure_is_logged_and_the_next_job_runs(caplog, job, argument, told, logged):
    with pytest.raises(JobFailedError, match=told):
        workers.run(job, argument)
    assert logged in caplog.text
    assert workers.run(abs, -1) == 1


@pytest.fixture
def through_a_launcher(monkeypatch):
    """As in a venv on Windows, where python.exe starts the real Python as its child."""
    launcher = "import subprocess, sys; print('hi', flush=True); subprocess.run(sys.argv[1:])"
    monkeypatch.setattr(workers, "_PROGRAM", [sys.executable, "-c", launcher, *workers._PROGRAM])
    monkeypatch.setattr(workers, "_idle", [])


def test_the_memory_limit_reaches_past_a_launcher(through_a_launcher, monkeypatch):
    monkeypatch.setattr(LIMITS, "memory", 100_000_000)
    worker = workers.run(os.getpid)
    with pytest.raises(JobLimitError, match="--memory"):
        workers.run(exec, "import time; held = b'x' * 150_000_000; time.sleep(100)", seconds=30)
    assert not psutil.pid_exists(worker)


_SERVER_WITH_A_BUSY_WORKER = """
import sys
from mec.catalog.browsing import workers

launcher = "import subprocess, sys; subprocess.run(sys.argv[1:])"
workers._PROGRAM[:0] = [sys.executable, "-c", launcher]
workers.run(exec, "print('busy', flush=True)\\nwhile True: pass")
"""


def test_a_busy_worker_ends_with_the_server_though_its_parent_lives():
    command = (sys.executable, "-c", _SERVER_WITH_A_BUSY_WORKER)
    with running(*command, stderr=subprocess.PIPE) as server:
        assert server.stderr.readline() == "busy\n"
        server.kill()
        assert server.communicate(timeout=60)[1] == ""  # It ends when no worker holds the pipe.


def test_a_long_or_large_query_is_stopped(seven, monkeypatch):
    monkeypatch.setattr(LIMITS, "memory", 300_000_000)
    for sql in ("SELECT repeat('x', 1000000000)", "SELECT median(range) FROM range(100000000)"):
        with pytest.raises(JobLimitError, match=r"300\.0 MB .*--memory"):
            console.answer(seven, sql, print)
    monkeypatch.setattr(LIMITS, "query_seconds", 1)
    with pytest.raises(JobLimitError, match=r"the 1 s .*--timeout"):
        console.answer(seven, "SELECT sum(hash(range)) FROM range(1000000000000)", print)


@pytest.mark.parametrize(("free", "allowed"), [(20e9, 10e9), (2e9, 1.5e9)])
def test_the_memory_limit_follows_the_machine(monkeypatch, free, allowed):
    monkeypatch.setattr(limits, "usable_memory", lambda: free)
    assert limits.Limits().memory == allowed


def test_the_options_of_mec_app_set_the_limits(monkeypatch):
    monkeypatch.setattr(app_server, "serve", lambda *_, **__: None)
    monkeypatch.setattr(limits, "LIMITS", limits.Limits())
    CliRunner().invoke(app, ["app", "--memory", "1.5 GB", "--threads", "3", "--timeout", "7"])
    assert limits.Limits(1_500_000_000, 3, 7, 7) == limits.LIMITS


@pytest.mark.parametrize("size", ["4", "much", "1MB", "-1GB"])
def test_a_bad_memory_limit_is_refused(size):
    assert "--memory" in mec("app", f"--memory={size}", status=2).stderr
