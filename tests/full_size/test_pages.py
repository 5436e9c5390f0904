"""The catalog's pages in Chromium, at the size that users have.

Loading the app costs more than showing a page, so each test follows a whole path.
"""

import re
from html import escape

import pytest
from playwright.sync_api import expect

from mec.app.address import console_url

from app_pages import markup, open_page
from support import column, rows
from visiting import DESKTOP, PHONE

pytestmark = pytest.mark.full_size

# Each page, with a text that the page before it lacks, and the number of its charts.
_TOUR = [
    ("distributions", {"n": 12, "compare": "6,10"}, "Classes by edges and size (n = 12)", 5),
    ("", {}, "1,118,902,054,495,975,181", 2),
    ("distributions", {"n": 8, "compare": "6,7", "sizes": "all"}, "size (n = 6, 7, 8)", 5),
    ("maxima", {}, "K(4,4,4)", 0),
    ("sparse", {}, "Sampled: the median class has", 2),
    ("skeletons", {}, "12,005,168 skeletons match", 0),
    ("dag", {"graph": "Asia"}, "6 DAGs", 0),
    ("skeleton", {"graph6": "IheA@GUAo"}, "5,275 classes", 2),
]

_UNFOLD_ALL = "document.querySelectorAll('details:not([open]) > summary').forEach(x => x.click())"

# Each call clicks a little lower in the cloud of points, until one of them has been hit.
_CLICK_THE_CANVAS = """() => {
    if (location.pathname == '/skeletons') return true;
    const canvas = document.querySelector('.stVegaLiteChart canvas');
    if (!canvas || window.isLeaving) return false;
    onbeforeunload = () => { window.isLeaving = true };
    window.step = ((window.step ?? 0) + 1) % 40;
    const {x, y, width, height} = canvas.getBoundingClientRect();
    const place = {clientX: x + 0.4 * width, clientY: y + (0.25 + step / 100) * height};
    for (const kind of ['pointermove', 'mousemove', 'pointerdown', 'mousedown', 'click'])
        canvas.dispatchEvent(new PointerEvent(kind, {...place, bubbles: true}));
}"""


def test_the_sql_of_each_table_and_figure_runs(ten, monkeypatch):
    monkeypatch.setenv("MEC_DB", str(ten))
    queries = set()
    for path, parameters, *_ in _TOUR[:4]:
        app = open_page(path or "overview", **parameters)
        own = {code.value for code in app.code if code.language == "sql"}
        assert all(escape(console_url(sql)) in markup(app) for sql in own)
        queries |= own
    assert len(queries) > 20
    for sql in queries:
        assert rows(ten, f"FROM ({sql}) LIMIT 1"), sql


def test_every_page_is_legible_on_a_desktop_and_a_phone(visitor):
    visitor.load("dag")
    for path, parameters, text, charts in _TOUR:
        visitor.go(path, **parameters)
        visitor.sees(text)
        for kind in ("Error", "Warning"):
            expect(visitor.tab.get_by_test_id(f"stAlertContent{kind}")).to_have_count(0)
        expect(visitor.tab.locator(".stVegaLiteChart svg.marks")).to_have_count(charts)
        assert visitor.least_contrast()[0] >= 4.5, visitor.least_contrast()
        visitor.tab.evaluate(_UNFOLD_ALL)
        visitor.finds_all_legible(PHONE, DESKTOP)


def test_from_the_first_screen_through_the_figures_to_a_skeleton(visitor, ten):
    visitor.load("")
    paper = visitor.tab.get_by_role("link", name="Gillispie and Perlman").first
    expect(paper).to_have_attribute("href", "https://arxiv.org/abs/1301.2272")
    ways = {"The paper's results": "distributions", "Search the": "skeletons", "Your own": "dag"}
    for way, path in ways.items():
        expect(visitor.tab.get_by_role("link", name=way)).to_be_in_viewport()
        expect(visitor.tab.get_by_role("link", name=way)).to_have_attribute("href", path)
    expect(visitor.tab.get_by_role("heading", name="Table 1.")).to_be_in_viewport()
    assert "\n10 1118902054495975181\n" in visitor.download("b007984-txt", "totals")

    visitor.follow("1,118,902,054,495,975,181")
    visitor.sees("Figure 6. Classes by undirected edges (n = 10)")
    visitor.unfold("absent sizes")
    expect(visitor.cells("small_sizes", "Absent among sizes 1-24")).to_have_text("size 11")
    visitor.click_mark(0, "edges=25&")
    [count] = column(ten, "SELECT skeletons FROM edge_coverage WHERE n = 10 AND edges = 25")
    visitor.sees(f"{count:,} skeletons match")
    visitor.back("with a Gaussian (n = 10)")
    visitor.click_mark(2, "edges=9&size=10&")
    visitor.sees("skeletons match")
    assert visitor.parameters == {"n": "10", "edges": "9", "size": "10"}
    visitor.tab.locator("a.skeleton").first.click()
    visitor.sees("From the catalog")


def test_the_results_past_ten_lead_on(visitor, ten):
    visitor.load("maxima")
    row = visitor.tab.locator('table[data-name="maxima"] tbody tr').nth(10).locator("td")
    expect(row).to_contain_text(["11", "135", "135", "K(6,5)", "2,397,454", "3,628,800"])
    visitor.follow("K(6,5)")
    visitor.sees("11 vertices, 30 edges")

    visitor.go("distributions", n=12, compare=10)
    visitor.sees("Classes by undirected edges (n = 10, 12)")
    visitor.unfold("Mean numbers")
    means = visitor.cells("undirected", "Mean undirected edges")
    expect(means.first).to_have_text(re.compile(r"^1\.7606"))
    visitor.click_mark(2, "edges+%3D+36+AND+class_size+%3D+2&")
    [classes] = column(
        ten, "SELECT classes FROM known_by_edges_size WHERE (n, edges, class_size) = (12, 36, 2)"
    )
    expect(visitor.cells("result", "classes")).to_have_text(f"{classes:,}")


def test_a_figure_with_every_size_is_linked_too(visitor):
    """With so many marks it is drawn on a canvas, where Vega follows the link itself."""
    visitor.load("distributions", n=12, sizes="all")
    visitor.tab.wait_for_function(_CLICK_THE_CANVAS, polling=200)
    visitor.sees("This result is complete")
    assert visitor.parameters.keys() == {"n", "size"}


def test_searches_by_shape_agree_with_the_oeis(visitor):
    visitor.load("skeletons", tree="yes")
    visitor.sees("106 skeletons match")  # A000055
    visitor.sees("This result is complete:")
    visitor.choose("Vertices", "all")
    visitor.sees("201 skeletons match")
    for filters, count in (
        ({"n": "all", "regular": "yes"}, "250"),  # A005176
        ({"n": "all", "bipartite": "yes"}, "7,050"),  # A033995
        ({"regular": "yes", "connected": "yes", "max_degree": 3}, "19"),  # A002851
    ):
        visitor.go("skeletons", **filters)
        visitor.sees(f"{count} skeletons match")
    visitor.sees("Petersen")


def test_a_search_by_size_says_where_the_size_first_occurs(visitor, ten):
    visitor.load("skeletons", n="all", size=720, sort="n", order="asc")
    [count] = column(ten, "SELECT count(*) FROM class_sizes WHERE class_size = 720")
    visitor.sees(f"{count:,} skeletons match")
    expect(visitor.cells("skeletons", "Skeleton").first).to_contain_text("K6")
    for size, first in ((49, 12), (11, 11)):
        visitor.type("Has a class of size", str(size))
        visitor.sees(f"Size {size} first occurs at n = {first}.")
    visitor.follow("The path on 11 vertices")
    visitor.sees("11 vertices, 10 edges")


def test_the_plot_draws_the_maximum_at_its_height(visitor):
    visitor.load("skeletons", n="all", show="plot")
    highest = """() => [...document.querySelectorAll('.role-mark path')]
        .map(mark => mark.__data__).sort((a, b) => a.y - b.y)[0]?.datum.classes_to"""
    assert visitor.tab.wait_for_function(highest).json_value() == 257_694
    expect(visitor.tab.locator(".role-legend-gradient")).to_have_count(1)
    visitor.finds_all_legible(PHONE, DESKTOP)
    visitor.click_mark(0, "257694&")
    expect(visitor.cells("skeletons", "Classes").first).to_have_text("257,694")


def test_random_classes_are_in_the_url_and_each_is_a_link(visitor):
    visitor.load("sparse", n=100, edges=150, count=20, seed=7)
    visitor.type("Classes to draw", "12")
    visitor.sees("an estimate from 12 draws")
    assert visitor.parameters == {"n": "100", "edges": "150", "count": "12", "seed": "7"}
    drawn = [int(row["size"]) for row in visitor.download_rows("random_classes")]
    expect(visitor.cells("random_classes", "Size")).to_have_text([f"{s:,}" for s in drawn[:10]])
    visitor.click_mark(1, "n=40&edges=20&")
    visitor.sees("with 40 vertices and 20 edges")
    sizes = {int(row["size"]) for row in visitor.download_rows("random_classes")}
    dots = visitor.tab.get_by_test_id("stVegaLiteChart").first.locator(".role-mark path")
    expect(dots).to_have_count(len(sizes))
    visitor.click_mark(0, "dag?")
    visitor.sees("It is its own essential graph")
    assert int(re.sub(r"\D", "", visitor.tab.locator("h3").first.inner_text().split()[0])) in sizes
