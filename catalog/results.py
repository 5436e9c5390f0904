"""The module that a pickled result names as its home, wherever its class is defined.

A pickle finds a class by its module's name, so moving the class would otherwise break it.
"""

import sys
from importlib import import_module
from typing import TypeVar

_Class = TypeVar("_Class", bound=type)

_DEFINED_IN = {
    "BoundedTotals": "formula_api",
    "Catalog": "catalog_api",
    "Check": "verification.check",
    "Comparison": "graph_tools.class_api",
    "Dag": "graph_tools.equivalence.named_class",
    "EdgeTotals": "formula_api",
    "EquivalenceClass": "graph_tools.equivalence.named_class",
    "LawTerm": "formula_api",
    "RandomClass": "graph_tools.random_draws",
    "Report": "verification.check",
    "SizeTotals": "formula_api",
    "Skeleton": "graph_tools.skeleton_api",
    "Standing": "graph_tools.equivalence.standing",
    "Totals": "formula_api",
    "UnlabelledTotals": "formula_api",
    "Unshared": "graph_tools.class_api",
}
# Pickles from before 1.2.0 name the defining module. These are the ones that no longer exist.
_FORMER_MODULES = (
    "analysis",
    "class_api",
    "equivalence",
    "equivalence.named_class",
    "equivalence.standing",
    "exact",
    "library",
    "skeleton_api",
)


def result_type(defined: _Class) -> _Class:
    """Make this module the home of a class whose objects the API returns."""
    defined.__module__ = __name__
    return defined


def stand_in_for_former_modules() -> None:
    """Let older pickles find their classes here."""
    for name in _FORMER_MODULES:
        sys.modules[f"mec.catalog.{name}"] = sys.modules[__name__]


def __getattr__(name: str) -> type:
    if name not in _DEFINED_IN:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"mec.catalog.{_DEFINED_IN[name]}"), name)
