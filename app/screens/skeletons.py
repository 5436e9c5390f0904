"""Filter, sort, page and plot the stored records."""

import streamlit as st

from mec.app import controls, data
from mec.app.display.charts import show_cells
from mec.app.display.downloads import offer_table
from mec.app.display.paging import Pager
from mec.app.display.skeleton_lists import offer_matches, show_list
from mec.app.display.text import TERMS, counted, label
from mec.catalog import InputError
from mec.catalog.browsing import size_index
from mec.catalog.browsing.files import table_of
from mec.catalog.browsing.matches import Matches
from mec.catalog.browsing.reader import Level
from mec.catalog.browsing.search import INVARIANTS, Search, number_in, range_in

_PAGER = Pager("page", per_page=50, most_pages=200)
_RANGES = ("classes", "dags", "automorphisms", "v_configurations", "triangles")
_ORDERS = {"desc": "largest first", "asc": "smallest first"}
_NOTHING = "No stored skeleton matches. Widen the filters."
_WIDTH = 150


def _search(n: int, texts: dict[str, str], answers: dict[str, str]) -> Search:
    """A filter that cannot be read stops the search, which would otherwise pass for filtered."""
    bounds, class_size = {}, None
    for name, text in texts.items():
        try:
            if text and name == "class_size":
                class_size = number_in(text)
            elif text:
                bounds[name] = range_in(text)
        except InputError as error:
            raise InputError(f"{label(name)}: {error}") from None
    flags = {flag: answer == "yes" for flag, answer in answers.items() if answer != "any"}
    return Search(n, bounds, flags, class_size)


def _filters(levels: dict[int, Level]) -> Search:
    with_records = [n for n, level in levels.items() if level.stored_skeletons]
    with st.container(border=True, horizontal=True):
        n = controls.level(list(levels), max(with_records, default=None), width=_WIDTH)
        texts = {"edges": controls.typed("Edges", "edges", "8, or 8-12", _WIDTH)}
        answers = {
            f"is_{name}": controls.choice(
                label(name), name, ("any", "yes", "no"), "any", width=_WIDTH
            )
            for name in ("connected", "chordal")
        }
        texts["class_size"] = controls.typed("Has a class of size", "size", "any", _WIDTH)
        texts |= {name: controls.typed(label(name), name, "any", _WIDTH) for name in _RANGES}
        st.caption("A range is 8-12, or 8- for at least 8, or -12 for at most 12.", width=320)
    return _search(n, texts, answers)


def _list(search: Search) -> None:
    """The page is shown before the matches are counted, which can take longer."""
    matches, start = Matches(data.catalog(), search), _PAGER.start()
    rows = matches.page(_PAGER.per_page, start)
    if not rows and start and (total := matches.count()):
        start = _PAGER.start(total)
        rows = matches.page(_PAGER.per_page, start)
    if not rows:
        st.info(_NOTHING)
        return
    extent = f"These are {start + 1:,} to {start + len(rows):,}."
    summary = st.empty()
    summary.write(f"Counting the matches... {extent}")
    show_list(search, rows, "skeletons", is_sortable=True)
    total = start + len(rows) if len(rows) < _PAGER.per_page else matches.count()
    summary.write(f"**{counted(total, 'skeleton matches', 'skeletons match')}.** {extent}")
    _PAGER.show_links(start, total, keeps_scroll=False)
    offer_matches(search, total, "skeletons")


def _plot(search: Search, x: str, y: str) -> None:
    if x == y:
        st.info("Choose two different columns.")
    elif rows := Matches(data.catalog(), search).plot(x, y):
        st.caption(
            "A mark stands for all the matching skeletons in its cell, at their least values."
        )
        show_cells(rows, x, y)
        offer_table(table_of(rows), search.plot_sql(x, y), "plot")
    else:
        st.info(_NOTHING)


st.title("Skeletons")
st.write("One record for each unlabelled graph. Its classes and DAGs are those of one labelling.")
levels = data.catalog().levels()
search = _filters(levels)
level = levels[search.n]
if level.records == "none":
    st.info(f"{level.missing_records} Only its record holders are searched.")
    search = search._replace(view="record_holders")
elif level.missing_records:
    st.warning(f"{level.missing_records} This search is partial.")
with st.container(horizontal=True):
    mode = controls.choice("Show as", "show", ("list", "plot"), "list", label, as_radio=True)
    if mode == "list":
        sort = controls.choice("Sort by", "sort", INVARIANTS, "classes", label)
        order = controls.choice("Order", "order", list(_ORDERS), "desc", _ORDERS.__getitem__)
    else:
        x = controls.choice("Across", "x", INVARIANTS, "edges", label)
        y = controls.choice("Up", "y", INVARIANTS, "classes", label)
if mode == "list":
    _list(search._replace(sort=sort, descending=order == "desc"))
else:
    _plot(search, x, y)
st.caption(TERMS)
size_index.renew_in_background(data.catalog(), level)
