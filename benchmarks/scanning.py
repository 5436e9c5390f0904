"""What `mec scan` costs beside geng, here and on a Dask cluster on loopback."""

import argparse
import csv
import os
import resource
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import psutil
from measuring import GENG, MEC, Cost, measure, median, report

from mec.catalog import open_catalog

_COLUMNS = ("mec scan", "s", "peak MB", "disk MB", "geng, s", "times geng")
_PUBLISHED = Path(__file__).parent.parent / "docs" / "data" / "n11_by_edges.csv"
_BY_EDGES = """
    SELECT edges, count(*) AS skeletons, sum(classes * labelings) AS classes,
        sum(dags * labelings) AS dags
    FROM eleven GROUP BY edges ORDER BY edges
"""
_CLUSTER_SLICE = ("11", "--edges", "0-22")


def _scan_afresh(folder: Path, *arguments: object) -> Cost:
    shutil.rmtree(folder, ignore_errors=True)
    os.sync()  # Or this run would pay for the last one's writes.
    return measure(MEC, "scan", *arguments, "--output", folder)


def _beside_geng(folder: Path, repeats: int, n: int, *flags: str) -> tuple[object, ...]:
    rounds = [(measure(GENG, "-u", n), _scan_afresh(folder, n, *flags)) for _ in range(repeats)]
    geng, scan = map(median, zip(*rounds, strict=True))
    disk = sum(file.stat().st_size for file in folder.iterdir()) // 10**6
    times_geng = round(scan.seconds / geng.seconds, 1)
    return " ".join([str(n), *flags]), *scan, disk, geng.seconds, times_geng


def scan_costs(folder: Path, repeats: int) -> None:
    """Print the costs of level 10, with each of the optional columns."""
    measure(MEC, "scan", 5, "--histograms", "--immoralities", "--output", folder)  # Compiles.
    runs = [(repeats, 10), (1, 10, "--histograms"), (1, 10, "--immoralities")]
    report("mec scan", _COLUMNS, (_beside_geng(folder, *run) for run in runs))


def _level_eleven(folder: Path) -> None:
    report("The whole of level 11", _COLUMNS, [_beside_geng(folder, 1, 11)])
    cost = measure(MEC, "sql", _BY_EDGES, "--with", f"eleven={folder}")
    found = open_catalog(attach={"eleven": folder}).sql(_BY_EDGES)
    with _PUBLISHED.open(encoding="utf-8") as file:
        published = [
            tuple(int(row[name]) for name in found.columns) for row in csv.DictReader(file)
        ]
    row = (*cost, found.rows() == published)
    report("A sum by edges over it", ("s", "peak MB", f"equals {_PUBLISHED.name}"), [row])


def _cpu_seconds_of_ended_children() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def _on_clusters(folder: Path) -> Iterator[tuple[object, ...]]:
    from distributed import LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "memory_limit": 0}
    for workers in (1, 2):
        with LocalCluster(n_workers=workers, threads_per_worker=1, **local) as cluster:
            before = _cpu_seconds_of_ended_children()
            cost = _scan_afresh(folder, *_CLUSTER_SLICE, "--scheduler", cluster.scheduler_address)
            client = _cpu_seconds_of_ended_children() - before
            theirs = sum(sum(child.cpu_times()[:2]) for child in psutil.Process().children())
        yield workers, cost.seconds, round(client, 1), round(100 * client / (client + theirs), 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("ten", "eleven", "cluster"))
    parser.add_argument("--keep", type=Path, help="a new folder for the last scan, which stays")
    options = parser.parse_args()
    if options.keep and options.keep.exists():
        parser.error(f"{options.keep} exists already.")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch, "scan")
        if options.part == "ten":
            scan_costs(folder, repeats=3)
            return
        _scan_afresh(folder, 5)  # Compiles.
        if options.part == "eleven":
            _level_eleven(folder)
        else:
            columns = ("workers", "s", "client's CPU s", "client's share of CPU, %")
            report(f"mec scan {' '.join(_CLUSTER_SLICE)}", columns, _on_clusters(folder))


if __name__ == "__main__":
    main()
