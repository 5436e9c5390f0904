"""Rows with named columns, as queries give them and as the writers take them."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple


class Table(NamedTuple):
    columns: Sequence[str]
    rows: Iterable[Sequence[Any]]
