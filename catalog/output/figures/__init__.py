"""The paper's figures, each as a query and a chart. The app and `mec plot` share them."""

from mec.catalog.output.figures.edges import by_edges
from mec.catalog.output.figures.edges_and_sizes import by_edges_and_size, edges_within_sizes
from mec.catalog.output.figures.parts import (
    BLUE,
    GREY,
    MOST_LEVELS,
    ORANGE,
    PAPERS_LARGEST_SIZE,
    Figure,
    chart_of,
)
from mec.catalog.output.figures.ratios import ratio
from mec.catalog.output.figures.sizes import by_size

__all__ = [
    "BLUE",
    "GREY",
    "MOST_LEVELS",
    "ORANGE",
    "PAPERS_LARGEST_SIZE",
    "Figure",
    "by_edges",
    "by_edges_and_size",
    "by_size",
    "chart_of",
    "edges_within_sizes",
    "ratio",
]
