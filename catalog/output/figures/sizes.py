"""Figure 3: the classes by size, and the limit of their shares."""

from collections.abc import Sequence
from textwrap import wrap
from typing import Any

import altair as alt

from mec.catalog.graph_tools.drawing import GREY
from mec.catalog.output.figures.parts import (
    DOT_AREA,
    PAPERS_LARGEST_SIZE,
    Figure,
    among,
    chart_of,
    level_series,
    linked,
    series_colour,
    share_axis,
    size_bands,
    stacked_dots,
    whole_number_axis,
    with_tooltips,
)
from mec.catalog.querying.queries import Row

_LARGEST_ON_LINEAR_AXIS = 200
_TITLE_WIDTH = 40  # Characters that fit a phone. An axis title does not wrap by itself.


def _axis_title(rows: list[Row]) -> list[str]:
    cuts = {row["n"]: row["cut_at_size"] for row in rows if row["cut_at_size"]}
    if not cuts:
        return ["Class size"]
    warning = f"The table is cut at size {max(cuts.values())} for n = {among(cuts)}."
    return ["Class size", *wrap(warning, _TITLE_WIDTH)]


def _size_axis(largest: int, title: list[str]) -> alt.X:
    if largest <= PAPERS_LARGEST_SIZE:
        return size_bands(alt.X, largest, title)
    if largest <= _LARGEST_ON_LINEAR_AXIS:
        return whole_number_axis("class_size", title)
    return alt.X(
        "class_size:Q",
        title=title,
        scale=alt.Scale(type="log", nice=False, padding=10),
        axis=alt.Axis(format="~s", values=[10**power for power in range(len(str(largest)))]),
    )


def _limit_ticks(limits: list[Row], series: str, bars: list[Row], has_bands: bool) -> alt.Chart:
    """Mark the limit of each size. A tick can cover a low bar, so it has that bar's link."""
    urls = {(bar["n"], bar["class_size"]): bar.get("url", "") for bar in bars}
    points = [
        {"series": series, "n": n, "class_size": r["class_size"], "share": r["share"]}
        | {"url": urls.get((n, r["class_size"]), "")}
        for r in limits
        for n in (sorted({bar["n"] for bar in bars}) if has_bands else [None])
    ]
    length = alt.Undefined if has_bands else 10
    ticks = chart_of(points).mark_tick(orient="horizontal", thickness=2, opacity=1, size=length)
    return linked(ticks, points).encode(
        tooltip=[
            alt.Tooltip("class_size:N", title="Class size"),
            alt.Tooltip("share:Q", title="Share in the limit", format=".12~g"),
        ],
        xOffset="n:O" if has_bands else alt.Undefined,
    )


def _query(levels: Sequence[int], largest: int | None, limit: bool) -> str:
    is_shown = [f"class_size <= {largest}"] if largest else []
    lines = [
        "SELECT n, class_size, classes_digits AS classes, share, cumulative_share, cut_at_size, "
        "source",
        "FROM known_by_size WHERE " + " AND ".join([f"n IN ({among(levels)})", *is_shown]),
    ]
    if limit:
        lines += [
            "UNION ALL BY NAME",
            " WHERE ".join(
                ["SELECT class_size, share, 'limit' AS source FROM size_limits", *is_shown]
            ),
        ]
    return "\n".join([*lines, "ORDER BY n, class_size"])


def by_size(
    levels: Sequence[int], log: bool, largest: int | None = PAPERS_LARGEST_SIZE, limit: bool = False
) -> Figure:
    """Figure 3, for levels that `known_by_size` has, up to the `largest` size or for all.

    Past the paper's sizes the scale is always logarithmic, since no share would show otherwise.
    """
    is_long = largest is None or largest > PAPERS_LARGEST_SIZE
    log = log or is_long

    def draw(rows: list[Row]) -> Any:
        named, colours = level_series(rows, levels)
        limits = [row for row in rows if row["source"] == "limit"]
        limit_name = f"Limit, to size {len(limits)}" if is_long else "Limit as n grows"
        reach = max((row["class_size"] for row in rows), default=1) if is_long else largest or 1
        channels = (
            _size_axis(reach, _axis_title(named)),
            share_axis(log),
            series_colour(colours | ({limit_name: GREY} if limits else {}), [limit_name]),
        )
        has_bands = reach <= PAPERS_LARGEST_SIZE
        points = named if has_bands else stacked_dots(named, 16)
        chart = with_tooltips(points, n="Vertices", class_size="Class size", source="Source")
        chart = linked(chart, points)
        if has_bands:
            # A bar has no base on a log scale.
            marks = chart.mark_circle(size=60, opacity=1) if log else chart.mark_bar()
            marks = marks.encode(*channels, alt.XOffset("n:O"))
        else:
            marks = chart.mark_circle(opacity=1).encode(*channels, DOT_AREA)
        if not limits:
            return marks
        ticks = _limit_ticks(limits, limit_name, named, has_bands).encode(*channels)
        return ticks + marks if log else marks + ticks  # Whichever is smaller goes on top.

    caption = "A class's size is its number of DAGs. Sizes multiply, so large primes are rare."
    if is_long:
        caption += f" Past size {PAPERS_LARGEST_SIZE}, the shares need a log scale."
    extent = f", up to {largest}" if largest else ""
    return Figure(
        f"Figure 3. Classes by size{extent} (n = {among(levels)})",
        _query(levels, largest, limit),
        draw,
        caption=caption,
        note=f"The paper shows sizes 1 to {PAPERS_LARGEST_SIZE} at n = 10, and guesses that the "
        "shares have a limit. Here the limit is computed, and so are further levels and sizes.",
    )
