"""The errors that users are meant to see. Each message names the cause and the remedy."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_on_a_page = ContextVar("is_on_a_page", default=False)


class MecError(Exception):
    """Something could not be done. The message names the cause and the remedy.

    It is the base of this package's errors. The command line exits with status 1.

    Examples
    --------
    >>> try:
    ...     open_catalog("missing.duckdb")
    ... except MecError as error:
    ...     print("mec populate" in str(error))
    True
    """


class InputError(MecError, ValueError):
    """An argument, a graph or a query is invalid, or is past a limit.

    It is also a ValueError. The command line exits with status 2.

    Examples
    --------
    >>> try:
    ...     class_of("a -> b, b -> c, c -> a")
    ... except InputError as error:
    ...     print("directed cycle" in str(error))
    True
    """


class MissingCatalogError(MecError):
    """There is no file at the catalog's path."""


class BusyCatalogError(MecError):
    """Another program has the catalog open. Trying again later can succeed."""


class CoverageWarning(UserWarning):
    """A result leaves rows out, because a level is partial, a summary, cut short or missing.

    It also tells of SQL that turns an exact total into a float.

    Examples
    --------
    To have an error in place of such a result:

    >>> import warnings
    >>> with warnings.catch_warnings(action="error", category=CoverageWarning):
    ...     populate(3, "three.duckdb").view("totals").height
    3
    """


class InputWarning(UserWarning):
    """A graph was read, but perhaps not as it was meant. The result's `notes` say the same.

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     found = class_of([[0, 2], [0, 0]])
    >>> caught[0].category is InputWarning
    True
    """


@contextmanager
def on_a_page() -> Iterator[None]:
    """Messages that are made in this block name the app's controls, and no flags."""
    token = _is_on_a_page.set(True)
    try:
        yield
    finally:
        _is_on_a_page.reset(token)


def advice(command_line: str, page: str = "") -> str:
    """Choose between a remedy worded for the command line and one worded for the app's pages."""
    return page if _is_on_a_page.get() else command_line


def option(name: str, value: object = None) -> str:
    """Name an option in a message: `--input-format edges`, or on a page `Input format "edges"`."""
    flag = name.removeprefix("--").replace("_", "-").replace(" ", "-").lower()
    label = flag.replace("-", " ").capitalize()
    if value is None:
        return advice(f"--{flag}", label)
    return advice(f"--{flag} {value}", f'{label} "{value}"')


def first_line(error: BaseException) -> str:
    return str(error).strip().partition("\n")[0] or type(error).__name__
