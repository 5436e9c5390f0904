"""This checkout beside another release, in turns, since a shared machine's speed drifts."""

import argparse
import os
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from measuring import MEC, Cost, measure, median, populate_afresh, report

_RECORDS = ("skeletons", "--n", 9, "--limit", 50_000)
_QUERY = "FROM skeletons WHERE n = 9 LIMIT 50000"


def _jobs(folder: Path, top: int) -> dict[str, Callable[[Path], Cost]]:
    path = folder / "mec.duckdb"

    def uncompiled() -> dict[str, str]:
        return {**os.environ, "NUMBA_CACHE_DIR": tempfile.mkdtemp(dir=folder)}

    def printing(*arguments: object) -> Callable[[Path], Cost]:
        def run(mec: Path) -> Cost:
            own = folder / f"nine-{mec == MEC}.duckdb"
            if not own.exists():
                populate_afresh(own, 9, program=mec)
            return measure(mec, *arguments, "--db", own)

        return run

    return {
        "show, 50,000 records as CSV": printing("show", *_RECORDS, "--format", "csv"),
        "sql, the same": printing("sql", _QUERY, "--format", "csv"),
        "show, the same as a table": printing("show", *_RECORDS),
        "the first skeleton": lambda mec: measure(
            mec, "skeleton", "a-b, b-c, c-d, d-a", env=uncompiled()
        ),
        "the first populate 5": lambda mec: populate_afresh(path, 5, program=mec, env=uncompiled()),
        "populate 5": lambda mec: populate_afresh(path, 5, program=mec),
        f"populate {top}": lambda mec: populate_afresh(path, top, program=mec),
    }


def _compared(other: Path, top: int, repeats: int) -> Iterator[tuple[object, ...]]:
    with tempfile.TemporaryDirectory() as folder:
        for name, job in _jobs(Path(folder), top).items():
            rounds = [(job(other), job(MEC)) for _ in range(repeats)]
            theirs, ours = (median(costs).seconds for costs in zip(*rounds, strict=True))
            yield name, theirs, ours, round(ours / theirs, 2)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the mec program of the other release")
    parser.add_argument("--to", type=int, default=10, choices=(8, 9, 10), help="the top level")
    parser.add_argument("--repeats", type=int, default=3, choices=range(1, 10))
    options = parser.parse_args()
    rows = _compared(options.other, options.to, options.repeats)
    report("Side by side", ("mec", "the other, s", "this, s", "ratio"), rows)


if __name__ == "__main__":
    main()
