"""The folder that `mec scan` writes: its names, and the manifest that says that it is whole."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Self

from mec.catalog.errors import InputError

MANIFEST = "_manifest.json"  # The underscore keeps pyarrow from reading it as a part.
UNFINISHED = ".unfinished"


@dataclass(frozen=True)
class Options:
    """All that decides a scan's rows and columns."""

    n: int
    edges: tuple[int, int] | None = None  # None for the whole level.
    where: str | None = None
    histograms: bool = False
    immoralities: bool = False

    @classmethod
    def from_json(cls, fields: dict[str, Any]) -> Self:
        return cls(**{**fields, "edges": fields["edges"] and tuple(fields["edges"])})


@dataclass(frozen=True)
class Manifest:
    """What a finished scan holds."""

    version: str
    options: Options
    parts: dict[str, int]  # The rows of each file.
    by_edges: list[dict[str, int]]  # Skeletons, labelled classes and DAGs, before the filter.

    @property
    def rows(self) -> int:
        return sum(self.parts.values())

    @classmethod
    def from_json(cls, text: bytes) -> Self:
        fields = json.loads(text)
        return cls(**{**fields, "options": Options.from_json(fields["options"])})

    def to_json(self) -> str:
        return json.dumps(asdict(self), indent=1) + "\n"


def unfinished(folder: Path) -> Path:
    """Name the folder in which a scan's parts gather until all are done."""
    return folder.with_name(folder.name + UNFINISHED)


def read_manifest(folder: Path) -> Manifest:
    """Read a scan's manifest, and refuse a folder that is not a whole scan."""
    if folder.name.endswith(UNFINISHED) or (not folder.exists() and unfinished(folder).exists()):
        raise InputError(f"The scan {folder} is unfinished. Run its `mec scan` command again.")
    try:
        manifest = Manifest.from_json((folder / MANIFEST).read_bytes())
        listed = set(manifest.parts)
    except (OSError, ValueError, TypeError, KeyError):
        raise InputError(
            f"{folder} is not a folder that `mec scan` finished: it has no readable {MANIFEST}."
        ) from None
    found = {file.name for file in folder.glob("*.parquet")}
    if missing := listed - found:
        raise InputError(f"The scan {folder} has lost {min(missing)}. Restore it, or scan again.")
    if foreign := found - listed:
        raise InputError(f"{min(foreign)} is no part of the scan {folder}. Move it elsewhere.")
    return manifest
