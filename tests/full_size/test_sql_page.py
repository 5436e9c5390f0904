"""The SQL page and its examples, on the catalog through n = 10."""

import pytest
from playwright.sync_api import expect

from mec.catalog.browsing import console
from mec.catalog.browsing.limits import LIMITS
from mec.sql import cookbook

from visiting import DESKTOP, PHONE

pytestmark = pytest.mark.full_size

# test_queries.py checks the answers. These two need the most memory, and one reads every histogram.
_LAST_COUNTS = {
    "Do two connected skeletons ever share a histogram?": ("histograms", 11_716_571),
    "How many labelled classes have a connected skeleton?": ("n", 10),
}


@pytest.fixture
def answer(ten, monkeypatch):
    """The console's rows for a query, in the least memory that the app has by default."""
    monkeypatch.setattr(LIMITS, "memory", 1_500_000_000)
    monkeypatch.setattr(LIMITS, "query_seconds", 600)

    def rows_of(sql):
        names, rows = console.answer(ten, sql, lambda _: None).table
        return [dict(zip(names, row, strict=True)) for row in rows]

    return rows_of


def has_answered(visitor, sql):
    """Wait until the page has run this query. It must have given rows."""
    expect(visitor.field("Query")).to_have_value(sql)
    visitor.settle()
    assert visitor.tab.get_by_test_id("stAlertContentError").all_inner_texts() == [], sql
    expect(visitor.tab.locator('table[data-name="result"] td').first).to_be_visible()


def test_every_example_gives_rows(answer):
    assert _LAST_COUNTS.keys() <= cookbook().keys()
    for question, sql in [*cookbook().items(), *((m.signature, m.example) for m in console.MACROS)]:
        assert (rows := answer(sql)), question
        if question in _LAST_COUNTS:
            title, count = _LAST_COUNTS[question]
            assert rows[-1][title] == count


def test_a_query_that_takes_seconds_is_answered(answer):
    """DuckDB can begin to print a progress bar after two seconds."""
    sql = """SELECT count(*) AS skeletons FROM class_sizes WHERE n = 10 AND class_size = 3628800
        AND (SELECT sleep_ms(2500)) IS NULL"""
    assert answer(sql) == [{"skeletons": 1}]  # The complete graph.


def test_a_wide_result_stays_a_table_and_leads_to_its_graphs(visitor):
    visitor.load("skeletons")
    with visitor.menu("skeletons"):
        visitor.follow("Open in the console")
    visitor.sees("The page shows only the first 1,000 rows")
    visitor.go("sql", sql="FROM skeletons WHERE n = 10 AND classes > 236000 ORDER BY classes DESC")
    visitor.sees("3 rows")
    row = visitor.tab.locator('table[data-name="result"] tbody tr').first.locator("td")
    for size in (PHONE, DESKTOP):
        visitor.tab.set_viewport_size(size)
        expect(visitor.tab.locator('.more-right table[data-name="result"]')).to_be_visible()
        assert len(set(row.evaluate_all("all => all.map(x => x.getBoundingClientRect().y)"))) == 1
    expect(visitor.cells("result", "graph6").locator("img")).to_have_count(3)
    visitor.follow("K(4,3,3)")
    visitor.sees("10 vertices, 33 edges, 257,694 classes")


def test_a_chart_is_in_the_url_and_its_marks_lead_to_graphs(visitor):
    sql = "SELECT n, maximum, graph6 FROM maxima_skeletons WHERE measure = 'classes' AND n >= 8"
    visitor.load("sql", sql=f"{sql} ORDER BY n LIMIT 2")
    visitor.choose("Chart", "Bars")
    expect(visitor.tab.locator(".stVegaLiteChart .mark-rect path")).to_have_count(2)
    visitor.settle()
    assert visitor.parameters["chart"] == "bars"
    visitor.click_mark(0, "skeleton?")
    visitor.sees("9 vertices, 27 edges, 30,768 classes")


def test_the_examples_and_the_macros_are_offered_and_run(visitor):
    visitor.load("sql", sql="")
    question = "Which trees have the fewest and the most classes?"
    visitor.choose("Example", question, by_typing=True)
    has_answered(visitor, cookbook()[question])
    visitor.unfold("Macros")
    expect(visitor.cells("macros", "Macro")).to_contain_text(["canonical_code(", "skeleton("])
    links = visitor.cells("macros", "Example").locator("a")
    assert links.all_text_contents() == [macro.example for macro in console.MACROS]
    links.first.click()
    has_answered(visitor, console.MACROS[0].example)
    visitor.submit("Query", "FROM skeleton('IheA@GUAo')", "Run")
    expect(visitor.cells("result", "classes")).to_have_text("5,275")
