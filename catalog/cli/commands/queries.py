"""The commands that read a catalog."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from mec.catalog.arguments import with_home
from mec.catalog.cli.options import Db, Edges, Format, Level, Limit, Where, edge_range
from mec.catalog.cli.terminal import print_query, print_table, printing, say, say_notes
from mec.catalog.errors import InputError, MissingCatalogError
from mec.catalog.output.text_tables import printable
from mec.catalog.output.units import file_size
from mec.catalog.querying.table import Table
from mec.catalog.wording import counted

if TYPE_CHECKING:
    from mec.catalog.store.attached import Sources

commands = typer.Typer()

_MAX_QUERY_BYTES = 1_000_000

With = Annotated[
    list[str] | None,
    typer.Option(
        "--with",
        metavar="NAME=PATH",
        help="Read a scan's folder, or a Parquet file, as the view NAME. It can be repeated. "
        "No catalog is then needed.",
    ),
]


def _sources(db: Path | None, given: list[str] | None) -> "Sources":
    from mec.catalog.querying.statements import HOW_TO_ATTACH
    from mec.catalog.store.attached import Sources
    from mec.catalog.store.connection import catalog_path, check_readable

    if not given and not db:
        try:
            check_readable(catalog_path(None))
        except MissingCatalogError as error:
            raise MissingCatalogError(f"{error} {HOW_TO_ATTACH}") from None
    attached = []
    for text in given or ():
        name, _, path = text.partition("=")
        if not path:
            raise InputError(f"--with takes NAME=PATH, such as eleven=scans/11. Found {text!r}.")
        attached.append((name, path))
    return Sources.named(db, attached)


def _with_extensions(rows: list[list[Any]], extended: dict[int, str]) -> list[list[Any]]:
    from mec.enumerator.totals.polya import graphs_by_edges

    by_level = {n: [n, "extended", 0, sum(graphs_by_edges(n)), False, 0] for n in extended}
    by_level |= {row[0]: row for row in rows}
    return [[*by_level[n], extended.get(n)] for n in sorted(by_level)]


@commands.command()
def status(db: Db = None, format_: Format = "table") -> None:
    """Show which levels are complete and which partial, the file's size, and what made it.

    Example: mec status --db ten.duckdb
    """
    from mec.catalog.querying.queries import querying
    from mec.catalog.store.connection import catalog_path
    from mec.catalog.store.coverage import all_caveats, extended_levels, levels
    from mec.catalog.store.identity import read_info

    path = catalog_path(db)
    with querying(path, only_for="runs coverage") as connection:
        info, size = read_info(connection), path.stat().st_size
        runs = connection.execute(
            "SELECT from_n, to_n, engine, software, started_at, command FROM runs"
        ).fetchall()
        present, extended = levels(connection).values(), extended_levels(connection)
    columns = ["n", "state", "skeletons", "all_skeletons", "is_complete", "stored_skeletons"]
    rows = [[getattr(level, column) for column in columns] for level in present]
    if extended:
        columns += ["extended"]
        rows = _with_extensions(rows, extended)
    if format_ == "table":
        facts = [f"{path}: {file_size(size)}, format {info['format_version']}"]
        facts += [f"{run[4]} UTC: {run[5]} ({run[2]} engine; {run[3]})" for run in runs]
        with printing():
            print("\n".join(map(printable, facts)), end="\n\n")
    else:
        columns += ["file_bytes", "format_version", "made_by"]
        for row in rows:
            makers = {f"{run[2]} engine; {run[3]}" for run in runs if run[0] <= row[0] <= run[1]}
            row += [size, int(info["format_version"]), " | ".join(sorted(makers))]
    print_table(Table(columns, rows), format_)
    say_notes(all_caveats(present))


def _print_in_groups(views: dict[str, str]) -> None:
    from mec.sql import VIEW_GROUPS

    groups = {title: names.split() for title, names in VIEW_GROUPS.items()}
    grouped = {name for names in groups.values() for name in names}
    groups["Other views and tables"] = [name for name in views if name not in grouped]
    width, blocks = max(map(len, grouped)), []
    for title, names in groups.items():
        if lines := [f"  {name:{width}}  {views[name]}" for name in names if name in views]:
            blocks.append("\n".join([title, *(printable(line).rstrip() for line in lines)]))
    with printing():
        print("\n\n".join(blocks))


@commands.command()
def show(
    view: Annotated[
        str | None, typer.Argument(metavar="[VIEW]", help="Leave it out to list the views.")
    ] = None,
    db: Db = None,
    n: Level = None,
    edges: Edges = None,
    where: Where = None,
    limit: Limit = None,
    format_: Format = "table",
) -> None:
    """Print a view, or list the views and what they mean.

    Example: mec show by_edges --n 8
    """
    from mec.catalog.querying.queries import Selection, querying
    from mec.catalog.store.connection import catalog_path
    from mec.catalog.store.views import public_relations

    if view is None and (n, edges, where, limit) != (None,) * 4:
        raise InputError("Name the view to filter, as in `mec show by_edges --n 8`.")
    if view is None:
        with querying(catalog_path(db)) as connection:
            views = public_relations(connection)
        if format_ == "table":
            _print_in_groups(views)
        else:
            print_table(Table(("view", "description"), views.items()), format_)
        return
    selection = Selection(view, n, edge_range(edges), where, limit)
    with querying(catalog_path(db), only_for=selection.words) as connection:
        print_query(connection, selection.to_sql(connection), format_)


def _query_text(query: str | None, file: Path | None) -> str:
    from mec.catalog.graph_tools.readers.text import marked_encoding

    if query is not None and file:
        raise InputError("Give the query either as an argument or with --file.")
    if query not in (None, "-"):
        return str(query)
    if not file and query is None and sys.stdin.isatty():
        raise InputError('Give a query, as in `mec sql "FROM totals"`, with --file or on stdin.')
    try:
        with with_home(file).open("rb") if file else sys.stdin.buffer as stream:
            data = stream.read(_MAX_QUERY_BYTES + 1)
        if len(data) > _MAX_QUERY_BYTES:
            raise InputError("The query is longer than 1 MB. Check that it is the right file.")
        return data.decode(marked_encoding(data)).removeprefix("\ufeff")
    except OSError as error:
        raise InputError(f"Could not read {file}: {error.strerror}. Check the path.") from None
    except UnicodeError:
        raise InputError("The query is not UTF-8 text. Save it as UTF-8.") from None


@commands.command()
def sql(
    query: Annotated[
        str | None, typer.Argument(metavar="[QUERY]", help="By default it is read from stdin.")
    ] = None,
    file: Annotated[
        Path | None, typer.Option(metavar="PATH", readable=False, help="Read the query from here.")
    ] = None,
    db: Db = None,
    format_: Format = "table",
    with_: With = None,
) -> None:
    """Run one read-only SQL query on the catalog.

    `mec show` lists the views. The macro skeleton finds a graph from a name such as K(3,3), or
    from its graph6 in any labelling. For exact arithmetic on totals, cast them to HUGEINT, and
    multiply two with exact_product(a, b).

    Example: mec sql "SELECT classes, dags FROM skeleton('EhEG')"
    """
    from mec.catalog.querying.queries import querying

    text = _query_text(query, file)
    with querying(_sources(db, with_), only_for=text) as connection:
        print_query(connection, text, format_)


@commands.command()
def export(
    view: Annotated[
        str | None,
        typer.Argument(metavar="[VIEW]", help="`mec show` lists them. Leave it out with --sql."),
    ] = None,
    file: Annotated[
        Path | None,
        typer.Argument(
            metavar="FILE",
            readable=False,
            help="Ends in .parquet, .csv, .json, .tex, .md or .g6, or is like b007984.txt.",
        ),
    ] = None,
    query: Annotated[
        str | None,
        typer.Option("--sql", metavar="QUERY", help="Write this query's result. - reads stdin."),
    ] = None,
    db: Db = None,
    n: Level = None,
    edges: Edges = None,
    where: Where = None,
    limit: Limit = None,
    format_: Annotated[
        Literal["parquet", "csv", "json", "markdown", "latex", "tex", "graph6", "bfile"] | None,
        typer.Option(
            "--format",
            help="By default it follows from the file's name. tex is latex with grouped digits "
            "and aligned decimals.",
        ),
    ] = None,
    column: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="A b-file's terms. By default, as its name says."),
    ] = None,
    with_: With = None,
) -> None:
    """Write a view or a query as Parquet, CSV, JSON, LaTeX, Markdown, graph6 or an OEIS b-file.

    Example: mec export skeletons eight.parquet --n 8
    """
    from mec.catalog.output.exporting import export_from
    from mec.catalog.querying.queries import Selection

    rows: Selection | str
    if query is None and view is not None and file:
        rows = Selection(view, n, edge_range(edges), where, limit)
    elif query is not None and view is not None and not file:
        if (n, edges, where, limit) != (None,) * 4:
            raise InputError("--n, --edges, --where and --limit are for a view. Filter in the SQL.")
        rows, file = _query_text(query, None), Path(view)
    else:
        raise InputError(
            "Give a view and a file, as in `mec export totals totals.csv`, or a query and a file, "
            'as in `mec export --sql "FROM totals" totals.csv`.'
        )
    count, notes = export_from(_sources(db, with_), rows, file, format_, column)
    say_notes(notes)
    say(f"Wrote {counted(count, 'row')} to {file}.")
