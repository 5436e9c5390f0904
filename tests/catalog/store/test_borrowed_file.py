import warnings

import duckdb

from mec.catalog import open_catalog


def test_the_log_of_the_users_connection_is_read_and_closed(scratch):
    with duckdb.connect(scratch) as mine, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ResourceWarning)
        mine.execute("CREATE TABLE mine AS SELECT 5 AS n")
        assert open_catalog(scratch).view("mine").rows() == [(5,)]
    assert not [warning for warning in caught if ".wal" in str(warning.message)]
