"""The DAGs of the visitor's class, each described by the arrows that it reverses."""

from functools import partial
from typing import NamedTuple

import streamlit as st

from mec.app import address
from mec.app.display import markup
from mec.app.display.downloads import offer, offer_command
from mec.app.display.headings import fold, heading
from mec.app.display.paging import Pager
from mec.app.display.tables import grid
from mec.app.drawing import pictures
from mec.app.graph_page.own_class import OwnClass
from mec.app.graph_page.subject import Subject
from mec.app.jobs import remembered
from mec.app.links import graph_url
from mec.catalog.browsing import graph_jobs, workers
from mec.catalog.browsing.graph_edits import with_arrows
from mec.catalog.graph_tools.drawing.svg import MARK_COLOUR
from mec.catalog.graph_tools.readers.graph import NamedGraph, Pair
from mec.catalog.querying.table import Table
from mec.catalog.wording import grouped

_PAGER = Pager("members", per_page=12, most_pages=250)
_MOST_DAGS_IN_DOWNLOAD = 10_000
_MOST_ARROWS_IN_DOWNLOAD = 1_000_000
_WIDTH = 220


class _Member(NamedTuple):
    number: int
    is_own: bool
    arrows: list[Pair]
    turned: list[Pair]  # Its arrows that point the other way in the first DAG.

    @property
    def title(self) -> str:
        return f"DAG {self.number:,}" + (" (yours)" if self.is_own else "")

    def draw(self, graph: NamedGraph) -> None:
        pictures.draw(graph, _WIDTH, self.arrows, dict.fromkeys(self.turned, MARK_COLOUR))


def _listed(found: graph_jobs.Members, start: int) -> list[_Member]:
    members = []
    for number, reversed_arrows in enumerate(found.reversed_arrows, start + 1):
        turned = {(tail, head): (head, tail) for tail, head in reversed_arrows}
        arrows = [turned.get(arrow, arrow) for arrow in found.first]
        is_own = number == 1 and found.first_is_given
        members.append(_Member(number, is_own, arrows, list(turned.values())))
    return members


def _opening_link(subject: Subject, member: _Member) -> str:
    url = None if member.is_own else graph_url(with_arrows(subject.graph, member.arrows))
    return markup.link(url, member.title) if url else markup.tag("b", member.title)


def _show_cards(subject: Subject, members: list[_Member]) -> None:
    with st.container(horizontal=True, key="members"):
        for member in members:
            with pictures.card("own" if member.is_own else f"dag-{member.number}"):
                member.draw(subject.graph)
                turns = markup.tag("span", subject.arrows_text(member.turned), class_="turns")
                markup.show(_opening_link(subject, member), turns)


def _chosen(members: list[_Member]) -> _Member:
    """The member to draw: the URL's if it is on this page, or the first that reverses an arrow."""
    numbered = {str(member.number): member for member in members}
    asked = st.query_params.get("member", "")
    if asked and asked not in numbered:
        st.warning("In the URL, member must be the number of a DAG on this page of the list.")
    return numbered.get(asked) or next(member for member in members if member.turned)


def _show_table(subject: Subject, members: list[_Member]) -> None:
    chosen = _chosen(members)

    def title(member: _Member) -> str:
        if member is chosen:
            return markup.tag("b", member.title, aria_current="true")
        return markup.link(address.here(member=member.number), member.title, keeps_scroll=True)

    rows = [(title(each), subject.arrows_text(each.turned) or "none") for each in members]
    left, right = st.columns(2)
    with left:
        grid(Table(("dag", "reversed_arrows"), rows), "members")
    with right, pictures.frame("member"):
        markup.show(_opening_link(subject, chosen))
        chosen.draw(subject.graph)
        pictures.offer_svg(subject.graph, "member")


def _show_list(own: OwnClass) -> None:
    subject, size = own.subject, own.narrowed.size
    start = _PAGER.start(size)
    job = (graph_jobs.members, subject.graph, own.known, start, start + _PAGER.per_page)
    found: graph_jobs.Members = remembered("Listing DAGs", *job)
    first = "your DAG" if found.first_is_given else "DAG 1"
    st.caption(
        f"There are {grouped(size)}. Each is {first} with some arrows reversed, the fewest "
        "first. Those arrows are named as they then point, and drawn thick and purple."
    )
    if pictures.is_small(subject.graph):
        _show_cards(subject, _listed(found, start))
    else:
        if not found.first_is_given:
            arrows = sorted(set(found.first).difference(own.arrows))
            with fold("How DAG 1 directs the grey edges"):
                markup.show(subject.arrows_text(arrows))
        _show_table(subject, _listed(found, start))
    _PAGER.show_links(start, size, resets=["member"])


def show_members(own: OwnClass) -> None:
    """List the DAGs of the class that obey what is known, and offer them as files."""
    graph, size = own.subject.graph, own.narrowed.size
    line = heading("The DAGs that are left" if own.known else "The DAGs of its class")
    if size == 1:
        st.caption("There is only one, which is drawn above.")
    else:
        _show_list(own)
    command = own.command("--members")
    cap = min(_MOST_DAGS_IN_DOWNLOAD, _MOST_ARROWS_IN_DOWNLOAD // max(1, len(graph.edges)))
    with line:
        if size <= cap:
            make = partial(workers.run, graph_jobs.members_file, graph, own.known)
            offer(make, command, "members")
        else:
            offer_command("DAGs of this graph", cap, command, command, "members")
