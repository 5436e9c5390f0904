"""The `mec` command. Each command imports what it needs as it runs, which keeps --help quick."""

import io
import os
import sys
from typing import Annotated

import typer

from mec.catalog.cli import interrupts
from mec.catalog.cli.commands import app as browser
from mec.catalog.cli.commands import (
    classes,
    equivalence,
    extend,
    formula,
    plot,
    populate,
    queries,
    random,
    read,
    scan,
    skeletons,
    verify,
)
from mec.catalog.cli.terminal import end_with_warnings, say
from mec.catalog.errors import InputError, MecError
from mec.catalog.platforms import typed_arguments
from mec.enumerator.compiled.errors import CompilerError

app = typer.Typer(
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)

for job in (
    populate,
    scan,
    extend,
    queries,
    verify,
    formula,
    read,
    skeletons,
    classes,
    equivalence,
    random,
    plot,
    browser,
):
    app.add_typer(job.commands)


def _print_version(wanted: bool) -> None:
    if wanted:
        from mec.catalog.store.provenance import software

        print(software())
        raise typer.Exit


@app.callback()
def _program(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the versions in use.")
    ] = False,
) -> None:
    """An exact catalog of the Markov equivalence classes of DAGs, skeleton by skeleton.

    Start with `mec populate 9`, and then `mec app`.
    """
    context.call_on_close(end_with_warnings)


def _discard_output() -> None:
    """Keep Python from failing again when it flushes stdout on the way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        with interrupts.watching():
            # Left to find them itself, Typer expands ~, % and wildcards on Windows.
            app(typed_arguments(), prog_name="mec")
    except (MecError, CompilerError) as error:
        say(f"Error: {error}")
        sys.exit(2 if isinstance(error, InputError) else 1)
    except MemoryError:
        say("Error: out of memory. Close other programs, or ask for less.")
        sys.exit(1)
    except OSError as error:
        _discard_output()
        say(f"Error: {error}. Check the path, its permissions and the free space, and try again.")
        sys.exit(1)
