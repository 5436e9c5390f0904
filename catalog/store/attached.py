"""Scans and Parquet files that a query can read as views, beside a catalog or without one."""

import glob
import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Self

import duckdb
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.errors import InputError, first_line
from mec.catalog.store.connection import PathLike, absolute, catalog_path, check_readable
from mec.catalog.store.quoting import identifier, literal
from mec.catalog.store.scan_folder import Options, read_manifest, unfinished
from mec.catalog.store.views import relations
from mec.sql import STORAGE, VIEWS


@dataclass(frozen=True)
class Sources:
    """All that a query may read: a catalog, and the attached paths by the names of their views."""

    catalog: Path
    attached: Mapping[str, Path] = field(default_factory=dict)

    @classmethod
    def named(cls, catalog: PathLike | None, attach: Iterable[tuple[str, PathLike]]) -> Self:
        """Check the paths that a user gave. A catalog that was named must exist."""
        attached: dict[str, Path] = {}
        for name, path in attach:
            if not (isinstance(name, str) and name.isidentifier()):
                raise InputError(f"{name!r} cannot name a view. Use a word, such as eleven.")
            if name.lower() in map(str.lower, attached):
                raise InputError(f"The name {name} is attached twice. Give each path its own.")
            attached[name] = absolute(path)
        if catalog:
            check_readable(catalog_path(catalog))
        return cls(catalog_path(catalog), attached)

    def check_target(self, file: PathLike) -> None:
        """Refuse to write over an attached file, or into an attached scan."""
        for name, path in self.attached.items():
            if absolute(file).is_relative_to(path):
                raise InputError(f"Writing {file} would change {name}. Name a file elsewhere.")


def _parquet_list(files: Iterable[Path]) -> str:
    """The files as a list in SQL. DuckDB would take a [ or a * in a name for a pattern."""
    return f"[{', '.join(literal(glob.escape(str(file))) for file in files)}]"


def _check_rows(connection: Connection, folder: Path, parts: Mapping[str, int]) -> None:
    """Compare each part's rows with the manifest. This reads only the files' footers."""
    files = _parquet_list(folder / part for part in parts)
    footers = connection.execute(f"SELECT file_name, num_rows FROM parquet_file_metadata({files})")
    found = {Path(file).name: rows for file, rows in footers.fetchall()}
    if changed := [part for part, rows in parts.items() if found.get(part) != rows]:
        raise InputError(
            f"The scan {folder} is damaged: {changed[0]} does not have the rows that its manifest "
            "lists. Restore it, or scan again."
        )


def _attach(connection: Connection, name: str, path: Path) -> Options | None:
    """Define one view. If it is of a scan, return the options that chose its rows."""
    if path.is_file():
        files, options, description = [path], None, f"The rows of {path}."
    elif not path.exists() and not unfinished(path).exists():
        raise InputError(f"There is nothing at {path}. Name a Parquet file or a scan's folder.")
    else:
        manifest = read_manifest(path)
        _check_rows(connection, path, manifest.parts)
        files, options = [path / part for part in sorted(manifest.parts)], manifest.options
        description = f"One row per skeleton of the scan {path}."
    # Without hive_partitioning = false, a folder named like n=11 would overwrite a column.
    connection.execute(
        f"CREATE TEMP VIEW {identifier(name)} AS "
        f"FROM read_parquet({_parquet_list(files)}, hive_partitioning = false);"
        f"COMMENT ON VIEW {identifier(name)} IS {literal(description)}"
    )
    return options


def attach(connection: Connection, attached: Mapping[str, Path]) -> None:
    """Define a view of each path, for this connection alone."""
    taken = {*VIEWS, *STORAGE, *map(str.lower, relations(connection))}
    scans = {}
    for name, path in attached.items():
        if name.lower() in taken:
            raise InputError(f"{name} is a name of the catalog's. Attach {path} under another.")
        try:
            if options := _attach(connection, name, path):
                scans[name] = asdict(options)
        except (duckdb.Error, OSError) as error:
            raise InputError(
                f"Could not read {path} as Parquet: {first_line(error)}. Name a Parquet file or a "
                "scan's folder. If it is one, restore it or make it again."
            ) from None
    connection.execute(f"SET VARIABLE attached_scans = {literal(json.dumps(scans))}")


def attached_scans(connection: Connection) -> dict[str, Options]:
    """The options of each scan that `attach` gave this connection, by the name of its view."""
    [(scans,)] = connection.execute("SELECT getvariable('attached_scans')").fetchall()
    return {name: Options.from_json(each) for name, each in json.loads(scans or "{}").items()}
