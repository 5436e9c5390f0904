"""The paper's four figures, each as a query and a chart. The app and `mec plot` share them."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import altair as alt

from mec.catalog.querying.queries import Row

# Each reads on white and on near-black, and with the common kinds of colour blindness.
BLUE, ORANGE, GREEN, PINK, GREY = "#3d85c6", "#e08214", "#1b9e77", "#cc79a7", "#8a8f98"
_LEVEL_COLOURS = (BLUE, ORANGE, GREEN, PINK, GREY, "#56b4e9", "#d55e00", "#9467bd", "#b5a300")
_LEGEND = alt.Legend(title=None, orient="bottom", symbolOpacity=1)
_LARGEST_SIZE_SHOWN = 24
_SHARE = "Share of all classes"


class Figure(NamedTuple):
    title: str
    sql: str
    draw: Callable[[list[Row]], Any]


def chart_of(rows: list[Row]) -> alt.Chart:
    """Counts go to the browser as text, since it would round them above 2^53."""
    exact = [row | {"classes": f"{row['classes']:,}"} if "classes" in row else row for row in rows]
    return alt.Chart(alt.InlineData(values=exact))


def _share_axis(field: str, log: bool) -> alt.Y:
    scale = alt.Scale(type="log" if log else "linear")
    return alt.Y(
        f"{field}:Q", title=_SHARE, scale=scale, axis=alt.Axis(format=".0e" if log else "~%")
    )


def _tooltips(**titles: str) -> list[alt.Tooltip]:
    return [
        *(alt.Tooltip(f"{field}:N", title=title) for field, title in titles.items()),
        alt.Tooltip("classes:N", title="Classes"),
        alt.Tooltip("share:Q", title="Share", format=".4~g"),
    ]


def _by_level(rows: list[Row], levels: Sequence[int]) -> tuple[alt.Chart, alt.Color]:
    names = [f"n = {n}" for n in levels]
    scale = alt.Scale(domain=names, range=list(_LEVEL_COLOURS))
    colour = alt.Color("level:N", scale=scale, legend=_LEGEND if len(levels) > 1 else None)
    return chart_of([row | {"level": f"n = {row['n']}"} for row in rows]), colour


def _among(levels: Sequence[int]) -> str:
    return ", ".join(map(str, sorted(levels)))


def ratio(first: int, last: int) -> Figure:
    series = {
        "counted": ("Counted", BLUE, [1, 0]),
        "exponential_fit": ("Exponential fit", GREEN, [2, 2]),
        "paper_extrapolation": ("The paper's extrapolation", ORANGE, [1, 0]),
        "exact_limit": ("Exact limit (formula)", GREY, [6, 4]),
    }
    names, colours, dashes = map(list, zip(*series.values(), strict=True))

    def draw(rows: list[Row]) -> Any:
        points = [
            {"n": row["n"], "series": name, "ratio": row[column]}
            for row in rows
            for column, (name, _, _) in series.items()
            if row[column] is not None
        ]
        legend = alt.Legend(title=None, orient="top-right", labelLimit=300, symbolStrokeWidth=0)
        base = chart_of(points).encode(
            alt.X(
                "n:Q",
                title="Vertices",
                axis=alt.Axis(tickMinStep=1, format="d"),
                scale=alt.Scale(zero=False, nice=False, padding=12),
            ),
            alt.Y("ratio:Q", title="Classes per DAG", scale=alt.Scale(zero=False, padding=10)),
            alt.Color("series:N", scale=alt.Scale(domain=names, range=colours), legend=legend),
            tooltip=["series:N", "n:Q", alt.Tooltip("ratio:Q", format=".7f")],
        )
        is_counted = alt.datum.series == names[0]
        dash = alt.StrokeDash("series:N", scale=alt.Scale(domain=names, range=dashes), legend=None)
        lines = base.transform_filter(~is_counted).mark_line().encode(dash)
        return lines + base.transform_filter(is_counted).mark_circle(size=70, opacity=1)

    return Figure(
        "Figure 1. Ratio of classes to DAGs",
        "SELECT n, counted, exponential_fit, paper_extrapolation, estimate AS exact_limit\n"
        "FROM ratio_curves, formula_limits\n"
        f"WHERE quantity = 'class_ratio' AND n BETWEEN {first} AND {last} ORDER BY n",
        draw,
    )


def by_edges(levels: Sequence[int], log: bool) -> Figure:
    def draw(rows: list[Row]) -> Any:
        chart, colour = _by_level(rows, levels)
        edges = alt.X("edges:Q", title="Edges", axis=alt.Axis(tickMinStep=1, format="d"))
        base = chart.encode(edges.scale(nice=False, padding=10), colour)
        gaussian = base.transform_filter("datum.gaussian > 0").mark_line(
            interpolate="monotone", opacity=0.55
        )
        counted = base.mark_circle(size=55, opacity=1).encode(
            _share_axis("share", log), tooltip=_tooltips(n="Vertices", edges="Edges")
        )
        return gaussian.encode(_share_axis("gaussian", log)) + counted

    return Figure(
        f"Figure 2. Classes by edges, with a Gaussian (n = {_among(levels)})",
        "SELECT n, edges, by_edges.classes, by_edges.share, gaussian\n"
        "FROM by_edges LEFT JOIN edges_gaussian USING (n, edges)\n"
        f"WHERE n IN ({_among(levels)}) ORDER BY n, edges",
        draw,
    )


def _size_axis(channel: Any, **options: Any) -> Any:
    sizes = alt.Scale(domain=list(range(1, _LARGEST_SIZE_SHOWN + 1)), **options)
    return channel("class_size:O", title="Class size", scale=sizes, axis=alt.Axis(labelAngle=0))


def by_size(levels: Sequence[int], log: bool) -> Figure:
    def draw(rows: list[Row]) -> Any:
        chart, colour = _by_level(rows, levels)
        # A bar has no base on a log scale.
        marks = chart.mark_circle(size=70, opacity=1) if log else chart.mark_bar()
        return marks.encode(
            _size_axis(alt.X),
            _share_axis("share", log),
            colour,
            alt.XOffset("n:O"),
            tooltip=_tooltips(n="Vertices", class_size="Class size"),
        )

    return Figure(
        f"Figure 3. Classes by size, up to {_LARGEST_SIZE_SHOWN} (n = {_among(levels)})",
        "SELECT n, class_size, classes, share, cumulative_share FROM by_size\n"
        f"WHERE n IN ({_among(levels)}) AND class_size <= {_LARGEST_SIZE_SHOWN}",
        draw,
    )


def by_edges_and_size(n: int, log: bool) -> Figure:
    def draw(rows: list[Row]) -> Any:
        every_count = alt.Scale(domain=list(range(n * (n - 1) // 2 + 1)))
        return (
            chart_of(rows)
            .mark_rect()
            .encode(
                alt.X(
                    "edges:O",
                    title="Edges",
                    scale=every_count,
                    axis=alt.Axis(labelAngle=0, labelOverlap=True, labelSeparation=6),
                ),
                _size_axis(alt.Y, reverse=True),
                alt.Color(
                    "share:Q",
                    scale=alt.Scale(type="log" if log else "sqrt", scheme="viridis"),
                    legend=alt.Legend(title="Share", format=".0e" if log else "~%"),
                ),
                tooltip=_tooltips(edges="Edges", class_size="Class size"),
            )
        )

    return Figure(
        f"Figure 4. Classes by edges and size (n = {n})",
        "SELECT edges, class_size, classes, share FROM by_edges_size\n"
        f"WHERE n = {n} AND class_size <= {_LARGEST_SIZE_SHOWN}",
        draw,
    )
