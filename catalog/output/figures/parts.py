"""What the figures share: colours, axes, legends, and counts that reach the browser exact."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import altair as alt

from mec.catalog.graph_tools.drawing import BLUE, ORANGE
from mec.catalog.querying.queries import Row
from mec.catalog.wording import grouped
from mec.enumerator.totals.limits import MAX_SMALL_SIZE

# Each reads on white and on near-black, and with the common kinds of colour blindness.
GREEN, PINK = "#1b9e77", "#cc79a7"
COLOURS = (BLUE, ORANGE, GREEN, PINK, "#56b4e9", "#d55e00", "#9467bd", "#b5a300", "#a6761d")
MOST_LEVELS = len(COLOURS)
PAPERS_LARGEST_SIZE = MAX_SMALL_SIZE
_DASH = "M-1.3,-0.25H1.3V0.25H-1.3Z"
DOT_AREA = alt.Size("area:Q", scale=None, legend=None)
_TOOLTIP_WIDTH = 36  # Characters, in whole groups of digits. A tooltip clips a longer line.


class Figure(NamedTuple):
    """A query, and a function that makes an Altair chart of its rows.

    A row that is passed to `draw` with a `url` becomes a link.
    """

    title: str
    sql: str
    draw: Callable[[list[Row]], Any]
    caption: str = ""  # How to read it.
    note: str = ""  # Where it differs from the paper's.
    compute: Callable[[], list[Row]] | None = None  # Gives the rows of a figure that has no `sql`.


def chart_of(rows: list[Row]) -> alt.Chart:
    """Start a chart of these rows. Counts go as text, since a browser rounds above 2^53."""
    exact = [
        row | {"classes": grouped(row["classes"])} if "classes" in row else row for row in rows
    ]
    return alt.Chart({"values": exact})


def linked(marks: alt.Chart, rows: list[Row]) -> alt.Chart:
    """Let each mark lead to its row's `url`, if the rows have any."""
    return marks.encode(href="url:N") if any(row.get("url") for row in rows) else marks


def with_tooltips(rows: list[Row], **titles: str) -> alt.Chart:
    """A chart whose tooltips give these columns, every digit of the count, and the share."""
    counts = [grouped(row["classes"]) for row in rows]
    starts = range(0, max(map(len, counts), default=0), _TOOLTIP_WIDTH)
    lines = {
        f"Classes, line {i}" if start else "Classes": start for i, start in enumerate(starts, 1)
    }

    def folded(count: str) -> Row:
        padded = " " * (-(len(count) + 1) % 4) + count  # So that each line ends at a comma.
        return {line: padded[at : at + _TOOLTIP_WIDTH].strip() for line, at in lines.items()}

    chart = chart_of([row | folded(count) for row, count in zip(rows, counts, strict=True)])
    return chart.encode(
        tooltip=[
            *(alt.Tooltip(f"{field}:N", title=title) for field, title in titles.items()),
            *(alt.Tooltip(field=line, type="nominal") for line in lines),
            alt.Tooltip("share:Q", title="Share", format=".4~g"),
        ]
    )


def share_axis(log: bool, title: str = "Share of all classes") -> alt.Y:
    return alt.Y(
        "share:Q",
        title=title,
        scale=alt.Scale(type="log" if log else "linear"),
        axis=alt.Axis(format=".0e" if log else "~%"),
    )


def whole_number_axis(field: str, title: str | list[str]) -> alt.X:
    return alt.X(
        f"{field}:Q",
        title=title,
        axis=alt.Axis(format="d", tickMinStep=1, labelExpr="datum.value % 1 ? '' : datum.label"),
        scale=alt.Scale(zero=False, nice=False, padding=10),
    )


def size_bands(channel: Any, largest: int, title: str | list[str], **scale: Any) -> Any:
    """Return an axis with a band for every class size up to `largest`, even an absent one."""
    return channel(
        "class_size:O",
        title=title,
        scale=alt.Scale(domain=list(range(1, largest + 1)), **scale),
        axis=alt.Axis(labelAngle=0, labelOverlap=True, labelSeparation=3),
    )


def series_colour(colours: dict[str, str], as_lines: Iterable[str] = ()) -> alt.Color:
    """Colour by series, with a legend that fits a phone and shows a dash for each line."""
    is_line = f"indexof({list(as_lines)}, datum.value) >= 0"
    longest = max(map(len, colours), default=0)
    legend = alt.Legend(
        title=None,
        orient="bottom",
        columns=1 if longest > 16 else 2 if longest > 11 else 3,
        labelLimit=0,
        symbolOpacity=1,
        symbolSize=100,
        symbolStrokeWidth=0,
        symbolType=alt.ExprRef(f"{is_line} ? '{_DASH}' : 'circle'"),
    )
    scale = alt.Scale(domain=list(colours), range=list(colours.values()))
    return alt.Color("series:N", scale=scale, legend=legend)


def level_series(rows: list[Row], levels: Sequence[int]) -> tuple[list[Row], dict[str, str]]:
    """Name the series of each level, such as "n = 9 (enumerated)".

    Returns the rows with that name as `series`, and a colour for each name.
    """
    named, colours = [], {}
    for n, colour in zip(levels, COLOURS, strict=False):
        if own := [row for row in rows if row["n"] == n]:
            series = f"n = {n} ({', '.join(sorted({row['source'] for row in own}))})"
            named += [row | {"series": series} for row in own]
            colours[series] = colour
    return named, colours


def stacked_dots(rows: list[Row], smallest: int) -> list[Row]:
    """Give the rows an `area`, so that levels which nearly coincide lie as ever smaller dots.

    The level with the most rows goes at the bottom. The area is a column of its own, because a
    size that depends on `series` is merged into the legend and pushes its marks onto the labels.
    """
    names = [name for name, _ in Counter(row["series"] for row in rows).most_common()]
    areas = {name: smallest + 18 * place for place, name in enumerate(reversed(names))}
    sized = (row | {"area": areas[row["series"]]} for row in rows)
    return sorted(sized, key=lambda row: -row["area"])


def among(numbers: Iterable[int]) -> str:
    """Write numbers in order with commas between them, for a title or for SQL's IN."""
    return ", ".join(map(str, sorted(numbers)))
