"""Which graph the page is about: from the URL, or pasted, or uploaded."""

import shlex
from hashlib import sha256
from typing import NamedTuple

import streamlit as st

from mec.app import address
from mec.app.display import markup
from mec.app.display.text import plain
from mec.app.graph_page.jobs import awaited, remembered
from mec.catalog.browsing import graph_jobs, graph_links
from mec.catalog.browsing.graph_jobs import INPUT_FORMATS
from mec.catalog.browsing.shapes import NamedGraph
from mec.catalog.errors import InputError, MecError

_EXAMPLES = {
    "Asia": "a Bayesian network",
    "Petersen": "a skeleton on 10 vertices",
    "K(3,3)": "the most classes on 6 vertices",
}
_LONGEST_TEXT_IN_URL = 1500
_LONGEST_PACKED_IN_URL = 30_000
_READING = "Reading the graph"


class Subject(NamedTuple):
    graph: NamedGraph
    parameters: address.Parameters
    arguments: tuple[str, ...]  # How a command is given the same graph.

    @property
    def is_given(self) -> bool:
        """Whether it is a visitor's own, and not just a skeleton's key."""
        return not {"code", "graph6"} & set(self.parameters)

    def command(self, name: str, *options: object) -> str:
        return shlex.join(["mec", name, *self.arguments, *map(str, options)])


def _from_text(text: str, input_format: str) -> Subject:
    graph = remembered(_READING, graph_jobs.pasted, text, input_format)
    if input_format == "auto":
        return Subject(graph, {"graph": text}, (text,))
    parameters = {"graph": text, "format": input_format}
    return Subject(graph, parameters, (text, "--input-format", input_format))


def subject_in_url() -> Subject | None:
    asked = st.query_params
    if "graph" in asked:
        return _from_text(asked["graph"], asked.get("format", "auto"))
    if "packed" in asked:
        graph = remembered(_READING, graph_jobs.linked, asked["packed"])
        return Subject(graph, {"packed": asked["packed"]}, ("YOUR_FILE",))
    if "held" in asked:
        digest, graph = st.session_state.get("held graph", (None, None))
        if digest != asked["held"]:
            raise InputError("That graph was too large for a link, and is gone. Upload it again.")
        return Subject(graph, {"held": digest}, ("YOUR_FILE",))
    if "graph6" in asked:
        graph = remembered(_READING, graph_jobs.pasted, asked["graph6"], "graph6")
        return Subject(graph, {"graph6": asked["graph6"]}, (asked["graph6"],))
    if "n" in asked or "code" in asked:
        key = {name: address.whole_number(name) for name in ("n", "code")}
        graph = graph_links.from_code(**key)
        return Subject(graph, key, (graph_links.graph6_of(graph),))
    return None


def _parameters_of(graph: NamedGraph) -> address.Parameters:
    packed = graph_links.packed(graph)
    if len(packed) <= _LONGEST_PACKED_IN_URL:
        return {"packed": packed}
    digest = sha256(packed.encode()).hexdigest()[:16]
    st.session_state["held graph"] = (digest, graph)
    return {"held": digest}


def _parameters_of_text(text: str, input_format: str) -> address.Parameters:
    if len(text.encode(errors="replace")) <= _LONGEST_TEXT_IN_URL:
        return _from_text(text, input_format).parameters
    return _parameters_of(awaited(_READING, graph_jobs.pasted, text, input_format))


def ask_for_graph() -> None:
    shown_text, shown_format = st.query_params.get("graph", ""), st.query_params.get("format")
    # A new key for each graph empties the form.
    key = hash(tuple(st.query_params.get(name) for name in ("graph", "format", "packed", "held")))
    with st.form("graph", border=False):
        left, right = st.columns(2)
        text = left.text_area(
            "Paste a graph", shown_text, 180, key=f"text{key}", placeholder="a -> b, c -> b, b -> d"
        )
        upload = right.file_uploader("Or upload one", key=f"upload{key}")
        index = INPUT_FORMATS.index(shown_format) if shown_format in INPUT_FORMATS else 0
        with right.container(horizontal=True):
            input_format = st.selectbox("Input format", INPUT_FORMATS, index, key=f"format{key}")
            encoding = st.text_input("Encoding", key=f"encoding{key}", placeholder="auto")
        st.caption(
            "A DAG, an essential graph or a skeleton, with your own names: arrows, an edge list, a "
            "matrix, DOT, dagitty, BIF, Tetrad, GraphML, graph6 and more. The catalog need not "
            "hold it."
        )
        if not st.form_submit_button("Show its classes", type="primary"):
            return
    try:
        if upload and text.strip() and text != shown_text:
            raise InputError("There is both a pasted and an uploaded graph. Clear one of them.")
        if upload:
            job = (
                graph_jobs.uploaded,
                upload.getvalue(),
                upload.name,
                input_format,
                encoding.strip() or None,
            )
            address.go(_parameters_of(awaited(_READING, *job)))
        else:
            address.go(_parameters_of_text(text, input_format))
    except MecError as error:
        st.error(plain(str(error)))
        st.stop()  # The last graph's counts must not pass for this one's.
    st.rerun()


def offer_examples() -> None:
    links = (
        markup.tag("span", markup.link(address.url("skeleton", {"graph": name}), name), f", {what}")
        for name, what in _EXAMPLES.items()
    )
    markup.show(markup.tag("div", markup.tag("b", "Or try:"), *links, class_="links"))
