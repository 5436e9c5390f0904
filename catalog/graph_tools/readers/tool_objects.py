"""The graph objects of networkx, pgmpy, igraph, causal-learn and pyAgrum.

None of these packages is imported here: an object is known by the packages of its classes.
"""

import sys
from collections.abc import Hashable
from typing import Any

from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers.builder import (
    GraphBuilder,
    check_edge_count,
    check_vertex_count,
)
from mec.catalog.graph_tools.readers.entries import Entry, add_entries
from mec.catalog.graph_tools.readers.graph import NamedGraph
from mec.catalog.graph_tools.readers.marks import DIRECTED, UNDIRECTED, Mark, Marks

_PGMPY_MARKS: dict[str, Mark] = {"-": "tail", ">": "arrow", "o": "circle"}
_AGRUM_MARKS: tuple[Mark, ...] = ("circle", "tail", "arrow")


def _is_from(package: str, thing: Any) -> bool:
    modules = (str(kind.__module__) for kind in type(thing).__mro__)
    return any(module.partition(".")[0].lower() == package for module in modules)


def _pgmpy_marks(graph: Any, a: Hashable, b: Hashable, data: dict[Any, Any]) -> Marks | None:
    """Return the marks of an edge in a PDAG, MAG or ADMG, and take them out of its data."""
    if marks := data.pop("marks", None):
        return _PGMPY_MARKS[marks[a]], _PGMPY_MARKS[marks[b]]
    if data.get("type") in ("directed", "bidirected"):
        return DIRECTED if data.pop("type") == "directed" else ("arrow", "arrow")
    is_undirected = hasattr(graph, "undirected_edges") and graph.has_edge(b, a)
    return UNDIRECTED if is_undirected else None


def _from_networkx(graph: Any) -> NamedGraph:
    """Read a graph of networkx, or of pgmpy, whose classes are built on those."""
    check_vertex_count(len(graph))
    if not graph.is_multigraph():
        check_edge_count(graph.number_of_edges() // (1 + graph.is_directed()))
    builder, is_pgmpys = GraphBuilder("networkx"), _is_from("pgmpy", graph)
    builder.add_vertices(map(str, graph))
    usual = DIRECTED if graph.is_directed() else UNDIRECTED
    for a, b, data in graph.edges(data=True):
        unused = dict(data)
        marks = _pgmpy_marks(graph, a, b, unused) if is_pgmpys else None
        builder.add_edge(str(a), str(b), marks=marks or usual)
        builder.ignore_attributes(unused)
    if is_pgmpys:
        builder.warn_of_latent(sorted(map(str, getattr(graph, "latents", ()))))
    return builder.build()


def _igraph_names(graph: Any, builder: GraphBuilder) -> list[str]:
    """Return the first vertex attribute that tells all the vertices apart, or their numbers."""
    # from_networkx keeps the names in _nx_name, and the readers of files in label or id.
    for attribute in ("name", "_nx_name", "label", "id"):
        if attribute in graph.vs.attributes():
            names = [str(name) for name in graph.vs[attribute] if name is not None]
            if len(set(names)) == graph.vcount():
                return names
            builder.note(f"The vertex attribute {attribute!r} has gaps or repeats, so is no name.")
    return [str(vertex) for vertex in range(graph.vcount())]


def _from_igraph(graph: Any) -> NamedGraph:
    check_vertex_count(graph.vcount())
    builder = GraphBuilder("igraph")
    names = _igraph_names(graph, builder)
    builder.add_vertices(names)
    marks = DIRECTED if graph.is_directed() else UNDIRECTED
    for a, b in graph.get_edgelist():
        builder.add_edge(names[a], names[b], marks=marks)
    for attribute in graph.es.attributes():
        for value in graph.es[attribute]:
            builder.ignore_attributes({attribute: value})
    return builder.build()


def _causal_learn_graph(thing: Any) -> Any:
    """Return the graph in what a search of causal-learn gives, or None.

    pc gives a CausalGraph, ges a dictionary, fci a pair, and others the graph itself.
    """
    if isinstance(thing, dict):
        held = [thing["G"]] if "G" in thing else list(thing.values())
    else:
        held = list(thing) if isinstance(thing, tuple) and len(thing) == 2 else [thing]
    found = [getattr(each, "G", each) for each in held if _is_from("causallearn", each)]
    graphs = [each for each in found if hasattr(each, "get_nodes") and hasattr(each, "graph")]
    if len(graphs) > 1:
        raise InputError("This holds several graphs of causal-learn. Give only one.")
    return graphs[0] if graphs else None


def _from_causal_learn(graph: Any) -> NamedGraph:
    """Read a graph whose matrix has, at [a, b], the mark at a of the edge between a and b."""
    builder, nodes = GraphBuilder("causal-learn"), graph.get_nodes()
    builder.add_vertices(str(node.get_name()) for node in nodes)
    places = zip(*(side.tolist() for side in graph.graph.nonzero()), strict=True)
    entries = {(a, b): Entry(int(graph.graph[a, b])) for a, b in places}
    add_entries(entries, "causal-learn", builder)
    latent = [str(node.get_name()) for node in nodes if str(node.get_node_type()) == "LATENT"]
    builder.warn_of_latent(latent)
    return builder.build()


def _agrum_name(graph: Any, node: int) -> str:
    if hasattr(graph, "variable"):  # A network has a variable at each node.
        return str(graph.variable(node).name())
    return str(graph.nameFromId(node) if hasattr(graph, "nameFromId") else node)


def _from_agrum(graph: Any) -> NamedGraph:
    has_edges = hasattr(graph, "arcs") or hasattr(graph, "edges")
    if not (has_edges and hasattr(graph, "nodes")):
        raise InputError(f"pyAgrum's {type(graph).__name__} is no graph. Give a network or graph.")
    builder = GraphBuilder("pyagrum")
    names = {node: _agrum_name(graph, node) for node in sorted(graph.nodes())}
    builder.add_vertices(names.values())
    for a, b in sorted(graph.arcs()) if hasattr(graph, "arcs") else ():
        builder.add_edge(names[a], names[b], marks=DIRECTED)
    for a, b in sorted(graph.edges()) if hasattr(graph, "edges") else ():
        marks = UNDIRECTED
        if hasattr(graph, "markAt"):  # A PAG, where markAt(a, b) is the mark at b.
            marks = _AGRUM_MARKS[graph.markAt(b, a)], _AGRUM_MARKS[graph.markAt(a, b)]
        builder.add_edge(names[a], names[b], marks=marks)
    return builder.build()


def read_object(thing: Any) -> NamedGraph | None:
    """Return the graph of another package's object, or None if it is no such graph."""
    if _is_from("igraph", thing) and hasattr(thing, "get_edgelist"):
        return _from_igraph(thing)
    if _is_from("pyagrum", thing):
        return _from_agrum(thing)
    if "causallearn" in sys.modules and (graph := _causal_learn_graph(thing)) is not None:
        return _from_causal_learn(graph)
    if hasattr(thing, "to_networkx") and not isinstance(thing, type):
        thing = thing.to_networkx()
    networkx = sys.modules.get("networkx")
    return _from_networkx(thing) if networkx and isinstance(thing, networkx.Graph) else None
