"""Figures 2, 3, 4 and 6, with the fits that go with them."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mec.app import address, controls, data, links
from mec.app.display.charts import show_figure
from mec.app.display.downloads import offer_b_files
from mec.app.display.headings import fold, heading, menu_line, title
from mec.app.display.markup import link, tag
from mec.app.display.notices import SOURCES, mark_partial, show_gap
from mec.app.display.tables import show_table
from mec.catalog.browsing.files import Row
from mec.catalog.browsing.holdings import (
    gap_in_census,
    gap_in_sizes,
    has_limits,
    levels_of,
    levels_with_distributions,
    listed,
)
from mec.catalog.output import figures
from mec.catalog.wording import counted

_SMALL = figures.PAPERS_LARGEST_SIZE
_LARGEST_SIZES = {str(_SMALL): _SMALL, "100": 100, "all": None}
_MOST_OTHER_LEVELS = figures.MOST_LEVELS - 1


def _by_edges(chosen: list[int], folds: DeltaGenerator, log: bool) -> None:
    known = levels_of(data.catalog(), "known_by_edges")
    if drawn := [n for n in chosen if n in known]:
        with show_figure(
            figures.by_edges(drawn, log),
            "Click a point for its skeletons. Where none is stored, it gives a sample or a count.",
            lambda row: links.to_classes_with_edges(row["n"], row["edges"]),
        ):
            offer_b_files(by_edges=True)
    if missing := [n for n in chosen if n not in known]:
        st.info(
            f"Figure 2 lacks n = {listed(missing)}: the catalog has classes by edges up to "
            f"n = {max(known)}. `mec formula` computes more."
        )
    if max(drawn, default=0) > 1:
        with folds, fold("Edges: mean, variance and median"):
            show_table(
                menu_line("Chi-squared is the distance from the Gaussian."),
                "SELECT n, mean, law_mean, variance, law_variance, chi_squared, median,\n"
                f"    predicted_median, source FROM known_edges_fit WHERE n IN ({listed(drawn)})",
                "edges_fit",
            )


def _absent_sizes(sizes: list[int]) -> str:
    """Such as "size 11", since a bare number would read as a count."""
    if not sizes:
        return "none"
    each = [link(address.url("skeletons", {"n": "all", "size": s}), str(s)) for s in sizes]
    return tag("span", "sizes " if sizes[1:] else "size ", links.in_a_row(each), class_="prose")


def _size_tables(drawn: list[int]) -> None:
    among = f"n IN ({listed(drawn)})"
    if has_limits(data.catalog()):
        line = menu_line("How far each level's shares are from the limit:")
        show_table(line, f"FROM limit_distances WHERE {among}", "limit_distances")
    if complete := [n for n in drawn if n in levels_of(data.catalog(), "totals")]:
        show_table(
            menu_line("On the enumerated levels:"),
            "SELECT n, share_covered, mean_among_small, mean_class_size, missing_sizes\n"
            f"FROM small_sizes WHERE {among}",
            "small_sizes",
            {"missing_sizes": _absent_sizes},
        )
    if len(complete) > 1:
        line = menu_line("How far apart the enumerated levels' shares are:")
        sql = f"FROM size_distances WHERE {among} AND reference_{among}"
        show_table(line, sql, "size_distances")


def _by_size(chosen: list[int], folds: DeltaGenerator, log: bool, largest: int | None) -> None:
    known = levels_of(data.catalog(), "known_by_size")
    if drawn := [n for n in chosen if n in known]:
        show_figure(
            figures.by_size(drawn, log, largest, limit=True),
            "Click a size for the stored skeletons that have it.",
            lambda row: row["n"] and links.to_classes_of_size(row["n"], row["class_size"]),
        )
        with folds, fold(f"Sizes 1 to {_SMALL}: distances, means and absent sizes"):
            _size_tables(drawn)
    else:
        heading("Figure 3. Classes by size")
    show_gap(gap_in_sizes(data.catalog(), chosen, largest != _SMALL))


def _say_what_is_lacking(lacking: list[int], what: str) -> None:
    gap = gap_in_census(data.catalog(), lacking, what)
    show_gap(gap)
    if lacking and not gap:
        st.info(f"No census reaches n = {listed(lacking)}, so {what} are not known there.")


def _by_both(chosen: list[int], log: bool) -> None:
    n = chosen[0]
    if n not in levels_of(data.catalog(), "known_by_edges_size"):
        heading("Figure 4. Classes by edges and size")
        _say_what_is_lacking([n], "the classes by edges and size")
        return

    def to_cell(row: Row) -> str:
        edges, size = row["edges"], row["class_size"]
        if size is None:
            return links.to_classes_with_edges(n, edges)
        return links.to_skeletons(n, edges=edges, size=size) or links.to_rows(
            "known_by_edges_size", n=n, edges=edges, class_size=size
        )

    whither = "for its skeletons." if links.has_records(n) else "for its row in the console."
    left, right = st.columns(2, gap="medium")
    with left:
        show_figure(figures.by_edges_and_size(n, log), f"Click a cell {whither}", to_cell)
    with right:
        show_figure(figures.edges_within_sizes(n, log), f"Click a point {whither}", to_cell)
    if n > 1:
        with fold("Measures of independence"):
            line = menu_line(f"Each is 0 if edges and sizes 1 to {_SMALL} are independent.")
            sql = f"FROM known_independence WHERE n IN ({listed(chosen)})"
            show_table(line, sql, "independence")


def _by_undirected(chosen: list[int], log: bool) -> None:
    known = levels_of(data.catalog(), "known_by_undirected")
    if drawn := [n for n in chosen if n in known]:
        show_figure(
            figures.by_undirected(drawn, log),
            "Click a point for its classes by chain components, in the console.",
            lambda row: links.to_rows(
                "known_by_undirected", n=row["n"], undirected_edges=row["undirected_edges"]
            ),
        )
        with fold("Mean numbers of undirected edges and chain components"):
            show_table(
                menu_line("A chain component is a connected part of the undirected edges."),
                "SELECT n, sum(share * undirected_edges) AS mean_undirected_edges,\n"
                "    sum(share * chain_components) AS mean_chain_components\n"
                f"FROM known_by_undirected WHERE n IN ({listed(drawn)}) GROUP BY n ORDER BY n",
                "undirected",
            )
    else:
        heading("Figure 6. Classes by undirected edges")
    _say_what_is_lacking([n for n in chosen if n not in known], "the classes by undirected edges")


top = st.container()
levels = data.catalog().levels()
with st.container():
    address.expect("n", "compare", "sizes", "log")
    mark_partial(levels.values())
enumerated = [n for n, level in levels.items() if level.is_complete]
known = levels_with_distributions(data.catalog())
controls.need_levels(known)
with st.container(horizontal=True, vertical_alignment="bottom"):
    n = controls.choice("Vertices", "n", known, max(enumerated or known), width=110)
    others = controls.several_levels("Compare with", "compare", known, _MOST_OTHER_LEVELS)
    sizes = controls.choice(
        "Class sizes up to", "sizes", list(_LARGEST_SIZES), str(_SMALL), width=130
    )
    log = controls.switch("Log scale", "log")
with top:
    title(f"The classes on {counted(n, 'labelled vertex', 'labelled vertices')}", SOURCES)
chosen = list(dict.fromkeys([n, *others]))
left, right = st.columns(2, gap="medium")
folds = st.container()  # The tables under these two figures need the whole width.
with left:
    _by_edges(chosen, folds, log)
with right:
    _by_size(chosen, folds, log, _LARGEST_SIZES[sizes])
_by_both(chosen, log)
_by_undirected(chosen, log)
