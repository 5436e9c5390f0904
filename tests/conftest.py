import gc
import os
import shutil
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings
from playwright.sync_api import sync_playwright

from marking import mark_layers, skip_what_this_system_lacks
from support import mec, tool
from visiting import no_console_errors

pytest_plugins = ["leftovers"]

# DuckDB would take 80% of the machine's memory in every process. It heeds a batch job's limit.
os.environ["SLURM_MEM_PER_NODE"] = "2000"  # In MB, which leaves it 1.5 GB.
# A server of the tests lives too briefly to need a full search for garbage after every page.
os.environ["STREAMLIT_RUNNER_POST_SCRIPT_GC"] = "false"

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

_BROWSER_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.hookimpl(tryfirst=True)  # Before -m chooses.
def pytest_collection_modifyitems(items):
    mark_layers(items)
    skip_what_this_system_lacks(items)
    # The installs are the longest tests. At the end they would leave the other workers idle.
    items.sort(key=lambda test: not test.get_closest_marker("install"))


def pytest_collection_finish():
    gc.freeze()  # Or each search for garbage would go through all the libraries and tests again.


@pytest.fixture(autouse=True)
def _away_from_real_catalogs(tmp_path, monkeypatch):
    monkeypatch.delenv("MEC_DB", raising=False)
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def built(tmp_path_factory, worker_id):
    """A function that runs commands on a new catalog, once for all of pytest's processes."""
    own = tmp_path_factory.getbasetemp()

    def build(name, *commands):
        path = (own if worker_id == "master" else own.parent) / f"{name}.duckdb"
        with FileLock(path.with_suffix(".lock")):
            if not path.exists():
                draft = tmp_path_factory.mktemp("draft") / "mec.duckdb"
                for command in commands:
                    mec(*command.split(), "--db", draft)
                draft.rename(path)
        return path

    return build


def _own_copy(factory, path):
    """A test that holds a catalog open must not lock out those of another process."""
    return shutil.copy(path, factory.mktemp("catalog") / "mec.duckdb")


@pytest.fixture(scope="session")
def seven(built, tmp_path_factory):
    return _own_copy(tmp_path_factory, built("seven", "populate 7"))


@pytest.fixture(scope="session")
def nine(built, tmp_path_factory):
    return _own_copy(tmp_path_factory, built("nine", "populate 9"))


@pytest.fixture(scope="session")
def mixed(built, tmp_path_factory):
    """Level 7 is a summary."""
    return _own_copy(tmp_path_factory, built("mixed", "populate 7 --summary"))


@pytest.fixture(scope="session")
def partial(built, tmp_path_factory):
    """Level 7 is a slice."""
    return _own_copy(tmp_path_factory, built("partial", "populate 7 --edges 5-9"))


@pytest.fixture(scope="session")
def ten(built):
    """What the README builds. All processes share it, so only read it."""
    given = os.environ.get("MEC_TEST_CATALOG")
    return Path(given) if given else built("ten", "populate 10", "extend 12")


@pytest.fixture
def scratch(seven, tmp_path):
    """A catalog that the test may change."""
    return shutil.copy(seven, tmp_path / "scratch.duckdb")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=tool("chromium"), args=_BROWSER_FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    tab = browser.new_page(viewport={"width": 1300, "height": 1300})
    tab.set_default_timeout(90_000)
    with no_console_errors(tab):
        yield tab
    tab.close()
