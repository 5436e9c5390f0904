"""Compiling on several cores. numba compiles one function at a time, so that takes processes.

They leave their machine code in the cache. If one of them fails, nothing is lost but time: a kernel
that is still missing is compiled when it is called.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from math import ceil
from operator import attrgetter
from typing import Any

import numba

from mec.enumerator.compiled.jit import Kernel, interpreted
from mec.enumerator.compiled.notices import announce_compiling

Job = tuple[Kernel, tuple[Any, ...]]  # With the types of its arguments.


def _reached(function: Any) -> set[Any]:
    """The function, and the compiled ones that it calls, directly or not."""
    named = map(function.py_func.__globals__.get, function.py_func.__code__.co_names)
    callees = (each for each in named if hasattr(each, "py_func") and each is not function)
    return {function}.union(*map(_reached, callees))


def _code_size(job: Job) -> int:
    return sum(len(function.py_func.__code__.co_code) for function in _reached(job[0]))


def _awaits_code(dispatcher: Any) -> bool:
    return Kernel.builder == "tuned" and dispatcher._cache.awaits_code()


def _compile_here(kernel: Kernel, signature: tuple[Any, ...]) -> None:
    was_collecting = gc.isenabled()
    gc.disable()  # Looking for garbage among the compiler's objects takes a tenth of its time.
    try:
        kernel.with_dispatcher(lambda dispatcher: dispatcher.compile(signature))
    finally:
        if was_collecting:
            gc.enable()


def _compile_in_a_process(jobs: deque[Job]) -> None:
    command, pipe = [sys.executable, "-P", "-m", __name__], subprocess.PIPE
    with (
        suppress(OSError, IndexError),
        subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as process,
    ):
        assert process.stdin and process.stdout
        while process.stdout.readline():  # It is ready for the next.
            kernel, signature = jobs.popleft()
            pickle.dump((kernel.__module__, kernel.py_func.__name__, signature), process.stdin)
            process.stdin.flush()


def _compile(missing: list[Job], cores: int) -> None:
    announce_compiling()
    jobs = deque(sorted(missing, key=_code_size, reverse=True))
    useful = ceil(sum(map(_code_size, jobs)) / _code_size(jobs[0]))
    others = [
        threading.Thread(target=_compile_in_a_process, args=[jobs], daemon=True)
        for _ in range(min(cores, useful) - 1)
    ]
    for thread in others:
        thread.start()
    with suppress(IndexError):
        while True:
            _compile_here(*jobs.popleft())
    for thread in others:
        thread.join()


def compile_kernels_of(rehearsal: Callable[[], object], cores: int) -> None:
    """Load the kernels that a tiny job calls, and compile those that the cache lacks."""
    with interpreted() as calls:
        rehearsal()
    jobs = {(kernel, tuple(map(numba.typeof, arguments))) for kernel, arguments in calls}
    jobs = {job for job in jobs if not job[0].with_dispatcher(attrgetter("signatures"))}
    if missing := [job for job in jobs if job[0].with_dispatcher(_awaits_code)]:
        _compile(missing, cores)
    for job in jobs:
        _compile_here(*job)


def _serve() -> None:
    with suppress(EOFError):
        while True:
            print(flush=True)
            module, name, signature = pickle.load(sys.stdin.buffer)
            _compile_here(getattr(import_module(module), name), signature)


if __name__ == "__main__":
    _serve()
    os._exit(0)  # Tidying up the compiler would keep the caller waiting.
