"""Lists of skeletons, each drawn, named and linked to its page."""

from collections.abc import Iterable
from functools import partial

from mec.app import address, data
from mec.app.display import markup
from mec.app.display.downloads import TABLE_FORMATS, offer, offer_command
from mec.app.display.markup import Html, link, tag
from mec.app.display.tables import grid
from mec.app.display.text import counted, label
from mec.app.drawing.svg import thumbnail
from mec.catalog.browsing import matches
from mec.catalog.browsing.files import Row, table_of
from mec.catalog.browsing.graph_links import from_code
from mec.catalog.browsing.search import INVARIANTS, Search
from mec.catalog.browsing.shapes import NamedGraph, name_of

_KEYS = ("n", "code", "graph6")


def _listed(row: Row) -> Row:
    graph = from_code(row["n"], row["code"])
    words = tag("span", tag("b", name_of(graph) or ""), tag("code", row["graph6"]))
    url = address.url("skeleton", {"n": row["n"], "code": row["code"]})
    entry = link(url, thumbnail(graph, 64), words, class_="skeleton")
    return {"skeleton": entry} | {key: row[key] for key in row if key not in _KEYS}


def _sorting_link(search: Search, column: str) -> Html:
    """It sorts the whole search. A second click turns the order round."""
    is_sorted = column == search.sort
    order = "asc" if is_sorted and search.descending else None
    arrow = (" ↓" if search.descending else " ↑") if is_sorted else ""
    url = address.here(n=search.n, sort=column, order=order, page=None)
    return link(url, label(column), tag("span", arrow, aria_hidden="true"), keeps_scroll=True)


def show_list(search: Search, rows: list[Row], name: str, is_sortable: bool) -> None:
    headings = {column: _sorting_link(search, column) for column in INVARIANTS if is_sortable}
    grid(table_of(list(map(_listed, rows))), name, headings=headings)


def offer_matches(search: Search, total: int, name: str) -> None:
    make, sql = partial(matches.download, search), search.list_sql()
    if total <= matches.MAX_DOWNLOAD_ROWS:
        extent = f"Each holds the whole result: {counted(total, 'skeleton', 'skeletons')}."
        offer(make, sql, name, (*TABLE_FORMATS, "graph6"), extent)
    else:
        offer(make, sql, name, formats=())
        command = data.catalog().command(*search.export_arguments)
        offer_command("skeletons", matches.MAX_DOWNLOAD_ROWS, command)


def card(graph: NamedGraph, key: address.Parameters, title: str, *lines: str) -> Html:
    words = (tag("span", line) for line in lines)
    url = address.url("skeleton", key)
    return link(url, thumbnail(graph, 140), tag("b", title), *words, class_="card")


def show_cards(cards: Iterable[Html]) -> None:
    markup.show(tag("div", *cards, class_="cards"))
