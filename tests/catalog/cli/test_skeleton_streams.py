"""`mec skeleton` on many graphs: the workers, and the Parquet file."""

import multiprocessing
import os
import signal
import subprocess
import time
from decimal import Decimal
from itertools import count, islice
from math import comb, factorial
from pathlib import Path

import duckdb
import networkx as nx
import psutil
import pyarrow.parquet as pq
import pytest
from typer.testing import CliRunner

from mec.catalog import InputError, MecError, analyse
from mec.catalog.cli import app, record_stream
from mec.catalog.cli import parallel_map as pool
from mec.catalog.output import record_file

from support import MEC, graph6, nauty, running, wait_until

# The workers of these tests only compute, and take no lock that another thread could hold.
pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")


def skeleton(text, *options):
    Path("graphs.g6").write_text(text)
    return CliRunner().invoke(app, ["skeleton", "graphs.g6", *options])


def mapped(function, items, is_ready=lambda: True):
    return pool.parallel_map(function, iter(items), 3, is_ready)


def test_results_keep_their_order_when_later_ones_finish_first():
    def slow_at_first(item):
        time.sleep(0.05 * (item in (0, 40)))
        return item, os.getpid()

    items, workers = zip(*mapped(slow_at_first, range(2000)), strict=True)
    assert items == tuple(range(2000)) and len(set(workers) - {os.getpid()}) == 3


def test_an_endless_stream_is_read_only_a_little_ahead_and_the_workers_end():
    source, before = count(), set(multiprocessing.active_children())
    results = mapped(abs, source)
    assert list(islice(results, 500)) == list(range(500)) and next(source) < 10_000
    results.close()
    assert set(multiprocessing.active_children()) <= before


def test_a_source_that_pauses_holds_no_result_back():
    seen = []

    def source():
        for item in range(20):
            assert len(seen) == item
            yield item

    for result in mapped(abs, source(), is_ready=lambda: False):
        seen.append(result)
    assert seen == list(range(20))


def test_a_killed_worker_is_reported():
    with pytest.raises(MecError, match="--workers 1"):
        list(mapped(lambda item: item == 5 and os.kill(os.getpid(), signal.SIGKILL), range(99)))


@pytest.mark.parametrize("last", ["", "not graph6!\n", graph6(nx.grid_2d_graph(9, 9)) + "\n"])
def test_workers_give_the_rows_and_the_error_of_one_process(monkeypatch, last):
    monkeypatch.setattr(record_stream, "_SECONDS_BEFORE_WORKERS", 0)
    text = nauty("geng", 5) + last + nauty("geng", 4)
    one, two = (skeleton(text, "--format", "csv", "--workers", n) for n in "12")
    assert one.stdout == two.stdout and len(two.stdout.splitlines()) == (35 if last else 46)
    assert str(one.exception) == str(two.exception)
    assert not last or (isinstance(two.exception, InputError) and "Line 35" in str(two.exception))


def test_one_graph_starts_no_worker(monkeypatch):
    monkeypatch.setattr(record_stream, "_SECONDS_BEFORE_WORKERS", 0)
    monkeypatch.setattr(pool, "parallel_map", None)
    assert skeleton("Bw\n", "--workers", "2").exit_code == 0
    assert skeleton("Bw\nBw\n", "--workers", "2").exit_code == 1


@pytest.mark.parametrize("sign", [signal.SIGINT, signal.SIGTERM])
def test_a_stop_ends_the_workers_and_leaves_no_file(sign):
    Path("many.g6").write_text((graph6(nx.cycle_graph(40)) + "\n") * 5000)
    command = [MEC, "skeleton", "many.g6", "--workers", 2, "--output", "out.parquet"]
    with running(*command, stderr=subprocess.PIPE, start_new_session=True) as process:
        wait_until(lambda: len(psutil.Process(process.pid).children()) == 2)
        # Ctrl-C reaches the whole group, and `kill` the parent alone.
        (os.killpg if sign == signal.SIGINT else os.kill)(process.pid, sign)
        said = process.communicate(timeout=60)[1]  # It ends when no worker holds the pipe.
    assert sign == signal.SIGTERM or (process.returncode == 130 and "Stopped." in said)
    assert "Traceback" not in said
    assert not [*Path().glob("*.parquet"), *Path().glob(".mec-*")]


def test_the_file_has_the_rows_and_types_of_the_catalog(seven):
    assert skeleton(nauty("geng", 6), "--output", "six.parquet").exit_code == 0
    with duckdb.connect(seven, read_only=True) as connection:
        own, stored = (
            connection.sql(f"FROM {source} WHERE n = 6 ORDER BY code")
            for source in ("'six.parquet'", "skeletons")
        )
        assert (own.columns, own.types) == (stored.columns, stored.types)
        assert own.fetchall() == stored.fetchall() and len(own) == 156
    assert pq.read_schema("six.parquet").metadata[b"mec_query"] == b"mec skeleton"


@pytest.mark.parametrize(
    ("graph", "labelings", "class_size"),
    [
        (nx.complete_graph(13), "BIGINT", "BIGINT"),
        (nx.path_graph(25), "DECIMAL(38,0)", "INTEGER"),
        (nx.disjoint_union_all([nx.path_graph(2)] * 70), "VARCHAR", "DECIMAL(38,0)"),
        (nx.disjoint_union_all([nx.path_graph(2)] * 130), "VARCHAR", "VARCHAR"),
    ],
)
def test_a_late_large_number_widens_its_column(monkeypatch, graph, labelings, class_size):
    monkeypatch.setattr(record_file, "_VALUES_PER_BATCH", 1)
    graphs = [nx.path_graph(3), graph, nx.cycle_graph(4)]
    text = "".join(graph6(each) + "\n" for each in graphs)
    said = skeleton(text, "--immoralities", "--output", "f.parquet").stderr
    assert "wider types" in said and ("AS VARINT" in said) == (labelings == "VARCHAR")
    types = duckdb.sql("SELECT typeof(labelings), typeof(histogram[1].class_size) FROM 'f.parquet'")
    assert types.fetchall()[0] == (labelings, class_size)
    rows = duckdb.sql("SELECT labelings, dags, by_immoralities FROM 'f.parquet'").fetchall()
    for each, (labelled, dags, terms) in zip(graphs, rows, strict=True):
        record = analyse(each, immoralities=True)
        assert (int(labelled), int(dags)) == (record.labelings, record.dags)
        assert record.by_immoralities == {
            (term["immoralities"], int(term["class_size"])): int(term["classes"]) for term in terms
        }


@pytest.mark.parametrize(("n", "type_"), [(4, "BIGINT"), (120, "DECIMAL(38,0)"), (240, "VARCHAR")])
def test_the_counts_by_immoralities_keep_every_digit_in_a_file(n, type_):
    skeleton(graph6(nx.path_graph(n)), "--immoralities", "--budget", "0", "--output", "f.parquet")
    found = duckdb.sql("SELECT immorality_counts FROM 'f.parquet'")
    assert found.types == [f"{type_}[]"]
    assert list(map(int, found.fetchall()[0][0])) == [comb(n - 1 - j, j) for j in range(n // 2)]


def test_a_null_histogram_and_a_number_of_over_4300_digits():
    text = nx.to_sparse6_bytes(nx.empty_graph(1700), header=False).decode()
    skeleton(text, "--budget", "0", "--output", "f.parquet")
    found = duckdb.sql("SELECT automorphisms, code, histogram FROM 'f.parquet'").fetchall()
    assert found == [(str(Decimal(factorial(1700))), None, None)]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Bw\nBw\nBw\nbad line\n", ["--output", "old.parquet"], "Line 4"),
        ("Bw\n", ["--output", "old.parquet", "--format", "csv"], "no --format"),
        ("Bw\n", ["--output", "new.csv"], "end in .parquet"),
        ("Bw\n", ["--output", "missing/new.parquet"], "folder exists"),
        ("Bw\n", ["--workers", "0"], "--workers must be"),
    ],
)
def test_a_failure_changes_no_file(text, options, message):
    Path("old.parquet").write_text("as before")
    assert message in str(skeleton(text, *options).exception)
    assert Path("old.parquet").read_text() == "as before"
    assert {path.name for path in Path().iterdir()} == {"graphs.g6", "old.parquet"}
