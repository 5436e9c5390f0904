"""The script that Streamlit runs: what every page has, and what to say when one cannot be shown."""

from importlib.metadata import version
from pathlib import Path

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from mec.app import controls, data, first_build
from mec.app.display.headings import fold
from mec.app.display.text import message
from mec.catalog.errors import BusyCatalogError, MecError, MissingCatalogError, on_a_page

# The URL paths are permanent: people link to them.
PAGES = [
    st.Page("screens/overview.py", title="Overview", default=True),
    st.Page("screens/distributions.py", title="Distributions", url_path="distributions"),
    st.Page("screens/maxima.py", title="Maxima", url_path="maxima"),
    st.Page("screens/sparse.py", title="Sparse graphs", url_path="sparse"),
    st.Page("screens/skeletons.py", title="Skeletons", url_path="skeletons"),
    st.Page("screens/dag.py", title="Open a DAG", url_path="dag"),
    st.Page("screens/skeleton.py", title="Open a skeleton", url_path="skeleton"),
    st.Page("screens/sql.py", title="SQL", url_path="sql"),
]
_APP = Path(__file__).parent
_STOPPED = "This page was stopped before it was whole. Reload it to see the rest."


def _show(page: StreamlitPage) -> None:
    """Run the page, or say why it cannot be shown."""
    try:
        with data.visit():
            first_build.wait_for_it()
            page.run()
    except MissingCatalogError:
        first_build.offer()
    except BusyCatalogError as error:
        st.info(
            "The catalog is being written, probably by `mec populate` or `mec extend`. "
            "It can be read again as soon as that has finished."
        )
        st.caption(message(str(error)))
        st.button("Try again")
    except MecError as error:
        st.error(message(str(error)))


def _say_how_to_cite() -> None:
    release = f"mec-catalog {version('mec-catalog')}"
    with st.container(key="citing"), fold(f"{release}: how to cite a number"):
        st.write(
            f"Name {release}, the view or command in the number's Export menu, and the paper that "
            "this catalog extends: S. B. Gillispie and M. D. Perlman (2001), [Enumerating Markov "
            "equivalence classes of acyclic digraph models](https://arxiv.org/abs/1301.2272), "
            "*Uncertainty in Artificial Intelligence*, 171-177. Run `mec verify` first. If the "
            "number is a lower bound, a fit or from a sample, say so."
        )


page = st.navigation(PAGES, position="top")
st.set_page_config(layout="wide")
for style in sorted(_APP.glob("*/style.css")):
    st.html(style)
with st.container(key="script"):
    script = "\n".join(file.read_text("utf-8") for file in sorted(_APP.glob("*/behaviour.js")))
    st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
controls.begin(page.title)
with on_a_page(), st.container(horizontal_alignment="center"), st.container(width=1150):
    # A run that is stopped can send nothing more. So it says so beforehand, hidden by style.css.
    stopped = st.empty()
    with stopped.container(key="stopped", border=True):
        st.text(_STOPPED)
    try:
        _show(page)
        _say_how_to_cite()
    finally:
        stopped.empty()
