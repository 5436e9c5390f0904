"""The stand-in for tuned.py, with plain `njit`, for a numba that lacks one of its hooks.

It keeps no machine code, since numba's own cache overlooks a change in a callee's file.
"""

from collections.abc import Callable
from typing import Any

import numba

from mec.enumerator.compiled import instructions
from mec.enumerator.compiled.notices import announce_compiling


def kernel(function: Callable[..., Any]) -> Any:
    announce_compiling()
    return numba.njit(function, nogil=True)


filling_kernel = routine = inline = kernel
type_of = numba.typeof


def instruction(function: Callable[..., Any]) -> Any:
    """Wrap the instruction in a function, since `typeof` knows no intrinsic."""
    intrinsic = getattr(instructions, function.__name__)
    return kernel(lambda *arguments: intrinsic(*arguments))
