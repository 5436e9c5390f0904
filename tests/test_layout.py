"""The rules of docs/contributing.md that the import contracts do not cover."""

import ast
import tomllib

import mec.catalog

from support import ROOT

FOLDERS = {
    module.parent
    for top in ("app", "catalog", "enumerator", "sql")
    for module in (ROOT / top).rglob("*.py")
}


def test_the_wheel_lists_every_folder():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    names = [".".join(("mec", *folder.relative_to(ROOT).parts)) for folder in FOLDERS]
    assert settings["tool"]["setuptools"]["packages"] == sorted(names)


def test_no_folder_has_more_than_12_modules():
    assert [folder for folder in FOLDERS if len(list(folder.glob("*.py"))) > 12] == []


def test_every_folder_says_what_belongs_in_it():
    for folder in FOLDERS:
        assert ast.get_docstring(ast.parse((folder / "__init__.py").read_bytes())), folder


def test_no_module_hides_an_exported_name():
    assert not {entry.stem for entry in (ROOT / "catalog").iterdir()} & set(mec.catalog.__all__)
