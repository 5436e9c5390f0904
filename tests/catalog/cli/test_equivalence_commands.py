"""`mec class` and `mec equivalent`."""

import json
import re
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from typer.testing import CliRunner

from mec.catalog import InputError, MecError, class_of
from mec.catalog.cli import app
from mec.catalog.graph_tools import class_api
from mec.catalog.graph_tools.writers import GRAPH_FORMATS

from support import MEC, SAMPLES, graph6, mec, mec_here, running

DIAMOND, REVERSED = "a->b, a->c, b->d, c->d", "b->a, c->a, d->b, d->c"
KEEP = "--keep-arrows"


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


@pytest.mark.parametrize("format_", ["json", "csv"])
def test_a_class_is_one_row_of_the_classes(format_):
    own, every = (run(name, DIAMOND, "--format", format_).stdout for name in ("class", "classes"))
    if format_ == "json":
        [row] = json.loads(own)
        assert row in json.loads(every) and row["size"] == 3
    else:
        assert len(own.splitlines()) == 2 and set(own.splitlines()) < set(every.splitlines())


def test_the_summary_of_asia():
    said = run("class", SAMPLES / "asia-bnlearn.txt").stderr
    assert "6 DAGs" in said and "classes on its skeleton" in said
    assert "not compelled: asia -> tub, smoke -> lung, smoke -> bronc." in said
    assert "dropped" not in said


def test_a_member_in_json_is_read_back_with_its_lone_vertices():
    saved = run("class", "a->b, c->b, d", "--members", "--format", "json").stdout
    assert class_of(saved) == class_of("a->b, c->b, d")


def test_members_in_each_form():
    expected = list(class_of(DIAMOND).members())
    rows = json.loads(run("class", DIAMOND, "--members", "--format", "json").stdout)
    assert [tuple(map(tuple, row["directed"])) for row in rows] == [d.directed for d in expected]
    lines = run("class", DIAMOND, "--members", "--format", "text").stdout.splitlines()
    assert lines == [row["dag"] for row in rows] == list(map(str, expected))
    cut = run("class", DIAMOND, "--members", "--limit", 2, "--format", "dot")
    assert cut.stdout.count("digraph") == 2 and "Listing the first 2." in cut.stderr
    with pytest.raises(InputError, match="Add --members"):
        run("class", DIAMOND, "--limit", 2)


@pytest.mark.parametrize("format_", [name for name in GRAPH_FORMATS if name != "bnlearn"])
def test_what_is_written_is_read_back(format_):
    Path("class.txt").write_text(run("class", DIAMOND + ", z", "--format", format_).stdout)
    same = run("equivalent", "class.txt", DIAMOND + ", z")
    assert (same.exit_code, same.stdout) == (0, "")


def test_members_stream_until_the_reader_stops():
    command = [MEC, "class", graph6(nx.complete_graph(40)), "--members"]
    with running(*command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert [process.stdout.readline() for _ in range(3)][-1].count("->") == 780
        process.stdout.close()
        assert process.wait() == 0


def test_a_class_does_not_wait_for_the_compiler():
    script = (
        "import sys; from mec.catalog.cli import app; "
        f"app(['class', {DIAMOND!r}], standalone_mode=False); assert 'numba' not in sys.modules"
    )
    mec("-c", script, program=sys.executable)


def test_differences_are_listed():
    different = run("equivalent", DIAMOND, REVERSED + ", d->e", "--format", "csv")
    assert different.exit_code == 1
    assert different.stdout.splitlines() == [
        "only_in,kind,difference",
        "first,immorality,b -> d <- c",
        "second,vertex,e",
        "second,edge,d -- e",
        "second,immorality,b -> a <- c",
    ]
    assert json.loads(run("equivalent", "a->b", "b->a", "--format", "json").stdout) == []


@pytest.mark.parametrize(
    ("first", "second", "message"),
    [("missing.csv", "a->b", "first graph"), ("a->b", "a<->b", "second"), ("-", "-", "stdin")],
)
def test_bad_graphs_are_trouble(first, second, message):
    assert message in mec_here("equivalent", first, second, status=2).stderr


@pytest.mark.parametrize("failure", [MemoryError, MecError("No."), RecursionError])
def test_no_failure_passes_for_a_difference(monkeypatch, failure):
    def fail(*_):
        raise failure

    monkeypatch.setattr(class_api, "equivalent", fail)
    with pytest.raises(InputError):
        run("equivalent", "a->b", "a->b")


def test_a_full_disk_is_trouble():
    with Path("/dev/full").open("w") as full:
        failed = subprocess.run([MEC, "equivalent", DIAMOND, REVERSED], stdout=full, stderr=full)
    assert failed.returncode == 2


def test_kept_arrows_give_the_same_row_and_say_what_they_bought():
    whole, kept = (run("class", "a <- b -- c", "--format", "csv", *more) for more in ([], [KEEP]))
    assert kept.stdout.splitlines() == [whole.stdout.splitlines()[0], '"b -> a, b -- c",,2']
    assert "2 of the class's 3 DAGs" in kept.stderr and KEEP in whole.stderr
    assert (
        len(run("class", "a <- b -- c", KEEP, "--members", "--format", "text").stdout.split("\n"))
        == 3
    )


def test_random_members_are_rows_of_the_members_and_their_seed_is_printed():
    drawn = run("class", DIAMOND, "--random", 40, "--format", "csv")
    seed = re.search(r"--seed (\d+)", drawn.stderr)[1]
    again = run("class", DIAMOND, "--random", 40, "--format", "csv", "--seed", seed)
    assert again.stdout == drawn.stdout and "--seed" not in again.stderr
    listed = run("class", DIAMOND, "--members", "--format", "csv").stdout.splitlines()
    assert len(drawn.stdout.splitlines()) == 41 and set(drawn.stdout.splitlines()) <= set(listed)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--seed", 1], "Add --random"),
        (["--random", 2, "--limit", 1], "Leave out --limit"),
        (["--random", 2, "--seed", -1], "0 or more"),
    ],
)
def test_options_that_do_not_fit_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        run("class", DIAMOND, *options)


@pytest.mark.parametrize("format_", GRAPH_FORMATS)
def test_every_command_that_prints_graphs_takes_every_format(format_):
    only = class_of("a -> b <- c")
    for command in (
        ["class"],
        ["class", "--members"],
        ["class", "--random", 1],
        ["classes", "--size", 1],
    ):
        printed = run(*command, "a -> b <- c", "--format", format_).stdout
        assert class_of(printed) == only and printed == only.to_format(format_) + "\n"


def test_the_distance_is_said_beside_the_verdict():
    assert "essential graphs: 2." in run("equivalent", "a->b, b->c", "a->b, c->b").stderr
