"""The cache of machine code and the hooks into numba, tried on two tiny kernels in a copy."""

import os
import shutil
import subprocess
import sys

import pytest

from support import OBEYING_PERMISSIONS, ROOT

_CALLEE = """
from mec.enumerator.compiled.jit import inline
@inline
def {name}():
    return {value}
"""
_KERNELS = """
from mec.enumerator.compiled.jit import kernel
from mec.enumerator.graphs.tens import tens
from mec.enumerator.levels.deep.ones import ones
@kernel
def answer():
    return 10 * tens() + ones()
@kernel
def other():
    return tens() - ones()
"""
_RUN = """
from mec.enumerator.compiled.notices import before_compiling
from mec.enumerator.levels.trial import answer
with before_compiling(lambda: print("compiled")):
    print(answer())
"""
_RUN_SIDE_BY_SIDE = """
from mec.enumerator.compiled.side_by_side import compile_kernels_of
from mec.enumerator.levels.trial import answer, other
compile_kernels_of(lambda: (answer(), other()), cores=2)
print(len(answer.dispatcher.signatures), len(other.dispatcher.signatures), answer(), other())
"""


class Copy:
    def __init__(self, folder):
        self.root, self.cache = folder / "source", folder / "cache"
        self.package = self.root / "mec" / "enumerator"
        shutil.copytree(ROOT / "enumerator", self.package)
        (self.root / "mec" / "__init__.py").touch()
        (self.package / "levels" / "deep").mkdir()
        (self.package / "levels" / "trial.py").write_text(_KERNELS)
        self.define("graphs", "tens", 4)
        self.define("levels/deep", "ones", 2)

    def define(self, folder, name, value):
        (self.package / folder / f"{name}.py").write_text(_CALLEE.format(name=name, value=value))

    def run(self, script=_RUN, prefix=(), warning="", **variables):
        paths = {"PYTHONPATH": str(self.root), "NUMBA_CACHE_DIR": str(self.cache)}
        command = [*prefix, sys.executable, "-B", "-c", script]
        environment = {**os.environ, **paths, **variables}
        run = subprocess.run(command, env=environment, capture_output=True, text=True)
        assert run.returncode == 0, run.stderr
        assert (warning in run.stderr) if warning else not run.stderr
        return run.stdout.split()


@pytest.fixture
def copy(tmp_path):
    return Copy(tmp_path)


def test_an_edit_in_any_subfolder_recompiles(copy):
    assert copy.run() == ["compiled", "42"]
    copy.define("graphs", "tens", 5)
    assert copy.run() == ["compiled", "52"]
    copy.define("levels/deep", "ones", 3)
    assert copy.run() == ["compiled", "53"]


def flipped(data):
    middle = len(data) // 2
    return data[:middle] + bytes([data[middle] ^ 1]) + data[middle + 1 :]


def test_a_damaged_file_is_compiled_past_and_replaced(copy):
    copy.run()
    for pattern, damage in (
        ("*.nbi", lambda data: b""),
        ("*.nbc", lambda data: data[:100]),
        ("*.nbc", flipped),
    ):
        [file] = copy.cache.rglob(pattern)
        file.write_bytes(damage(file.read_bytes()))
        assert copy.run() == ["compiled", "42"]
    assert copy.run() == ["42"]


def test_a_cache_that_cannot_be_written(copy):
    copy.cache.mkdir(mode=0o555)
    assert copy.run(_RUN_SIDE_BY_SIDE, OBEYING_PERMISSIONS) == ["1", "1", "42", "2"]
    assert copy.run(prefix=["prlimit", "--fsize=100"]) == ["compiled", "42"]
    assert not [*copy.cache.rglob("*.nbc"), *copy.root.rglob("*.nbc")]


def test_each_kind_of_processor_has_its_own_code(copy):
    assert copy.run(_RUN_SIDE_BY_SIDE) == ["1", "1", "42", "2"]
    assert copy.run(NUMBA_CPU_NAME="generic") == ["compiled", "42"]
    assert copy.run() == ["42"]
    assert len({file.parent for file in copy.cache.rglob("*.nbc")}) == 2


@pytest.mark.parametrize(
    "loss",
    [
        "del numba.core.caching.CompileResultCacheImpl",  # It shows on import,
        "del numba.core.compiler_machinery.PassManager.add_pass_after",  # or only on compiling,
        "numba.config.CACHE_LOCATOR_CLASSES = 'InTreeCacheLocator'",  # or raises nothing.
    ],
)
def test_without_a_hook_kernels_are_right_and_no_code_is_kept(copy, loss):
    script = f"import numba\n{loss}\n{_RUN_SIDE_BY_SIDE.replace('cores=2', 'cores=1')}"
    assert copy.run(script, warning="The results are the same") == ["1", "1", "42", "2"]
    assert not [*copy.cache.rglob("*.nbc"), *copy.root.rglob("*.nbc")]
