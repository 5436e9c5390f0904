"""The page of one graph, which is about its class or about its skeleton, and links to the other."""

from collections.abc import Iterable, Mapping

import streamlit as st

from mec.app import address
from mec.app.display import markup
from mec.app.display.downloads import menu
from mec.app.display.headings import heading, title
from mec.app.display.text import formatted, message
from mec.app.graph_page import counts, drawings, editing, own_class
from mec.app.graph_page.entry import ask_for_graph, offer_examples, place_for_form
from mec.app.graph_page.members import show_members
from mec.app.graph_page.subject import SOURCES, Subject, subject_in_url
from mec.app.jobs import remembered
from mec.catalog import MecError
from mec.catalog.browsing import graph_jobs
from mec.catalog.browsing.graph_edits import with_arrows
from mec.catalog.browsing.graph_links import graph6_of
from mec.catalog.graph_tools.drawing.shapes import name_of
from mec.catalog.wording import counted

_OF_THE_CLASS = ("known", "intervene", "keep", "members", "member")
_OF_THE_SKELETON = ("size", "page", "details")
_CHOICES = (*_OF_THE_CLASS, *_OF_THE_SKELETON, "fit", "as")
_MOST_VERTICES_IN_A_TITLE = 12  # As graph6.
_LONGEST_TITLE = 40
_LONGEST_NAME = 100


def _name(subject: Subject, is_about_a_class: bool) -> str:
    """Name the graph: as the visitor did, by its shape, by its few edges, or by its size."""
    graph = subject.graph
    n = len(graph.names)
    vertices = counted(n, "vertex", "vertices")
    shape = None if is_about_a_class else name_of(graph)
    is_named = graph.format == "named" and not shape
    if given := subject.source.get("file") or (is_named and subject.source.get("graph")):
        name = formatted(given).strip()[:_LONGEST_NAME] + (", edited" if subject.edits else "")
        return name if is_about_a_class or not graph.directed else f"The skeleton of {name}"
    if not is_about_a_class:
        key = graph6_of(graph) if n <= _MOST_VERTICES_IN_A_TITLE else f"on {vertices}"
        return shape or f"Skeleton {key}"
    edges = ", ".join(map(subject.edge_text, graph.edges[:_LONGEST_TITLE]))
    is_short = len(edges) <= _LONGEST_TITLE and all(graph.adjacency)
    return edges if is_short else f"A class on {vertices}"


def _show_reading(subject: Subject, notes: Iterable[str], *more: str, is_read: bool) -> None:
    """Say how the input was read, so that it can be checked, and link to this very view."""
    graph = subject.as_read
    words = [graph.summary, " "] if is_read else []
    if subject.edits:
        words.append(f"Then {counted(len(subject.edits), 'edit was', 'edits were')} made. ")
    words += more
    if "held" in subject.source:
        words.append("It is too large for a link, and is kept until you close the page.")
    else:
        choices = {name: st.query_params.get(name) for name in _CHOICES}
        url = address.url("", {**subject.parameters, **choices})
        words.append(markup.link(url, "Permanent link"))
    markup.show(*words)
    if certain := dict.fromkeys(note for note in notes if note not in graph.warnings):
        st.caption(message(" ".join(certain)))


def _show_class(subject: Subject) -> own_class.OwnClass | None:
    try:
        own, refusal = own_class.find_own_class(subject), ""
    except MecError as error:
        own, refusal = None, str(error)
    line = heading(own.answer if own else "No class was found", own_class.MEANING)
    with st.container():  # One element, whatever it holds, so that those below keep their place.
        # The summary would call a cycle of two arrows an undirected edge.
        is_read = bool(own) or not subject.graph.both_ways
        _show_reading(subject, own.narrowed.notes if own else (), is_read=is_read)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        editing.offer_edits(subject, is_directed=True)
        if own:
            own_class.ask_for_knowledge(own)
    with st.container():
        editing.show_last_edit(subject, own_class.answer_for)
        if warning := own.refusal if own else refusal:
            st.warning(message(warning))
        drawings.explain_both_ways(subject)
    drawn = drawings.show_drawings(subject.graph, own)
    with line, menu("class", own.command() if own else subject.command("class")):
        drawings.offer_files(*drawn)
    own_class.show_lists(subject, own)
    if own:
        show_members(own)
    standing = remembered("Counting classes", graph_jobs.standing, subject.graph) if own else ""
    link = markup.link(address.url("skeleton", subject.parameters), "All classes on its skeleton")
    markup.show(markup.tag("p", standing, " ", link))
    return own


def _show_skeleton(subject: Subject) -> None:
    line, reading = st.container(), st.container()
    with st.container(horizontal=True, gap="medium"):
        editing.offer_edits(subject, is_directed=False)
    last_edit = st.container()
    left, right = st.columns([3, 2], gap="medium")
    with left:
        drawings.show_skeleton(subject.graph)
        drawings.explain_both_ways(subject)
    own, words = None, ["Counts are for one labelling. "]
    with reading:
        if subject.has_marks:
            try:
                own = own_class.find_own_class(subject)
                link = markup.link(address.url("dag", subject.parameters), own.answer)
                words += ["With its directions: ", link, ". "]
            except MecError as error:
                st.caption(message(f"With its directions, no class was found. {error}"))
        _show_reading(subject, subject.graph.notes, *words, is_read=subject.is_given)
    with last_edit:
        found = counts.counted_or_explained(subject)
        editing.show_last_edit(subject, counts.answer_for)
    with line, counts.show_answer(subject, found):
        drawings.offer_files(drawings.Drawn("skeleton", "Skeleton", with_arrows(subject.graph, ())))
    if found:
        with right:
            counts.show_record(subject, *found)
        counts.show_classes_by_size(subject, own.whole if own else None, *found)


def show_page(invitation: str, examples: Mapping[str, str], prefers_the_class: bool) -> None:
    """Show the graph in the URL, or ask for one.

    Either page also shows what the other does, if the URL has the parameters for it.
    """
    top, subject, is_about_a_class = st.container(), None, False
    with st.container():
        address.expect(*SOURCES, "format", "file", "edits", *_CHOICES)
        try:
            subject = subject_in_url()
        except MecError as error:
            st.error(message(str(error)))
    if subject and prefers_the_class:
        is_about_a_class = subject.is_given or subject.has_marks
    elif subject:
        is_about_a_class = subject.has_marks and any(x in st.query_params for x in _OF_THE_CLASS)
    with top:
        title(_name(subject, is_about_a_class) if subject else invitation)
    with place_for_form(subject):
        is_refused = ask_for_graph(subject)
        offer_examples(examples)
    if not subject or is_refused:  # The last graph's counts must not pass for the refused one's.
        return
    with st.container():
        for doubt in dict.fromkeys(subject.graph.warnings):
            st.warning(message(doubt), icon=":material/warning:")
    with drawings.place_for_drawings(subject.graph):
        if not is_about_a_class:
            _show_skeleton(subject)
            return
        own = _show_class(subject)
        is_asked = any(name in st.query_params for name in _OF_THE_SKELETON)
        if is_asked and (found := counts.counted_or_explained(subject)):
            counts.show_classes_by_size(subject, own.whole if own else None, *found)
