"""The cost of printing records, beside that of exporting the same ones."""

from collections.abc import Iterator
from pathlib import Path

from measuring import MEC, measure, median

_RECORDS = 50_000
_RUNS = 3


def printing_costs(path: Path, n: int = 9) -> Iterator[tuple[object, ...]]:
    """Level n must have enough records."""
    selection = ("skeletons", "--n", n, "--limit", _RECORDS)
    query = f"FROM skeletons WHERE n = {n} LIMIT {_RECORDS}"
    exported = path.with_name("records.csv")
    commands = {
        f"{command} as {format_}": (command, *rows, "--format", format_)
        for command, rows in (("show", selection), ("sql", (query,)))
        for format_ in ("csv", "table")
    }
    commands["export as csv"] = ("export", *selection, exported)
    for name, arguments in commands.items():
        costs = (measure(MEC, *arguments, "--db", path) for _ in range(_RUNS))
        yield f"{name}, {_RECORDS:,} records", *median(costs)
    exported.unlink()
