"""Adding, removing and reversing an edge, and undoing that."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import streamlit as st

from mec.app import address
from mec.app.display import markup
from mec.app.graph_page.subject import Subject
from mec.catalog import MecError
from mec.catalog.browsing.graph_edits import ARROW, LINE, NOTHING, Edit, edits_text

MOST_EDGES_IN_A_MENU = 3000
_KEPT_PARAMETERS = ("known", "intervene", "keep", "fit", "as")


def _parameters(subject: Subject, edits: tuple[Edit, ...]) -> address.Parameters:
    """Return the URL's parameters for the graph after these edits.

    Page numbers are dropped, since they were chosen for another graph. Knowledge stays, and the
    page says so if it no longer fits.
    """
    kept = {name: st.query_params.get(name) for name in _KEPT_PARAMETERS}
    return {**subject.source, "edits": edits_text(edits), **kept}


def _button(title: str, subject: Subject, edit: Edit | None) -> None:
    """Show a button that makes this edit. Without one it is disabled."""
    # A callback would get the edit of the last run, which misses a choice made a moment ago.
    if st.button(title, address.key(f"edit-{title}"), disabled=not edit) and edit:
        address.go(_parameters(subject, (*subject.edits, edit)))
        st.rerun()


def _offer_changes(subject: Subject, width: int, is_directed: bool) -> None:
    def describe(place: int) -> str:
        edge = edges[place]
        return subject.edge_text(edge if is_directed else edge._replace(at_a="tail", at_b="tail"))

    edges = sorted(subject.graph.edges, key=lambda e: (subject.name(e.a), subject.name(e.b)))
    box = st.container(width=2 * width - 60)
    edge = edges[box.selectbox("Edge", range(len(edges)), 0, describe, address.key("edge"))]
    if is_directed and subject.graph.directed:
        _button("Reverse", subject, Edit(edge.b, ARROW, edge.a) if edge.symbol == "->" else None)
    _button("Remove", subject, Edit(edge.a, NOTHING, edge.b))


def _offer_additions(subject: Subject, width: int, is_directed: bool) -> None:
    graph, as_read = subject.graph, subject.as_read
    vertices = sorted(range(len(graph.names)), key=subject.name)
    a, b = (
        st.selectbox(end, vertices, place, subject.name, address.key(end), width=width)
        for place, end in enumerate(("From", "To"))
    )
    if is_directed and (as_read.directed or not as_read.undirected):
        is_new = a != b and (a, b) not in graph.directed
        _button("Add arrow", subject, Edit(a, ARROW, b) if is_new else None)
    if as_read.undirected or not is_directed:
        is_new = a != b and (min(a, b), max(a, b)) not in graph.undirected
        _button("Add edge", subject, Edit(a, LINE, b) if is_new else None)


def _last_edit_in_words(subject: Subject, before: Subject) -> str:
    a, kind, b = subject.edits[-1]
    if kind == NOTHING:
        return f"Removed the edge between {subject.name(a)} and {subject.name(b)}."
    if kind == LINE:
        return f"Added {subject.name(a)} — {subject.name(b)}."
    if (b, a) in before.graph.directed:
        return f"Reversed {subject.arrows_text([(b, a)])}."
    return f"Added {subject.arrows_text([(a, b)])}."


def offer_edits(subject: Subject, is_directed: bool) -> None:
    """Show the controls for an edit. Unless `is_directed`, they take no notice of directions."""
    graph = subject.graph
    if len(graph.edges) > MOST_EDGES_IN_A_MENU or len(graph.names) < 2:
        return
    width = 60 + 9 * min(max(6, *map(len, graph.names)), 15)  # Of a box that shows one name.
    for offer in (_offer_changes, _offer_additions) if graph.edges else (_offer_additions,):
        with st.container(
            horizontal=True, vertical_alignment="bottom", width="content", gap="xsmall"
        ):
            offer(subject, width, is_directed)


def show_last_edit(subject: Subject, answer_for: Callable[[Subject], str]) -> None:
    """Say what the last edit was and what the page's answer was before it, and offer to undo it."""
    if not subject.edits:
        return
    before = replace(subject, edits=subject.edits[:-1])
    words = _last_edit_in_words(subject, before)
    with suppress(MecError):
        words += f" Before that: {answer_for(before)}."
    undoings = {"Undo": before.edits, "Undo all": ()}
    links = (
        markup.link(address.url("", _parameters(subject, edits)), title, keeps_scroll=True)
        for title, edits in list(undoings.items())[: len(subject.edits)]
    )
    markup.show(markup.tag("div", markup.tag("span", words), *links, class_="links"))
