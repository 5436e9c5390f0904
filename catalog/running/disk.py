"""Making sure of the room for a run before it writes anything."""

import shutil
from pathlib import Path

from mec.catalog.errors import MecError
from mec.catalog.output.units import file_size


def check_folder_of(path: Path, option: str = "--db") -> None:
    """Refuse a path, given by this option, whose folder does not exist."""
    if not path.parent.is_dir():
        raise MecError(
            f"There is no folder {path.parent}. Create it, or choose another with {option}."
        )


def free_bytes_for(needed: float, path: Path, remedy: str) -> int:
    """Return the free disk space beside `path`, or refuse the run if it is less than `needed`."""
    check_folder_of(path)
    free = shutil.disk_usage(path.parent).free
    if needed > free:
        raise MecError(
            f"This needs about {file_size(needed)} of disk, and {path.parent} has "
            f"{file_size(free)} free. Nothing was changed. {remedy}"
        )
    return free
