"""Choices that are kept in the URL, and the notes that go with a choice of level."""

import re
from collections.abc import Iterable, Sequence

import streamlit as st

from mec.app.text import plain
from mec.catalog.errors import InputError
from mec.catalog.readers.graph import quoted
from mec.catalog.store.coverage import Level


def whole_number(name: str) -> int | None:
    text = st.query_params.get(name)
    if text is not None and not re.fullmatch("[0-9]{1,18}", text):
        raise InputError(f"In the URL, {name} must be a whole number, and it is {quoted(text)}.")
    return None if text is None else int(text)


def _wanted(name: str, options: Sequence[int | None]) -> int | None:
    wanted = whole_number(name)
    if wanted is not None and wanted not in options:
        raise InputError(
            f"The URL asks for {name} = {wanted}, which this catalog cannot show here."
        )
    return wanted


def pick(title: str, name: str, options: Sequence[int | None], default: int | None) -> int | None:
    """A select box that follows the URL parameter `name`, and sets it."""
    try:
        wanted = _wanted(name, options)
    except InputError as error:
        st.warning(plain(f"{error} It was ignored."))
        wanted = None

    def remember() -> None:
        chosen = st.session_state[name]
        if name == "n":
            st.query_params.clear()  # The other choices belong to a level.
        st.query_params.pop(name, None)
        if chosen != "any":
            st.query_params[name] = str(chosen)

    chosen = default if wanted is None else wanted
    st.session_state[name] = "any" if chosen is None else chosen
    choices = ["any" if option is None else option for option in options]
    st.selectbox(title, choices, key=name, on_change=remember)
    return chosen


def pick_level(options: Sequence[int], default: int | None = None) -> int:
    if not options:
        raise InputError("This catalog has no level to show here yet. Run `mec populate 8`.")
    return pick("Vertices", "n", options, default or max(options)) or 0


def mark_partial(levels: Iterable[Level]) -> None:
    for level in levels:
        if level.missing_counts:
            st.warning(level.missing_counts)
