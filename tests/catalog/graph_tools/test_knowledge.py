"""Tiers, experiments, and required and forbidden arrows, against brute force."""

import json
import random
import re
from collections import Counter
from itertools import combinations, pairwise
from pathlib import Path

import networkx as nx
import pytest
from class_graphs import essential_of, random_chordal
from typer.testing import CliRunner

from mec.catalog import InputError, class_of
from mec.catalog.cli import app
from mec.enumerator.equivalence import known_arrows
from mec.enumerator.equivalence.known_arrows import clashing_arrows
from mec.enumerator.equivalence.mixed_graph import MixedGraph

import naive


def run(*arguments):
    return CliRunner().invoke(app, ["class", *arguments], catch_exceptions=False)


def small_dags(seed, count):
    """Each with its skeleton, and the DAGs of its class. Large classes come often."""
    for _ in range(count):
        n = seed.randint(3, 5)
        is_chordal = seed.random() < 0.6
        graph = random_chordal(n, seed) if is_chordal else nx.gnp_random_graph(n, 0.6, seed)
        classes = list(naive.classes(graph).values())
        [dags] = seed.choices(classes, [len(dags) ** 2 for dags in classes])
        yield graph, seed.choice(dags), dags


def cut_by(dag, targets):
    """The skeleton that is left when an experiment removes the arrows into its targets."""
    return {frozenset(arrow) for arrow in dag if arrow[1] not in targets}


def obeys(dag, truth, *, require, forbid, tiers, interventions, keep_arrows):
    """Experiments are judged as Hauser and Buehlmann define them, and not edge by edge."""
    tier_of = {vertex: number for number, tier in enumerate(tiers) for vertex in tier}
    return (
        set(require) <= dag
        and dag.isdisjoint(forbid)
        and all(tier_of[a] <= tier_of[b] for a, b in dag if a in tier_of and b in tier_of)
        and all(cut_by(dag, targets) == cut_by(truth, targets) for targets in interventions)
        and (dag == truth or not keep_arrows)
    )


def random_knowledge(graph, seed):
    vertices, arrows = list(graph), list(graph.to_directed().edges)
    tiers = [[], [], []]
    for vertex in seed.sample(vertices, seed.choice([0, 2, 3])):
        seed.choice(tiers).append(vertex)
    return {
        "require": seed.sample(arrows, min(len(arrows), seed.choice([0, 0, 1, 2]))),
        "forbid": [tuple(seed.sample(vertices, 2)) for _ in range(seed.choice([0, 0, 1, 2]))],
        "tiers": tiers,
        "interventions": [seed.sample(vertices, seed.randint(1, 3))] * seed.choice([0, 0, 1]),
        "keep_arrows": seed.random() < 0.1,
    }


def arrows_of(graph):
    return frozenset((int(a), int(b)) for a, b in graph.directed)


def test_any_combination_leaves_the_dags_that_obey():
    seed, outcomes = random.Random(1), Counter()
    for graph, truth, dags in small_dags(seed, 600):
        given, knowledge = nx.DiGraph(list(truth)), random_knowledge(graph, seed)
        given.add_nodes_from(graph)
        left = {dag for dag in dags if obeys(dag, truth, **knowledge)}
        outcomes[min(len(left), 2)] += 1
        if not left:
            with pytest.raises(InputError, match="No DAG of the class obeys"):
                class_of(given, **knowledge)
            continue
        found = class_of(given, **knowledge)
        assert (found.size, found.whole_size) == (len(left), len(dags))
        assert Counter(map(arrows_of, found.members())) == Counter(left)
        assert arrows_of(found) == frozenset.intersection(*left)
        assert set(map(arrows_of, found.random_members(3, seed=1))) <= left
    assert min(outcomes[kind] for kind in range(3)) > 60


def test_a_clash_has_no_arrow_to_spare():
    seed, lengths = random.Random(2), Counter()
    for graph, truth, dags in small_dags(seed, 400):
        known = [seed.choice([edge, edge[::-1]]) for edge in graph.edges]
        clash = clashing_arrows(essential_of(MixedGraph.from_edges(len(graph), truth, [])), known)
        lengths[len(clash)] += 1
        assert set(clash) <= set(known)
        assert any(set(clash or known) <= dag for dag in dags) == (not clash)
        for fewer in combinations(clash, len(clash) - 1) if clash else ():
            assert any(set(fewer) <= dag for dag in dags)
    assert lengths.keys() >= {0, 1, 2, 3}


@pytest.mark.parametrize(
    ("graph", "knowledge", "message"),
    [
        ("a-b-c", {"require": [("a", "c")]}, "a -> c is required, but the graph has no edge"),
        ("a->b<-c", {"forbid": [("a", "b")]}, "a -> b is forbidden, but they all have a -> b"),
        (
            "a-b-c-d, x-y",
            {"require": [("x", "y"), ("a", "b")], "tiers": [["d"], ["c"]]},
            r"obeys: a -> b is required; d \(tier 1\) is earlier than c \(tier 2\)\. Together",
        ),
        (
            "a->b",
            {"forbid": [("a", "b")], "interventions": [["a"]]},
            "a -> b is forbidden, and the experiment on a finds a -> b",
        ),
        ("a->b", {"require": [("b", "a")], "keep_arrows": True}, "given arrow a -> b is kept"),
        ("a->b--c", {"interventions": [["b"]]}, "gives b -- c no direction"),
        ("Rain->wet", {"tiers": [["rian"]]}, "no vertex 'rian'. The nearest name is 'Rain'"),
        ("a-b", {"tiers": [["a"], ["b", "a"]]}, "a is in tier 1 and in tier 2"),
        ("a-b", {"tiers": ["ab"]}, "`tiers` takes a list"),
        ("a-b", {"tiers": {("a",), ("b",)}}, "A set has no order"),
        ("a-b", {"tiers": {"a": 1}}, "`tiers` takes a list"),
        ("a->b", {"interventions": "a"}, "`interventions` takes a list"),
        ("a-b", {"require": ("a", "b")}, "`require` takes a list"),
        ("a-b", {"require": [{"a", "b"}]}, "A set has no order"),
        ("a-b", {"forbid": [("a", "b", "c")]}, "`forbid` takes pairs"),
    ],
)
def test_refusals_name_the_cause(graph, knowledge, message):
    with pytest.raises(InputError, match=message):
        class_of(graph, **knowledge)


def test_an_experiment_on_both_ends_needs_no_direction():
    assert class_of("a--b, b->c", interventions=[["a", "b"]]).size == 2


def test_pairs_can_come_from_an_iterator_or_from_networkx():
    for require in (zip("a", "b", strict=True), nx.DiGraph([("a", "b")]).edges):
        assert str(class_of("a-b-c", require=require)) == "a -> b, b -> c"


def test_the_options_repeat_and_combine():
    graph = 'a - b - "c, d", e - f, g -> h, i -> j'
    options = ["--require", 'b <- "c, d"', "--forbid", "e->f, a->j", "--forbid", "j->i"]
    result = run(graph, *options, "--tier", "h", "--tier", 'g, "c, d"', "--format", "json")
    [row] = json.loads(result.stdout)
    assert row["size"] == 1
    assert {"".join(arrow) for arrow in row["directed"]} == {"ba", "c, db", "fe", "hg", "ij"}
    assert "The knowledge leaves 1 of the class's 24 DAGs" in result.stderr
    assert "reversed by the knowledge: g -> h." in result.stderr


def test_each_intervene_is_one_experiment():
    def size(*options):
        return json.loads(run("a->b->c, a->c", *options, "--format", "json").stdout)[0]["size"]

    assert size("--intervene", "a, b") == 2
    assert size("--intervene", "a", "--intervene", "b") == 1


def test_a_given_arrow_is_not_known_unless_something_says_so():
    result = run("a->b, c->d", "--intervene", "a", "--members", "--format", "text")
    assert result.stdout.splitlines() == ["a -> b, c -> d", "a -> b, d -> c"]
    assert "Kept, but not compelled: a -> b.\nGiven, but not compelled: c -> d." in result.stderr


@pytest.mark.parametrize("text", ["a", "a-b", "a--b", "a<->b", "a %<->% b", "a->", "a b", " ,"])
def test_require_takes_only_arrows(text):
    with pytest.raises(InputError, match="--require"):
        run("a-b", "--require", text)


def class_with_file(graph, text, *options, encoding="utf-8"):
    Path("known.txt").write_bytes(text.encode(encoding))
    return run(graph, "--knowledge", "known.txt", "--format", "text", *options).stdout.strip()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_knowledge_file_of_tetrads(encoding):
    text = (
        "/knowledge\r\naddtemporal\r\n\r\n10*  moss\r\n2 dew\tsun \r\n3 \r\n// A remark\r\n"
        'FORBIDDIRECT\r\nfog "wet air"\r\nforbiddengroup\r\n\r\nrequiredirect\r\nsun ray'
    )
    found = class_with_file('moss-dew, fog-"wet air", ray-sun, x-y', text, encoding=encoding)
    assert found == 'dew -> moss, "wet air" -> fog, sun -> ray, x -- y'


def test_the_tiers_of_a_file_and_of_options_are_apart():
    text = "/knowledge\naddtemporal\n1 a\n2 b\n"
    found = class_with_file("a-b, c-d, b-c, a-c", text, "--tier", "c", "--tier", "d, a")
    assert found == "a -> b, c -> a, c -> b, c -> d"


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("addtemporal\n1* a b", "b is forbidden within tier 1"),
        ("addtemporal\n1- a\n2 c\n3 b", r"a \(tier 1\) can cause only the next tier"),
        ("addtemporal\n1 a*", "Line 3 of known.txt: Wildcards such as 'a\\*' are not supported"),
        ("addtemporal\na b", "A tier begins with its number"),
        ("requiredgroup\na\nb", "The section requiredgroup is not supported"),
        ("tierstructure mine\n1 a", "The section tierstructure is not supported"),
        ("/knowledge tab", "Expected /knowledge or /knowledge comma"),
        ("addtemporal\n1 a, b", "'a,' was read as one name. Put only spaces"),
        ("/knowledge comma\naddtemporal\n1 a b", "'a b' was read as one name. Put only commas"),
        ("/knowledge comma\nforbiddirect\na b", "Expected two names apart by commas"),
        ("requiredirect\na frost", "no vertex 'frost'"),
        ("forbiddirect\na b c", "Expected two names"),
        ("forbiddirect\nrequireddirect\na b", "Found 'requireddirect'"),
        ("a b", "Expected a section"),
        ("", "has no section"),
        ("requiredirect\na é", "is not text in UTF-8"),
    ],
)
def test_a_knowledge_file_is_refused_by_name(lines, message):
    with pytest.raises(InputError, match=message):
        class_with_file("a-b, c", f"/knowledge\n{lines}", encoding="cp1252")


def test_names_that_the_graph_lacks_are_skipped_with_one_warning():
    Path("wide.txt").write_text("addtemporal\n1- a dew\n2 ice\n3 c\nforbiddirect\nb fog\nfog dew")
    options = ("--knowledge", "wide.txt", "--format", "text")
    result = run("a-b, c-d", *options, "--tier", "c", "--tier", "d")
    assert result.stdout.strip() == "c -> d, a -- b"
    warning = "The graph lacks these names of wide.txt, which were skipped: dew, ice, fog."
    with pytest.raises(InputError, match=re.escape(warning)):
        run("a-b, c-d", *options, "--strict")
    with pytest.raises(InputError, match="can cause only the next tier"):  # Though that is empty.
        run("a-c, b", *options)
    with pytest.raises(InputError, match="no vertex 'dew'"):
        run("a-b, c-d", *options, "--tier", "dew")


@pytest.mark.parametrize(
    ("graph", "text", "left"),
    [
        ("a-b", "# mine\n/knowledge # v2\naddtemporal #t\n1 b # before a\n #1 a\n2 a", "b -> a"),
        ("a-b", "forbiddirect\n#b a\n# b a\na b #not b a\na b // nor b a", "b -> a"),
        ('"#beds" -- b', "forbiddirect\n#beds b", 'b -> "#beds"'),
        ('"#beds" -- b', "addtemporal\n1 #beds\n2 b", '"#beds" -> b'),
        (
            'wet air -- "x, y", 2 m -- b',
            '/knowledge comma\naddtemporal\n\n0*  "x, y", b\n1  wet air # late, damp\n2 \n\n'
            "forbiddirect\n# b, 2 m\n\nrequiredirect\nb,2 m",
            '"x, y" -> "wet air", b -> "2 m"',
        ),
        (
            '"# of beds" -- b, c -- d',
            "/knowledge comma\naddtemporal\n0 c, # of beds\n1 d\nforbiddirect\n# of beds, b",
            'b -> "# of beds", c -> d',
        ),
    ],
)
def test_comments_and_commas(graph, text, left):
    assert class_with_file(graph, text, "--strict") == left


def test_a_tier_can_take_many_lines():
    assert class_with_file("a-b, c", "addtemporal\n" + "2 a\n1 b\n2* c\n" * 1000) == "b -> a, c"


@pytest.mark.parametrize(
    "options",
    [
        ("--tier", "a b"),
        ("--tier", "wet air; sea fog"),
        ("--intervene", "[a, b]"),
        ("--require", "a->b; b->c"),
        ("--forbid", "a o-> b"),
    ],
)
def test_a_wrong_separator_is_not_blamed_on_the_graph(options):
    with pytest.raises(InputError, match=r"was read as one name\. Put only commas"):
        run("a -> b -> c, wet air -> sea fog", *options)


def test_caugis_arrows_can_be_required():
    result = run("a-b, c-d", "--require", "a %-->% b, c %<--% d", "--format", "text")
    assert result.stdout.strip() == "a -> b, d -> c"


def test_a_whole_float_names_a_numbered_vertex():
    assert str(class_of("1-2, 3-4", require=[(2.0, 1.0)], tiers=[[3.0], [4]])) == "2 -> 1, 3 -> 4"


def test_a_long_clash_is_explained_in_a_few_rounds(monkeypatch):
    checks, do_clash = [], known_arrows._do_clash
    monkeypatch.setattr(known_arrows, "_do_clash", lambda *a: checks.append(a) or do_clash(*a))
    monkeypatch.setattr(known_arrows, "MAX_CLASH_STEPS", 0)
    clique = MixedGraph.from_edges(41, (), combinations(range(41), 2))
    cycle = [(a, (a + 1) % 40) for a in range(40)]
    assert sorted(clashing_arrows(clique, [(40, a) for a in range(40)] + cycle)) == cycle
    assert len(checks) < 30
    assert clashing_arrows(clique, [(39, 0), *combinations(range(40), 2)]) == [(39, 0), (0, 39)]
    path = MixedGraph.from_edges(41, (), pairwise(range(41)))
    known = [*pairwise(range(10)), *pairwise(range(40, 30, -1))]
    assert clashing_arrows(path, known) == [(0, 1), (40, 39)]


def test_a_missing_knowledge_file():
    with pytest.raises(InputError, match=r"Could not read missing\.txt"):
        run("a-b", "--knowledge", "missing.txt")
