"""The title of a page, and the headings and folds within it."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mec.app.display.text import plain


def title(text: str, explanation: str | None = None) -> None:
    """Name the page, at its top and in the browser's tab."""
    st.set_page_config(f"{text} · mec-catalog")
    st.title(plain(text), anchor=False, help=explanation)


def menu_line(caption: str = "") -> DeltaGenerator:
    """Start a line of words, and return it. A menu that is added to it stands at its end."""
    line = st.container(horizontal=True, vertical_alignment="center", wrap=False)
    if caption:
        line.caption(caption)
    return line


def heading(text: str, explanation: str = "", anchor: str = "") -> DeltaGenerator:
    """Show a heading with an explanation on demand. Returns its line, for the result's menu."""
    line = menu_line()
    line.subheader(text, anchor or False, help=explanation or None)
    return line


def fold(text: str, is_open: bool = False, key: str | None = None) -> DeltaGenerator:
    """Return a place for what is shown only after a click."""
    return st.expander(text, is_open, key=key, type="compact")
