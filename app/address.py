"""The URL, which holds all the state of a page."""

from collections.abc import Mapping
from difflib import get_close_matches
from urllib.parse import urlencode

import streamlit as st

from mec.app.display.text import plain
from mec.catalog.browsing.search import number_in
from mec.catalog.errors import InputError

Parameters = Mapping[str, object]  # One that is None or empty is left out.
LONGEST_IN_URL = 30_000  # Characters of one value. A server may refuse a URL that is far longer.
LONGEST_ECHO = 40  # Characters of the URL that a message repeats.
_MOST_WARNINGS = 5


def _written(parameters: Parameters) -> dict[str, str]:
    return {name: str(value) for name, value in parameters.items() if value not in (None, "")}


def url(page: str, parameters: Parameters) -> str:
    """Return the link to a page with these parameters. The page "" is the present one."""
    return f"{page}?{urlencode(_written(parameters), safe=',')}".removesuffix("?")


def console_url(sql: str) -> str:
    """A link that runs this query on the SQL page."""
    return url("sql", {"sql": sql})


def expect(*names: str) -> None:
    """Warn of each parameter in the URL that the page does not read, or that is given twice.

    Otherwise a search with a mistyped filter would pass for a filtered one.
    """
    warnings = []
    for name in st.query_params:
        if name not in names:
            near = get_close_matches(name[:LONGEST_ECHO].lower(), names, 1)
            known = f"It takes {', '.join(names)}." if names else "It takes none."
            hint = f'Did you mean "{near[0]}"?' if near else known
            warnings.append(
                f'This page has no parameter "{name[:LONGEST_ECHO]}", so it is ignored. {hint}'
            )
        elif len(set(st.query_params.get_all(name))) > 1:
            warnings.append(f'The URL gives "{name}" more than once. Only the last is used.')
    for warning in warnings[:_MOST_WARNINGS]:
        st.warning(plain(warning))


def with_changes(**changes: object) -> Parameters:
    """The parameters of the present URL, with some changed."""
    return st.query_params.to_dict() | changes


def here(**changes: object) -> str:
    """A link to this page with some parameters changed."""
    return url("", with_changes(**changes)) or "?"


def go(parameters: Parameters) -> None:
    """Replace all the URL's parameters at once, so that the browser's history gets one entry."""
    st.query_params.from_dict(_written(parameters))
    st.session_state["written"] = st.query_params.to_dict()


def restate() -> None:
    """Send the browser this run's URL, if the last one that `go` sent it was another.

    A click on a link also commits the field that it leaves. The URL that the field asks for can
    then reach the browser after the link's, and would stand above the link's page.
    """
    asked = st.query_params
    if st.session_state.get("written") not in (None, asked.to_dict()):
        asked.from_dict({name: asked.get_all(name) for name in asked})
        del st.session_state["written"]


def key(name: str) -> str:
    """A key for a widget that starts afresh whenever the URL changes."""
    return f"{name}{hash(frozenset(st.query_params.to_dict().items()))}"


def whole_number(name: str) -> int | None:
    """Return the URL's parameter with this name as a number, or None if it is absent."""
    try:
        return number_in(st.query_params[name]) if name in st.query_params else None
    except InputError as error:
        raise InputError(f"In the URL, {name} must be a whole number. {error}") from None
