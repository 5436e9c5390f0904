"""Helpers that the tests share."""

import io
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, nullcontext, redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path

import duckdb
import networkx as nx
import pytest
from hypothesis import strategies as st

from mec.catalog import cli
from mec.sql import VIEWS

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "tests" / "samples"
IS_LINUX, IS_UNIX = sys.platform == "linux", os.name == "posix"
MEC = str(Path(sys.executable).with_name("mec" if IS_UNIX else "mec.exe"))
# Root ignores file permissions unless it gives up the right to.
_IS_ROOT = IS_UNIX and os.geteuid() == 0
OBEYING_PERMISSIONS = ["setpriv", "--bounding-set=-dac_override"] if _IS_ROOT else []


def mec(*arguments, program=MEC, prefix=(), status=0, **options):
    """Run the real command. No test ever accepts a traceback."""
    options.setdefault("input", "")
    if prefix:
        tool(prefix[0])
    if "preexec_fn" in options and not IS_LINUX:
        pytest.skip("needs Linux's limits on a process")
    command = [*prefix, program, *map(str, arguments)]
    run = subprocess.run(command, capture_output=True, text=True, timeout=280, **options)
    assert "Traceback" not in run.stderr, run.stderr
    assert run.returncode == status, run.stderr
    return run


def mec_here(*arguments, status=0):
    """Like `mec`, but in this process, which saves seconds. It has no stdin and no signals."""
    words = list(map(str, arguments))
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    with pytest.MonkeyPatch.context() as patch, redirect_stdout(out), redirect_stderr(err):
        patch.setattr(cli, "typed_arguments", lambda: words)
        patch.setattr(cli.interrupts, "watching", nullcontext)
        with pytest.raises(SystemExit) as ending:
            cli.main()
    printed, said = (stream.buffer.getvalue().decode() for stream in (out, err))
    assert ending.value.code == status, said
    return subprocess.CompletedProcess(words, status, printed, said)


def mec_json(*arguments, **options):
    return json.loads(mec(*arguments, "--format", "json", **options).stdout)


def rows(path, sql):
    """Through a plain DuckDB client."""
    with duckdb.connect(path, read_only=True) as connection:
        result = connection.execute(sql)
        columns = [column[0] for column in result.description]
        return [dict(zip(columns, row, strict=True)) for row in result.fetchall()]


def column(path, sql):
    return [next(iter(row.values())) for row in rows(path, sql)]


def change(path, sql):
    with duckdb.connect(path) as connection:
        connection.execute(sql)


def contents(path):
    """A digest of all the exact results in a catalog, whatever the order of its rows."""
    views = ["skeletons", "coverage", "edge_coverage", "record_holders", "maxima"]
    assert set(views) <= set(VIEWS)
    sources = [*views, "(SELECT * EXCLUDE (share) FROM by_edges_size)"]
    queries = (f"SELECT count(*), sum(hash(t)) FROM {source} AS t" for source in sources)
    with duckdb.connect(path, read_only=True) as connection:
        return [connection.execute(query).fetchall() for query in queries]


def tool(name):
    """The path of an outside program. Without it a test fails on Linux, and elsewhere skips."""
    found = shutil.which(name) or shutil.which(name.removeprefix("nauty-"))
    if not IS_LINUX and (not found or (name == "bash" and not IS_UNIX)):
        pytest.skip(f"needs {name}", allow_module_level=True)
    assert found, f"{name} is not installed. ./run-tests says how to get it."
    return found


def nauty(name, *arguments, text=None):
    command = [tool(f"nauty-{name}"), "-q", *map(str, arguments)]
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


def graph6(graph):
    return nx.to_graph6_bytes(graph, header=False).decode().strip()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.01)


@contextmanager
def running(*command, **options):
    options = {"stdin": subprocess.DEVNULL, "text": True, **options}
    if IS_UNIX:  # A job that a shell put in the background would pass on its deafness to Ctrl-C.
        options["preexec_fn"] = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(list(map(str, command)), **options) as process:
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def held_open(path, read_only):
    """Another process has the file."""
    script = f"import duckdb, sys; c = duckdb.connect(sys.argv[1], {read_only}); print(); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with running(sys.executable, "-u", "-c", script, path, **pipes) as process:
        assert process.stdout.readline()
        yield process


@contextmanager
def serving(path, program=MEC, flags=(), **options):
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def is_up():
        assert server.poll() is None
        try:
            return opener.open(f"{url}/_stcore/health", timeout=5).status == 200
        except OSError:
            return False

    command = (program, "app", "--db", path, "--port", port, "--no-browser", *flags)
    with running(*command, **options) as server:
        wait_until(is_up)
        yield url, server


@st.composite
def graphs(draw, max_vertices=8, min_vertices=1):
    n = draw(st.integers(min_vertices, max_vertices))
    graph = nx.empty_graph(n)
    graph.add_edges_from(pair for pair in nx.complete_graph(n).edges if draw(st.booleans()))
    return graph
