"""The terms of an OEIS b-file, each at its right index. Doubtful rows get a warning."""

import re
from collections.abc import Callable
from contextlib import suppress
from itertools import chain, pairwise
from pathlib import Path

import duckdb

from mec.catalog.errors import InputError
from mec.catalog.output.sequences import (
    SEQUENCES,
    Sequence,
    is_sequence,
    place_in_triangle,
    sequence_named,
)
from mec.catalog.querying.result import Result
from mec.catalog.querying.value_text import own_text
from mec.catalog.store.coverage import levels
from mec.catalog.store.quoting import identifier

_MAX_TERMS = 1_000_000
_KEYS = ("n", "edges", "class_size")
_RENUMBERED = (
    "These rows skip some, start part-way, are out of order or come from a level that is not "
    "whole. They are numbered from 1 as they come, so an index is not a place in the whole table."
)
_HAS_GAPS = (
    "A b-file has no gaps or repeats, and these rows skip some, repeat some, are out of order or "
    "come from a level that is not whole. Choose a run of rows, or complete the level."
)
_ORDERS_OF_RECORDS = (("n", "code", "class_size"), ("n", "edges", "code", "class_size"))

Key = tuple[int, ...]
Warn = Callable[[str], object]


class _GapError(InputError):
    def __init__(self, message: str = _HAS_GAPS) -> None:  # Unpickling passes the message.
        super().__init__(message)


def _chosen_column(result: Result, known: Sequence | None, column: str | None) -> str:
    others = [other for other in result.names if other not in _KEYS]
    defaults = others if len(others) == 1 else [known.column if known else "classes", "classes"]
    wanted = [column] if column else defaults
    for name in wanted:
        for candidate in (f"{name}_digits", name):  # The digits go on where a number is too long.
            if candidate in result.names:
                return candidate
    raise InputError(
        f"These rows have no column {wanted[0]}. "
        f"Choose the b-file's terms with --column: {', '.join(result.names)}."
    )


def _keyed_terms(result: Result, keys: list[str], column: str) -> tuple[list[Key], list[str]]:
    sql = {each.name: each.sql for each in result.columns}
    wanted = [own_text(sql[name]) for name in (*keys, column)]
    places: list[Key] = []
    texts: list[str] = []
    for row in chain.from_iterable(result.batches(wanted)):
        for name, text in zip((*keys, column), row, strict=True):
            if not re.fullmatch(r"-?[0-9]+", text or ""):
                raise InputError(
                    f"Row {len(texts) + 1} of {name} is {text!r}, and a b-file holds integers. "
                    "Choose another --column, or narrow the rows with --where."
                )
        if len(texts) == _MAX_TERMS:
            raise InputError(f"A b-file has at most {_MAX_TERMS:,} terms here. Use --limit.")
        places.append(tuple(map(int, row[:-1])))
        texts.append(row[-1])
    return places, texts


def _check_whole_counts(result: Result, last_level: int) -> None:
    """Refuse the counts of a partial level, and a table of sizes that is cut before its end."""
    lacking = {"share": "share IS NULL", "cut_at_size": f"cut_at_size AND n < {last_level}"}
    for column, condition in lacking.items():
        if column in result.names and result.rows.filter(condition).limit(1).fetchall():
            raise _GapError


def _check_all_records_kept(result: Result, places: list[Key]) -> None:
    """Records that a level lacks are gaps too, though no filter left them out."""
    listed = {place[0] for place in places}
    with suppress(duckdb.CatalogException):  # Attached files can be read without a catalog.
        stored = levels(result.connection)
        if any(n in listed and each.records == "some" for n, each in stored.items()):
            raise _GapError


def _check_run_of_view(result: Result, view: str, keys: list[str], places: list[Key]) -> None:
    """Check that the rows are a run of the view's rows, from the top of the view or of one part."""
    key = f"[{', '.join(keys)}]"
    first, last = list(places[0]), list(places[-1])
    between = (
        f"SELECT count(*) FROM {identifier(view)} WHERE {keys[0]} BETWEEN {first[0]} AND {last[0]} "
        f"AND {key} BETWEEN {first} AND {last}"
    )
    before = f"SELECT count(*) FROM {identifier(view)} WHERE {key} < {first}"
    for name, low, high in zip(keys[: max(1, len(keys) - 1)], first, last, strict=False):
        if low != high:
            break
        before += f" AND {name} = {low}"  # One level can stand alone, as can one of its parts.
    counts = result.connection.execute(f"SELECT ({between}), ({before})").fetchall()
    if counts != [(len(places), 0)]:
        raise _GapError


def _indexes(
    result: Result, view: str | None, keys: list[str], places: list[Key], known: Sequence | None
) -> list[int]:
    if keys[:1] == ["n"] and min(places)[0] < 0:
        raise _GapError
    if known and known.is_by_edges and keys == ["n", "edges"]:
        return [place_in_triangle(*place) for place in places]
    is_one_column = len(places) > 1 and len({place[1:] for place in places}) == 1
    if keys == ["n"] or (keys[:1] == ["n"] and is_one_column and "code" not in keys):
        return [place[0] for place in places]
    if keys == ["edges"]:
        _check_consecutive([edges for (edges,) in places])
    if keys and (view or len(keys) > 1):
        steps = list(pairwise(places))
        if any(a >= b or (keys[0] == "n" and b[0] > a[0] + 1) for a, b in steps):
            raise _GapError
        if keys[0] == "n":
            _check_whole_counts(result, places[-1][0])
        if keys[0] == "n" and "code" in keys:
            _check_all_records_kept(result, places)
        if view:
            _check_run_of_view(result, view, keys, places)
        elif keys == ["n", "edges"]:
            _check_consecutive([place_in_triangle(*place) for place in places])
    return list(range(1, len(places) + 1))


def _check_consecutive(indexes: list[int]) -> None:
    if any(second != first + 1 for first, second in pairwise(indexes)):
        raise _GapError


def _indexed(
    result: Result, view: str | None, order: tuple[str, ...], column: str, known: Sequence | None
) -> list[tuple[int, str]]:
    keys = [key for key in order if key in result.names]
    places, texts = _keyed_terms(result, keys, column)
    indexes = _indexes(result, view, keys, places, known) if texts else []
    _check_consecutive(indexes)
    return list(zip(indexes, texts, strict=True))


def _numbered_from_one(result: Result, column: str) -> list[tuple[int, str]]:
    """Number rows that have no right indexes. One term for each n is never renumbered."""
    keys = [key for key in (*_KEYS, "code") if key in result.names]
    if keys == ["n"]:
        raise _GapError
    places, texts = _keyed_terms(result, keys, column)
    if "n" in keys:
        _check_whole_counts(result, places[-1][0])
    return list(enumerate(texts, 1))


def terms(
    result: Result, file: Path, column: str | None, view: str | None, warn: Warn
) -> list[tuple[int, str]]:
    """Give the lines of a b-file: each index with its term.

    `view` is where the rows were selected from, if that is known. `warn` is told if the terms may
    not be what the file's name or indexes suggest.
    """
    name = sequence_named(file)
    known = SEQUENCES.get(name or "")
    chosen = _chosen_column(result, known, column)
    if name and not known and not column:
        warn(
            f"The terms of {name} are not known here, so the column {chosen} was written "
            "unchecked. Choose the terms with --column."
        )
    for order in _ORDERS_OF_RECORDS if "code" in result.names else [_KEYS]:
        with suppress(_GapError):
            found = _indexed(result, view, order, chosen, known)
            break
    else:
        found = _numbered_from_one(result, chosen)
        warn(_RENUMBERED)
    if found and known and not is_sequence(known, dict(found)):
        warn(
            f"These are not the terms of {name}, which is the column {known.column} of "
            f"{known.view}. Export that, or give the b-file another name."
        )
    elif found and known and known.starts_at_zero and found[0][0] == 1:
        found.insert(0, (0, "1"))
    return found
