"""The cost of `mec random`, and what plain rejection from uniform DAGs would cost."""

import os
import time
from collections.abc import Iterator
from statistics import median

from measuring import MEC, measure, report

from mec.catalog import formula_by_edges
from mec.catalog.graph_tools.random_draws import draws
from mec.enumerator.totals.limits import MAX_FORMULA_VERTICES_BY_EDGES

_REQUESTS = (
    "8",
    "100 --edges 150 --count 1000",
    "1000 --edges 1500",
    "1000 --edges 1500 --count 1000",
    "2000 --edges 3000",
    "2000 --edges 3000 --count 200",
    "2000",
    "2000 --edges 1999000 --dags",
    "100 --model ordered --edges 200 --count 1000",
    "2000 --model ordered --density 0.5",
)
_AVX_512 = "X86_V4 AVX512_ICL AVX512_SPR"  # As numpy names it, from 2.4.


def sampling_costs() -> Iterator[tuple[object, ...]]:
    for request in _REQUESTS:
        yield f"mec random {request}", *measure(MEC, "random", *request.split(), "--seed", 1)
    request, env = "2000 --edges 3000", os.environ | {"NPY_DISABLE_CPU_FEATURES": _AVX_512}
    cost = measure(MEC, "random", *request.split(), "--seed", 1, env=env)
    yield f"mec random {request}, without AVX-512", *cost


def _timed_sizes(n: int, edges: int, count: int, for_classes: bool) -> tuple[list[int], float]:
    drawn = draws(n, edges, count, 1, for_classes)
    start = time.process_time()
    return [draw.size for draw in drawn], (time.process_time() - start) / count


def rejection_costs() -> Iterator[tuple[object, ...]]:
    """Plain rejection draws as many DAGs for each class as the mean class has.

    Past the formulas, half the sampled median stands in. By Markov's inequality it is lower.
    """
    for n, edges, count in ((40, 20, 1000), (40, 60, 1000), (100, 150, 1000), (1000, 1500, 200)):
        sizes, per_class = _timed_sizes(n, edges, count, for_classes=True)
        _, per_dag = _timed_sizes(n, edges, count, for_classes=False)
        if n <= MAX_FORMULA_VERTICES_BY_EDGES:
            exact = formula_by_edges(n)[edges]
            bound, dags = "", exact.dags / exact.classes
        else:
            bound, dags = "over ", median(sizes) / 2
        yield n, edges, f"{per_class:.2g}", f"{bound}{dags:.3g}", f"{bound}{dags * per_dag:.2g}"


def main() -> None:
    report("Random classes", ("command", "seconds", "MB"), sampling_costs())
    columns = ("n", "edges", "seconds a class", "DAGs by rejection", "seconds by rejection")
    report("Beside plain rejection", columns, rejection_costs())


if __name__ == "__main__":
    main()
