"""The command that counts the classes on skeletons of the user's own. It needs no catalog."""

from itertools import chain, islice
from pathlib import Path
from typing import Annotated

import typer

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
from mec.catalog.cli.options import Format
from mec.catalog.cli.terminal import announcing_compilation, print_table, printing, say, say_notes
from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers import TableOptions
from mec.catalog.wording import counted

commands = typer.Typer()

_WIDER_TYPES = "To keep every digit, these columns have wider types than in the catalog: {}."
_TEXT_NUMBERS = (
    "A column with a number of over 38 digits is text, in which 9 comes after 10. Before you sort "
    "it or take its max, cast it, as in CAST(labelings AS VARINT)."
)


@commands.command()
def skeleton(
    graph: Graph,
    immoralities: Annotated[
        bool,
        typer.Option(
            "--immoralities",
            help="Add by_immoralities, the classes by immoralities and size, and the list "
            "immorality_counts, of those with 0, 1, 2, ... immoralities, which needs less budget.",
        ),
    ] = False,
    budget: Annotated[
        int,
        typer.Option(
            metavar="TIMES",
            help="Allow a large graph's histogram, and its immorality_counts, this many times the "
            "usual work. 0 skips the histogram.",
        ),
    ] = 1,
    output: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE.parquet",
            readable=False,
            help="Write the records to a file with the columns of the view skeletons.",
        ),
    ] = None,
    workers: Annotated[
        int | None,
        typer.Option(metavar="COUNT", help="Processes for many graphs. By default, one per core."),
    ] = None,
    input_format: GraphFormat = "auto",
    encoding: Encoding = None,
    header: Header = None,
    delimiter: Delimiter = None,
    columns: Columns = None,
    strict: Strict = False,
    format_: Format = "table",
) -> None:
    """Count the classes, DAGs and class sizes on each graph given. No catalog is needed.

    A graph can be small and dense, or sparse with up to 2,000 vertices, or have many vertices with
    the same neighbours, like K(7,7,7,7). If a large graph's class sizes take too much work, the
    histogram is null and the counts still come. Many graphs are counted on all cores, and their
    rows keep the order of the input.

    Example: mec skeleton "a-b, b-c, c-d, d-a"

    Example: nauty-gentreeg 15 | mec skeleton - --output trees.parquet
    """
    if output is not None and (output.suffix.lower() != ".parquet" or format_ != "table"):
        raise InputError(
            "--output writes Parquet, so its file must end in .parquet and it takes no --format. "
            "For text, redirect the rows, as in `--format csv > records.csv`."
        )
    if workers is not None:
        from mec.catalog.running.options import check_workers

        check_workers(workers)
    reading = GraphInput(input_format, encoding, TableOptions(header, delimiter, columns), strict)
    with announcing_compilation():
        from mec.catalog.cli.record_stream import records_of
        from mec.catalog.output.record_layout import record_lines, records_table

        graphs = reading.graphs(graph)
        records = records_of(graphs, immoralities, budget, workers, is_stdin=graph == "-")
        if output is not None:
            from mec.catalog.output.record_file import write_records

            rows, wider, has_text_numbers = write_records(records, immoralities, output)
            say(f"Wrote {counted(rows, 'record')} to {output}.")
            if wider:
                say_notes([_WIDER_TYPES.format(", ".join(wider))])
            if has_text_numbers:
                say_notes([_TEXT_NUMBERS])
            return
        first = list(islice(records, 2))
        if len(first) == 1 and format_ == "table":
            with printing():
                print(*record_lines(first[0], immoralities), sep="\n")
        else:
            print_table(records_table(chain(first, records), immoralities), format_)
