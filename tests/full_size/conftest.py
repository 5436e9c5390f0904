"""One server on the catalog through n = 10 for all these tests."""

import pytest

from visiting import serving_patiently, shared_context, visitor  # noqa: F401 (Fixtures.)


@pytest.fixture(scope="session")
def server(ten, tmp_path_factory):
    with serving_patiently(ten, cwd=tmp_path_factory.mktemp("server")) as started:
        yield started
