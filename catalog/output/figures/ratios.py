"""Figure 1: classes per DAG, by the number of vertices."""

from typing import Any, NamedTuple

import altair as alt

from mec.catalog.graph_tools.drawing import GREY
from mec.catalog.output.figures.parts import (
    BLUE,
    GREEN,
    ORANGE,
    PINK,
    Figure,
    chart_of,
    linked,
    series_colour,
    whole_number_axis,
)
from mec.catalog.querying.queries import Row


class _Series(NamedTuple):
    column: str
    colour: str
    dash: list[int] | None = None  # None for points.


_SERIES = {
    "Enumerated": _Series("counted", BLUE),
    "By formula": _Series("by_formula", PINK),
    "Exponential fit": _Series("exponential_fit", GREEN, [2, 2]),
    "Paper's extrapolation": _Series("paper_extrapolation", ORANGE, [1, 0]),
    "Asymptotic law": _Series("asymptotic_law", PINK, [8, 2, 2, 2]),
    "Proven limit": _Series("numerical_limit", GREY, [6, 4]),
}


def _draw(rows: list[Row]) -> Any:
    points, colours = [], {}
    dashes: dict[str, list[int]] = {}
    for name, (column, colour, dash) in _SERIES.items():
        known = [row for row in rows if row[column] is not None]
        if len(known) >= (2 if dash else 1):  # A line through one point does not show.
            points += [
                {"n": row["n"], "series": name, "ratio": row[column], "url": row.get("url")}
                for row in known
            ]
            colours[name] = colour
            dashes |= {name: dash} if dash else {}
    base = chart_of(points).encode(
        whole_number_axis("n", "Vertices"),
        alt.Y("ratio:Q", title="Classes per DAG", scale=alt.Scale(zero=False, padding=10)),
        series_colour(colours, as_lines=dashes),
        tooltip=["series:N", "n:Q", alt.Tooltip("ratio:Q", format=".7f")],
    )
    is_line = f"indexof({list(dashes)}, datum.series) >= 0"
    dash_scale = alt.Scale(domain=list(dashes), range=list(dashes.values()))
    lines = base.mark_line().encode(alt.StrokeDash("series:N", scale=dash_scale, legend=None))
    dots = linked(base.mark_circle(size=60, opacity=1), points)
    return lines.transform_filter(is_line) + dots.transform_filter(f"!({is_line})")


def ratio(first: int, last: int) -> Figure:
    """Figure 1, from `first` to `last` vertices."""
    return Figure(
        "Figure 1. Ratio of classes to DAGs",
        "SELECT n, counted, CASE WHEN counted IS NULL THEN exact_formula END AS by_formula,\n"
        "    exponential_fit, paper_extrapolation, asymptotic_law, estimate AS numerical_limit\n"
        "FROM ratio_curves, formula_limits\n"
        f"WHERE quantity = 'class_ratio' AND n BETWEEN {first} AND {last} ORDER BY n",
        _draw,
        caption="Points are exact. A fit is drawn once enough levels are enumerated.",
        note="The paper counts to n = 10 and estimates the limit by fitting. Here the fits are "
        "redone on this catalog's levels, beside a formula's exact ratios, their proven limit, "
        "and the law by which they approach it: the limit + a / 2ⁿ.",
    )
