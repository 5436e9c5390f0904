"""The ways into the app, what a class is, what the catalog holds, Table 1 and Figure 1."""

from dataclasses import replace
from functools import partial

import streamlit as st
from markupsafe import Markup

from mec.app import address, data, links
from mec.app.display import markup
from mec.app.display.charts import show_figure
from mec.app.display.downloads import offer_b_files, offer_table
from mec.app.display.headings import fold, heading, title
from mec.app.display.markup import joined, link, outside_link, tag
from mec.app.display.notices import SOURCES, mark_partial
from mec.app.display.tables import grid, show_table
from mec.app.display.text import label
from mec.app.drawing.svg import picture
from mec.catalog.browsing import b_files, holdings
from mec.catalog.browsing.files import Row, table_of
from mec.catalog.browsing.graph_links import from_graph6
from mec.catalog.browsing.reader import Level
from mec.catalog.graph_tools.readers.graph import Pair
from mec.catalog.output import figures
from mec.catalog.wording import counted

_TABLE_1 = """SELECT
    n, skeletons, classes_digits, dags_digits, class_ratio, singleton_ratio, mean_class_size, source
FROM known_totals"""
_LEVELS_BEYOND_IN_VIEW = 2
_RESULTS = {"Figures 2 to 4": "distributions", "Table 2": "maxima", "sparse graphs": "sparse"}
_SEARCHES = {
    "the trees": "skeletons?n=all&tree=yes",
    "where size 7 first occurs": "skeletons?n=all&size=7&sort=n&order=asc",
    "any query": "sql",
}
_NETWORKS = {"the Asia network": "dag?graph=Asia"}
_WAYS_IN = (
    ("distributions", "The paper's results", "Recomputed, and carried further: ", _RESULTS),
    ("skeletons", "Search the skeletons", "By their shape and their classes: ", _SEARCHES),
    ("dag", "Your own DAG", "See which of its arrows data can settle, or try ", _NETWORKS),
)
_LAWS = """SELECT quantity, map(list(term), list(coefficient)) AS law, min(is_proven) AS proven
FROM asymptotic_laws GROUP BY quantity
ORDER BY quantity LIKE '%edge%', quantity LIKE '%variance', quantity"""
_TERMS = {"n^2": " n²", "n": " n", "1": "", "2^-n": " / 2ⁿ"}
_ASYMPTOTES = "SELECT quantity AS ratio, method, estimate, from_n, to_n, digits FROM asymptotes"


def _way_in(page: str, name: str, words: str, examples: dict[str, str]) -> Markup:
    listed = links.in_a_row([link(url, text) for text, url in examples.items()])
    return tag("section", tag("b", link(page, name)), tag("div", words, listed, "."))


def _example_class(caption: str, *dags: list[Pair]) -> Markup:
    path = replace(from_graph6("Bg"), names=("a", "b", "c"))
    pictures = tag("div", *(picture(path, arrows, 100) for arrows in dags), class_="cards")
    return tag("div", pictures, caption, class_="card")


def _introduction() -> None:
    """Define a class, beside the two on a path, and then show the ways into the app."""
    words, example = st.columns([6, 5], vertical_alignment="center")
    words.write(
        "Two directed acyclic graphs (DAGs) are in one **Markov equivalence class** if no "
        "observational data can tell them apart. That holds exactly if they share their "
        "**skeleton**, the graph without its directions, and their **immoralities**, the triples "
        "a → b ← c with a and c not adjacent. A class's **size** is its number of DAGs. This "
        "catalog counts the classes exactly, after the paper of "
        "[Gillispie and Perlman (2001)](https://arxiv.org/abs/1301.2272)."
    )
    with example:
        dags = [(0, 1), (1, 2)], [(1, 0), (1, 2)], [(1, 0), (2, 1)]
        three = _example_class("One class of size 3: no immorality", *dags)
        one = _example_class("Size 1: an immorality", [(0, 1), (2, 1)])
        markup.show(tag("div", three, one, class_="cards"))
    markup.show(tag("nav", *(_way_in(*way) for way in _WAYS_IN), class_="ways"))


def _links_of_level(row: Row) -> dict[str, str | None]:
    n = row["n"]
    return {
        **dict.fromkeys(("n", "classes", "mean_class_size"), links.to_level(n)),
        "skeletons": links.to_skeletons(n),
        "dags": links.to_skeletons(n, sort="dags"),
        "singleton_ratio": links.to_skeletons(n, size=1),
    }


def _holdings(levels: dict[int, Level], top: int) -> None:
    """Say in a line what the catalog holds, and then what it lacks."""
    stored = counted(sum(level.stored_skeletons for level in levels.values()), "skeleton")
    reach = counted(max(levels, default=0), "vertex", "vertices")
    words = ["This catalog holds ", link(address.console_url("FROM coverage"), stored)]
    words.append(f" on up to {reach}.")
    for classes in data.catalog().column(f"SELECT classes FROM totals WHERE n = {top}"):
        words += [f" On {top} labelled vertices, it counts ", tag("b", f"{classes:,}"), " classes."]
    markup.show(tag("p", *words))
    mark_partial(levels.values())
    for level in levels.values():
        if level.is_complete and level.missing_records:
            st.info(level.missing_records)


def _table_1(top: int) -> None:
    """Show Table 1. Its totals grow to hundreds of digits, so the later ones are folded away."""
    rows = data.catalog().exact_rows(_TABLE_1)
    line = heading("Table 1. Classes by number of vertices", SOURCES)
    with line, offer_table(table_of(rows), _TABLE_1, "totals"):
        offer_b_files(by_edges=False)
    unlabelled = link(address.console_url("FROM unlabelled_totals"), "up to renaming the vertices")
    markup.show(
        "Skeletons are unlabelled. Classes and DAGs are labelled, and are also counted ",
        unlabelled,
        ".",
    )
    last = max(top, 10) + _LEVELS_BEYOND_IN_VIEW
    headings = {
        column: joined(
            label(column), tag("small", " ", outside_link(f"https://oeis.org/{name}", name))
        )
        for column, name in b_files.sequences_by_column(by_edges=False).items()
    }
    show = partial(grid, headings=headings, links=_links_of_level)
    show(table_of([row for row in rows if row["n"] <= last]), "totals")
    if later := [row for row in rows if row["n"] > last]:
        with fold(f"n = {later[0]['n']} to {later[-1]['n']}"):
            show(table_of(later), "later_totals")
    n, printed, ours = holdings.erratum(data.catalog())
    st.caption(
        f"**Erratum.** For n = {n} the paper prints {printed:,} classes. Its first author "
        "corrected that in [OEIS A007984](https://oeis.org/A007984)."
        + (f" This catalog counts {ours:,}." if ours else "")
    )


def _law(coefficients: dict[str, float]) -> Markup:
    terms = (
        f"{coefficients[term]:.7f}{text}" for term, text in _TERMS.items() if term in coefficients
    )
    return joined(" + ".join(terms).replace("+ -", "- "))


def _limits(top: int) -> None:
    """Show Figure 1 with a close-up, the proven laws, and the paper's fits."""
    whole = figures.ratio(1, top + 4)
    close_up = figures.ratio(max(1, top - 2), top + 10)._replace(title="Figure 1 close-up")
    for column, figure in zip(st.columns(2, gap="medium"), (whole, close_up), strict=True):
        with column:
            show_figure(
                figure, "Click a point for its level.", lambda row: links.to_level(row["n"])
            )
    line = heading("The laws as n grows")
    st.caption("Each holds up to smaller terms. The coefficients are rounded.")
    show_table(line, _LAWS, "laws", {"quantity": label, "law": _law})
    line = heading("The limits of the ratios, beside the paper's fits")
    st.caption(
        "The limits with 30 decimals are proven, to the last digit. The others are estimates, "
        "fitted to the counted levels as in the paper."
    )
    show_table(line, _ASYMPTOTES, "asymptotes", {"ratio": label, "method": label})


title("Markov equivalence classes of DAGs")
address.expect()
_introduction()
levels = data.catalog().levels()
top = max((n for n, level in levels.items() if level.is_complete), default=0)
_holdings(levels, top)
_table_1(top)
if top:
    _limits(top)
