import csv
import json
import re
import shlex
from urllib.parse import urlsplit

import psutil
from playwright.sync_api import expect

from support import column, held_open, mec, rows
from visiting import DESKTOP, PHONE

TABLET = {"width": 700, "height": 900}
UNICYCLIC = "FROM skeletons WHERE n = 9 AND edges = 9 AND is_connected"
_CURVE_AND_POINTS = """() => {
    const chart = document.querySelector('.stVegaLiteChart');
    const curve = chart?.querySelector('.mark-line.role-mark path');
    const points = [...chart?.querySelectorAll('.mark-symbol.role-mark path') ?? []];
    return curve && [curve.getAttribute('d'), points.map(x => x.transform.baseVal[0].matrix.f)];
}"""
# A click on the middle of each bar of Figure 3 has that bar's link, even if a tick is there.
_BARS_ARE_IN_REACH = """() => {
    const chart = document.querySelectorAll('.stVegaLiteChart')[1];
    chart?.scrollIntoView({block: 'center'});
    const bars = [...chart?.querySelectorAll('[aria-roledescription=bar]') ?? []];
    return bars.length > 24 && bars.every(bar => {
        const {x, y, width, height} = bar.getBoundingClientRect();
        const top = document.elementFromPoint(x + width / 2, y + height / 2);
        return top.ariaRoleDescription != 'tick' || top.__data__.href == bar.__data__.href;
    });
}"""


def test_the_server_is_local_and_holds_no_lock(visitor, server, served):
    url, process = server
    sockets = psutil.Process(process.pid).net_connections()
    assert {each.laddr.ip for each in sockets if each.status == "LISTEN"} == {"127.0.0.1"}
    assert "another --port" in mec("app", "--port", urlsplit(url).port, status=1).stderr
    visitor.load("maxima", n=9, edges=20)
    [most] = column(served, "SELECT max(classes) FROM skeletons WHERE n = 9 AND edges = 20")
    expect(visitor.cells("top_skeletons", "Classes").first).to_have_text(f"{most:,}")
    expect(visitor.cells("maxima", "Source").last).to_have_text("search")
    expect(visitor.cells("bounds", "Most classes, at least").first).to_contain_text("≥")
    visitor.finds_all_legible(DESKTOP, TABLET, PHONE)
    visitor.tab.set_viewport_size(DESKTOP)
    expect(visitor.cells("top_skeletons", "Classes").first).to_be_in_viewport()
    bounds = visitor.tab.locator('table[data-name="bounds"]')
    assert bounds.bounding_box()["width"] < 800
    bounds.get_by_role("link").first.click()
    visitor.sees("11 vertices, 40 edges, 2,397,454 classes")
    expect(visitor.tab).to_have_title("K(4,4,3) · mec-catalog")
    visitor.back("Lower bounds")
    expect(bounds.get_by_role("link").first).to_be_in_viewport()
    mec("populate", 9, "--db", served)


def test_no_digit_of_the_overview_is_clipped(visitor):
    visitor.tab.set_viewport_size(PHONE)
    visitor.load("")
    visitor.sees("it counts 326,266,056,291,213 classes")
    expect(visitor.cells("totals", "Classes").nth(9)).to_have_text("1,118,902,054,495,975,181")
    visitor.tab.get_by_text("n = 13 to 40").click()
    expect(visitor.cells("later_totals", "DAGs").last).to_be_visible()
    visitor.finds_all_legible(PHONE)
    visitor.tab.evaluate("document.querySelector('.stacked').classList.remove('stacked')")
    assert "326,266,056,291,213" in visitor.clipped_numbers()
    visitor.finds_all_legible(DESKTOP, TABLET, PHONE)
    totals = visitor.download_rows("totals")
    assert len(totals) == 40 and totals[10]["classes"] == "8455790399687227104576"
    visitor.tab.get_by_test_id("stExpandSidebarButton").click()
    link = visitor.tab.get_by_role("link", name="SQL")
    link.click()
    visitor.sees("SQL console")
    expect(link).not_to_be_in_viewport()  # The phone's menu has closed.
    expect(visitor.field("Query")).to_have_css("font-family", re.compile("monospace"))


def test_the_console_shows_and_downloads_exact_values(visitor, served):
    visitor.load("sql", sql="FROM totals WHERE n<=3")
    visitor.sees("3 rows")
    visitor.submit("Query", "FROM totals WHERE n>=8", "Run")
    expect(visitor.cells("result", "classes").last).to_have_text("326,266,056,291,213")
    visitor.settle()
    assert visitor.parameters == {"sql": "FROM totals WHERE n>=8"}
    visitor.tab.set_viewport_size(PHONE)
    frame = visitor.tab.locator('.frame:has([data-name="result"])')
    expect(frame).to_have_class("frame pans more-right")  # It fades where digits are cut off.
    frame.evaluate("frame => frame.scrollBy(10_000, 0)")
    expect(frame).to_have_class("frame pans more-left")
    last = visitor.download_rows("result")[-1]
    assert last["classes"] == "326266056291213"
    assert [float(last["class_ratio"])] == column(
        served, "SELECT class_ratio FROM totals WHERE n=9"
    )
    visitor.back("3 rows")
    expect(visitor.field("Query")).to_have_value("FROM totals WHERE n<=3")

    texts = ["-1", "<img src=x><b>b</b>", "**b** :smile: [a](c)", "  a &amp;  b"]
    visitor.submit("Query", f'SELECT unnest({texts}) AS "<i>t</i>"', "Run")
    visitor.sees("4 rows")
    assert visitor.cells("result", "<i>t</i>").all_inner_texts() == texts
    assert [row["<i>t</i>"] for row in json.loads(visitor.download("result-json"))] == texts

    visitor.submit("Query", "FROM skeletons WHERE n = 7", "Run")
    visitor.sees("only the first 1,000 rows")
    assert len(visitor.download("result-g6").split()) == 1044

    visitor.tab.set_viewport_size(DESKTOP)
    visitor.unfold("Macros")
    draft = "SELECT sleep_ms(100) FROM range(20000)"
    visitor.field("Query").fill(draft)
    for come_back in (visitor.tab.go_back, lambda: visitor.follow("SQL")):
        visitor.follow("Open a DAG")
        visitor.sees("Find the class of a DAG")
        come_back()
        expect(visitor.field("Query")).to_have_value(draft)
        if come_back == visitor.tab.go_back:
            expect(visitor.cells("macros", "Macro").first).to_be_visible()
    visitor.settle()
    visitor.tab.get_by_role("button", name="Run").click()
    progress = visitor.tab.get_by_text("s so far")
    expect(progress).to_be_visible()
    assert visitor.parameters == {"sql": draft}
    expect(visitor.tab.get_by_text("page was stopped")).to_be_hidden()
    visitor.tab.get_by_role("button", name="Stop").click()
    visitor.sees("page was stopped")
    expect(progress).to_be_hidden()


def test_a_search_is_its_url_and_back_retraces_it(visitor, served):
    visitor.load("skeletons", n=9, edges=8, connected="yes")
    visitor.sees("47 skeletons match")
    expect(visitor.cells("skeletons", "Skeleton").last).to_contain_text("P9")
    expect(visitor.cells("skeletons", "Skeleton").locator("img")).to_have_count(47)
    expect(visitor.cells("skeletons", "Skeleton").nth(3)).to_be_in_viewport(ratio=1)
    seen = [visitor.parameters]

    def step(text, **changes):
        visitor.sees(text)
        seen.append({k: v for k, v in (seen[-1] | changes).items() if v})
        assert visitor.parameters == seen[-1]

    visitor.type("Edges", "8-9")
    step("287 skeletons match", edges="8-9")
    visitor.follow("Next")
    step("These are 51 to 100", page="2")
    visitor.choose("Chordal", "no")
    [count] = column(served, f"SELECT count(*) {UNICYCLIC} AND NOT is_chordal")
    step(f"{count} skeletons match", chordal="no", page=None)
    visitor.tab.locator("a.skeleton").first.click()
    visitor.sees("From the catalog")

    texts = ["47 skeletons match", "These are 1 to 50", "These are 51 to 100", f"{count} skeletons"]
    for parameters, text in zip(seen[::-1], texts[::-1], strict=True):
        visitor.back(text)
        assert visitor.parameters == parameters
        expect(visitor.field("Edges")).to_have_value(parameters["edges"])

    visitor.unfold("More filters")
    quick_edits = {"Triangles": "0", "Edges": "9", "Automorphisms": "18"}
    for label, text in quick_edits.items():  # Each is made before the last has reached the URL.
        visitor.type(label, text)
    visitor.sees("1 skeleton matches")
    assert visitor.parameters == seen[0] | {k.lower(): text for k, text in quick_edits.items()}


def test_sorting_and_downloads_take_the_whole_result(visitor, served, tmp_path):
    visitor.load("skeletons", n=9, edges=9, connected="yes")
    visitor.tab.locator("th").get_by_role("link", name="Classes").click()
    expected = rows(served, f"SELECT graph6, classes {UNICYCLIC} ORDER BY classes, code")
    expect(visitor.cells("skeletons", "Classes").first).to_have_text(str(expected[0]["classes"]))
    visitor.sees("240 skeletons match")
    graphs = [row["graph6"] for row in expected]
    assert visitor.download("skeletons-g6").split() == graphs
    assert [row["graph6"] for row in visitor.download_rows("skeletons")] == graphs
    visitor.finds_all_legible(DESKTOP, TABLET, PHONE)

    visitor.go("skeletons", n=9, size=4, edges="10-", sort="dags")
    visitor.sees("These are 1 to 50")
    expect(visitor.field("Edges")).to_have_value("10-")
    with visitor.menu("skeletons") as menu:
        expect(menu).to_contain_text("A download holds up to 100,000")
        expect(menu.get_by_test_id("stDownloadButton")).to_have_count(0)
        _, *command = shlex.split(menu.locator("code", has_text="mec export").inner_text())
    mec(*command)
    with (tmp_path / "skeletons.csv").open() as written:
        dags = [int(row["dags"]) for row in csv.DictReader(written)]
    visitor.sees(f"{len(dags):,} skeletons match")
    assert dags == sorted(dags, reverse=True)

    visitor.go("skeletons", n=4)
    visitor.sees("11 skeletons match")
    visitor.tab.locator(".st-key-menu-skeletons").get_by_role("button").click()
    with held_open(served, read_only=False):
        visitor.tab.get_by_role("button", name="CSV").click()
        visitor.sees("The catalog is being written")


def test_the_choices_of_the_distributions_are_in_the_url(visitor):
    visitor.load("distributions", n=6)
    curve, places = visitor.tab.wait_for_function(_CURVE_AND_POINTS).json_value()
    heights = [float(y) for y in re.findall(r"[ML][-\d.]+,([-\d.]+)", curve)]
    assert len(heights) > 4 * len(places)
    assert min(heights) < min(places) - 3  # The Gaussian has its peak between the points.
    visitor.choose("Compare with", "n = 9")
    visitor.sees("with a Gaussian (n = 6, 9)")
    visitor.tab.keyboard.press("Escape")
    visitor.tab.wait_for_function(_BARS_ARE_IN_REACH)
    visitor.tab.get_by_text("Log scale", exact=True).click()
    visitor.tab.wait_for_url("**log=yes*")
    assert visitor.parameters == {"n": "6", "compare": "9", "log": "yes"}
    expect(visitor.tab.get_by_role("switch", name="Log scale")).to_be_checked()
    visitor.sees("Limit as n grows")
    visitor.finds_all_legible(DESKTOP)
