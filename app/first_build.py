"""Building a small catalog for a visitor who has none. The build outlasts a reload of the page."""

import subprocess
import sys
import time
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path

import streamlit as st

from mec.app import data
from mec.app.display.text import plain
from mec.app.jobs import waiting
from mec.catalog.errors import MecError

_SMALL_LEVEL = 8
_builder = ThreadPoolExecutor(1)
_builds: dict[Path, tuple[float, Future[subprocess.CompletedProcess[str]]]] = {}  # With its start.


def _start(path: Path) -> None:
    # In one process, DuckDB would not let a writer and the pages' readers share the file.
    command = [sys.executable, "-P", "-m", "mec.catalog.cli", "populate", str(_SMALL_LEVEL)]
    build = _builder.submit(
        subprocess.run, [*command, f"--db={path}"], capture_output=True, text=True
    )
    _builds[path] = time.monotonic(), build


def offer() -> None:
    """Say that there is no catalog, and show the button that builds a small one."""
    catalog = data.catalog()
    st.info(plain(f"There is no catalog at {catalog.path} yet."))
    st.write(
        f"One for up to {_SMALL_LEVEL} vertices takes seconds to build, or half a minute the very "
        "first time. For the whole of the paper, run this in a terminal:"
    )
    st.code(catalog.command("populate", 10), "bash", wrap_lines=True)
    st.button("Build a small catalog", type="primary", on_click=_start, args=[catalog.path])


def wait_for_it() -> None:
    """If a build is under way, show its progress, and run the page again when it has ended."""
    path = data.catalog().path
    if not (under_way := _builds.get(path)):
        return
    start, build = under_way
    with waiting("Building a small catalog") as tick:
        while wait([build], timeout=0.2).not_done:
            tick(time.monotonic() - start)
    _builds.pop(path, None)
    if (run := build.result()).returncode:
        raise MecError(run.stderr.strip().rpartition("\n")[2] or "The build was stopped.")
    st.rerun()
