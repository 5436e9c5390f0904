"""The package `mec` itself, which holds only the version. The Python API is `mec.catalog`."""

__version__: str


def __getattr__(name: str) -> str:
    if name != "__version__":
        raise AttributeError(f"module 'mec' has no attribute {name!r}")
    from importlib.metadata import version  # Here, or every command would wait for it.

    return version("mec-catalog")
