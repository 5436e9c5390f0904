"""The Python API: the names in `__all__`. The modules behind them are internal."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mec.catalog.errors import CoverageWarning, InputError, MecError

if TYPE_CHECKING:
    from mec.catalog.catalog_api import Catalog, open_catalog
    from mec.catalog.class_api import Comparison, Standing, class_of, equivalent, standing_of
    from mec.catalog.equivalence.named_class import Dag, EquivalenceClass
    from mec.catalog.extend_api import extend
    from mec.catalog.formula_api import (
        formula,
        formula_by_edges,
        formula_by_size,
        formula_limits,
        formula_size_limits,
    )
    from mec.catalog.output.frames import to_pandas, to_parquet
    from mec.catalog.populate_api import populate
    from mec.catalog.skeleton_api import Skeleton, analyse, classes

__all__ = [
    "Catalog",
    "Comparison",
    "CoverageWarning",
    "Dag",
    "EquivalenceClass",
    "InputError",
    "MecError",
    "Skeleton",
    "Standing",
    "analyse",
    "class_of",
    "classes",
    "equivalent",
    "extend",
    "formula",
    "formula_by_edges",
    "formula_by_size",
    "formula_limits",
    "formula_size_limits",
    "open_catalog",
    "populate",
    "standing_of",
    "to_pandas",
    "to_parquet",
]

# Loaded on first use, since numba and polars would make every command slow to start.
_MODULES = {
    "skeleton_api": ("Skeleton", "analyse", "classes"),
    "class_api": ("Comparison", "Standing", "class_of", "equivalent", "standing_of"),
    "equivalence.named_class": ("Dag", "EquivalenceClass"),
    "extend_api": ("extend",),
    "output.frames": ("to_pandas", "to_parquet"),
    "formula_api": (
        "formula",
        "formula_by_edges",
        "formula_by_size",
        "formula_limits",
        "formula_size_limits",
    ),
    "catalog_api": ("Catalog", "open_catalog"),
    "populate_api": ("populate",),
}


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
