"""The outcome of one comparison."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from mec.catalog.output.text_tables import readable


class Check(NamedTuple):
    n: int | None
    check: str
    expected: str
    found: str
    result: Literal["ok", "FAILED", "erratum"]


def _shown(value: Any) -> str:
    text = "nothing" if value is None else readable(value)
    return text if len(text) <= 60 else text[:57] + "..."


def compare(name: str, n: int | None, expected: Any, found: Any) -> Check:
    return Check(n, name, _shown(expected), _shown(found), "ok" if expected == found else "FAILED")


def compare_rows(
    name: str, n: int | None, expected: Mapping[Any, Any], found: Mapping[Any, Any]
) -> Check | None:
    """Compares every row, and shows the first that differs. No rows make no check."""
    if not expected and not found:
        return None
    for key in [*expected, *found]:
        if expected.get(key) != found.get(key):
            wanted, seen = (f"at {key}: {_shown(rows.get(key))}" for rows in (expected, found))
            return Check(n, name, wanted, seen, "FAILED")
    rows = f"{len(expected)} row" + "s" * (len(expected) != 1)
    return Check(n, name, rows, f"the same {rows}", "ok")
