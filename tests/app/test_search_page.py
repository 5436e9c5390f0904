import pytest

from app_pages import cells, encoding, followed, marks, target, words
from support import SAMPLES, change, column


def test_all_levels_are_searched_at_once(visit, seven):
    app = visit(seven, "skeletons", n="all", tree="yes", sort="n", order="asc")
    trees = [1, 1, 1, 2, 3, 6, 11]  # OEIS A000055
    assert cells(app, "skeletons", "Vertices") == [
        str(n) for n, count in enumerate(trees, 1) for _ in range(count)
    ]
    assert "25 skeletons match" in words(app) and "complete up to 7 vertices" in words(app)
    assert target(app, "DAGs") == ("", {"n": "all", "tree": "yes", "sort": "dags"})
    path, parameters = target(app, "Open in the console")
    assert path == "sql" and column(seven, f"SELECT count(*) FROM ({parameters['sql']})") == [25]


@pytest.mark.parametrize(
    ("catalog", "parameters", "verdict"),
    [
        ("seven", {"n": 6}, "is complete: the catalog has every skeleton on 6 vertices"),
        ("partial", {"n": 7, "edges": "5-9"}, "is complete:"),
        ("partial", {"n": "all", "tree": "yes"}, "is complete up to 7"),
        ("partial", {"n": 7, "edges": "5-10"}, "is not complete.** n = 7 has only part"),
        ("partial", {"n": 7, "edges": "4-9"}, "It has every skeleton with 5 to 9 edges."),
        ("partial", {"n": "all", "tree": "no"}, "may not be complete"),
        ("mixed", {"n": "all"}, "not complete.** n = 7 is a summary"),
        ("mixed", {"n": 7, "regular": "yes", "max_degree": 6}, "Only the holders of its"),
    ],
)
def test_a_result_says_whether_it_is_complete(visit, request, catalog, parameters, verdict):
    shown = words(visit(request.getfixturevalue(catalog), "skeletons", **parameters))
    assert verdict in shown and shown.count("This result ") == 1 and "No stored" not in shown


@pytest.mark.parametrize(
    ("parameters", "answer"),
    [
        ({"size": 11}, "Size 11 first occurs at n = 11.** No class on up to 10 vertices"),
        ({"n": 5, "size": 720, "show": "plot"}, "Size 720 first occurs at n = 6."),
        ({"n": "all", "size": 49}, "It first occurs at some n from 8 to 49."),
        ({"size": 0}, "at least one DAG"),
        ({"n": 4, "classes": "20-"}, "11 matches. Among them, that number runs from 1 to 6."),
        (
            {"n": 5, "regular": "yes", "max_degree": 3},
            "On all levels: 3 matches, the first at n = 4",
        ),
        ({"size": 24, "tree": "yes"}, 'Without the filter "Tree"'),
    ],
)
def test_an_empty_search_answers_the_question(visit, seven, parameters, answer):
    shown = words(visit(seven, "skeletons", **parameters))
    assert "No stored skeleton matches" in shown and answer in shown
    assert ("first occurs" in shown) == ("first occurs" in answer)


def test_a_catalog_without_the_formulas_sizes_claims_only_what_it_knows(visit, tmp_path):
    change(tmp_path / "old.duckdb", (SAMPLES / "format_1.sql").read_text())
    [top] = column(tmp_path / "old.duckdb", "SELECT max(n) FROM stored_records")
    app = visit(tmp_path / "old.duckdb", "skeletons", size=11)
    assert f"some n from {top + 1} to 11" in words(app)


def test_a_plot_reaches_the_maximum_and_each_cell_lists_its_skeletons(visit, seven):
    app = visit(seven, "skeletons", n=7, connected="yes", show="plot")
    assert "**853 skeletons match" in words(app)  # OEIS A001349
    found = marks(app, 0)
    legend = encoding(app)["fill"]["legend"]
    assert legend["type"] == "gradient"
    assert legend["values"][-1] == max(cell["skeletons"] for cell, _ in found)
    assert [max(cell["classes_to"] for cell, _ in found)] == column(
        seven, "SELECT max_classes FROM maxima WHERE n = 7"
    )
    cell, (_, parameters) = max(found, key=lambda mark: mark[0]["skeletons"])
    assert f"**{cell['skeletons']} skeletons match" in words(
        visit(seven, "skeletons", **parameters)
    )


def test_a_mistyped_or_repeated_filter_is_pointed_out(visit, seven):
    app = visit(seven, "skeletons", conected="yes")
    assert 'no parameter "conected", so it is ignored. Did you mean "connected"?' in words(app)
    app.query_params.clear()
    app.query_params["edges"] = ["3", "4"]
    assert '"edges" more than once' in words(app.run())


def test_a_size_that_a_partial_level_lacks_is_still_placed(visit, partial):
    shown = words(visit(partial, "skeletons", n="all", size=7, edges=5))
    assert "Size 7 first occurs at n = 7." in shown and "The same search" not in shown


def test_a_size_past_the_stored_levels_leads_to_its_count_and_to_a_class(visit, seven):
    app = visit(seven, "skeletons", n="all", size=11)
    trees = f"{11**9:,}"  # By Cayley's formula. Each tree has one class with no immorality.
    rows = followed(
        visit,
        seven,
        app,
        f"The {trees} labelled classes of this size at n = 11, in the console",
        "",
    )
    assert cells(rows, "result", "classes") == [trees]
    path = followed(
        visit, seven, app, "The path on 11 vertices, which has a class of this size", ""
    )
    assert "Size 11" in words(path)


def test_the_rarer_filters_are_folded_unless_one_is_set(visit, seven):
    for filters, is_open in (({"edges": 3}, False), ({"triangles": 0}, True)):
        assert visit(seven, "skeletons", **filters).expander[0].proto.expanded == is_open
