"""Where the catalog's numbers lead: the page that shows the objects which each one counts."""

from math import comb

from markupsafe import Markup

from mec.app import address, data
from mec.app.display.markup import link
from mec.catalog import EquivalenceClass
from mec.catalog.browsing import graph_links, holdings
from mec.catalog.browsing.graph_edits import ARROW, LINE, Edit, edited, numbered_arrows
from mec.catalog.graph_tools.readers.graph import NamedGraph

_DENSEST_SAMPLED = 0.85  # Of all pairs. Nearer the complete graph, a sample is slow or refused.
_LONGEST_PATH = 250  # Vertices. A longer one would not be drawn.


def has_records(n: int) -> bool:
    return n in holdings.levels_of(data.catalog(), "coverage", "stored_skeletons > 0")


def to_level(n: int) -> str | None:
    """The distributions of the classes on n vertices, if the catalog has any."""
    is_known = n in holdings.levels_with_distributions(data.catalog())
    return address.url("distributions", {"n": n}) if is_known else None


def to_skeletons(n: int, **filters: object) -> str | None:
    """A search of this level, if the catalog stores its skeletons."""
    return address.url("skeletons", {"n": n, **filters}) if has_records(n) else None


def to_random_classes(n: int, edges: int) -> str:
    return address.url("sparse", {"n": n, "edges": edges})


def to_classes_with_edges(n: int, edges: int) -> str:
    """Their skeletons. Where none is stored: a sample, or their count if they are too dense."""
    if stored := to_skeletons(n, edges=edges):
        return stored
    if edges <= _DENSEST_SAMPLED * comb(n, 2):
        return to_random_classes(n, edges)
    return to_rows("known_by_edges", n=n, edges=edges)


def to_classes_of_size(n: int, size: int) -> str:
    """Their skeletons, or those of every stored level where the catalog stores none for n."""
    return to_skeletons(n, size=size) or address.url("skeletons", {"n": "all", "size": size})


def to_rows(view: str, **values: int) -> str:
    """The rows of a view that have these values, in the console."""
    conditions = " AND ".join(f"{column} = {value:d}" for column, value in values.items())
    return address.console_url(f"FROM {view} WHERE {conditions}")


def to_path(vertices: int) -> str | None:
    """The path on so many vertices, with its one class of that size."""
    path = {"graph": f"P{vertices}", "size": vertices}
    return address.url("skeleton", path) if vertices <= _LONGEST_PATH else None


def in_a_row(links: list[Markup]) -> Markup:
    """These links, with commas between them."""
    return Markup(", ").join(links)


def named_graphs(names: str | None) -> Markup:
    """A link for each name in a list such as "K(2,2), K(2,1,1)"."""
    each = filter(None, (names or "").split(", "))
    return in_a_row([link(address.url("skeleton", {"graph": name}), name) for name in each])


def graph_url(graph: NamedGraph) -> str | None:
    """A link that opens this graph as the visitor's own, or None if it is too large for one."""
    packed = graph_links.packed(graph)
    return address.url("dag", {"packed": packed}) if len(packed) <= address.LONGEST_IN_URL else None


def class_url(found: EquivalenceClass) -> str | None:
    """A link that opens a class, or None if it is too large for one."""
    names = found.vertices
    edges = [
        Edit(a, kind, b)
        for kind, pairs in ((ARROW, found.directed), (LINE, found.undirected))
        for a, b in numbered_arrows(names, pairs)
    ]
    return graph_url(edited(NamedGraph(names, (0,) * len(names), format="arrows"), edges))
