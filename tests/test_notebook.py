"""The tutorial's notebook is made from its page, and runs in Jupyter."""

import jupytext
import nbclient

from support import ROOT

NOTEBOOK = ROOT / "docs" / "tutorial.ipynb"


def test_the_notebook_has_the_cells_of_the_page():
    ours, wanted = (
        [(cell.cell_type, cell.source, cell.get("outputs")) for cell in jupytext.read(file).cells]
        for file in (NOTEBOOK, NOTEBOOK.with_suffix(".md"))
    )
    assert ours == wanted, "Run `jupytext --to ipynb --update docs/tutorial.md`."


def test_the_notebook_runs_and_shows_its_drawings(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    cells = nbclient.execute(jupytext.read(NOTEBOOK), cwd=tmp_path).cells
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    shown = [str(output.data) for output in outputs if "data" in output]
    assert sum("vega-lite" in each for each in shown) == 2
    assert any("<svg" in each and "sprinkler" in each for each in shown)
