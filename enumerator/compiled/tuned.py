"""What numba makes of each kind of function in jit.py, through hooks into its private parts."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numba

from mec.enumerator.compiled import instructions
from mec.enumerator.compiled.cache import attach_cache
from mec.enumerator.compiled.unsigned_indexes import UnsignedIndexes

_njit = partial(numba.njit, pipeline_class=UnsignedIndexes, no_cfunc_wrapper=True)


def kernel(function: Callable[..., Any], counts_references: bool = True) -> Any:
    dispatcher = _njit(function, nogil=True, _nrt=counts_references)
    attach_cache(dispatcher)
    return dispatcher


# Reference counting would cost two atomic operations for each array in each tuple passed.
# Without it (_nrt=False) a function cannot allocate or return an array.
filling_kernel = partial(kernel, counts_references=False)
routine = partial(_njit, _nrt=False, no_cpython_wrapper=True)
inline = partial(routine, forceinline=True)


def instruction(function: Callable[..., Any]) -> Any:
    return getattr(instructions, function.__name__)


def type_of(built: Any) -> Any:
    return numba.core.registry.cpu_target.typing_context.resolve_value_type(built)
