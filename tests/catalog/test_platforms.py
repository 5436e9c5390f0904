"""Faults of Windows and macOS, each with a stand-in for the platform."""

import errno
import os
import re
import subprocess
import sys
from operator import attrgetter
from pathlib import Path

import duckdb
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from mec.catalog import MecError, cli, platforms
from mec.catalog.cli import terminal
from mec.catalog.cli.parallel_map import parallel_map
from mec.catalog.errors import BusyCatalogError
from mec.catalog.output.atomic_file import replacing
from mec.catalog.platforms import can_be_typed, command_line
from mec.catalog.store.failures import open_failure

from support import ROOT, mec_here, tool

WORDS = st.lists(st.text("ab1 -,>|&^%$`\"'\\~*?[@é", max_size=8), min_size=1, max_size=4)


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(platforms, "SYSTEM", "win32")


@pytest.mark.parametrize(
    ("word", "typed"),
    [
        (7, "7"),
        ("--keep-arrows", "--keep-arrows"),
        (r"C:\data\ten.duckdb", r"C:\data\ten.duckdb"),
        (r"C:\my data\ten.duckdb", r'"C:\my data\ten.duckdb"'),
        ("a -> b", '"a -> b"'),
        ("1,2", '"1,2"'),
        ("@", '"@"'),
        ("[A][B|A]", '"[A][B|A]"'),
        ("FROM skeleton('Cr')", "\"FROM skeleton('Cr')\""),
        ("E`hG", '--% "E`hG"'),
        ("$x -> y", '--% "$x -> y"'),
        ('"a>b" -> c', '--% """a>b"" -> c"'),
        ("%PATH%", '--% "%"P"ATH%"'),
        ("C|\\", '--% "C|\\\\"'),
        ("", '--% ""'),
    ],
)
def test_a_word_is_quoted_for_cmd_and_powershell(windows, word, typed):
    assert command_line(["mec", word]) == f"mec {typed}"


def split_as_on_windows(line):
    """By the rules of Microsoft's C runtime."""
    words, is_quoted, place = [""], False, 0
    while place < len(line):
        piece = re.match(r'(\\*)"|.', line[place:])
        place += piece.end()
        if piece[1] is not None:
            words[-1] += piece[1][: len(piece[1]) // 2]
            if len(piece[1]) % 2:
                words[-1] += '"'
            elif is_quoted and line.startswith('"', place):
                words[-1] += '"'
                place += 1
            else:
                is_quoted = not is_quoted
        elif piece[0] == " " and not is_quoted:
            words.append("")
        else:
            words[-1] += piece[0]
    return words


@given(WORDS.filter(lambda words: "--%" not in words))
@example(['%a"%', "%a%b%", 'a\\"', "%a\\%"])
def test_any_words_survive_cmd(words):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(platforms, "SYSTEM", "win32")
        line = command_line(["mec", *words])
        patch.setattr(sys, "argv", split_as_on_windows(line))
        assert platforms.typed_arguments() == words
    assert not re.search(r"[>|&^]", "".join(line.split('"')[::2]))
    assert not re.search(r"%\w+%", line)


def test_words_survive_a_posix_shell(monkeypatch):
    monkeypatch.setattr(platforms, "SYSTEM", "darwin")
    words = ["a -> b", "it's", "$HOME", "E`hG", "~", "two\nlines", ""]
    line = command_line(["printf", "%s;", *words])
    assert subprocess.check_output([tool("bash"), "-c", line], text=True) == ";".join([*words, ""])
    assert all(map(can_be_typed, words))


def test_cmd_takes_no_line_break(windows):
    assert can_be_typed("FROM totals") and not can_be_typed("FROM\ntotals")


def test_typer_is_given_no_chance_to_expand_arguments(windows, monkeypatch):
    """It expands only the arguments that it takes from sys.argv itself."""
    given = []
    monkeypatch.setattr(cli, "app", lambda arguments, **_: given.extend(arguments))
    monkeypatch.setattr(cli.interrupts, "_watch", lambda: None)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "argv", ["mec", "read", "--%", "~??~", "5%%y", "[A][B|A]"])
    cli.main()
    assert given == ["read", "~??~", "5%%y", "[A][B|A]"]


def test_the_next_steps_can_be_pasted_whole(seven):
    said = mec_here("populate", 7, "--db", seven).stderr
    assert said.splitlines()[-1].endswith(": " + command_line(["mec", "app", "--db", seven]))


@pytest.mark.parametrize(
    ("system", "is_pipe", "file", "ending"),
    [
        ("win32", True, None, SystemExit),
        ("win32", True, "a?.csv", OSError),
        ("win32", False, None, OSError),
        ("linux", True, None, OSError),
    ],
)
def test_einval_is_a_closed_pipe_on_windows_alone(monkeypatch, system, is_pipe, file, ending):
    reading, writing = os.pipe()
    with os.fdopen(reading), os.fdopen(writing, "w") as pipe, Path("out").open("w") as out:
        monkeypatch.setattr(platforms, "SYSTEM", system)
        monkeypatch.setattr(terminal, "exit_at_once", sys.exit)
        monkeypatch.setattr(sys, "stdout", pipe if is_pipe else out)
        with pytest.raises(ending), terminal.printing():
            raise OSError(errno.EINVAL, "Invalid argument", file)


@pytest.mark.parametrize(
    ("system", "step", "advice"),
    [
        ("win32", "replace", "open in another program"),
        ("win32", "touch", "the folder exists"),
        ("linux", "replace", "the folder exists"),
    ],
)
def test_an_output_file_that_is_open_elsewhere(monkeypatch, system, step, advice):
    def refuse(draft, target=None, **_):
        raise PermissionError(errno.EACCES, "Denied", str(draft), None, target and str(target))

    Path("out.csv").write_text("old")
    monkeypatch.setattr(platforms, "SYSTEM", system)
    monkeypatch.setattr(Path, step, refuse)
    monkeypatch.setattr("mec.catalog.store.descriptors.open_descriptors", list)
    with pytest.raises(MecError, match=advice), replacing("out.csv") as draft:
        draft.write_text("new")
    assert [file.read_text() for file in Path().iterdir()] == ["old"]


def test_a_sharing_violation_is_a_busy_catalog():
    error = duckdb.IOException('IO Error: Cannot open file "mec.duckdb": Sharing violation.\r\n')
    failure = open_failure(Path("mec.duckdb"), error)
    assert isinstance(failure, BusyCatalogError) and "in use by another program" in str(failure)


@pytest.mark.parametrize("system", ["darwin", "win32"])
def test_workers_are_not_forked(monkeypatch, system):
    monkeypatch.setattr(platforms, "SYSTEM", system)
    monkeypatch.delattr(os, "fork", raising=False)
    results = parallel_map(attrgetter("real"), iter(range(50)), 2, lambda: True)
    assert list(results) == list(range(50))


def test_only_one_module_asks_for_the_platform_or_quotes_for_a_shell():
    asks = re.compile(r"sys\.platform|os\.name\b|platform\.system|shlex\.(join|quote)")
    modules = [
        module.relative_to(ROOT).as_posix()
        for top in ("app", "catalog", "enumerator", "sql")
        for module in (ROOT / top).rglob("*.py")
        if asks.search(module.read_text("utf-8"))
    ]
    assert modules == ["catalog/platforms.py"]
