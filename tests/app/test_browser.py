import csv
import json
from urllib.parse import parse_qs, urlsplit

import psutil
from playwright.sync_api import expect

from support import mec, rows, serving

expect.set_options(timeout=60_000)


def downloaded(page, name):
    with page.expect_download() as download:
        page.locator(f".st-key-{name}").get_by_role("button").click()
    return download.value.path().read_text()


def test_a_journey(page, scratch):
    hosts = set()
    page.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
    with serving(scratch) as (url, server):
        sockets = psutil.Process(server.pid).net_connections()
        assert {each.laddr.ip for each in sockets if each.status == "LISTEN"} == {"127.0.0.1"}
        assert "another --port" in mec("app", "--port", urlsplit(url).port, status=1).stderr

        page.goto(url)
        expect(page.get_by_test_id("stMetricValue").first).to_have_text("312,510,571")
        assert (
            list(csv.DictReader(downloaded(page, "totals-csv").splitlines()))[-1]["dags"]
            == "1138779265"
        )
        mec("populate", 8, "--db", scratch)

        page.get_by_role("link", name="Skeletons").click()
        expect(page.get_by_text("12,346 skeletons match")).to_be_visible()
        page.get_by_label("Has a class of size").fill("40320")
        page.keyboard.press("Enter")
        expect(page.get_by_text("1 skeleton matches")).to_be_visible()
        expect(page.get_by_test_id("stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )
        expect(page.locator("canvas td").first).to_be_attached()
        page.get_by_test_id("stDataFrame").click(position={"x": 300, "y": 52}, delay=100)

        expect(page.get_by_text("8 vertices, 28 edges, 1 class")).to_be_visible()
        assert parse_qs(urlsplit(page.url).query) == {"n": ["8"], "code": [str(2**28 - 1)]}
        page.goto(page.get_by_role("link", name="Permanent link").evaluate("link => link.href"))
        expect(page.get_by_text("Size 40,320 · 0 immoralities")).to_be_visible()
        assert json.loads(downloaded(page, "record-json")) == rows(
            scratch, "FROM skeletons WHERE n = 8 AND edges = 28"
        )

        page.get_by_role("link", name="Its complement").click()
        expect(page.get_by_text("8 vertices, 0 edges, 1 class")).to_be_visible()

        page.get_by_text("Open a graph of your own").click()
        name = "**b** :smile: $x$ [a](c)"
        page.get_by_label("Paste a graph").fill(f'"{name}" -- "{name}"')
        page.get_by_role("button", name="Show its classes").click()
        expect(page.get_by_test_id("stAlert")).to_contain_text("loop")
        assert name in page.get_by_test_id("stAlert").inner_text().replace("\u2060", "")
    assert hosts <= {"127.0.0.1", None}
