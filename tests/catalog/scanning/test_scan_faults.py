"""A scan that is stopped, damaged or given the wrong folder."""

import errno
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pyarrow.parquet as pq
import pytest

from mec.catalog import InputError, MecError, open_catalog, scan
from mec.catalog.scanning import folder, parts, planning, run

from support import IS_UNIX, running, wait_until

SMALL_PARTS = (
    "from mec.catalog import cli; from mec.catalog.scanning import planning\n"
    "planning._SECONDS_PER_SHARD = 0.004; cli.main()"
)


@pytest.fixture(autouse=True)
def small_parts(monkeypatch):
    monkeypatch.setattr(planning, "_SECONDS_PER_SHARD", 0.002)


def codes(path):
    return sorted(pq.read_table(path, columns=["code"])["code"].to_pylist())


def files(path):
    return {file.relative_to(path): file.read_bytes() for file in path.rglob("*") if file.is_file()}


def stopped(monkeypatch, **options):
    """Leave a scan of level 8 unfinished, by a disk that is full from its fourth part on."""
    real_sync, written = os.fsync, []

    def fsync(descriptor):
        written.append(descriptor)
        if len(written) > 4:
            raise OSError(errno.ENOSPC, "No space left on device")
        real_sync(descriptor)

    with monkeypatch.context() as patch, pytest.raises(MecError, match=r"(?s)No space.*to resume"):
        patch.setattr(os, "fsync", fsync)
        scan(8, "eight", workers=1, **options)
    work = Path("eight.unfinished")
    assert len(list(work.glob("*.parquet"))) == 3 and not Path("eight").exists()
    return work


@pytest.mark.skipif(not IS_UNIX, reason="needs Unix signals")
def test_after_ctrl_c_and_a_kill_the_same_command_finishes(tmp_path):
    command = (sys.executable, "-c", SMALL_PARTS, "scan", 9, "--output", "nine", "--workers", 1)

    def done():
        return len(list(tmp_path.glob("nine.unfinished/*.parquet")))

    for stop, status in ((signal.SIGINT, 130), (signal.SIGKILL, -9)):
        before = done()
        with running(*command, stderr=subprocess.PIPE) as process:
            wait_until(lambda: done() > before + 2)  # noqa: B023
            process.send_signal(signal.SIGSTOP)
            with pytest.raises(MecError, match="Another scan is writing"):
                scan(9, "nine")
            process.send_signal(stop)
            process.send_signal(signal.SIGCONT)
            said = process.communicate(timeout=60)[1]
        assert process.returncode == status and ("same command to resume" in said) == (status > 0)
    for path in ("nine", "nine.unfinished"):
        with pytest.raises(InputError, match="unfinished"):
            open_catalog(attach={"nine": path}).sql("FROM nine")
    found = codes(scan(9, "nine"))
    assert len(found) == len(set(found)) == 274_668
    assert [entry.name for entry in tmp_path.iterdir()] == ["nine"]
    assert not [entry for entry in (tmp_path / "nine").iterdir() if entry.name.startswith(".")]


def test_a_resumed_scan_keeps_its_cuts_and_its_good_parts(monkeypatch, capsys):
    whole = files(scan(8, "whole"))
    good, damaged, *_ = sorted(stopped(monkeypatch).glob("*.parquet"))
    damaged.write_bytes(damaged.read_bytes()[:-100])
    written_at = good.stat().st_mtime_ns
    monkeypatch.setattr(planning, "_SECONDS_PER_SHARD", 1)
    assert files(scan(8, "eight", progress=True)) == whole
    assert Path("eight", good.name).stat().st_mtime_ns == written_at
    assert "Resuming" in capsys.readouterr().err
    scan(8.0, "eight", edges=(0, 28), progress=True)
    assert "Nothing to compute" in capsys.readouterr().err


def test_a_rename_that_fails_loses_no_work(monkeypatch):
    def rename(*_):
        raise PermissionError(errno.EACCES, "A part is open")

    with monkeypatch.context() as patch, pytest.raises(MecError, match="run this again"):
        patch.setattr(Path, "rename", rename)
        scan(8, "eight", where="classes = 3978")
    monkeypatch.delattr(run, "write_part")
    assert len(codes(scan(8, "eight", where="classes = 3978"))) == 1


def test_another_scan_on_the_same_folder_changes_nothing(monkeypatch, tmp_path):
    stopped(monkeypatch)
    for _ in ("unfinished", "finished"):
        before = files(tmp_path)
        for options in ({"n": 7}, {"edges": 5}, {"where": "true"}, {"histograms": True}):
            with pytest.raises(InputError, match=r"holds another scan.*: mec scan 8\n"):
                scan(**{"n": 8, "output": "eight", **options})
        assert files(tmp_path) == before
        scan(8, "eight")


def test_another_version_does_not_resume(monkeypatch):
    stopped(monkeypatch)
    monkeypatch.setattr(folder, "release", lambda: "9.9.9")
    with pytest.raises(MecError, match=r"this is 9\.9\.9"):
        scan(8, "eight")


@pytest.mark.parametrize(
    ("existing", "output", "cause"),
    [
        ("out/notes.txt", "out", "holds other files"),
        ("out.unfinished/notes.txt", "out", "holds other files"),
        ("out", "out", "is a file"),
        ("notes.txt", ".", "renaming"),
        ("notes.txt", "absent/out", "no folder"),
        ("notes.txt", "out.unfinished", "work under way"),
    ],
)
def test_an_unfit_folder_is_left_alone(tmp_path, existing, output, cause):
    Path(existing).parent.mkdir(exist_ok=True)
    Path(existing).write_text("mine")
    with pytest.raises(MecError, match=cause):
        scan(4, output)
    assert files(tmp_path) == {Path(existing): b"mine"}


def test_an_empty_folder_will_do_unless_it_is_a_mount_point(monkeypatch):
    Path("it's [empty] é").mkdir()
    with monkeypatch.context() as patch, pytest.raises(InputError, match="renaming"):
        patch.setattr(os.path, "ismount", lambda _: True)
        scan(4, "it's [empty] é")
    assert len(codes(scan(4, "it's [empty] é"))) == 11


def test_a_small_disk_is_refused_at_once_unless_there_is_a_filter(tmp_path, monkeypatch):
    usage = shutil.disk_usage(tmp_path)._replace(free=10**4)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    monkeypatch.setattr(planning, "_SECONDS_PER_SHARD", 1)
    with pytest.raises(MecError, match=r"needs about 1\d\.\d\d GB.*--where"):
        scan(11, "eleven")
    assert not list(tmp_path.iterdir())
    assert len(codes(scan(8, "eight", where="classes = 3978"))) == 1


def test_a_condition_that_fails_on_the_first_rows_leaves_nothing(tmp_path):
    with pytest.raises(InputError, match="--where failed"):
        scan(5, "five", where="graph6::INTEGER > 0")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("column", ["classes", "dags", "automorphisms", "by_immoralities"])
def test_one_wrong_digit_fails_the_scan_even_if_its_row_is_filtered_out(monkeypatch, column):
    real_records = parts.sorted_records

    def sorted_records(shard):
        records = real_records(shard)
        getattr(records.graphs if column == "automorphisms" else records, column)[3] += 1
        return records

    monkeypatch.setattr(parts, "sorted_records", sorted_records)
    with pytest.raises(MecError, match=r"the formulas give|do not fit"):
        scan(5, "five", where="false", immoralities=column == "by_immoralities")
    assert not Path("five").exists()


def test_pyarrow_can_find_a_damaged_bit():
    [part] = scan(5, "five").glob("*.parquet")
    chunk = pq.read_metadata(part).row_group(0).column(1)
    damaged = bytearray(part.read_bytes())
    damaged[chunk.data_page_offset + chunk.total_compressed_size - 1] ^= 1
    part.write_bytes(damaged)
    with pytest.raises(OSError, match="checksum"):
        pq.read_table(part, page_checksum_verification=True)
