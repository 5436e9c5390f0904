"""A visitor's own DAG in Chromium, beside the catalog through n = 10."""

from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from mec.catalog import class_of

from visiting import PHONE

pytestmark = pytest.mark.full_size

# A tree of 31 vertices with long names. Any one of them can be the root.
_TREE = ", ".join(f"variable_{(i - 1) // 2} -> variable_{i}" for i in range(1, 31))
_PANS_TOGETHER = """() => {
    const [own, essential] = document.querySelectorAll('.st-key-pair .stGraphVizChart');
    own?.scrollTo(200, 0);
    return essential?.scrollLeft == 200;
}"""
_FITS = """() => [...document.querySelectorAll('.st-key-pair .stGraphVizChart')]
    .every(drawing => drawing.scrollWidth == drawing.clientWidth)"""


def drawn_names(svg):
    texts = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return {text.text for text in texts}


def test_an_example_is_edited_narrowed_and_downloaded(visitor):
    visitor.load("dag")
    visitor.follow("Asia")
    visitor.sees("6 DAGs; 5 of 8 arrows compelled")
    assert visitor.tab.locator("h3").first.inner_text().startswith("6 DAGs")
    visitor.sees("one of 71 classes on its skeleton")
    expect(visitor.tab.locator(".st-key-drawing-class .edge polygon")).to_have_count(5)
    frames = visitor.tab.locator(".st-key-drawing-graph, .st-key-drawing-class")
    left, right = frames.evaluate_all("all => all.map(frame => frame.getBoundingClientRect().y)")
    assert left == right
    assert drawn_names(visitor.download("svg-class", "class")) == set(class_of("Asia").vertices)

    visitor.choose("Edge", "lung → either")
    visitor.tab.get_by_role("button", name="Remove").click()
    visitor.sees("Removed the edge between lung and either")
    edited = "asia -> tub -> either -> xray, either -> dysp, lung <- smoke -> bronc -> dysp"
    visitor.sees(f"{class_of(edited).size} DAGs; 2 of 7 arrows compelled")
    with visitor.menu("class") as menu:
        visitor.choose("Format", "DOT")
        expect(menu).to_contain_text("Essential graph as DOT")
    assert class_of(visitor.download("class-dot")) == class_of(edited)

    visitor.follow("Undo")
    visitor.sees("6 DAGs; 5 of 8 arrows compelled")
    visitor.choose("Known arrows", "lung → smoke")
    visitor.sees("2 of the class's 6 DAGs; 7 of 8 arrows settled")
    assert len(visitor.download_rows("members")) == 2
    visitor.back("6 DAGs; 5 of 8 arrows compelled")
    visitor.choose("Known arrows", "Intervene on smoke")
    visitor.sees("2 of the class's 6 DAGs; 7 of 8 arrows settled")
    visitor.follow("All classes on its skeleton")
    visitor.sees("8 vertices, 8 edges, 71 classes")
    assert len(visitor.download_rows("classes")) == 71


def test_a_card_of_a_skeleton_in_the_catalog_opens_its_class(visitor):
    visitor.load("skeleton", graph6="IheA@GUAo", size=1)
    visitor.sees("From the catalog")
    assert drawn_names(visitor.download("svg-skeleton", "record")) == set("0123456789")
    visitor.tab.locator(".st-key-card-class-0 img").click()
    visitor.sees("1 DAG; 15 of 15 arrows compelled")
    expect(visitor.tab.locator("h1")).to_have_text("A class on 10 vertices")


def test_on_a_phone_a_large_drawing_is_panned_or_fitted(visitor):
    visitor.tab.set_viewport_size(PHONE)
    visitor.load("dag", graph=_TREE)
    visitor.sees("31 DAGs; 0 of 30 arrows compelled")
    visitor.tab.wait_for_function(_PANS_TOGETHER, polling=200)
    visitor.tab.get_by_text("Shrink the drawings to fit").click()
    expect(visitor.tab.locator(".st-key-fitted .st-key-pair .node")).to_have_count(62)
    visitor.settle()
    visitor.tab.wait_for_function(_FITS)
    visitor.finds_all_legible(PHONE)

    visitor.follow("DAG 4")
    member = visitor.tab.locator(".st-key-drawing-member")
    expect(member).to_contain_text("DAG 4")
    expect(member.locator('.edge path[stroke="#a259d9"]')).to_have_count(2)
