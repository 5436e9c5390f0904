"""What the app offers when there is no catalog."""

import subprocess
import sys

import streamlit as st

from mec.app import data
from mec.app.display.text import plain

_SMALL_LEVEL = 8


def offer_to_build() -> None:
    path = data.catalog().path
    st.info(f"There is no catalog at {plain(str(path))} yet.")
    st.write(
        f"One for up to {_SMALL_LEVEL} vertices takes seconds to build, or half a minute the very "
        "first time. For the whole of the paper, run `mec populate 10` in a terminal."
    )
    if st.button("Build a small catalog", type="primary"):
        # In one process, DuckDB would not let a writer and the pages' readers share the file.
        command = [sys.executable, "-P", "-m", "mec.catalog.cli", "populate", str(_SMALL_LEVEL)]
        with st.spinner("Counting classes..."):
            run = subprocess.run([*command, f"--db={path}"], capture_output=True, text=True)
        if run.returncode == 0:
            st.rerun()
        st.error(plain(run.stderr.strip().rpartition("\n")[2] or "The build was stopped."))
