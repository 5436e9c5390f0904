"""Listing classes one by one, with no catalog."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from mec.catalog.arguments import checked_limit
from mec.catalog.errors import InputError
from mec.catalog.graph_tools.equivalence.named_class import EquivalenceClass, with_names
from mec.catalog.graph_tools.readers import TableOptions
from mec.catalog.graph_tools.readers.graph import NamedGraph, refusal
from mec.catalog.graph_tools.readers.sources import to_graph
from mec.catalog.graph_tools.skeleton_api import SMALL_COMPONENT
from mec.enumerator.single import limits
from mec.enumerator.single.components import (
    is_small_graph,
    split,
)
from mec.enumerator.single.effort import OverBudgetError
from mec.enumerator.single.renaming import Shapes
from mec.enumerator.single.subsets.class_listing import essential_graphs
from mec.enumerator.single.subsets.solution import Solution


def can_list_classes(graph: NamedGraph) -> bool:
    return len(graph.names) <= limits.MAX_SMALL_VERTICES and is_small_graph(split(graph.adjacency))


def count_and_list(
    graph: NamedGraph, size: int | None, unlabelled: bool = False
) -> tuple[int, Iterator[EquivalenceClass]]:
    """Return how many classes a skeleton has, in all or of one size, and an iterator over them.

    With `unlabelled`, the iterator skips a class that is a renaming of an earlier one. The number
    still counts them all.
    """
    if size is not None and size < 1:
        raise InputError(f"A class size is 1 or more, not {size}.")
    if not can_list_classes(graph):
        raise refusal(
            graph.line,
            f"The graph is past the limit for listing classes: {limits.MAX_SMALL_VERTICES} "
            f"vertices in all, and in a connected component {SMALL_COMPONENT}. `mec skeleton` "
            "counts the classes on a large sparse graph, and `mec class` gives the class of one "
            "DAG.",
        )
    solution = Solution(graph.adjacency)
    try:
        total = solution.class_count(size)
    except OverBudgetError:
        raise refusal(
            graph.line,
            "The graph is past the limit: multiplying its components' histograms takes over "
            f"{limits.MAX_PRODUCT_TERMS:,} terms. Give its components one at a time.",
        ) from None
    listed = essential_graphs(solution, size)
    if unlabelled:
        is_new = Shapes().is_new
        listed = (c for c in listed if is_new(len(graph.names), c.directed, c.undirected))
    return total, (with_names(each, graph.names) for each in listed)


def classes(
    graph: Any,
    *,
    size: int | None = None,
    limit: int | None = None,
    input_format: str = "auto",
    header: bool | None = None,
    delimiter: str | None = None,
    columns: Sequence[str | int] | None = None,
) -> Iterator[EquivalenceClass]:
    """List the Markov equivalence classes on one skeleton, as essential graphs.

    They are found as they are asked for, so the first come at once however many there are.

    Parameters
    ----------
    graph : str, Path, matrix, table or graph object
        Text such as "a - b, b - c", a file in any input format, or a networkx graph, for example.
        Directions are ignored.
    size : int, optional
        List only the classes that have this many DAGs.
    limit : int, optional
        Stop after this many classes.
    input_format : str, default "auto"
        The name of the format, where it should not be detected.
    header, delimiter, columns : optional
        For a table: whether its first row is a header, what separates its cells, and the two
        columns with an edge's tail and head (headings, or numbers from 1). By default, detected.

    Returns
    -------
    iterator of EquivalenceClass

    Raises
    ------
    InputError
        If the graph cannot be read or is too large to list, or the size or limit is out of range.

    Warns
    -----
    InputWarning
        If the input was read, but perhaps not as it was meant.

    Examples
    --------
    >>> [str(each) for each in classes("a-b, b-c")]
    ['a -- b, b -- c', 'a -> b, c -> b']
    """
    named = to_graph(graph, input_format, TableOptions(header, delimiter, columns))
    return islice(count_and_list(named, size)[1], checked_limit(limit))
