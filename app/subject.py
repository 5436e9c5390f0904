"""Which graph the page of one skeleton is about: from the URL, or pasted, or uploaded."""

from dataclasses import replace
from math import comb

import streamlit as st

from mec.app.controls import whole_number
from mec.app.text import plain
from mec.catalog.errors import InputError
from mec.catalog.readers import INPUT_FORMATS
from mec.catalog.readers.graph import GraphBuilder, NamedGraph
from mec.catalog.readers.graph6 import to_graph6
from mec.catalog.readers.sources import to_graph
from mec.catalog.skeleton_api import check_limits
from mec.enumerator.graphs.codes import adjacency_of
from mec.enumerator.graphs.plain import Adjacency, edge_list
from mec.enumerator.limits import MAX_CODE_VERTICES
from mec.enumerator.single.symmetry import canonical


def address_of(adjacency: Adjacency) -> dict[str, str]:
    """The parameters of a graph's permanent URL."""
    if len(adjacency) > MAX_CODE_VERTICES:
        return {"graph6": to_graph6(adjacency)}
    return {"n": str(len(adjacency)), "code": str(canonical(adjacency).code)}


def _decoded(n: int | None, code: int | None) -> NamedGraph:
    if n is None or code is None or not 1 <= n <= MAX_CODE_VERTICES or code >> comb(n, 2):
        raise InputError(
            f"This URL names no skeleton. It needs n from 1 to {MAX_CODE_VERTICES} and a code "
            "below 2^(n(n-1)/2), or else graph6."
        )
    builder = GraphBuilder()
    builder.add_vertices(map(str, range(n)))
    for a, b in edge_list(adjacency_of(n, code)):
        builder.add_edge(str(a), str(b))
    return builder.build()


def graph_in_url() -> NamedGraph | None:
    if "graph6" in st.query_params:
        graph = to_graph(st.query_params["graph6"], "graph6")
    elif "n" in st.query_params or "code" in st.query_params:
        graph = _decoded(whole_number("n"), whole_number("code"))
    else:
        return None
    check_limits(graph)
    # The visitor's own names and labelling stay in the session, and out of the URL.
    given: NamedGraph | None = st.session_state.get("given_graph")
    return given if given and address_of(given.adjacency) == address_of(graph.adjacency) else graph


def _open(graph: NamedGraph) -> None:
    check_limits(graph)
    st.session_state["given_graph"] = replace(graph, line=None)
    st.query_params.from_dict(address_of(graph.adjacency))
    st.rerun()


def ask_for_graph() -> None:
    with st.form("graph", border=False):
        left, right = st.columns(2)
        text = left.text_area("Paste a graph", placeholder="a-b, b-c, c-d, d-a", height=160)
        upload = right.file_uploader("Or upload one")
        input_format = right.selectbox("Input format", INPUT_FORMATS)
        st.caption(
            "graph6, sparse6, an edge list, a Tetrad file, an adjacency matrix, a bnlearn model "
            "string, GraphML or GML, in any labelling. The catalog need not hold it."
        )
        if not st.form_submit_button("Show its classes", type="primary"):
            return
    try:
        if upload and text.strip():
            raise InputError("There is both a pasted and an uploaded graph. Clear one of them.")
        _open(to_graph(upload.getvalue() if upload else text, input_format))
    except InputError as error:
        st.error(plain(str(error)))
