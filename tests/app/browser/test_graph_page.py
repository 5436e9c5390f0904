import json
from contextlib import suppress
from xml.etree import ElementTree

import psutil
from playwright.sync_api import expect

from support import rows, wait_until
from visiting import DESKTOP, PHONE

# Each label's text and its height on the screen, once the first drawing has any.
_LABELS = """() => {
    const nodes = [...document.querySelector('.stGraphVizChart')?.querySelectorAll('.node') ?? []];
    return nodes.length && nodes.map(node => [
        [...node.querySelectorAll('text')].map(line => line.textContent).join(''),
        node.querySelector('text').getBoundingClientRect().height]);
}"""


def paste(visitor, text):
    visitor.submit("Paste a graph", text, "Show its classes")


def labels(visitor):
    return dict(visitor.tab.wait_for_function(_LABELS).json_value())


def test_the_complement_and_each_dot_are_links(visitor, served):
    visitor.load("skeleton", graph6="Cr")
    visitor.sees("4 vertices, 4 edges, 6 classes")
    assert json.loads(visitor.download("record-json")) == rows(
        served, "FROM skeletons WHERE n = 4 AND code = 51"
    )
    visitor.follow("Its complement")
    visitor.sees("4 vertices, 2 edges, 1 class")
    [other] = rows(served, "FROM skeletons WHERE n = 4 AND edges = 2 AND v_configurations = 0")
    visitor.sees(f"Its code is {other['code']}.")
    visitor.back("4 vertices, 4 edges, 6 classes")
    visitor.click_mark(0, "size=1&")
    visitor.sees("These are 1 to 2.")
    expect(visitor.tab.get_by_role("heading", name="as essential graphs")).to_be_in_viewport()
    visitor.back("These are 1 to 6.")

    visitor.tab.get_by_role("button", name="Remove").hover()
    for count, answer in ((1, "4 vertices, 3 edges"), (2, "Removed")):  # A slow double click.
        visitor.tab.mouse.down(click_count=count)
        visitor.tab.mouse.up(click_count=count)
        visitor.sees(answer)
    visitor.choose("To", "2")  # The page has now had every click.
    visitor.settle()
    assert visitor.parameters == {"graph6": "Cr", "edits": "0off1"}
    visitor.follow("Open a skeleton")
    visitor.sees("Count the classes on a skeleton")
    assert visitor.parameters == {}


def test_a_link_to_an_upload_keeps_names_and_directions_and_is_legible(visitor):
    names = ["blood_pressure_sys", "blood_pressure_dia", *(f"MEASUREMENT_{i}" for i in range(35))]
    arcs = [(names[(i - 1) // 2], names[i]) for i in range(1, 37)] + [(names[20], names[30])]
    text = "from,to\n" + "".join(f"{a},{b}\n" for a, b in arcs)
    visitor.load("dag", graph="a -> b")
    visitor.unfold("Edit as text")
    upload = {"name": "net.csv", "mimeType": "text/csv", "buffer": text.encode()}
    with visitor.tab.expect_response("**/upload_file/**"):
        visitor.tab.locator("input[type=file]").set_input_files(upload)
    visitor.tab.get_by_role("button", name="Remove net.csv").wait_for()  # The upload has ended.
    visitor.tab.get_by_role("button", name="Show its classes").click()
    expect(visitor.tab.locator("h1")).to_have_text("net.csv")
    expect(visitor.field("Paste a graph")).to_be_hidden()
    visitor.tab.set_viewport_size(PHONE)
    visitor.load("dag", **visitor.parameters)
    visitor.unfold("List its 37 edges")
    visitor.sees("Scroll within the table")
    read = [visitor.cells("read", end).all_text_contents() for end in ("Vertex", "Other vertex")]
    assert sorted(zip(*read, strict=True)) == sorted(arcs)
    drawn = labels(visitor)
    assert set(drawn) == set(names) and min(drawn.values()) >= 11
    expect(visitor.tab.locator(".stGraphVizChart").first.locator(".edge polygon")).to_have_count(37)
    visitor.finds_all_legible(PHONE)


def test_the_answer_its_controls_and_a_warning_are_on_the_first_screen(visitor):
    visitor.load("dag", graph="Asia")
    drawings = visitor.tab.locator(".st-key-pair .stGraphVizChart svg")
    expect(drawings).to_have_count(2)
    for part in (*drawings.all(), visitor.tab.get_by_role("combobox", name="Known arrows")):
        expect(part).to_be_in_viewport(ratio=1)
    assert visitor.height() <= 2200
    visitor.choose("From", "dysp")
    visitor.choose("To", "asia")
    visitor.tab.get_by_role("button", name="Add arrow").click()
    visitor.sees("directed cycle")
    assert visitor.least_contrast()[0] >= 4.5, visitor.least_contrast()
    for size in (DESKTOP, PHONE):
        visitor.tab.set_viewport_size(size)
        expect(visitor.tab.get_by_test_id("stAlert")).to_be_in_viewport()


def test_names_stay_text(visitor):
    names = ["<img src=x>", "**b** :smile: $x$", "[a](c) &amp;", "\\N\\", '"];x[URL="y']
    quoted = ['"' + name.replace('"', '""') + '"' for name in names]
    visitor.load("dag")
    paste(visitor, "a b 0\nb c 1")
    expect(visitor.tab.get_by_test_id("stAlert")).to_contain_text('Input format "weighted-edges"')
    visitor.settle()
    paste(visitor, f"{quoted[1]} -- {quoted[1]}")
    expect(visitor.tab.get_by_test_id("stAlert")).to_contain_text("loop")
    visitor.settle()
    assert names[1] in visitor.tab.get_by_test_id("stAlert").inner_text().replace("\u2060", "")
    paste(visitor, ", ".join(f"{quoted[0]} -> {other}" for other in quoted[1:]))
    visitor.sees("5 DAGs; 0 of 4")
    assert set(labels(visitor)) == set(names)
    saved = ElementTree.fromstring(visitor.download("svg-graph", "class"))
    assert {text.text for text in saved.findall(".//{*}text")} == set(names)
    visitor.unfold("List its 4 edges")
    expect(visitor.cells("read", "Other vertex")).to_have_text(names[1:])
    expect(visitor.tab.locator('img[src="x"], a[href="c"], .stGraphVizChart a')).to_have_count(0)


def test_long_work_leaves_the_server_free_and_ends_with_its_visitor(visitor, server, served):
    def a_worker_has_the_catalog():
        with suppress(psutil.Error):  # One may end while it is looked at.
            workers = psutil.Process(server[1].pid).children()
            return any(file.path == str(served) for w in workers for file in w.open_files())

    with visitor.tab.context.new_page() as other:
        other.goto(f"{visitor.url}/sql?sql=SELECT+sleep_ms(100)+FROM+range(20000)")
        wait_until(a_worker_has_the_catalog)
        visitor.load("dag", graph="a -> b, c -> b")
        visitor.sees("1 DAG; 2 of 2")
        expect(other.get_by_text("s so far")).to_be_visible()
    wait_until(lambda: a_worker_has_the_catalog() is False)
