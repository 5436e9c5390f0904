"""Random classes and DAGs are uniform, by tests that a biased sampler fails."""

import pickle
from collections import Counter
from dataclasses import replace
from math import comb, factorial, log10, sqrt
from statistics import fmean, stdev

import cliquepicking
import networkx as nx
import pytest

from mec.catalog import (
    InputError,
    class_of,
    extend,
    formula_by_edges,
    formula_size_limits,
    random_classes,
    random_dags,
)
from mec.catalog.graph_tools.random_draws import draws
from mec.enumerator.sampling.dags import Draw
from mec.enumerator.sampling.sampler import Sampler

import naive
from fitting import fits
from support import rows


def classes_on_four():
    """By brute force, each as the set of its DAGs."""
    return [frozenset(dags) for _, dags in naive.labelled_classes(4)]


def arrows(graph):
    return frozenset((int(a), int(b)) for a, b in graph.directed)


def are_uniform_classes(drawn, low=0, high=6):
    """The union of a class's DAGs has each undirected edge in both directions."""
    unions = [
        frozenset().union(*dags) for dags in classes_on_four() if low <= len(min(dags)) <= high
    ]
    seen = (frozenset((int(a), int(b)) for a, b in c.to_networkx().edges) for c in drawn)
    return fits(seen, dict.fromkeys(unions, 1))


def test_all_185_classes_come_equally_often():
    drawn = list(random_classes(4, count=3000, seed=1))
    assert len(set(drawn)) == 185 and are_uniform_classes(drawn)


@pytest.mark.parametrize("edges", [(0, 2), (3, 3), (4, 6)])
def test_the_classes_in_a_range_come_equally_often(edges):
    assert are_uniform_classes(random_classes(4, edges, count=800, seed=2), *edges)


@pytest.mark.parametrize(("edges", "total"), [((0, 6), 543), ((1, 2), 72), ((5, 6), 132)])
def test_all_dags_come_equally_often(edges, total):
    dags = [dag for dags in classes_on_four() for dag in dags if edges[0] <= len(dag) <= edges[1]]
    drawn = list(map(arrows, random_dags(4, edges, count=12 * total, seed=3)))
    assert len(set(drawn)) == len(dags) == total and fits(drawn, dict.fromkeys(dags, 1))


def test_a_sampler_that_keeps_classes_of_any_size_fails(monkeypatch):
    monkeypatch.setattr(Draw, "size", 1)
    assert not are_uniform_classes(random_classes(4, count=1000, seed=1))


def test_a_sampler_that_leaves_in_the_bias_of_its_odds_fails(monkeypatch):
    monkeypatch.setattr(Sampler, "_keeping_chances", lambda _, edges: edges <= 2)
    assert not are_uniform_classes(random_classes(4, (0, 2), count=800, seed=2), 0, 2)


def sizes(n, edges, count, for_classes=True):
    return [draw.size for draw in draws(n, edges, count, 4, for_classes)]


@pytest.mark.parametrize("edges", [4, 8, 12, 17])
def test_the_sizes_fit_the_catalog(seven, edges):
    found = rows(seven, f"FROM by_edges_size WHERE n = 7 AND edges = {edges}")
    classes = {row["class_size"]: row["classes"] for row in found}
    assert fits(sizes(7, edges, 800), classes)
    of_dags = sizes(7, edges, 800, for_classes=False)
    assert fits(of_dags, {size: size * count for size, count in classes.items()})
    assert not fits(of_dags, classes)


def test_the_undirected_edges_fit_the_census(scratch):
    extend(9, scratch)
    found = rows(scratch, "FROM known_by_undirected WHERE n = 9")
    classes = {(row["undirected_edges"], row["chain_components"]): row["classes"] for row in found}

    def measured(count, for_classes):
        drawn = (draw.measures() for draw in draws(9, None, count, 7, for_classes))
        return [(each.undirected_edges, each.chain_components) for each in drawn]

    assert fits(measured(2000, True), classes) and not fits(measured(200, False), classes)


@pytest.mark.parametrize("edges", [(20, 60), (0, 435), (300, 435)])
def test_the_edges_fit_the_formula_on_30_vertices(edges):
    exact = formula_by_edges(30)[edges[0] : edges[1] + 1]
    drawn = (draw.edges for draw in draws(30, edges, 600, 5, True))
    assert fits(drawn, {row.edges: row.classes for row in exact})


def test_the_dags_per_class_on_40_vertices():
    exact = formula_by_edges(40)

    def is_near(values, mean):
        return abs(fmean(values) - mean) < 3.3 * stdev(values) / sqrt(len(values))

    for edges, published in {20: "162", 60: "17.8", 400: "3.73"}.items():
        mean = exact[edges].dags / exact[edges].classes
        of_dags = sizes(40, edges, 400, for_classes=False)
        assert f"{mean:.3g}" == published
        assert is_near(sizes(40, edges, 800), mean)
        assert is_near([1 / size for size in of_dags], 1 / mean)
        assert not is_near(of_dags, mean)


def test_the_sizes_fit_the_limit_of_figure_3():
    shares = formula_size_limits()
    shares[25] = 1 - sum(shares.values())
    assert fits((min(size, 25) for size in sizes(50, None, 1300)), shares)
    assert not fits((min(size, 25) for size in sizes(50, None, 200, for_classes=False)), shares)


@pytest.mark.parametrize(("n", "edges"), [(9, None), (12, 58), (30, 25), (30, 300), (150, 200)])
def test_a_draw_is_the_class_that_it_says(n, edges):
    for found in random_classes(n, edges, count=8, seed=6):
        dag = next(found.members())
        again = class_of(dag)
        assert found == again and again == found and hash(found) == hash(again)
        assert sorted(found.immoralities) == sorted(again.immoralities)
        pairs = [(int(a), int(b)) for a, b in found.to_networkx().edges]
        assert found.size == cliquepicking.mec_size(pairs)
        parts = list(map(len, nx.connected_components(nx.Graph(list(found.undirected)))))
        assert (found.chain_components, found.largest_component) == (
            len(parts),
            max(parts, default=0),
        )
        assert sorted(map(len, found.chain_component_vertices)) == sorted(parts)
        assert found.undirected_edges == len(found.undirected)
        assert found.edges == len(dag.directed) == (edges or found.edges)
        assert pickle.loads(pickle.dumps(found)) == found


def test_a_seed_gives_the_same_draws_whatever_the_count():
    few, many = (list(random_classes(20, 30, count=count, seed=10**30)) for count in (3, 200))
    assert few == many[:3] and len(set(many)) == 200
    assert len({next(random_classes(20)) for _ in range(3)}) == 3


def test_whole_floats_are_whole_numbers():
    assert list(random_classes(5.0, 4.0, count=3.0, seed=1.0)) == list(
        random_classes(5, 4, count=3, seed=1)
    )
    [dag] = random_dags(5.0, 10.0, model="ordered", count=1.0, seed=1.0)
    assert len(list(class_of(dag).random_members(2.0, seed=1.0))) == 2


def test_the_ends():
    assert [(c.vertices, c.size) for c in random_classes(1, count=2)] == [(("0",), 1)] * 2
    assert list(random_dags(5, count=0)) == []
    [empty] = random_classes(2000, 0)
    assert (len(empty.vertices), empty.edges, empty.size) == (2000, 0, 1)
    assert Counter(c.size for c in random_classes(4, (6, 99), count=3)) == {24: 3}
    [complete] = draws(300, comb(300, 2), 1, 1, for_classes=False)
    assert complete.size == factorial(300)


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((0,), {}, "from 1 to 2,000"),
        ((2001,), {}, "from 1 to 2,000"),
        ((4.5,), {}, "whole number"),
        ((1, 1), {}, "at most 0 edges"),
        ((4, (7, 9)), {}, "at most 6 edges"),
        ((4, (3, 2)), {}, "is empty"),
        ((4, -1), {}, "whole number"),
        ((4, 1.5), {}, "whole number"),
        ((4, (1, 2, 3)), {}, "or a pair"),
        ((4,), {"count": -1}, "count"),
        ((4,), {"seed": -1}, "seed"),
        ((12, 66), {}, r"too near the complete one.* 10\^[89] proposals"),
        ((300, (44_000, 50_000)), {}, "too near the complete one"),
    ],
)
def test_refusals_come_at_the_call(arguments, options, message):
    with pytest.raises(InputError, match=message):
        random_classes(*arguments, **options)


@pytest.mark.parametrize(("n", "low", "high"), [(20, 185, 185), (30, 417, 435)])
def test_the_forecast_is_near_the_exact_cost(n, low, high):
    """So near the complete graph, two proposals in a class's mean size are built and kept."""
    exact, sampler = formula_by_edges(n)[low], Sampler(n, low, high, True, lambda *_: None)
    in_range = sampler._keeping_chances(sampler._trial.edges).mean()
    expected = exact.dags / exact.classes / 2 / in_range
    assert sampler.forecast().log10_proposals == pytest.approx(log10(expected), abs=log10(2.5))


def test_a_random_class_has_its_rows_measures_and_can_be_replaced():
    pairs = zip(random_classes(9, 7, count=30, seed=1), draws(9, 7, 30, 1, True), strict=True)
    for found, draw in pairs:
        measures, noted = draw.measures()._asdict(), replace(found, notes=("mine",))
        assert noted == found and noted.notes == ("mine",)
        assert noted.immoralities == class_of(found).immoralities
        for each in (found, noted):
            assert {name: getattr(each, name) for name in measures} == measures
