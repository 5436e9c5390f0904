"""The OEIS sequences whose terms a catalog has, and the b-file names that stand for them."""

import re
from pathlib import Path
from typing import NamedTuple

from mec.catalog.errors import InputError

_LEVELS_TO_COMPARE = 11


class Sequence(NamedTuple):
    column: str
    is_by_edges: bool
    starts_at_zero: bool  # With the one graph on no vertices, which no view has.


SEQUENCES = {
    "A000088": Sequence("skeletons", False, True),
    "A003024": Sequence("dags", False, True),
    "A007984": Sequence("classes", False, False),
    "A026586": Sequence("singleton_classes", False, True),
    "A081064": Sequence("dags", True, True),
    "A368569": Sequence("classes", True, False),
}


def sequence_named(file: Path) -> str | None:
    match = re.fullmatch(r"b(\d+)\.txt", file.name, re.IGNORECASE)
    return match and f"A{match[1]:0>6}"


def _first_terms(known: Sequence) -> list[int]:
    """From index 1, by formula."""
    from mec.catalog.formula_api import formula, formula_by_edges
    from mec.enumerator.totals.polya import graphs_by_edges

    first_levels = range(1, _LEVELS_TO_COMPARE + 1)
    if known.is_by_edges:
        return [getattr(row, known.column) for n in first_levels for row in formula_by_edges(n)]
    if known.column == "skeletons":
        return [sum(graphs_by_edges(n)) for n in first_levels]
    return [getattr(row, known.column) for row in formula(_LEVELS_TO_COMPARE)]


def check_is_sequence(name: str, column: str, found: dict[int, str]) -> None:
    known = SEQUENCES[name]
    agree = [found[i] == str(term) for i, term in enumerate(_first_terms(known), 1) if i in found]
    if not (all(agree) if agree else column.removesuffix("_digits") == known.column):
        view = "by_edges" if known.is_by_edges else "totals"
        raise InputError(
            f"These are not the terms of {name}, which is the column {known.column} of {view}. "
            "Export that, or give the b-file another name."
        )
