"""The command that checks a catalog."""

from typing import Annotated

import typer

from mec.catalog.cli.options import Db, Format
from mec.catalog.cli.terminal import announcing_compilation, print_table, say, say_notes
from mec.catalog.errors import MecError
from mec.catalog.querying.table import Table

commands = typer.Typer()


@commands.command()
def verify(
    db: Db = None,
    sample: Annotated[
        int, typer.Option(metavar="COUNT", help="Records a level to recompute by orientations.")
    ] = 100,
    seed: Annotated[int, typer.Option(metavar="NUMBER", help="Chooses the sample.")] = 0,
    format_: Format = "table",
) -> None:
    """Check the catalog against independent results. Exits with 1 on any mismatch.

    Example: mec verify --sample 1000
    """
    from mec.catalog.querying.queries import querying
    from mec.catalog.store.connection import catalog_path
    from mec.catalog.store.coverage import all_caveats, levels

    with querying(catalog_path(db)) as connection, announcing_compilation():
        from mec.catalog import verification

        checks = verification.verify(connection, sample, seed)
        failed = [check for check in checks if check.result == "FAILED"]
        notes = [] if failed else all_caveats(levels(connection).values())
    print_table(Table(checks[0]._fields, checks), format_, status_if_unread=int(bool(failed)))
    say_notes(notes)
    if failed:
        first = failed[0]
        raise MecError(
            f'{len(failed)} of {len(checks)} checks failed. The first is "{first.check}"'
            + f" at n = {first.n}" * (first.n is not None)
            + ". Do not cite this catalog: move it away and run `mec populate` again."
        )
    errata = sum(check.result == "erratum" for check in checks)
    say(f"All {len(checks) - errata} checks passed.")
    if errata:
        say("The paper's total for n = 10 is a known erratum, corrected in OEIS A007984.")
