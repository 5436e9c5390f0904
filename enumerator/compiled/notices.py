"""Letting a caller know that a wait for the compiler begins. It imports nothing heavy."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

_listeners: list[Callable[[], object]] = []


@contextmanager
def before_compiling(listener: Callable[[], object]) -> Iterator[None]:
    """Within the block, call `listener` once, if a kernel has to be compiled."""
    _listeners.append(listener)
    try:
        yield
    finally:
        if listener in _listeners:
            _listeners.remove(listener)


def announce_compiling() -> None:
    while _listeners:
        _listeners.pop()()
