"""From the entries of a matrix to edges and their marks, by each program's convention."""

from decimal import Decimal
from typing import Any, NamedTuple

from mec.catalog.graph_tools.readers.builder import (
    MAX_EDGES,
    MAX_VERTICES,
    GraphBuilder,
    check_edge_count,
)
from mec.catalog.graph_tools.readers.graph import flag, listed, quoted, refusal
from mec.catalog.graph_tools.readers.marks import BACKWARDS, DIRECTED, UNDIRECTED, Mark, Marks
from mec.enumerator.graphs.plain import Pair

Value = Decimal | float


class Entry(NamedTuple):
    value: Value
    line: int | None = None


_CAUSAL_LEARN: dict[Value, Mark] = {-1: "tail", 1: "arrow", 2: "circle"}  # [a, b] is the mark at a.
_PCALG_PAG: dict[Value, Mark] = {1: "circle", 2: "arrow", 3: "tail"}  # [a, b] is the mark at b.
# The marks at a and b, from the entries [a, b] and [b, a].
_CODES: dict[str, dict[tuple[Value, Value], Marks]] = {
    "causal-learn": {
        (x, y): (_CAUSAL_LEARN[x], _CAUSAL_LEARN[y]) for x in _CAUSAL_LEARN for y in _CAUSAL_LEARN
    },
    "pcalg-pag": {(x, y): (_PCALG_PAG[y], _PCALG_PAG[x]) for x in _PCALG_PAG for y in _PCALG_PAG},
    "pcalg": {(1, 0): BACKWARDS, (1, 1): UNDIRECTED, (2, 2): ("arrow", "arrow")},
}


def _convention_of(pairs: set[tuple[Value, Value]], stated: str) -> str:
    """The convention that the entries follow, given each pair ([a, b], [b, a]) that occurs.

    Only a matrix of marks has codes on both sides of every edge, and some that differ.
    """
    candidates = {"auto": ("pcalg-pag", "causal-learn"), "pcalg": ("pcalg-pag",)}.get(stated, ())
    for name in candidates:
        if pairs <= _CODES[name].keys() and any(x != y for x, y in pairs):
            return name
    return "matrix" if stated == "auto" else stated


def check_entry_count(rows: Any, columns: Any) -> None:
    """Refuse a matrix with too many edges, from the places of its entries that are not 0."""
    if len(rows) > MAX_EDGES:
        import numpy as np

        check_edge_count(len(rows) // 2)
        low, high = np.minimum(rows, columns).astype(np.int64), np.maximum(rows, columns)
        pairs = np.sort(low * MAX_VERTICES + high)
        check_edge_count(1 + int(np.count_nonzero(np.diff(pairs))))


def _warn_of_values(values: set[Value], stated: str, builder: GraphBuilder) -> None:
    """Naming the convention says that weights are meant, but small codes may still be marks."""
    if values - {1} and (stated == "auto" or values <= {-1, 1, 2, 3, 4}):
        odd = listed(f"{float(value):g}" for value in sorted(values - {1})).replace("'", "")
        builder.warn(
            f"The entries {odd} were read like 1: as arrows, or as an undirected edge where both "
            "directions have one. If they are codes for kinds of edge, write the matrix in 0 and 1."
        )


def add_entries(entries: dict[Pair, Entry], stated: str, builder: GraphBuilder) -> None:
    """Join the builder's vertices by a matrix's entries that are not 0, by a convention."""
    names, absent = builder.names, Entry(0)
    pairs = {(a, b): (e.value, entries.get((b, a), absent).value) for (a, b), e in entries.items()}
    convention = _convention_of(set(pairs.values()), stated)
    if builder.format == "matrix":
        builder.format = convention
    if stated == "auto" and convention == "matrix":
        others = " and ".join(map(flag, ("transposed", "pcalg")))
        builder.assume(f"An entry was read as row -> column. {others} read column -> row.")
    elif stated == "auto":
        builder.assume(
            f"The entries were read as the marks of {convention}. {flag('matrix')} reads weights."
        )
    if convention not in _CODES:
        _warn_of_values({entry.value for entry in entries.values()}, stated, builder)
    arrow = DIRECTED if convention == "matrix" else BACKWARDS
    for (a, b), (there, back) in pairs.items():
        line = entries[a, b].line
        if a == b or convention not in _CODES:
            marks = UNDIRECTED if there == back else arrow
        elif (there, back) in _CODES[convention]:
            marks = _CODES[convention][there, back]
        else:
            raise refusal(
                line,
                f"The entries {there:g} and {back:g} between {quoted(names[a])} and "
                f"{quoted(names[b])} are no edge in {convention}. "
                f"Give them one plain edge, or use {flag('matrix')} for a matrix of weights.",
            )
        builder.add_edge(names[a], names[b], line, marks)
