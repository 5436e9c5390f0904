"""The cookbook's commands on scans. A scan of level 7 stands in for that of level 11."""

import json
import re
import shlex
from contextlib import chdir

import pytest
from typer.testing import CliRunner

from mec.catalog import analyse, formula, open_catalog, scan
from mec.catalog.cli import app

from support import ROOT, rows

TEXT = (ROOT / "sql" / "cookbook.md").read_text("utf-8").partition("## Questions for a scan")[2]


@pytest.fixture(scope="module")
def answer(tmp_path_factory):
    """Run every command, and give the rows for the question that has some words."""
    answers = {}
    with chdir(tmp_path_factory.mktemp("cookbook")):
        for section in TEXT.split("\n### "):
            [block] = re.findall(r"(?s)```bash\n(.*?)\n```", section)
            for command in re.split(r"(?m)^mec ", block.replace("scan 11", "scan 7"))[1:]:
                is_query = command.startswith("sql")
                words = shlex.split(command) + ["--format", "json"] * is_query
                run = CliRunner().invoke(app, words, catch_exceptions=False)
                assert run.exit_code == 0 and "Note" not in run.stderr, run.stderr
                if is_query:
                    answers[section.partition("\n")[0]] = json.loads(run.stdout)
    assert all(answers.values())
    return lambda words: next(found for question, found in answers.items() if words in question)


def test_the_classes_by_immoralities(answer):
    counts = {row["immoralities"]: row["classes"] for row in answer("k immoralities")}
    assert counts[0] == 30_888_596  # OEIS A058862.
    assert sum(counts.values()) == formula(8)[-1].classes and max(counts) == 31
    assert answer("does no class have") == [{"immoralities": 29}] and counts[29] == 0


def test_skeletons_share_a_list_from_four_vertices(answer):
    shared = answer("share their counts")
    assert len(shared) == 5
    for graph6 in shared[0]["graph6"]:
        counts = analyse(graph6, immoralities=True).immorality_counts
        assert list(counts) == shared[0]["immorality_counts"]
    small = open_catalog(attach={f"s{n}": scan(n, f"s{n}", immoralities=True) for n in (3, 4)})
    are_distinct = "SELECT count(DISTINCT immorality_counts) = count(*) FROM s{} WHERE is_connected"
    assert [small.sql(are_distinct.format(n)).item() for n in (3, 4)] == [True, False]


def test_the_questions_for_level_11(answer, seven):
    by_edges = answer("connected skeleton, by edges")
    [expected] = rows(seven, "FROM connected_totals WHERE n = 7")
    assert sum(row["connected"] or 0 for row in by_edges) == expected["classes"]
    assert sum(row["classes"] for row in by_edges) == formula(7)[-1].classes
    [most] = rows(seven, "FROM maxima WHERE n = 7")
    assert answer("come closest")[0]["classes"] == most["max_classes"]
    assert answer("asymmetric")[0]["any_skeleton"] == most["max_classes"]
