"""Every class on a few labelled vertices, and a class's chain components."""

import json
import pickle
from base64 import b64decode
from collections import Counter
from itertools import groupby

import networkx as nx
import pytest
from typer.testing import CliRunner

from mec.catalog import InputError, class_of, classes, formula_by_size
from mec.catalog.cli import app
from mec.catalog.graph_tools.listing_api import count_and_list_all, skeletons_on
from mec.catalog.verification.published_values import A007984_CLASSES

import naive
from support import SAMPLES


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def numbers(items):
    return frozenset(tuple(map(int, item)) for item in items)


@pytest.mark.parametrize("n", [4, 1, 2, 3, 5])
def test_the_classes_on_n_vertices_are_those_of_brute_force(n):
    expected = Counter(
        (frozenset().union(*dags), immoralities, len(dags))
        for immoralities, dags in naive.labelled_classes(n)
    )
    listed = list(classes(vertices=n))
    assert expected == Counter(
        (numbers(c.directed) | numbers(lines), numbers(c.immoralities), c.size)
        for c in listed
        for lines in [[*c.undirected, *(edge[::-1] for edge in c.undirected)]]
    )
    edges = [len(c.directed + c.undirected) for c in listed]
    assert [count for count, _ in groupby(edges)] == list(range(len(naive.pairs(n)) + 1))
    assert {c.vertices for c in listed} == {tuple("01234"[:n])}


def test_the_counts_on_six_vertices():
    skeletons = skeletons_on(6)
    assert (len(skeletons), sum(map(len, skeletons.values()))) == (156, 2**15)
    assert count_and_list_all(skeletons, None)[0] == A007984_CLASSES[5]
    total, listed = count_and_list_all(skeletons, 24)
    assert total == len(set(listed)) == formula_by_size(6, 24)[-1].classes


def test_whole_floats_and_the_limit():
    assert [c.size for c in classes(vertices=3.0, size=2.0, limit=2.0)] == [2, 2]
    assert [c.size for c in classes("a-b, b-c", size=3.0)] == [3]
    assert list(classes(vertices=3, size=5)) == []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"vertices": 7}, "up to 6 vertices. On 7 there are already 312,510,571"),
        ({"vertices": 10**9}, "On 20 there are already"),
        ({"vertices": 0}, "1 or more"),
        ({"vertices": 2.5}, "whole number"),
        ({"vertices": 3, "size": 0}, "1 or more"),
        ({"vertices": 3, "graph": "a-b"}, "either"),
        ({}, "either"),
    ],
)
def test_refusals_come_at_the_call(options, message):
    with pytest.raises(InputError, match=message):
        classes(**options)


def test_the_command():
    result = run("classes", "--vertices", 4, "--format", "text")
    assert list(map(class_of, result.stdout.splitlines())) == list(classes(vertices=4))
    assert "185 classes." in result.stderr
    result = run("classes", "--vertices", 4, "--size", 24, "--limit", 9, "--format", "json")
    assert [row["chain_components"] for row in json.loads(result.stdout)] == [[list("0123")]]
    assert "20 classes, up to renaming" in run("classes", "--vertices", 4, "--unlabelled").stderr
    for arguments in ([], ["a-b", "--vertices", 2]):
        with pytest.raises(InputError, match="either a graph"):
            run("classes", *arguments)


def test_chain_components_are_those_of_networkx():
    for found in classes("a-b, b-c, c-d, d-e, e-f, f-d, b-g"):
        parts = nx.connected_components(nx.Graph(found.undirected))
        assert found.chain_components == tuple(sorted(tuple(sorted(part)) for part in parts))


def test_chain_components_come_last_in_json():
    [row] = json.loads(run("class", "Asia", "--format", "json").stdout)
    assert row.popitem() == ("chain_components", [["asia", "tub"], ["smoke", "lung", "bronc"]])


def test_a_released_pickle_has_its_chain_components():
    pickles = json.loads((SAMPLES / "pickles" / "88704ac.json").read_text())
    found = pickle.loads(b64decode(pickles["class_of('a->b, b->c, d->c')"]))
    assert found.chain_components == (("a", "b"),)
