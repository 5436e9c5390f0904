"""Ctrl-C and SIGTERM stop a command alike, and can be postponed."""

import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import psutil
import pytest

from mec.catalog.platforms import STOPPING_SIGNALS, postponing_ctrl_c

from support import IS_UNIX, MEC, running, wait_until

pytestmark = pytest.mark.skipif(not IS_UNIX, reason="needs Unix's signals")

PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def stopped(process):
    process.terminate()
    said = process.communicate(timeout=60)[1]  # It ends when no child holds the pipe.
    return process.returncode, said.strip()


def test_sigterm_during_an_export(seven):
    Path("out.csv").write_text("old")
    command = [MEC, "export", "--sql", "FROM range(1000000000000)", "out.csv", "--db", seven]
    with running(*command, stderr=subprocess.PIPE) as export:
        wait_until(lambda: any(draft.stat().st_size for draft in Path().glob(".mec-*.part")))
        assert stopped(export) == (143, "Stopped.")
    assert [file.read_text() for file in Path().iterdir()] == ["old"]


# As in a kernel, the main thread never gets to act on the signal.
STUCK = """
import signal, subprocess, sys, time
from mec.catalog import cli
from mec.catalog.output.atomic_file import replacing

UNHEARD = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}

@cli.app.command()
def stuck():
    signal.signal(signal.SIGTERM, lambda *_: None)
    subprocess.Popen([sys.executable, "-c", "import time; time.sleep(100)"])
    browser = subprocess.Popen(["sleep", "100"], **UNHEARD)
    with replacing("out.csv"):
        print(browser.pid, flush=True)
        time.sleep(100)

cli.main()
"""


def test_a_stuck_command_leaves_no_draft_or_worker_and_spares_other_programs():
    with running(sys.executable, "-c", STUCK, "stuck", **PIPES) as command:
        browser = psutil.Process(int(command.stdout.readline()))
        try:
            assert stopped(command) == (143, "Stopped.")
            assert browser.status() != psutil.STATUS_ZOMBIE
        finally:
            browser.kill()
    assert not list(Path().iterdir())


# As the app's server does, it has a handler of its own.
GRACEFUL = """
import signal, subprocess, sys, time
from mec.catalog import cli

@cli.app.command()
def serve():
    signal.signal(signal.SIGTERM, lambda *_: None)
    subprocess.Popen([sys.executable, "-c", "import time; time.sleep(100)"])
    cli.interrupts._SECONDS_TO_TIDY_UP = 100
    print(flush=True)
    while not cli.interrupts._received:
        time.sleep(0.01)

cli.main()
"""


def test_a_command_that_ends_well_after_the_signal_leaves_no_worker():
    with running(sys.executable, "-c", GRACEFUL, "serve", **PIPES) as command:
        command.stdout.readline()
        assert stopped(command) == (0, "")


@pytest.mark.parametrize("number", STOPPING_SIGNALS)
def test_a_signal_that_reaches_another_thread_is_postponed(number):
    go, steps = threading.Event(), []
    other = threading.Thread(target=lambda: go.wait() and os.kill(os.getpid(), number))
    other.start()
    before = signal.signal(number, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt), postponing_ctrl_c():
            go.set()
            other.join()
            time.sleep(0.05)
            steps.append("finished")
        assert signal.getsignal(number) is signal.default_int_handler
    finally:
        signal.signal(number, before)
    assert steps == ["finished"]


SPAWNING = """
import multiprocessing, os, signal, time
from mec.catalog import cli, platforms

@cli.app.command()
def spawn():
    platforms.SYSTEM, cli.interrupts._SECONDS_TO_TIDY_UP = "darwin", 0.1
    with platforms.postponing_ctrl_c():
        worker = multiprocessing.get_context("spawn").Process(target=time.sleep, args=[0.3])
        worker.start()
        os.killpg(0, signal.SIGINT)
        worker.join()
        print(worker.exitcode, flush=True)
    print("not stopped", flush=True)

cli.main()
"""


def test_ctrl_c_waits_for_the_block_and_spares_a_worker_that_is_spawned_in_it():
    with running(sys.executable, "-c", SPAWNING, "spawn", start_new_session=True, **PIPES) as run:
        printed, said = run.communicate(timeout=60)
    assert (run.returncode, printed, said.strip()) == (130, "0\n", "Stopped.")
