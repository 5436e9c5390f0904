"""The class of a visitor's DAG or partly directed graph, and what their knowledge leaves of it."""

from dataclasses import dataclass

import streamlit as st

from mec.app import address, controls
from mec.app.display.headings import fold
from mec.app.display.tables import grid
from mec.app.display.text import in_a_heading
from mec.app.graph_page.editing import MOST_EDGES_IN_A_MENU
from mec.app.graph_page.subject import Subject
from mec.app.jobs import remembered
from mec.catalog import EquivalenceClass, InputError, MecError
from mec.catalog.browsing import graph_jobs
from mec.catalog.browsing.graph_edits import (
    ARROW,
    Edit,
    edits_in,
    edits_text,
    numbered_arrows,
    vertices_in,
)
from mec.catalog.browsing.graph_jobs import NOTHING_KNOWN, Known
from mec.catalog.graph_tools.readers.graph import Pair
from mec.catalog.querying.table import Table
from mec.catalog.wording import counted

MEANING = (
    "The class holds every DAG with this skeleton and these immoralities, and so with the same "
    "conditional independences. An arrow is compelled if they all have it."
)
_ABOUT_KNOWLEDGE = (
    "Knowing one arrow often settles others. An intervention is an experiment that sets one "
    "vertex. It shows that the vertex's edges point as they do in your graph."
)
_FINDING = "Finding its class"


@dataclass(frozen=True)
class OwnClass:
    """The class of the page's graph, and the part of it that obeys what the visitor knows."""

    subject: Subject
    whole: EquivalenceClass
    narrowed: EquivalenceClass
    known: Known = NOTHING_KNOWN
    refusal: str = ""  # Why the knowledge in the URL could not be used.

    def numbered(self, arrows: tuple[tuple[str, ...], ...]) -> list[Pair]:
        return numbered_arrows(self.whole.vertices, arrows)

    @property
    def arrows(self) -> list[Pair]:
        """The arrows that all the remaining DAGs share."""
        return self.numbered(self.narrowed.directed)

    @property
    def answer(self) -> str:
        """The headline, such as "6 DAGs; 5 of 8 arrows compelled"."""
        dags = in_a_heading(self.whole.size, "DAG")
        edges = counted(len(self.subject.graph.edges), "arrow")
        directed = f"{len(self.narrowed.directed):,} of {edges}"
        if not self.known:
            return f"{dags}; {directed} compelled"
        return f"{in_a_heading(self.narrowed.size)} of the class's {dags}; {directed} settled"

    def command(self, *options: object) -> str:
        return self.subject.command("class", *self.known.options(self.whole.vertices), *options)


def _known_in_url(subject: Subject) -> Known:
    asked = st.query_params
    edits = edits_in(asked.get("known", ""), subject.graph)
    if any(edit.kind != ARROW for edit in edits):
        raise InputError(f"In the URL, a known arrow is written as 0{ARROW}1.")
    arrows = tuple(dict.fromkeys((edit.a, edit.b) for edit in edits))
    targets = vertices_in(asked.get("intervene", ""), subject.graph)
    return Known(arrows, targets, asked.get("keep") == "yes")


def find_own_class(subject: Subject) -> OwnClass:
    """The class of the page's graph. A MecError says why it has none."""
    whole = remembered(_FINDING, graph_jobs.own_class, subject.graph)
    try:
        if not (known := _known_in_url(subject)):
            return OwnClass(subject, whole, whole)
        narrowed = remembered(_FINDING, graph_jobs.own_class, subject.graph, known)
    except MecError as error:
        refusal = f"What you know is ignored, and this is the whole class. {error}"
        return OwnClass(subject, whole, whole, refusal=refusal)
    return OwnClass(subject, whole, narrowed, known)


def answer_for(subject: Subject) -> str:
    """The headline of a graph's whole class. A MecError says why it has none."""
    whole = remembered(_FINDING, graph_jobs.own_class, subject.graph)
    return OwnClass(subject, whole, whole).answer


def show_lists(subject: Subject, own: OwnClass | None) -> None:
    """List the edges and the immoralities, which a large drawing does not make plain."""
    graph, names = subject.graph, subject.graph.names
    compelled = set(map(frozenset, own.numbered(own.whole.directed) if own else ()))
    rows: list[tuple[object, ...]] = [
        (names[e.a], e.symbol, names[e.b], frozenset(e[:2]) in compelled if own else "")
        for e in graph.edges
    ]
    rows += [
        (name, "", "", "") for name, row in zip(names, graph.adjacency, strict=True) if not row
    ]
    immoralities = own.whole.immoralities if own else ()
    label = f"List its {counted(len(graph.edges), 'edge')}"
    if own:
        label += f" and {counted(len(immoralities), 'immorality', 'immoralities')}"
    with fold(label):
        left, right = st.columns(2)
        with left:
            grid(Table(("vertex", "edge", "other_vertex", "compelled"), rows), "read", scrolls=True)
        if immoralities:
            with right:
                table = Table(("parent", "child", "other_parent"), immoralities)
                grid(table, "immoralities", scrolls=True)


def _choose_knowledge(own: OwnClass) -> None:
    """Offer both directions of each undirected edge, and an intervention on each of its ends.

    An option is an arrow's pair of vertices, or the one vertex of an intervention.
    """
    subject = own.subject
    try:
        known = _known_in_url(subject)
    except InputError:
        known = NOTHING_KNOWN  # The page says what is wrong.
    chosen = [*known.arrows, *known.targets]
    edges = own.numbered(own.narrowed.undirected)
    # The outcome of an intervention is read from the graph, which must direct all its edges.
    targets = {end for edge in edges for end in edge}.difference(*subject.graph.undirected)
    arrows = (way for a, b in edges for way in ((a, b), (b, a)))
    options = dict.fromkeys([*chosen, *arrows, *sorted(targets, key=subject.name)])
    key = address.key("known")

    def describe(option: Pair | int) -> str:
        if isinstance(option, int):
            return f"Intervene on {subject.name(option)}"
        return subject.arrows_text([option])

    def write_address() -> None:
        held = st.session_state[key]
        known = edits_text(Edit(x[0], ARROW, x[1]) for x in held if not isinstance(x, int))
        targets = ",".join(str(x) for x in held if isinstance(x, int))
        address.go(address.with_changes(known=known, intervene=targets, members=None, member=None))

    st.multiselect(
        "Known arrows and interventions",
        options,
        chosen,
        describe,
        key,
        _ABOUT_KNOWLEDGE,
        write_address,
        placeholder="None",
        select_all=False,
    )


def ask_for_knowledge(own: OwnClass) -> None:
    if own.whole.size == 1 and not (own.known or own.refusal):
        return
    with st.container(width=340, gap="xsmall"):
        if len(own.narrowed.undirected) <= MOST_EDGES_IN_A_MENU:
            _choose_knowledge(own)
        if own.whole.not_compelled and (own.subject.graph.undirected or "keep" in st.query_params):
            controls.switch("Keep the arrows that were given", "keep")
