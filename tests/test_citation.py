"""Wherever a reader looks for the version to cite, it is the current one."""

import re
import tomllib

import pytest
import yaml

import mec

from support import ROOT


def text_of(name):
    return (ROOT / name).read_text("utf-8")


VERSION = tomllib.loads(text_of("pyproject.toml"))["project"]["version"]


def test_the_package_has_its_version_and_no_other_made_up_name():
    assert mec.__version__ == VERSION
    with pytest.raises(AttributeError, match="author"):
        _ = mec.__author__


def test_the_citation_file_and_the_bibtex_entry_agree_and_are_current():
    citation, page = yaml.safe_load(text_of("CITATION.cff")), text_of("docs/bibliography.md")
    fields = re.findall(r"(?m)^  (\w+) = \{(.*)\},?$", page)
    entry = {name: re.sub("[{}]", "", value) for name, value in fields}
    assert (citation["version"], entry["note"]) == (VERSION, f"Software, version {VERSION}")
    assert (citation["title"], citation["authors"]) == (entry["title"], [{"name": entry["author"]}])
    assert set(re.findall(r"mec-catalog (\d+\.\d+\.\d+)", page)) == {VERSION}


def test_the_upgrade_page_begins_with_this_release():
    assert re.findall(r"(?m)^## (\d\S*)", text_of("docs/upgrading.md"))[0] == VERSION
