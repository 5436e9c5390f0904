"""Pickle one result of each kind, as JSON by the expression that gives it.

Run this with a release's own Python, in an empty folder, and keep what it prints in
tests/samples/pickles/. Expressions that the release cannot evaluate are left out.
"""

import json
import pickle
from base64 import b64encode
from contextlib import suppress

import mec.catalog

EXPRESSIONS = [
    "analyse('a-b, b-c, c-d, d-a', immoralities=True)",
    "list(classes('a-b, b-c'))",
    "class_of('a->b, b->c, d->c')",
    "list(class_of('a->b, b->c').members())",
    "standing_of(class_of('a->b, b->c'))",
    "equivalent('a->b, b->c', 'a->b, c->b')",
    "next(random_classes(3, 3))",
    "formula(3)",
    "formula(3, max_parents=1)",
    "formula_by_edges(3)",
    "formula_by_size(3)",
    "formula_unlabelled(3)",
    "formula_laws()",
    "without_path(populate(2))",
    "populate(2).verify(sample=0)",
    "InputError('bad')",
    "MecError('failed')",
]


def without_path(catalog):
    catalog.path = catalog.path.name  # The rest would be of one machine.
    return catalog


def value_of(expression):
    public = {name: getattr(mec.catalog, name) for name in mec.catalog.__all__}
    return eval(expression, {**public, "without_path": without_path})


if __name__ == "__main__":
    pickles = {}
    for expression in EXPRESSIONS:
        with suppress(NameError):
            pickles[expression] = b64encode(pickle.dumps(value_of(expression))).decode()
    print(json.dumps(pickles, indent=1))
