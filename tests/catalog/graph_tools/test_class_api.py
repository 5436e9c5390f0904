"""The class of a user's graph: names, refusals, written forms and comparisons."""

import random
import unicodedata
from dataclasses import replace
from itertools import combinations, islice, product
from math import factorial

import gadjid
import networkx as nx
import numpy as np
import pydot
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from mec.catalog import (
    EquivalenceClass,
    InputError,
    Standing,
    analyse,
    class_of,
    classes,
    equivalent,
    standing_of,
)
from mec.catalog.graph_tools import class_api
from mec.catalog.graph_tools.equivalence.named_class import Dag
from mec.catalog.wording import counted
from mec.enumerator.equivalence import clique_orders

import naive
from support import SAMPLES

DIAMOND = "a->b, a->c, b->d, c->d"
ASIA = SAMPLES / "asia-bnlearn.txt"


def digraph(vertices, arrows):
    graph = nx.empty_graph(vertices, nx.DiGraph)
    graph.add_edges_from(arrows)
    return graph


@pytest.mark.parametrize(
    ("graph", "essential", "size"),
    [
        ("a->b", "a -- b", 2),
        ("a->b, b->c, a->c", "a -- b, a -- c, b -- c", 6),
        (DIAMOND, "b -> d, c -> d, a -- b, a -- c", 3),
        (
            "p->r, p->s, p->t, q->p, q->s, q->t",
            "p -- r, p -- s, p -- t, p -- q, s -- q, t -- q",
            13,
        ),
        ("a->c, b->c, c--d", "a -> c, c -> d, b -> c", 1),
        ("a--b, b--c", "a -- b, b -- c", 3),
        ([[0, 1, 0], [1, 0, 0], [0, 0, 0]], "0 -- 1, 2", 2),
    ],
)
def test_small_cases(graph, essential, size):
    found = class_of(graph)
    assert (str(found), found.size, len(set(found.members()))) == (essential, size, size)


def test_asia():
    found = class_of(ASIA)
    assert found.size == 6
    assert set(found.immoralities) == {("tub", "either", "lung"), ("bronc", "dysp", "either")}
    assert set(found.not_compelled) == {("asia", "tub"), ("smoke", "lung"), ("smoke", "bronc")}
    assert found in set(classes(ASIA))


def test_a_partly_directed_graph_says_which_arrows_are_not_compelled():
    found = class_of("a->b, b--c, c->d, e->d, d--f")
    assert found.not_compelled == (("a", "b"),) and ("d", "f") in found.directed


def test_a_graph_with_no_direction_gets_a_note():
    assert any("without immoralities" in note for note in class_of("a--b").notes)
    assert not any("without immoralities" in note for note in class_of("a->b").notes)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ("x->a, a->b, b->c, c->a, c->y", "directed cycle.*: a -> b -> c -> a\\."),
        ("a->b, b->a", "directed cycle.*: a -> b -> a\\."),
        ("a->b, b--c, d->c, d->x", "no consistent extension.* among a, b, c, d makes"),
        ("x--a, a--b, b--c, c--d, d--a", ": a, b, c, d lie on a cycle with no chord"),
        ("a <-> b, b -> c", "edges: a <-> b\\."),
        ("a o-> b, b o-o c", "edges: a o-> b, b o-o c\\."),
        ("a -> b, a -- b", "edges: .*a -> b"),
        (nx.cycle_graph(500, nx.DiGraph), "29 -> ... \\(471 more\\)"),
        (nx.empty_graph(10_001), "limit for a class is 10,000"),
    ],
)
def test_refusals_name_the_vertices(graph, message):
    with pytest.raises(InputError, match=message):
        class_of(graph)
    with pytest.raises(InputError, match=f"second graph.*{message}"):
        equivalent("a->b", graph)


def test_too_many_immoralities_are_refused(monkeypatch):
    monkeypatch.setattr(class_api, "MAX_IMMORALITIES", 5)
    star = "a->x, b->x, c->x, d->x"
    with pytest.raises(InputError, match="more than 5 immoralities"):
        class_of(star)
    assert equivalent(star, star)


def test_members_are_found_as_they_are_asked_for():
    found = class_of(nx.complete_graph(60))
    assert found.size == factorial(60)
    assert len(set(islice(found.members(), 5))) == len(list(found.members(limit=5))) == 5
    with pytest.raises(InputError, match="0 or more"):
        found.members(limit=-1)


def test_the_listed_classes_are_of_the_same_type_and_have_every_dag():
    house, dags = nx.house_graph(), []
    for listed in classes(house):
        for dag in listed.members():
            assert class_of(dag) == listed
            dags.append(frozenset((int(a), int(b)) for a, b in dag.directed))
    assert len(dags) == len(set(dags)) and set(dags) == naive.dags(house)


def test_equality_ignores_the_order_of_vertices_but_not_directions():
    assert len({class_of("a->b, b->c"), class_of("c->b, b->a")}) == 1
    assert class_of("a->b, b->c") != class_of("a->b, c->b")


_PIECES = [
    *"ao1.,;\"'\\#%/ -<>{}[]|=:\n\té\u201c\u2192",
    "NA",
    "1.0",
    "->",
    "--",
    "digraph",
    "node",
]
_NAMES = st.lists(st.sampled_from(_PIECES) | st.characters(codec="utf-8"), min_size=1, max_size=4)


@settings(max_examples=300)
@given(
    st.lists(
        _NAMES.map(lambda pieces: unicodedata.normalize("NFC", "".join(pieces))),
        min_size=1,
        max_size=6,
        unique=True,
    ),
    st.integers(0, 3),
)
@example(["1", "2", "0"], 1)
@example(["a", "b", "True", "1e3"], 1)
@example(["\U00100000"], 0)
@pytest.mark.filterwarnings("ignore:Graphviz cannot have the name")
def test_every_written_form_is_read_back_whatever_the_names(names, edges):
    arrows = [(a, b) for a, b in [(0, 1), (2, 3), (4, 3)][:edges] if max(a, b) < len(names)]
    dag = Dag(tuple(names), tuple((names[a], names[b]) for a, b in arrows))
    found = class_of(dag)
    for graph in (found, dag):
        assert "\n" not in graph.to_text()
        for written in (graph.to_text(), graph.to_dot(), graph.to_networkx()):
            assert class_of(written) == found


def test_str_quotes_only_a_name_that_would_mislead():
    found = class_of(nx.DiGraph([("blood pressure", "Smith, J")]))
    assert str(found) == 'blood pressure -- "Smith, J"' and class_of(str(found)) == found


@pytest.mark.filterwarnings("ignore::DeprecationWarning")  # pydot's own.
def test_dot_and_networkx_as_others_read_them():
    found = class_of(DIAMOND + ", lone")
    [dot] = pydot.graph_from_dot_data(found.to_dot())
    edges = {(e.get_source()[1], e.get_destination()[1], e.get("dir")) for e in dot.get_edges()}
    assert edges == {("b", "d", None), ("c", "d", None), ("a", "b", "none"), ("a", "c", "none")}
    graph = found.to_networkx()
    assert list(graph) == ["a", "b", "c", "d", "lone"]
    assert sorted(map("".join, graph.edges)) == ["ab", "ac", "ba", "bd", "ca", "cd"]


def test_equivalence_against_brute_force():
    seed = random.Random(1)
    skeletons = [nx.cycle_graph(4), nx.diamond_graph()]
    keyed = [
        ((index, marks), digraph(seed.sample(range(4), 4), dag))
        for index, skeleton in enumerate(skeletons)
        for marks, dags in naive.classes(skeleton).items()
        for dag in dags
    ]
    for (key, one), (other_key, other) in product(keyed, repeat=2):
        comparison = equivalent(one, other)
        assert bool(comparison) == (key == other_key)
        listed = {(int(b), frozenset({int(a), int(c)})) for a, b, c in comparison.only_in_first[2]}
        assert listed == {(b, frozenset({a, c})) for a, b, c in key[1] - other_key[1]}


def test_what_differs():
    comparison = equivalent("a->b, c->b, x", "b->a, b->c, c->y")
    assert comparison.only_in_first == (("x",), (), (("a", "b", "c"),))
    assert comparison.only_in_second == (("y",), (("c", "y"),), ())
    assert equivalent(DIAMOND, class_of(DIAMOND)) and not equivalent("a->b", "a->b, c")


def test_standing_against_brute_force():
    found = class_of(DIAMOND)
    sizes = [len(dags) for dags in naive.classes(nx.cycle_graph(4)).values()]
    standing = standing_of(found)
    assert (standing.classes, standing.dags) == (len(sizes), sum(sizes))
    assert (standing.larger, standing.as_large, standing.smaller) == (0, 4, 2)
    assert standing == standing_of(found, analyse(DIAMOND))
    assert "one of 6 classes" in str(standing)


def test_there_is_no_standing_where_the_skeleton_is_too_hard():
    wide = nx.gnm_random_graph(80, 600, seed=1)
    assert standing_of(class_of(digraph(80, map(sorted, wide.edges)))) is None


def test_a_size_of_over_4300_digits_is_written_whole():
    assert counted(10**6000, "DAG") == "1" + ",000" * 2000 + " DAGs"
    huge, digits = 10**6000, "1" + "0" * 6000
    assert f"(size={digits}, vertices=('a', 'b')" in repr(replace(class_of("a -> b"), size=huge))
    assert repr(Standing(huge, 1, 2)).startswith(f"Standing(size={digits}, classes=1, dags=2, ")
    record = replace(analyse("a - b"), histogram={huge: 1}, by_immoralities={(0, huge): 1})
    assert f"{{{digits}: 1}}" in repr(record) and f"{{(0, {digits}): 1}}" in repr(record)


def test_results_are_built_and_shown_as_in_the_releases():
    found = EquivalenceClass(2, ("a", "b"), (), (("a", "b"),), (), (("a", "b"),), ("A note.",))
    assert found == class_of("a -> b") and repr(found) == (
        "EquivalenceClass(size=2, vertices=('a', 'b'), directed=(), undirected=(('a', 'b'),), "
        "immoralities=())"
    )
    assert repr(equivalent("a -> b", "a -> c")).endswith("immoralities=()), notes=())")


def test_kept_arrows_narrow_the_class_and_the_default_points_to_them():
    whole, kept = class_of("a <- b -- c"), class_of("a <- b -- c", keep_arrows=True)
    assert (whole.size, whole.whole_size, kept.size, kept.whole_size) == (3, None, 2, 3)
    assert "keep_arrows=True" in whole.notes[-1] and not kept.notes
    assert not class_of(DIAMOND).notes and not class_of("a -> b <- c, b -- d").notes
    dags = {"b -> a, b -> c", "b -> a, c -> b"}
    assert set(map(str, kept.members())) == set(map(str, kept.random_members(50, 1))) == dags
    assert standing_of(kept) == standing_of(whole)
    assert class_of(kept.to_text(), keep_arrows=True) == kept
    assert class_of(DIAMOND, keep_arrows=True).size == 1


def test_arrows_that_are_too_tangled_are_refused(monkeypatch):
    monkeypatch.setattr(clique_orders, "MAX_ORDER_STEPS", 200)
    zigzag = nx.complete_graph(12, nx.DiGraph)
    zigzag.remove_edges_from((v, v + 1) if v % 2 else (v + 1, v) for v in range(11))
    with pytest.raises(InputError, match=r"clique of 0, 1, 2.*Direct more"):
        class_of(zigzag, keep_arrows=True)
    monkeypatch.undo()
    assert class_of(zigzag, keep_arrows=True).size == 2702765  # Euler's zigzag number, A000111.


def test_a_seed_settles_the_members_that_are_drawn():
    found = class_of(nx.complete_graph(20))
    first, again, other, free = (list(found.random_members(3, seed)) for seed in (1, 1, 2, None))
    assert first == again and len({*first, *other, *free}) == 9
    for count, seed in [(-1, 1), (1.5, 1), (1, -1), (1, "x")]:
        with pytest.raises(InputError, match=r"0 or more|whole number"):
            found.random_members(count, seed)


def test_the_distance_against_gadjid():
    def matrix(found, n):
        cells = np.zeros((n, n), np.int8)
        for mark, edges in enumerate((found.directed, found.undirected), 1):
            for a, b in edges:
                cells[int(a), int(b)] = mark
        return cells

    seed, distances = random.Random(2), set()
    for _ in range(150):
        n = seed.randint(2, 12)
        arcs = list(combinations(seed.sample(range(n), n), 2))
        first = seed.sample(arcs, seed.randint(1, min(len(arcs), 2 * n)))
        second = [arc for arc in arcs if (arc in first) != (seed.random() < 0.1)] or first
        # The second graph lacks its isolated vertices.
        one, two = digraph(seed.sample(range(n), n), first), nx.DiGraph(second)
        expected = gadjid.shd(matrix(class_of(one), n), matrix(class_of(two), n))[1]
        assert equivalent(one, two).distance == equivalent(two, one).distance == expected
        distances.add(expected)
    assert distances >= set(range(10))
    assert equivalent("a -> b <- c, b -> d", "a -> b <- d, b -> c").distance == 2


@pytest.mark.parametrize(
    ("graph", "other"),
    [
        ("a->b<-c", "a-b, b-c, c-d, d-a"),
        (nx.path_graph(14), nx.star_graph(13)),
        # The same degrees and no triangle, so only an isomorphism tells them apart.
        ("a->b->c->d->e, c->x", "a-b-c-d-e, b-x"),
    ],
)
def test_a_standing_needs_the_record_of_its_own_skeleton(graph, other):
    with pytest.raises(InputError, match="another skeleton"):
        standing_of(class_of(graph), analyse(other))


@pytest.mark.parametrize("n", [4, 14])
def test_a_record_may_have_other_names_and_lone_vertices(n):
    renamed = nx.empty_graph(n + 1)
    nx.add_path(renamed, [*range(1, n, 2), *range(0, n, 2)])
    found = class_of(nx.path_graph(n))
    assert standing_of(found, analyse(renamed)) == standing_of(found)
