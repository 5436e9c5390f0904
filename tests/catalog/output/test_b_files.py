import re
from itertools import chain
from pathlib import Path

import pytest

from mec.catalog import CoverageWarning, InputError, formula, formula_by_edges, open_catalog
from mec.catalog.output.sequences import SEQUENCES
from mec.catalog.verification import published_values as published

from support import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::mec.catalog.errors.CoverageWarning")

DAGS = (1, 1, 3, 25, 543, 29281, 3781503)  # A003024, from its offset 0.
DAGS_BY_EDGES = (1, *chain(*published.A081064_DAGS_BY_EDGES))


def written(path, rows, file, **options):
    catalog = open_catalog(path)
    count = (catalog.export_sql if " " in rows else catalog.export)(rows, file, **options)
    terms = [tuple(map(int, line.split())) for line in Path(file).read_text().splitlines()]
    assert count == len(terms)
    return terms


@pytest.mark.parametrize(
    ("view", "file", "offset", "terms"),
    [
        ("totals", "b007984.txt", 1, published.A007984_CLASSES[:6]),
        ("totals", "b003024.txt", 0, DAGS),
        ("known_totals", "b000088.txt", 0, (1, *published.A000088_GRAPHS[:6])),
        ("formula_totals", "b026586.txt", 0, (1, 1, 1, 4, 59, 2616, 306117)),
        ("unlabelled_totals", "b003087.txt", 0, (1, 1, 2, 6, 31, 302, 5984)),
        ("unlabelled_totals", "b000088.txt", 0, (1, *published.A000088_GRAPHS[:6])),
        ("by_edges", "b081064.txt", 0, DAGS_BY_EDGES),
        ("known_by_edges", "b368569.txt", 1, [*chain(*published.A368569_CLASSES_BY_EDGES)]),
    ],
)
def test_the_name_chooses_the_sequence(seven, view, file, offset, terms):
    assert written(seven, view, file, where="n <= 6") == list(enumerate(terms, offset))


def test_a_later_run_keeps_its_indexes(seven):
    assert written(seven, "totals", "b003024.txt", where="n IN (4, 5)") == [(4, 543), (5, 29281)]
    assert written(seven, "by_edges", "b081064.txt", n=4) == list(enumerate(DAGS_BY_EDGES))[8:15]
    assert written(seven, "by_edges", "out.b", edges=2, where="n < 5") == [(3, 6), (4, 27)]


def test_other_rows_count_from_one(seven):
    assert written(seven, "by_edges", "out.b", n=3) == [(1, 1), (2, 3), (3, 6), (4, 1)]
    assert written(seven, "by_size", "out.b", where="n < 3") == [(1, 1), (2, 1), (3, 1)]
    assert written(seven, "skeletons", "out.b", n=3) == [(1, 1), (2, 1), (3, 2), (4, 1)]
    sizes = "SELECT class_size FROM by_size WHERE n = 3"
    assert written(seven, sizes, "out.b", column="class_size") == [(1, 1), (2, 2), (3, 3), (4, 6)]


@pytest.mark.parametrize(
    ("view", "options"),
    [
        ("record_holders", {}),
        ("record_holders", {"n": 5}),
        ("skeletons", {"n": 5, "edges": 4}),
        ("skeletons", {"n": 5, "limit": 6}),
        ("by_edges_size", {"n": 4, "edges": 3}),
    ],
)
def test_a_whole_part_of_a_view_has_no_gap(seven, view, options):
    classes = open_catalog(seven).view(view, **options)["classes"]
    assert written(seven, view, "out.b", **options) == list(enumerate(classes, 1))


def test_terms_past_128_bits(seven):
    assert written(seven, "known_totals", "b003024.txt")[-1] == (40, formula(40)[-1].dags)
    assert written(seven, "known_by_edges", "b081064.txt")[-1] == (
        1350,
        formula_by_edges(20)[-1].dags,
    )
    singletons = [(0, 1), *((row.n, row.singleton_classes) for row in formula(40))]
    options = {"where": "class_size = 1", "column": "classes"}
    assert written(seven, "known_by_size", "b026586.txt", **options) == singletons
    assert written(seven, "SELECT n, dags FROM totals", "b003024.txt")[:7] == list(enumerate(DAGS))


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ("by_edges", {"n": 5, "where": "edges > 2"}),
        ("by_edges", {"where": "edges <> 2"}),
        ("by_edges", {"where": "n <> 3"}),
        ("by_edges", {"where": "n >= 3"}),
        ("by_edges", {"n": 5, "edges": (2, 6)}),
        ("by_size", {"where": "class_size <= 3"}),
        ("by_edges_size", {"n": 5, "where": "classes > 20"}),
        ("skeletons", {"n": 5, "where": "is_chordal"}),
        ("FROM by_edges WHERE edges <> 2", {}),
        ("SELECT edges, classes FROM by_edges WHERE n = 4 AND edges <> 2", {}),
    ],
)
def test_rows_with_gaps_count_from_one_with_a_warning(seven, rows, options):
    catalog = open_catalog(seven)
    classes = (catalog.sql if " " in rows else catalog.view)(rows, **options)["classes"]
    with pytest.warns(CoverageWarning, match="numbered from 1"):
        assert written(seven, rows, "out.b", **options) == list(enumerate(classes, 1))


def test_an_unknown_sequence_gets_the_classes_with_a_warning(seven):
    with pytest.warns(CoverageWarning, match="A000001 are not known.*--column"):
        terms = written(seven, "totals", "b000001.txt")
    assert terms == list(enumerate(published.A007984_CLASSES[:7], 1))


@pytest.mark.parametrize(
    ("rows", "file", "options"),
    [
        ("totals", "b003024.txt", {"column": "classes"}),
        ("totals", "b003087.txt", {}),
        ("unlabelled_totals", "b003024.txt", {}),
        ("unlabelled_totals", "b007984.txt", {}),
        ("unlabelled_totals", "b026586.txt", {}),
        ("formula_totals", "b000088.txt", {}),
        ("by_size", "b003024.txt", {}),
        ("by_edges", "b007984.txt", {}),
        ("by_edges", "b081064.txt", {"edges": (0, 4)}),
        ("known_by_size", "b007984.txt", {"where": "class_size = 1 AND n > 11"}),
        (
            "SELECT n, edges, dags_digits AS classes FROM known_by_edges WHERE n = 20",
            "b368569.txt",
            {},
        ),
        ("totals", "b081064.txt", {}),
    ],
)
def test_other_terms_under_a_known_name_get_a_warning(seven, rows, file, options):
    with pytest.warns(CoverageWarning, match=f"not the terms of A{file[1:7]}"):
        assert written(seven, rows, file, **options)[0][0] > 0


def test_every_sequence_that_the_docs_name_is_known():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    named = {name for page in pages for name in re.findall(r"A\d{6}", page.read_text("utf-8"))}
    assert "A003087" in named and named <= SEQUENCES.keys()


@pytest.mark.filterwarnings("error")
def test_the_right_terms_get_no_warning(seven):
    assert len(written(seven, "totals", "b003024.txt")) == 8
    terms = written(seven, "unlabelled_totals", "b003087.txt")
    assert len(terms) == 15 and terms[1:13] == [*enumerate(published.A003087_UNLABELLED_DAGS, 1)]
    assert len(written(seven, "totals", "b000001.txt", column="dags")) == 7


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ("totals", {"where": "n <> 3"}, "gaps"),
        ("FROM totals ORDER BY n DESC", {}, "out of order"),
        ("known_by_size", {}, "not whole"),
        ("size_limits", {"column": "share"}, "integers"),
        ("maxima", {}, "--column"),
    ],
)
def test_refusals(seven, tmp_path, rows, options, message):
    with pytest.raises(InputError, match=message):
        written(seven, rows, "out.b", **options)
    assert not list(tmp_path.iterdir())


def test_attached_records_need_no_catalog(seven):
    open_catalog(seven).export("skeletons", "three.parquet", n=3)
    assert open_catalog(attach={"three": "three.parquet"}).export("three", "out.b") == 4
    assert Path("out.b").read_text() == "1 1\n2 1\n3 2\n4 1\n"


def test_a_partial_level_has_records_to_write_but_no_counts(partial):
    for view in ("skeletons", "record_holders"):
        with pytest.warns(CoverageWarning, match="not whole"):
            assert written(partial, view, "out.b", n=7)
    with pytest.raises(InputError, match="not whole"):
        written(partial, "by_edges_size", "out.b", n=7)
