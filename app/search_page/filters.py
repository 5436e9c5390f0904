"""The form of a search, and the names that its filters have in the URL."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mec.app import controls
from mec.app.display.headings import fold
from mec.app.display.text import MEANINGS, label
from mec.catalog.browsing.reader import Level
from mec.catalog.browsing.search import Search, number_in, range_in

ALL_LEVELS = "all"
_PROPERTIES = ("connected", "chordal", "tree", "regular", "bipartite")
_COMMON = ("edges", "size", "connected", "chordal", "tree")
_RARER = (
    *("regular", "bipartite", "max_degree", "classes", "dags"),
    *("automorphisms", "v_configurations", "triangles"),
)
PARAMETERS = ("n", *_COMMON, *_RARER)
_ANSWERS = ("any", "yes", "no")
_HOW_TO_WRITE_A_RANGE = "A range is 8-12, or 8- for at least 8, or -12 for at most 12."
_WIDTH = 128


def parameter_of(filter_name: str) -> str:
    """The name in the URL of one of `Search.filters`."""
    return "size" if filter_name == "class_size" else filter_name.removeprefix("is_")


def _search(n: int | None, texts: dict[str, str]) -> Search:
    """Read what was typed. A faulty filter stops the search, which would pass for filtered."""
    answers = {name: texts.pop(name) for name in _PROPERTIES}
    flags = {f"is_{name}": answer == "yes" for name, answer in answers.items() if answer != "any"}
    texts = {name: text for name, text in texts.items() if text != "any"}
    size = texts.pop("size", "")
    class_size = controls.parsed(label("class_size"), size, number_in) if size else None
    bounds = {name: controls.parsed(label(name), text, range_in) for name, text in texts.items()}
    return Search(n, bounds, flags, class_size)


def _ask(name: str) -> str:
    """Show the field of one filter, and return what the URL says for it."""
    if name in _PROPERTIES:
        meaning = MEANINGS.get(f"is_{name}")
        return controls.choice(label(name), name, _ANSWERS, "any", width=_WIDTH, meaning=meaning)
    if name == "size":
        return controls.typed("Has a class of size", name, "any", _WIDTH)
    meaning = f"{MEANINGS.get(name, '')} {_HOW_TO_WRITE_A_RANGE}"
    return controls.typed(label(name), name, "any", _WIDTH, meaning=meaning)


def ask_for_level(levels: dict[int, Level], line: DeltaGenerator) -> int | None:
    """Offer a choice of n in `line`. None stands for all levels."""
    controls.need_levels(list(levels))
    default = max((n for n, level in levels.items() if level.stored_skeletons), default=max(levels))
    options: list[int | str] = [ALL_LEVELS, *levels]
    with line:
        n = controls.choice("Vertices", "n", options, default, width=_WIDTH)
    return n if isinstance(n, int) else None


def ask_for_search(n: int | None, line: DeltaGenerator) -> Search:
    """Show the common filters in `line` and fold the rest. Returns the search that the URL has."""
    with line:
        texts = {name: _ask(name) for name in _COMMON}
    is_used = any(name in st.query_params for name in _RARER)
    with fold("More filters", is_used), st.container(horizontal=True):
        texts |= {name: _ask(name) for name in _RARER}
    return _search(n, texts)
