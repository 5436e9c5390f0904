import os
import sys
from pathlib import Path

import psutil

from support import ROOT, mec, wait_until

_LEAVES_A_PROCESS = """
import subprocess, sys, leftovers
leftovers._GRACE_SECONDS = 0
def test_that_passes():
    start = "import subprocess, sys; print(subprocess.Popen(sys.argv[1:], stdout=-3).pid)"
    sleeper = [sys.executable, "-c", "import time; time.sleep(100)"]
    with open("pid", "w") as file:
        subprocess.run([sys.executable, "-c", start, *sleeper], stdout=file)
"""


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_process_that_is_left_fails_the_run_and_is_ended():
    Path("test_leaving.py").write_text(_LEAVES_A_PROCESS)
    arguments = ("-m", "pytest", "--disable-plugin-autoload", "-p", "leftovers")
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "tests")}
    said = mec(*arguments, program=sys.executable, env=environment, status=1).stdout
    assert "1 passed" in said and "left this running" in said and "time.sleep(100)" in said
    wait_until(lambda: has_ended(int(Path("pid").read_text())), 30)
