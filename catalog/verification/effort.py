"""How much is recomputed, and the threads that do it."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from functools import partial
from math import comb
from typing import TypeVar

from mec.catalog.running.machine import usable_cores, usable_memory
from mec.catalog.running.memory import table_bytes, workers_that_fit
from mec.enumerator.levels import shards
from mec.enumerator.levels.orderly import BUCKETS
from mec.enumerator.levels.shards import Shard
from mec.enumerator.threads import Threads
from mec.enumerator.totals.maxima import search
from mec.enumerator.totals.polya import graphs_by_edges

Item = TypeVar("Item")
Result = TypeVar("Result")

_FIRST_SLOW_LEVEL = 10
_QUICK_DEPTH = {11: 15}  # The most edges, or non-edges, that are recomputed by default.
_QUICK_SEARCH_LEVELS = 13
_GRAPHS_PER_PIECE = 100_000
_BYTES_PER_THREAD = 400_000_000


def pieces_of(n: int, buckets: range, edge_counts: Iterable[int]) -> list[range]:
    """Cut a range of buckets into pieces of a convenient number of graphs."""
    graphs = sum(graphs_by_edges(n)[edges] for edges in edge_counts)
    length = max(1, BUCKETS * _GRAPHS_PER_PIECE // graphs)
    return [buckets[start : start + length] for start in range(0, len(buckets), length)]


class Effort:
    """How much a run of `mec verify` computes again, and its threads.

    Unless it is thorough, it leaves out whatever would take more than a minute or so.
    """

    def __init__(self, sample: int, seed: int, thorough: bool, say: Callable[[str], None]) -> None:
        self.sample, self.seed, self.thorough, self._say = sample, seed, thorough, say
        self._threads = max(1, min(usable_cores(), usable_memory() // (2 * _BYTES_PER_THREAD)))
        self._pool = Threads(self._threads)

    def close(self) -> None:
        self._pool.close()

    def announce(self, n: int, activity: str) -> None:
        if n >= _FIRST_SLOW_LEVEL:
            self._say(f"n = {n}: {activity}.")

    def reach(self, n: int) -> set[int]:
        """The edge counts whose skeletons are generated and computed again."""
        pairs = comb(n, 2)
        depth = pairs if self.thorough else _QUICK_DEPTH.get(n, pairs)
        return {edges for edges in range(pairs + 1) if min(edges, pairs - edges) <= depth}

    def searches(self, n: int) -> bool:
        """Whether the search for this level's maximum is repeated."""
        return self.thorough or n <= _QUICK_SEARCH_LEVELS

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """Apply a function in the threads, and give the results in order.

        Unlike the pool's own `map`, it takes only a few items ahead, which bounds the memory.
        """
        under_way: deque[Future[Result]] = deque()
        for item in items:
            under_way.append(self._pool.submit(function, item))
            if len(under_way) > 2 * self._threads:
                yield under_way.popleft().result()
        while under_way:
            yield under_way.popleft().result()

    def most_classes(self, n: int) -> search.Maximum:
        self.announce(n, "searching for the most classes")
        return search.most_classes(n, partial(self.map, search.Batch.run))

    @contextmanager
    def tables_for(self, n: int, edge_counts: range) -> Iterator[Shard]:
        """A shard of all these skeletons, with the recurrence's tables built for it."""
        if self.thorough and n in _QUICK_DEPTH:
            needed = table_bytes(n, edge_counts) + self._threads * _BYTES_PER_THREAD
            workers_that_fit(lambda _: needed, 1, None, "Leave out --thorough.")
        whole = Shard(n, tuple(edge_counts), range(BUCKETS), keep_records=False)
        try:
            shards.prepare([whole], self.map)
            yield whole
        finally:
            shards.release()
