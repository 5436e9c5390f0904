"""A query does not open the catalog's file a second time, which would drop the reader's lock."""

import subprocess
import sys

import pytest

from mec.catalog import InputError
from mec.catalog.querying.queries import querying, run_query

from support import IS_UNIX


def is_locked(path):
    probe = "import fcntl, sys; fcntl.lockf(open(sys.argv[1], 'r+'), fcntl.LOCK_EX | fcntl.LOCK_NB)"
    return bool(subprocess.run([sys.executable, "-S", "-c", probe, path]).returncode)


@pytest.mark.skipif(not IS_UNIX, reason="Only a POSIX lock is dropped by another descriptor.")
def test_the_reader_keeps_its_lock(scratch):
    with querying(scratch) as connection:
        for call in (
            f"read_blob('{scratch}')",
            f"system.main.READ_TEXT (['{scratch}'])",
            "read_csv_auto('scratch' || '.duckdb', ignore_errors = true)",
            f"read_duckdb('{scratch}', table_name = 'stored_runs')",
        ):
            with pytest.raises(InputError, match="no other file"):
                run_query(connection, f"SELECT count(*) FROM {call}")
        harmless = "SELECT 'read_blob(x)' AS read_text -- read_csv('x')"
        assert list(run_query(connection, harmless).rows) == [("read_blob(x)",)]
        assert is_locked(scratch)
        connection.execute(f"SELECT md5(content) FROM read_blob('{scratch}')").fetchall()
        assert not is_locked(scratch)  # What the refusal is for.
