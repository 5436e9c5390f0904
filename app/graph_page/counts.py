"""The record of a graph's skeleton: its counts, and its classes by size and by immoralities."""

from collections import Counter
from contextlib import suppress

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mec.app import address, controls, data
from mec.app.display import markup
from mec.app.display.charts import show_shares
from mec.app.display.downloads import menu, offer_table
from mec.app.display.headings import fold, heading
from mec.app.display.tables import facts, grid
from mec.app.display.text import formatted, in_a_heading, message
from mec.app.graph_page.class_gallery import ANCHOR, show_classes
from mec.app.graph_page.subject import Subject
from mec.app.jobs import remembered
from mec.catalog import EquivalenceClass, MecError, Skeleton
from mec.catalog.browsing import graph_jobs
from mec.catalog.browsing.files import record_table
from mec.catalog.browsing.graph_links import graph6_of, packed
from mec.catalog.browsing.workers import JobLimitError
from mec.catalog.graph_tools.drawing.shapes import complement_of
from mec.catalog.querying.table import Table
from mec.catalog.wording import counted

Found = tuple[Skeleton, str]  # The counts, and the query or command that gives them.

_COUNTING = "Counting classes"
_NO_SIZES = (
    "The sizes are not known. A graph this dense is counted by its twins, the vertices with the "
    "same neighbours, and that gives only the totals above. They are exact."
)
_MOST_VERTICES_IN_DETAIL_UNASKED = 14
_MOST_VERTICES_WITH_COMPLEMENT = 30
_MOST_DEGREES_LISTED = 24
_LONGEST_GRAPH6_SHOWN = 200


def _find(subject: Subject) -> Found:
    """Take the counts on the graph's skeleton from the catalog, or else compute them."""
    key = remembered(_COUNTING, graph_jobs.skeleton_key, subject.graph)
    if "code" in key:
        with suppress(MecError):  # The page needs no catalog.
            if found := data.catalog().record(int(key["n"]), int(key["code"])):
                return found
    return remembered(_COUNTING, graph_jobs.counts, subject.graph), subject.skeleton_command()


def counted_or_explained(subject: Subject) -> Found | None:
    """Return the counts on the graph's skeleton, or say why there are none."""
    try:
        return _find(subject)
    except JobLimitError as error:
        st.warning(message(f"{error} The command line has no such limit:"))
        st.code(subject.skeleton_command(), "bash", wrap_lines=True)
    except MecError as error:
        st.warning(message(f"The classes on its skeleton cannot be counted. {error}"))
    return None


def _answer(subject: Subject, found: Found | None) -> str:
    graph = subject.graph
    parts = [counted(len(graph.names), "vertex", "vertices"), counted(len(graph.edges), "edge")]
    if found:
        parts.append(in_a_heading(found[0].classes, "class", "classes"))
    return ", ".join(parts)


def answer_for(subject: Subject) -> str:
    """The headline of a graph's skeleton. A MecError says why it cannot be counted."""
    return _answer(subject, _find(subject))


def show_answer(subject: Subject, found: Found | None) -> DeltaGenerator:
    """Show the headline with the record's menu. Returns the place there for more downloads."""
    with heading(_answer(subject, found)):
        if found:
            return offer_table(record_table(found[0]), found[1], "record")
        return menu("record", subject.skeleton_command())


def _degrees(record: Skeleton) -> str:
    if record.n <= _MOST_DEGREES_LISTED:
        return ", ".join(map(str, record.degrees))
    return ", ".join(f"{times:,} of degree {d}" for d, times in Counter(record.degrees).items())


def _chosen_size() -> int | None:
    with suppress(MecError):  # The control for the size warns of a bad one.
        return address.whole_number("size")
    return None


def _to_classes_of_size(size: int) -> str:
    return f"{address.here(size=size, page=None, details='yes')}#{ANCHOR}"


def show_record(subject: Subject, record: Skeleton, source: str) -> None:
    """List the record's values, and link to the skeleton's relatives."""
    table = record_table(record)
    row = dict(zip(table.columns, next(iter(table.rows)), strict=True))
    values = {"classes": record.classes, "dags": record.dags} | row | {"degrees": _degrees(record)}
    if (size := _chosen_size()) and (count := (record.histogram or {}).get(size)):
        link = markup.link(_to_classes_of_size(size), formatted(count))
        values = {f"classes_of_size_{size:,}": link} | values
    if len(record.graph6) > _LONGEST_GRAPH6_SHOWN:
        del values["graph6"]
    for name in ("n", "edges", "code", "histogram"):
        values.pop(name, None)
    facts({name: value for name, value in values.items() if value is not None})
    words = ["Computed here. " if source.startswith("mec ") else "From the catalog. "]
    key = remembered(_COUNTING, graph_jobs.skeleton_key, subject.graph)
    if "code" in key:
        words += ["Its code is ", markup.link(address.url("skeleton", key), str(key["code"])), ". "]
    if record.n <= _MOST_VERTICES_WITH_COMPLEMENT:
        other = complement_of(subject.graph)
        key = {"packed": packed(other)} if subject.is_given else {"graph6": graph6_of(other)}
        words.append(markup.link(address.url("skeleton", key), "Its complement"))
    markup.show(*words)


def _counted_further(subject: Subject, immoralities: bool) -> Skeleton | None:
    """Count the classes by size or by immoralities, or show the command if it is too much."""
    options = ["--immoralities"] if immoralities else []
    try:
        record = remembered(_COUNTING, graph_jobs.record, subject.graph, immoralities)
        if record.immorality_counts if immoralities else record.histogram:
            return record
        reason = "This takes more than the usual budget of work."
        options += ["--budget", "10"]
    except JobLimitError as error:
        reason = str(error)
    st.info(message(f"{reason} The counts above are exact, and this command goes further:"))
    st.code(subject.skeleton_command(*options), "bash", wrap_lines=True)
    return None


def _histogram(subject: Subject, record: Skeleton) -> dict[int, int] | None:
    """Return the skeleton's classes by size, or say why they are not known."""
    if record.histogram:
        return record.histogram
    if "by its twins" in record.notes[-1]:  # No budget would help.
        st.info(_NO_SIZES)
        return None
    return (_counted_further(subject, immoralities=False) or record).histogram


def _offer_counts(line: DeltaGenerator, table: Table, source: str) -> None:
    name = f"by_{table.columns[0]}"
    with line:
        offer_table(table, source, name)
    with fold("As a table"):
        grid(table, name, scrolls=True)


def _show_immoralities(subject: Subject) -> None:
    line = heading("Classes by immoralities")
    record = _counted_further(subject, immoralities=True)
    if not record or not record.immorality_counts:
        return
    totals = {number: count for number, count in enumerate(record.immorality_counts) if count}
    show_shares(totals, "immoralities")
    table = Table(("immoralities", "classes"), list(totals.items()))
    if record.by_immoralities:
        rows = [(*key, count) for key, count in record.by_immoralities.items()]
        table = Table(("immoralities", "class_size", "classes"), rows)
    _offer_counts(line, table, subject.skeleton_command("--immoralities"))


def show_classes_by_size(
    subject: Subject, own_class: EquivalenceClass | None, record: Skeleton, source: str
) -> None:
    """Chart the skeleton's classes and draw them. `own_class` is pointed out among them."""
    left, right = st.columns(2, gap="medium")
    with left:
        line = heading(
            "Classes by size", "Where the classes can be drawn, a click on a dot does so."
        )
        is_listable = False
        if histogram := _histogram(subject, record):
            is_listable = remembered(_COUNTING, graph_jobs.has_listable_classes, subject.graph)
            url_of = _to_classes_of_size if is_listable else None
            show_shares(histogram, "class_size", url_of, _chosen_size())
            _offer_counts(line, Table(("class_size", "classes"), list(histogram.items())), source)
    what = "Count by immoralities and draw the classes" if is_listable else "Count by immoralities"
    with right:
        if record.n > _MOST_VERTICES_IN_DETAIL_UNASKED and not controls.switch(
            f"{what}. At this size it can take a minute.", "details"
        ):
            return
        _show_immoralities(subject)
    if histogram and is_listable:
        show_classes(subject, histogram, own_class)
