"""How kernels are compiled, and where the machine code is cached."""

import hashlib
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
import platformdirs
from numpy.typing import NDArray

from mec.enumerator.compiled.unsigned_indexes import UnsignedIndexes

_njit = partial(numba.njit, pipeline_class=UnsignedIndexes)
Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])


_PACKAGE = Path(__file__).parent.parent
_SHARED = ("limits.py", "compiled", "graphs")


@cache
def source_digest(folder: str) -> str:
    """Of all the code that the kernels of one folder can reach: their own, and what is shared."""
    digest = hashlib.sha256()
    for source in sorted(_PACKAGE.rglob("*.py")):
        if source.relative_to(_PACKAGE).parts[0] in (*_SHARED, folder):
            digest.update(source.read_text(encoding="utf-8").encode())
    return digest.hexdigest()[:16]


def _cache_folder(function: Function) -> str:
    # numba notices neither a change in a callee's file nor the bounds-checking switch, and would
    # run stale code. A folder for each version of the sources rules that out.
    root = numba.config.CACHE_DIR or platformdirs.user_cache_dir("mec-catalog")
    digest = source_digest(function.__module__.split(".")[2])
    return str(Path(root, digest + ("-checked" if numba.config.BOUNDSCHECK else "")))


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It releases the GIL, so threads run side by side."""
    callers_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, _cache_folder(function)
    try:
        return cast(Function, _njit(function, nogil=True, cache=True, _nrt=True))
    except RuntimeError:  # No folder is writable: compile in every process.
        return cast(Function, _njit(function, nogil=True, _nrt=True))
    finally:
        numba.config.CACHE_DIR = callers_folder


def _internal(function: Function, **options: bool) -> Function:
    # Reference counting would cost two atomic operations for each array in each tuple passed.
    # Without it (_nrt=False) the function cannot allocate or return an array.
    compile_ = _njit(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True, **options)
    return cast(Function, compile_(function))


def routine(function: Function) -> Function:
    """Compile a function that only kernels call, and that allocates nothing."""
    return _internal(function)


def inline(function: Function) -> Function:
    """Like `routine`, but copied into each caller."""
    return _internal(function, forceinline=True)


def integers(*shape: int) -> Array:
    """Zeroed scratch space, in the kernels' usual type."""
    return np.zeros(shape, np.int64)
