"""A list of vertices and lists of edges: the JSON of networkx, D3, Cytoscape and `mec read`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from mec.catalog.graph_tools.readers import Given
from mec.catalog.graph_tools.readers.builder import GraphBuilder
from mec.catalog.graph_tools.readers.graph import NamedGraph, quoted
from mec.catalog.graph_tools.readers.marks import DIRECTED, UNDIRECTED
from mec.catalog.graph_tools.readers.tables.cells import integers_in, is_number
from mec.catalog.graph_tools.readers.tables.sniff import read_table
from mec.catalog.graph_tools.readers.values.rows import (
    as_list,
    cell_of,
    is_collection,
    table_from,
    unreadable,
)

_VERTEX_KEYS = ("nodes", "vertices", "variables")
_UNDIRECTED_KEYS = ("undirected", "undirected_edges")
_EDGE_KEYS = (
    *("edges", "links", "adjacency", "arcs", "directed", "directed_edges", "other"),
    *_UNDIRECTED_KEYS,
)

Data = Mapping[Any, Any]


def _unwrapped(data: Data) -> Data:
    inner = (data.get("elements"), data.get("graph"))
    return next((each for each in inner if isinstance(each, Mapping) and "nodes" in each), data)


def _lists(data: Data, keys: tuple[str, ...]) -> dict[str, Sequence[Any]]:
    return {key: as_list(data[key]) for key in keys if is_collection(data.get(key))}


def _nodes(data: Data) -> list[Any]:
    return [node for nodes in _lists(data, _VERTEX_KEYS).values() for node in nodes]


def _has_parents(node: Any) -> bool:
    return isinstance(node, Mapping) and is_collection(node.get("parents"))


def is_node_link(data: Data) -> bool:
    """Whether a dictionary's keys are those of node-link data, and not the names of vertices."""
    data = _unwrapped(data)
    edge_lists = _lists(data, _EDGE_KEYS).values()
    has_pairs = any(is_collection(edge) for edges in edge_lists for edge in edges[:1])
    has_both = bool(edge_lists and _lists(data, _VERTEX_KEYS))
    return has_pairs or has_both or any(map(_has_parents, _nodes(data)))


def _id_of(node: Any) -> str:
    if isinstance(node, Mapping) and isinstance(node.get("data"), Mapping):
        node = {**node["data"], **node}
    if isinstance(node, Mapping):
        node = next((node[key] for key in ("id", "key", "name", "label") if key in node), None)
    if node is None:
        raise unreadable("a node has no id or name")
    return cell_of(node)


def _adjacent_pairs(lists: Sequence[Any], ids: list[str]) -> list[Any]:
    are_lists = all(isinstance(each, list) for each in lists) and len(lists) == len(ids)
    if not are_lists or not all(isinstance(b, Mapping) for each in lists for b in each):
        raise unreadable("its adjacency is not that of networkx")
    return [
        (a, _id_of(b), {key: value for key, value in b.items() if key != "id"})
        for a, others in zip(ids, lists, strict=True)
        for b in others
    ]


def _are_declared_pairs(edges: Sequence[Any], builder: GraphBuilder) -> bool:
    """Whether the edges are just pairs of the vertices, and so have no layout to be sniffed."""
    are_pairs = all(isinstance(edge, list | tuple) and len(edge) == 2 for edge in edges)
    return are_pairs and all(isinstance(end, str) and end in builder for end in chain(*edges))


def _add_part(part: NamedGraph, ids: list[str], builder: GraphBuilder) -> None:
    """Add the edges that one of the lists holds, and what was left unused there."""
    names, places = list(part.names), integers_in(part.names)
    if places and max(places) < len(ids) and not any(map(is_number, ids)):
        names = [ids[place] for place in places]  # D3 gives the ends by their places.
    add_edge = builder.add_declared_edge if ids else builder.add_edge
    for edge in part.edges:
        add_edge(names[edge.a], names[edge.b], None, (edge.at_a, edge.at_b))
    for warning in part.warnings:
        builder.warn(warning)
    for (_, name), values in part.ignored.items():
        for value in values:
            builder.ignore("edge attribute", name, value)


def read_node_link(data: Data, given: Given) -> NamedGraph:
    data = _unwrapped(data)
    for key in data.keys() - {*_VERTEX_KEYS, *_EDGE_KEYS, "graph"}:
        if isinstance(data[key], list) and any(map(is_collection, data[key])):
            raise unreadable(f"its list {quoted(str(key))} would be lost")
    builder, nodes, lists = GraphBuilder("json"), _nodes(data), _lists(data, _EDGE_KEYS)
    builder.add_vertices(map(_id_of, nodes))  # One at a time, so that the limit stops it early.
    ids = list(map(_id_of, nodes))
    if "adjacency" in lists:
        lists["adjacency"] = _adjacent_pairs(lists["adjacency"], ids)
    if not any(lists.values()):
        children = filter(_has_parents, nodes)
        lists["parents"] = [(_id_of(a), _id_of(b)) for b in children for a in b["parents"]]
    says_undirected = str(data.get("directed")).lower() == "false"
    is_undirected = says_undirected or given.format == "undirected-edges"
    undirected_keys = (*_UNDIRECTED_KEYS, "edges") if "arcs" in lists else _UNDIRECTED_KEYS
    as_edges = Given(
        given.format if given.format == "weighted-edges" else "edges",
        header=False if ids else None,
        columns=given.columns,
    )
    for key, edges in lists.items():
        is_unordered = is_undirected or key in undirected_keys
        if _are_declared_pairs(edges, builder):
            for a, b in edges:
                builder.add_edge(a, b, marks=UNDIRECTED if is_unordered else DIRECTED)
        elif (table := table_from(edges, as_edges)).rows:
            _add_part(read_table(replace(table, is_unordered=is_unordered), as_edges), ids, builder)
    return builder.build()
