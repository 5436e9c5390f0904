"""Graphs that are in memory: arrays, frames, plain lists and dictionaries, and tools' objects."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, count
from typing import Any

from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers import MATRIX_READINGS, TABLE_READINGS, Given
from mec.catalog.graph_tools.readers.builder import GraphBuilder, check_edge_count
from mec.catalog.graph_tools.readers.entries import Entry, add_entries, check_entry_count
from mec.catalog.graph_tools.readers.graph import Line, NamedGraph
from mec.catalog.graph_tools.readers.marks import HYPHEN, SYMBOL
from mec.catalog.graph_tools.readers.tables.cells import SAMPLE_ROWS, integers_in, table_of
from mec.catalog.graph_tools.readers.tables.columns import titled_ends
from mec.catalog.graph_tools.readers.tables.sniff import read_table
from mec.catalog.graph_tools.readers.tool_objects import read_object
from mec.catalog.graph_tools.readers.typed.arrows import parse_arrows
from mec.catalog.graph_tools.readers.typed.sniff import sniff_arrows
from mec.catalog.graph_tools.readers.values import literals
from mec.catalog.graph_tools.readers.values.dictionaries import read_dictionary
from mec.catalog.graph_tools.readers.values.node_link import is_node_link
from mec.catalog.graph_tools.readers.values.rows import (
    Unordered,
    as_list,
    cell_of,
    frame_of,
    is_collection,
    table_from,
    unreadable,
)

_AS_MATRIX = ("auto", *MATRIX_READINGS)


def _from_entries(places: Any, values: Any, names: Iterable[str], convention: str) -> NamedGraph:
    builder = GraphBuilder("matrix")
    builder.add_vertices(names)
    check_entry_count(*(side[values != 0] for side in places))
    if (values != values).any():
        raise InputError("The matrix has NaN among its entries. Write 0 for no edge.")
    triples = zip(places[0].tolist(), places[1].tolist(), values.tolist(), strict=True)
    add_entries({(a, b): Entry(x) for a, b, x in triples if x}, convention, builder)
    return builder.build()


def _numbers(n: int) -> Iterable[str]:
    return map(str, range(n))


def _not_square(matrix: Any) -> InputError:
    return InputError(f"A matrix must be square. Its shape is {matrix.shape}.")


def _is_plain_matrix(array: Any, given: Given) -> bool:
    """Whether an array can be read without making cells of it. Two rows of two may be pairs."""
    is_square = array.ndim == 2 and array.shape[0] == array.shape[1] > 2
    is_numeric = array.dtype.kind in "biuf" and not (array != array).any()
    return bool(is_square and is_numeric and given.format in _AS_MATRIX and not given.columns)


def from_array(array: Any, given: Given, names: Sequence[str] = ()) -> NamedGraph:
    if _is_plain_matrix(array, given):
        check_edge_count(int((array != 0).sum()) // 2)
        places = array.nonzero()
        return _from_entries(places, array[places], names or _numbers(len(array)), given.format)
    is_oblong = array.ndim == 2 and array.shape[0] != array.shape[1]
    if is_oblong and min(array.shape) > 4 and not given.columns:  # Too wide for a table of edges.
        raise _not_square(array)
    if array.ndim == 2 and len(array) > SAMPLE_ROWS:
        rows = ((None, list(map(cell_of, row.tolist()))) for row in array)
        return read_table(table_of(rows, origin="lists"), given)
    return _from_collection(array.tolist(), given)


def _from_sparse(matrix: Any, given: Given) -> NamedGraph:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise _not_square(matrix)
    names, entries = _numbers(matrix.shape[0]), matrix.tocoo(copy=True)
    entries.sum_duplicates()
    convention = given.format if given.format in _AS_MATRIX else "auto"
    return _from_entries((entries.row, entries.col), entries.data, names, convention)


def _index_names(frame: Any) -> list[Any]:
    return list(getattr(getattr(frame, "index", None), "names", ()))


def _from_series(series: Any, given: Given) -> NamedGraph:
    """Its index holds pairs, or the vertices that the values belong to, or only row numbers."""
    if len(_index_names(series)) > 1:
        rows = [(*ends, value) for ends, value in series.items()]
        return read_table(table_from(rows, given), given)
    if series.index.dtype.kind == "i" and series.index.name is None:
        return _from_collection(series.tolist(), given)
    headings = [series.index.name or "from", series.name or "to"]
    return read_table(frame_of(headings, series.explode().items()), given)


def _from_frame(frame: Any, given: Given) -> NamedGraph:
    """The graph in a frame of pandas, which has an index, or of polars."""
    columns, has_index = list(frame.columns), hasattr(frame, "index")
    names, is_square = list(map(str, columns)), len(frame) == len(columns)
    labels = list(map(str, frame.index)) if has_index and is_square else []
    is_labelled = bool(labels) and sorted(labels) == sorted(set(names))
    if is_labelled:  # The rows can be in another order.
        frame = frame.iloc[frame.set_axis(labels).index.get_indexer(names)]
    elif any(level not in (None, *columns) for level in _index_names(frame)):
        return _from_frame(frame.reset_index(), given)  # A named index is a column like the rest.
    could_be_matrix = is_square and (is_labelled or not titled_ends(names))
    if could_be_matrix and _is_plain_matrix(frame.to_numpy(), given):
        only_rows_are_named = columns == list(range(len(set(labels)))) and not integers_in(labels)
        return from_array(frame.to_numpy(), given, labels if only_rows_are_named else names)
    if is_labelled and labels != list(_numbers(len(labels))):
        return read_table(frame_of([None, *columns], frame.itertuples()), given)
    rows = frame.itertuples(index=False) if has_index else frame.iter_rows()
    return read_table(frame_of(columns, rows), given)


def from_arrow(columns: list[str], batches: Iterable[Any], given: Given) -> NamedGraph:
    """The graph in batches of an Arrow table, which are turned into rows a few at a time."""
    parts = (each.slice(i, 10_000) for each in batches for i in range(0, len(each), 10_000))
    rows = (zip(*(column.to_pylist() for column in part.columns), strict=True) for part in parts)
    return read_table(frame_of(columns, chain.from_iterable(rows)), given)


def _are_edge_strings(items: Sequence[Any]) -> bool:
    """("IL-6", "IL-8") is a pair, and ["a-b", "b-c"] two edges."""
    if not items or not all(isinstance(item, str) for item in items):
        return False
    is_pair = isinstance(items, tuple) and len(items) == 2
    return any(map(SYMBOL.search, items)) or (not is_pair and all(map(HYPHEN.search, items)))


def _from_collection(value: Any, given: Given, is_literal: bool = False) -> NamedGraph:
    if isinstance(value, Mapping):
        return read_dictionary(value, given)
    if not is_collection(value):
        raise unreadable("it is a single value")
    items = as_list(value)
    if len(items) == 1 and isinstance(items[0], Mapping) and is_node_link(items[0]):
        return read_dictionary(items[0], given)
    if _are_edge_strings(items):
        layout = sniff_arrows(map(Line, count(1), items), given)
        return parse_arrows(map(Line, count(1), items), layout)
    return read_table(table_from(items, given, is_literal), given)


def read_literal(text: str, given: Given) -> NamedGraph:
    """The graph in JSON, or in a value as Python and its like print it."""
    given = given._replace(format="auto") if given.format == "json" else given
    return _from_collection(literals.parsed(text), given, is_literal=True)


def _from_edge_view(view: Any, given: Given) -> NamedGraph:
    """The keys and weights of networkx's edges say nothing about whether they are edges."""
    edges = [(*edge[:2], edge[-1]) if isinstance(edge[-1], dict) else edge[:2] for edge in view]
    is_directed = type(view).__name__.startswith(("In", "Out"))
    given = given._replace(format="edges") if given.format == "auto" else given
    graph = _from_collection(edges if is_directed else Unordered(edges), given)
    return replace(graph, format="networkx", assumptions=(), layout=None)


def from_object(graph: Any, given: Given) -> NamedGraph:
    """The graph that an object holds. A format of text, such as graph6, says nothing about one."""
    given = given if given.format in TABLE_READINGS else given._replace(format="auto")
    kind = type(graph)
    if kind.__module__.startswith("networkx") and "Edge" in kind.__name__:
        return _from_edge_view(graph, given)
    if (found := read_object(graph)) is not None:
        return found
    if hasattr(graph, "tocoo"):
        return _from_sparse(graph, given)
    if hasattr(graph, "to_pydict"):
        return from_arrow(graph.schema.names, [graph], given)
    if hasattr(graph, "itertuples") or hasattr(graph, "iter_rows"):
        return _from_frame(graph, given)
    if _index_names(graph):
        return _from_series(graph, given)
    is_grid = hasattr(graph, "shape") and isinstance(graph, Iterable)  # Such as igraph's Matrix.
    if hasattr(graph, "__array__") or is_grid:
        import numpy as np

        return from_array(np.asarray(graph), given)
    if not is_collection(graph):
        raise InputError(
            "Give a graph of networkx, igraph, causal-learn or pyAgrum, a matrix, a list of pairs, "
            "a dictionary of lists, a frame, a string, a path or an open file. "
            f"This {kind.__name__} is none of them."
        )
    return _from_collection(graph, given)
