"""Lists in memory as tables: pairs, the rows of a matrix, and records."""

from collections.abc import Iterable, Iterator, Mapping, MappingView, Sequence, Set
from itertools import chain, islice
from numbers import Number
from typing import Any

from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers import EDGE_READINGS, Given
from mec.catalog.graph_tools.readers.graph import ambiguous, flag, quoted
from mec.catalog.graph_tools.readers.names import Quoted
from mec.catalog.graph_tools.readers.tables.cells import (
    SAMPLE_ROWS,
    Attributes,
    Cells,
    Listed,
    Row,
    Table,
    integers_in,
    table_of,
)
from mec.catalog.graph_tools.readers.text import MAX_LINES, too_long


class Bare(str):
    """A word or number that stood in no quotes."""

    __slots__ = ()


class Unordered(list[Any]):
    """A pair, or a list of pairs, that has no direction."""


class RowsFromOne(list[Any]):
    """A matrix of MATLAB or Julia, which count from 1."""


def is_collection(value: Any) -> bool:
    """Whether a value is a plain container. That an object can be iterated says too little."""
    if isinstance(value, str | bytes | int) or getattr(value, "ndim", 1) == 0:
        return False
    is_plain = isinstance(value, Sequence | Set | Mapping | MappingView | Iterator)
    is_view = type(value).__module__.startswith("networkx.classes.reportviews")
    return is_plain or is_view or (hasattr(value, "__array__") and isinstance(value, Iterable))


def unreadable(what: str) -> InputError:
    return InputError(
        f"This is JSON or a Python value, but {what}. Give a list of pairs, a dictionary of "
        "lists, the rows of a matrix, or node-link data."
    )


def as_list(values: Iterable[Any]) -> Sequence[Any]:
    """The values, without running on for ever in an endless iterator."""
    items = values if isinstance(values, list | tuple) else list(islice(values, MAX_LINES + 1))
    if len(items) > MAX_LINES:
        raise too_long()
    return items


def cell_of(value: Any) -> str:
    """A value as a cell. A tuple can be a vertex, as in networkx's grids."""
    if isinstance(value, Bare) and value == "...":
        raise InputError("The dots show that this print is cut short. Save the graph to a file.")
    if isinstance(value, str):
        return str(value) if isinstance(value, Bare) else Quoted(value)
    if isinstance(value, int):
        return str(value) if value.bit_length() < 1000 else hex(value)
    if is_collection(value) and not isinstance(value, tuple):
        raise unreadable(f"a {type(value).__name__} stands where a name or a number should")
    if value is None or str(value) in ("nan", "<NA>", "NaT"):
        return ""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    return str(value) if isinstance(value, Number) else Quoted(value)


def _field(value: Any) -> str:
    """A cell under a heading, where it may also list several names."""
    if isinstance(value, str | int | tuple) or not is_collection(value):
        return cell_of(value)
    items = list(value)
    listed = Listed(", ".join(map(str, items)))
    listed.names = [cell_of(item) for item in items if not is_collection(item)]
    if len(listed.names) < len(items):  # Such as the points of a curve: it names no vertex.
        return Quoted(listed)
    return listed


def frame_of(columns: Iterable[Any], rows: Iterable[Iterable[Any]], **details: Any) -> Table:
    header = [cell_of(column) for column in columns]
    # In a column of parents a tuple is a list of names, and elsewhere it is one name.
    plural = {i for i, heading in enumerate(header) if heading.lower() in ("parents", "children")}

    def cells(row: Iterable[Any]) -> list[str]:
        values = enumerate(row)
        return [_field(list(v) if i in plural and isinstance(v, tuple) else v) for i, v in values]

    body = ((None, cells(row)) for row in rows)
    return table_of(chain([(None, header)], body), origin="frame", **details)


def _flattened(record: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Cytoscape puts the fields under `data`. Any other inner dictionary holds attributes."""
    return record["data"] if isinstance(record.get("data"), Mapping) else record


def _records(records: Sequence[Any]) -> Table:
    if not all(isinstance(record, Mapping) for record in records):
        raise unreadable("only some of its items are dictionaries")
    keys, attributes = dict[Any, None](), Attributes()
    for record in map(_flattened, records):
        if record.keys() <= keys.keys():
            continue
        for key, value in record.items():
            if isinstance(value, Mapping):
                attributes.add(value.items())
            elif len(keys) < 1000 or len(record) >= len(records):
                keys[key] = None
    rows = (map(record.get, keys) for record in map(_flattened, records))
    return frame_of(keys, rows, attributes=attributes)


def _refuse_lists_of_neighbours(rows: list[Row]) -> None:
    """[[1, 2], [0], [0]] may list the neighbours of 0, 1 and 2, as pomegranate lists parents."""
    is_ragged = len({len(row.cells) for row in rows}) > 1
    if is_ragged and all(row.cells and set(row.cells) <= {"0", "1"} for row in rows):
        raise InputError("The matrix is ragged. Give every row one entry for each vertex.")
    arcs: set[tuple[int, int]] = set()
    for a, row in enumerate(rows):
        numbers = integers_in(row.cells)
        if numbers is None or a in numbers or max(numbers, default=0) >= len(rows):
            return
        arcs.update((a, b) for b in numbers)
    if arcs and (is_ragged or (len(rows) > 3 and all((b, a) in arcs for a, b in arcs))):
        raise ambiguous(
            None,
            "A list of lists of vertex numbers",
            {"edges": "if each is an edge"},
            "If they are the neighbours of 0, 1 and so on, give a dictionary of lists, with "
            f"{flag('parents')} if they are parents.",
        )


def _rows(items: Iterable[Any], attributes: Attributes) -> Iterator[Cells]:
    for item in items:
        if not is_collection(item) or isinstance(item, Mapping):
            raise unreadable("it is not a list of pairs or of rows")
        values = list(as_list(item))
        if len(values) > 1 and isinstance(values[0], tuple) != isinstance(values[1], tuple):
            raise unreadable(f"{quoted(str(values))} is no pair of vertices")
        data = values.pop() if len(values) > 2 and isinstance(values[-1], Mapping) else None
        cells = list(map(cell_of, values))
        if data:  # As networkx gives attributes.
            attributes.add(data.items(), cells)
        yield None, cells


def _is_undirected_in_sage(items: Sequence[Any], doubts: list[str]) -> bool:
    """Sage prints an edge as (0, 1, None), with the lower end first if it has no direction."""
    if not items or not all(len(item) == 3 and item[2] is None for item in items):
        return False
    pairs = [item[:2] for item in items]
    are_printed = all(isinstance(end, Bare) for pair in pairs for end in pair)
    is_sorted = are_printed and all((len(a), a) < (len(b), b) for a, b in pairs)
    if is_sorted:
        doubts.append("These edges were read as undirected, as Sage prints a Graph's.")
    else:
        other = flag("undirected-edges")
        doubts.append(
            f"Edges with the label None were read as arrows. For a Sage Graph, use {other}."
        )
    return is_sorted


def table_from(values: Any, given: Given, is_literal: bool = False) -> Table:
    """The table of a list of pairs, rows or records. A literal is one that was read from text."""
    items = as_list(values)
    first = items[:SAMPLE_ROWS]
    if first and isinstance(first[0], Mapping):
        return _records(items)
    is_two_names = len(items) == 2 and not any(map(is_collection, items))
    if is_two_names and isinstance(values, tuple | Unordered):
        items = first = [values]
    attributes, doubts = Attributes(), list[str]()
    are_tuples = all(isinstance(item, tuple) for item in first)
    are_sets = all(isinstance(item, Set | Unordered) for item in first)
    rows: Iterable[Cells] = _rows(items, attributes)
    has_empty_row = any(isinstance(item, tuple | list) and not item for item in first)
    could_be_lists = has_empty_row or (given.format == "auto" and not are_tuples)
    if could_be_lists and given.format not in EDGE_READINGS and len(first) < SAMPLE_ROWS:
        rows = held = [Row(*row) for row in rows]
        _refuse_lists_of_neighbours(held)
    could_be_sages = are_tuples and given.format != "undirected-edges"
    is_sages = could_be_sages and _is_undirected_in_sage(first, doubts)
    return table_of(
        rows,
        origin="tuples" if are_tuples else "literal" if is_literal else "lists",
        is_unordered=isinstance(values, Unordered) or are_sets or is_sages,
        first_vertex=int(isinstance(values, RowsFromOne)),
        attributes=attributes,
        doubts=doubts,
    )
