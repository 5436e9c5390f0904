"""`mec classes` on streams, and up to renaming the vertices."""

import json
from itertools import permutations

import networkx as nx
import pytest
from typer.testing import CliRunner

from mec.catalog.cli import app, late_progress
from mec.catalog.cli.commands import classes

import naive
from support import nauty


def listed(graphs, *options):
    arguments = ["classes", "-", "--format", "json", *options]
    result = CliRunner().invoke(app, arguments, input=graphs, catch_exceptions=False)
    return json.loads(result.stdout), result.stderr


def least_renaming(arrows, n):
    return min(sorted((new[a], new[b]) for a, b in arrows) for new in permutations(range(n)))


@pytest.mark.parametrize("n", [3, 4, 5])
def test_each_kind_comes_once(n):
    graphs = nauty("geng", n)
    expected = {
        tuple(least_renaming(frozenset().union(*dags), n))
        for text in graphs.split()
        for dags in naive.classes(nx.from_graph6_bytes(text.encode())).values()
    }
    rows, said = listed(graphs, "--unlabelled")
    found = []
    for row in rows:
        edges = row["directed"] + row["undirected"] + [edge[::-1] for edge in row["undirected"]]
        arrows = [(int(a), int(b)) for a, b in edges]
        skeleton = nx.from_graph6_bytes(row["graph6"].encode())
        assert set(map(frozenset, arrows)) == set(map(frozenset, skeleton.edges))
        found.append(tuple(least_renaming(arrows, n)))
    assert sorted(found) == sorted(expected)
    assert f"{len(expected)} classes, up to renaming." in said


def test_a_stream_without_the_option_has_every_class_on_each_skeleton():
    rows, said = listed(nauty("geng", 4))
    assert len(rows) == 29 and "29 classes." in said


def test_a_skeleton_that_comes_again_adds_no_kind():
    rows, _ = listed("Bg\nBW\nBo\nCk\n", "--unlabelled")
    assert [row["graph6"] for row in rows] == ["Bg", "Bg", "Ck", "Ck"]


def test_one_graph_has_no_column_for_it():
    rows, _ = listed("a-b, b-c, c-d, d-a", "--unlabelled", "--size", "3")
    assert [list(row)[0::2] for row in rows] == [["essential_graph", "size", "undirected"]]


def test_a_long_comparison_is_announced_and_then_shows_its_progress(monkeypatch):
    monkeypatch.setattr(late_progress, "_QUIET_SECONDS", 0)
    assert "ompar" not in listed("K(1,5)", "--unlabelled")[1]
    _, said = listed("K(1,16)", "--unlabelled", "--limit", "1")
    assert said.index("comparing all 65,520 labelled") < said.index("Comparing 65,520 classes: 0%")
    monkeypatch.setattr(classes, "_MANY_TO_COMPARE", 20)
    rows, said = listed("K(1,5)", "--unlabelled")
    assert len(rows) == 5 and said.count("comparing all 27") == 1
    assert "ompar" not in listed("K(1,5)")[1]


def test_a_list_that_is_cut_is_not_given_as_a_total():
    rows, said = listed(nauty("geng", 4), "--unlabelled", "--limit", "5")
    assert len(rows) == 5 and "Listed the first 5 classes" in said
