"""Checking a request for random graphs, and giving the draws the forms that users get."""

from collections.abc import Iterator
from functools import cache, cached_property
from itertools import islice
from math import comb, log10
from numbers import Real
from typing import Any

from numpy.random import default_rng

from mec.catalog.arguments import EdgeRange, as_edge_range, whole_number
from mec.catalog.errors import InputError, advice
from mec.catalog.graph_tools.class_api import class_of
from mec.catalog.graph_tools.equivalence.named_class import Dag, EquivalenceClass, Names
from mec.catalog.graph_tools.seeds import checked_count, checked_seed
from mec.catalog.results import result_type
from mec.catalog.wording import counted
from mec.enumerator.sampling.dags import Draw, ordered_dag
from mec.enumerator.sampling.limits import MAX_SECONDS_PER_CLASS, MAX_VERTICES
from mec.enumerator.sampling.sampler import Progress, Sampler
from mec.enumerator.sampling.weights import Array


def _checked_vertices(n: int) -> int:
    n = whole_number(n, "The number of vertices")
    if not 1 <= n <= MAX_VERTICES:
        raise InputError(
            f"The number of vertices must be a whole number from 1 to {MAX_VERTICES:,}, not {n!r}."
        )
    return n


def _checked_edges(n: int, edges: EdgeRange) -> tuple[int, int]:
    """Return the fewest and most edges allowed. A range may run past the complete graph."""
    pairs = comb(n, 2)
    low, high = as_edge_range(edges) or (0, pairs)
    if low < 0:
        raise InputError(f"The edges must be a whole number, 0 or more, not {low}.")
    if low > pairs:
        raise InputError(
            f"A graph on {counted(n, 'vertex', 'vertices')} has at most {counted(pairs, 'edge')}, "
            f"so none has {low:,}. Ask for fewer edges or more vertices."
        )
    return low, min(high, pairs)


def _refuse_if_hopeless(sampler: Sampler, n: int, low: int) -> None:
    forecast = sampler.forecast()
    if forecast.log10_seconds > log10(MAX_SECONDS_PER_CLASS):
        raise InputError(
            f"With {low:,} of the {comb(n, 2):,} possible edges, a graph is too near the complete "
            "one. Classes there hold so many DAGs that nearly every proposal is rejected: a trial "
            f"forecasts about 10^{forecast.log10_proposals:.0f} proposals for each class, which "
            f"would take over {MAX_SECONDS_PER_CLASS} s. Allow fewer edges"
            + advice(", or draw uniform DAGs with --dags or random_dags.", ".")
        )


def draws(
    n: int,
    edges: EdgeRange,
    count: int,
    seed: int | None,
    for_classes: bool,
    progress: Progress | None = None,
) -> Iterator[Draw]:
    """Check a request and prepare for it at once, and then draw as the results are asked for."""
    n, stop, seed = _checked_vertices(n), checked_count(count), checked_seed(seed)
    low, high = _checked_edges(n, edges)
    sampler = Sampler(n, low, high, for_classes, progress or (lambda stage, done: None))
    if for_classes:
        _refuse_if_hopeless(sampler, n, low)
    return islice(sampler.draws(seed), stop)


def is_ordered(model: str, density: float | None) -> bool:
    """Tell which of the two models is asked for, and refuse a density for the uniform one."""
    if model not in ("uniform", "ordered"):
        raise InputError(f'Unknown model {model!r}. Use "uniform" or "ordered".')
    if model == "uniform" and density is not None:
        raise InputError(
            'A density is for the ordered model. Add --model ordered, or in Python model="ordered".'
        )
    return model == "ordered"


def ordered_draws(
    n: int, edges: EdgeRange, density: float | None, count: int, seed: int | None
) -> Iterator[Draw]:
    """Check a request at once, and then draw DAGs with a random order and random pairs."""
    n, stop, rng = _checked_vertices(n), checked_count(count), default_rng(checked_seed(seed))
    low, high = _checked_edges(n, edges)
    if (edges is None) == (density is None) or (density is None and low != high):
        raise InputError(
            "The ordered model takes either one number of edges or a density, as in --edges 20 or "
            "--density 0.5. Give just one of them."
        )
    if density is not None and not (isinstance(density, Real) and 0 <= float(density) <= 1):
        raise InputError(f"The density is a probability, from 0 to 1. Found {density!r}.")

    def draw() -> Draw:
        # Independent pairs are a binomial number of uniform ones.
        chosen = low if density is None else rng.binomial(comb(n, 2), float(density))
        return Draw(ordered_dag(n, chosen, rng), rng)

    return islice(iter(draw, None), stop)


@cache
def _vertices(n: int) -> Names:
    return tuple(map(str, range(n)))


def _named(edges: Array, n: int) -> tuple[Names, ...]:
    tails, heads = (map(_vertices(n).__getitem__, ends) for ends in edges.tolist())
    return tuple(zip(tails, heads, strict=True))


def as_dag(draw: Draw) -> Dag:
    """Return the DAG that was drawn, with its vertices named "0", "1" and so on."""
    return Dag(_vertices(draw.n), _named(draw.arrows(), draw.n))


@result_type
class RandomClass(EquivalenceClass):
    """A class that was drawn at random. It also has the other columns of `mec random`.

    Its immoralities are listed only when asked for, since a dense graph has cubically many.
    """

    @property
    def n(self) -> int:
        return len(self.vertices)

    @property
    def edges(self) -> int:
        return len(self.directed) + len(self.undirected)

    @property
    def undirected_edges(self) -> int:
        return len(self.undirected)

    @property
    def chain_components(self) -> int:  # type: ignore[override]
        """Their number, as in the column of `mec random`. Other classes give the vertices here."""
        return len(self.chain_component_vertices)

    @property
    def largest_component(self) -> int:
        return max(map(len, self.chain_component_vertices), default=0)

    @cached_property
    def chain_component_vertices(self) -> tuple[Names, ...]:
        return super().chain_components

    @cached_property
    def immoralities(self) -> tuple[Names, ...]:
        return class_of(self).immoralities

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, EquivalenceClass) and self._unordered() == other._unordered()

    __hash__ = EquivalenceClass.__hash__

    def __repr__(self) -> str:
        return f"<RandomClass {self}>"


def as_class(draw: Draw) -> RandomClass:
    """Return the class of the DAG that was drawn, with its vertices named "0", "1" and so on."""
    directed, undirected = (_named(edges, draw.n) for edges in draw.essential_graph())
    found = object.__new__(RandomClass)  # The constructor would want the immoralities.
    vars(found).update(
        size=draw.size, vertices=_vertices(draw.n), directed=directed, undirected=undirected
    )
    return found
