import pytest

import marking
import support
from support import ROOT


def test_the_tests_that_are_listed_exist():
    modules = (ROOT / "tests").rglob("test_*.py")
    text = "".join(module.as_posix() + module.read_text("utf-8") for module in modules)
    lists = [marking.SLOW, *marking.UNIX_ONLY.values(), *marking.LINUX_ONLY.values()]
    assert [part for parts in lists for part in parts if part not in text] == []


@pytest.mark.parametrize(
    ("is_linux", "outcome"), [(True, AssertionError), (False, pytest.skip.Exception)]
)
def test_a_missing_program_is_no_reason_to_skip_on_linux(monkeypatch, is_linux, outcome):
    monkeypatch.setattr(support, "IS_LINUX", is_linux)
    with pytest.raises((AssertionError, pytest.skip.Exception), match="absent-program") as raised:
        support.tool("absent-program")
    assert raised.type is outcome
