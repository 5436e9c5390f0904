"""Checking users' SQL, and telling its faults from those of the file."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import duckdb
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.errors import InputError, MecError, advice, first_line
from mec.catalog.store.failures import is_damage

HOW_TO_ATTACH = (
    "For a scan or a Parquet file as the view NAME, add --with NAME=PATH, or in Python `attach`."
)
_BAD_PARQUET = (
    "Failed to read file|Parquet file|file might be corrupt|Corrupted file|^Out of buffer"
    "|^Varint-decoding|TProtocolException"
)
_QUERIES = {"SELECT", "EXPLAIN", "MULTI"}  # MULTI is any statement that holds a PIVOT.
_CHANGES = {"CREATE", "INSERT", "UPDATE", "DELETE", "MERGE"}
# These can hide in a WITH or an EXPLAIN ANALYZE, and DuckDB lets them into its temporary folder.
_FILE_WRITES = {"COPY", "EXPORT"}
# DuckDB lets these open the catalog's own file, and closing it again would drop the reader's lock.
_FILE_READ = re.compile(
    rb"(?i)(read_(blob|text|csv|json|ndjson|duckdb)(_auto|_objects)*|sniff_csv)\s*\("
    rb"(?!\s*'[^']*_manifest\.json')"
)


def _names_a_file() -> InputError:
    return InputError(
        "A query can read the catalog and no other file."
        + advice(f" {HOW_TO_ATTACH} To write a file, use `mec export`.")
    )


def _remedy(error: duckdb.Error) -> str:
    if re.search(r"Overflow in multiplication of (DECIMAL\(38|INT128)", str(error)):
        return "exact_product(a, b) multiplies whole numbers of any length."
    return advice(
        '`mec show` lists the views, and `mec sql "DESCRIBE totals"` the columns of one.'
        + (f" {HOW_TO_ATTACH}" if "Table with name" in str(error) else ""),
        "The schema below lists the views and their columns.",
    )


@contextmanager
def blaming_the_query() -> Iterator[None]:
    """Report DuckDB's errors as faults of the SQL, except those that are about the file."""
    try:
        yield
    except duckdb.PermissionException:
        raise _names_a_file() from None
    except duckdb.OutOfMemoryException as error:
        raise MecError(f"The query needs too much memory. Narrow it. {first_line(error)}") from None
    except (duckdb.IOException, duckdb.FatalException):
        raise
    except duckdb.Error as error:
        if is_damage(error):
            raise
        if re.search(_BAD_PARQUET, first_line(error)):
            raise MecError(
                f"An attached file is damaged: {first_line(error)}. Restore it, or make it again."
            ) from None
        raise InputError(f"{str(error).strip()}\nCorrect the SQL. {_remedy(error)}") from None


def _words(text: bytes) -> list[re.Match[bytes]]:
    """Find the keywords and the unquoted names."""
    word = re.compile(rb"[\w$\x80-\xff]+")
    starts = (at for at, kind in duckdb.tokenize(text.decode()) if kind.name != "comment")
    return [match for at in starts if (match := word.match(text, at))]


def _writes_a_file(connection: Connection, text: bytes) -> bool:
    """COPY and EXPORT can also be names. In quotes a name still parses, and a command does not."""
    suspects = [word for word in _words(text) if word[0].decode().upper() in _FILE_WRITES]
    if not suspects:
        return False
    for word in reversed(suspects):
        text = b'%s"%s"%s' % (text[: word.start()], word[0], text[word.end() :])
    try:
        connection.extract_statements(text.decode())
    except duckdb.Error:
        return True
    return False


def _only_reads(connection: Connection, statement: duckdb.Statement) -> bool:
    text = statement.query.encode()
    return (
        statement.type.name in _QUERIES
        and _CHANGES.isdisjoint(word[0].decode().upper() for word in _words(text)[:1])
        and not _writes_a_file(connection, text)
    )


def is_plain_text(sql: str) -> bool:
    """Whether DuckDB can take this text whole: it has no NUL, and no byte that was not UTF-8."""
    return "\0" not in sql and sql.encode(errors="replace").decode() == sql


def one_statement(connection: Connection, sql: str) -> duckdb.Statement:
    """Parse the user's SQL, and refuse it unless it is one statement that only reads."""
    if not is_plain_text(sql):
        raise InputError("The query is not plain text. Save it as UTF-8.")
    with blaming_the_query():
        statements = connection.extract_statements(sql)
    if len(statements) != 1:
        raise InputError(f"Give one query, such as `FROM totals`. Found {len(statements)}.")
    if not _only_reads(connection, statements[0]):
        raise InputError(
            "Only queries that read are run here, such as SELECT. "
            + advice("`mec export --sql` saves a result. ")
            + "To add tables or views of your own, open the file in a DuckDB client."
        )
    if any(_FILE_READ.match(word.string, word.start()) for word in _words(sql.encode())):
        raise _names_a_file()
    return statements[0]


def without_semicolons(sql: str) -> str:
    """One statement, in a form that can stand inside another."""
    text = sql.encode()
    tokens = [at for at, kind in duckdb.tokenize(sql) if kind.name != "comment"]
    semicolons = {at for at in tokens if text[at : at + 1] == b";"}
    return bytes(byte for at, byte in enumerate(text) if at not in semicolons).decode()
