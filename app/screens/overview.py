"""What a class is, what the catalog holds, Table 1 and Figure 1."""

import streamlit as st

from mec.app import data
from mec.app.controls import mark_partial
from mec.app.drawing import draw
from mec.app.tables import show_figure, show_table
from mec.catalog.output import figures
from mec.catalog.readers.sources import to_graph
from mec.catalog.store.coverage import Level
from mec.catalog.verification.published_values import MISPRINTED_CLASSES, MISPRINTED_LEVEL

_HOLDINGS = "SELECT n, skeletons, is_complete AS complete, stored_skeletons FROM coverage"
_TABLE_1 = (
    "SELECT n, skeletons, classes, dags, class_ratio, singleton_ratio, mean_class_size FROM totals"
)
_ASYMPTOTES = "SELECT quantity AS ratio, method, estimate, from_n, to_n, digits FROM asymptotes"


def _example() -> None:
    path = to_graph("a-b, b-c")
    examples = {
        "**One class of size 3:** no immorality.": (("ab", "bc"), ("ba", "bc"), ("ba", "cb")),
        "**One of size 1:** an immorality.": (("ab", "cb"),),
    }
    with st.container(horizontal=True):
        for caption, dags in examples.items():
            with st.container(border=True, width="content", gap="xsmall"):
                with st.container(horizontal=True):
                    for arrows in dags:
                        draw(path, 110, arrows)
                st.caption(caption, width="content")


def _headline(top: int) -> None:
    [totals] = data.rows(f"FROM totals WHERE n = {top}")
    with st.container(horizontal=True, gap="large"):
        st.metric(f"Classes on {top} labelled vertices", f"{totals['classes']:,}", width="content")
        st.metric("on unlabelled skeletons", f"{totals['skeletons']:,}", width="content")
        st.metric("with a mean size of", f"{totals['mean_class_size']:.4f}", width="content")


def _erratum() -> None:
    found = data.rows(f"SELECT classes FROM totals WHERE n = {MISPRINTED_LEVEL}")
    ours = f" This catalog counts {found[0]['classes']:,}." if found else ""
    st.info(
        f"**Erratum.** For n = {MISPRINTED_LEVEL} the paper prints {MISPRINTED_CLASSES:,} classes. "
        f"Its first author corrected that in [OEIS A007984](https://oeis.org/A007984).{ours}"
    )


def _ratio(top: int) -> None:
    whole = figures.ratio(1, top + 4)
    st.subheader(whole.title)
    st.caption(
        "The ratio settles at a positive limit, so a search over classes saves only a constant "
        "factor. The close-up at the right shows where the fits part."
    )
    left, right = st.columns(2)
    with left:
        show_figure(whole)
    with right:
        show_figure(figures.ratio(max(1, top - 2), top + 10)._replace(title="Figure 1 close-up"))
    st.subheader("Where the ratios settle")
    st.caption("Exact values come from counting formulas. The others are fitted to counted levels.")
    show_table(_ASYMPTOTES, "asymptotes", coded=("ratio", "method"))


def _holdings(levels: dict[int, Level]) -> None:
    st.subheader("What this catalog holds")
    st.caption("A level is all the skeletons on n vertices. Each record is one skeleton.")
    for level in levels.values():
        if level.is_complete and level.missing_records:
            st.info(level.missing_records)
    show_table(_HOLDINGS, "coverage")


st.title("Markov equivalence classes of DAGs")
words, picture = st.columns([4, 5], vertical_alignment="center")
words.write(
    "Two directed acyclic graphs (DAGs) are **Markov equivalent** if no observational data can "
    "tell them apart. That holds exactly if they share their **skeleton**, the graph without its "
    "directions, and their **immoralities**, the triples a → b ← c with a and c not adjacent. "
    "This catalog counts the classes on every skeleton, after Gillispie and Perlman (2001)."
)
with picture:
    _example()
levels = data.levels()
top = max((n for n, level in levels.items() if level.is_complete), default=0)
if top:
    _headline(top)
st.subheader("Table 1. Classes by number of vertices")
st.caption("Classes and DAGs are on labelled vertices. A class's size is its number of DAGs.")
mark_partial(levels.values())
show_table(_TABLE_1, "totals")
_erratum()
if top:
    _ratio(top)
_holdings(levels)
