"""One graph, at a permanent URL: what was read, its own class, and its skeleton's counts."""

import streamlit as st

from mec.app.display.text import plain
from mec.app.graph_page.counts import show_counts
from mec.app.graph_page.own_class import show_own_class
from mec.app.graph_page.reading import show_reading
from mec.app.graph_page.subject import Subject, ask_for_graph, offer_examples, subject_in_url
from mec.catalog import MecError
from mec.catalog.browsing.workers import JobLimitError


def _show(subject: Subject) -> None:
    graph, own_class = subject.graph, None
    if subject.is_given:
        show_reading(subject)
    if graph.directed or graph.both_ways or graph.other:
        own_class = show_own_class(subject)
    try:
        show_counts(subject, own_class)
    except JobLimitError as error:
        st.warning(plain(f"{error} The command line has no such limit:"))
        st.code(subject.command("skeleton"), "bash", wrap_lines=True)
    except MecError as error:
        st.warning(plain(f"The classes on its skeleton cannot be counted. {error}"))


st.title("One skeleton")
with st.container():
    try:
        subject = subject_in_url()
    except MecError as error:
        subject = None
        st.error(plain(str(error)))
with st.expander("Open a graph of your own", expanded=subject is None):
    ask_for_graph()
    offer_examples()
if subject:
    _show(subject)
