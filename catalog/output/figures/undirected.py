"""Figure 6: the classes by the number of edges that their essential graphs leave undirected."""

from collections.abc import Sequence
from typing import Any

from mec.catalog.output.figures.parts import (
    DOT_AREA,
    Figure,
    among,
    level_series,
    linked,
    series_colour,
    share_axis,
    stacked_dots,
    whole_number_axis,
    with_tooltips,
)
from mec.catalog.querying.queries import Row

_LEAST_VISIBLE_SHARE = 0.0001


def by_undirected(levels: Sequence[int], log: bool) -> Figure:
    """Figure 6, for levels that `known_by_undirected` has. Only a log scale shows all the tail."""

    def draw(rows: list[Row]) -> Any:
        named, colours = level_series(rows, levels)
        visible = (row for row in named if log or row["share"] >= _LEAST_VISIBLE_SHARE)
        reach = max((row["undirected_edges"] for row in visible), default=0)
        points = stacked_dots([row for row in named if row["undirected_edges"] <= reach], 36)
        title = ["Undirected edges"]
        if len(points) < len(named):
            title.append(f"Past {reach}, each share is under {_LEAST_VISIBLE_SHARE:.2%}.")
        base = with_tooltips(points, n="Vertices", undirected_edges="Undirected edges").encode(
            whole_number_axis("undirected_edges", title),
            share_axis(log),
            series_colour(colours),
        )
        dots = base.mark_circle(opacity=1).encode(DOT_AREA)
        return base.mark_line(strokeWidth=1, opacity=0.55) + linked(dots, points)

    return Figure(
        f"Figure 6. Classes by undirected edges (n = {among(levels)})",
        "SELECT n, undirected_edges, sum(classes) AS classes, sum(share) AS share, source\n"
        f"FROM known_by_undirected WHERE n IN ({among(levels)})\n"
        "GROUP BY ALL ORDER BY n, undirected_edges",
        draw,
        caption="Points are exact. An edge is undirected if the DAGs of its class differ on it.",
        note="The paper does not count undirected edges.",
    )
