"""Running a scan: the workers write the parts, and this process only checks their sums."""

from functools import partial
from pathlib import Path

from mec.catalog.errors import MecError
from mec.catalog.output.units import file_size
from mec.catalog.running.disk import free_bytes_for
from mec.catalog.running.options import Resources, edge_counts
from mec.catalog.running.progress_bar import ProgressBar
from mec.catalog.running.tasks import Task
from mec.catalog.running.workers import workers_for
from mec.catalog.scanning import planning
from mec.catalog.scanning.condition import check_condition
from mec.catalog.scanning.folder import claiming, finished_scan, gathering, planned_cuts, publish
from mec.catalog.scanning.parts import (
    Footer,
    Sums,
    computed_rows,
    part_name,
    read_footer,
    write_part,
)
from mec.catalog.store.provenance import release
from mec.catalog.store.scan_folder import MANIFEST, Manifest, Options, unfinished
from mec.enumerator.levels import shards
from mec.enumerator.totals.formulas import classes_by_edges_up_to, dags_by_edges
from mec.enumerator.totals.polya import graphs_by_edges


def _compute(
    work: Path,
    options: Options,
    cuts: list[range],
    tasks: list[Task],
    resources: Resources,
    bar: ProgressBar,
) -> None:
    disk = planning.disk_bytes(options, tasks)
    remedy = "Free some space, choose another disk, or keep less with --where or --edges."
    free = free_bytes_for(0 if options.where else disk, work, remedy)
    with (
        workers_for(resources, partial(planning.peak_bytes, options, tasks)) as workers,
        gathering(work, options, cuts),
    ):
        if len(tasks) < len(cuts):
            bar.say(f"Resuming: {len(cuts) - len(tasks):,} of {len(cuts):,} parts are done.")
        bar.say(
            f"{workers.forecast(tasks)}, and {'at most ' if options.where else ''}"
            f"{file_size(disk)} of disk ({file_size(free)} free)."
        )
        if workers.is_local:
            rehearsal = (tasks[0].shard, workers.cores, computed_rows)
            workers.pool.submit(shards.compile_kernels, *rehearsal).result()
        write = partial(workers.run, write_part, str(work), options)
        try:
            with bar:
                workers.complete(tasks, lambda task: write(task.shard), bar)
        except MecError:  # No thread is to go on writing once the folder is let go.
            workers.pool.shutdown(wait=workers.is_local, cancel_futures=True)
            raise


def _checked_sums(work: Path, options: Options, footers: list[Footer]) -> list[Sums]:
    """Add up the parts' sums, and compare each edge count's with the formulas."""
    n = options.n
    found = {edges: [0, 0, 0] for edges in edge_counts(n, options.edges)}
    for footer in footers:
        for edges, *counts in footer.sums:
            found[edges] = [sum(pair) for pair in zip(found[edges], counts, strict=True)]
    formulas = graphs_by_edges(n), classes_by_edges_up_to(n)[n], dags_by_edges(n)
    for edges, counts in found.items():
        if counts != (expected := [formula[edges] for formula in formulas]):
            raise MecError(
                f"With {edges} edges, the scan has {counts} skeletons, classes and DAGs, and the "
                f"formulas give {expected}. Do not use {work}. Delete it and scan again, and if "
                "this recurs, please report it with the output of `mec --version`."
            )
    return [Sums(edges, *counts) for edges, counts in found.items()]


def _manifest(work: Path, options: Options, cuts: list[range]) -> Manifest:
    """Describe the scan from its parts, as they are on the disk."""
    footers = {}
    for name in map(part_name, cuts):
        if not (footer := read_footer(work / name, options)):
            raise MecError(f"{work / name} has gone, or is damaged. Run the same command again.")
        footers[name] = footer
    sums = _checked_sums(work, options, list(footers.values()))
    parts = {name: footer.rows for name, footer in footers.items() if footer.rows}
    parts = parts or {min(footers): 0}  # With no file at all, a reader would not know the columns.
    return Manifest(release(), options, parts, [each._asdict() for each in sums])


def scan_level(
    folder: Path, options: Options, resources: Resources, show_progress: bool
) -> Manifest:
    """Compute and write whatever the folder lacks of a scan, and return its manifest."""
    bar, work = ProgressBar(show_progress), unfinished(folder)
    check_condition(options)
    with claiming(folder):
        if manifest := finished_scan(folder, options):
            bar.say("Nothing to compute: this scan is finished already.")
            return manifest
        cuts = planned_cuts(work, options) or planning.new_cuts(options)
        if (work / MANIFEST).exists():  # A run was stopped as it cleared away the empty parts.
            manifest = Manifest.from_json((work / MANIFEST).read_bytes())
        else:
            left = [each for each in cuts if not read_footer(work / part_name(each), options)]
            if tasks := [planning.task_of(options, buckets) for buckets in left]:
                _compute(work, options, cuts, tasks, resources, bar)
            manifest = _manifest(work, options, cuts)
        publish(folder, manifest)
        return manifest
