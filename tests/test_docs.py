"""The docs' queries, programs and commands run as written, and the docs name what exists."""

import csv
import os
import re
import subprocess
from pathlib import Path

import pytest
import typer

import mec.catalog
from mec.catalog import formula, formula_by_edges, open_catalog
from mec.catalog.cli import app
from mec.sql import VIEWS, cookbook

from support import MEC, ROOT, column

PAGES = [ROOT / "README.md", *sorted(page.resolve() for page in (ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(language, *pages):
    texts = (page.read_text(encoding="utf-8") for page in pages or PAGES)
    return [
        block for text in texts for block in re.findall(rf"(?s)```{language}\n(.*?)\n```", text)
    ]


@pytest.mark.parametrize("query", blocks("sql"), ids=lambda query: query[:40])
def test_queries(nine, query):
    assert open_catalog(nine).sql(query).height > 0


def test_the_app_offers_every_query_of_the_cookbook():
    assert list(cookbook().values()) == blocks("sql", ROOT / "sql" / "cookbook.md")


@pytest.mark.parametrize("program", blocks("python", ROOT / "docs" / "python.md"), ids=len)
def test_programs(program):
    assert "assert" in program
    exec(program, {})


def test_commands(tmp_path):
    script = "\n".join(["set -eo pipefail", *blocks("bash", ROOT / "docs" / "cli.md")])
    environment = {**os.environ, "PATH": f"{Path(MEC).parent}{os.pathsep}{os.environ['PATH']}"}
    run = subprocess.run(["bash", "-c", script], env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert (tmp_path / "b007984.txt").read_text().endswith("9 326266056291213\n")


def test_every_command_and_option_is_documented():
    manual = text_of("cli.md") + text_of("graphs.md")
    for name, command in typer.main.get_command(app).commands.items():
        assert f"## mec {name}\n" in manual
        for option in (option for parameter in command.params for option in parameter.opts):
            assert not option.startswith("--") or f"`{option}" in manual


def test_every_view_is_documented_with_its_columns(seven):
    documented = dict(re.findall(r"(?m)^\| `(\w+)` \|.*\| (.*) \|$", text_of("schema.md")))
    assert documented == {view: ", ".join(column(seven, f"DESCRIBE {view}")) for view in VIEWS}


def test_every_public_name_is_documented():
    methods = [name for name in vars(mec.catalog.Catalog) if not name.startswith("_")]
    assert [
        name for name in mec.catalog.__all__ + methods if name not in text_of("python.md")
    ] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target
        assert linked.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", linked.read_text("utf-8"))
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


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
