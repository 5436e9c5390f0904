"""A pytest plugin that fails a run which leaves a process behind, and ends that process."""

import os
import signal
import uuid
from contextlib import suppress

import psutil
import pytest

_VARIABLE = "MEC_TEST_RUN"  # Processes inherit it, and keep it when their parent has gone.
_GRACE_SECONDS = 10  # Workers take a moment to notice that their parent has gone.


def pytest_configure(config):
    if hasattr(config, "workerinput"):
        return
    os.environ[_VARIABLE] = uuid.uuid4().hex
    if config.getoption("numprocesses", None):  # Stop as on Ctrl-C, which ends xdist's workers.
        signal.signal(signal.SIGTERM, signal.default_int_handler)


def _orphans():
    """The processes of this run, but for pytest's own descendants, which end when it does."""
    own = psutil.Process()
    family = {own, *own.children(recursive=True)}
    for process in set(psutil.process_iter()) - family:
        with suppress(psutil.Error):
            is_younger = process.create_time() >= own.create_time()
            if is_younger and process.environ().get(_VARIABLE) == os.environ[_VARIABLE]:
                yield process


@pytest.hookimpl(trylast=True)  # After xdist has ended its workers.
def pytest_sessionfinish(session):
    if hasattr(session.config, "workerinput"):
        return
    for process in psutil.wait_procs(list(_orphans()), _GRACE_SECONDS)[1]:
        with suppress(psutil.Error):
            if process.status() != psutil.STATUS_ZOMBIE:
                print(f"\nFAILED: the tests left this running: {' '.join(process.cmdline())}")
                session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED
                process.kill()
