import csv
import io
import json
import shlex
import subprocess
import sys

import pytest
import typer

from mec.catalog.cli import app
from mec.sql import VIEWS

from support import MEC, SAMPLES, change, mec, mec_here, mec_json, nauty, rows, tool

COMMANDS = list(typer.main.get_command(app).commands)


def test_help_loads_no_heavy_library():
    script = "import sys, mec.catalog.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"duckdb", "numba", "numpy", "polars", "networkx", "streamlit"} & set(loaded)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_shows_an_example(command):
    assert f"Example: mec {command}" in mec_here(command, "--help").stdout


def test_status(seven, monkeypatch):
    monkeypatch.setenv("MEC_DB", str(seven))
    text = mec_here("status").stdout
    assert " MB, format 1" in text and "mec populate 7" in text and "mec-catalog" in text
    last = mec_json("status")[-1]
    assert (last["skeletons"], last["state"], last["file_bytes"]) == (
        1044,
        "complete",
        seven.stat().st_size,
    )


def test_show_lists_and_filters(seven):
    assert tuple(row["view"] for row in mec_json("show", "--db", seven)) == VIEWS
    found = mec_json(
        "show",
        "by_edges",
        "--n",
        4,
        "--edges",
        "2-5",
        "--where",
        "classes > 25",
        "--limit",
        2,
        "--db",
        seven,
    )
    assert [row["classes"] for row in found] == [27, 60]
    assert "not in this catalog" in mec_here("show", "totals", "--n", 9, "--db", seven).stderr


def test_sql_from_an_argument_a_file_and_stdin(seven, tmp_path):
    query = "SELECT classes FROM totals WHERE n = 5; -- five"
    (tmp_path / "query.sql").write_text(query, encoding="utf-16")
    for arguments, text in (([query], ""), (["--file", "query.sql"], ""), ([], query)):
        assert mec_json("sql", *arguments, "--db", seven, input=text) == [{"classes": 8782}]


@pytest.mark.parametrize("format_", ["table", "csv", "json", "markdown", "latex", "tex"])
def test_integers_are_exact_in_every_format(seven, format_):
    run = mec_here("show", "formula_totals", "--n", 13, "--db", seven, "--format", format_)
    assert run.stdout.replace(r"\,", "").count("4991058955493997577840793161279") == 2


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("populate 12", 2, "from 1 to 11"),
        ("populate 5 --edges five", 2, "such as 10-15"),
        ("show total", 2, "Did you mean totals?"),
        ("show 'totals; DROP TABLE stored_records'", 2, "no view named"),
        ("show totals --edges 3", 2, "no column edges"),
        ("show totals --where 'n >'", 2, "Correct the SQL"),
        ("show totals --where 'true); DROP VIEW totals; SELECT (1'", 2, "Give one query"),
        ("sql 'SELEC 1'", 2, "Correct the SQL"),
        ("sql 'DELETE FROM stored_records'", 2, "Only queries that read"),
        ("sql \"COPY totals TO 'out.csv'\"", 2, "Only queries that read"),
        ("sql \"FROM read_text('other.txt')\"", 2, "no other file"),
        ("sql --file missing.sql", 2, "Check the path"),
        ("status --db missing.duckdb", 1, "mec populate"),
        ("skeleton C!", 2, "Line 1"),
        ("skeleton my-graph.csv", 2, "Could not read my-graph.csv"),
        ("classes a-b --size 0", 2, "1 or more"),
        ("formula", 2, "Give either N"),
        ("plot 7 figure.svg", 2, "Use 1 to 6"),
        ("plot 2 figure.gif", 2, ".svg"),
        ("plot 4 figure.svg --n 8", 1, "not complete"),
        ("export totals", 2, "Give a view and a file"),
        ("export totals out.csv --sql 'FROM totals'", 2, "or a query and a file"),
        ("export out.csv --sql 'FROM totals' --n 3", 2, "Filter in the SQL"),
        ("export out.csv --sql 'DROP VIEW totals'", 2, "Only queries that read"),
        ("export out.g6 --sql 'FROM totals'", 2, "no column graph6"),
        ("export totals - --format csv", 2, "mec show"),
        ("export totals totals.xlsx", 2, "--format"),
        ("export totals missing/totals.csv", 1, "folder exists"),
        ("export totals scratch.duckdb --format csv", 2, "left alone"),
    ],
)
def test_bad_input_gets_a_message_and_changes_nothing(
    scratch, monkeypatch, arguments, status, message
):
    monkeypatch.setenv("MEC_DB", str(scratch))
    before = scratch.read_bytes()
    run = mec_here(*shlex.split(arguments), status=status)
    assert message in run.stderr and not run.stdout
    assert scratch.read_bytes() == before and list(scratch.parent.iterdir()) == [scratch]


@pytest.mark.parametrize("arguments", ["show class_sizes", "formula 150", "classes IheA@GUAo"])
def test_a_closed_pipe_ends_quietly(seven, monkeypatch, arguments):
    monkeypatch.setenv("MEC_DB", str(seven))
    line = f"set -o pipefail; {shlex.quote(MEC)} {arguments} | head -n 1"
    run = subprocess.run([tool("bash"), "-c", line], capture_output=True, text=True)
    assert (run.returncode, len(run.stdout.splitlines())) == (0, 1)
    assert "rror" not in run.stderr


def test_skeleton_streams_nautys_graphs_as_the_catalog_has_them(seven):
    printed = mec("skeleton", "-", "--format", "json", input=nauty("geng", 7)).stdout
    found = sorted(json.loads(printed), key=lambda row: row["code"])
    assert found == rows(seven, "FROM skeletons WHERE n = 7 ORDER BY code")


def test_skeleton_shows_one_graph_as_a_record():
    run = mec_here("skeleton", SAMPLES / "asia-bnlearn.txt", "--immoralities")
    words = [line.split() for line in run.stdout.splitlines()]
    assert ["classes", "71"] in words and ["dags", "240"] in words and "####" in run.stdout
    assert ["immoralities", "class_size", "classes"] in words


def test_classes_uses_the_names_given():
    [only] = mec_json("classes", "rain -> wet <- hose", "--size", 1)
    assert only["essential_graph"] == "rain -> wet, hose -> wet"
    assert (only["immoralities"], only["size"]) == ([["rain", "wet", "hose"]], 1)
    run = mec_here("classes", SAMPLES / "asia.gml", "--limit", 3, "--format", "csv")
    assert len(run.stdout.splitlines()) == 4 and "71 classes" in run.stderr


def test_users_text_stays_text(scratch):
    graph = '"=cmd()" -- "a|b_%"'
    [row] = csv.DictReader(io.StringIO(mec_here("classes", graph, "--format", "csv").stdout))
    assert row["essential_graph"] == "'=cmd() -- a|b_%"
    assert r"a\|b\_%" in mec_here("classes", graph, "--format", "markdown").stdout
    assert r"a\textbar{}b\_\%" in mec_here("classes", graph, "--format", "latex").stdout
    change(scratch, """CREATE TABLE "my ""notes" AS SELECT chr(27) || '[2J' AS note""")
    assert r"\x1b[2J" in mec_here("show", 'my "notes', "--db", scratch).stdout


@pytest.mark.parametrize(
    ("arguments", "start", "inside"),
    [
        ("1 figure.svg", b"<svg", b"Proven limit"),
        ("edges figure.svg --n 6 --log", b"<svg", b"Edges: 8; Share of all classes"),
        ("3 figure.png", b"\x89PNG", b"IEND"),
        ("4 figure.pdf", b"%PDF", b"%%EOF"),
    ],
)
def test_plot(seven, tmp_path, arguments, start, inside):
    mec_here("plot", *arguments.split(), "--db", seven)
    [figure] = tmp_path.iterdir()
    assert figure.read_bytes().startswith(start) and inside in figure.read_bytes()
