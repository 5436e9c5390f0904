"""HTML in which text is escaped unless it is marked as HTML already."""

import streamlit as st
from markupsafe import Markup


def joined(*parts: str) -> Markup:
    """Join pieces of HTML and of text, escaping the text."""
    return Markup().join(parts)


def _opening(name: str, attributes: dict[str, object]) -> Markup:
    written = (
        Markup(' {}="{}"').format(key.rstrip("_").replace("_", "-"), value)
        for key, value in attributes.items()
        if value is not None
    )
    return Markup("<{}{}>").format(name, joined(*written))


def tag(name: str, /, *content: str, **attributes: object) -> Markup:
    """An HTML element. The attribute `class_` is written class, and `data_label` data-label."""
    return joined(_opening(name, attributes), *content, Markup(f"</{name}>"))


def image(**attributes: object) -> Markup:
    return _opening("img", attributes)


def link(url: str, *content: str, keeps_scroll: bool = False, **attributes: object) -> Markup:
    """A link to a view of this app, which behaviour.js follows without loading the app again."""
    scroll = "keep" if keeps_scroll else "top"
    return tag("a", *content, href=url, data_scroll=scroll, **attributes)


def outside_link(url: str, *content: str) -> Markup:
    """A link to another site, which opens in a new tab."""
    return tag("a", *content, href=url, target="_blank", rel="noopener noreferrer")


def show(*parts: str) -> None:
    """Put these pieces on the page, where style.css applies to them."""
    # Streamlit takes indentation away, line by line.
    st.html(str(tag("div", *parts, class_="mec")).replace("\n", "&#10;"))
