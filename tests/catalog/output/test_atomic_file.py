"""Drafts go when their writer is stopped or dead, and never while it lives."""

import os
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from mec.catalog.output.atomic_file import replacing
from mec.catalog.store import drafts

from support import running, wait_until

WRITER = """
from mec.catalog.output.atomic_file import replacing
with replacing("out.csv") as draft:
    draft.write_text("theirs")
    print(draft.name, flush=True)
    input()
"""


def write(name):
    with replacing(name) as draft:
        draft.write_text("ours")


def files():
    return {file.name for file in Path().iterdir()}


def test_a_draft_stays_while_its_writer_lives_and_goes_after_its_death(monkeypatch):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with running(sys.executable, "-c", WRITER, **pipes) as writer:
        draft = writer.stdout.readline().strip()
        assert draft.startswith(".mec-") and draft.endswith(".part")
        write("out.csv")
        assert files() == {"out.csv", draft}

        process = psutil.Process(writer.pid)
        process.kill()  # On Unix it lingers as a zombie, since nothing has waited for it.
        wait_until(lambda: not process.is_running() or process.status() == psutil.STATUS_ZOMBIE)
        with monkeypatch.context() as patch:  # Its id means nothing on another machine.
            patch.setattr(drafts, "machine_name", lambda: "another")
            write("out.csv")
        assert files() == {"out.csv", draft}
        write("out.csv")
        assert files() == {"out.csv"}

    Path(draft).touch()
    write("out.csv")
    assert files() == {"out.csv"}


def test_one_process_can_write_a_target_twice_at_once():
    with replacing("out.csv") as first:
        first.write_text("first")
        write("out.csv")
    assert Path("out.csv").read_text() == "first" and files() == {"out.csv"}


@pytest.mark.parametrize(("others", "listings"), [(0, 3), (1001, 1)])
def test_a_crowded_folder_is_listed_only_once(monkeypatch, others, listings):
    listed = []
    monkeypatch.setattr("mec.catalog.store.descriptors.open_descriptors", list)
    monkeypatch.setattr(os, "listdir", lambda folder: listed.append(folder) or ["part"] * others)
    for name in "abc":
        write(name)
    assert len(listed) == listings
