"""The command that starts the browser app."""

from typing import Annotated

import typer

from mec.catalog.cli.options import Db

commands = typer.Typer()


@commands.command()
def app(
    db: Db = None,
    port: Annotated[
        int, typer.Option(metavar="NUMBER", min=1, max=65535, help="The port to listen on.")
    ] = 8501,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="The address to listen on. There is no login.")
    ] = "127.0.0.1",
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only serve: do not open a browser.")
    ] = False,
) -> None:
    """Browse the catalog, on localhost.

    Example: mec app --port 8600
    """
    from mec.catalog.cli.app_server import serve
    from mec.catalog.store.connection import catalog_path

    serve(catalog_path(db), host, port, open_browser=not no_browser)
