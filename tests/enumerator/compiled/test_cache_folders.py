import os
import time

import pytest

from mec.enumerator.compiled.cache_folders import version_folder
from mec.enumerator.compiled.sources import source_digest

OTHER, CODE = "0123456789abcdef", "fedcba9876543210/census/pieces._tally-93.py311.1.nbc"
LONG_AGO, LATELY = (time.time() - days * 24 * 3600 for days in (31, 29))


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))


def old_folder(folder, *files):
    for file in map(folder.joinpath, files):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.touch()
    for path in (*folder.rglob("*"), folder):
        os.utime(path, (LONG_AGO, LONG_AGO))
    return folder


def start():
    """What a new process does when it first needs a kernel."""
    return version_folder.__wrapped__("levels")


def test_old_versions_are_removed(tmp_path):
    old_folder(tmp_path / OTHER, CODE, f"{CODE}.tmp.00ff")
    old_folder(tmp_path / f"{OTHER}-checked", "levels_ab/orderly._walk-71.py311.nbi")
    start()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("path", "times"),
    [(".", (LONG_AGO, LATELY)), (CODE, (LATELY, LONG_AGO)), (CODE, (LONG_AGO, LATELY))],
    ids=["marked", "read", "written"],
)
def test_a_version_that_was_used_lately_stays(tmp_path, path, times):
    folder = old_folder(tmp_path / OTHER, CODE)
    os.utime(folder / path, times)
    start()
    assert (folder / CODE).exists()


def test_this_version_stays_and_what_it_uses_is_marked(tmp_path):
    used, idle = (old_folder(tmp_path / source_digest(each), CODE) for each in ("levels", "totals"))
    assert start() == used
    assert (used / CODE).exists() and (idle / CODE).exists()
    assert used.stat().st_mtime > LATELY > idle.stat().st_mtime


@pytest.mark.parametrize(
    ("name", "files"),
    [(f"umap_{OTHER}", [CODE]), (OTHER, [CODE, "thesis.tex"]), (OTHER, [])],
    ids=["another package", "other files", "no code"],
)
def test_what_is_not_ours_stays(tmp_path, name, files):
    (tmp_path / name).mkdir()
    old_folder(tmp_path / name, *files)
    before = set(tmp_path.rglob("*"))
    start()
    assert set(tmp_path.rglob("*")) == before
