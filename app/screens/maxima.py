"""Table 2, the skeletons that reach it, lower bounds beyond it, and each level's top skeletons."""

from math import comb

import streamlit as st

from mec.app import address, controls, data, links
from mec.app.display import markup
from mec.app.display.downloads import offer_table
from mec.app.display.headings import heading, menu_line, title
from mec.app.display.markup import link, tag
from mec.app.display.notices import SOURCES, mark_partial, offer_absent_level, show_gap
from mec.app.display.skeleton_lists import show_list
from mec.app.display.tables import show_table
from mec.app.display.text import label
from mec.app.drawing.svg import ABOUT_PARTS, thumbnail
from mec.catalog.browsing.files import Row, table_of
from mec.catalog.browsing.graph_links import from_graph6
from mec.catalog.browsing.holdings import MAX_SEARCH_VERTICES, gap_in_maxima, gap_in_records
from mec.catalog.browsing.matches import Matches
from mec.catalog.browsing.reader import Level
from mec.catalog.browsing.search import Search
from mec.catalog.graph_tools.drawing.shapes import name_of
from mec.catalog.wording import counted

_MEASURES = {
    "classes": ("class", "classes"),
    "v_configurations": ("v-configuration", "v-configurations"),
}
_TERMS = (
    "Counts are for one labelling. A **v-configuration** is a path a - b - c with a and c not "
    "adjacent: a place where an immorality can stand. **K(4,3,3)** has parts of 4, 3 and 3 "
    "vertices, and an edge between any two vertices of different parts."
)
_SEARCHED = "On a searched level, the most v-configurations are the formula's, proven there."
_TOP = 10
_RIVAL = r"\?B~vrw}F~~}~{~{^}F~~~~z~~f~~F~~B~~~~~~v~~}^~~w~~~~~~~~^~~~f~~~w~~~o?"  # In graph6.
_TABLE_2 = """SELECT
    n, known.max_v_configurations,
    (n - 2) * (n // 2) * ((n + 1) // 2) // 2 AS v_configurations_formula,
    CASE source
        WHEN 'search' THEN format('K({},{})', (n + 1) // 2, n // 2) ELSE v_configurations_names
    END AS v_configurations_names,
    known.max_classes, CAST(factorial(n - 1) AS BIGINT) AS classes_bound,
    known.classes_names, source
FROM known_maxima AS known LEFT JOIN maxima USING (n) ORDER BY n"""
_HOLDERS = {
    "classes": """SELECT n, max_classes AS maximum, unnest(classes_graph6) AS graph6, source
        FROM known_maxima""",
    "v_configurations": """SELECT n, maximum, graph6, 'enumerated' AS source
        FROM maxima_skeletons WHERE measure = 'v_configurations'""",
}
_BOUNDS = """SELECT n, classes_at_least_digits, names AS reached_by FROM multipartite_bounds
WHERE n NOT IN (SELECT n FROM known_maxima) ORDER BY n"""


def _holders(measure: str) -> None:
    cards = []
    for row in data.catalog().rows(
        f"FROM ({_HOLDERS[measure]}) WHERE n >= 3 ORDER BY n DESC, graph6"
    ):
        graph = from_graph6(row["graph6"])
        lines = (f"n = {row['n']}, {row['source']}", counted(row["maximum"], *_MEASURES[measure]))
        words = (tag("b", name_of(graph) or row["graph6"]), *(tag("span", each) for each in lines))
        url = address.url("skeleton", {"graph6": row["graph6"]})
        cards.append(link(url, thumbnail(graph, 130), *words, class_="card"))
    markup.show(tag("div", *cards, class_="cards"))
    if any(ABOUT_PARTS in card for card in cards):
        st.caption(ABOUT_PARTS)


def _links_of_table_2(row: Row) -> dict[str, str | None]:
    n = row["n"]
    return {
        "n": links.to_level(n),
        "max_classes": links.to_skeletons(n),
        "max_v_configurations": links.to_skeletons(n, sort="v_configurations"),
    }


def _bounds() -> None:
    line = heading("Lower bounds for more vertices")
    rival = link(address.url("skeleton", {"graph6": _RIVAL}), "this skeleton on 29 vertices")
    markup.show(
        "Each row has a level's best complete multipartite skeleton. Past the proven maxima it "
        "gives only a lower bound, and at n = 29 it is beaten: ",
        rival,
        " has more classes. That is K(5,5,5,5,4,4) and one more vertex, joined to all but the two "
        "parts of four. Its page computes the count, which is not stored. Whether the same "
        "happens at a smaller n is not known.",
    )
    cells = {"reached_by": links.named_graphs}
    show_table(line, _BOUNDS, "bounds", cells, scrolls=True, at_least=["classes_at_least"])


def _top_skeletons(level: Level, edges: int | None, measure: str) -> None:
    search = Search(level.n, {} if edges is None else {"edges": (edges, edges)}, sort=measure)
    if level.records != "all":
        st.info(f"{level.missing_records} These hold the maximum of each finished edge count.")
        search = search._replace(view="record_holders", flags={f"has_most_{measure}": True})
    if not (rows := Matches(data.catalog(), search).page(_TOP)):
        st.caption("This edge count is not finished in this catalog.")
        show_gap(gap_in_records(data.catalog(), level.n, str(edges)))
        return
    url = address.url("skeletons", {"n": level.n, "edges": edges, "sort": measure})
    with menu_line():
        markup.show(f"The top {counted(len(rows), 'skeleton')}. ", link(url, "Search them all"))
        offer_table(table_of(rows), f"{search.list_sql()} LIMIT {_TOP}", f"top_{_TOP}_skeletons")
    show_list(search, rows, "top_skeletons", is_sortable=False)


top = st.container()
levels = data.catalog().levels()
with st.container():
    address.expect("measure", "n", "edges")
    offer_absent_level(levels)
    mark_partial(levels.values())
controls.need_levels(list(levels))
with st.container(horizontal=True):
    options: list[int | str] = ["each", *levels]
    default = max(levels) if "edges" in st.query_params else "each"
    n = controls.choice("Vertices", "n", options, default, resets=["edges"], width=110)
    edges: int | str = "any"
    if isinstance(n, int):
        edges = controls.choice("Edges", "edges", [edges, *range(comb(n, 2) + 1)], edges, width=110)
    measure = controls.choice("With the most", "measure", list(_MEASURES), "classes", label)
with top:
    title(f"The skeletons with the most {_MEASURES[measure][1]}", _TERMS)
with st.container():
    if isinstance(n, int):
        _top_skeletons(levels[n], edges if isinstance(edges, int) else None, measure)
    else:
        _holders(measure)
line = heading("Table 2. Maxima per skeleton", f"{SOURCES} {_SEARCHED}")
st.caption(
    f"The maxima are proven up to n = {MAX_SEARCH_VERTICES}. Beside each stands the paper's "
    "formula or bound for it. The bound of (n - 1)! classes, which the paper leaves open, is "
    "proven for every n."
)
names = dict.fromkeys(("v_configurations_names", "classes_names"), links.named_graphs)
show_table(line, _TABLE_2, "maxima", names, links=_links_of_table_2)
show_gap(gap_in_maxima(data.catalog()))
_bounds()
