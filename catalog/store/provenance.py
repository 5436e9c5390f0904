"""Which software this is."""

import platform
from importlib.metadata import version


def release() -> str:
    return version("mec-catalog")


def software() -> str:
    libraries = ", ".join(f"{name} {version(name)}" for name in ("mec-catalog", "duckdb", "numba"))
    return f"{libraries}, Python {platform.python_version()}"
