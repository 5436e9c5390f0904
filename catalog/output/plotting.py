"""Writing a figure to a file."""

from pathlib import Path

from mec.catalog.errors import InputError, MecError
from mec.catalog.output import figures
from mec.catalog.output.atomic_file import replacing
from mec.catalog.querying.queries import fetch, querying
from mec.catalog.store.coverage import levels

_NAMES = {"1": "ratio", "2": "edges", "3": "sizes", "4": "edges-sizes"}
_FORMATS = (".svg", ".png", ".pdf")


def _figure(name: str, n: int, log: bool) -> figures.Figure:
    if name == "ratio":
        return figures.ratio(1, n + 4)
    if name == "edges-sizes":
        return figures.by_edges_and_size(n, log)
    return (figures.by_edges if name == "edges" else figures.by_size)([n], log)


def plot_to_file(path: Path, name: str, target: Path, n: int | None, log: bool) -> None:
    name, suffix = _NAMES.get(name, name), target.suffix.lower()
    if name not in _NAMES.values():
        raise InputError(
            f"There is no figure {name!r}. Use 1 to 4, or {', '.join(_NAMES.values())}."
        )
    if suffix not in _FORMATS:
        raise InputError(f"The file's name must end in one of {', '.join(_FORMATS)}.")
    if name == "ratio" and (log or n is not None):
        raise InputError("Figure 1 shows every level on a linear scale. Leave out --n and --log.")
    with querying(path) as connection:
        complete = [level.n for level in levels(connection).values() if level.is_complete]
        n = max(complete, default=1) if n is None else n
        if n not in complete:
            raise MecError(
                f"n = {n} is not complete in this catalog. Choose a level that `mec status` "
                "shows as complete, or fill this one with `mec populate`."
            )
        figure = _figure(name, n, log)
        chart = figure.draw(fetch(connection, figure.sql))
    chart = chart.properties(title=figure.title, width=640, height=380)
    with replacing(target) as draft:
        chart.save(str(draft), format=suffix[1:], scale_factor=2 if suffix == ".png" else 1)
