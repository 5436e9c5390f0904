"""The URL, which holds all the state of a page."""

from collections.abc import Mapping
from urllib.parse import urlencode

import streamlit as st

from mec.catalog.browsing.search import number_in
from mec.catalog.errors import InputError

Parameters = Mapping[str, object]  # One that is None or empty is left out.


def _written(parameters: Parameters) -> dict[str, str]:
    return {name: str(value) for name, value in parameters.items() if value not in (None, "")}


def url(page: str, parameters: Parameters) -> str:
    return f"{page}?{urlencode(_written(parameters), safe=',')}".removesuffix("?")


def with_changes(**changes: object) -> Parameters:
    return st.query_params.to_dict() | changes


def here(**changes: object) -> str:
    """A link to this page with some parameters changed."""
    return url("", with_changes(**changes)) or "?"


def go(parameters: Parameters) -> None:
    """In one step, since each change of the URL is an entry in the browser's history."""
    st.query_params.from_dict(_written(parameters))


def whole_number(name: str) -> int | None:
    try:
        return number_in(st.query_params[name]) if name in st.query_params else None
    except InputError as error:
        raise InputError(f"In the URL, {name} must be a whole number. {error}") from None
