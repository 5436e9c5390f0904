import warnings
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pytest

from mec.catalog import open_catalog
from mec.catalog.store.borrowed_file import BorrowedFile

from support import IS_UNIX


def test_the_log_of_the_users_connection_is_read_and_closed(scratch):
    with duckdb.connect(scratch) as mine, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ResourceWarning)
        mine.execute("CREATE TABLE mine AS SELECT 5 AS n")
        assert open_catalog(scratch).view("mine").rows() == [(5,)]
    assert not [warning for warning in caught if ".wal" in str(warning.message)]


@pytest.mark.skipif(not IS_UNIX, reason="needs Unix file descriptors")
def test_each_thread_reads_from_where_it_sought(tmp_path):
    path = tmp_path / "letters"
    path.write_bytes(b"abcdefgh")
    with path.open("rb") as owner, ThreadPoolExecutor(1) as other:
        borrowed = BorrowedFile(path, owner.fileno())
        file = borrowed.open(borrowed.url)
        file.seek(1)
        other.submit(file.seek, 5).result()
        assert file.read(2) == b"bc"
        assert other.submit(file.read, 2).result() == b"fg"
