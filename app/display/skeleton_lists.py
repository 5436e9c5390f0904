"""Lists of skeletons, each drawn, named and linked to its page."""

from functools import partial

from markupsafe import Markup

from mec.app import address, data
from mec.app.display.downloads import TABLE_FORMATS, offer, offer_command
from mec.app.display.markup import link, tag
from mec.app.display.tables import grid
from mec.app.display.text import label
from mec.app.drawing.svg import thumbnail
from mec.catalog.browsing import matches
from mec.catalog.browsing.files import Row, table_of
from mec.catalog.browsing.graph_links import from_code, from_graph6
from mec.catalog.browsing.search import SORTABLE, Search
from mec.catalog.errors import InputError
from mec.catalog.graph_tools.drawing.shapes import name_of
from mec.catalog.graph_tools.readers.graph import NamedGraph

_KEYS = ("n", "code", "graph6")
_LONGEST_GRAPH6 = 2_000  # Characters. A longer text is not read just to link it.
_MOST_VERTICES_DRAWN = 40


def graph6_link(text: str, drawn: bool = False) -> str:
    """A link to the page of the graph with this graph6, or the text as it is if it is none."""
    if len(text) > _LONGEST_GRAPH6:
        return text
    try:
        graph = from_graph6(text)
    except InputError:
        return text
    url = address.url("skeleton", {"graph6": text})
    if drawn and len(graph.names) <= _MOST_VERTICES_DRAWN:
        return _entry(graph, text, url)
    return link(url, tag("code", text))


def _entry(graph: NamedGraph, graph6: str, url: str) -> Markup:
    words = tag("span", tag("b", name_of(graph) or ""), tag("code", graph6))
    return link(url, thumbnail(graph, 56), words, class_="skeleton")


def _listed(row: Row, search: Search) -> Row:
    url = address.url("skeleton", {"n": row["n"], "code": row["code"], "size": search.class_size})
    entry = _entry(from_code(row["n"], row["code"]), row["graph6"], url)
    level = {"n": row["n"]} if search.n is None else {}
    return {"skeleton": entry} | level | {key: row[key] for key in row if key not in _KEYS}


def _sorting_link(search: Search, column: str) -> Markup:
    """A column's title, as a link that sorts the whole search. A second click reverses it."""
    is_sorted = column == search.sort
    order = "asc" if is_sorted and search.descending else None
    arrow = (" ↓" if search.descending else " ↑") if is_sorted else ""
    url = address.here(n=search.n or "all", sort=column, order=order, page=None)
    return link(url, label(column), tag("span", arrow, aria_hidden="true"), keeps_scroll=True)


def show_list(search: Search, rows: list[Row], name: str, is_sortable: bool) -> None:
    """Show a search's rows as a table, with a drawing and a link for each skeleton."""
    headings = {column: _sorting_link(search, column) for column in SORTABLE if is_sortable}
    grid(table_of([_listed(row, search) for row in rows]), name, headings=headings)


def offer_matches(search: Search, total: int, name: str) -> None:
    """Offer all the matches as files, or if they are too many, the command that writes them."""
    sql = search.list_sql()
    if total <= matches.MAX_DOWNLOAD_ROWS:
        formats = (*TABLE_FORMATS, "graph6")
        offer(partial(matches.download, search), sql, name, formats, reads_catalog=True)
    else:
        command = data.catalog().command(*search.export_arguments)
        offer_command("skeletons", matches.MAX_DOWNLOAD_ROWS, command, sql, name)
