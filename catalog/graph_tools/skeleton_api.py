"""One graph, with no catalog: its record."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from math import comb, factorial
from typing import Any

from mec.catalog.arguments import whole_number
from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers import TableOptions
from mec.catalog.graph_tools.readers.graph import NamedGraph, refusal
from mec.catalog.graph_tools.readers.graph6 import to_graph6
from mec.catalog.graph_tools.readers.sources import read_pasted, to_graph
from mec.catalog.results import result_type
from mec.catalog.wording import whole_repr
from mec.enumerator.graphs.plain import Adjacency, all_vertices, components, triangle_count
from mec.enumerator.limits import MAX_CODE_VERTICES
from mec.enumerator.single import limits
from mec.enumerator.single.by_components import count_classes, count_if_cheap
from mec.enumerator.single.components import TooWideError
from mec.enumerator.single.counts import Counts
from mec.enumerator.single.effort import Progress
from mec.enumerator.single.renaming import have_same_edges
from mec.enumerator.single.symmetry import canonical, count_automorphisms
from mec.enumerator.single.twins import most_states

SMALL_COMPONENT = (
    f"{limits.COMPONENT_LIMITS[0][0]} vertices with any number of edges, "
    + ", ".join(f"{vertices} with up to {edges}" for vertices, edges in limits.COMPONENT_LIMITS[1:])
)


@result_type
@dataclass(frozen=True)
class Skeleton:
    """The record of one undirected graph, as `analyse` gives it.

    It has the columns of the catalog's view `skeletons`. Counts are exact, and for one labelling.

    Attributes
    ----------
    n, edges, triangles : int
        The numbers of vertices, edges and triangles.
    code : int or None
        The graph's canonical code, by which the catalog knows it. None above 11 vertices.
    graph6 : str
        The graph in its canonical labelling, or above 11 vertices in that of the input.
    automorphisms, labelings : int
        Its symmetries, and the n! / automorphisms labelled graphs that are isomorphic to it.
    v_configurations : int
        The paths a - b - c in which a and c are not adjacent. Each can become an immorality.
    classes, dags : int
        The Markov equivalence classes and the DAGs that have this skeleton.
    histogram : dict or None
        The number of classes of each size. If it is None, the last of `notes` says why.
    degrees : tuple of int
        The degrees, largest first.
    is_connected, is_chordal : bool
        Whether it is in one piece, and whether every cycle of four or more has a chord.
    by_immoralities : dict or None
        If it was asked for, the number of classes for each (immoralities, class size).
    notes : tuple of str
        Remarks on how the input was read, and on a missing histogram.
    immorality_counts : tuple of int or None
        If it was asked for, the numbers of classes with 0, 1, 2, ... immoralities, up to the last
        that is not zero. It needs far less of the budget than `by_immoralities` does.

    Examples
    --------
    >>> path = analyse("a - b - c")
    >>> path.classes, path.dags, path.histogram
    (2, 4, {1: 1, 3: 1})
    """

    n: int
    code: int | None
    graph6: str
    edges: int
    automorphisms: int
    labelings: int
    v_configurations: int
    classes: int
    dags: int
    histogram: dict[int, int] | None
    triangles: int
    degrees: tuple[int, ...]
    is_connected: bool
    is_chordal: bool
    by_immoralities: dict[tuple[int, int], int] | None = field(default=None, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)
    immorality_counts: tuple[int, ...] | None = field(default=None, compare=False)

    __repr__ = whole_repr

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Load a pickle. One from before 1.3.0 gets `immorality_counts` from its joint table."""
        vars(self).update(state)
        if self.by_immoralities and not self.immorality_counts:
            counts = [0] * (max(self.by_immoralities)[0] + 1)
            for (immoralities, _), classes in self.by_immoralities.items():
                counts[immoralities] += classes
            vars(self)["immorality_counts"] = tuple(counts)

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        """Draw the skeleton in a notebook."""
        from mec.catalog.graph_tools.drawing.notebook import skeleton_shown

        return skeleton_shown(self)


RECORD_COLUMNS = tuple(column.name for column in fields(Skeleton) if column.compare)


@contextmanager
def _within_limits(graph: NamedGraph) -> Iterator[None]:
    """Refuse a graph that is too large or too wide, with a message that states the limit."""
    remedy = "Give a smaller part of the graph. `mec class` gives the class of a DAG on all of it."
    if len(graph.names) > limits.MAX_VERTICES:
        fault = f"has {len(graph.names):,} vertices, and the limit is {limits.MAX_VERTICES:,}"
        raise refusal(graph.line, f"The graph {fault}. {remedy}")
    try:
        yield
    except TooWideError as wide:
        raise refusal(
            graph.line,
            f"A connected component of {wide.vertices:,} vertices and {wide.edges:,} edges is too "
            f"wide: the best order of elimination found has width {wide.width}, and the limit is "
            f"{limits.MAX_WIDTH} (or {limits.MAX_WIDTH + 1} at up to {limits.MAX_WIDER_STEPS} "
            f"vertices). A wider component can have {SMALL_COMPONENT}. Or it can have many twins, "
            "which are vertices with the same neighbours: the product of (size + 1) over its "
            f"groups of twins must be at most {most_states(wide.vertices):,}. {remedy}",
        ) from None
    except OverflowError as error:
        raise refusal(graph.line, f"The graph is past the limit: {error}. {remedy}") from None


def quick_counts(graph: NamedGraph) -> Counts | None:
    """Count the classes and DAGs, and perhaps the sizes, if that takes about a second or less."""
    return count_if_cheap(graph.adjacency)


def is_record_of(record: Skeleton, adjacency: Adjacency) -> bool:
    """Tell whether a record has the counts of this skeleton, however its vertices are named."""
    return have_same_edges(read_pasted(record.graph6, "graph6").adjacency, adjacency)


def analyse(
    graph: Any,
    *,
    immoralities: bool = False,
    budget: int = 1,
    input_format: str = "auto",
    progress: Progress | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    columns: Sequence[str | int] | None = None,
) -> Skeleton:
    """Count the Markov equivalence classes on one skeleton, and the DAGs in each.

    No catalog is needed. The graph can be small and dense, or sparse with up to 2,000 vertices.
    It can also be large and dense if many vertices have the same neighbours, as in K(7,7,7,7).

    Parameters
    ----------
    graph : str, Path, matrix, table or graph object
        Text such as "a - b, b - c", a file in any input format, or a networkx graph, for example.
        Directions are ignored.
    immoralities : bool, default False
        Also count the classes by their number of immoralities, in `immorality_counts`, and by that
        and their size, in `by_immoralities`.
    budget : int, default 1
        Allow the histogram of a large graph this many times the usual work, and likewise its
        `immorality_counts`. 0 skips the histogram.
    input_format : str, default "auto"
        The name of the format, where it should not be detected.
    header, delimiter, columns : optional
        For a table: whether its first row is a header, what separates its cells, and the two
        columns with an edge's tail and head (headings, or numbers from 1). By default, detected.
    progress : callable, optional
        Long work calls `progress(stage, share_done)` often, with a name and a number from 0 to 1.

    Returns
    -------
    Skeleton
        The graph's record. Past the budget its histogram is None, and its counts are still exact.

    Raises
    ------
    InputError
        If the graph cannot be read, has too many vertices, or is large and dense with few twins.

    Warns
    -----
    InputWarning
        If the input was read, but perhaps not as it was meant.

    Examples
    --------
    >>> analyse("a-b, b-c, c-d, d-a").histogram
    {1: 2, 3: 4}
    >>> analyse("a-b, b-c, c-d, d-a", immoralities=True).immorality_counts
    (0, 4, 2)
    """
    budget = whole_number(budget, "budget")
    if budget < 0:
        raise InputError(f"The budget must be 0 or more, not {budget}.")
    named = to_graph(graph, input_format, TableOptions(header, delimiter, columns))
    adjacency, n = named.adjacency, len(named.names)
    with _within_limits(named):
        counts = count_classes(adjacency, immoralities, budget, progress or (lambda *_: None))
    code: int | None = None
    if n <= MAX_CODE_VERTICES:
        code, automorphisms, adjacency = canonical(adjacency)
    else:
        automorphisms = count_automorphisms(adjacency)
    degrees = sorted((neighbours.bit_count() for neighbours in adjacency), reverse=True)
    triangles = triangle_count(adjacency)
    return Skeleton(
        n=n,
        code=code,
        graph6=to_graph6(adjacency),
        edges=sum(degrees) // 2,
        automorphisms=automorphisms,
        labelings=factorial(n) // automorphisms,
        v_configurations=sum(comb(degree, 2) for degree in degrees) - 3 * triangles,
        classes=counts.classes,
        dags=counts.dags,
        histogram=counts.histogram,
        triangles=triangles,
        degrees=tuple(degrees),
        is_connected=next(components(adjacency, all_vertices(adjacency))).bit_count() == n,
        is_chordal=counts.is_chordal,
        by_immoralities=counts.by_immoralities if immoralities else None,
        notes=named.notes + _why_no_histogram(counts, immoralities, budget),
        immorality_counts=counts.immorality_counts,
    )


def _why_no_histogram(counts: Counts, immoralities: bool, budget: int) -> tuple[str, ...]:
    if counts.terms is not None:
        return ()
    more = f"`mec skeleton --budget {10 * max(budget, 1)}` allows more."
    if counts.is_too_wide_for_sizes:
        note = (
            "The histogram is null, since a graph this wide is counted by its twins, which gives "
            "no class sizes. The counts are exact."
        )
    elif not budget:
        note = "The histogram is null, since its budget is 0."
    else:
        note = (
            "The histogram is null, since it takes more work than its budget. The counts are "
            f"exact. {more}{' It takes less without --immoralities.' * bool(immoralities)}"
        )
    if immoralities and counts.immorality_counts is None:
        note += " The list immorality_counts is null too, since it is past its own budget."
        note += "" if more in note else f" {more}"
    return (note,)
