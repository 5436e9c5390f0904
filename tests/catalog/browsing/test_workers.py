import os
import time

import psutil
import pytest

from mec.catalog.browsing import console, workers
from mec.catalog.browsing.workers import JobLimitError


def test_a_worker_is_kept_until_its_job_is_stopped():
    def leave(seconds):
        raise KeyboardInterrupt

    worker = workers.run(os.getpid)
    assert workers.run(os.getpid) == worker != os.getpid()
    with pytest.raises(KeyboardInterrupt):
        workers.run(time.sleep, 100, tick=leave)
    assert not psutil.pid_exists(worker)
    with pytest.raises(JobLimitError, match="without an answer"):
        workers.run(os._exit, 1)


def test_a_long_or_large_query_is_stopped(seven, monkeypatch):
    monkeypatch.setattr(workers, "MAX_MEGABYTES", 300)
    with pytest.raises(JobLimitError, match="300 MB"):
        console.answer(seven, "SELECT repeat('x', 1000000000)", print)
    monkeypatch.setattr(console, "MAX_SECONDS", 1)
    with pytest.raises(JobLimitError, match="the 1 s"):
        console.answer(seven, "SELECT sum(hash(range)) FROM range(1000000000000)", print)
