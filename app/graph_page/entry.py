"""The form in which a graph is typed, edited as text or uploaded."""

from collections.abc import Mapping
from hashlib import sha256

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mec.app import address
from mec.app.display import markup
from mec.app.display.headings import fold
from mec.app.display.text import message
from mec.app.graph_page.subject import LONGEST_TEXT_IN_URL, READING, Subject, as_text, from_text
from mec.app.jobs import awaited
from mec.catalog.browsing import graph_jobs, graph_links
from mec.catalog.browsing.graph_jobs import INPUT_FORMATS, SNIFFED, TableOptions
from mec.catalog.errors import InputError, MecError
from mec.catalog.graph_tools.readers.graph import NamedGraph

_FORMATS_THAT_SPELL_NO_EDGES = ("named", "graph6", "sparse6", "digraph6")
_HEADERS = {"auto": None, "Header": True, "No header": False}


def _parameters_of(graph: NamedGraph) -> address.Parameters:
    """Return the URL's parameters for a graph. One too large for a URL is held in the session."""
    packed = graph_links.packed(graph)
    if len(packed) <= address.LONGEST_IN_URL:
        return {"packed": packed}
    digest = sha256(packed.encode()).hexdigest()[:16]
    st.session_state["held graph"] = (digest, graph)
    return {"held": digest}


def _parameters_of_text(text: str, input_format: str, table: TableOptions) -> address.Parameters:
    if table == SNIFFED and len(text.encode(errors="replace")) <= LONGEST_TEXT_IN_URL:
        return from_text(text, input_format).source
    return _parameters_of(awaited(READING, graph_jobs.pasted, text, input_format, table))


def _text_to_edit(subject: Subject | None) -> tuple[str, str | None]:
    """Return the text that the box starts with, and its format.

    That is what the visitor typed if it still lists the graph's edges, and otherwise its arrows.
    """
    if subject and (
        subject.edits
        or "graph" not in subject.source
        or subject.graph.format in _FORMATS_THAT_SPELL_NO_EDGES
    ):
        return as_text(subject.graph), None
    return st.query_params.get("graph", ""), st.query_params.get("format")


def _ask_for_table_options(key: int) -> TableOptions:
    """Show the fields that settle a table's layout. The readers' warnings refer to them by name."""
    with fold("If a table is misread: header, delimiter and columns"):
        with st.container(horizontal=True):
            first_row = st.selectbox("First row", list(_HEADERS), key=f"header{key}")
            delimiter = st.text_input("Delimiter", key=f"delimiter{key}", placeholder="; or tab")
            columns = st.text_input("Columns", key=f"columns{key}", placeholder="from,to or 1,3")
        return TableOptions(_HEADERS[first_row], delimiter or None, columns.strip() or None)


def _form_key(*graph: object) -> int:
    """A key that changes with the graph and with each one sent, so that the form starts afresh."""
    return hash((*graph, st.session_state.get("graphs sent")))


def place_for_form(subject: Subject | None) -> DeltaGenerator:
    """Return the container of the form. Above a graph it is a fold, which each new graph closes."""
    if not subject:
        return st.container()
    key = _form_key(*subject.source.values())
    return fold("Edit as text, or open another graph", key=f"entry{key}")


def ask_for_graph(subject: Subject | None) -> bool:
    """Show the form, and put a submitted graph in the URL. Returns whether that was refused."""
    first_text, first_format = _text_to_edit(subject)
    key = _form_key(first_text, first_format)
    with st.form("graph", border=False):
        left, right = st.columns(2)
        text = left.text_area(
            "Paste a graph", first_text, 180, key=f"text{key}", placeholder="a -> b, c -> b, b -> d"
        )
        upload = right.file_uploader("Or upload one", key=f"upload{key}")
        index = INPUT_FORMATS.index(first_format) if first_format in INPUT_FORMATS else 0
        with right.container(horizontal=True):
            input_format = st.selectbox("Input format", INPUT_FORMATS, index, key=f"format{key}")
            encoding = st.text_input("Encoding", key=f"encoding{key}", placeholder="auto")
        table = _ask_for_table_options(key)
        st.caption(
            "A DAG, an essential graph or a skeleton, with your own names: arrows, an edge list, a "
            "matrix, DOT, dagitty, BIF, Tetrad, GraphML, graph6 and more. The catalog need not "
            "hold it."
        )
        if not st.form_submit_button("Show its classes", type="primary"):
            return False
    try:
        if upload and text.strip() and text != first_text:
            raise InputError("There is both a pasted and an uploaded graph. Clear one of them.")
        if upload:
            file = (upload.getvalue(), upload.name, input_format, encoding.strip() or None, table)
            graph = awaited(READING, graph_jobs.uploaded, *file)
            address.go({**_parameters_of(graph), "file": upload.name})
        elif text.strip():
            address.go(_parameters_of_text(text, input_format, table))
        else:  # Streamlit keeps back a file that is too large.
            most = st.get_option("server.maxUploadSize")
            raise InputError(f"Paste a graph, or upload a file of up to {most} MB.")
        st.session_state["graphs sent"] = st.session_state.get("graphs sent", 0) + 1
        st.rerun()
    except MecError as error:
        st.error(message(str(error)))
    return True


def offer_examples(examples: Mapping[str, str]) -> None:
    """Show a link for each graph's text, followed by what it is."""
    links = (
        markup.tag("span", markup.link(address.url("", {"graph": text}), text), f", {what}")
        for text, what in examples.items()
    )
    markup.show(markup.tag("div", markup.tag("b", "Or try:"), *links, class_="links"))
