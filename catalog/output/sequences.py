"""The OEIS sequences whose terms a catalog has, and the b-file names that stand for them."""

import re
from math import comb
from pathlib import Path
from typing import NamedTuple

from mec.sql import DEFINITIONS

_LEVELS = DEFINITIONS["known_totals"].levels[-1]
_LEVELS_BY_EDGES = DEFINITIONS["known_by_edges"].levels[-1]
_UNLABELLED_LEVELS = DEFINITIONS["unlabelled_totals"].levels[-1]


class Sequence(NamedTuple):
    column: str
    view: str
    starts_at_zero: bool  # With the one graph on no vertices, which no view has.

    @property
    def is_by_edges(self) -> bool:
        return self.view == "by_edges"


# The first indexes are the offsets of the OEIS entries.
SEQUENCES = {
    "A000088": Sequence("skeletons", "totals", True),
    "A003087": Sequence("dags", "unlabelled_totals", True),
    "A003024": Sequence("dags", "totals", True),
    "A007984": Sequence("classes", "totals", False),
    "A026586": Sequence("singleton_classes", "totals", True),
    "A081064": Sequence("dags", "by_edges", True),
    "A368569": Sequence("classes", "by_edges", False),
}


def sequence_named(file: Path) -> str | None:
    match = re.fullmatch(r"b(\d+)\.txt", file.name, re.IGNORECASE)
    return match and f"A{match[1]:0>6}"


def place_in_triangle(n: int, edges: int) -> int:
    """The index of (n, edges) in a table that is read row by row, with n = 1 at index 1."""
    return comb(n, 3) + n + edges


def _terms_by_formula(known: Sequence, count: int) -> list[int]:
    """Compute at least `count` terms from index 1, or as many as a catalog can have."""
    from mec.catalog.formula_api import formula, formula_unlabelled
    from mec.enumerator.totals import formulas

    if known.is_by_edges:
        top = next(
            (n for n in range(1, _LEVELS_BY_EDGES) if place_in_triangle(n + 1, 0) > count),
            _LEVELS_BY_EDGES,
        )
        up_to = (
            formulas.dags_by_edges_up_to
            if known.column == "dags"
            else formulas.classes_by_edges_up_to
        )
        return [term for row in up_to(top)[1:] for term in row]
    is_unlabelled = known.view == "unlabelled_totals" or known.column == "skeletons"
    compute, top = (formula_unlabelled, _UNLABELLED_LEVELS) if is_unlabelled else (formula, _LEVELS)
    return [getattr(row, known.column) for row in compute(max(1, min(count, top)))]


def is_sequence(known: Sequence, found: dict[int, str]) -> bool:
    """Whether the terms found, by their indexes, agree with the sequence's formula."""
    exact = _terms_by_formula(known, max(found))
    places = enumerate([1, *exact]) if known.starts_at_zero else enumerate(exact, 1)
    agree = [found[index] == str(term) for index, term in places if index in found]
    return bool(agree) and all(agree)
