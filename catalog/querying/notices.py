"""Notices that say which rows a query's result lacks, because the catalog does not have them.

`reach.py` finds which levels of which views the query asks for. Here those are compared with what
is stored, by the rule that the `covers` line in each view's header names.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

import duckdb
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.querying.float_notices import float_notices
from mec.catalog.querying.graph_notices import labelling_notices, lookup_notices
from mec.catalog.querying.reach import KEYS, Scan, plans_are_understood, scans
from mec.catalog.querying.result import Result
from mec.catalog.querying.stand_ins import LOOKUP
from mec.catalog.store.attached import attached_scans
from mec.catalog.store.coverage import levels, shortfall_note, unfinished_edges
from mec.catalog.store.quoting import identifier
from mec.catalog.store.scan_folder import Options
from mec.enumerator.limits import MAX_CODE_VERTICES
from mec.enumerator.totals.limits import (
    MAX_CENSUS_VERTICES,
    MAX_LONG_CENSUS_VERTICES,
    MAX_SMALL_SIZE,
)
from mec.sql import DEFINITIONS, VIEWS
from mec.sql.definitions import Covers, words

_COVERS = {
    "stored_records": Covers.RECORDS,
    **dict.fromkeys(
        ("stored_edge_totals", "stored_size_totals", "stored_holders"), Covers.EDGE_COUNTS
    ),
    **{view: DEFINITIONS[view].covers for view in VIEWS},
}
_ENUMERATED = {
    name
    for name, covers in _COVERS.items()
    if covers in (Covers.RECORDS, Covers.EDGE_COUNTS, Covers.COMPLETE_LEVELS)
}
_FAR = 10**6  # A condition that lets this level through has no upper bound.
_SMALL_VALUES = 60
_MOST_CONSTANTS = 40


class Cell(NamedTuple):
    """Rows that a scan would read if they were there. `edges` is None if any count would do."""

    n: int
    edges: int | None
    has_large_sizes: bool


def _cells(connection: Connection, condition: str) -> list[Cell]:
    """What a condition on n, edges and class_size lets through.

    It is found by trial: on the small values of each key, and on those around its own constants.
    """
    constants = list(map(int, re.findall(r"\b\d{1,9}\b", condition)))[:_MOST_CONSTANTS]
    near = (constant + step for constant in constants for step in (-1, 0, 1))
    values = sorted({*range(_SMALL_VALUES), *near, *range(_FAR, _FAR + 6)} - {-1})
    keys = [key for key in KEYS if key == "n" or re.search(rf"\b{key}\b", condition)]
    tried = ", ".join(f"(SELECT unnest(CAST({values} AS BIGINT[])) AS {key})" for key in keys)
    edges = "edges" if "edges" in keys else "NULL"
    is_large = f"class_size > {MAX_SMALL_SIZE}" if "class_size" in keys else "true"
    sql = f"SELECT DISTINCT n, {edges}, {is_large} FROM {tried} WHERE n > 0 AND ({condition})"
    try:
        return [Cell(*row) for row in connection.execute(sql).fetchall()]
    except (duckdb.ProgrammingError, duckdb.DataError):  # A value that the query never meets.
        return [Cell(n, None, True) for n in values[1:]]


def _named(wanted: Collection[int]) -> str:
    low, high = min(wanted), max(wanted)
    if high >= _FAR:
        return f"n = {low} and above"
    if len(wanted) > 2 and set(range(low, min(high, _SMALL_VALUES))).issubset(wanted):
        return f"n = {low} to {high}"
    return "n = " + ", ".join(map(str, sorted(wanted)))


def _missing(wanted: set[int], present: Collection[int]) -> set[int]:
    """The wanted levels that are absent. With no upper bound, those past the last do not count."""
    if max(wanted) >= _FAR and not wanted.isdisjoint(present):
        wanted = {n for n in wanted if n < max(present)}
    return wanted.difference(present)


def _absence(missing: set[int], place: str, adder: str, highest: int) -> str:
    """Say that these levels are not in `place`, and that `adder` adds those up to `highest`."""
    within = [n for n in missing if n <= highest]
    if not within:
        remedy = (
            "multipartite_bounds has lower bounds" if "maxima" in place else "See `mec formula`"
        )
    elif max(missing) >= _FAR and "{n}" in adder:  # The highest can cost far more than is wanted.
        remedy = f"{adder.format(n='N')} adds those up to N, which is at most {highest}"
    elif len(within) < len(missing):
        remedy = f"{adder.format(n=max(within))} adds those up to {max(within)}"
    else:
        remedy = f"{adder.format(n=max(within))} adds {'it' if len(missing) == 1 else 'them'}"
    return f"{_named(missing)} {'is' if len(missing) == 1 else 'are'} not in {place}. {remedy}."


def _of_enumeration(connection: Connection, view: str, cells: list[Cell]) -> Iterator[str]:
    """Notes for a view of what `populate` counts: on partial, summary and absent levels."""
    present, wanted = levels(connection), {cell.n for cell in cells}
    of_records = _COVERS[view] == Covers.RECORDS
    for n in sorted(wanted.intersection(present)):
        note = shortfall_note(connection, present[n], of_records)
        edges = {cell.edges for cell in cells if cell.n == n}
        if note and (None in edges or edges & unfinished_edges(connection, n, of_records)):
            yield note
    if missing := _missing(wanted, present):
        note = _absence(missing, "this catalog", "`mec populate {n}`", MAX_CODE_VERTICES)
        if f"known_{view}" in VIEWS:
            note += f" The view known_{view} has the levels from formulas and `mec extend` too."
        yield note


def _levels_where(connection: Connection, view: str, condition: str = "true") -> set[int]:
    sql = f"SELECT DISTINCT n FROM {identifier(view)} WHERE {condition}"
    return {n for (n,) in connection.execute(sql).fetchall()}


def _of_null_counts(
    connection: Connection, sql: str, scan: Scan, wanted: set[int], columns: list[str]
) -> Iterator[str]:
    """Notes on counts that are too large for their column, and so are NULL.

    There is none if the query only shows such a count, with its digits beside it.
    """
    for count in columns:
        digits, is_operand = f"{count}_digits", count in scan.operands
        if digits in columns:
            is_read = is_operand or count in scan.columns
            remedy = f"{digits} has it as text: cast that to VARINT to sort or compare"
        else:
            is_read = is_operand and count == "skeletons"
            remedy = "Keep to the other levels"
        if not is_read:
            continue
        lacking = wanted & _levels_where(connection, scan.view, f"{count} IS NULL")
        if lacking and (is_operand or not {count, digits} <= {*Result(connection, sql).names}):
            yield f"{scan.view}.{count} is NULL at {_named(lacking)}. {remedy}."


def _how_to_get_every_size(cut: Collection[int]) -> str:
    """The command that fills in these cut levels, as far as one can. The quick one comes first."""
    for highest, flag in ((MAX_CENSUS_VERTICES, ""), (MAX_LONG_CENSUS_VERTICES, " --all-sizes")):
        if n := max((n for n in cut if n <= highest), default=None):
            return f" `mec extend {n}{flag}` adds every size up to n = {n}."
    return ""


def _of_other_sources(
    connection: Connection, sql: str, scan: Scan, cells: list[Cell]
) -> Iterator[str]:
    """Notes for a view that goes past the enumeration: on absent and cut levels, and NULLs."""
    view, possible = scan.view, DEFINITIONS[scan.view].levels
    if _ENUMERATED.intersection(scan.partners):  # Their own notes tell of the other levels.
        enumerated = levels(connection)
        cells = [cell for cell in cells if cell.n in enumerated]
    if not (wanted := {cell.n for cell in cells if cell.n >= possible.start}):
        return
    if any(text.strip("()") == "cut_at_size IS NULL" for text in scan.filters):
        whole = wanted & _levels_where(connection, view, "cut_at_size IS NULL")
        if whole and max(wanted) >= _FAR:  # It asks for whichever levels have every size.
            wanted, cells = whole, [cell for cell in cells if cell.n in whole]
    columns = connection.sql(f"FROM {view}").columns
    if missing := _missing(wanted, _levels_where(connection, view)):
        # Every run of extend stores all the values that are cheap.
        is_costly = _COVERS[view] != Covers.FORMULAS or max(missing) <= MAX_CENSUS_VERTICES
        adder = "`mec extend {n}`" if is_costly else "Any run of `mec extend`"
        if _COVERS[view] == Covers.CENSUS and min(missing) > MAX_CENSUS_VERTICES:
            adder = "`mec extend {n} --all-sizes`"
        note = _absence(missing, view, adder, possible[-1])
        if _COVERS[view] == Covers.CENSUS and min(missing) <= MAX_CENSUS_VERTICES < max(missing):
            note += f" Level {MAX_LONG_CENSUS_VERTICES} needs --all-sizes."
        yield note
    if "cut_at_size" in columns:
        large = {cell.n for cell in cells if cell.has_large_sizes}
        if cut := large & _levels_where(connection, view, "cut_at_size IS NOT NULL"):
            yield (
                f"At {_named(cut)} the table is cut at class size {MAX_SMALL_SIZE}. Shares are "
                "still of all classes."
            ) + _how_to_get_every_size(cut)
    yield from _of_null_counts(connection, sql, scan, wanted, columns)


def _of_cut_view(connection: Connection, scan: Scan) -> Iterator[str]:
    """A note for a view of small sizes, if the query asks only for others or sums past the cut."""
    is_large = {cell.has_large_sizes for cell in _cells(connection, scan.condition)}
    finds_none = is_large == {True} and "class_size" in scan.condition
    if finds_none or (any(is_large) and "share" in scan.operands):
        yield f"{scan.view} is cut at class size {MAX_SMALL_SIZE}. Shares are still of all classes."


def _of_known_sizes(connection: Connection, scan: Scan) -> Iterator[str]:
    """A note if the query asks for a size that may occur only past the levels with every size."""
    whole = max(_levels_where(connection, "known_by_size", "cut_at_size IS NULL"), default=0)
    has_small_sizes = _levels_where(connection, "known_by_size", "cut_at_size IS NOT NULL")
    known = f"class_size IN (SELECT class_size FROM {scan.view})"
    cells = _cells(connection, f"({scan.condition}) AND class_size > 0 AND NOT {known}")
    if later := {cell.n for cell in cells if cell.n > whole}:
        sizes = f"a size above {MAX_SMALL_SIZE}" if has_small_sizes else "a size"
        yield (
            f"{scan.view} has {sizes} only if it occurs on at most {whole} vertices."
            + _how_to_get_every_size(later)
        )


def _of_scan(connection: Connection, sql: str, scan: Scan) -> Iterator[str]:
    view = scan.view
    if view in _ENUMERATED:
        if cells := _cells(connection, scan.condition):
            yield from _of_enumeration(connection, view, cells)
    elif _COVERS[view] == Covers.FORMULAS and not connection.sql(f"FROM {view} LIMIT 1").fetchall():
        yield f"{view} is empty in this catalog. Any run of `mec extend` fills it."
    elif _COVERS[view] == Covers.KNOWN_SIZES:
        yield from _of_known_sizes(connection, scan)
    elif DEFINITIONS[view].sizes:
        yield from _of_cut_view(connection, scan)
    elif DEFINITIONS[view].levels and (cells := _cells(connection, scan.condition)):
        yield from _of_other_sources(connection, sql, scan, cells)


def _of_attached(view: str, options: Options, cells: list[Cell]) -> Iterator[str]:
    """Notes for the folder of a `mec scan`: on other levels, other edge counts and its filter."""
    n, wanted = options.n, {cell.n for cell in cells}
    if wanted - {n} and (n not in wanted or max(wanted) < _FAR):
        yield f"{view} is a scan of n = {n}, and has no other level."
    edges = {cell.edges for cell in cells if cell.n == n}
    if options.edges:
        low, high = options.edges
        lacking = {*range(low), *range(high + 1, n * (n - 1) // 2 + 1)}
        if lacking & edges or (lacking and None in edges):
            span = low if low == high else f"{low} to {high}"
            yield f"{view} is a slice of n = {n}: it has only the skeletons with {span} edges."
    if options.where and edges:
        yield f"{view} is a filtered scan of n = {n}: it has only the rows where {options.where}."


def _levels_of_graphs(
    connection: Connection, found: list[Scan], attached: Mapping[str, Options]
) -> set[int] | None:
    """The levels from which a query takes graphs, or None if it may take others too."""
    if not {scan.view for scan in found} <= {*_ENUMERATED, *attached, LOOKUP}:
        return None
    stored, taken = levels(connection).keys(), set()
    for scan in found:
        if scan.view != LOOKUP and any("graph6" in column for column in scan.columns):
            held = {attached[scan.view].n} if scan.view in attached else stored
            taken |= held & {cell.n for cell in _cells(connection, scan.condition)}
    return taken


def _of_graphs(
    connection: Connection, sql: str, found: list[Scan], attached: Mapping[str, Options]
) -> Iterator[str]:
    read = {scan.view for scan in found}
    # A scan's own notes tell of its level, which the catalog need not have.
    in_catalog = LOOKUP in read or (bool(read & _ENUMERATED) and read.isdisjoint(attached))
    if LOOKUP in read or (in_catalog and "canonical_code" in words(sql)):
        conditions = (scan.condition for scan in found if scan.view in _ENUMERATED)
        names_its_levels = LOOKUP not in read and all(
            cell.n < _FAR for condition in conditions for cell in _cells(connection, condition)
        )
        sources = _levels_of_graphs(connection, found, attached)
        yield from lookup_notices(connection, sql, sources, names_its_levels)
    if (in_catalog or read & attached.keys()) and "graph6" in words(sql):
        yield from labelling_notices(connection, sql, in_catalog)


def _of_query(connection: Connection, sql: str) -> Iterator[str]:
    attached, found = attached_scans(connection), scans(connection, sql)
    covered = [scan for scan in found if _COVERS.get(scan.view) not in (None, Covers.NO_LEVELS)]
    if (covered or attached) and not plans_are_understood():
        yield (
            "This version of DuckDB does not say which levels a query reads, so the result may "
            "lack some that you asked for. `mec status` shows what the catalog has."
        )
    for scan in found:
        if scan.view in attached:
            cells = _cells(connection, scan.condition)
            yield from _of_attached(scan.view, attached[scan.view], cells)
        elif scan in covered:
            yield from _of_scan(connection, sql, scan)
    yield from _of_graphs(connection, sql, found, attached)
    yield from float_notices(connection, sql)


def notices(connection: Connection, sql: str) -> list[str]:
    """The notes to show with the result of one checked query.

    They run queries of their own, so ask before its rows are fetched or after the last.
    """
    try:
        return list(dict.fromkeys(_of_query(connection, sql)))
    except (duckdb.CatalogException, duckdb.BinderException):
        return ["A view was changed, so what this catalog lacks is not known. See `mec verify`."]
