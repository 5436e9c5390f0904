import shutil

import pytest

from mec.catalog import populate
from mec.catalog.extend_api import extend
from mec.catalog.filling import planning


@pytest.fixture(scope="package")
def small(tmp_path_factory):
    """One catalog of each kind on up to five vertices, in several shards a level."""
    folder = tmp_path_factory.mktemp("small")
    four = populate(4, folder / "four.duckdb").path
    paths = {
        kind: shutil.copy(four, folder / f"{kind}.duckdb")
        for kind in ("full", "summary", "sliced", "extended")
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(planning, "_SECONDS_PER_SHARD", 1e-4)
        populate(5, paths["full"])
        populate(5, paths["summary"], summary=True)
        populate(5, paths["sliced"], edges=(3, 6))
    extend(6, paths["extended"])
    return paths | {"four": four}
