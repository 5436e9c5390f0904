"""Filter, sort, page and plot the stored records."""

import streamlit as st

from mec.app import address, controls, data
from mec.app.display.charts import show_cells
from mec.app.display.downloads import offer_table
from mec.app.display.headings import menu_line, title
from mec.app.display.notices import offer_absent_level
from mec.app.display.paging import Pager
from mec.app.display.skeleton_lists import offer_matches, show_list
from mec.app.display.text import label
from mec.app.search_page import filters
from mec.app.search_page.verdicts import completeness, explain_no_match
from mec.catalog.browsing import size_index
from mec.catalog.browsing.files import Row, table_of
from mec.catalog.browsing.matches import Matches
from mec.catalog.browsing.search import SORTABLE, Search
from mec.catalog.wording import counted

_PAGER = Pager("page", per_page=50, most_pages=200)
_ABOUT_A_RECORD = (
    "A skeleton is an unlabelled graph. Its classes and DAGs are those of one labelling. A click "
    "on a column's title sorts all the matches."
)
_ABOUT_A_MARK = "A mark spans the values of the skeletons in one cell. Click it to list them."


def _how_many(total: int) -> str:
    return f"**{counted(total, 'skeleton matches', 'skeletons match')}.**"


def _list(search: Search, verdict: str) -> bool:
    """Show a page of the matches, if there are any, and only then count them, which is slower."""
    matches, start = Matches(data.catalog(), search), _PAGER.start()
    rows = matches.page(_PAGER.per_page, start)
    if not rows and start and (total := matches.count()):
        start = _PAGER.start(total)
        rows = matches.page(_PAGER.per_page, start)
    if not rows:
        return False
    extent = f"These are {start + 1:,} to {start + len(rows):,}. {verdict}"
    line = menu_line()
    summary = line.empty()
    summary.write(f"Counting the matches... {extent}")
    show_list(search, rows, "skeletons", is_sortable=True)
    total = start + len(rows) if len(rows) < _PAGER.per_page else matches.count()
    summary.write(f"{_how_many(total)} {extent}")
    _PAGER.show_links(start, total, keeps_scroll=False)
    with line:
        offer_matches(search, total, "skeletons")
    return True


def _plot(search: Search, verdict: str, x: str, y: str) -> bool:
    """Plot the matches, if there are any."""

    def to_list(cell: Row) -> str:
        ends = {column: (cell[f"{column}_from"], cell[f"{column}_to"]) for column in (x, y)}
        ranges = {
            name: low if low == high else f"{low}-{high}" for name, (low, high) in ends.items()
        }
        return address.here(**ranges, show=None, x=None, y=None, page=None)

    if not (rows := Matches(data.catalog(), search).plot(x, y)):
        return False
    with menu_line():
        st.write(f"{_how_many(sum(row['skeletons'] for row in rows))} {_ABOUT_A_MARK} {verdict}")
        offer_table(table_of(rows), search.plot_sql(x, y), "plot")
    show_cells(rows, x, y, to_list)
    return True


top = st.container()
with st.container():
    address.expect(*filters.PARAMETERS, "show", "sort", "order", "page", "x", "y")
    levels = data.catalog().levels()
    offer_absent_level(levels)
form = st.container(horizontal=True)
n = filters.ask_for_level(levels, form)
with top:
    name = f"Skeletons on {counted(n, 'vertex', 'vertices')}" if n else "Skeletons of all levels"
    title(name, _ABOUT_A_RECORD)
search = filters.ask_for_search(n, form)
searched = [level for n, level in levels.items() if search.n in (None, n)]
if search.n and levels[search.n].records == "none":
    search = search._replace(view="record_holders")
with form:
    mode = controls.choice("Show as", "show", ("list", "plot"), "list", label, as_radio=True)
verdict = completeness(search, searched)
if mode == "list":
    sort = controls.asked_for("sort", SORTABLE, "classes")
    order = controls.asked_for("order", ("desc", "asc"), "desc")
    is_answered = _list(search._replace(sort=sort, descending=order == "desc"), verdict)
else:
    with st.container(horizontal=True):
        x = controls.choice("Across", "x", SORTABLE, "edges", label)
        y = controls.choice("Up", "y", SORTABLE, "classes", label)
    if x == y:
        st.info("Choose two different columns.")
    is_answered = x == y or _plot(search, verdict, x, y)
if not is_answered:
    explain_no_match(search, searched)
    st.caption(verdict)
for level in searched:
    size_index.renew_in_background(data.catalog(), level)
