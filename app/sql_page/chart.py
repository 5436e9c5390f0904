"""A chart of a result, with columns that the visitor chooses."""

import re
from collections.abc import Sequence
from math import isfinite
from typing import Any, NamedTuple

import altair as alt
import streamlit as st

from mec.app import address, controls
from mec.app.display.charts import show_chart
from mec.app.display.text import formatted, is_number, label
from mec.app.sql_page.cells import Rows, exactly, is_graph6
from mec.catalog.output.figures import BLUE
from mec.catalog.wording import counted

PARAMETERS = ("chart", "x", "y", "colour", "log", "opens")
_KINDS = ("none", "line", "bars", "points")
_NO_COLUMN = "(none)"
_MOST_COLOURS = 10  # More numbers than this are shown on a gradient.


class _Choice(NamedTuple):
    kind: str
    x: str
    y: str
    colour: str
    is_log: bool
    opens: str  # The column whose graph a mark leads to, if any.


def _keys(names: Sequence[str], rows: Rows) -> Sequence[str]:
    """Name the first column, or the first two if it takes both to tell the rows apart."""
    by_one, by_two = (len({tuple(row[:count]) for row in rows}) for count in (1, 2))
    return names[:2] if by_one < by_two == len(rows) and len(names) > 2 else names[:1]


def _graph_for(y: str, graphs: Sequence[str]) -> str:
    """Name the column with the graph that has the value `y`: the only one, or one named for it."""
    words = {name: set(re.findall("[a-z0-9]+", name.lower())) for name in (y, *graphs)}
    shared = {name: len(words[y] & words[name]) for name in graphs}
    best = [name for name in graphs if shared[name] == max(shared.values())]
    return best[0] if len(best) == 1 else _NO_COLUMN


def _choose(
    names: Sequence[str], numeric: Sequence[str], graphs: Sequence[str], keys: Sequence[str]
) -> _Choice | None:
    """Offer the chart's controls. It opens on the first number after the keys."""

    def column(title: str, name: str, options: Sequence[str], default: str) -> str:
        resets = ["opens"] if name == "y" else []
        return controls.choice(title, name, options, default, resets=resets)

    with st.container(horizontal=True, vertical_alignment="bottom"):
        kind = controls.choice("Chart", "chart", _KINDS, "none", label, resets=())
        if kind == "none":
            return None
        x = column("Across", "x", names, keys[-1])
        others = [name for name in numeric if name not in (*keys, x)]
        y = column("Up", "y", numeric, (others or numeric)[0])
        series = keys[0] if x in keys[1:] else _NO_COLUMN
        colour = column("Colour", "colour", [_NO_COLUMN, *names], series)
        opens = _graph_for(y, graphs)
        if graphs:
            opens = column("A mark opens", "opens", [_NO_COLUMN, *graphs], opens)
        is_log = controls.switch("Log scale", "log")
        return _Choice(kind, x, y, "" if colour == _NO_COLUMN else colour, is_log, opens)


def _point(row: dict[str, Any], choice: _Choice) -> dict[str, Any] | None:
    """Turn a row into a mark, or None if a value is missing or does not fit the scale.

    Floats place the mark, and its tooltip has the exact values as text.
    """
    point: dict[str, Any] = {}
    for channel, name in (("x", choice.x), ("y", choice.y), ("colour", choice.colour)):
        value = row.get(name)
        point[channel] = float(value) if is_number(value) else value  # type: ignore[arg-type]
        point[f"{channel}_text"] = exactly(value)
        if isinstance(point[channel], float) and not isfinite(point[channel]):
            return None
    if point["x"] is None or point["y"] is None or (choice.is_log and point["y"] <= 0):
        return None
    graph = row.get(choice.opens)
    point["url"] = address.url("skeleton", {"graph6": graph}) if is_graph6(graph) else ""
    return point


def _colours(points: list[dict[str, Any]], title: str) -> Any:
    values = {point["colour"] for point in points}
    if all(map(is_number, values)) and len(values) > _MOST_COLOURS:
        return alt.Color("colour:Q", title=title, scale=alt.Scale(scheme="viridis"))
    order = alt.EncodingSortField("colour", op="min")
    return alt.Color("colour_text:N", title=title, sort=order, legend=alt.Legend(labelLimit=0))


def _across(points: list[dict[str, Any]], choice: _Choice) -> Any:
    title, xs = formatted(choice.x), [point["x"] for point in points]
    axis = {"labelOverlap": "greedy", "labelSeparation": 6, "labelLimit": 0}
    if choice.kind == "bars" or not all(map(is_number, xs)):
        return alt.X("x_text:O", title=title, sort=None, axis=axis | {"labelAngle": 0})
    step = {"tickMinStep": 1} if all(x.is_integer() for x in xs) else {}
    scale = alt.Scale(zero=False, nice=False, padding=10)
    return alt.X("x:Q", title=title, scale=scale, axis=axis | step)


def _chart(points: list[dict[str, Any]], choice: _Choice) -> Any:
    chart = alt.Chart(alt.InlineData(values=points), height=380)
    is_bars = choice.kind == "bars"
    if is_bars:
        chart = chart.mark_bar(color=BLUE)
    elif choice.kind == "line":
        chart = chart.mark_line(color=BLUE, point=alt.OverlayMarkDef(color=BLUE))
    else:
        chart = chart.mark_circle(color=BLUE, size=50)
    scale = alt.Scale(type="log") if choice.is_log else alt.Scale(zero=is_bars)
    largest = max(abs(point["y"]) for point in points)
    axis = alt.Axis(labelLimit=0, format="~g" if choice.is_log or largest > 1e9 else alt.Undefined)
    titles = {"x": choice.x, "y": choice.y, "colour": choice.colour}
    chart = chart.encode(
        _across(points, choice),
        # A stack of bars would show a sum that the query did not compute.
        alt.Y("y:Q", title=formatted(choice.y), scale=scale, axis=axis, stack=None),
        tooltip=[
            alt.Tooltip(f"{key}_text:N", title=formatted(t)) for key, t in titles.items() if t
        ],
        href="url:N" if any(point["url"] for point in points) else alt.Undefined,
    )
    if not choice.colour:
        return chart
    apart = {"xOffset": alt.XOffset("colour_text:N", sort=None)} if is_bars else {}
    return chart.encode(_colours(points, formatted(choice.colour)), detail="colour_text:N", **apart)


def offer_chart(names: Sequence[str], rows: Rows, graphs: Sequence[int], is_cut: bool) -> None:
    """Offer a chart of rows that have numbers. `graphs` are the places of columns with graphs."""
    numeric = [name for i, name in enumerate(names) if any(is_number(row[i]) for row in rows)]
    with_graphs = [names[place] for place in graphs]
    if not numeric or not (choice := _choose(names, numeric, with_graphs, _keys(names, rows))):
        return
    marks = (_point(dict(zip(names, row, strict=True)), choice) for row in rows)
    if points := [point for point in marks if point]:
        show_chart(_chart(points, choice))
    if left_out := len(rows) - len(points):
        why = "missing, not finite or not above 0" if choice.is_log else "missing or not finite"
        st.caption(f"The chart leaves out {counted(left_out, 'row')} where a value is {why}.")
    if is_cut:
        st.caption(
            f"The chart has only the first {len(rows):,} rows. GROUP BY can sum up the rest."
        )
