"""Figure 4: the classes by edges and size together, in two forms."""

from collections.abc import Sequence
from math import comb
from typing import Any

import altair as alt

from mec.catalog.graph_tools.drawing import GREY
from mec.catalog.output.figures.parts import (
    COLOURS,
    PAPERS_LARGEST_SIZE,
    Figure,
    among,
    linked,
    series_colour,
    share_axis,
    size_bands,
    whole_number_axis,
    with_tooltips,
)
from mec.catalog.querying.queries import Row

_ALL_SIZES = "All sizes"


def by_edges_and_size(n: int, log: bool) -> Figure:
    """Figure 4, for a level that `known_by_edges_size` has."""

    def draw(rows: list[Row]) -> Any:
        cells = with_tooltips(
            rows, edges="Edges", class_size="Class size", source="Source"
        ).mark_rect()
        return linked(cells, rows).encode(
            alt.X(
                "edges:O",
                title="Edges",
                scale=alt.Scale(domain=list(range(comb(n, 2) + 1))),
                axis=alt.Axis(labelAngle=0, labelOverlap=True, labelSeparation=6),
            ),
            size_bands(alt.Y, PAPERS_LARGEST_SIZE, "Class size", reverse=True),
            alt.Color(
                "share:Q",
                scale=alt.Scale(type="log" if log else "sqrt", scheme="viridis"),
                legend=alt.Legend(title="Share", format=".1e" if log else ".1~%", labelLimit=0),
            ),
        )

    caption = f"Sizes past {PAPERS_LARGEST_SIZE} are left out. An empty cell has no class."
    if not log:
        caption += " Colour follows the square root of the share."
    return Figure(
        f"Figure 4. Classes by edges and size (n = {n})",
        "SELECT edges, class_size, classes, share, source FROM known_by_edges_size\n"
        f"WHERE n = {n} AND class_size <= {PAPERS_LARGEST_SIZE}",
        draw,
        caption=caption,
        note="The paper draws these shares as a mesh in three dimensions. Here they are colours.",
    )


def edges_within_sizes(n: int, log: bool, sizes: Sequence[int] = (1, 2, 3, 4, 6, 12, 24)) -> Figure:
    """Figure 4b: how the classes of each of these sizes spread over the edge counts."""

    def draw(rows: list[Row]) -> Any:
        cells = {(row["class_size"], row["edges"]): row for row in rows}
        occurring = sorted({size for size, _ in cells if size})
        names = {None: _ALL_SIZES} | {size: f"Size {size}" for size in occurring}
        empty = {"classes": 0, "share": None if log else 0.0}  # A line must not bridge a gap.
        points = [
            cells.get((size, edges), empty) | {"class_size": size, "edges": edges, "series": name}
            for size, name in names.items()
            for edges in range(comb(n, 2) + 1)
        ]
        colours = dict(zip(names.values(), (GREY, *COLOURS), strict=False))
        base = with_tooltips(points, series="Among", edges="Edges").encode(
            whole_number_axis("edges", "Edges"),
            share_axis(log, "Share of the classes of that size"),
            series_colour(colours, as_lines=colours),
        )
        is_all = alt.datum.series == _ALL_SIZES
        each = base.transform_filter(~is_all)
        return (
            base.transform_filter(is_all).mark_line(strokeWidth=8, opacity=0.4, strokeJoin="round")
            + each.mark_line(strokeWidth=1.5)
            + linked(each.mark_circle(size=18, opacity=1), points)
        )

    return Figure(
        f"Figure 4b. Each class size's spread over edges (n = {n})",
        "SELECT class_size, edges, classes,\n"
        "    classes / sum(classes) OVER (PARTITION BY class_size) AS share\n"
        f"FROM known_by_edges_size WHERE n = {n} AND class_size IN ({among(sizes)})\n"
        f"UNION ALL SELECT NULL, edges, classes, share FROM known_by_edges WHERE n = {n}\n"
        "ORDER BY class_size, edges",
        draw,
        caption="If size and edges were independent, every line would follow the grey band.",
        note="The paper judges independence from its mesh, where the rarer sizes lie flat. This "
        "form, which it lacks, scales each size to a total of 100%.",
    )
