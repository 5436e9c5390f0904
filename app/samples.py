"""Asking for random classes, and showing them as the sample that they are."""

from collections import Counter
from contextlib import suppress
from functools import lru_cache, partial
from math import comb

import streamlit as st

from mec.app import controls
from mec.app.display import markup
from mec.app.display.charts import show_shares
from mec.app.display.downloads import offer
from mec.app.display.headings import fold, menu_line
from mec.app.display.paging import Pager
from mec.app.display.tables import grid
from mec.app.display.text import label
from mec.app.jobs import awaited
from mec.app.links import class_url
from mec.catalog.browsing import sparse_graphs
from mec.catalog.browsing.files import Row, table_of, text_of
from mec.catalog.browsing.search import number_in, range_in
from mec.catalog.browsing.sparse_graphs import MAX_COUNT, Request
from mec.catalog.errors import InputError
from mec.catalog.querying.table import Table
from mec.catalog.wording import counted

PARAMETERS = ("n", "edges", "count", "seed", "page")
_PAGER = Pager("page", per_page=10, most_pages=MAX_COUNT // 10)
_MEASURES = ("size", "edges", "undirected_edges", "chain_components", "largest_component")
_ABOUT_EDGES = "A number, or a range such as 40-50. By default, three for every two vertices."
_WIDTH = 140


def _draw_again() -> None:
    """Go on to the next seed. One that is no number is left for the page to refuse."""
    seed = controls.held()["seed"] or 1
    with suppress(InputError):
        seed = number_in(str(seed)) + 1
    controls.write_address(seed=seed)


def ask_for_request() -> Request:
    """Show the form, and return the request that the URL describes."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        vertices = controls.typed("Vertices", "n", "30", _WIDTH, default="30")
        n = 0
        with suppress(InputError):  # It is refused below, once the whole form is there.
            n = number_in(vertices)
        usual = str(min(3 * n // 2, n * n // 4))
        edges = controls.typed("Edges", "edges", usual, _WIDTH, meaning=_ABOUT_EDGES)
        count = controls.typed("Classes to draw", "count", "100", _WIDTH, default="100")
        seed = controls.typed("Seed", "seed", "1", _WIDTH, default="1")
        st.button("Draw", type="primary", on_click=controls.write_address)
        st.button("Draw again", on_click=_draw_again)
    n = controls.parsed("Vertices", vertices, number_in)
    low, high = controls.parsed("Edges", edges, range_in)
    low = low or 0
    request = Request(
        n,
        (low, max(low, comb(n, 2)) if high is None else high),
        controls.parsed("Classes to draw", count, number_in),
        controls.parsed("Seed", seed, number_in),
    )
    request.check()
    return request


@lru_cache(maxsize=8)
def _drawn(request: Request) -> tuple[list[Row], Table, Table]:
    """Keep each class's measures and URL, and the two tables. The classes take far more memory."""
    classes, table, quantiles = awaited("Drawing", sparse_graphs.sample, request)
    rows = [
        {"draw": number}
        | {name: getattr(found, name) for name in _MEASURES}
        | {"url": class_url(found) or ""}
        for number, found in enumerate(classes, 1)
    ]
    return rows, table, quantiles


def _list(rows: list[Row]) -> None:
    start = _PAGER.start(len(rows))
    page = rows[start : start + _PAGER.per_page]
    grid(
        table_of([{name: row[name] for name in ("draw", *_MEASURES)} for row in page]),
        "random_classes",
        links=lambda row: dict.fromkeys(("draw", "size"), rows[row["draw"] - 1]["url"]),
    )
    _PAGER.show_links(start, len(rows))


def show_sample(request: Request) -> None:
    """Draw the classes, and show their sizes, their quantiles and a link to each."""
    rows, table, quantiles = _drawn(request)
    by_quantity = {row[0]: dict(zip(quantiles.columns, row, strict=True)) for row in quantiles.rows}
    median = counted(by_quantity["size"]["median"], "DAG")
    low, high = request.edges
    edges = counted(low, "edge") if low == high else f"{low:,} to {high:,} edges"
    with menu_line():
        answer = markup.tag("b", f"Sampled: the median class has {median}. ")
        basis = (
            f"That is an estimate from {counted(request.draws, 'draw')}, with "
            f"{counted(request.n, 'vertex', 'vertices')} and {edges}. "
            "Each class's own size is exact. Click a dot to open a class of that size."
        )
        markup.show(markup.tag("p", answer, basis))
        offer(partial(text_of, table), request.command, "random_classes")
    first_urls = {row["size"]: row["url"] for row in reversed(rows)}
    show_shares(Counter(row["size"] for row in rows), "class_size", first_urls.__getitem__)
    with fold("Quantiles of the sample"):
        st.caption("They are estimates. There is no mean size, which a few huge classes decide.")
        named = [row | {"quantity": label(name)} for name, row in by_quantity.items()]
        grid(table_of(named), "quantiles")
    st.caption(
        "The sampled classes. A chain component is a connected part of the undirected edges."
    )
    _list(rows)
