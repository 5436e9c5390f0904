"""Widgets that show a parameter of the URL, and change it.

The URL decides: each returns what the URL says, never what the widget holds. Streamlit's own
`bind` would replace the history's last entry, write labels for values, and drop a bad value
in silence.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

import streamlit as st

from mec.app import address, data
from mec.app.display.text import plain
from mec.catalog.errors import InputError

Value = TypeVar("Value")


def begin(page: str) -> None:
    """Start a run. If this is another page, forget the last one's widgets.

    Those of the same page are kept, since a run that is cut short has not drawn them all.
    """
    state = st.session_state
    if state.get("page") != page:
        state["page"], state["drawn"] = page, {}
    state["is_by_a_widget"] = state.pop("has_written", False)
    address.restate()


def held() -> dict[str, object]:
    """Return what each widget holds, by its parameter. The URL may not yet show the last change."""
    state = st.session_state
    drawn = state["drawn"].items()
    return {name: text(state[key]) for key, (name, text, _) in drawn if key in state}


def write_address(resets: Sequence[str] = ("page",), **changes: object) -> None:
    """Write every widget and these changes to the URL, and take the parameters `resets` out."""
    address.go(address.with_changes(**held() | dict.fromkeys(resets) | changes))
    st.session_state["has_written"] = True


def _bound(
    name: str, value: object, text: Callable[[Any], object], resets: Sequence[str]
) -> dict[str, Any]:
    """The arguments that make a widget show `value`, and write `text` of it to the URL."""
    state = st.session_state
    key = f"{state['page']}-{name}"
    # After a link or Back, the browser may hold a value that never got here, so all are set.
    # After a change to one widget the others are left alone, since the visitor may be at the next.
    is_unchanged = key in state["drawn"] and state["drawn"][key][-1] == state.get(key) == value
    if not (state["is_by_a_widget"] and is_unchanged):
        state[key] = value
    state["drawn"][key] = (name, text, value)
    return {"key": key, "on_change": write_address, "args": [resets]}


def _known(name: str, wanted: Sequence[str], options: Mapping[str, Value]) -> list[Value]:
    """Look up the values that the URL asks for among the options, and warn of any other."""
    texts = [text.lstrip("0") or "0" if text.isdigit() else text for text in wanted if text]
    for text in texts:
        if text not in options:
            asked = f"{name} = {text[: address.LONGEST_ECHO]}"
            st.warning(plain(f"The URL asks for {asked}, which this page cannot show. Ignored."))
    return [options[text] for text in dict.fromkeys(texts) if text in options]


def asked_for(name: str, options: Sequence[Value], default: Value) -> Value:
    """Return the option that the URL names, or else the default."""
    wanted = _known(name, [st.query_params.get(name, "")], {str(each): each for each in options})
    return wanted[0] if wanted else default


def choice(
    title: str,
    name: str,
    options: Sequence[Value],
    default: Value,
    describe: Callable[[Value], str] = str,
    *,
    resets: Sequence[str] = ("page",),
    as_radio: bool = False,
    width: int = 170,
    meaning: str | None = None,
) -> Value:
    """Offer one of several options. A change takes the parameters `resets` out of the URL.

    The default is left out of the URL, except for n, whose default depends on the catalog.
    """
    chosen = asked_for(name, options, default)
    binding = _bound(name, chosen, lambda now: now if name == "n" or now != default else "", resets)
    if as_radio:
        st.radio(title, options, format_func=describe, horizontal=True, **binding)
    else:
        st.selectbox(title, options, format_func=describe, width=width, help=meaning, **binding)
    return chosen


def need_levels(options: Sequence[int]) -> None:
    """Stop the page, saying what to run, if the catalog has no level for it."""
    if not options:
        command = data.catalog().command("populate", 8)
        raise InputError(f"This catalog has no level to show here yet. Run `{command}`.")


def several_levels(title: str, name: str, options: Sequence[int], most: int) -> list[int]:
    """Offer up to `most` levels, which the URL lists with commas between them."""
    wanted = st.query_params.get(name, "").split(",")
    chosen = _known(name, wanted[:most], {str(n): n for n in options})
    if any(wanted[most:]):
        st.warning(f"The URL gives more than {most} levels to {name}. The rest are ignored.")
    st.multiselect(
        title,
        options,
        format_func="n = {}".format,
        max_selections=most,
        placeholder="Other levels",
        width=340,
        **_bound(name, chosen, lambda now: ",".join(map(str, now)), ()),
    )
    return chosen


def switch(title: str, name: str) -> bool:
    """Offer a switch, which the URL has as `name=yes` when it is on."""
    is_on = asked_for(name, ("yes", "no"), "no") == "yes"
    st.toggle(title, **_bound(name, is_on, lambda now: "yes" if now else "", ()))
    return is_on


def typed(
    title: str, name: str, hint: str, width: int, default: str = "", meaning: str | None = None
) -> str:
    """Offer a field for text, and return the text that the URL has for it.

    The `hint` is what an empty field stands for, so it must be a text that the page takes.
    """
    text = st.query_params.get(name) or default
    binding = _bound(name, text, str.strip, ["page"])
    st.text_input(title, placeholder=hint, width=width, help=meaning, **binding)
    return text.strip() or hint


def parsed(title: str, text: str, read: Callable[[str], Value]) -> Value:
    """Read what was typed in the field with this title. An error begins with the title."""
    try:
        return read(text)
    except InputError as error:
        raise InputError(f"{title}: {error}") from None
