"""The cells of a result: numbers in full, and graph6 values as links to their graphs."""

import re
from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from mec.app.display import markup
from mec.app.display.skeleton_lists import graph6_link
from mec.app.display.text import formatted

Rows = Sequence[Sequence[Any]]

_MOST_GRAPHS_DRAWN = 24
_MOST_GRAPHS_IN_A_CELL = 50
_ROWS_THAT_DECIDE = 20
_GRAPH6 = re.compile("[?-~]+")


def exactly(value: object) -> str:
    return repr(value) if isinstance(value, float) else formatted(value)


def _items(value: object) -> list[str]:
    """The one text in a cell, or the texts of a list, which a cell has with commas between them."""
    return value.split(", ") if value and isinstance(value, str) else []


def is_graph6(value: object) -> bool:
    if not (isinstance(value, str) and _GRAPH6.fullmatch(value)):
        return False
    return isinstance(graph6_link(value), Markup)


def graph_columns(names: Sequence[str], rows: Rows) -> list[int]:
    """The places of the columns that hold graphs.

    A short word can be valid graph6 by chance. So either the name must say graph6, or all of the
    first values must be graphs.
    """
    places = []
    for place, name in enumerate(names):
        texts = [items[0] for row in rows if (items := _items(row[place]))][:_ROWS_THAT_DECIDE]
        if texts and ("graph6" in name.lower() or all(map(is_graph6, texts))):
            places.append(place)
    return places


def _linked(value: object, drawn: bool) -> object:
    items = _items(value)
    if not 0 < len(items) <= _MOST_GRAPHS_IN_A_CELL or not all(map(is_graph6, items)):
        return value
    return markup.tag("div", *(graph6_link(item, drawn) for item in items), class_="graphs")


def with_links(page: Rows, whole: Rows, places: Sequence[int]) -> list[list[object]]:
    """A page of rows with its graphs as links, which are drawn if the whole result has few."""
    drawn = sum(len(_items(row[place])) for row in whole for place in places) <= _MOST_GRAPHS_DRAWN
    return [
        [_linked(value, drawn) if place in places else value for place, value in enumerate(row)]
        for row in page
    ]
