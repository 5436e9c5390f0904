"""Figures 2, 3 and 4, with the fits that go with them."""

import streamlit as st

from mec.app import data
from mec.app.controls import mark_partial, pick_level
from mec.app.tables import show_figure, show_table
from mec.catalog.output import figures

st.title("Distributions")
st.write("How the classes on n labelled vertices spread over edge counts and class sizes.")
levels = data.levels()
mark_partial(levels.values())
complete = [n for n, level in levels.items() if level.is_complete]
first, second, third = st.columns([2, 5, 2], vertical_alignment="bottom")
with first:
    n = pick_level(complete)
others = second.multiselect(
    "Compare with",
    [other for other in reversed(complete) if other != n],
    format_func="n = {}".format,
    max_selections=8,
    placeholder="Other levels",
)
log = third.toggle("Log scale")
chosen = [n, *others]
among = f"n IN ({', '.join(map(str, sorted(chosen)))})"

figure = figures.by_edges(chosen, log)
st.subheader(figure.title)
st.caption("Points are counted. The line is the Gaussian with the same mean and variance.")
show_figure(figure)
if max(chosen) > 1:
    show_table(
        "SELECT n, mean, variance, chi_squared, median, predicted_median\n"
        f"FROM edges_fit WHERE {among}",
        "edges_fit",
    )

figure = figures.by_size(chosen, log)
st.subheader(figure.title)
st.caption("A class's size is its number of DAGs. Sizes multiply, so large primes are rare.")
show_figure(figure)
show_table(
    "SELECT n, share_covered, mean_among_small, mean_class_size, missing_sizes\n"
    f"FROM small_sizes WHERE {among}",
    "small_sizes",
)
if others:
    st.caption("How far apart the levels' shares of sizes 1 to 24 are:")
    show_table(f"FROM size_distances WHERE {among} AND reference_{among}", "size_distances")

figure = figures.by_edges_and_size(n, log)
st.subheader(figure.title)
st.caption("An empty cell has no class. Without the log scale, colour follows the square root.")
show_figure(figure, height=520)
if max(chosen) > 1:
    st.caption("Each measure is 0 if size and edges are independent, over sizes 1 to 24:")
    show_table(f"FROM independence WHERE {among}", "independence")
