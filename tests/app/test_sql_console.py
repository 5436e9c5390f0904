"""The SQL page, run in this process."""

import json
import re
from unittest.mock import Mock

import pytest

from mec.catalog.browsing import console
from mec.catalog.browsing.workers import JobLimitError
from mec.sql import cookbook

from app_pages import cells, encoding, marks, markup, settled, title, widget, words


def linked_graphs(app):
    return re.findall(r'href="skeleton\?graph6=([^"]*)"', markup(app))


def test_values_are_shown_in_full(visit, seven):
    app = visit(seven, "sql", sql=f"SELECT {2**53 + 1} AS odd, 1 / 3 AS third, MAP {{1: 2}} AS m")
    shown = [cells(app, "result", label) for label in ("odd", "third", "m")]
    assert shown == [["9,007,199,254,740,993"], [repr(1 / 3)], ["{1=2}"]]
    assert "0 rows" in words(visit(seven, "sql", sql="FROM totals WHERE n = 0"))
    assert "mec export --sql" in words(visit(seven, "sql", sql="FROM range(50001)"))
    assert "\n" in visit(seven, "sql", sql="EXPLAIN SELECT 1").code[0].value


@pytest.mark.parametrize(
    ("sql", "label", "first"),
    [
        ("FROM range(5000) AS t(i) ORDER BY i DESC; -- done", "i", "4,999"),
        ("FROM range(5000) AS t(i) ORDER BY -i LIMIT 3 OFFSET 2", "i", "4,997"),
        ("DESCRIBE totals", "column_name", "n"),
        ("SUMMARIZE totals", "column_name", "n"),
        (
            "PIVOT (FROM skeletons WHERE n = 3) ON is_connected USING count(*) GROUP BY n",
            "true",
            "2",
        ),
        ("SELECT 1 AS a, 2 AS a", "a_1", "2"),
    ],
)
def test_every_kind_of_query_keeps_its_first_rows(visit, seven, sql, label, first):
    assert cells(visit(seven, "sql", sql=sql), "result", label)[0] == first


def test_graph6_values_are_links_and_few_are_drawn(visit, seven):
    values = "('Cr', ['Bw', 'Bg'], 'Dog', 'no'), (NULL, [], 'Cat', 'Bo')"
    app = visit(seven, "sql", sql=f"FROM (VALUES {values}) AS t(a, b, words, graph6)")
    assert linked_graphs(app) == ["Cr", "Bw", "Bg", "Bo"] and markup(app).count("<img") == 4
    app = visit(seven, "sql", sql="FROM skeletons WHERE n = 5")
    assert len(linked_graphs(app)) == 34 and "<img" not in markup(app)


def test_a_result_is_charted_and_says_what_is_left_out(visit, seven):
    sql = f"""FROM (VALUES (1, {2**53 + 1}), (2, 0), (3, NULL), (4, 7)) t("a.b", "c[0]")"""
    app = visit(seven, "sql", sql=sql, log="yes")
    assert not app.get("vega_lite_chart")
    settled(widget(app, "selectbox", "Chart").set_value("line"))
    spec = json.loads(app.get("vega_lite_chart")[0].proto.spec)
    assert [spec["encoding"][axis]["title"] for axis in "xy"] == ["a.b", "c[0]"]
    assert "leaves out 2 rows" in words(app)
    app = visit(seven, "sql", sql="FROM range(2000)", chart="points", y="none such")
    assert "chart has only the first 1,000 rows" in words(app) and "cannot show" in words(app)


def test_a_mark_opens_the_graph_that_has_its_value(visit, seven):
    sql = "SELECT 3 AS n, 1 AS fewest, 2 AS most, 'Bw' AS fewest_on, 'Bg' AS most_on, 0 AS other"
    app = visit(seven, "sql", sql=sql, chart="points")
    for label, column, graph in (
        ("Up", "most", "Bg"),
        ("A mark opens", "fewest_on", "Bw"),
        ("Up", "fewest", "Bw"),
    ):
        settled(widget(app, "selectbox", label).set_value(column))
        assert [to for _, to in marks(app, 0)] == [("skeleton", {"graph6": graph})]
    settled(widget(app, "selectbox", "Up").set_value("other"))
    assert "href" not in encoding(app)


@pytest.mark.parametrize("count", [3, 1500])
def test_the_files_are_of_the_run_that_is_shown(visit, seven, count):
    app = visit(seven, "sql", sql=f"SELECT random() AS r FROM range({count})")
    answer = app.session_state["answer"].outcome
    in_csv = answer.file("csv").decode().split()[1:]
    assert [row["r"] for row in json.loads(answer.file("json"))] == list(map(float, in_csv))
    assert len(in_csv) == count and cells(app, "result", "r") == in_csv[:100]


def test_a_query_that_timed_out_runs_again_only_when_asked(visit, seven, monkeypatch):
    answer = Mock(side_effect=JobLimitError("Too slow."))
    monkeypatch.setattr(console, "answer", answer)
    app = visit(seven, "sql", sql="SELECT 1")
    settled(widget(app, "selectbox", "View").set_value("skeletons"))
    assert "Too slow" in words(app) and answer.call_count == 1
    settled(widget(app, "button", "Run").click())
    assert answer.call_count == 2


def test_a_query_too_long_for_a_link_runs_and_says_so(visit, seven):
    app = visit(seven, "sql")
    app.text_area[0].set_value(f"SELECT length('{'x' * 31_000}') AS n")
    settled(widget(app, "button", "Run").click())
    assert cells(app, "result", "n") == ["31,000"] and "too long for a link" in words(app)


def test_a_partial_level_is_mentioned_once_and_only_if_the_query_reads_it(visit, partial):
    for n, times in ((7, 1), (6, 0)):
        shown = words(visit(partial, "sql", sql=f"SELECT count(*) FROM skeletons WHERE n = {n}"))
        assert shown.count("n = 7 has only part") == times


@pytest.mark.parametrize(
    ("words_of_question", "columns"),
    [
        ("edge probability p", ["p", "expected_size", "n"]),
        ("approach its limit", ["n", "share", "class_size"]),
        ("more places for an immorality", ["v_configurations", "most"]),
        ("bipartite skeleton", ["n", "classes"]),
        ("no class of size 1", ["n", "with_none"]),
        ("up to renaming", ["n", "classes"]),
    ],
)
def test_an_examples_chart_opens_on_its_answer(visit, nine, words_of_question, columns):
    [question] = [each for each in cookbook() if words_of_question in each]
    app = visit(nine, "sql", sql=cookbook()[question], chart="line")
    assert [each["title"] for each in encoding(app)["tooltip"]] == columns
    assert title(app) == question
