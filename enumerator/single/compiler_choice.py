"""Whether to load the compiler, which takes a second, or many if its cache is empty.

A process does small jobs without it until they have cost about that second, and then stops trying.
The results are the same either way.
"""

from contextlib import AbstractContextManager, nullcontext

from mec.enumerator.compiled.jit import interpreted

_steps_left = 6_000_000


def avoids_compiler() -> bool:
    return _steps_left > 0


def charge(steps: int) -> None:
    """Count work that compiled kernels would have done in no time."""
    global _steps_left
    _steps_left -= steps


def prefer_compiled() -> None:
    """For a caller who knows that many graphs are coming."""
    charge(max(_steps_left, 0))


def kernels_for(steps: int | None) -> AbstractContextManager[object]:
    """The context for kernels that take this long as plain Python, or None if far too long."""
    if steps is not None and avoids_compiler():
        charge(steps)
        return interpreted()
    prefer_compiled()
    return nullcontext()
