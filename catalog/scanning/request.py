"""What `scan` is asked to do, checked before anything is loaded or written."""

from math import comb

from mec.catalog.errors import InputError
from mec.catalog.platforms import command_line
from mec.catalog.running.options import check_level
from mec.catalog.store.scan_folder import Options

MAX_IMMORALITY_VERTICES = 10


def checked_options(
    n: int, edges: tuple[int, int] | None, where: str | None, histograms: bool, immoralities: bool
) -> Options:
    """Refuse options that are out of range, and give the others in one form for each meaning."""
    check_level(n, edges)
    if immoralities and n > MAX_IMMORALITY_VERTICES:
        raise InputError(
            f"A scan counts by immoralities up to n = {MAX_IMMORALITY_VERTICES}, not {n}. "
            "For chosen graphs, use `mec skeleton --immoralities`."
        )
    if where is not None and not (isinstance(where, str) and where.strip()):
        raise InputError(f'--where takes a condition such as "classes > 100". Found {where!r}.')
    is_whole = edges == (0, comb(n, 2))
    return Options(
        n,
        None if is_whole else edges,
        where and where.strip(),
        bool(histograms),
        bool(immoralities),
    )


def command(options: Options) -> str:
    """Give the command of a scan, without its folder: scans get shared."""
    words: list[object] = ["mec", "scan", options.n]
    if options.edges:
        words += ["--edges", "{}-{}".format(*options.edges)]
    if options.where:
        words += ["--where", options.where]
    words += ["--histograms"] * options.histograms + ["--immoralities"] * options.immoralities
    return command_line(words)
