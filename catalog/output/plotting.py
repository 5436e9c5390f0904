"""Writing a figure to a file."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.errors import InputError, MecError
from mec.catalog.output import figures
from mec.catalog.output.atomic_file import replacing
from mec.catalog.querying.queries import fetch, querying
from mec.catalog.store.coverage import levels

_NAMES = {"1": "ratio", "2": "edges", "3": "sizes", "4": "edges-sizes", "4b": "independence"}
_KNOWN_VIEWS = {"edges": "known_by_edges", "sizes": "known_by_size"}
_FORMATS = (".svg", ".png", ".pdf")
_NO_LIMIT = "This catalog lacks the limit, so it is not drawn. `mec populate 1` adds it."


@dataclass(frozen=True)
class Choices:
    n: int | None = None
    others: Sequence[int] = ()
    log: bool = False
    largest_size: int | None = figures.PAPERS_LARGEST_SIZE  # None for all.
    with_limit: bool = True


def _check(name: str, choices: Choices) -> None:
    if name not in _NAMES.values():
        raise InputError(
            f"There is no figure {name!r}. Use 1 to 4, 4b, or {', '.join(_NAMES.values())}."
        )
    if name == "ratio" and (choices.log or choices.n is not None):
        raise InputError("Figure 1 shows every level on a linear scale. Leave out --n and --log.")
    if choices.others and name not in _KNOWN_VIEWS:
        raise InputError("Only Figures 2 and 3 compare levels. Leave out --compare.")
    if len(set(choices.others)) >= figures.MOST_LEVELS:
        raise InputError(f"A figure has colours for {figures.MOST_LEVELS} levels. Compare fewer.")
    has_size_options = choices.largest_size != Choices.largest_size or not choices.with_limit
    if has_size_options and name != "sizes":
        raise InputError("--max-size and --no-limit are for Figure 3. Leave them out.")


def _check_level(connection: Connection, name: str, n: int, complete: list[int]) -> None:
    if n in complete:
        return
    remedy = "Choose a level that `mec status` shows as complete, or fill it with `mec populate`."
    if view := _KNOWN_VIEWS.get(name):
        known = [row["n"] for row in fetch(connection, f"SELECT DISTINCT n FROM {view}")]
        if n in known:
            return
        remedy = (
            f"Nor is it in {view}, which ends at n = {max(known, default=0)}. Choose one of its "
            "levels. `mec extend` adds those that an older catalog lacks."
        )
    raise MecError(f"n = {n} is not complete in this catalog. {remedy}")


def _figure(connection: Connection, name: str, choices: Choices) -> figures.Figure:
    complete = [level.n for level in levels(connection).values() if level.is_complete]
    n = max(complete, default=1) if choices.n is None else choices.n
    chosen = list(dict.fromkeys([n, *choices.others]))
    for level in chosen:
        _check_level(connection, name, level, complete)
    match name:
        case "ratio":
            return figures.ratio(1, n + 4)
        case "edges":
            return figures.by_edges(chosen, choices.log)
        case "sizes":
            return figures.by_size(chosen, choices.log, choices.largest_size, choices.with_limit)
        case "edges-sizes":
            return figures.by_edges_and_size(n, choices.log)
    return figures.edges_within_sizes(n, choices.log)


def plot_to_file(path: Path, name: str, target: Path, choices: Choices) -> list[str]:
    """Gives notes on what could not be drawn."""
    name, suffix = _NAMES.get(name, name), target.suffix.lower()
    _check(name, choices)
    if suffix not in _FORMATS:
        raise InputError(f"The file's name must end in one of {', '.join(_FORMATS)}.")
    with querying(path) as connection:
        figure = _figure(connection, name, choices)
        rows = fetch(connection, figure.sql)
    chart = figure.draw(rows).properties(title=figure.title, width=640, height=380)
    with replacing(target) as draft:
        chart.save(str(draft), format=suffix[1:], scale_factor=2 if suffix == ".png" else 1)
    wants_limit = name == "sizes" and choices.with_limit
    return [_NO_LIMIT] if wants_limit and all(row["source"] != "limit" for row in rows) else []
