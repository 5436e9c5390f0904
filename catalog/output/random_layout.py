"""How random classes and DAGs are laid out for printing: a row for each, or their quantiles."""

from collections import Counter
from collections.abc import Iterable, Iterator
from math import log2, sqrt
from statistics import fmean, stdev
from typing import Any

from mec.catalog.graph_tools.random_draws import as_class, as_dag
from mec.catalog.querying.table import Table
from mec.enumerator.sampling.dags import Draw, Measures

_PERCENTS = {"min": 0, "q05": 5, "q25": 25, "median": 50, "q75": 75, "q95": 95, "max": 100}


def draws_table(draws: Iterable[Draw], are_dags: bool, with_edge_lists: bool) -> Table:
    """Give each draw a row. The measures in a DAG's row are those of its class."""
    of_a_class = [] if are_dags else ["undirected", "chain_component_vertices"]
    lists = ["vertices", "directed", *of_a_class] if with_edge_lists else []

    def row(draw: Draw) -> tuple[Any, ...]:
        graph = as_dag(draw) if are_dags else as_class(draw)
        return *draw.measures(), str(graph), *(getattr(graph, name) for name in lists)

    columns = (*Measures._fields, "dag" if are_dags else "essential_graph", *lists)
    return Table(columns, map(row, draws))


def _quantiles(tally: Counter[Any]) -> Iterator[Any]:
    """For each percent, the least drawn value with at least that share of draws at or below it.

    Nothing is interpolated, so a size stays an exact integer.
    """
    values, seen, total = iter(sorted(tally)), 0, tally.total()
    for percent in _PERCENTS.values():
        while not seen or 100 * seen < percent * total:
            value = next(values)
            seen += tally[value]
        yield value


def _mean_log2_rows(sizes: Counter[int]) -> Iterator[tuple[Any, ...]]:
    """Give the mean of log2(size) and its standard error. Each is one number in every column."""
    logs = [log2(size) for size in sizes.elements()]
    figures = {"mean_log2_size": fmean(logs)}
    if len(logs) > 1:
        figures["se_mean_log2_size"] = stdev(logs) / sqrt(len(logs))
    return ((name, len(logs), *[value] * len(_PERCENTS)) for name, value in figures.items())


def summary_table(draws: Iterable[Draw], with_mean: bool = False) -> Table:
    """Give each measure a row of quantiles. The size has a heavy tail, so a mean is of its log."""
    tallies: dict[str, Counter[Any]] = {
        name: Counter() for name in (*Measures._fields[1:], "directed_share")
    }
    for draw in draws:
        for name, value in zip(tallies, draw.measures()[1:], strict=False):
            tallies[name][value] += 1
        if draw.edges:
            tallies["directed_share"][(draw.edges - draw.undirected_edges) / draw.edges] += 1
    rows = [(name, tally.total(), *_quantiles(tally)) for name, tally in tallies.items() if tally]
    if with_mean:
        rows += _mean_log2_rows(tallies["size"])
    return Table(("quantity", "draws", *_PERCENTS), rows)
