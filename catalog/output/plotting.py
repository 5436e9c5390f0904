"""A figure as an Altair chart, or in a file."""

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from textwrap import wrap
from typing import TYPE_CHECKING, Any

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.arguments import optional_whole_number, whole_number
from mec.catalog.errors import CoverageWarning, InputError, MecError
from mec.catalog.output import figures
from mec.catalog.output.atomic_file import replacing
from mec.catalog.querying.queries import Row, fetch, querying
from mec.catalog.store.connection import PathLike, catalog_path
from mec.catalog.store.coverage import levels
from mec.enumerator.totals.limits import (
    MAX_CENSUS_VERTICES,
    MAX_FORMULA_VERTICES_BY_EDGES,
    MAX_LONG_CENSUS_VERTICES,
)

if TYPE_CHECKING:
    import altair as alt

    from mec.catalog.catalog_api import Catalog

_NAMES = {
    "1": "ratio",
    "2": "edges",
    "3": "sizes",
    "4": "edges-sizes",
    "4b": "independence",
    "5": "mean-size",
    "6": "undirected",
}
# The view that has a figure's levels.
_VIEWS = {
    "edges": "known_by_edges",
    "sizes": "known_by_size",
    "edges-sizes": "known_by_edges_size",
    "independence": "known_by_edges_size",
    "undirected": "known_by_undirected",
}
_COMPARING = ("edges", "sizes", "mean-size", "undirected")
_FORMATS = (".svg", ".png", ".pdf")
_CAPTION_WIDTH = 110  # Characters. A subtitle does not wrap by itself.
_NO_LIMIT = "This catalog lacks the limit, so it is not drawn. `mec populate 1` adds it."


@dataclass(frozen=True)
class Choices:
    """The options of `mec plot`."""

    n: int | None = None
    others: Sequence[int] = ()
    log: bool = False
    largest_size: int | None = figures.PAPERS_LARGEST_SIZE  # None for all.
    with_limit: bool = True
    with_title: bool = True


def _check(name: str, choices: Choices) -> None:
    if name not in _NAMES.values():
        raise InputError(
            f"There is no figure {name!r}. Use 1 to 6, 4b, or {', '.join(_NAMES.values())}."
        )
    if name == "ratio" and (choices.log or choices.n is not None):
        raise InputError("Figure 1 shows every level on a linear scale. Leave out --n and --log.")
    if choices.others and name not in _COMPARING:
        raise InputError("Only Figures 2, 3, 5 and 6 compare levels. Leave out --compare.")
    if len(set(choices.others)) >= figures.MOST_LEVELS:
        raise InputError(f"A figure has colours for {figures.MOST_LEVELS} levels. Compare fewer.")
    if choices.largest_size is not None and choices.largest_size < 1:
        raise InputError(f"max_size must be 1 or more, or 'all', not {choices.largest_size}.")
    has_size_options = choices.largest_size != Choices.largest_size or not choices.with_limit
    if has_size_options and name != "sizes":
        raise InputError("--max-size and --no-limit are for Figure 3. Leave them out.")


def _remedy(view: str, n: int) -> str:
    if view in ("known_by_edges", "known_by_size"):
        return "Choose one of its levels. `mec extend` adds those that an older catalog lacks."
    if 1 <= n <= MAX_LONG_CENSUS_VERTICES:
        flag = " --all-sizes" if n > MAX_CENSUS_VERTICES else ""
        return f"`mec extend {n}{flag}` adds it."
    return f"Choose a level from 1 to {MAX_LONG_CENSUS_VERTICES}, where the census ends."


def _check_levels(connection: Connection, view: str, chosen: list[int]) -> None:
    known = [row["n"] for row in fetch(connection, f"SELECT DISTINCT n FROM {view}")]
    if missing := [n for n in chosen if n not in known]:
        reach = f"ends at n = {max(known)}" if known else "is empty"
        remedy = _remedy(view, missing[0])
        raise MecError(
            f"n = {missing[0]} is not complete in this catalog's {view}, which {reach}. {remedy}"
        )


def _from_catalog(connection: Connection, name: str, choices: Choices) -> figures.Figure:
    complete = [level.n for level in levels(connection).values() if level.is_complete]
    n = max(complete, default=1) if choices.n is None else choices.n
    if name == "ratio":
        return figures.ratio(1, n + 4)
    chosen = list(dict.fromkeys([n, *choices.others]))
    _check_levels(connection, _VIEWS[name], chosen)
    match name:
        case "edges":
            return figures.by_edges(chosen, choices.log)
        case "sizes":
            return figures.by_size(chosen, choices.log, choices.largest_size, choices.with_limit)
        case "edges-sizes":
            return figures.by_edges_and_size(n, choices.log)
        case "undirected":
            return figures.by_undirected(chosen, choices.log)
    return figures.edges_within_sizes(n, choices.log)


def _mean_size(choices: Choices) -> figures.Figure:
    first = figures.MEAN_SIZE_LEVELS if choices.n is None else [choices.n]
    chosen = sorted({*first, *choices.others})
    if not all(1 <= n <= MAX_FORMULA_VERTICES_BY_EDGES for n in chosen):
        raise InputError(
            f"Figure 5 takes levels from 1 to {MAX_FORMULA_VERTICES_BY_EDGES}. "
            "For larger graphs, `mec random --summary` estimates the sizes."
        )
    if len(chosen) > figures.MOST_LEVELS:
        raise InputError(f"A figure has colours for {figures.MOST_LEVELS} levels. Compare fewer.")
    return figures.mean_size(chosen)


def _figure_and_rows(path: Path, name: str, choices: Choices) -> tuple[figures.Figure, list[Row]]:
    if name == "mean-size":
        figure = _mean_size(choices)
        assert figure.compute
        return figure, figure.compute()
    with querying(path) as connection:
        figure = _from_catalog(connection, name, choices)
        return figure, fetch(connection, figure.sql)


def _chart(path: Path, name: str, choices: Choices) -> tuple[Any, list[str], str]:
    """Draw a figure. Returns it, notes on what the catalog lacks, and what a caption must say."""
    name = _NAMES.get(name, name)
    _check(name, choices)
    figure, rows = _figure_and_rows(path, name, choices)
    chart = figure.draw(rows).properties(width=640, height=380)
    caption = figure.caption if name == "mean-size" else ""  # It leaves out the densest graphs.
    if choices.with_title:
        subtitle = wrap(caption, _CAPTION_WIDTH) or ""
        chart = chart.properties(title={"text": figure.title, "subtitle": subtitle})
    wants_limit = name == "sizes" and choices.with_limit
    lacks_limit = wants_limit and all(row["source"] != "limit" for row in rows)
    return chart, [_NO_LIMIT] if lacks_limit else [], caption


def plot_to_file(path: Path, name: str, target: Path, choices: Choices) -> list[str]:
    """Draw a figure from the catalog at `path`, and return notes on what could not be drawn."""
    suffix = target.suffix.lower()
    if suffix not in _FORMATS:
        raise InputError(f"The file's name must end in one of {', '.join(_FORMATS)}.")
    chart, notes, caption = _chart(path, name, choices)
    with replacing(target) as draft:
        chart.save(str(draft), format=suffix[1:], scale_factor=2 if suffix == ".png" else 1)
    if caption and not choices.with_title:
        notes.append(f"Your own caption should say this: {caption}")
    return notes


def plot(
    figure: int | str,
    catalog: "Catalog | PathLike | None" = None,
    *,
    n: int | None = None,
    compare: int | Iterable[int] = (),
    log: bool = False,
    max_size: int | str = figures.PAPERS_LARGEST_SIZE,
    limit: bool = True,
    title: bool = True,
) -> "alt.TopLevelMixin":
    """Draw one of the figures, as the Altair chart that `mec plot` saves.

    Parameters
    ----------
    figure : int or str
        1 or "ratio", 2 or "edges", 3 or "sizes", 4 or "edges-sizes", "4b" or "independence",
        5 or "mean-size", 6 or "undirected".
    catalog : Catalog, str or path, optional
        By default it is $MEC_DB, or else ./mec.duckdb. Figure 5 needs none.
    n : int, optional
        The number of vertices. By default the highest complete level, and for Figure 5 several.
    compare : int or list of int, optional
        Other levels to draw in Figure 2, 3, 5 or 6.
    log : bool, default False
        Put the shares on a log scale.
    max_size : int or "all", default 24
        The largest class size in Figure 3.
    limit : bool, default True
        Draw the limiting shares in Figure 3.
    title : bool, default True
        Draw the title. That of Figure 5 also says which graphs are left out.

    Returns
    -------
    Altair chart
        It shows itself in a notebook, and its `save` writes SVG, PNG, PDF or HTML.

    Raises
    ------
    InputError
        If there is no such figure, or an option does not fit it.
    MecError
        If the catalog lacks a level.

    Warns
    -----
    CoverageWarning
        If an older catalog lacks the limit in Figure 3.

    Examples
    --------
    >>> catalog = populate(4, "four.duckdb")
    >>> plot(2, catalog, compare=[3], title=False).save("edges.json")
    """
    others = (
        compare if isinstance(compare, Iterable) and not isinstance(compare, str) else [compare]
    )
    choices = Choices(
        optional_whole_number(n, "n"),
        [whole_number(other, "compare") for other in others],
        log,
        None if max_size == "all" else whole_number(max_size, "max_size"),
        limit,
        title,
    )
    name = figure if isinstance(figure, str) else str(whole_number(figure, "figure"))
    path: Any = getattr(catalog, "path", catalog)
    chart, notes, _ = _chart(catalog_path(path), name, choices)
    for note in notes:
        warnings.warn(note, CoverageWarning, stacklevel=2)
    return chart
