import re
from importlib.metadata import version
from urllib.parse import parse_qsl

import networkx as nx
import pytest

from mec.app import first_build
from mec.app.display.text import message, plain
from mec.catalog import extend, populate
from mec.catalog.browsing.b_files import b_file
from mec.catalog.graph_tools.random_api import random_classes

from app_pages import cells, followed, marks, markup, settled, target, title, widget, words
from support import SAMPLES, change, column, graph6, held_open

SCREENS = {
    "overview": "Markov equivalence classes of DAGs",
    "distributions": r"The classes on \d labelled vert\w+",
    "maxima": "The skeletons with the most classes",
    "sparse": "Random classes of sparse graphs",
    "skeletons": r"Skeletons on \d vert\w+",
    "dag": "Find the class of a DAG",
    "skeleton": "Count the classes on a skeleton",
    "sql": "SQL console",
}


@pytest.fixture(scope="module")
def tiny(tmp_path_factory):
    return populate(1, tmp_path_factory.mktemp("tiny") / "mec.duckdb").path


@pytest.mark.parametrize(
    ("catalog", "screen"),
    [
        (catalog, screen)
        for catalog in ("seven", "mixed", "partial", "tiny")
        for screen in SCREENS
        if catalog == "seven" or screen not in ("skeleton", "dag", "sparse")  # They read none.
    ],
)
def test_every_page_shows_on_every_kind_of_catalog(visit, request, catalog, screen):
    parameters = {"n": 7} if catalog == "mixed" and screen in ("skeletons", "maxima") else {}
    app = visit(request.getfixturevalue(catalog), screen, colr=1, **parameters)
    assert 'no parameter "colr"' in words(app)
    assert re.fullmatch(SCREENS[screen], title(app)) and not app.error
    assert f"Name mec-catalog {version('mec-catalog')}, the view" in words(app)
    if catalog == "partial":
        assert re.search("n = 7 (is partial|has only part)", words(app))
    if catalog == "mixed" and screen in ("overview", "maxima", "skeletons", "sql"):
        assert "individual records are not stored" in words(app)


def test_the_overview_goes_past_the_enumerated_levels_and_says_how(visit, seven):
    app = visit(seven, "overview")
    assert cells(app, "totals", "Source") == ["enumerated"] * 7 + ["formula"] * 5
    assert cells(app, "totals", "Classes")[8] == "326,266,056,291,213"
    assert "holds 1,252 skeletons on up to 7 vertices" in words(app)  # The graph atlas, less K0.
    assert "1,118,902,054,495,975,141" in words(app)


def test_distributions_go_as_far_as_the_known_views(visit, seven):
    app = visit(seven, "distributions", n=17, compare="4,9,30", log="yes", sizes="all")
    assert cells(app, "edges_fit", "Median") == ["3", "20", "73"]
    assert cells(app, "edges_fit", "Source") == ["enumerated", "formula", "formula"]
    for text in ("Figure 2 lacks n = 30", "mec extend 9", "No census reaches n = 17"):
        assert text in words(app)


@pytest.mark.parametrize("screen", ["overview", "distributions", "maxima"])
def test_a_catalog_of_the_first_release_is_shown_and_offered_more(visit, tmp_path, screen):
    change(tmp_path / "old.duckdb", (SAMPLES / "format_1.sql").read_text())
    app = visit(tmp_path / "old.duckdb", screen)
    assert not app.error and "mec extend" in words(app)


def test_figure_1_names_only_the_series_that_it_draws(visit):
    spec = visit(populate(2).path, "overview").get("vega_lite_chart")[0].proto.spec
    assert "Proven limit" in spec and "Exponential fit" not in spec


@pytest.mark.parametrize(
    "url",
    [
        "distributions?n=9&compare=6,12&log=yes&sizes=100",
        "maxima?n=7&edges=20&measure=v_configurations",
        "skeletons?n=7&edges=8-12&connected=yes&chordal=no&size=2&sort=dags&order=asc&page=2",
        "skeletons?classes=2-&dags=-900&automorphisms=2&v_configurations=3-&triangles=0"
        "&show=plot&x=edges&y=dags",
        "skeleton?n=4&code=51&size=1&page=1&details=yes",
        "skeleton?graph=a->b,c->b&format=arrows&members=1",
        "sql?sql=FROM+totals&page=1&view=skeletons",
    ],
)
def test_the_urls_of_earlier_releases_work_without_a_warning(visit, seven, url):
    screen, query = url.split("?")
    app = visit(seven, screen, **dict(parse_qsl(query)))
    assert not app.warning and not app.error


def test_the_overview_leads_on_and_has_the_proven_laws(visit, seven):
    app = visit(seven, "overview")
    assert target(app, "Your own DAG") == ("dag", {})
    assert target(app, "1,044") == ("skeletons", {"n": "7"})
    assert target(app, "212,133,402,500") == ("distributions", {"n": "8"})
    assert (5, ("distributions", {"n": "5"})) in [(row["n"], to) for row, to in marks(app, 0)]
    assert "arxiv.org/abs/1301.2272" in words(app) and "oeis.org/A007984" in markup(app)
    assert cells(app, "asymptotes", "Method").count("Proven limit") == 3
    assert cells(app, "laws", "Law")[0] == "0.2671291 + 0.8722037 / 2ⁿ"
    assert cells(app, "laws", "Law")[-2:] == [
        "0.2500000 n² + 0.0688002 n - 0.8496292",
        "0.1250000 n² - 0.3255992 n + 0.1042433",
    ]
    assert "numerical" not in words(app).lower().replace("numerical_limit", "")  # A released name.
    unlabelled = followed(visit, seven, app, "up to renaming the vertices", "")
    assert cells(unlabelled, "result", "classes")[3:6] == ["20", "142", "2,201"]
    first = followed(visit, seven, app, "where size 7 first occurs", "")
    assert cells(first, "skeletons", "Vertices")[0] == "7"


@pytest.mark.parametrize("is_old", [False, True])
def test_each_b_file_is_its_sequence(seven, tmp_path, monkeypatch, is_old):
    change(tmp_path / "old.duckdb", (SAMPLES / "format_1.sql").read_text())
    monkeypatch.setenv("MEC_DB", str(tmp_path / "old.duckdb" if is_old else seven))
    beginnings = {
        "A000088": "0 1,1 1,2 2,3 4",
        "A003024": "0 1,1 1,2 3,3 25",
        "A007984": "1 1,2 2,3 11",
        "A026586": "0 1,1 1,2 1,3 4",
        "A081064": "0 1,1 1,2 1,3 2,4 1,5 6",
        "A368569": "1 1,2 1,3 1,4 1,5 3",
    }
    for sequence, terms in beginnings.items():
        assert b_file(sequence).decode().startswith(terms.replace(",", "\n") + "\n")


def test_a_mark_leads_to_the_objects_that_it_counts(visit, seven):
    app = visit(seven, "distributions", n=6, compare=9)

    def leads(chart, **values):
        return next(to for row, to in marks(app, chart) if values.items() <= row.items())

    assert leads(0, n=6, edges=7) == ("skeletons", {"n": "6", "edges": "7"})
    assert leads(0, n=9, edges=7) == ("sparse", {"n": "9", "edges": "7"})
    assert leads(0, n=9, edges=36)[1] == {"sql": "FROM known_by_edges WHERE n = 9 AND edges = 36"}
    tick = leads(1, n=6, class_size=20, series="Limit as n grows")
    assert tick == ("skeletons", {"n": "6", "size": "20"})
    assert leads(1, n=6, class_size=5) == ("skeletons", {"n": "6", "size": "5"})
    assert leads(1, n=9, class_size=5) == ("skeletons", {"n": "all", "size": "5"})
    for chart in (2, 3):
        to = leads(chart, edges=8, class_size=3)
        assert to == ("skeletons", {"n": "6", "edges": "8", "size": "3"})
    assert cells(app, "small_sizes", "Absent among sizes 1-24")[0].startswith("sizes 7, 11, ")


def test_an_extended_catalog_shows_the_census_and_a_whole_table_2(visit, scratch):
    assert "lacks the classes by undirected edges for n = 7" in words(
        visit(scratch, "distributions")
    )
    extend(8, scratch)
    app = visit(scratch, "distributions", n=8, compare=4)
    assert cells(app, "independence", "Source") == ["enumerated", "formula"]
    # By brute force, the 185 classes on 4 vertices have 270 undirected edges in all.
    assert cells(app, "undirected", "Mean undirected edges")[0] == f"{270 / 185:.7f}"
    reach = max(row["undirected_edges"] for row, _ in marks(app, 4))
    tail = f"FROM known_by_undirected WHERE undirected_edges > {reach} GROUP BY n, undirected_edges"
    assert reach < 20 and max(column(scratch, f"SELECT sum(share) {tail} HAVING n = 8")) < 1e-4
    for chart in (2, 4):
        _, (path, parameters) = marks(app, chart)[0]
        assert path == "sql" and column(scratch, parameters["sql"])
    assert "mec extend 13 --all-sizes" in words(visit(scratch, "distributions", n=13))
    app = visit(scratch, "maxima")
    titles = (r"\(n - 2\)/2 [^\"]*", "Most v-configurations on", r"Bound \(n - 1\)!")
    assert [cells(app, "maxima", each)[-1] for each in titles] == ["48", "K(4,4)", "5,040"]


def test_random_classes_are_those_of_the_command_and_each_opens(visit, seven):
    app = visit(seven, "sparse", n=12, edges="3-9", count=7, seed=5)
    expected = list(random_classes(12, (3, 9), count=7, seed=5))
    assert cells(app, "random_classes", "Size") == [f"{found.size:,}" for found in expected]
    assert "mec random 12 --edges 3-9 --count 7 --seed 5" in words(app)
    median = sorted(found.size for found in expected)[3]
    assert f"Sampled: the median class has {median} DAGs" in words(app)
    dots = marks(app, 0)
    assert {dot["place"] for dot, _ in dots} == {found.size for found in expected}
    dot, (path, parameters) = dots[-1]
    assert f"{dot['class_size']} DAG" in words(visit(seven, path, **parameters))
    assert ("sparse", {"n": "40", "edges": "20"}) in [to for _, to in marks(app, 1)]


def test_maxima_lists_the_top_skeletons_of_an_edge_count(visit, seven, mixed):
    [most] = column(seven, "SELECT max(v_configurations) FROM skeletons WHERE n = 7 AND edges = 9")
    for path in (seven, mixed):
        app = visit(path, "maxima", n=7, edges=9, measure="v_configurations")
        assert cells(app, "top_skeletons", "v-configurations")[0] == str(most)
    assert cells(app, "bounds", "Vertices")[0] == "8"
    assert re.findall('data-name="(\\w+)', markup(app)) == ["top_skeletons", "maxima", "bounds"]
    assert "Scroll within the table for all its 33 rows" in words(app)
    assert cells(visit(seven, "maxima", edges=9), "top_skeletons", "Edges")[0] == "9"
    app = visit(seven, "maxima", measure="v_configurations")
    assert "n = 7, enumerated30 v-configurations" in words(app)
    assert f"mec extend 8 --db {seven}" in words(app)


def test_filters_sorting_and_paging(visit, seven):
    filters = {"edges": "6-15", "connected": "yes", "chordal": "no", "size": 5, "classes": "40-"}
    app = visit(seven, "skeletons", **filters, triangles="-6", sort="dags", order="asc", page=2)
    expected = column(
        seven,
        """SELECT graph6 FROM skeletons
        SEMI JOIN (FROM class_sizes WHERE class_size = 5) USING (n, code)
        WHERE n = 7 AND edges BETWEEN 6 AND 15 AND is_connected AND NOT is_chordal
        AND classes >= 40 AND triangles <= 6 ORDER BY dags, code""",
    )
    assert f"{len(expected)} skeletons match" in words(app)
    assert [cell[-5:] for cell in cells(app, "skeletons", "Skeleton")] == expected[50:100]
    settled(widget(app, "radio", "Show as").set_value("plot"))
    assert sum(column(seven, f"SELECT skeletons FROM ({app.code[0].value})")) == len(expected)
    assert "No stored skeleton" in words(settled(widget(app, "text_input", "Classes").input("1")))


@pytest.mark.parametrize(
    ("screen", "parameters", "message"),
    [
        ("skeleton", {"n": 4, "code": 64}, "names no skeleton"),
        ("skeleton", {"n": 99, "code": 0}, "names no skeleton"),
        ("skeleton", {"code": 1}, "names no skeleton"),
        ("skeleton", {"n": "4 OR 1", "code": 1}, "whole number"),
        ("skeleton", {"graph6": "C!"}, "not valid graph6"),
        ("skeleton", {"graph6": graph6(nx.gnp_random_graph(40, 0.5, seed=1))}, "limit"),
        ("skeleton", {"graph": "a -> b, b -> c, c -> a"}, "cycle"),
        ("skeleton", {"graph": "a b 0\nb c 1"}, "Input format"),
        ("skeleton", {"graph": "a-b", "format": "nonsense"}, "nonsense"),
        ("skeleton", {"packed": "abc"}, "damaged"),
        ("skeleton", {"held": "abc"}, "Upload it again"),
        ("skeletons", {"edges": "12-8"}, "backwards"),
        ("skeletons", {"size": "1) OR (1"}, "not a whole number"),
        ("skeletons", {"sort": "code; DROP"}, "cannot show"),
        ("skeletons", {"page": 30}, "This is page 21"),
        ("sparse", {"n": 1001}, "from 1 to 1,000 vertices"),
        ("sparse", {"n": 0}, "from 1 to 1,000 vertices"),
        ("sparse", {"n": 100, "edges": "50-"}, "2,000 edges, not 4,950"),
        ("sparse", {"count": 10**9}, "200 classes"),
        ("sparse", {"seed": "-1"}, "Seed: "),
        ("sparse", {"n": 4, "edges": 7}, "at most 6 edges"),
        ("sparse", {"n": 40, "edges": 775}, "too near the complete"),
        ("distributions", {"n": "-1"}, "cannot show"),
        ("distributions", {"compare": "1,2,3,4,5,6,7,8,9"}, "The rest are ignored"),
        ("maxima", {"n": 4, "edges": 7}, "cannot show"),
        ("sql", {"sql": "FROM nowhere"}, "does not exist"),
        ("sql", {"sql": f"FROM read_csv('{SAMPLES / 'asia-edges.csv'}')"}, "no other file"),
        ("sql", {"sql": "DROP VIEW totals"}, "Only queries that read"),
    ],
)
def test_a_bad_url_gets_a_message_that_names_no_flag(visit, seven, screen, parameters, message):
    app = visit(seven, screen, **parameters)
    assert message in words(app)
    alerts = [each.value.replace("\\", "") for each in (*app.error, *app.warning, *app.info)]
    assert not re.search(r"--[a-z]", " ".join([*alerts, *re.findall("<pre>.*</pre>", markup(app))]))


def test_with_no_catalog_it_offers_to_build_one(visit, tmp_path):
    app = visit(tmp_path / "new.duckdb", "overview")
    assert f"mec populate 10 --db {tmp_path / 'new.duckdb'}" in words(app)
    settled(widget(app, "button", "Build a small catalog").click())
    assert "it counts 212,133,402,500 classes" in words(app)


def test_a_new_visit_waits_for_a_build_that_is_under_way(visit, tmp_path):
    path = tmp_path / "no folder" / "new.duckdb"
    path.parent.touch()
    first_build._start(path)
    app = visit(path, "overview")
    assert not app.button and "no folder" in app.error[0].value


@pytest.mark.parametrize(
    ("catalog", "screen", "parameters", "command"),
    [
        ("seven", "maxima", {"n": 9, "edges": 20}, "populate 9"),
        ("seven", "skeletons", {"n": 11, "edges": "40-55"}, "populate 11 --edges 40-55"),
        ("partial", "maxima", {"n": 7, "edges": 20}, "populate 7"),
    ],
)
def test_a_missing_level_comes_with_its_command(
    visit, request, catalog, screen, parameters, command
):
    path = request.getfixturevalue(catalog)
    shown = words(visit(path, screen, **parameters))
    assert f"mec {command} --db {path}" in shown
    assert ("cannot show" in shown) == (catalog == "seven")


def test_maxima_says_what_is_proven_and_links_to_a_skeleton_that_beats_a_bound(visit, seven):
    app = visit(seven, "maxima")
    for claim in ("proven up to n = 14", "proven for every n", "only a lower bound"):
        assert claim in words(app)
    bound = cells(app, "bounds", "Most classes, at least")[29 - 8]
    assert bound.endswith("71,179,363,299,229,481,998,790,395,896")
    rival = followed(visit, seven, app, "this skeleton on 29 vertices", "")
    for text in ("71,190,485,197,704,117,891,601,926,960", "Computed here", "sizes are not known"):
        assert text in words(rival)
    assert "--budget" not in words(rival) and "A ring holds" in words(rival)


@pytest.mark.parametrize(("screen", "fields"), [("sparse", 4), ("skeletons", 8)])
def test_a_field_takes_its_own_hint(visit, seven, screen, fields):
    app = visit(seven, screen, n=6, count=3)
    for field in app.text_input:
        field.set_value(field.value or field.placeholder)
    assert len(app.text_input) == fields and not settled(app).error


def test_a_message_shows_commands_as_code_and_names_as_they_are():
    assert message("Run `mec show --db a_b`.") == "Run `mec show --db a_b`\\."
    assert message("It's '`a` *b*'") == plain("It's '`a` *b*'")


def test_it_gives_way_to_a_writer_and_says_so(visit, scratch):
    app = visit(scratch, "overview")
    with held_open(scratch, read_only=False):
        assert "being written" in words(settled(app))
    populate(8, scratch)
    assert "it counts 212,133,402,500 classes" in words(settled(app))
