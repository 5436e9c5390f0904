"""The commands for the class of a DAG of the user's own. They need no catalog."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mec.catalog.arguments import checked_limit
from mec.catalog.cli.graph_input import (
    Columns,
    Delimiter,
    Encoding,
    Graph,
    GraphFormat,
    GraphInput,
    Header,
    Strict,
)
from mec.catalog.cli.graph_output import RowsOrGraphs, print_graphs
from mec.catalog.cli.options import Format, Limit
from mec.catalog.cli.seed_option import Seed, announced_seed
from mec.catalog.cli.terminal import exit_at_once, print_table, say, say_notes
from mec.catalog.errors import InputError, MecError, first_line
from mec.catalog.graph_tools.readers import TableOptions
from mec.catalog.graph_tools.writers import GRAPH_FORMATS

if TYPE_CHECKING:
    from mec.catalog.graph_tools.equivalence.knowledge import Knowledge

commands = typer.Typer()

_DIFFERENT, _TROUBLE = 1, 2


def _typed_knowledge(
    require: list[str], forbid: list[str], tiers: list[str], experiments: list[str]
) -> "Knowledge":
    from mec.catalog.graph_tools.equivalence.knowledge import as_knowledge
    from mec.catalog.graph_tools.equivalence.knowledge_text import arrows_in, names_in

    return as_knowledge(
        [arrow for text in require for arrow in arrows_in(text, "--require")],
        [arrow for text in forbid for arrow in arrows_in(text, "--forbid")],
        [names_in(text, "--tier") for text in tiers],
        [names_in(text, "--intervene") for text in experiments],
    )


@commands.command("class")
def class_(
    graph: Graph,
    keep_arrows: Annotated[
        bool,
        typer.Option(
            "--keep-arrows",
            help="Take the given arrows as known: only the DAGs that have them all.",
        ),
    ] = False,
    require: Annotated[
        list[str] | None,
        typer.Option(metavar="ARROWS", help='Only the DAGs with these arrows, as in "a->b, c->d".'),
    ] = None,
    forbid: Annotated[
        list[str] | None, typer.Option(metavar="ARROWS", help="Only the DAGs with none of these.")
    ] = None,
    tier: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAMES",
            help='One tier, as in "a, b". Repeat it, earliest first. No arrow may point back.',
        ),
    ] = None,
    intervene: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAMES",
            help="The vertices that one experiment sets in the given DAG. Repeat it for another.",
        ),
    ] = None,
    knowledge: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE",
            readable=False,
            help="A knowledge file of Tetrad's. Names that the graph lacks are skipped, with a "
            "warning, unless an arrow is required on one.",
        ),
    ] = None,
    members: Annotated[bool, typer.Option("--members", help="List the DAGs of the class.")] = False,
    limit: Limit = None,
    random: Annotated[
        int | None,
        typer.Option(
            metavar="K", min=0, help="Draw K DAGs of the class, uniformly and independently."
        ),
    ] = None,
    seed: Seed = None,
    input_format: GraphFormat = "auto",
    encoding: Encoding = None,
    header: Header = None,
    delimiter: Delimiter = None,
    columns: Columns = None,
    strict: Strict = False,
    format_: RowsOrGraphs = "table",
) -> None:
    """Find the class of a DAG or partly directed graph: essential graph, immoralities and size.

    Background knowledge and experiments, in any combination, narrow the class. It can also list
    the DAGs, or draw some at random. No catalog is needed.

    Example: mec class "a->b, a->c, b->d, c->d" --members

    Example: mec class Asia --tier "asia, smoke" --tier tub --intervene bronc
    """
    from mec.catalog.graph_tools.class_api import class_obeying, standing_of
    from mec.catalog.graph_tools.equivalence.given_graph import as_given
    from mec.catalog.graph_tools.equivalence.knowledge_file import read_knowledge
    from mec.catalog.output.class_layout import class_summary, classes_table, members_table

    if limit is not None and random is not None:
        raise InputError("--random says how many DAGs to draw. Leave out --limit.")
    if checked_limit(limit) is not None and not members:
        raise InputError("--limit cuts the list of members short. Add --members.")
    if seed is not None and random is None:
        raise InputError("--seed settles which DAGs are drawn. Add --random with their number.")
    known = _typed_knowledge(require or [], forbid or [], tier or [], intervene or [])
    reading = GraphInput(input_format, encoding, TableOptions(header, delimiter, columns), strict)
    read = reading.graph_of_a_class(graph)
    for file in knowledge or []:
        statements, doubts = read_knowledge(file, read.names, encoding)
        reading.raise_doubts(doubts)
        known += statements
    found = class_obeying(as_given(read, input_format, reading.table), known, keep_arrows)
    say(class_summary(found, limit, has_knowledge=bool(known)))
    say_notes(note for note in found.notes if note not in read.direction_notes)
    if random is None and not members:
        if found.whole_size is None and (standing := standing_of(found)):
            say(str(standing))
        if format_ in GRAPH_FORMATS:
            print_graphs([found], format_)
        else:
            print_table(classes_table([found], format_ == "json"), format_)
        return
    dags = (
        found.members(limit)
        if random is None
        else found.random_members(random, announced_seed(seed))
    )
    if format_ in GRAPH_FORMATS:
        print_graphs(dags, format_)
    else:  # Rows can be long, and are of one width, so none is held back to measure it.
        print_table(members_table(dags, format_ == "json"), format_, rows_to_measure=1)


@contextmanager
def _failing_like_diff() -> Iterator[None]:
    """No failure may end with status 1, which a script would take for an answer."""
    try:
        yield
    except MecError as error:
        raise InputError(str(error)) from None
    except OSError as error:
        try:
            say(f"Error: {error}. Check the path, its permissions and the free space.")
        finally:
            exit_at_once(_TROUBLE)  # Flushing stdout would fail again, with another status.
    except Exception as error:
        raise InputError(f"The graphs could not be compared: {first_line(error)}.") from None


@commands.command()
def equivalent(
    first: Graph,
    second: Graph,
    input_format: GraphFormat = "auto",
    encoding: Encoding = None,
    header: Header = None,
    delimiter: Delimiter = None,
    columns: Columns = None,
    strict: Strict = False,
    format_: Format = "table",
) -> None:
    """Tell whether two graphs are in one class, and list the edges and immoralities that differ.

    If they differ, it also gives the structural Hamming distance between their essential graphs.
    Like diff, it exits with 0 if they are equivalent, 1 if they are not, and 2 for any trouble.

    Example: mec equivalent "a->b, b->c" "a->b, c->b"
    """
    with _failing_like_diff():
        from mec.catalog.graph_tools import class_api
        from mec.catalog.output.class_layout import differences_table, verdict

        if first == second == "-":
            raise InputError("Only one graph can come from stdin. Give the other as a file.")
        table_options = TableOptions(header, delimiter, columns)
        reading = GraphInput(input_format, encoding, table_options, strict)
        graphs, said = [], set()
        for which, argument in (("first", first), ("second", second)):
            with class_api.blaming(which):
                graphs.append(reading.graph_of_a_class(argument, class_api.about(which, "")))
            said |= {class_api.about(which, note) for note in graphs[-1].direction_notes}
        comparison = class_api.equivalent(*graphs)
        say_notes(note for note in comparison.notes if note not in said)
        say(verdict(comparison))
        if not comparison or format_ != "table":
            table = differences_table(comparison, format_ == "json")
            print_table(table, format_, status_if_unread=0 if comparison else _DIFFERENT)
    if not comparison:
        raise typer.Exit(_DIFFERENT)
