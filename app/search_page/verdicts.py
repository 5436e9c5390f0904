"""What a search's result means: whether it is complete, and if it is empty, why."""

import streamlit as st
from markupsafe import Markup

from mec.app import address, data, links
from mec.app.display import markup
from mec.app.display.markup import joined, link, tag
from mec.app.display.text import formatted, label
from mec.app.search_page.filters import ALL_LEVELS, parameter_of
from mec.catalog.browsing import holdings
from mec.catalog.browsing.matches import Matches
from mec.catalog.browsing.reader import Level
from mec.catalog.browsing.search import Search
from mec.catalog.wording import counted


def completeness(search: Search, searched: list[Level]) -> str:
    """Return a sentence if the catalog stores every skeleton that could match. If not, warn."""
    top = searched[-1]
    vertices = counted(top.n, "vertex", "vertices")
    if lacking := holdings.levels_lacking_matches(data.catalog(), search, searched):
        reasons = [holdings.records_in_words(data.catalog(), level) for level in lacking]
        if search.view == "record_holders":
            reasons.append("Only the holders of its maxima are searched.")
        # A skeleton that is missing is known to match only if nothing but its edges is asked of it.
        is_known = search.view == "skeletons" and set(search.filters) <= {"edges"}
        verdict = "is not" if is_known else "may not be"
        st.warning(f"**This result {verdict} complete.** {' '.join(reasons)}")
        return ""
    whole = all(level.records == "all" for level in searched)
    which = "every skeleton" if whole else "every skeleton with these numbers of edges"
    if search.n is None:
        claim = f"complete up to {vertices}: the catalog has {which} that far, and none beyond."
    else:
        claim = f"complete: the catalog has {which} on {vertices}."
    return f"This result is {claim}"


def _about_the_size(size: int, top: int) -> tuple[str, list[Markup]]:
    """Say on how many vertices a class size first occurs, and give links to it.

    Both are empty if it may occur on `top` vertices or fewer, so that the size explains nothing.
    """
    if size == 0:
        return "A class has at least one DAG.", []
    earliest, latest = holdings.first_level_with_size(data.catalog(), size)
    if earliest <= max(top, 1):
        return "", []
    absent = f"No class on up to {counted(earliest - 1, 'vertex', 'vertices')} has size {size:,}."
    onward = []
    if (level := data.catalog().levels().get(earliest)) and level.records == "all":
        url = address.here(n=earliest, page=None)
        onward.append(link(url, f"The same search at n = {earliest}"))
    elif count := holdings.classes_of_size(data.catalog(), earliest, size):
        url = links.to_rows("known_by_size", n=earliest, class_size=size)
        found = f"The {counted(count, 'labelled class', 'labelled classes')} of this size"
        onward.append(link(url, f"{found} at n = {earliest}, in the console"))
    if latest == size and (path := links.to_path(size)):
        onward.append(link(path, f"The path on {size:,} vertices, which has a class of this size"))
    if earliest == latest:
        return f"**Size {size:,} first occurs at n = {earliest}.** {absent}", onward
    return f"{absent} It first occurs at some n from {earliest} to {latest:,}.", onward


def _wider_searches(search: Search) -> list[Markup]:
    """A link to each search with one filter fewer that finds something, and what it finds."""
    catalog, found = data.catalog(), []
    if search.n and search.view == "skeletons":
        elsewhere = Matches(catalog, search._replace(n=None))
        if count := elsewhere.count():
            url, (fewest, _) = address.here(n=ALL_LEVELS, page=None), elsewhere.extremes("n")
            what = f": {counted(count, 'match', 'matches')}, the first at n = {fewest}."
            found.append(joined(link(url, "On all levels"), what))
    for name in search.filters:
        wider = Matches(catalog, search.without(name))
        if count := wider.count():
            what = f": {counted(count, 'match', 'matches')}."
            if name in search.bounds:
                least, most = map(formatted, wider.extremes(name))
                span = f"is {least}" if least == most else f"runs from {least} to {most}"
                what += f" Among them, that number {span}."
            url = address.here(**{parameter_of(name): None}, page=None)
            found.append(joined(link(url, f'Without the filter "{label(name)}"'), what))
    return found


def explain_no_match(search: Search, searched: list[Level]) -> None:
    """Answer the question behind a search that finds nothing, and offer the nearest that do."""
    answer, onward = "", list[Markup]()
    if search.class_size is not None:
        top = searched[-1]  # If some of its records are missing, the size may be among those.
        answer, onward = _about_the_size(search.class_size, top.n - (top.records != "all"))
    st.info(f"{answer} No stored skeleton matches.")
    if onward := onward + _wider_searches(search):
        markup.show(tag("ul", *(tag("li", each) for each in onward)))
