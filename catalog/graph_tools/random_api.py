"""Random classes and DAGs, with no catalog."""

from collections.abc import Callable, Iterator

from mec.catalog.arguments import EdgeRange
from mec.catalog.graph_tools.equivalence.named_class import Dag
from mec.catalog.graph_tools.random_draws import (
    RandomClass,
    as_class,
    as_dag,
    draws,
    is_ordered,
    ordered_draws,
)


def random_classes(
    n: int,
    edges: EdgeRange = None,
    *,
    count: int = 1,
    seed: int | None = None,
    progress: Callable[[str, float], object] | None = None,
) -> Iterator[RandomClass]:
    """Draw Markov equivalence classes at random, each with the same probability.

    The draws are independent, so a class can come more than once. They are uniform over the
    classes on n labelled vertices with the given edges, up to the rounding of doubles.

    Parameters
    ----------
    n : int
        The number of vertices, from 1 to 2,000. They are named "0", "1" and so on.
    edges : int or (int, int), optional
        The number of edges, or the fewest and the most. By default any number.
    count : int, default 1
        How many classes to draw. A larger count begins with the same ones.
    seed : int, optional
        A whole number, 0 or more. The same seed gives the same draws, and the same as
        `mec random`. By default they differ from call to call.
    progress : callable, optional
        While the tables are made, it is told the name of a stage and the share that is done.

    Returns
    -------
    iterator of EquivalenceClass
        Each is drawn when it is asked for. It also has the attributes `n`, `edges`,
        `undirected_edges`, `chain_components` (here their number) and `largest_component`. The
        components themselves are in `chain_component_vertices`.

    Raises
    ------
    InputError
        If an argument is out of range, if no graph has that many edges, or if the graphs are so
        near the complete one that drawing a class would take too long.

    Examples
    --------
    >>> from mec.catalog import random_classes
    >>> [found] = random_classes(100, 150, seed=1)
    >>> len(found.directed) + len(found.undirected)
    150
    >>> len(set(random_classes(3, count=500, seed=1)))
    11
    """
    return map(as_class, draws(n, edges, count, seed, True, progress))


def random_dags(
    n: int,
    edges: EdgeRange = None,
    *,
    model: str = "uniform",
    density: float | None = None,
    count: int = 1,
    seed: int | None = None,
    progress: Callable[[str, float], object] | None = None,
) -> Iterator[Dag]:
    """Draw DAGs at random: uniformly, or by a random order of the vertices and random edges.

    The draws are independent. By default they are uniform over the DAGs on n labelled vertices with
    the given edges, up to the rounding of doubles. Their classes are not uniform: a large one comes
    more often. Unlike `random_classes`, this works all the way to the complete graph.

    Parameters
    ----------
    n : int
        The number of vertices, from 1 to 2,000. They are named "0", "1" and so on.
    edges : int or (int, int), optional
        The number of edges, or the fewest and the most. By default any number.
    model : {"uniform", "ordered"}, default "uniform"
        "ordered" is the usual model of simulation studies. It shuffles the vertices, and directs
        random pairs along that order. It needs either one number of `edges` or a `density`.
    density : float, optional
        For the ordered model, the probability with which each pair is an edge.
    count : int, default 1
        How many DAGs to draw. A larger count begins with the same ones.
    seed : int, optional
        A whole number, 0 or more. The same seed gives the same draws, and the same as
        `mec random`. By default they differ from call to call.
    progress : callable, optional
        While the tables are made, it is told the name of a stage and the share that is done.

    Returns
    -------
    iterator of Dag
        Each is drawn when it is asked for.

    Raises
    ------
    InputError
        If an argument is out of range, or if no graph has that many edges.

    Examples
    --------
    >>> from mec.catalog import random_dags
    >>> [len(dag.directed) for dag in random_dags(40, 780, count=2, seed=1)]
    [780, 780]
    >>> len(set(random_dags(3, count=500, seed=1)))
    25
    >>> [dag] = random_dags(10, model="ordered", density=1, seed=1)
    >>> len(dag.directed)
    45
    """
    if is_ordered(model, density):
        return map(as_dag, ordered_draws(n, edges, density, count, seed))
    return map(as_dag, draws(n, edges, count, seed, False, progress))
