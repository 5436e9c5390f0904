"""Prints the tables of docs/performance.md. Run it on an otherwise idle machine."""

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from commands import command_costs
from extending import extension_costs
from formulas import formula_costs, listing_costs
from measuring import GENG, measure, median, populate_afresh, report
from networks import network_costs
from pages import page_costs
from printing import printing_costs
from reading import reading_costs
from scanning import scan_costs
from sparse import family_costs, growth, sparse_costs

from mec.catalog.store.provenance import software


def _stages(levels: range, path: Path) -> Iterator[tuple[object, ...]]:
    for n in levels:
        path.unlink(missing_ok=True)
        script = Path(__file__).with_name("stages.py")
        output = subprocess.check_output([sys.executable, script, str(n), path])
        yield from ((n, stage, *cost) for stage, cost in json.loads(output).items())


def _whole_runs(levels: range, repeats: int, path: Path) -> Iterator[tuple[object, ...]]:
    for n in levels:
        # Taking turns spreads a shared machine's changes of speed over all three.
        rounds = [
            (
                measure(GENG, "-u", n),
                populate_afresh(path, n, "--workers", 1),
                populate_afresh(path, n, "--workers", 2),
            )
            for _ in range(repeats)
        ]
        geng, one, two = map(median, zip(*rounds, strict=True))
        speed_up = round(one.seconds / two.seconds, 2)
        times_geng = round(two.seconds / geng.seconds, 1) if geng.seconds >= 1 else None
        disk = path.stat().st_size // 10**6
        yield n, one.seconds, two.seconds, speed_up, two.megabytes, disk, geng.seconds, times_geng


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--to", type=int, default=10, choices=(8, 9, 10), help="the top level")
    parser.add_argument("--orientations-to", type=int, default=8, choices=(7, 8, 9))
    parser.add_argument("--repeats", type=int, default=3, choices=range(1, 10))
    parser.add_argument("--all", action="store_true", help="also the other commands and the app")
    options = parser.parse_args()
    if not GENG:
        sys.exit("The yardstick nauty-geng is missing. Install nauty.")
    levels = range(8, options.to + 1)
    print(software())
    with tempfile.TemporaryDirectory() as folder:
        path, scratch = Path(folder, "mec.duckdb"), Path(folder, "scratch.duckdb")
        for engine in ("recurrence", "orientations"):
            populate_afresh(scratch, 5, "--engine", engine)  # Compiles the kernels.
        report("One level by stage", ("n", "stage", "s", "peak MB"), _stages(levels, scratch))
        report(
            "mec populate n, from an empty file",
            (
                "n",
                "1 worker, s",
                "2 workers, s",
                "speed-up",
                "peak MB",
                "disk MB",
                "geng, s",
                "times geng",
            ),
            _whole_runs(levels, options.repeats, path),
        )
        cost = populate_afresh(scratch, options.orientations_to, "--engine", "orientations")
        report("The orientations engine", ("n", "s", "peak MB"), [(options.orientations_to, *cost)])
        if options.all:
            scan_costs(Path(folder, "scan"), options.repeats)
            for title, costs in (
                ("Other commands", command_costs(path)),
                ("Printing", printing_costs(path, min(9, options.to))),
                ("Past the enumerated levels", chain(formula_costs(), extension_costs(path))),
                ("Listing classes", listing_costs()),
                ("Reading graphs", reading_costs()),
                ("The class of one graph", network_costs()),
                ("Sparse graphs", sparse_costs()),
                ("A family of graphs", family_costs()),
            ):
                report(title, ("mec", "s", "peak MB"), costs)
            report(
                "Ten times the size", ("graph", "200 vertices, s", "2,000, s", "ratio"), growth()
            )
            # In a process of its own, whose small peak of memory hides none of its commands'.
            subprocess.run([sys.executable, Path(__file__).with_name("sampling.py")], check=True)
            report("The app", ("step", "s", "peak MB so far"), page_costs(path))


if __name__ == "__main__":
    main()
