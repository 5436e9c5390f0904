"""Telling the header of an edge list from its first edge."""

import re
from typing import NamedTuple

from mec.catalog.readers.cells import Row, number_in

_DIRECTED_ENDS = [
    ("from", "to"),
    ("source", "target"),
    ("source", "destination"),
    ("src", "dst"),
    ("src", "dest"),
    ("parent", "child"),
    ("cause", "effect"),
    ("tail", "head"),
    ("start", "end"),
]
_NOUN = "node|vertex|variable|var|name|id|gene|column|col|endpoint"
_SUFFIX_PAIRS = [("1", "2"), ("a", "b"), ("0", "1"), ("x", "y"), ("i", "j"), ("u", "v")]


class Header(NamedTuple):
    ends: tuple[int, int]  # The columns of the two vertices.
    is_directed: bool


def _places(words: list[str], pair: tuple[str, str]) -> tuple[int, int] | None:
    return (words.index(pair[0]), words.index(pair[1])) if set(pair) <= set(words) else None


def header_in(first: Row, rest: list[Row]) -> Header | None:
    """Words that recur as vertices, or are spelled like the other vertices, are no header."""
    names = {cell for row in rest for cell in row.cells}
    if names & set(first.cells) - {""}:
        return None
    words = [re.sub(r"[\W_]+", "", cell.lower()) for cell in first.cells]
    for pair in _DIRECTED_ENDS:
        if ends := _places([re.sub(f"^({_NOUN})|({_NOUN})$", "", word) for word in words], pair):
            return Header(ends, is_directed=True)
    if not rest:
        return None
    stems = {re.sub(r"[\W_]+", "", name.lower()).rstrip("0123456789") for name in names}
    for stem in {*_NOUN.split("|"), "v"} - stems:
        for one, other in _SUFFIX_PAIRS:
            if ends := _places(words, (stem + one, stem + other)):
                return Header(ends, is_directed=False)
    named = [place for place, cell in enumerate(first.cells) if cell and number_in(cell) is None]
    if len(named) >= 2 and all(number_in(name) is not None for name in names - {""}):
        return Header((named[0], named[1]), is_directed=False)
    if len(named) == len(first.cells) == 3 and all(
        len(row.cells) == 3 and number_in(row.cells[2]) is not None for row in rest
    ):
        return Header((0, 1), is_directed=False)
    return None
