import itertools
import os
import random
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from mec.catalog import InputError, open_catalog, populate
from mec.catalog.store import connection

from support import (
    IS_LINUX,
    MEC,
    OBEYING_PERMISSIONS,
    change,
    column,
    contents,
    held_open,
    mec,
    mec_here,
    running,
    wait_until,
)

# The real command with small shards, so that a short run has many transactions to be caught in.
# It prints a line for each shard of level 9, and never ends the last, so it cannot outrun a test.
SMALL_SHARDS = """
import time
from mec.catalog import cli
from mec.catalog.filling import planning
from mec.catalog.store import creation
from mec.enumerator.levels import orderly, shards

def run_shard(shard, run=shards.run_shard):
    if shard.n == 9:
        print(flush=True)
        time.sleep(600 * (shard.buckets.stop == orderly.BUCKETS))
    return run(shard)

planning._SECONDS_PER_SHARD, shards.run_shard = 0.015, run_shard
"""
NEVER_PUBLISHED = "creation._publish = lambda *_: time.sleep(600)"


def populating(n, path, patch=""):
    script = f"{SMALL_SHARDS}{patch}\ncli.main()"
    command = [sys.executable, "-c", script, "populate", n, "--db", path, "--workers", 2]
    return running(*command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)


def is_sound(path):
    return all(check.result == "ok" for check in open_catalog(path).verify(sample=5))


def test_killed_at_random_moments_and_rerun(nine, tmp_path):
    path, generator, stored = tmp_path / "killed.duckdb", random.Random(0), [0]
    with populating(9, path, NEVER_PUBLISHED):
        wait_until(lambda: any(tmp_path.iterdir()))
        time.sleep(generator.uniform(0, 0.15))
    assert any(tmp_path.glob("*.draft-*")) and not path.exists()
    for _ in range(4):
        with populating(9, path) as run:
            run.stdout.read(generator.randint(5, 15))  # So many shards have begun.
            time.sleep(generator.uniform(0, 0.02))
            assert run.poll() is None
        stored += column(path, "SELECT count(*) FROM stored_records WHERE n = 9")
        assert stored[-2] < stored[-1] < 274_668
    assert is_sound(path)
    mec_here("populate", 9, "--db", path)
    assert contents(path) == contents(nine)
    assert list(tmp_path.iterdir()) == [path]


def test_ctrl_c_says_how_to_resume(scratch):
    with populating(9, scratch) as run:
        run.stdout.read(5)
        run.send_signal(signal.SIGINT)
        message = run.communicate(timeout=60)[1]
    assert run.returncode == 130 and "same command to resume" in message
    assert "Traceback" not in message and is_sound(scratch)
    assert max(column(scratch, "SELECT n FROM totals")) == 8


@pytest.mark.parametrize("command", ["sql", "export"])
def test_ctrl_c_during_a_query(scratch, command):
    change(scratch, "CREATE VIEW slow AS SELECT sum(hash(range)) FROM range(1000000000000)")
    arguments = ["FROM slow"] if command == "sql" else ["slow", "slow.csv"]
    with running(MEC, command, *arguments, "--db", scratch, stderr=subprocess.PIPE) as run:
        wait_until(lambda: sum(psutil.Process(run.pid).cpu_times()[:2]) > 2)
        run.send_signal(signal.SIGINT)
        message = run.communicate(timeout=60)[1]
    assert (run.returncode, message.strip()) == (130, "Stopped.")
    assert list(scratch.parent.iterdir()) == [scratch]


_INTERRUPTED_INSIDE_A_LIBRARY = """
import signal
from mec.catalog import cli

@cli.app.command()
def query():
    try:
        signal.raise_signal(signal.SIGINT)
    except KeyboardInterrupt:
        raise RuntimeError("Query interrupted") from None

cli.main()
"""


def test_ctrl_c_that_a_library_turns_into_an_error():
    command = (sys.executable, "-c", _INTERRUPTED_INSIDE_A_LIBRARY, "query")
    with running(*command, stderr=subprocess.PIPE) as run:
        message = run.communicate(timeout=60)[1]
    assert (run.returncode, message.strip()) == (130, "Stopped.")


@pytest.mark.parametrize(("megabytes", "n"), [(0.1, 7), (6, 9), (20, 9)])
def test_a_write_that_fails_part_way(seven, nine, tmp_path, megabytes, n):
    def limit_files():
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (int(megabytes * 1e6),) * 2)

    run = mec("populate", n, status=1, preexec_fn=limit_files)
    assert "Could not write" in run.stderr and "has room" in run.stderr
    path = tmp_path / "mec.duckdb"
    assert not path.exists() or is_sound(path)
    assert contents(populate(n).path) == contents({7: seven, 9: nine}[n])


def test_a_read_only_folder(scratch, seven):
    scratch.parent.chmod(0o555)
    try:
        for path in (scratch, "new.duckdb"):
            run = mec("populate", 8, "--db", path, prefix=OBEYING_PERMISSIONS, status=1)
            assert "writable" in run.stderr
        assert "1044" in mec("status", "--db", scratch, prefix=OBEYING_PERMISSIONS).stdout
    finally:
        scratch.parent.chmod(0o755)
    assert contents(scratch) == contents(seven)


@pytest.mark.parametrize(
    ("read_only", "command"), [(True, "populate 8"), (False, "populate 8"), (False, "status")]
)
def test_a_file_that_another_program_holds(scratch, seven, monkeypatch, read_only, command):
    racing_clock = SimpleNamespace(monotonic=itertools.count().__next__, sleep=time.sleep)
    monkeypatch.setattr(connection, "time", racing_clock)
    with held_open(scratch, read_only) as holder:
        run = mec_here(*command.split(), "--db", scratch, status=1)
    assert f"process {holder.pid}" in run.stderr and "try again" in run.stderr
    assert contents(scratch) == contents(seven)


def test_two_runs_at_once_count_nothing_twice(seven, tmp_path):
    path = tmp_path / "shared.duckdb"
    with populating(7, path) as first, populating(7, path) as second:
        messages = [run.communicate(timeout=60)[1] for run in (first, second)]
    for run, message in zip((first, second), messages, strict=True):
        assert run.returncode == 0 or "is in use" in message
    assert contents(path) == contents(seven)


def test_a_brief_lock_is_waited_out(scratch):
    with held_open(scratch, read_only=True) as holder:
        threading.Timer(1, holder.kill).start()
        assert populate(8, scratch).view("totals").height == 8


def _truncate(path, share):
    os.truncate(path, int(path.stat().st_size * share))


def _foreign(path):
    path.unlink()
    change(path, "CREATE TABLE totals AS SELECT 1 AS n")


SPOILERS = {
    "truncated": lambda path: _truncate(path, 0.9),
    "damaged": lambda path: _truncate(path, 0.001),
    "not a usable": lambda path: _truncate(path, 0),
    "some other program": _foreign,
    "not a DuckDB file": lambda path: path.write_text("n,classes\n1,1\n" * 2000),
    "Upgrade": lambda path: change(
        path, "UPDATE catalog_info SET value = '99' WHERE key = 'format_version'"
    ),
}


@pytest.mark.parametrize("message", SPOILERS)
def test_files_that_are_not_ours_are_refused_untouched(scratch, message):
    SPOILERS[message](scratch)
    before = scratch.read_bytes()
    for command in ("populate 8", "show totals", "app"):
        assert message in mec_here(*command.split(), "--db", scratch, status=1).stderr
    assert scratch.read_bytes() == before and list(scratch.parent.iterdir()) == [scratch]


@pytest.mark.parametrize(
    "name", ['it\'s a "café" [1]*.duckdb', "totals.csv", "main.db", "a%b=c#d", ":memory:"]
)
def test_awkward_paths(tmp_path, name):
    with pytest.raises(InputError, match="Rename it"):
        populate(4, f"what? {name}")
    folder = tmp_path / "l'été 2001"
    folder.mkdir()
    assert populate(4, folder / name).export("totals", folder / "o'é.csv") == 4
    assert "185" in mec("show", "totals", "--db", name, cwd=folder).stdout
    assert len(list(folder.iterdir())) == 2


@pytest.fixture
def huge_file(tmp_path):
    """It takes no room here, but a copy of it would, so it is never left behind."""
    path = tmp_path / "huge.txt"
    path.write_bytes(b"a b\n" * 1_000_000)
    if IS_LINUX:  # The test runs only there, and Windows would write every byte.
        os.truncate(path, 20 * 2**30)
    yield
    path.unlink()


@pytest.mark.parametrize(
    "arguments",
    ["skeleton huge.txt", "skeleton :~~~~~~~~", "populate 99999999999", "formula 99999999999"],
)
def test_input_past_a_limit_is_refused_under_a_memory_cap(huge_file, arguments):
    def limit_memory():
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))

    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    message = mec(*arguments.split(), status=2, preexec_fn=limit_memory, env=environment).stderr
    assert "limit" in message or "from 1 to" in message


def test_a_file_that_duckdb_has_shrunk_is_not_taken_for_truncated(scratch):
    def lacks_counted_blocks():
        [counted] = column(scratch, "SELECT block_size * total_blocks FROM pragma_database_size()")
        return scratch.stat().st_size < counted

    # The file shrinks only if no block in use has landed after the big table. Each round leaves
    # more free blocks further in.
    change(scratch, 'CREATE TABLE "my.table" AS SELECT 1')
    for millions in range(1, 6):
        if not lacks_counted_blocks():
            change(scratch, f"CREATE TABLE big AS SELECT hash(range) FROM range({millions}000000)")
            change(scratch, "DROP TABLE big")
            change(scratch, 'INSERT INTO "my.table" VALUES (1)')
    assert lacks_counted_blocks()
    assert is_sound(scratch) and populate(8, scratch).view("totals").height == 8


@pytest.mark.parametrize(
    "command",
    ["show skeletons --n 9", "export skeletons out.csv", "export skeletons out.parquet", "verify"],
)
def test_damage_inside_a_file_is_not_blamed_on_the_query(nine, tmp_path, command):
    with Path(shutil.copy(nine, tmp_path)).open("r+b") as damaged:
        damaged.seek(10_000_000)
        damaged.write(b"x" * 5_000_000)
    assert "damaged" in mec_here(*command.split(), status=1).stderr
