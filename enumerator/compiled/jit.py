"""The decorators of compiled functions. numba is not loaded until a kernel is first called."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import update_wrapper
from importlib import import_module
from types import ModuleType
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from mec.enumerator.compiled.errors import MISSING_NAME, CompilerError

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])
Result = TypeVar("Result")
Call = tuple["Kernel", tuple[Any, ...]]

_REINSTALL = "Install mec-catalog again with pip, which chooses a numba that it was tested with."

_interpreted_calls: ContextVar[list[Call] | None] = ContextVar("interpreted_calls", default=None)


class _Compiled:
    """Stands in for a function until numba needs it. Called from Python, it runs as Python."""

    builder = "tuned"  # The module that builds every function of this process.

    def __init__(self, function: Callable[..., Any], kind: str) -> None:
        update_wrapper(self, function)
        self.py_func, self._kind = function, kind
        self._built: dict[str, Any] = {}

    @property
    def dispatcher(self) -> Any:
        builder = self.builder
        if builder not in self._built:
            build = getattr(_load(builder), self._kind)
            self._built.setdefault(builder, build(self.py_func))
        return self._built[builder]

    @property
    def _numba_type_(self) -> Any:
        """What numba asks of a global that it meets in a function."""
        return _load(self.builder).type_of(self.dispatcher)

    def __call__(self, *arguments: Any) -> Any:
        return self.py_func(*arguments)


def _load(builder: str) -> ModuleType:
    import numba

    if numba.config.DISABLE_JIT:
        raise CompilerError(
            "NUMBA_DISABLE_JIT is set, but this work needs compiled kernels. "
            "Unset it, and try again."
        )
    return import_module(f"{__package__}.{builder}")


def _give_up_hooks(error: Exception) -> None:
    if _Compiled.builder == "tuned":
        _Compiled.builder = "plain"
        message = (
            f"The installed numba lacks a part that mec-catalog uses ({error}). The results are "
            f"the same, but the kernels are slower, and are compiled in every run. {_REINSTALL}"
        )
        warnings.warn(message, RuntimeWarning, stacklevel=1)


class Kernel(_Compiled):
    def with_dispatcher(self, use: Callable[[Any], Result]) -> Result:
        """Call `use` on numba's function. If a hook is missing, go on with plain `njit`."""
        try:
            return use(self.dispatcher)
        except MISSING_NAME as error:
            _give_up_hooks(error)
        try:
            return use(self.dispatcher)
        except MISSING_NAME as error:
            raise CompilerError(
                f"The installed numba cannot build the kernels: {error}. {_REINSTALL}"
            ) from error

    def __call__(self, *arguments: Any) -> Any:
        calls = _interpreted_calls.get()
        if calls is None:
            return self.with_dispatcher(lambda dispatcher: dispatcher(*arguments))
        calls.append((self, arguments))
        return self.py_func(*arguments)


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It releases the GIL, so threads run side by side."""
    return cast(Function, Kernel(function, "kernel"))


def filling_kernel(function: Function) -> Function:
    """A kernel that allocates nothing, and only fills the arrays given. It compiles sooner."""
    return cast(Function, Kernel(function, "filling_kernel"))


def routine(function: Function) -> Function:
    """Compile a function that only kernels call, and that allocates nothing."""
    return cast(Function, _Compiled(function, "routine"))


def inline(function: Function) -> Function:
    """Like `routine`, but copied into each caller."""
    return cast(Function, _Compiled(function, "inline"))


def instruction(function: Function) -> Function:
    """In compiled code, replace a function by the one of its name in instructions.py."""
    return cast(Function, _Compiled(function, "instruction"))


@contextmanager
def interpreted() -> Iterator[list[Call]]:
    """In this thread, run kernels as plain Python, which suits tiny inputs. Yields their calls.

    An element of an array then keeps its type in arithmetic, where numba widens it to 64 bits.
    """
    calls: list[Call] = []
    token = _interpreted_calls.set(calls)
    try:
        with np.errstate(over="ignore"):  # Compiled sums wrap too.
            yield calls
    finally:
        _interpreted_calls.reset(token)


def integers(*shape: int) -> Array:
    """Zeroed scratch space, in the kernels' usual type."""
    return np.zeros(shape, np.int64)
