import os
import sys

import pytest

from support import mec

_EVERY_INSTRUCTION = """
import numba, numpy as np
del numba.core.caching.CompileResultCacheImpl
from mec.enumerator.compiled.bits import add_rows, below, lowest, prefetch, size_of
from mec.enumerator.compiled.jit import filling_kernel
@filling_kernel
def fill(total, table, rows, signs):
    prefetch(table, 0)
    add_rows(total, 32, table, rows, signs, 2)
    return size_of(below(5)), lowest(24)
total, table = np.zeros(32, np.int32), np.arange(96, dtype=np.uint16).reshape(3, 32)
print(*fill(total, table, np.array([2, 0]), np.array([1, -1])), *set(total))
"""


@pytest.mark.parametrize("command", [("populate", 5), ("extend", 6)])
def test_a_disabled_compiler_is_refused(command):
    run = mec(*command, status=1, env={**os.environ, "NUMBA_DISABLE_JIT": "1"})
    assert "NUMBA_DISABLE_JIT is set" in run.stderr


def test_the_instructions_work_without_the_hooks():
    run = mec("-c", _EVERY_INSTRUCTION, program=sys.executable)
    assert run.stderr.count("The results are the same") == 1
    assert run.stdout.split() == ["5", "3", "64"]


def test_a_numba_that_can_compile_nothing_is_refused():
    loss = "import numba; del numba.core.caching.FunctionCache"  # Plain njit needs it too.
    script = f"{loss}; from mec.catalog.cli import main; main()"
    run = mec("-c", script, "populate", 5, program=sys.executable, status=1)
    assert "The installed numba cannot build the kernels" in run.stderr
