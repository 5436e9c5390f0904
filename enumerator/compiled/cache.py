"""Where machine code is kept. A cache that is damaged or cannot be written only costs time."""

import hashlib
import pickle
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core import caching, serialize
from numba.core.registry import cpu_target

from mec.enumerator.compiled.cache_folders import version_folder
from mec.enumerator.compiled.notices import announce_compiling


def _cache_folder(function: Any) -> str:
    """The place for a kernel's code, as built here and now.

    numba notices neither a change in a callee's file nor the bounds-checking switch, and would run
    stale code. Nodes with different processors may share a home folder, and would mix up its index.
    """
    processor = cpu_target.target_context.codegen().magic_tuple()
    build = (processor, numba.__version__, sys.version_info[:2], bool(numba.config.BOUNDSCHECK))
    build_digest = hashlib.sha256(repr(build).encode()).hexdigest()[:16]
    _, _, engine, *within = function.__module__.split(".")
    return str(version_folder(engine).joinpath(build_digest, *within[:-1]))


class _Locator(caching.UserProvidedCacheLocator):
    """Tells numba to keep a kernel's code in `_cache_folder`, and never beside the sources."""

    @classmethod
    def from_function(cls, function: Any, source: str) -> "_Locator":
        locator = cls(function, source)
        locator._cache_path = _cache_folder(function)
        return locator


class _Checksummed(caching.CompileResultCacheImpl):
    """Stores machine code with a checksum, since damaged code could crash or miscount."""

    _locator_classes = (_Locator,)

    def reduce(self, compiled: Any) -> tuple[bytes, bytes]:
        data = serialize.dumps(super().reduce(compiled))
        return hashlib.sha256(data).digest(), data

    def rebuild(self, context: Any, payload: tuple[bytes, bytes]) -> Any:
        checksum, data = payload
        if hashlib.sha256(data).digest() != checksum:
            return None
        return super().rebuild(context, pickle.loads(data))


class _KernelCache(caching.FunctionCache):
    _impl_class = _Checksummed

    def awaits_code(self) -> bool:
        """Whether the cache has nothing for this kernel, and could take it."""
        if Path(self._cache_file._index_path).exists():
            return False
        try:
            self._impl.locator.ensure_cache_path()
        except OSError:
            return False
        return True

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            compiled = super().load_overload(signature, context)
        except Exception:  # Unpickling a damaged file can raise anything.
            compiled = None
            with suppress(OSError):
                self.flush()
        # Two processes that save at once can leave an index that points to the other's code.
        if compiled is not None and compiled.signature.args == tuple(signature):
            return compiled
        announce_compiling()
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):
            super().save_overload(signature, compiled)


def attach_cache(dispatcher: Any) -> None:
    """Give a kernel its cache. A numba that overlooked a hook here could load stale code."""
    dispatcher._cache = _KernelCache(dispatcher.py_func)
    if dispatcher.stats.cache_path != _cache_folder(dispatcher.py_func):
        raise AttributeError("it does not take the cache's folder")
