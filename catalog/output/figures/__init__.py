"""The figures, each as its rows and a chart of them. The app and `mec plot` share them."""

from mec.catalog.graph_tools.drawing import GREY
from mec.catalog.output.figures.edges import by_edges
from mec.catalog.output.figures.edges_and_sizes import by_edges_and_size, edges_within_sizes
from mec.catalog.output.figures.mean_sizes import MEAN_SIZE_LEVELS, mean_size
from mec.catalog.output.figures.parts import (
    BLUE,
    GREEN,
    MOST_LEVELS,
    ORANGE,
    PAPERS_LARGEST_SIZE,
    Figure,
    chart_of,
)
from mec.catalog.output.figures.ratios import ratio
from mec.catalog.output.figures.sizes import by_size
from mec.catalog.output.figures.undirected import by_undirected

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "MEAN_SIZE_LEVELS",
    "MOST_LEVELS",
    "ORANGE",
    "PAPERS_LARGEST_SIZE",
    "Figure",
    "by_edges",
    "by_edges_and_size",
    "by_size",
    "by_undirected",
    "chart_of",
    "edges_within_sizes",
    "mean_size",
    "ratio",
]
