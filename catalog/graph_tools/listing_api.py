"""Listing classes one by one, with no catalog."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product
from typing import Any

from mec.catalog.arguments import checked_limit, optional_whole_number, whole_number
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
from mec.enumerator.single.renaming import Renaming, Shapes, all_skeletons
from mec.enumerator.single.subsets.class_listing import essential_graphs
from mec.enumerator.single.subsets.solution import Solution
from mec.enumerator.totals.formulas import class_counts
from mec.enumerator.totals.limits import MAX_LISTED_VERTICES

Skeletons = dict[NamedGraph, list[Renaming]]

_MOST_VERTICES_IN_A_REFUSAL = 20  # Their classes still fit on a line.


def can_list_classes(graph: NamedGraph) -> bool:
    return len(graph.names) <= limits.MAX_SMALL_VERTICES and is_small_graph(split(graph.adjacency))


def _checked_size(size: int | None) -> int | None:
    size = optional_whole_number(size, "A class size")
    if size is not None and size < 1:
        raise InputError(f"A class size is 1 or more, not {size}.")
    return size


def count_and_list(
    graph: NamedGraph,
    size: int | None,
    unlabelled: bool = False,
    progress: Callable[[int, int], object] = lambda passed, total: None,
) -> tuple[int, Iterator[EquivalenceClass]]:
    """Return how many classes a skeleton has, in all or of one size, and an iterator over them.

    With `unlabelled`, the iterator skips a class that is a renaming of an earlier one. The number
    still counts them all, and `progress` is told how many have been passed, and of how many.
    """
    size = _checked_size(size)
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

    def listed() -> Iterator[EquivalenceClass]:
        shapes = Shapes()
        for passed, each in enumerate(essential_graphs(solution, size)):
            progress(passed, total)
            if not unlabelled or shapes.is_new(len(graph.names), each.directed, each.undirected):
                yield with_names(each, graph.names)

    return total, listed()


def skeletons_on(vertices: int) -> Skeletons:
    """Give each skeleton on the vertices "0", "1" ..., with a renaming for each labelling."""
    n = whole_number(vertices, "The number of vertices")
    if n < 1:
        raise InputError(f"The number of vertices must be 1 or more, not {n}.")
    if n > MAX_LISTED_VERTICES:
        named = min(n, _MOST_VERTICES_IN_A_REFUSAL)
        raise InputError(
            f"All the classes can be listed on up to {MAX_LISTED_VERTICES} vertices. On {named} "
            f"there are already {class_counts(named)[named]:,}. Give one skeleton to list its "
            "classes, or draw some with `mec random`."
        )
    names = tuple(map(str, range(n)))
    return {NamedGraph(names, adjacency): renamings for adjacency, renamings in all_skeletons(n)}


def count_and_list_all(
    skeletons: Skeletons, size: int | None
) -> tuple[int, Iterator[EquivalenceClass]]:
    """Do as `count_and_list` does, for all the labellings of these skeletons together."""
    size = _checked_size(size)
    solved = [(graph, Solution(graph.adjacency), new) for graph, new in skeletons.items()]

    def listed() -> Iterator[EquivalenceClass]:
        for graph, solution, renamings in solved:
            # Renaming a class is far quicker than searching again on each labelled skeleton.
            for new, each in product(renamings, essential_graphs(solution, size)):
                yield with_names(each.renamed(new), graph.names)

    return sum(len(new) * solution.class_count(size) for _, solution, new in solved), listed()


def classes(
    graph: Any = None,
    *,
    vertices: int | None = None,
    size: int | None = None,
    limit: int | None = None,
    input_format: str = "auto",
    header: bool | None = None,
    delimiter: str | None = None,
    columns: Sequence[str | int] | None = None,
) -> Iterator[EquivalenceClass]:
    """List the Markov equivalence classes on one skeleton, or on n vertices, as essential graphs.

    They are found as they are asked for, so the first come at once however many there are.

    Parameters
    ----------
    graph : str, Path, matrix, table or graph object, optional
        Text such as "a - b, b - c", a file in any input format, or a networkx graph, for example.
        Directions are ignored.
    vertices : int, optional
        In place of a graph, list every class on this many labelled vertices, from 1 to 6. They are
        named "0", "1" and so on. The classes come by their number of edges, and then by skeleton.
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
        If the graph cannot be read or is too large to list, if a number is out of range, or unless
        just one of `graph` and `vertices` is given.

    Warns
    -----
    InputWarning
        If the input was read, but perhaps not as it was meant.

    Examples
    --------
    >>> [str(each) for each in classes("a-b, b-c")]
    ['a -- b, b -- c', 'a -> b, c -> b']
    >>> len(list(classes(vertices=4)))
    185
    """
    if (graph is None) == (vertices is None):
        raise InputError("Give either a graph or a number of vertices, as in classes(vertices=4).")
    if vertices is not None:
        return islice(count_and_list_all(skeletons_on(vertices), size)[1], checked_limit(limit))
    named = to_graph(graph, input_format, TableOptions(header, delimiter, columns))
    return islice(count_and_list(named, size)[1], checked_limit(limit))
