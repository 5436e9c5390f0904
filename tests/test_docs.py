"""The docs' queries, programs and commands run as written, and the docs name what exists."""

import csv
import inspect
import os
import re
import shlex
import shutil
import subprocess
from operator import attrgetter
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

import mec.catalog
from mec.catalog import analyse, extend, formula, formula_by_edges
from mec.catalog.cli import app
from mec.sql import VIEWS, cookbook

from cli_options import brought_up_to_date
from support import MEC, ROOT, column, tool

README = ROOT / "README.md"
PAGES = [README, *sorted(page.resolve() for page in (ROOT / "docs").glob("*.md"))]
MANUAL = [page for page in PAGES if page.name not in ("contributing.md", "performance.md")]
SETS_UP = re.compile(r"pip install|^dask |^\./run-tests")
TAKES_LONG = re.compile(r"^mec (app|(populate|scan) 1\d|extend 1[1-9])\b")
NEEDS_TEN = "$ mec sql"


def text_of(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(language, *pages):
    texts = (page.read_text(encoding="utf-8") for page in pages or PAGES)
    return [
        block for text in texts for block in re.findall(rf"(?s)```{language}\n(.*?)\n```", text)
    ]


def each_page_with(language, but=""):
    pages = [page for page in MANUAL if blocks(language, page) and page.name != but]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def takes_long(line, page):
    """Whether it is a long command, or reads the folder of one of the page's long scans."""
    folders = re.findall(r"mec scan 1\d.* --output (\S+)", page.read_text("utf-8"))
    return TAKES_LONG.search(line) or any(f"={folder}" in line for folder in folders)


def check_options(line):
    """The options of a command that is too long to run must at least exist."""
    output_of(shlex.join([*shlex.split(line, comments=True), "--help"]))


def output_of(line):
    """Of both streams. A line that needs no shell runs in this process, which is far quicker."""
    words = shlex.split(line, comments=True)
    if words[0] == "mec" and not {"|", "||", "&&", ">", "2>", "<"} & set(words):
        result = CliRunner().invoke(app, words[1:], catch_exceptions=False)
        status, output = result.exit_code, result.output
    else:
        run = subprocess.run(
            [tool("bash"), "-o", "pipefail", "-c", line],
            env={**os.environ, "PATH": f"{Path(MEC).parent}{os.pathsep}{os.environ['PATH']}"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        status, output = run.returncode, run.stdout
    assert status == 0, f"{line}\n{output}"
    return output


@pytest.fixture
def default_catalog(seven, tmp_path):
    shutil.copy(seven, tmp_path / "mec.duckdb")


@pytest.fixture(scope="module")
def extended(nine, tmp_path_factory):
    """Some views have no row until `mec extend` has run."""
    return extend(8, shutil.copy(nine, tmp_path_factory.mktemp("extended")))


@pytest.mark.filterwarnings("ignore::mec.catalog.CoverageWarning")
@pytest.mark.parametrize("query", blocks("sql"), ids=lambda query: query[:40])
def test_queries(extended, query):
    assert extended.sql(query).height > 0


def test_the_app_offers_every_query_of_the_cookbook():
    assert list(cookbook().values()) == blocks("sql", ROOT / "sql" / "cookbook.md")


@each_page_with("python", but="tutorial.md")  # test_notebook.py runs that.
def test_programs(page, default_catalog):
    names = {}  # A page's programs build on each other.
    for program in blocks("python", page):
        if "SLURMCluster" in program:
            compile(program, page.name, "exec")
        else:
            assert "assert" in program
            exec(program, names)


@each_page_with("bash", but="cookbook.md")  # sql/test_cookbook_scans.py runs that.
def test_commands(page, default_catalog):
    for line in "\n".join(blocks("bash", page)).splitlines():
        if takes_long(line, page):
            check_options(line)
        elif not SETS_UP.search(line):
            output_of(line)
    if page.name == "cli.md":
        assert Path("b007984.txt").read_text().endswith("9 326266056291213\n")


def assert_output_is_as_shown(block, page):
    """A line of three dots stands for lines that are left out."""
    for line, shown in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", f"{block}\n"):
        if takes_long(line, page):
            check_options(line)
            continue
        pattern = r"(?:.*\n)+".join(map(re.escape, re.split(r"(?m)^\.\.\.\n", shown)))
        output = output_of(line)
        assert re.fullmatch(pattern, output), f"{line}\n{output}"


@each_page_with("console")
def test_the_output_that_is_shown(page):
    for block in blocks("console", page):
        if not block.startswith(NEEDS_TEN):
            assert_output_is_as_shown(block, page)


@pytest.mark.full_size
def test_the_answers_that_are_shown(ten, monkeypatch):
    monkeypatch.setenv("MEC_DB", str(ten))
    shown = [(block, page) for page in PAGES for block in blocks("console", page)]
    queries = [(block, page) for block, page in shown if block.startswith(NEEDS_TEN)]
    assert queries
    for block, page in queries:
        assert_output_is_as_shown(block, page)


def test_every_command_has_a_section_with_the_options_of_its_help():
    text = text_of("cli.md")
    assert set(re.findall(r"(?m)^## mec (.*)", text)) == set(typer.main.get_command(app).commands)
    assert text == brought_up_to_date(text), "Run `python tests/cli_options.py`."


def test_every_view_is_documented_with_its_columns(seven):
    documented = dict(re.findall(r"(?m)^\| `(\w+)` \|.*\| (.*) \|$", text_of("schema.md")))
    assert documented == {view: ", ".join(column(seven, f"DESCRIBE {view}")) for view in VIEWS}


def test_every_public_name_is_documented():
    methods = [f"Catalog.{name}" for name in vars(mec.catalog.Catalog) if not name.startswith("_")]
    documented = re.findall(r"`([\w.]+)[`(]", text_of("python.md"))
    assert {*mec.catalog.__all__, *methods} <= set(documented)


def test_the_documented_signatures_have_the_real_parameters():
    signatures = re.findall(r"(?m)^\| `([\w.]+)\((\w.*?)\)`", text_of("python.md"))
    assert len(signatures) > 15
    for name, parameters in signatures:
        function = attrgetter(name)(mec.catalog)
        real = [each for each in inspect.signature(function).parameters if each != "self"]
        assert re.findall(r"(?:^|, )(\w+)", parameters) == real, name


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", linked.read_text("utf-8").lower())
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def test_the_files_that_contributors_are_sent_to_exist():
    paths = [path.as_posix() for top in ROOT.glob("[a-z]*") for path in (top, *top.rglob("*"))]
    named = re.findall(r"`([a-z_][\w/]*(?:/|\.py|\.pyi|\.txt))`", text_of("contributing.md"))
    assert len(named) > 40
    assert [
        name for name in named if not any(p.endswith(f"/{name.strip('/')}") for p in paths)
    ] == []


def test_the_readme_lists_every_page():
    listed = re.findall(r"(?m)^\| \[.*?\]\((.*?\.md)\)", README.read_text("utf-8"))
    assert sorted((ROOT / target).resolve() for target in listed) == sorted(PAGES[1:])


def test_the_results_past_the_paper():
    scale = text_of("scale.md")
    eleven, twelve = formula(12)[-2:]
    for count in ("classes", "dags", "singleton_classes"):
        assert f"| {getattr(eleven, count):,} | {getattr(twelve, count):,} |" in scale
    maxima = re.findall(r"\| Most classes \| \d+ \| (\S+) \| (\S+) \| `(\S+)` \|", scale)
    assert len(maxima) == 4
    for classes, name, graph6 in maxima:
        record = analyse(graph6.replace("\\|", "|"))
        assert f"{record.classes:,}" == classes
        assert record.histogram == analyse(name).histogram


def test_the_published_tables_for_11_vertices_equal_the_formulas():
    by_edges, by_size = (
        list(csv.DictReader(text_of(f"data/n11_{view}.csv").splitlines()))
        for view in ("by_edges", "by_size")
    )
    columns = ("n", "edges", "classes", "dags")
    assert [tuple(int(row[name]) for name in columns) for row in by_edges] == formula_by_edges(11)
    sizes, exact = {int(row["class_size"]): int(row["classes"]) for row in by_size}, formula(11)[-1]
    assert (sum(sizes.values()), sizes[1]) == (exact.classes, exact.singleton_classes)
    assert sum(size * count for size, count in sizes.items()) == exact.dags
