"""`mec random`."""

import csv
import json
import os
import re
import subprocess
import sys
from math import factorial

import numpy as np
import pytest
from typer.testing import CliRunner

from mec.catalog import InputError, class_of, random_classes, random_dags
from mec.catalog.cli import app
from mec.catalog.graph_tools.writers import GRAPH_FORMATS

from support import mec

COLUMNS = ["n", "edges", "size", "undirected_edges", "chain_components", "largest_component"]


def run(arguments):
    return CliRunner().invoke(app, ["random", *arguments.split()], catch_exceptions=False)


def test_the_rows_are_those_of_the_api():
    drawn = list(random_classes(12, (8, 14), count=5, seed=3))
    request = "12 --edges 8-14 --count 5 --seed 3 --format"
    header, *lines = csv.reader(run(f"{request} csv").stdout.splitlines())
    assert header == [*COLUMNS, "essential_graph"]
    assert lines == [[*(str(getattr(c, name)) for name in COLUMNS), str(c)] for c in drawn]
    for row, found in zip(json.loads(run(f"{request} json").stdout), drawn, strict=True):
        assert tuple(map(tuple, row["directed"])) == found.directed
        assert tuple(map(tuple, row["undirected"])) == found.undirected
        assert row["chain_components"] == len(row["chain_component_vertices"])
        assert tuple(map(tuple, row["chain_component_vertices"])) == found.chain_component_vertices
    for format_, frame in {"table": 2, "markdown": 2, "latex": 6}.items():
        assert len(run(f"{request} {format_}").stdout.splitlines()) == 5 + frame


@pytest.mark.parametrize("format_", GRAPH_FORMATS)
def test_a_graph_reads_back(format_):
    [dag], [found] = random_dags(9, 7, seed=1), random_classes(9, 7, seed=1)
    request = f"9 --edges 7 --seed 1 --format {format_}"
    assert class_of(run(f"{request} --dags").stdout) == class_of(dag)
    assert format_ == "bnlearn" or class_of(run(request).stdout) == found


def test_a_dags_row_has_every_digit_of_its_classs_size():
    [row] = json.loads(run("60 --edges 1770 --dags --format json").stdout)
    assert (row["size"], len(row["directed"])) == (factorial(60), 1770)


def test_the_seed_that_is_printed_repeats_the_run_on_one_core():
    first = run("30 --edges 40 --count 5")
    [seed] = re.findall(r"Seed: (\d+)", first.stderr)
    again = mec("random", 30, "--edges", 40, "--count", 5, "--seed", seed, prefix=["taskset", "1"])
    assert (again.stdout, again.stderr) == (first.stdout, "")


def test_a_summary_has_the_quantiles_of_the_rows():
    result = run("60 --edges 40 --count 50 --seed 2 --summary --format json")
    assert "estimates, from 50 independent draws" in result.stderr
    summary = {row.pop("quantity"): list(row.values()) for row in json.loads(result.stdout)}
    drawn = list(random_classes(60, 40, count=50, seed=2))
    for name in COLUMNS[1:]:
        values = [getattr(found, name) for found in drawn]
        expected = np.percentile(values, [0, 5, 25, 50, 75, 95, 100], method="inverted_cdf")
        assert summary[name] == [50, *expected]
    assert summary["directed_share"][1] == pytest.approx(min(len(c.directed) for c in drawn) / 40)
    assert "directed_share" not in run("1 --summary").stdout


def test_rows_stream_past_a_progress_bar_and_compile_nothing():
    """The bar is on a terminal, and the rows go to a reader that soon leaves."""
    script = (
        "import sys; sys.modules['numba'] = None\n"
        "from mec.catalog.cli import late_progress, main\n"
        "late_progress._QUIET_SECONDS = 0; main()"
    )
    screen, terminal = os.openpty()
    with subprocess.Popen(
        [sys.executable, "-c", script, "random", "8", "--count", str(10**9), "--format", "text"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env={**os.environ, "TERM": "xterm"},
    ) as process:
        assert class_of(process.stdout.readline().decode()).size
        process.stdout.close()
    os.close(terminal)
    shown = os.read(screen, 1 << 16).decode()
    os.close(screen)
    assert process.returncode == 0 and "Drawing" in shown and "->" not in shown
    assert "\x1b[?25h" in shown  # The cursor is back.


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("5 --summary --format dot", "no graph"),
        ("5 --summary --count 0", "needs draws"),
        ("5 --format bnlearn", "Add --dags"),
        ("5 --edges many", "such as 10-15"),
        ("12 --edges 66", "--dags"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(InputError, match=message):
        run(arguments)
