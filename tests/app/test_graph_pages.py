"""The pages /skeleton and /dag, run in this process."""

import json
import re
import shlex
from base64 import b64decode
from html import unescape
from itertools import product
from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree

import networkx as nx
import pytest
from typer.testing import CliRunner

from mec.app.links import class_url
from mec.catalog import class_of, cli
from mec.catalog.graph_tools.drawing.svg import MARK_COLOUR
from mec.catalog.output.figures import GREEN

from app_pages import (
    cells,
    encoding,
    followed,
    headline,
    marks,
    markup,
    settled,
    target,
    title,
    widget,
    words,
)
from support import SAMPLES, mec

KNOWLEDGE = "Known arrows and interventions"


def links(app, text):
    """The parameters of each link whose text matches."""
    urls = re.findall(f'<a href="([^"]*)"[^>]*>{text}</a>', markup(app))
    return [dict(parse_qsl(urlsplit(unescape(url)).query)) for url in urls]


def test_a_skeleton_in_the_catalog_and_one_beyond_it(visit, seven):
    found = words(visit(seven, "skeleton", n=4, code=51, size=1))
    assert "4 vertices, 4 edges, 6 classes" in found and "From the catalog" in found
    assert found.count("2 immoralities") == 2
    beyond = words(visit(seven, "skeleton", graph6="IheA@GUAo"))
    assert "Petersen" in beyond and "5,275 classes" in beyond and "Computed here" in beyond


def test_a_large_sparse_graph_is_counted(visit, seven):
    a, b = 0, 1  # The classes on a path are a Fibonacci number.
    for _ in range(300):
        a, b = b, a + b
    assert re.search(
        f"Classes.*{a:,}DAGs.*{2**299:,}", words(visit(seven, "skeleton", graph="P300"))
    )


def test_a_pasted_or_uploaded_graph_gets_a_url_that_shows_the_same(visit, seven):
    sample = SAMPLES / "asia-matrix.csv"
    for is_upload in (False, True):
        app = visit(seven, "dag")
        if is_upload:
            app.file_uploader[0].upload("asia.csv", sample.read_text().encode("utf-16"))
        else:
            app.text_area[0].set_value(sample.read_text())
        settled(widget(app, "button", "Show its classes").click())
        assert "71 classes" in words(app) and headline(app) == "6 DAGs; 5 of 8 arrows compelled"
        assert words(visit(seven, "dag", **app.query_params)) == words(app)
        assert class_of(app.text_area[0].value) == class_of("Asia")
    assert title(app) == "asia.csv"
    app.file_uploader[0].upload("asia.csv", sample.read_bytes())  # The same again.
    settled(widget(app, "button", "Show its classes").click())
    app.text_area[0].set_value("")
    assert "up to" in settled(widget(app, "button", "Show its classes").click()).error[0].value
    app.text_area[0].set_value("a -> b")
    assert title(settled(widget(app, "button", "Show its classes").click())) == "a → b"


def test_an_edit_fills_the_box_shows_the_change_and_can_be_undone(visit, seven):
    app = visit(seven, "dag", graph="a -> b, b -> c")
    assert headline(app) == "3 DAGs; 0 of 2 arrows compelled"
    widget(app, "selectbox", "Edge").set_value(1)  # The click comes before the page has followed.
    settled(widget(app, "button", "Reverse").click())
    assert headline(app) == "1 DAG; 2 of 2 arrows compelled"
    assert app.text_area[0].value == "a -> b, c -> b"
    assert "Reversed b → c. Before that: 3 DAGs; 0 of 2 arrows compelled." in words(app)
    settled(widget(app, "selectbox", "To").set_value(2))
    settled(widget(app, "button", "Add arrow").click())
    assert headline(app) == "6 DAGs; 0 of 3 arrows compelled"
    assert "mec class 'a -> b, c -> b, a -> c'" in words(app)
    assert links(app, "Undo") == [{"graph": "a -> b, b -> c", "edits": "2to1"}]
    settled(widget(app, "button", "Remove").click())
    assert "Removed the edge between a and b" in words(app)


def test_an_edit_that_makes_a_cycle_is_explained(visit, seven):
    app = visit(seven, "dag", graph="a -> b, b -> c", edits="2to0")
    assert "directed cycle" in words(app) and links(app, "Undo")
    assert headline(app) == "No class was found"
    said = words(visit(seven, "dag", graph="a -> b, b -> a"))
    assert "directed cycle" in said and "1 undirected edge" not in said
    for shown in (said, words(visit(seven, "skeleton", graph="a -> b, b -> a"))):
        assert "shown as one undirected edge: a → b, b → a." in shown


def test_knowledge_has_its_own_colour_and_outlasts_an_edit(visit, seven):
    app = visit(seven, "dag", graph="Asia", known="0to1")
    given, narrowed = (chart.proto.spec for chart in app.get("graphviz_chart")[:2])
    assert (given.count(MARK_COLOUR), narrowed.count(MARK_COLOUR)) == (3, 0)
    assert narrowed.count(GREEN) == 1 and "green arrow is settled" in words(app)
    settled(widget(app, "button", "Remove").click())  # It removes the known arrow.
    assert "What you know is ignored" in words(app)
    assert target(app, "Undo") == ("", {"graph": "Asia", "known": "0to1"})


def test_the_command_for_a_graph_that_begins_with_a_dash_runs(visit, seven):
    _, *command = shlex.split(visit(seven, "dag", graph="-1 -> 2", known="0to1").code[0].value)
    assert "-1" in CliRunner().invoke(cli.app, command, catch_exceptions=False).stdout


def test_a_dense_skeleton_is_drawn_by_its_parts(visit, seven):
    app = visit(seven, "skeleton", graph="K(3,3,1)", size=1)
    svg = ElementTree.fromstring(b64decode(re.search('base64,([^"]*)', markup(app))[1]))

    def place(shape, x="cx", y="cy"):
        return complex(float(shape.get(x)), float(shape.get(y)))

    def names_within(point):
        rings = svg.findall("{*}circle[@fill='none']")
        [ring] = [each for each in rings if abs(place(each) - point) < float(each.get("r")) + 1]
        texts = svg.findall("{*}text")
        return [
            x.text for x in texts if abs(place(x, "x", "y") - place(ring)) < float(ring.get("r"))
        ]

    drawn = [
        sorted(map(int, edge))
        for band in svg.findall("{*}line")
        for edge in product(*(names_within(place(band, f"x{i}", f"y{i}")) for i in (1, 2)))
    ]
    assert sorted(drawn) == sorted(map(sorted, nx.complete_multipartite_graph(3, 3, 1).edges))


def test_a_skeleton_is_edited_too(visit, seven):
    app = visit(seven, "skeleton", graph6="Cr")
    settled(widget(app, "button", "Remove").click())
    assert (title(app), headline(app)) == ("P4", "4 vertices, 3 edges, 3 classes")
    assert "Before that: 4 vertices, 4 edges, 6 classes." in words(app)


def test_known_arrows_are_kept_or_chosen(visit, seven):
    app = visit(seven, "dag", graph="a <- b -- c")
    assert headline(app) == "3 DAGs; 0 of 2 arrows compelled"
    settled(widget(app, "toggle", "Keep the arrows that were given").set_value(True))
    assert headline(app) == "2 of the class's 3 DAGs; 1 of 2 arrows settled"
    assert "mec class 'a <- b -- c' --keep-arrows" in words(app)
    app = visit(seven, "dag", graph="a -> b -> c")
    settled(widget(app, "multiselect", KNOWLEDGE).set_value([(2, 1)]))
    assert headline(app) == "1 of the class's 3 DAGs; 2 of 2 arrows settled"


@pytest.mark.parametrize("known", ["0to1,2to1", "0to1,1to0", "0to2", "0to9", "0off1", "x"])
def test_known_arrows_that_no_member_has_are_not_used_in_silence(visit, seven, known):
    app = visit(seven, "dag", graph="a -> b -> c", known=known)
    assert headline(app).startswith("3 DAGs") and "you know is ignored" in words(app)


def test_members_of_a_large_graph_are_listed_by_what_they_reverse(visit, seven):
    app = visit(seven, "dag", graph=" -> ".join(f"v{i}" for i in range(13)), member=3)
    assert cells(app, "members", "DAG")[:2] == ["DAG 1 (yours)", "DAG 2"]
    assert cells(app, "members", "Reversed arrows")[:3] == ["none", "v1 → v0", "v1 → v0, v2 → v1"]
    assert app.get("graphviz_chart")[2].proto.spec.count(MARK_COLOUR) == 2


def test_each_card_of_a_class_opens_that_class(visit, seven):
    cards = links(visit(seven, "skeleton", graph6="Bg"), "Size [^<]*")
    assert sorted(headline(visit(seven, "dag", **card)) for card in cards) == [
        "1 DAG; 2 of 2 arrows compelled",
        "3 DAGs; 0 of 2 arrows compelled",
    ]
    url = class_url(class_of("a -> c, b -> c, d -- e, f"))
    app = visit(seven, "dag", **dict(parse_qsl(urlsplit(url).query)))
    assert headline(app) == "2 DAGs; 2 of 3 arrows compelled" and "6 vertices" in words(app)


def test_a_format_that_cannot_hold_a_graph_says_so(visit, seven):
    app = visit(seven, "dag", graph="a -> b", **{"as": "bnlearn"})
    buttons = [each.proto for each in app.get("download_button") if "bnlearn" in each.proto.label]
    assert [button.disabled for button in buttons] == [False, True]
    assert any("bnlearn" in caption.value for caption in app.caption)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"graph": "a -> b", "edits": "0to5"}, "names no edge"),
        ({"graph": "a -> b", "edit": "1to0"}, 'Did you mean "edits"'),
        ({"graph": "a -> b", "n": 4, "code": 51}, 'more than one graph, so "code" is ignored'),
        ({"graph": "P31", "member": 13}, "the number of a DAG on this page"),
        ({"graph": "a -> b", "intervene": 2}, "a vertex is a number from 0 to 1"),
        ({"graph": "a -- b", "intervene": 0}, "the outcome of the experiment on a is unknown"),
        ({"graph": "a -> b", "intervene": 0, "known": "1to0"}, "No DAG of the class obeys"),
        ({"graph": "C4"}, "no consistent extension"),
        ({"graph": "a <-> b"}, "No DAG or essential graph has"),
        ({"graph": "K1"}, "1 DAG; 0 of 0 arrows"),
    ],
)
def test_odd_urls_and_graphs_get_an_headline(visit, seven, parameters, message):
    assert message in words(visit(seven, "dag", **parameters))


def test_a_doubt_about_the_input_is_a_warning_that_its_link_keeps(visit, seven):
    app = visit(seven, "dag")
    app.file_uploader[0].upload("net.txt", b"dag { u [latent]\n u -> a\n u -> b }")
    settled(widget(app, "button", "Show its classes").click())
    [warning] = visit(seven, "dag", **app.query_params).warning
    assert "latent" in warning.value
    for text in ("Permanent link", "DAG 2", "All classes on its skeleton"):
        assert followed(visit, seven, app, text, "dag").warning[0].value == warning.value
    app = visit(seven, "skeleton", **app.query_params)
    for text in ("Size 1", "Its complement"):
        assert followed(visit, seven, app, text, "skeleton").warning[0].value == warning.value


def test_the_fields_that_a_warning_names_settle_a_table(visit, seven):
    app = visit(seven, "dag", graph="x,y,z\na,b,c\nd,e,c")
    assert "Columns" in words(app)
    widget(app, "text_input", "Columns").set_value("x,z")
    widget(app, "selectbox", "First row").set_value("Header")
    settled(widget(app, "button", "Show its classes").click())
    assert app.text_area[0].value == "a -> c, d -> c"


def test_text_is_never_taken_for_a_path(visit, seven, tmp_path):
    (tmp_path / "net.txt").write_text("private -> words")
    for text in ("net.txt", tmp_path / "net.txt"):
        assert "private" not in words(visit(seven, "skeleton", graph=text))


def test_short_names_stay_text_in_our_own_drawing(visit, seven):
    app = visit(seven, "dag", graph='"<a" -> "&", "&" -> "\'>"')
    svg = ElementTree.fromstring(b64decode(re.search('base64,([^"]*)', markup(app))[1]))
    assert {text.text for text in svg.findall("{*}text")} == {"<a", "&", "'>"}


def test_an_intervention_is_chosen_with_the_arrows_and_its_command_gives_the_same(visit, seven):
    app = visit(seven, "dag", graph='a -> "b, c" -> d -> e')
    assert "Intervene on b, c" in widget(app, "multiselect", KNOWLEDGE).options
    settled(widget(app, "multiselect", KNOWLEDGE).set_value([3]))
    # The root of the path can be any vertex but e.
    assert headline(app) == "3 of the class's 4 DAGs; 1 of 3 arrows settled"
    settled(widget(app, "multiselect", KNOWLEDGE).set_value([3, (1, 2)]))
    assert headline(app) == "2 of the class's 4 DAGs; 2 of 3 arrows settled"
    assert target(app, "Permanent link")[1].items() >= {"known": "1to2", "intervene": "3"}.items()
    _, *command = shlex.split(app.code[0].value)
    assert {"--intervene", "--require"} < set(command)
    assert json.loads(mec(*command, "--format", "json").stdout)[0]["size"] == 2
    options = widget(visit(seven, "dag", graph="a -> b -- c"), "multiselect", KNOWLEDGE).options
    assert [option for option in options if "Intervene" in option] == ["Intervene on a"]


@pytest.mark.parametrize(
    ("screen", "choices"),
    [
        ("dag", {"graph": "Asia", "known": "0to1", "intervene": "3", "as": "dot"}),
        ("dag", {"graph": "P15", "edits": "1to0", "keep": "yes", "members": "2", "member": "14"}),
        ("dag", {"graph": "a -> b", "format": "arrows", "fit": "yes", "size": "2"}),
        ("skeleton", {"graph6": "EFz_", "size": "1", "page": "2", "details": "yes"}),
    ],
)
def test_the_permanent_link_restores_every_choice(visit, seven, screen, choices):
    app = visit(seven, screen, **choices)
    assert not app.warning and target(app, "Permanent link") == ("", choices)


@pytest.mark.parametrize(
    ("screen", "parameters", "name"),
    [
        ("dag", {"graph": "Asia"}, "Asia"),
        ("dag", {"graph": "Asia", "edits": "1to0"}, "Asia, edited"),
        ("dag", {"graph": "a -> b, b -- c"}, "a → b, b — c"),
        ("dag", {"graph": "a -> b, c"}, "A class on 3 vertices"),
        ("skeleton", {"graph": "Asia"}, "The skeleton of Asia"),
        ("skeleton", {"n": 4, "code": 51}, "C4 = K(2,2)"),
        ("skeleton", {"graph6": "DQw"}, "Skeleton DQw"),
    ],
)
def test_the_title_names_the_graph(visit, seven, screen, parameters, name):
    assert title(visit(seven, screen, **parameters)) == name


def test_a_class_and_its_skeleton_link_to_each_other_and_keep_their_parameters(visit, seven):
    app = visit(seven, "dag", graph="Asia")
    assert len(app.subheader) == 2 and "one of 71 classes on its skeleton" in words(app)
    app = followed(visit, seven, app, "All classes on its skeleton", "dag")
    assert headline(app) == "8 vertices, 8 edges, 71 classes" and "Size 6 (yours)" in words(app)
    assert target(app, "6 DAGs; 5 of 8 arrows compelled") == ("dag", {"graph": "Asia"})
    app = visit(seven, "skeleton", graph="Asia", known="0to1", size=8)
    assert headline(app).startswith("3 of the class's 6 DAGs") and words(app).count("Size 8") == 3


def test_an_essential_graph_is_drawn_once(visit, seven):
    for graph, drawings in (("a -> b <- c", 1), ("a -> b <- c, d -- e", 1), ("a -> b -> c", 2)):
        app = visit(seven, "dag", graph=graph)
        members = class_of(graph).size
        assert markup(app).count("<img") == drawings + (members if members > 1 else 0)


def test_a_skeleton_from_a_search_keeps_the_size_and_charts_every_size_in_its_place(visit, seven):
    search = visit(seven, "skeletons", n=7, size=720)
    url = unescape(re.search(r'href="skeleton\?([^"]*)"', markup(search))[1])
    app = visit(seven, "skeleton", **dict(parse_qsl(url)))
    assert widget(app, "selectbox", "Class size").value == 720 and "of size 720" in words(app)
    dots = {dot["place"]: dot["colour"] for dot, _ in marks(app, 0)}
    assert sorted(dots) == [
        int(size.replace(",", "")) for size in cells(app, "by_class_size", "Class size")
    ]
    assert list(dots.values()).count(dots[720]) == 1
    across = encoding(app)["x"]
    assert (across["type"], across["scale"]["type"]) == ("quantitative", "log")


def test_the_cards_of_the_classes_stress_what_differs(visit, seven):
    """A star's classes have no arrow, or those from 2 or more leaves. Most have each arrow."""
    app = visit(seven, "skeleton", graph="K(4,1)")
    cards = [b64decode(svg).decode() for svg in re.findall('base64,([^"]*)', markup(app))[1:]]
    stressed = [card.count('stroke-width="3"') for card in cards]
    assert sorted(stressed) == [0] + [1] * 4 + [2] * 6 + [4]
