import shutil
from functools import cache

import pytest

from released import restore


@pytest.fixture(scope="package")
def _restored(tmp_path_factory):
    return cache(lambda release: restore(release, tmp_path_factory.mktemp("old") / "mec.duckdb"))


@pytest.fixture
def catalog_of(_restored, tmp_path):
    """A function that gives a release's catalog, which the test may change."""
    return lambda release: shutil.copy(_restored(release), tmp_path / "released.duckdb")
