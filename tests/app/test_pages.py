import re
from importlib.resources import files

import pytest
from streamlit.testing.v1 import AppTest

from mec.app.drawing import to_svg
from mec.catalog import InputError, analyse, populate
from mec.catalog.querying import limited_query
from mec.catalog.readers.sources import to_graph

from support import SAMPLES, column, held_open

SCREENS = {
    "overview": "Markov equivalence classes of DAGs",
    "distributions": "Distributions",
    "maxima": "Maxima",
    "skeletons": "Skeletons",
    "skeleton": "One skeleton",
    "sql": "SQL",
}


@pytest.fixture
def visit(monkeypatch):
    def open_page(path, screen, **parameters):
        monkeypatch.setenv("MEC_DB", str(path))
        app = AppTest.from_file(str(files("mec.app") / "main.py"), default_timeout=200)
        app.switch_page(f"screens/{screen}.py")
        app.query_params.update({name: str(value) for name, value in parameters.items()})
        return settled(app)

    return open_page


def settled(element):
    app = element.run()
    assert not app.exception
    return app


def widget(app, kind, label):
    [found] = [each for each in getattr(app, kind) if each.label == label]
    return found


def words(app):
    kinds = ("title", "subheader", "markdown", "caption", "info", "warning", "error", "code")
    text = " ".join(element.value for kind in kinds for element in getattr(app, kind))
    return re.sub("[\\\\\u2060]", "", text)


@pytest.mark.parametrize("screen", SCREENS)
@pytest.mark.parametrize("catalog", ["seven", "mixed", "partial", "tiny"])
def test_every_page_shows_on_every_kind_of_catalog(visit, request, catalog, screen):
    path = populate(1).path if catalog == "tiny" else request.getfixturevalue(catalog)
    app = visit(path, screen, **({"n": 7} if (catalog, screen) == ("mixed", "skeletons") else {}))
    assert app.title[0].value == SCREENS[screen] and not app.error
    if catalog == "partial" and screen != "skeleton":
        assert re.search("n = 7 (is partial|has only part)", words(app))
    if catalog == "mixed" and screen in ("overview", "maxima", "skeletons", "sql"):
        assert "individual records are not stored" in words(app)


def test_the_overview_has_table_1_with_its_sql_and_the_erratum(visit, nine):
    app = visit(nine, "overview")
    assert app.dataframe[0].value["classes"].iloc[-1] == "326,266,056,291,213"
    assert "FROM totals" in app.code[0].value and "1,118,902,054,495,975,141" in words(app)


def test_distributions_compare_levels_on_a_log_scale(visit, seven):
    app = visit(seven, "distributions", n=6)
    widget(app, "multiselect", "Compare with").select(4).select(7)
    settled(widget(app, "toggle", "Log scale").set_value(True))
    assert "(n = 4, 6, 7)" in words(app) and app.dataframe[0].value["median"].tolist() == [3, 9, 12]


def test_maxima_lists_the_top_skeletons_of_an_edge_count(visit, seven, mixed):
    [most] = column(seven, "SELECT max(classes) FROM skeletons WHERE n = 7 AND edges = 9")
    for path in (seven, mixed):
        assert visit(path, "maxima", n=7, edges=9).dataframe[1].value["classes"][0] == most


def test_filters_sorting_and_paging(visit, seven):
    app = visit(seven, "skeletons")
    widget(app, "slider", "Edges").set_range(6, 15)
    widget(app, "selectbox", "Connected").select("yes")
    widget(app, "selectbox", "Chordal").select("no")
    widget(app, "number_input", "Has a class of size").set_value(5)
    widget(app, "number_input", "Classes from").set_value(40)
    app.number_input(key="triangles_to").set_value(6)
    widget(app, "selectbox", "Sort by").select("dags")
    settled(widget(app, "selectbox", "Order").select("smallest first"))
    expected = column(
        seven,
        """SELECT graph6 FROM skeletons
        SEMI JOIN (FROM class_sizes WHERE class_size = 5) USING (n, code)
        WHERE n = 7 AND edges BETWEEN 6 AND 15 AND is_connected AND NOT is_chordal
        AND classes >= 40 AND triangles <= 6 ORDER BY dags, code""",
    )
    assert f"{len(expected)} skeletons match" in words(app)
    assert (
        settled(app.pagination[0].set_value(2)).dataframe[0].value["graph6"].tolist()
        == expected[50:100]
    )
    settled(widget(app, "radio", "Show as").set_value("Plot"))
    assert sum(column(seven, f"SELECT skeletons FROM ({app.code[0].value})")) == len(expected)
    assert "No stored skeleton" in words(settled(app.number_input(key="classes_to").set_value(1)))


def test_a_skeleton_in_the_catalog_and_one_beyond_it(visit, seven):
    app = visit(seven, "skeleton", n=4, code=51)
    assert "4 vertices, 4 edges, 6 classes" in words(app) and "From the catalog" in words(app)
    assert (
        words(settled(widget(app, "selectbox", "Class size").select(1))).count("2 immoralities")
        == 2
    )
    beyond = words(visit(seven, "skeleton", graph6="IheA@GUAo"))
    assert "5,275 classes" in beyond and "Computed here" in beyond


def test_a_pasted_or_uploaded_graph_gets_its_permanent_url(visit, seven):
    sample = SAMPLES / "asia-matrix.csv"
    for is_upload in (False, True):
        app = visit(seven, "skeleton")
        if is_upload:
            app.file_uploader[0].upload("asia.csv", sample.read_text().encode("utf-16"))
        else:
            app.text_area[0].set_value(sample.read_text())
        settled(widget(app, "button", "Show its classes").click())
        assert "71 classes" in words(app) and "directions were dropped" in words(app)
        assert f"skeleton?n=8&code={analyse(sample).code}" in words(app)


def test_vertex_names_are_drawn_as_text():
    assert "&lt;b&gt;&amp;" in to_svg(to_graph('"<b>&" -- c'))


@pytest.mark.parametrize(
    ("screen", "parameters", "message"),
    [
        ("skeleton", {"n": 4, "code": 64}, "names no skeleton"),
        ("skeleton", {"n": 99, "code": 0}, "names no skeleton"),
        ("skeleton", {"code": 1}, "names no skeleton"),
        ("skeleton", {"n": "4 OR 1", "code": 1}, "whole number"),
        ("skeleton", {"graph6": "C!"}, "not valid graph6"),
        ("skeleton", {"graph6": "R" + "~" * 28 + "w"}, "past the limit"),
        ("skeletons", {"n": 10}, "cannot show"),
        ("distributions", {"n": "-1"}, "whole number"),
        ("maxima", {"n": 4, "edges": 7}, "cannot show"),
    ],
)
def test_a_bad_url_gets_a_message(visit, seven, screen, parameters, message):
    assert message in words(visit(seven, screen, **parameters))


def test_the_console(visit, seven):
    def run(sql):
        app.text_area[0].set_value(sql)
        return settled(widget(app, "button", "Run").click())

    app = visit(seven, "sql")
    assert run(f"SELECT {2**53 + 1} AS odd").dataframe[0].value["odd"][0] == "9,007,199,254,740,993"
    assert len(run("FROM skeletons").dataframe[0].value) == 1000 and "only the first" in words(app)
    assert "0 rows" in words(run("FROM totals WHERE n = 0"))
    assert "no other file" in words(run(f"FROM read_csv('{SAMPLES / 'asia-edges.csv'}')"))
    assert "Only queries that read" in words(run("DROP VIEW totals"))


def test_the_console_stops_a_long_or_large_query(seven, monkeypatch):
    with pytest.raises(InputError, match="MB"):
        limited_query.run_limited(seven, "SELECT repeat('x', 1000000000)")
    monkeypatch.setattr(limited_query, "MAX_SECONDS", 1)
    with pytest.raises(InputError, match="more than 1 s"):
        limited_query.run_limited(seven, "SELECT sum(hash(range)) FROM range(1000000000000)")


def test_with_no_catalog_it_offers_to_build_one(visit, tmp_path):
    app = visit(tmp_path / "new.duckdb", "overview")
    settled(widget(app, "button", "Build a small catalog").click())
    assert app.metric[0].value == "212,133,402,500"


def test_it_gives_way_to_a_writer_and_says_so(visit, scratch):
    app = visit(scratch, "overview")
    with held_open(scratch, read_only=False):
        assert "being written" in words(settled(app))
    populate(8, scratch)
    assert settled(app).metric[0].value == "212,133,402,500"
