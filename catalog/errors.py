"""The errors that users are meant to see. Each message names the cause and the remedy."""


class MecError(Exception):
    """Something could not be done. The command line exits with status 1."""


class InputError(MecError, ValueError):
    """An argument, graph or query is invalid or past a limit. The command line exits with 2."""


class MissingCatalogError(MecError):
    """There is no file at the catalog's path."""


class BusyCatalogError(MecError):
    """Another program has the catalog open. Trying again later can succeed."""


def first_line(error: BaseException) -> str:
    return str(error).strip().partition("\n")[0] or type(error).__name__
