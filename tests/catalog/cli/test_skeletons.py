import csv
import io
import json
import re
import signal
import subprocess
from decimal import Decimal
from math import comb, factorial
from pathlib import Path

import networkx as nx
import pytest
from sparse_graphs import fibonacci, k_tree
from typer.testing import CliRunner

from mec.catalog import analyse
from mec.catalog.cli import app, late_progress
from mec.catalog.running import progress_bar
from mec.enumerator.single import limits

from support import MEC, graph6, running

FORMATS = ["table", "csv", "json", "markdown", "latex"]


def skeleton(*graphs, options=()):
    Path("graphs.g6").write_text("".join(graph6(graph) + "\n" for graph in graphs))
    run = CliRunner().invoke(app, ["skeleton", "graphs.g6", *options], catch_exceptions=False)
    assert run.exit_code == 0
    return run


@pytest.mark.parametrize("format_", FORMATS)
def test_a_null_histogram_among_others(monkeypatch, format_):
    monkeypatch.setattr(limits, "SHORT_TRY_STEPS", 0)
    graphs = nx.path_graph(3), nx.path_graph(130), nx.path_graph(4)
    run = skeleton(*graphs, options=["--immoralities", "--format", format_])
    assert str(fibonacci(130)) in run.stdout and "None" not in run.stdout
    assert "Note: Line 2: The histogram is null" in run.stderr
    if format_ in ("json", "csv"):
        rows = (
            json.loads(run.stdout) if format_ == "json" else csv.DictReader(io.StringIO(run.stdout))
        )
        found = [(bool(row["histogram"]), bool(row["by_immoralities"])) for row in rows]
        assert found == [(True, True), (False, False), (True, True)]
        assert "[1, 2]" in run.stdout and f"[1, 128, {comb(127, 2)}, " in run.stdout


def test_the_counts_by_immoralities_in_one_record(monkeypatch):
    options = ["--immoralities", "--budget", "0"]
    words = skeleton(nx.cycle_graph(4), options=options).stdout.split()
    assert "immorality_counts" in words and words[-4:] == ["1", "4", "2", "2"]
    monkeypatch.setattr(limits, "HISTOGRAM_STEPS", 100)
    run = skeleton(nx.path_graph(30), options=options)
    assert run.stdout.endswith("immorality_counts null\n")
    assert "immorality_counts is null too" in run.stderr and "--budget 10" in run.stderr


def test_a_null_histogram_in_one_record():
    run = skeleton(nx.path_graph(30), options=["--budget", "0"])
    assert re.search(r"^classes +832040\ndags +\d+\nhistogram +null$", run.stdout, re.MULTILINE)
    assert "budget is 0" in run.stderr


@pytest.mark.parametrize("format_", FORMATS)
def test_numbers_of_over_4300_digits_are_printed_whole(format_):
    Path("lone.s6").write_bytes(nx.to_sparse6_bytes(nx.empty_graph(1700), header=False))
    run = CliRunner().invoke(app, ["skeleton", "lone.s6", "--format", format_])
    assert str(Decimal(factorial(1700))) in run.stdout


def test_a_record_with_such_numbers_has_a_repr():
    assert f"automorphisms={Decimal(factorial(1700))}," in repr(analyse(nx.empty_graph(1700)))


def test_only_long_work_shows_progress(monkeypatch):
    monkeypatch.setattr(progress_bar, "_SECONDS_BETWEEN_LOG_LINES", -1)
    monkeypatch.setattr(late_progress, "_QUIET_SECONDS", 10**6)
    quiet = skeleton(nx.cycle_graph(30))
    monkeypatch.setattr(late_progress, "_QUIET_SECONDS", -1)
    shown = skeleton(nx.cycle_graph(30))
    assert "Counting classes: 100%" in shown.stderr and "%" not in quiet.stderr
    assert shown.stdout == quiet.stdout


def test_ctrl_c_stops_long_work():
    Path("hard.g6").write_text(graph6(k_tree(300, 6)))
    with running(MEC, "skeleton", "hard.g6", stderr=subprocess.PIPE) as process:
        said = ""
        while "Counting classes" not in said:
            said = process.stderr.readline()
            assert said
        process.send_signal(signal.SIGINT)
        said += process.communicate(timeout=60)[1]
    assert process.returncode == 130 and "Stopped." in said and "Traceback" not in said
